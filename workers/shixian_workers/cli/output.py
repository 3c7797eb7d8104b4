"""--format and --out, for every command that gives a table."""

from __future__ import annotations

import codecs
import os
import stat
import sys
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shixian.basics.errors import InputError
from shixian_workers.cli.meter import make_way, track
from shixian_workers.cli.streams import say, writing_out
from shixian_workers.language import _

if TYPE_CHECKING:
    import polars as pl

FORMATS = ("table", "csv", "json", "parquet", "xlsx")
_STDOUT = (None, Path("-"))

Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="FORMAT",
        help=_("table, csv, json, parquet or xlsx. Default: by the suffix of --out."),
    ),
]
Out = Annotated[Path | None, typer.Option("--out", metavar="FILE", help=_("Write to this file."))]


def chosen_format(named: str | None, out: Path | None, *, also: Sequence[str] = ()) -> str:
    """The format named, or else the file's. `also` are those that a command writes itself."""
    formats = (*FORMATS, *also)
    if named is None:
        suffix = out.suffix.lower().removeprefix(".") if out else ""
        if suffix in ("xls", "ods"):
            raise InputError("Cannot write .{suffix} files. Choose .xlsx or .csv.", suffix=suffix)
        if suffix not in (*formats, "", "txt"):
            told = _("No format here has the suffix .{suffix}, so {path} will be plain text.")
            say(told.format(suffix=suffix, path=out))
        return suffix if suffix in formats else "table"
    chosen = named.strip().lower()
    if chosen not in formats:
        raise InputError(
            "Unknown format “{name}”. Choose from {names}.", name=named, names=", ".join(formats)
        )
    if chosen in ("parquet", "xlsx", "pdf") and out in _STDOUT and sys.stdout.isatty():
        raise InputError("{format} is not for a terminal. Name a file with --out.", format=chosen)
    return chosen


def write_frame(frame: pl.DataFrame, file_format: str, out: Path | None) -> None:
    write_frames([frame], file_format, out)


def write_frames(frames: Iterable[pl.DataFrame], file_format: str, out: Path | None) -> None:
    """Frames of one schema as one table, written as they come."""
    from shixian_workers.cli.columns import as_columns
    from shixian_workers.exports import chunks
    from shixian_workers.exports.workbook import as_workbook

    if file_format == "table":
        write_chunks(as_columns(frames), out)
    elif file_format == "xlsx":
        # It takes far longer to write than to compute, and so has a bar of its own.
        write_chunks(as_workbook(frames, partial(track, label=_("Writing"))), out)
    else:
        write_chunks(chunks(frames, file_format), out)


def write_chunks(chunks: Iterable[bytes], out: Path | None) -> None:
    """A CSV keeps its byte-order mark in a file, for spreadsheets; in a pipe it would mislead."""
    if out is not None and out not in _STDOUT:
        with writing_out(out) as file:
            file.writelines(chunks)
        return
    # Taken now: a bar puts its own stream in its place.
    stdout = sys.stdout
    stdout.flush()
    for number, chunk in enumerate(chunks):
        unmarked = chunk if number or _stdout_is_a_file() else chunk.removeprefix(codecs.BOM_UTF8)
        if chunk and stdout.isatty():
            make_way()
            stdout.write(unmarked.decode())
        else:
            stdout.buffer.write(unmarked)


def _stdout_is_a_file() -> bool:
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except OSError:
        return False
