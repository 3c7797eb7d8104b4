"""The routes that convert dates and date fragments, and their boxes on the page."""

import io

import openpyxl
from playwright.sync_api import expect

from support.browser import browser as browser


def test_a_pasted_column_is_converted_in_the_clients_language(served):
    column = {"texts": "民國十六年三月十五日\n\n二十日\n=soon", "carry": True}
    rows = served.client.post("/api/convert?lang=zh-Hans", json=column).json()
    assert [row["gregorian"] for row in rows] == ["1927-03-15", None, "1927-03-20", None]
    assert rows[0]["note"] == "若是农历，则为 1927-04-16。"
    book = served.client.post("/api/convert?format=xlsx", json=column).content
    cell = openpyxl.load_workbook(io.BytesIO(book)).active["A5"]
    assert (cell.value, cell.data_type) == ("=soon", "s")


def test_five_hundred_citations_are_within_the_limits_and_more_are_told_them(served):
    def post(texts):
        return served.client.post("/api/convert", json={"texts": texts})

    assert len(post(["清高宗乾隆二十七年歲次壬午正月初三日丁酉"] * 500).json()) == 500
    assert "limit of 5000" in post(["1762"] * 5001).json()["detail"]
    assert post(["年" * 100_000]).status_code == 413


def test_a_fragment_is_dated(served):
    asked = {"clue": ["壬午年", "閏五月"], "years": "1645-1911"}
    assert [row["year"] for row in served.client.get("/api/find", params=asked).json()] == [1762]
    refusal = served.client.get("/api/find", params={"clue": "下雨"})
    assert (refusal.status_code, "“下雨”" in refusal.json()["detail"]) == (422, True)


def test_the_boxes_on_a_phone(browser, served):
    page = browser.new_page(viewport={"width": 360, "height": 740}, locale="en-GB")
    page.goto(served.url)
    page.get_by_label("Dates, one to a line").fill("QL27/1/3\n初五\n<b>soon</b>")
    page.get_by_label("Take a missing year or month").check()
    page.get_by_role("button", name="Convert").click()
    expect(page.locator("#convert [role=status]")).to_have_text("Read 2 of 3.")
    expect(page.locator("#convert tbody tr").nth(1)).to_contain_text("1762-01-29")
    expect(page.locator("#convert .failed .source")).to_have_text("<b>soon</b>")
    with page.expect_download() as table:
        page.locator("#convert").get_by_role("button", name="CSV").click()
    assert "初五,1762-01-29" in table.value.path().read_text("utf-8")

    page.get_by_label("Years to search").fill("乾隆")
    page.get_by_role("button", name="Find the year").click()
    expect(page.locator("#find .source")).to_have_text(["1762　乾隆二十七年"])
    page.get_by_label("Clues, one to a line").fill("下雨")
    page.get_by_role("button", name="Find the year").click()
    expect(page.locator("#find [role=alert]")).to_contain_text("Cannot read the clue “下雨”")
    expect(page.locator("#find .ledger")).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.close()
