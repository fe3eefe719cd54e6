"""The designs that a job keeps: the best from any shard, and the front that they share."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from loopwright.hydraulics.results import Assessment
from loopwright.reports.verdict import with_verdict
from loopwright.search.results import Design
from loopwright.service.database.tables import DesignRow, JobRow
from loopwright.service.errors import NotFoundError


def design_row(job_id: str, shard: int, design: Design, *, final: bool, on_front: bool = False) -> DesignRow:
    """Serialising is slow for a large network, so rows are made before the job is locked."""
    assessment = design.assessment
    return DesignRow(
        job_id=job_id,
        on_front=on_front,
        shard=shard,
        feasible=assessment.status == "feasible",
        cost=assessment.cost,
        resilience=assessment.resilience,
        # Ties go to a shard's last word and then to the first shard, whichever reports sooner.
        rank=[*_misses(assessment), round(assessment.cost, 4), float(not final), float(shard)],
        inp=with_verdict(design.inp, assessment.status == "feasible"),
        assessment=assessment.model_dump_json(include=set(Assessment.model_fields)).encode(),
    )


def best_design(session: Session, job_id: str) -> DesignRow | None:
    return session.scalar(select(DesignRow).filter_by(job_id=job_id, on_front=False))


def front_designs(session: Session, job_id: str) -> list[DesignRow]:
    return list(session.scalars(select(DesignRow).filter_by(job_id=job_id, on_front=True).order_by("cost")))


def find_design(session: Session, job_id: str, front: int | None) -> DesignRow:
    if front is None:
        if best := best_design(session, job_id):
            return best
        raise NotFoundError("This job has no design.")
    designs = front_designs(session, job_id)
    if front >= len(designs):
        raise NotFoundError(f"This job's front has {len(designs)} designs, counted from 0.")
    return designs[front]


def offer_best(session: Session, job: JobRow, design: DesignRow) -> bool:
    """Keeps the design if it is the best so far. Returns whether the job's best cost fell."""
    if best := best_design(session, job.id):
        if best.rank < design.rank:
            return False
        session.delete(best)
    session.add(design)
    if design.feasible and (job.best_cost is None or design.cost < job.best_cost):
        job.best_cost = design.cost
        return True
    return False


def offer_front(session: Session, job: JobRow, designs: Sequence[DesignRow]) -> None:
    """Keeps those designs, old or new, that no cheaper one matches in resilience."""
    stored = front_designs(session, job.id)
    highest = None
    for design in sorted([*stored, *designs], key=lambda d: (d.cost, -(d.resilience or 0), d.shard)):
        if highest is None or (design.resilience or 0) > highest:
            highest = design.resilience or 0
            session.add(design)
        elif design in stored:
            session.delete(design)


def _misses(assessment: Assessment) -> list[float]:
    """All zero when feasible. Otherwise pressure weighs first, then maximum velocity, then the rest."""
    if assessment.status == "feasible":
        return [0.0] * 5
    margins = assessment.verification.margins

    def shortfall(*kinds: str) -> float:
        return round(sum(max(0.0, -margin.margin) for margin in margins if margin.kind in kinds), 3)

    unsolved = any(reason.kind == "not_converged" for reason in assessment.reasons)
    elements = sum(len(reason.pipes) + len(reason.junctions) for reason in assessment.reasons)
    pressure, velocity = shortfall("min_pressure", "max_pressure"), shortfall("max_velocity", "head_loss")
    return [1.0, float(unsolved), pressure, velocity, float(elements)]
