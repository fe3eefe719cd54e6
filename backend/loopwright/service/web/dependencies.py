"""What routes ask for by annotation, and the router that they all use."""

from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from fastapi import APIRouter, Depends, HTTPException, Query, Request, Response
from fastapi.routing import APIRoute
from pydantic_core import from_json
from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session
from starlette.requests import HTTPConnection

from loopwright.service.accounts.credentials import Visitor
from loopwright.service.analysis.solvers import Solvers
from loopwright.service.database.connection import Database
from loopwright.service.jobs.broker import Broker
from loopwright.service.settings import Settings

API = "/api/v1"
T = TypeVar("T")


def _shared(name: str) -> Any:
    async def provide(connection: HTTPConnection) -> Any:
        return getattr(connection.state, name)

    return Depends(provide)


async def _owner(connection: HTTPConnection) -> str | None:
    visitor: Visitor = connection.state.visitor
    return visitor.id


@dataclass(frozen=True, slots=True)
class Window:
    offset: int
    limit: int

    def of(self, session: Session, query: Select[T]) -> tuple[list[T], int]:
        """The rows on this page, and how many there are in all."""
        total = session.scalar(select(func.count()).select_from(query.order_by(None).subquery())) or 0
        return list(session.scalars(query.offset(self.offset).limit(self.limit))), total


async def _window(
    offset: Annotated[int, Query(ge=0, le=2**31 - 1)] = 0, limit: Annotated[int, Query(ge=1, le=500)] = 50
) -> Window:
    return Window(offset, limit)


Db = Annotated[Database, _shared("database")]
Config = Annotated[Settings, _shared("settings")]
Queue = Annotated[Broker, _shared("broker")]
Hydraulics = Annotated[Solvers, _shared("solvers")]
Who = Annotated[Visitor, _shared("visitor")]
Owner = Annotated[str | None, Depends(_owner)]
Paging = Annotated[Window, Depends(_window)]


class _StrictRequest(Request):
    async def json(self) -> Any:
        """Unlike the standard parser, refuses what cannot be stored: NaN and half surrogate pairs."""
        try:
            return from_json(await self.body(), allow_inf_nan=False)
        except ValueError as error:
            raise HTTPException(422, f"The body is not valid JSON: {error}") from None


class _StrictRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_strictly(request: Request) -> Response:
            return await handle(_StrictRequest(request.scope, request.receive))

        return handle_strictly


def new_router(tag: str) -> APIRouter:
    return APIRouter(
        prefix=API, tags=[tag], route_class=_StrictRoute, generate_unique_id_function=lambda route: route.name
    )
