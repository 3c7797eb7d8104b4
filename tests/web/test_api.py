"""The routes, against a real service with real workers."""

import hashlib
import io
import json
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote, unquote

import polars as pl
import pytest
from icalendar import Calendar
from PIL import Image
from pypdf import PdfReader

import shixian
from shixian.reckoning.span import coming_year
from shixian_workers.frontend import Broker, Store
from support.cluster import until


def events_of(response):
    lines = response.text.splitlines()
    return [json.loads(line.removeprefix("data:")) for line in lines if line.startswith("data:")]


def file_name(response):
    return unquote(response.headers["content-disposition"].partition("filename*=UTF-8''")[2])


def test_a_build_is_accepted_followed_and_fetched(served):
    client = served.client
    order = {"years": "1763", "places": ["江南"], "books": ["eclipses"]}
    accepted = client.post("/api/builds", json=order)
    assert accepted.status_code == 202
    address = f"/api/builds/{accepted.json()['id']}"
    assert accepted.headers["location"] == address

    stream = client.get(f"{address}/events")
    assert stream.headers["content-type"].startswith("text/event-stream")
    assert [(event["type"], event["state"]) for event in events_of(stream)] == [
        ("requested", "queued"),
        ("year_computed", "running"),
        ("place_computed", "running"),
        ("book_typeset", "running"),
        ("published", "done"),
    ]
    ids = [line.removeprefix("id: ") for line in stream.text.splitlines() if line[:3] == "id:"]
    resumed = client.get(f"{address}/events", headers={"Last-Event-ID": ids[2]})
    assert events_of(resumed) == events_of(stream)[3:]

    build = client.get(address).json()
    assert build["state"] == "done"
    (edition,) = build["editions"]
    assert unquote(edition["url"]) == "/editions/1763/江南/eclipses.pdf"
    book = PdfReader(io.BytesIO(client.get(edition["url"]).content))
    assert "乾隆二十八年" in book.metadata.title

    order = {"years": "乾隆28", "places": "nanjing", "books": "交食圖"}
    respelled = client.post("/api/builds", json=order)
    assert (respelled.json()["id"], respelled.json()["state"]) == (build["id"], "done")


def test_simultaneous_requests_build_an_edition_once(served):
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(served.client.get, ["/editions/1764/yunnan/eclipses.pdf"] * 8))
    assert {(answer.status_code, answer.content) for answer in answers} == {
        (200, answers[0].content)
    }
    events = Broker(store=Store(served.home)).events()
    typeset = [e for e in events if e.type == "book_typeset" and e.data["year"] == 1764]
    assert len(typeset) == 1


def test_a_stored_book_has_an_etag_ranges_and_a_chinese_name(served, stored):
    get = served.client.get
    whole = get(stored)
    etag = f'"{hashlib.sha256(whole.content).hexdigest()}"'
    assert (whole.headers["etag"], whole.headers["content-type"]) == (etag, "application/pdf")
    assert file_name(whole) == "大清乾隆二十七年時憲書-江南.pdf"
    assert get(stored, headers={"If-None-Match": f'"other", W/{etag}'}).status_code == 304

    part = get(stored, headers={"Range": "bytes=100-199", "If-Range": etag})
    assert (part.status_code, part.content) == (206, whole.content[100:200])
    assert get(stored, headers={"Range": "bytes=-20"}).content == whole.content[-20:]
    assert get(stored, headers={"Range": "bytes=0-9", "If-Range": '"old"'}).status_code == 200
    assert get(stored, headers={"Range": "bytes=99999999-"}).status_code == 416
    assert served.client.head(stored).headers["content-length"] == str(len(whole.content))
    assert get("/editions/乾隆二十七年/南京/時憲書.pdf").headers["etag"] == etag


def test_a_custom_name_stays_text(served):
    place = '../../"a"?#%2F<b>:23.5,120.25'
    order = {"years": 1762, "places": [place], "books": ["eclipses"]}
    (edition,) = served.client.post("/api/builds", json=order).json()["editions"]
    assert edition["place"] == '../../"a"?#%2F<b>'
    book = served.client.get(edition["url"])
    assert book.content.startswith(b"%PDF")
    assert not set(file_name(book)) & set('/\\"<>')
    assert not [path for path in served.home.parent.rglob("*") if "<b>" in path.name]
    table = served.client.get(f"/data/1762/{quote(place, safe='')}/terms.json")
    assert table.json()[0]["place"] == edition["place"]
    assert not set(file_name(table)) & set('/\\"<>')


