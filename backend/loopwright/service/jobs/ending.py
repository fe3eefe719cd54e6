"""How a job ends. Each function here expects the job's row to be locked."""

import logging

from sqlalchemy import select
from sqlalchemy.orm import Session

from loopwright.hydraulics.results import Assessment
from loopwright.search.results import FrontPoint, Result
from loopwright.service.database.columns import now
from loopwright.service.database.connection import clock
from loopwright.service.database.tables import JobRow, ShardRow
from loopwright.service.jobs.designs import best_design, front_designs
from loopwright.service.jobs.events import announce_end, cost_curve

log = logging.getLogger(__name__)
ACTIVE = ("queued", "running")
LEAST_RUN_S = 1.0
INTERRUPTED = (
    "The run was interrupted and went on from its best design, so its seed will not repeat it exactly."
)


def lock_job(session: Session, job_id: str) -> JobRow | None:
    return session.get(JobRow, job_id, with_for_update=True, populate_existing=True)


def shards_of(session: Session, job: JobRow) -> list[ShardRow]:
    return list(session.scalars(select(ShardRow).filter_by(job_id=job.id).order_by(ShardRow.number)))


def request_stop(session: Session, job: JobRow) -> None:
    if job.state in ACTIVE:
        job.stop_requested = True
        settle(session, job)


def requeue(session: Session, job: JobRow, shard: ShardRow) -> None:
    shard.state, shard.claim, shard.touched_at = "queued", None, clock(session)
    settle(session, job)


def settle(session: Session, job: JobRow) -> None:
    """Ends the job if none of its shards has anything left to do."""
    shards = shards_of(session, job)
    out_of_time = job.time_limit_s is not None and job.time_limit_s - job.seconds < LEAST_RUN_S
    if job.stop_requested or (out_of_time and any(shard.state == "done" for shard in shards)):
        for shard in shards:
            if shard.state == "queued":
                shard.state = "done"
    if all(shard.state == "done" for shard in shards):
        _end(session, job, "stopped" if job.stop_requested else "finished")


def fail(session: Session, job: JobRow, message: str) -> None:
    """A design found before the failure is still given as the result."""
    for shard in shards_of(session, job):
        shard.state, shard.claim = "done", None
    job.error = message.replace("\0", "")[:4000]
    _end(session, job, "failed")


def _end(session: Session, job: JobRow, state: str) -> None:
    job.state, job.ended_at = state, now()
    if result := _result(session, job):
        job.result = result.model_dump_json().encode()
        job.status, job.cost = result.status, result.cost
        job.proven_infeasible = result.status == "infeasible" and any(r.proven for r in result.reasons)
    announce_end(session, job)
    log.info("Ended as %s: %s", state, job.error or f"{job.status}, cost {job.cost}", extra={"job": job.id})


def _result(session: Session, job: JobRow) -> Result | None:
    best = best_design(session, job.id)
    if best is None:
        return None
    assessment = Assessment.model_validate_json(best.assessment)
    claims = [shard.claims for shard in shards_of(session, job) if shard.claims]
    if max(claims) > 1:
        assessment.notices.append(INTERRUPTED)
    own_curve = job.findings.get("curve") if claims == [1] else None
    return Result(
        **dict(assessment),
        method=job.method,
        seed=job.seed,
        workers=len(claims),
        evaluations=job.evaluations,
        seconds=job.seconds,
        proven_optimal=job.findings.get("proven_optimal", False),
        original_cost=job.original_cost,
        original_day=job.findings.get("original_day"),
        curve=own_curve or cost_curve(session, job.id),
        front=[FrontPoint(cost=d.cost, resilience=d.resilience or 0) for d in front_designs(session, job.id)],
    )
