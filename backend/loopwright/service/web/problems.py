"""Turns every error into a problem document (RFC 9457)."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus

from fastapi import FastAPI, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection

from loopwright.errors import Fault, InputError, LoopwrightError
from loopwright.service.database.connection import OUTAGES, cause
from loopwright.service.errors import RefusalError
from loopwright.service.schemas import FaultView, ProblemDocument

log = logging.getLogger(__name__)
FAULTS_IN_DETAIL = 20


def problem(
    status: int, detail: str, faults: Sequence[Fault] = (), headers: Mapping[str, str] | None = None
) -> Response:
    document = ProblemDocument(
        title=HTTPStatus(status).phrase,
        status=status,
        detail=detail,
        faults=[FaultView.model_validate(fault) for fault in faults],
    )
    challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
    return Response(
        document.model_dump_json(), status, {**challenge, **(headers or {})}, "application/problem+json"
    )


def problem_for(error: Exception) -> Response:
    match error:
        case RefusalError():
            return problem(error.status, str(error))
        case InputError():
            return _unusable(error.faults)
        case RequestValidationError():
            places = [(".".join(map(str, e["loc"][1:] or e["loc"])), e["msg"]) for e in error.errors()]
            return _unusable([Fault(f"{place}: {message}", element=place) for place, message in places])
        case LoopwrightError():
            return problem(422, str(error))
        case HTTPException():
            return problem(error.status_code, error.detail, headers=error.headers)
        case _ if isinstance(error, OUTAGES):
            return _outage(error)
        case _:
            return problem(500, "Something went wrong in the server. Its log has the details.")


def handle_problems(app: FastAPI) -> None:
    async def handle(_connection: HTTPConnection, error: Exception) -> Response:
        return problem_for(error)

    for kind in (LoopwrightError, RequestValidationError, HTTPException, *OUTAGES, Exception):
        app.add_exception_handler(kind, handle)


def _unusable(faults: Sequence[Fault]) -> Response:
    lines = [str(fault) for fault in faults[:FAULTS_IN_DETAIL]]
    if len(faults) > len(lines):
        lines.append(f"and {len(faults) - len(lines)} more")
    return problem(422, "\n".join(lines), faults)


def _outage(error: Exception) -> Response:
    log.error("The database failed: %s", cause(error))
    if any(sign in cause(error).lower() for sign in ("disk", "no space")):
        return problem(507, "The server's disk is full or failing, so nothing was saved. Free some space.")
    return problem(
        503, "The database cannot be reached. Try again in a moment.", headers={"Retry-After": "2"}
    )
