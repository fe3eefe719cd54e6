"""Which shard runs next, and which makes way for a job that is waiting."""

from collections import Counter
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from loopwright.service.database.connection import clock
from loopwright.service.database.tables import JobRow, ShardRow, SlotRow
from loopwright.service.settings import Settings

# Guesses at a run's length, for ordering alone.
EVALUATIONS_PER_S = 20_000
UNLIMITED_RUN_S = 15.0

# A pause costs a search its state, so it takes a long job and a much shorter one.
WORTH_PAUSING_S = 10.0
SHORTER_BY = 4
PATIENCE_S = 1.5
SEED_STRIDE = 1_000_003


@dataclass(frozen=True, slots=True)
class Waiting:
    job_id: str
    shard: int
    waited_s: float
    outlook_s: float
    job_is_running: bool
    has_crashed: bool


def waiting_shards(session: Session) -> list[Waiting]:
    """Jobs with nothing running come first, by highest ratio of their wait to their length."""
    queued = session.execute(select(ShardRow, JobRow).join(JobRow).where(ShardRow.state == "queued")).all()
    if not queued:
        return []
    moment = clock(session)
    running = set(session.scalars(select(ShardRow.job_id).where(ShardRow.state == "running")))
    waiting = [
        Waiting(
            job.id,
            shard.number,
            moment - shard.touched_at,
            outlook_s(job),
            job.id in running,
            shard.crashes > 0,
        )
        for shard, job in queued
    ]
    return sorted(waiting, key=lambda w: (w.job_is_running, -w.waited_s / w.outlook_s, w.shard))


def outlook_s(job: JobRow) -> float:
    """About how much longer the job will run."""
    bounds = []
    if job.time_limit_s is not None:
        bounds.append(job.time_limit_s - job.seconds)
    if job.max_evaluations is not None:
        rate = job.evaluations / job.seconds if job.evaluations and job.seconds else EVALUATIONS_PER_S
        bounds.append((job.max_evaluations - job.evaluations) / rate)
    return max(1.0, min(bounds, default=max(UNLIMITED_RUN_S, job.seconds)))


def live_slots(session: Session, settings: Settings, machine: str | None = None) -> int:
    heard = SlotRow.heard_at > clock(session) - settings.silence_s
    if machine is not None:
        heard &= SlotRow.machine == machine
    return session.scalar(select(func.count()).select_from(SlotRow).where(heard)) or 0


def free_slots(session: Session, settings: Settings) -> int:
    """The slots that no shard is using or waiting for."""
    unfinished = ShardRow.state.in_(("queued", "running", "pausing"))
    wanted = session.scalar(select(func.count()).select_from(ShardRow).where(unfinished)) or 0
    return max(0, live_slots(session, settings) - wanted)


def is_repeatable(job: JobRow, shard: ShardRow) -> bool:
    """Its seed and budget decide its design, for as long as nothing pauses it."""
    return job.max_evaluations is not None and shard.claims == 1


def guests_for(session: Session, settings: Settings, job: JobRow) -> list[Waiting]:
    """Much shorter jobs that have no slot, and may run beside this one. A crash would end them both."""
    if outlook_s(job) < WORTH_PAUSING_S:
        return []
    guests = [w for w in _starved(session) if w.outlook_s * SHORTER_BY < outlook_s(job) and not w.has_crashed]
    busy = select(func.count()).select_from(ShardRow).filter_by(state="running")
    return guests if guests and (session.scalar(busy) or 0) >= live_slots(session, settings) else []


def _starved(session: Session) -> list[Waiting]:
    return [w for w in waiting_shards(session) if not w.job_is_running and w.waited_s > PATIENCE_S]


def should_pause(session: Session, settings: Settings, job: JobRow, shard: ShardRow) -> bool:
    """A job gives up its extra shards to any other job, and its last only to a much shorter one."""
    if outlook_s(job) < WORTH_PAUSING_S:
        return False
    starved = {w.job_id: w for w in _starved(session)}
    if not starved:
        return False
    claimed = session.scalars(select(ShardRow).where(ShardRow.state.in_(("running", "pausing")))).all()
    running = Counter(other.job_id for other in claimed if other.state == "running")
    if live_slots(session, settings) - running.total() >= len(starved):
        return False
    if max(running.values()) > 1:
        own = [other.number for other in claimed if other.job_id == job.id and other.state == "running"]
        return len(own) > 1 and shard.number == max(own)
    shorter = [w for w in starved.values() if w.outlook_s * SHORTER_BY < outlook_s(job)]
    return len(shorter) > len(claimed) - running.total()


def shard_seed(job: JobRow, shard: ShardRow, attempt: int) -> int:
    """Shard 0 starts with the job's own seed. A resumed shard takes a new one, so as not to repeat itself."""
    turn = shard.number + job.workers * (attempt - 1)
    return (job.seed + SEED_STRIDE * turn) % 2**31


def shard_budget(job: JobRow, shard: ShardRow) -> int | None:
    if job.max_evaluations is None:
        return None
    share, spare = divmod(job.max_evaluations, job.workers)
    return share + (shard.number < spare)
