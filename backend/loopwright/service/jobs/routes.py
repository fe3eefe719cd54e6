"""Submitting, following and stopping jobs."""

import asyncio
from contextlib import aclosing, suppress
from typing import Annotated

from fastapi import Query, Response, WebSocket, WebSocketDisconnect
from starlette.concurrency import run_in_threadpool

from loopwright.hydraulics.results import Assessment
from loopwright.service.database.connection import OUTAGES
from loopwright.service.errors import NotFoundError
from loopwright.service.jobs.designs import find_design
from loopwright.service.jobs.ending import request_stop
from loopwright.service.jobs.events import stored_events
from loopwright.service.jobs.feed import Feed
from loopwright.service.jobs.schemas import JobChange, JobEvent, JobRequest, JobSummary, JobView
from loopwright.service.jobs.store import check_room, default_name, find_job, owned_jobs, queue_job, vet
from loopwright.service.networks.store import find_network
from loopwright.service.schemas import FrontIndex, Id, Page
from loopwright.service.web.dependencies import Config, Db, Owner, Paging, Queue, new_router
from loopwright.service.web.files import as_json

router = new_router("jobs")
After = Annotated[int, Query(ge=0, le=2**31 - 1, description="The last `seq` already seen.")]


@router.post("/jobs", status_code=202)
def submit_job(body: JobRequest, database: Db, settings: Config, broker: Queue, owner: Owner) -> JobView:
    revision = vet(database, settings, owner, body, [body.criteria])
    with database.write() as session:
        find_network(session, owner, body.network_id, lock=True)
        check_room(session, settings, owner, 1)
        job = queue_job(
            session,
            body,
            body.criteria,
            revision=revision,
            name=body.name or default_name(session, body.network_id),
            trade_off=body.trade_off,
            may_split=body.workers is None,
        )
        view = JobView.model_validate(job)
    broker.announce(view.id, view.workers)
    return view


@router.get("/jobs")
def list_jobs(database: Db, owner: Owner, window: Paging, network_id: Id | None = None) -> Page[JobSummary]:
    """The newest come first."""
    with database.read() as session:
        rows, total = window.of(session, owned_jobs(owner, network_id))
        return Page(items=[JobSummary.model_validate(row) for row in rows], total=total)


@router.get("/jobs/{job_id}", response_model=JobView)
def read_job(job_id: Id, database: Db, owner: Owner) -> Response:
    with database.read() as session:
        return as_json(JobView.model_validate(find_job(session, owner, job_id)))


@router.patch("/jobs/{job_id}")
def rename_job(job_id: Id, body: JobChange, database: Db, owner: Owner) -> JobSummary:
    with database.write() as session:
        job = find_job(session, owner, job_id, lock=True)
        job.name = body.name
        return JobSummary.model_validate(job)


@router.delete("/jobs/{job_id}", status_code=204)
def delete_job(job_id: Id, database: Db, owner: Owner) -> None:
    """A job that is running is ended too."""
    with database.write() as session:
        session.delete(find_job(session, owner, job_id, lock=True))


@router.post("/jobs/{job_id}/stop")
def stop_job(job_id: Id, database: Db, owner: Owner) -> JobSummary:
    """Keeps the best design so far. The `end` event says when it can be fetched."""
    with database.write() as session:
        job = find_job(session, owner, job_id, lock=True)
        request_stop(session, job)
        return JobSummary.model_validate(job)


@router.get("/jobs/{job_id}/design", response_model=Assessment)
def read_design(job_id: Id, database: Db, owner: Owner, front: FrontIndex | None = None) -> Response:
    """The best design so far, or one of the trade-off front, as EPANET judges it."""
    with database.read() as session:
        design = find_design(session, find_job(session, owner, job_id).id, front)
        return Response(design.assessment, media_type="application/json")


@router.get("/jobs/{job_id}/events", response_model=list[JobEvent])
def list_events(job_id: Id, database: Db, owner: Owner, after: After = 0) -> Response:
    """The events so far. A WebSocket to this address gives the same, and then each new one."""
    with database.read() as session:
        events = stored_events(session, find_job(session, owner, job_id).id, after)
    return Response(f"[{','.join(events)}]", media_type="application/json")


@router.websocket("/jobs/{job_id}/events")
async def stream_events(socket: WebSocket, job_id: Id, database: Db, owner: Owner, after: After = 0) -> None:
    def authorise() -> None:
        with database.read() as session:
            find_job(session, owner, job_id)

    async def send_events(feed: Feed) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):  # either means that the watcher has left
            async with aclosing(feed.watch(job_id, after)) as events:
                async for event in events:
                    await socket.send_text(event)
            await socket.close()

    try:
        await run_in_threadpool(authorise)
    except (NotFoundError, *OUTAGES):
        return await socket.close(1008)
    await socket.accept()
    sending = asyncio.create_task(send_events(socket.state.feed))
    try:
        while (await socket.receive())["type"] != "websocket.disconnect":
            pass
    finally:
        sending.cancel()
