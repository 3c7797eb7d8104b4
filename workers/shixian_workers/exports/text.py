"""CSV and JSON."""

import codecs
import io
from collections.abc import Iterable, Iterator

import polars as pl
import polars.selectors as cs

# A spreadsheet runs a cell that begins with one of these, in either width.
_FORMULA = r"^(\s*[=+\-@＝＋－＠]|[\t\r])"


def as_csv(frames: Iterable[pl.DataFrame]) -> Iterator[bytes]:
    """With the byte-order mark by which spreadsheets know UTF-8, and with no live formula."""
    for number, frame in enumerate(frames):
        if not number:
            headings = pl.DataFrame([frame.columns], orient="row")
            yield codecs.BOM_UTF8 + _inert_rows(headings)
        yield _inert_rows(_with_plain_times(flat(frame)))


def as_json(frames: Iterable[pl.DataFrame]) -> Iterator[bytes]:
    """An array with an object for each row."""
    before = "["
    for frame in frames:
        if len(frame):
            yield (before + _with_plain_times(frame).write_json()[1:-1]).encode()
            before = ","
    yield b"]\n" if before == "," else b"[]\n"


def flat(frame: pl.DataFrame) -> pl.DataFrame:
    """With each list as its items, parted by spaces."""
    return frame.with_columns(cs.list().cast(pl.List(pl.String)).list.join(" "))


def _inert_rows(frame: pl.DataFrame) -> bytes:
    # Looking takes a quarter of the time of replacing, and few tables have a user's text.
    if any(column.item() for column in frame.select(cs.string().str.contains(_FORMULA).any())):
        frame = frame.with_columns(cs.string().str.replace(_FORMULA, "'${1}"))
    frame.write_csv(written := io.BytesIO(), include_header=False)
    return written.getvalue()


def _with_plain_times(frame: pl.DataFrame) -> pl.DataFrame:
    return frame.with_columns(cs.time().dt.to_string("%H:%M:%S"))