def test_a_failed_build_tells_why(served):
    order = {"years": "1762", "places": ["😀:23,120"], "books": ["eclipses"]}
    address = served.client.post("/api/builds", json=order).headers["location"]
    assert events_of(served.client.get(f"{address}/events"))[-1]["state"] == "failed"
    build = served.client.get(address).json()
    assert build["state"] == build["editions"][0]["state"] == "failed"
    assert "😀" in build["error"]
    assert served.client.get(build["editions"][0]["url"]).json() == {"detail": build["error"]}


def test_pages_are_pictured_from_the_stored_book(served, stored):
    get = served.client.get
    about = get("/api/editions/1762/江南/almanac").json()
    assert about["pages"] == len(PdfReader(io.BytesIO(get(stored).content)).pages)
    assert any("正月" in entry["title"] for entry in about["contents"])

    def picture(page, width=300):
        return get(about["preview"].format(page=page), params={"width": width})

    with ThreadPoolExecutor(4) as pool:
        pictures = list(pool.map(picture, range(1, 5)))
    assert len({each.content for each in pictures}) == 4
    assert Image.open(io.BytesIO(pictures[0].content)).width in (400, 401)
    assert Image.open(io.BytesIO(picture(1, 10**6).content)).width <= 1601
    assert [picture(page).status_code for page in (0, about["pages"] + 1)] == [404, 404]


def test_looking_at_an_unbuilt_edition_starts_nothing(served):
    assert served.client.get("/editions/1801/京師/almanac/1.webp").status_code == 404
    assert served.client.head("/editions/1801/京師/almanac.pdf").status_code == 404
    assert served.client.get("/iiif/1801/京師/almanac/manifest.json").status_code == 404
    about = served.client.get("/api/editions/1801/京師/almanac").json()
    assert (about["title"], about["pages"]) == ("大清嘉慶六年時憲書", 0)
    assert all(
        event.data.get("year") != 1801 for event in Broker(store=Store(served.home)).events()
    )


def test_the_shelf_lists_books_and_the_next_build(served, stored):
    shelf = served.client.get("/api/shelf").json()
    assert stored in [unquote(edition["url"]) for edition in shelf["editions"]]
    assert shelf["next_build"]["year"] in (coming_year(), coming_year() + 1)
    first = served.client.get("/api/shelf?limit=1").json()
    assert len(first["editions"]) == 1
    assert served.client.get("/api/shelf?offset=1000").json()["editions"] == []


def test_a_year_is_described_in_the_clients_language(served):
    about = served.client.get(
        "/api/years/乾隆二十七年", headers={"Accept-Language": "zh-HK"}
    ).json()
    assert (about["year"], about["ganzhi"], about["canon"]) == (1762, "壬午", "guimao")
    assert about["dates"].startswith("1762年1月25日")
    ming = served.client.get("/api/years/1500").json()
    assert ming["books"][0] == "almanac" and "encroachments" not in ming["books"]
    assert "terms" in ming["tables"] and "encroachments" not in ming["tables"]


def test_tables_download_as_the_library_computes_them(served):
    terms = shixian.table("terms", 1762, "江南")
    parquet = served.client.get("/data/1762/jiangnan/terms.parquet")
    assert pl.read_parquet(parquet.content).equals(terms)
    csv = served.client.get("/data/1762/江南/terms.csv")
    assert file_name(csv) == "terms-1762-江南.csv"
    assert pl.read_csv(csv.content)["text"].to_list() == terms["text"].to_list()


def test_the_subscription_moves_with_the_years_and_keeps_its_uids(served):
    def uids(response):
        return {str(event["uid"]) for event in Calendar.from_ical(response.content).events}

    feed = served.client.get("/calendar/京師.ics")
    assert feed.headers["content-type"] == "text/calendar; charset=utf-8"
    coming = uids(served.client.get(f"/calendar/beijing.ics?years={coming_year()}"))
    assert len(coming) >= 23 + 48 + 12
    assert coming < uids(feed)
    again = served.client.get("/calendar/京師.ics", headers={"If-None-Match": feed.headers["etag"]})
    assert again.status_code == 304


