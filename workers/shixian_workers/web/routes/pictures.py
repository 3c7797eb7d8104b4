"""Pictures of a stored book's pages."""

import time
from collections.abc import Hashable
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import Field

from shixian.basics.errors import InputError
from shixian_workers.web import previews
from shixian_workers.web.downloads import tagged
from shixian_workers.web.orders import EditionPath, Printing
from shixian_workers.web.refusals import RefusalError, language_of
from shixian_workers.web.routes.editions import not_built
from shixian_workers.web.service import Served, Service, client_of

router = APIRouter(prefix="/editions/{year}/{place:path}")

#: Seconds for which an address is taken to hold the same book. Finding it reads the whole PDF.
_TRUSTED = 10
_MOST_KNOWN = 500
_known: dict[Hashable, tuple[float, previews.Pdf, int]] = {}


class Picturing(Printing):
    width: int = Field(800, ge=1, description="In pixels: raised to 400, 800, 1200 or 1600.")


@router.get(
    "/{book}/{page}.webp", response_class=Response, responses={200: {"content": {"image/webp": {}}}}
)
async def read_page(
    path: EditionPath,
    page: int,
    picturing: Annotated[Picturing, Query()],
    asking: Request,
    service: Served,
) -> Response:
    """A picture of one page of a stored book, counted from 1. It never starts a build."""
    service.access.check_site(asking)
    width = next((w for w in previews.WIDTHS if w >= picturing.width), previews.WIDTHS[-1])
    pdf, pages = await _book(path, picturing, asking, service)
    if not 1 <= page <= pages:
        error = InputError(
            "There is no page {page}. Choose one from 1 to {pages}.", page=page, pages=pages
        )
        raise RefusalError(404, error)
    picture = await service.gallery.picture(asking, client_of(asking), pdf, page, width)
    return tagged(asking, picture, "image/webp", service.access.sharing)


async def _book(
    path: EditionPath, picturing: Picturing, asking: Request, service: Service
) -> tuple[previews.Pdf, int]:
    """The stored book at an address, and its count of pages."""

    def find() -> tuple[previews.Pdf, int]:
        found = picturing.stored(service.store, path, asking)
        if found is None:
            raise not_built()
        pdf = previews.Pdf(found[0].path, found[0].sha256)
        return pdf, previews.outline(pdf).pages

    key = (
        service.store.root,
        path,
        picturing.model_dump_json(exclude={"width"}),
        language_of(asking),
    )
    known = _known.get(key)
    if known is None or time.monotonic() > known[0] or not known[1].path.exists():
        known = time.monotonic() + _TRUSTED, *await service.lookups.run(find)
        if len(_known) >= _MOST_KNOWN:
            _known.clear()
        _known[key] = known
    return known[1:]
