"""A job's stored events. They are appended under the job's lock, so `seq` has no gaps."""

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from loopwright.search.results import CurvePoint, Stage
from loopwright.service.database.tables import EventRow, JobRow, ShardRow
from loopwright.service.jobs.schemas import EndEvent, ProgressEvent, StateEvent

LEAST_GAP_S = 0.2
# The gap grows with the run, so that one of four hours stores about 3,000 routine events.
GAPS_PER_RUN = 500
MAX_EAGER_EVENTS = 4000


def announce_state(session: Session, job: JobRow, message: str) -> None:
    _append(session, job, StateEvent(seq=job.last_seq + 1, state=job.state, message=message))


def announce_progress(session: Session, job: JobRow, stage: Stage, *, eager: bool) -> None:
    """Skips an event that follows the last too closely, unless it brings a better cost."""
    due = job.seconds - job.announced_s >= max(LEAST_GAP_S, job.seconds / GAPS_PER_RUN)
    if not due and not (eager and job.last_seq < MAX_EAGER_EVENTS):
        return
    job.announced_s = job.seconds
    event = ProgressEvent(
        seq=job.last_seq + 1,
        iteration=int(session.scalar(select(func.sum(ShardRow.iterations)).filter_by(job_id=job.id)) or 0),
        evaluations=job.evaluations,
        seconds=round(job.seconds, 3),
        stage=stage,
        best_cost=job.best_cost,
    )
    _append(session, job, event)


def announce_end(session: Session, job: JobRow) -> None:
    event = EndEvent(seq=job.last_seq + 1, state=job.state, status=job.status, cost=job.cost, error=job.error)
    _append(session, job, event)


def stored_events(session: Session, job_id: str, after: int) -> list[str]:
    """The events as JSON."""
    later = select(EventRow.body).where(EventRow.job_id == job_id, EventRow.seq > after)
    return list(session.scalars(later.order_by(EventRow.seq)))


def cost_curve(session: Session, job_id: str) -> list[CurvePoint]:
    """Each fall of the best cost, over all shards and attempts."""
    curve: list[CurvePoint] = []
    for body in stored_events(session, job_id, 0):
        if '"type":"progress"' not in body:
            continue
        event = ProgressEvent.model_validate_json(body)
        if event.best_cost is not None and (not curve or event.best_cost < curve[-1].cost):
            point = event.model_dump(include={"seconds", "evaluations", "stage"})
            curve.append(CurvePoint(cost=event.best_cost, **point))
    return curve


def _append(session: Session, job: JobRow, event: StateEvent | ProgressEvent | EndEvent) -> None:
    job.last_seq = event.seq
    session.add(EventRow(job_id=job.id, seq=event.seq, body=event.model_dump_json()))
