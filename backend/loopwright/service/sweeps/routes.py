"""Sweeps: what a velocity limit costs, as one job for each of its values."""

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from loopwright.criteria.checks import parse_criteria
from loopwright.service.database.tables import JobRow, NetworkRow, SweepRow
from loopwright.service.errors import NotFoundError
from loopwright.service.jobs.ending import request_stop
from loopwright.service.jobs.schemas import JobSummary
from loopwright.service.jobs.store import check_room, queue_job, vet
from loopwright.service.networks.store import find_network
from loopwright.service.schemas import Id, Page
from loopwright.service.sweeps.schemas import SweepRequest, SweepView
from loopwright.service.web.dependencies import Config, Db, Owner, Paging, Queue, new_router

router = new_router("sweeps")
_WORDS = {"min_velocity_m_s": "Minimum velocity", "max_velocity_m_s": "Maximum velocity"}


@router.post("/sweeps", status_code=202)
def submit_sweep(
    body: SweepRequest, database: Db, settings: Config, broker: Queue, owner: Owner
) -> SweepView:
    """Varies the top-level limit. One given for a size, a pipe or a case still wins over it."""
    document = body.criteria.model_dump(mode="json")
    points = {value: parse_criteria(document | {body.limit: value}) for value in sorted(body.values)}
    revision = vet(database, settings, owner, body, list(points.values()))
    with database.write() as session:
        find_network(session, owner, body.network_id, lock=True)
        check_room(session, settings, owner, len(points))
        sweep = SweepRow(network_id=body.network_id, name=body.name or _WORDS[body.limit], limit=body.limit)
        session.add(sweep)
        session.flush()
        # No point splits, so that each gets the same effort and their costs can be compared.
        shared = {"revision": revision, "sweep_id": sweep.id, "trade_off": False, "may_split": False}
        for value, criteria in points.items():
            name = f"{_WORDS[body.limit]} {value:.4g} m/s"
            queue_job(session, body, criteria, name=name, sweep_value=value, **shared)
        view = _view(session, sweep)
    for job in view.jobs:
        broker.announce(job.id, job.workers)
    return view


@router.get("/sweeps")
def list_sweeps(database: Db, owner: Owner, window: Paging, network_id: Id | None = None) -> Page[SweepView]:
    query = _owned(owner)
    with database.read() as session:
        rows, total = window.of(
            session, query.where(SweepRow.network_id == network_id) if network_id else query
        )
        return Page(items=[_view(session, row) for row in rows], total=total)


@router.get("/sweeps/{sweep_id}")
def read_sweep(sweep_id: Id, database: Db, owner: Owner) -> SweepView:
    with database.read() as session:
        return _view(session, _find(session, owner, sweep_id))


@router.post("/sweeps/{sweep_id}/stop")
def stop_sweep(sweep_id: Id, database: Db, owner: Owner) -> SweepView:
    with database.write() as session:
        sweep = _find(session, owner, sweep_id)
        for job in session.scalars(_jobs(sweep).with_for_update()).all():
            request_stop(session, job)
        return _view(session, sweep)


@router.delete("/sweeps/{sweep_id}", status_code=204)
def delete_sweep(sweep_id: Id, database: Db, owner: Owner) -> None:
    """Its jobs go with it."""
    with database.write() as session:
        session.delete(_find(session, owner, sweep_id))


def _owned(owner: str | None) -> Select[SweepRow]:
    owned = select(SweepRow).join(NetworkRow).where(NetworkRow.owner_id == owner)
    return owned.order_by(SweepRow.created_at.desc(), SweepRow.id)


def _find(session: Session, owner: str | None, sweep_id: str) -> SweepRow:
    sweep = session.scalar(_owned(owner).where(SweepRow.id == sweep_id))
    if sweep is None:
        raise NotFoundError("There is no such sweep.")
    return sweep


def _jobs(sweep: SweepRow) -> Select[JobRow]:
    return select(JobRow).filter_by(sweep_id=sweep.id).order_by(JobRow.sweep_value)


def _view(session: Session, sweep: SweepRow) -> SweepView:
    jobs = [JobSummary.model_validate(job) for job in session.scalars(_jobs(sweep))]
    return SweepView(
        id=sweep.id,
        name=sweep.name,
        network_id=sweep.network_id,
        limit=sweep.limit,
        created_at=sweep.created_at,
        jobs=jobs,
    )
