"""Taking a shard, so that exactly one worker runs it."""

from dataclasses import dataclass, field

from sqlalchemy.orm import Session

from loopwright.service.database.columns import new_id, now
from loopwright.service.database.connection import Database, clock
from loopwright.service.database.tables import Document, JobRow, RevisionRow, ShardRow
from loopwright.service.jobs.designs import best_design
from loopwright.service.jobs.ending import LEAST_RUN_S, lock_job
from loopwright.service.jobs.events import announce_state
from loopwright.service.jobs.scheduling import (
    free_slots,
    guests_for,
    shard_budget,
    shard_seed,
    waiting_shards,
)
from loopwright.service.settings import Settings


@dataclass(frozen=True, slots=True)
class Claim:
    """The right to run a shard, what to run, and what earlier attempts have used."""

    job_id: str
    shard: int
    token: str
    inp: bytes = field(repr=False)
    criteria: Document = field(repr=False)
    options: Document = field(repr=False)
    seconds: float
    iterations: int
    evaluations: int
    shards_added: int


def claim_next(database: Database, settings: Settings, beside: Claim | None = None) -> Claim | None:
    """With `beside`, only a shard that may share the slot of that running one."""
    with database.read() as session:
        if beside is None:
            waiting = waiting_shards(session)
        else:
            host = session.get(JobRow, beside.job_id)
            waiting = guests_for(session, settings, host) if host else []
    for candidate in waiting:
        with database.write() as session:
            job = lock_job(session, candidate.job_id)
            shard = session.get(ShardRow, (candidate.job_id, candidate.shard))
            if job and shard and shard.state == "queued":
                return _claim(session, settings, job, shard)
    return None


def held(session: Session, claim: Claim) -> tuple[JobRow, ShardRow] | None:
    """Locks the job. Gives nothing if it was deleted, or the shard has passed to someone else."""
    job = lock_job(session, claim.job_id)
    shard = session.get(ShardRow, (claim.job_id, claim.shard))
    return (job, shard) if job and shard and shard.claim == claim.token else None


def _claim(session: Session, settings: Settings, job: JobRow, shard: ShardRow) -> Claim:
    added = 0
    if job.state == "queued":
        job.state, job.started_at = "running", now()
        added = _split(session, settings, job) if job.may_split else 0
        announce_state(session, job, "Started")
    elif shard.claims:
        announce_state(session, job, "Resumed from the best saved design")
    token = new_id()
    shard.state, shard.claim, shard.touched_at = "running", token, clock(session)
    shard.claims += 1
    start = best_design(session, job.id) if shard.claims > 1 else None
    budget = shard_budget(job, shard)
    options = {
        "method": job.method,
        "seed": shard_seed(job, shard, shard.claims),
        "trade_off": job.trade_off,
        "start": start.inp if start else None,
        "max_evaluations": budget and max(1, budget - shard.evaluations),
        "time_limit_s": job.time_limit_s
        and max(job.time_limit_s - job.seconds, min(LEAST_RUN_S, job.time_limit_s)),
    }
    inp = session.get_one(RevisionRow, (job.network_id, job.revision)).inp
    used = (job.seconds, shard.iterations, shard.evaluations)
    return Claim(job.id, shard.number, token, inp, job.criteria, options, *used, added)


def _split(session: Session, settings: Settings, job: JobRow) -> int:
    """Adds a shard for each worker that has nothing else to do."""
    job.workers = min(1 + free_slots(session, settings), job.max_evaluations or 256)
    moment = clock(session)
    session.add_all(ShardRow(job_id=job.id, number=n, touched_at=moment) for n in range(1, job.workers))
    return job.workers - 1
