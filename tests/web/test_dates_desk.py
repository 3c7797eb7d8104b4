"""The routes that convert dates and date fragments."""

import io

import openpyxl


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
