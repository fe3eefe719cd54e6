"""Which limit applies to an element, when several parts of the criteria give one."""

import math
from typing import NamedTuple

from loopwright.criteria.choices import Choice
from loopwright.criteria.schema import Case, Criteria, Part
from loopwright.network.model import Junction

# A design may miss a limit by this much, in metres, metres per second or metres per km.
TOLERANCE = 1e-4


class VelocityBand(NamedTuple):
    """`low` is 0 and `high` infinite where there is no limit. `enforced` is about `low` alone."""

    low: float
    high: float
    enforced: bool


def _first(key: str, absent: float, *sources: Part | None) -> float:
    for source in sources:
        if source is not None and key in source.model_fields_set:
            value = getattr(source, key)
            return absent if value is None else float(value)
    return absent


def pressure_band(criteria: Criteria, case: Case, junction: Junction) -> tuple[float, float]:
    """The least and greatest pressure allowed, infinite where there is no limit."""
    in_case, own = case.junctions.get(junction.id), criteria.junctions.get(junction.id)
    # A hydrant has demand in its own fire case, even if it has none in the file.
    draws = junction.has_demand or case.extra_demand_l_s.get(junction.id, 0) > 0
    exempt = criteria.pressure_at == "demand" and not draws
    sources = (in_case, own) if exempt else (in_case, case, own, criteria)
    return _first("min_pressure_m", -math.inf, *sources), _first("max_pressure_m", math.inf, *sources)


def velocity_band(criteria: Criteria, case: Case, pipe: str, choice: Choice) -> VelocityBand:
    sources = (case, criteria.pipes.get(pipe), choice.size, criteria)
    rule = criteria.min_velocity_rule
    enforced = choice.kind == "new" and (
        rule == "strict" or (rule == "waive_smallest" and not choice.smallest)
    )
    return VelocityBand(
        _first("min_velocity_m_s", 0.0, *sources), _first("max_velocity_m_s", math.inf, *sources), enforced
    )


def max_head_loss_m_km(criteria: Criteria, case: Case, pipe: str) -> float:
    """The limit on the head difference across an open pipe, per km of its length."""
    return _first("max_head_loss_m_km", math.inf, case, criteria.pipes.get(pipe), criteria)
