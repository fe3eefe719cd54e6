"""Finds a user's jobs, and queues new ones."""

import logging
from collections.abc import Sequence

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from loopwright.criteria.checks import check_criteria
from loopwright.criteria.schema import Criteria
from loopwright.errors import Fault, InputError
from loopwright.network.model import Network
from loopwright.service.database.connection import Database, clock
from loopwright.service.database.tables import JobRow, NetworkRow, ShardRow
from loopwright.service.errors import NotFoundError, TooManyError
from loopwright.service.jobs.ending import ACTIVE
from loopwright.service.jobs.schemas import RunRequest
from loopwright.service.networks.models import Model
from loopwright.service.networks.store import find_network, find_revision, model_at
from loopwright.service.settings import Settings

log = logging.getLogger(__name__)
# With the other problems a job can still run, and gives them as its reasons.
_UNSOLVABLE = ("empty", "no_junctions")


def owned_jobs(owner: str | None, network_id: str | None = None) -> Select[JobRow]:
    owned = select(JobRow).join(NetworkRow).where(NetworkRow.owner_id == owner)
    if network_id is not None:
        owned = owned.where(NetworkRow.id == network_id)
    return owned.order_by(JobRow.created_at.desc(), JobRow.id)


def find_job(
    session: Session, owner: str | None, job_id: str, *, network_id: str | None = None, lock: bool = False
) -> JobRow:
    query = owned_jobs(owner, network_id).where(JobRow.id == job_id)
    job = session.scalar(query.with_for_update(of=JobRow) if lock else query)
    if job is None:
        raise NotFoundError("There is no such job.")
    return job


def runnable(model: Model) -> Network:
    if faults := [Fault(problem.message) for problem in model.problems if problem.kind in _UNSOLVABLE]:
        raise InputError(faults)
    return model.network


def vet(
    database: Database,
    settings: Settings,
    owner: str | None,
    request: RunRequest,
    variants: Sequence[Criteria],
) -> int:
    """Refuses what could never run, before anything is stored. Returns the revision to run on."""
    with database.read() as session:
        revision = find_revision(session, find_network(session, owner, request.network_id), request.revision)
        model = model_at(revision)
    if (request.time_limit_s or 0) > settings.max_run_time_s:
        message = f"time_limit_s: this server runs a job for at most {settings.max_run_time_s:g} s"
        raise InputError([Fault(message, element="time_limit_s")])
    for criteria in variants:
        check_criteria(runnable(model), criteria)
    return revision.number


def check_room(session: Session, settings: Settings, owner: str | None, jobs: int) -> None:
    active = owned_jobs(owner).where(JobRow.state.in_(ACTIVE)).order_by(None).subquery()
    if (session.scalar(select(func.count()).select_from(active)) or 0) + jobs > settings.max_queued_jobs:
        raise TooManyError(
            f"A user may have {settings.max_queued_jobs} jobs queued or running. Stop some, or wait for them."
        )


def default_name(session: Session, network_id: str) -> str:
    names = session.scalars(select(JobRow.name).filter_by(network_id=network_id, sweep_id=None)).all()
    numbered = [int(name[4:]) for name in names if name.startswith("Run ") and name[4:].isdecimal()]
    return f"Run {max([len(names), *numbered]) + 1}"


def queue_job(session: Session, request: RunRequest, criteria: Criteria, **columns: object) -> JobRow:
    job = JobRow(
        network_id=request.network_id,
        criteria=criteria.model_dump(mode="json"),
        method=request.method,
        seed=request.seed,
        time_limit_s=request.time_limit_s,
        max_evaluations=request.max_evaluations,
        workers=min(request.workers or 1, request.max_evaluations or request.workers or 1),
        **columns,
    )
    session.add(job)
    session.flush()
    moment = clock(session)
    session.add_all(
        ShardRow(job_id=job.id, number=number, touched_at=moment) for number in range(job.workers)
    )
    log.info("Queued", extra={"job": job.id})
    return job
