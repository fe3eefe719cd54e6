"""How near a design comes to each kind of limit, and the reasons and remedies where it misses."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from loopwright.criteria import remedies
from loopwright.criteria.limits import TOLERANCE
from loopwright.criteria.reasons import Reason, Remedy
from loopwright.criteria.remedies import Reach
from loopwright.criteria.wording import in_case, named
from loopwright.hydraulics.readings import LIMIT_KINDS, Gauge, LimitKind, Reading
from loopwright.hydraulics.results import Margin
from loopwright.network.model import Network

# The limit in words, its unit, the side on which it is missed, and the word for the worst element.
WORDS: dict[LimitKind, tuple[str, str, str, str]] = {
    "min_pressure": ("minimum pressure", "m", "under", "lowest"),
    "max_pressure": ("maximum pressure", "m", "over", "highest"),
    "min_velocity": ("minimum velocity", "m/s", "under", "slowest"),
    "max_velocity": ("maximum velocity", "m/s", "over", "fastest"),
    "head_loss": ("maximum head loss", "m/km", "over", "steepest"),
}
_ROOM_M = 0.5


class _Miss(NamedTuple):
    margin: float
    element: int
    value: float
    limit: float
    reading: Reading


def _elements(network: Network, kind: LimitKind) -> list[str]:
    return list(network.junctions if kind.endswith("pressure") else network.pipes)


def tightest_margins(network: Network, readings: Sequence[Reading]) -> list[Margin]:
    margins = []
    for kind in LIMIT_KINDS:
        tightest = None
        for reading in readings:
            value, limit, margin = reading.against(kind)
            if reading.converged and margin.min(initial=math.inf) < (
                tightest.margin if tightest else math.inf
            ):
                i = int(margin.argmin())
                tightest = _Miss(margin[i], i, value[i], limit[i], reading)
        if tightest:
            margins.append(
                Margin(
                    kind=kind,
                    element=_elements(network, kind)[tightest.element],
                    case=tightest.reading.case.name,
                    value=tightest.value,
                    limit=tightest.limit,
                    margin=tightest.margin,
                )
            )
    return margins


def missed_limits(uploaded: Network, gauge: Gauge, readings: Sequence[Reading]) -> Iterator[Reason]:
    """One reason for each kind of limit that is missed, naming the worst element first."""
    for kind in ("min_pressure", "max_pressure", "max_velocity", "head_loss", "min_velocity"):
        misses = []
        for reading in readings:
            value, limit, margin = reading.against(kind)
            missed = np.flatnonzero(margin < -TOLERANCE).tolist() if reading.converged else []
            misses += [_Miss(float(margin[i]), i, float(value[i]), float(limit[i]), reading) for i in missed]
        if misses:
            yield _reason(uploaded, gauge, kind, sorted(misses, key=lambda miss: miss.margin))


def _reason(uploaded: Network, gauge: Gauge, kind: LimitKind, misses: list[_Miss]) -> Reason:
    ids, worst = _elements(gauge.network, kind), misses[0]
    names = list(dict.fromkeys(ids[miss.element] for miss in misses))
    at_junctions = kind.endswith("pressure")
    noun = "junction" if at_junctions else "pipe"
    what, unit, side, extreme = WORDS[kind]
    times = worst.reading.junction_time_h if at_junctions else worst.reading.pipe_time_h
    when = in_case(gauge.criteria, worst.reading.case.name)
    if times is not None:
        when = f" at hour {times[worst.element]:.4g} of the whole-day run"
    digits = 2 if worst.margin < -0.01 else 4
    subject = named(noun.capitalize(), names, "is", "are")
    message = (
        f"{subject} {side} the {what}. {'It' if len(names) == 1 else f'The {extreme}, {names[0]},'} has "
        f"{worst.value:,.{digits}f} {unit}{when}, against a limit of {worst.limit:g} {unit}."
    )
    return Reason(
        kind=kind,
        message=message,
        junctions=names if at_junctions else [],
        pipes=[] if at_junctions else names,
        case=worst.reading.case.name,
        remedies=_remedies(uploaded, gauge, kind, misses, ids),
    )


def _remedies(
    uploaded: Network, gauge: Gauge, kind: LimitKind, misses: list[_Miss], ids: list[str]
) -> list[Remedy]:
    criteria = gauge.criteria
    reaches = [Reach(ids[miss.element], miss.value, miss.reading.number) for miss in misses]
    if kind == "min_velocity":
        return remedies.relax_min_velocity(criteria)
    if kind == "max_pressure":
        return remedies.relax_pressure(uploaded, criteria, "max", reaches, _ROOM_M)
    if kind == "min_pressure":
        relaxed = remedies.relax_pressure(uploaded, criteria, "min", reaches, _ROOM_M)
        wider = _wider_mains(gauge, misses[0])
        return wider + relaxed if misses[0].value < 0 else relaxed + wider
    # Velocity falls with the square of the bore, and head loss with about its fifth power.
    power = 0.5 if kind == "max_velocity" else 0.21
    bores: dict[str, float] = {}
    for miss in misses:
        bore = gauge.built[miss.element].diameter_mm * (miss.value / miss.limit) ** power
        bores[ids[miss.element]] = max(bore, bores.get(ids[miss.element], bore))
    return [
        *remedies.wider_pipes(criteria, bores),
        *remedies.relax_pipes(criteria, kind, reaches),
        *remedies.keep_pipes(uploaded, criteria, bores),
    ]


def _wider_mains(gauge: Gauge, worst: _Miss) -> list[Remedy]:
    """A wider size is worth offering if pipes of the widest one lose much of the missing head."""
    widest = max(size.diameter_mm for size in gauge.criteria.catalog)
    at_widest = np.array([c.kind == "new" and c.diameter_mm == widest for c in gauge.built], dtype=np.bool_)
    lost_m = float((worst.reading.head_loss_m_km * gauge.length_km)[at_widest].sum())
    if lost_m < -worst.margin:
        return []
    left = max((lost_m + worst.margin) / lost_m / 2, 0.03)
    name = list(gauge.network.pipes)[int(at_widest.argmax())]
    return remedies.wider_pipes(gauge.criteria, {name: widest * left**-0.21})


def cut_off_demand(gauge: Gauge, readings: Sequence[Reading]) -> Iterator[Reason]:
    if not (failing := [reading for reading in readings if reading.dry.any()]):
        return
    first, network, topology = failing[0], gauge.network, gauge.topology
    dry = np.any([reading.dry for reading in failing], axis=0)
    names = [name for name, is_dry in zip(network.junctions, dry, strict=True) if is_dry]
    links = network.links()
    closed = [links[i].id for i in topology.boundary(first.dry)]
    when = in_case(gauge.criteria, first.case.name)
    cause = f": {named('link', closed, 'is', 'are')} closed" if closed else ""
    yield Reason(
        kind="cut_off",
        message=f"{named('Junction', names, 'is', 'are')} cut off from every source{when}{cause}.",
        junctions=names,
        pipes=[name for name in closed if name in network.pipes],
        case=first.case.name,
        remedies=remedies.drop_cases(
            gauge.criteria, (r.number for r in failing if topology.borders(r.dry, r.case.closed))
        ),
    )