def test_health_reports_the_broker_and_the_workers(served):
    until(lambda: (health := served.client.get("/healthz").json())["workers"] and health["beat"])
    health = served.client.get("/healthz")
    assert (health.status_code, health.json()["status"]) == (200, "ok")
    assert health.json()["broker"] == "up"


def test_openapi_describes_the_routes(served):
    assert "default-src 'self'" in served.client.get("/docs").headers["content-security-policy"]
    paths = served.client.get("/openapi.json").json()["paths"]
    assert "202" in paths["/api/builds"]["post"]["responses"]
    assert {"/api/builds/{id}/events", "/editions/{year}/{place}/{book}.pdf", "/healthz"} < {*paths}


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ('{"years": "1200"}', "out of range"),
        ('{"years": "1762", "places": ["江男"]}', "江南"),
        ('{"years": "1762", "places": []}', "No place"),
        ('{"years": "1762", "places": ["\\ud800:1,2"]}', "name"),
        ('{"years": "1762", "books": ["novel"]}', "novel"),
        ('{"years": "1500", "books": ["encroachments"]}', "does not define"),
        ('{"years": "1762", "style": "../own.toml"}', "Unknown style"),
        ('{"years": "1762", "paper": "a0"}', "a0"),
        ('{"years": "1762", "bleed": NaN}', "bleed"),
        ('{"years": "1645-1911", "places": ["all"]}', "limit of 200"),
        ('{"year": "1762"}', "Unknown field “year”. Write years."),
        ('{"colour": "red"}', "Unknown field “colour”"),
        ('{"places": [7, {}]}', "places"),
        ("[1762]", "JSON object"),
        ("years=1762", "JSON object"),
    ],
)
def test_a_bad_order_gets_one_line(served, body, words):
    headers = {"Content-Type": "application/json"}
    answer = served.client.post("/api/builds", content=body, headers=headers)
    assert answer.status_code == 422
    assert words in answer.json()["detail"] and "\n" not in answer.json()["detail"]


@pytest.mark.parametrize(
    ("address", "status", "words"),
    [
        ("/api/builds/0123456789abcdef0123", 404, "no build"),
        ("/api/builds/nonsense/events", 404, "no build"),
        ("/editions/1762-1763/京師/almanac.pdf", 422, "as a year"),
        ("/editions/1762/provinces/almanac.pdf", 422, "Unknown place"),
        ("/editions/1762/京師/almanac.pdf?from=a-link&style=own.toml", 422, "Unknown style"),
        ("/data/1762/京師/terms.csv?cannon=modern", 422, "Write canon."),
        ("/api/handbook?cannon=jiazi", 422, "Write canon."),
        ("/api/find?clue=五月大&year=1765", 422, "Write years."),
        ("/data/1645-1911/京師/days.csv", 422, "limit of"),
        ("/data/1762/京師/positions.ics", 422, "no iCalendar form"),
        ("/data/1762/京師/terms.xls", 422, "Unknown format"),
        ("/calendar/京師.ics?years=1700-1800", 422, "limit of"),
        ("/nowhere", 404, "/docs"),
    ],
)
def test_a_bad_address_gets_one_line(served, address, status, words):
    answer = served.client.get(address)
    assert answer.status_code == status
    assert words in answer.json()["detail"]


def test_head_is_answered_as_get_is(served, stored):
    picture = stored.replace(".pdf", "/1.webp")
    for address in ("/docs", "/api/years/1762", "/data/1762/江南/terms.csv", stored, picture):
        head, got = served.client.head(address), served.client.get(address)
        assert (head.status_code, head.content) == (200, b"")
        assert int(head.headers["content-length"]) == len(got.content)


def test_null_is_the_default_and_a_style_may_have_capitals(served, stored):
    plain = {"years": 1762, "places": "江南"}
    orders = plain, plain | {"books": None, "paper": None}, plain | {"style": "Bureau"}
    assert len({served.client.post("/api/builds", json=o).json()["id"] for o in orders}) == 1
