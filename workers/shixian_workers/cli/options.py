"""Arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shixian_workers.language import _

if TYPE_CHECKING:
    from shixian.catalogues.places import Place

Years = Annotated[
    str | None,
    typer.Argument(
        metavar="YEARS",
        help=_("A Chinese year or range: 1762, 1736-1795, 乾隆二十七年. Default: the coming year."),
        show_default=False,
    ),
]
Places = Annotated[
    list[str] | None,
    typer.Option(
        "--place",
        "-p",
        metavar="PLACE",
        help=_("A name, a city, provinces, all, or NAME:LAT,LON. May be repeated. Default: 京師."),
    ),
]
PlacesFile = Annotated[
    Path | None,
    typer.Option("--places-file", metavar="FILE", help=_("Your own places, as CSV or xlsx.")),
]
PlacesEncoding = Annotated[
    str | None,
    typer.Option(
        "--places-encoding",
        metavar="NAME",
        help=_("The encoding of the places file, where it cannot be told from the file."),
    ),
]
Zone = Annotated[
    str | None,
    typer.Option(
        "--zone",
        metavar="ZONE",
        help=_("A time zone such as Asia/Seoul, for the modern canon. Default: the place's own."),
    ),
]
LocalMonths = Annotated[
    bool,
    typer.Option(
        "--local-months",
        help=_("Reckon the months on the place's standard time, as Korea and Vietnam do."),
    ),
]
CanonName = Annotated[
    str | None,
    typer.Option(
        "--canon",
        metavar="CANON",
        help=_("datong, xinfa, jiazi, guimao or modern. Default: the one in force that year."),
    ),
]
Julian = Annotated[bool, typer.Option("--julian", help=_("Read a Western date as Julian."))]
Computed = Annotated[
    bool,
    typer.Option("--computed", help=_("Leave out the documented exceptions to the calculation.")),
]


def chosen_years(text: str | None) -> list[int]:
    from shixian.calendar.years import parse_years

    if text is not None:
        return parse_years(text)
    from shixian.reckoning.span import coming_year

    return [coming_year()]


def chosen_places(
    names: list[str] | None,
    file: Path | None = None,
    encoding: str | None = None,
    zone: str | None = None,
    local_months: bool = False,
) -> list[Place]:
    from shixian.catalogues.places.lookup import distinct, find_places, on_clock

    places = find_places(names or "京師") if names or file is None else []
    if file is not None:
        from shixian.catalogues.places.files import read_places

        places = distinct([*places, *read_places(file, encoding)])
    return on_clock(places, zone, local_months)
