// The downloads and the calendar subscription for the chosen year and place.

import { address } from "./api.js";
import { byId } from "./dom.js";
import { placeName, t } from "./given.js";

const tables = byId("table");
let choice, year;

function link() {
  for (const anchor of byId("formats").children) {
    const file = `${tables.value}.${anchor.dataset.format}`;
    anchor.href = address(["data", choice.year, choice.place, file], { canon: choice.canon });
  }
}

function linkFeed() {
  const feed = ["calendar", `${choice.place}.ics`];
  const wanted = {
    events: byId("every-day").checked ? "days" : "",
    script: document.documentElement.lang === "zh-Hans" ? "simplified" : "",
  };
  const url = new URL(address(feed, wanted), location).href;
  byId("feed").value = url;
  byId("subscribe").href = url.replace(/^https?/, "webcal");
  byId("year-feed").href = address(feed, { ...wanted, years: year, canon: choice.canon });
}

export function showData(chosen, about, edition) {
  choice = chosen;
  year = about.year;
  const table = about.tables.includes(tables.value) ? tables.value : "terms";
  tables.replaceChildren(...about.tables.map((name) => new Option(name)));
  tables.value = table;
  link();
  const fields = { year: about.year, place: placeName(edition.place) };
  byId("data-note").textContent = t("Any table of {year}, for {place}.", fields);
  byId("year-feed").textContent = t("{year} only", fields);
  linkFeed();
}

export function startData() {
  tables.addEventListener("change", link);
  byId("every-day").addEventListener("change", () => choice && linkFeed());
  byId("feed").addEventListener("focus", (event) => event.target.select());
}
