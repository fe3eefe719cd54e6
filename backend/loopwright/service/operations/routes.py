"""What monitors and the pages ask about the server itself."""

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from loopwright.service.errors import ForbiddenError, UnavailableError
from loopwright.service.jobs.scheduling import live_slots
from loopwright.service.operations.schemas import Basemap, Health, Limits, Status
from loopwright.service.web.dependencies import Config, Db, Queue, Who, new_router

router = new_router("operations")


@router.get("/health")
def health(database: Db, settings: Config) -> Health:
    """200 once the database answers."""
    with database.read() as session:
        live_slots(session, settings)
    return Health()


@router.get("/ready")
def ready(database: Db, settings: Config, broker: Queue) -> Health:
    """200 when the database, the broker and a worker are all there. Otherwise 503 names what is not."""
    with database.read() as session:
        slots = live_slots(session, settings)
    missing = [] if slots else ["No worker is running."]
    if not broker.reachable():
        missing.append("The broker cannot be reached.")
    if missing:
        raise UnavailableError(" ".join(missing))
    return Health()


@router.get("/status")
def status(request: Request, database: Db, settings: Config, visitor: Who) -> Status:
    with database.read() as session:
        slots = live_slots(session, settings)
    # A tile address may hold a key.
    url = settings.basemap_url if visitor.admitted else None
    return Status(
        version=request.app.version,
        sign_in_required=visitor.sign_in_required,
        user=visitor.user,
        workers=slots,
        basemap=Basemap(url=url, attribution=settings.basemap_attribution) if url else None,
        limits=Limits(
            body_bytes=settings.max_body_bytes,
            run_time_s=settings.max_run_time_s,
            queued_jobs=settings.max_queued_jobs,
        ),
    )


@router.get("/metrics", response_class=PlainTextResponse)
def metrics(request: Request, visitor: Who) -> Response:
    """For Prometheus. Where there are accounts, it takes an administrator's token."""
    if visitor.user and not visitor.user.admin:
        raise ForbiddenError("The metrics are for administrators.")
    return Response(generate_latest(request.state.metrics.registry), media_type=CONTENT_TYPE_PLAIN_0_0_4)
