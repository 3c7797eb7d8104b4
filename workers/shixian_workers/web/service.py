"""What the routes share: the broker, the guards, and a lane for each kind of slow work."""

from collections.abc import Callable
from typing import Annotated

from fastapi import Depends, Request

from shixian_workers.frontend import Broker
from shixian_workers.web.access import Access
from shixian_workers.web.computing import Computing, Job
from shixian_workers.web.desk import Desk
from shixian_workers.web.gallery import Gallery
from shixian_workers.web.limits import Lane, Limits, Rate, Result
from shixian_workers.web.ring import Ring

_FEED_BYTES = 64 << 20


class Service:
    def __init__(self, broker: Broker, access: Access, limits: Limits) -> None:
        self.store = broker.store
        self.access = access
        self.limits = limits
        self.desk = Desk(broker, limits)
        self._computing = Computing(limits)
        self.gallery = Gallery(limits.pictures)
        self.feeds = Ring(_FEED_BYTES)
        self.lookups = Lane(2, limits.watchers)
        self._requests = Rate(limits.requests)
        self._work = Rate(limits.work)

    def admit(self, request: Request) -> None:
        self.access.check_host(request)
        self._requests.spend(client_of(request))

    def admit_computing(self, request: Request) -> None:
        self.access.check_site(request)
        self._work.spend(client_of(request))

    async def compute(self, request: Request, work: Callable[[Job], Result]) -> Result:
        """Runs any work whose size the client chooses. It calls `Job.pause` as it goes."""
        self.admit_computing(request)
        return await self._computing.run(request, client_of(request), work)

    def admit_building(self, request: Request) -> None:
        self.access.check_builder(request)
        self.admit_computing(request)


def client_of(request: Request) -> str:
    return request.client.host if request.client else ""


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


Served = Annotated[Service, Depends(_service)]
