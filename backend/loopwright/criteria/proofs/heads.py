"""Proofs that some junction's pressure limit is out of every design's reach."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from loopwright.criteria import remedies
from loopwright.criteria.proofs.branches import Branches
from loopwright.criteria.proofs.head_bounds import HeadBounds
from loopwright.criteria.proofs.sizes import Sieve
from loopwright.criteria.reasons import Reason, Remedy
from loopwright.criteria.remedies import Reach
from loopwright.criteria.tables import Floats
from loopwright.criteria.wording import in_case, named

_MARGIN_M = 0.005
# A bound leaves out the losses in looped pipes, so a limit right on it could not be met either.
_ROOM_M = 2.0


class _Gap(NamedTuple):
    size_m: float
    junction: int
    bound_m: float
    limit_m: float
    bounds: HeadBounds


def pressures_out_of_reach(sieve: Sieve, cases: Sequence[Branches]) -> Iterator[Reason]:
    options = sieve.options
    wide_enough = ~(sieve.fast | sieve.steep)
    in_band = wide_enough & ~sieve.slow
    # A minimum velocity that fails by itself is reported as that, since its remedy changes the rest.
    narrowed = sieve.slow.any() and not options.all(~in_band).any()
    low: list[_Gap] = []
    high: list[_Gap] = []
    throttled: list[_Gap] = []
    for branches in cases:
        limits = branches.state.pressures
        if np.isinf(limits.low).all() and np.isinf(limits.high).all():
            continue
        bounds = HeadBounds(options, branches, wide_enough)
        low += _gaps(bounds, bounds.highest_m(bounds.least_losses_m(wide_enough)), limits.low, 1)
        if np.isfinite(limits.high).any():
            high += _gaps(bounds, bounds.lowest_m(), limits.high, -1)
        if narrowed:
            throttled += _gaps(bounds, bounds.highest_m(bounds.least_losses_m(in_band)), limits.low, 1)
    if low:
        worst = max(low, key=lambda gap: gap.size_m)
        yield _reason("min", low, "", [], _wider_branch(worst, worst.bounds.least_losses_m(wide_enough)))
    known = {gap.junction for gap in low}
    if throttled := [gap for gap in throttled if gap.junction not in known]:
        cause = " through pipes narrow enough to reach the minimum velocity"
        yield _reason(
            "min", throttled, cause, remedies.relax_min_velocity(options.criteria, waivable=False), []
        )
    if high:
        yield _reason("max", high, "", [], [])


def _gaps(bounds: HeadBounds, heads_m: Floats, limits_m: Floats, sign: int) -> list[_Gap]:
    pressures = heads_m[: len(limits_m)] - bounds.state.layout.elevation_m
    beyond = np.flatnonzero(sign * pressures < sign * limits_m - _MARGIN_M).tolist()
    return [
        _Gap(abs(limits_m[i] - pressures[i]), i, float(pressures[i]), limits_m[i], bounds) for i in beyond
    ]


def _reason(
    side: Literal["min", "max"], gaps: list[_Gap], cause: str, before: list[Remedy], after: list[Remedy]
) -> Reason:
    gaps = sorted(gaps, key=lambda gap: -gap.size_m)
    worst, state = gaps[0], gaps[0].bounds.state
    network, criteria = state.layout.network, state.layout.criteria
    ids = list(network.junctions)
    names = list(dict.fromkeys(ids[gap.junction] for gap in gaps))
    when = in_case(criteria, state.case.name)
    bound = (math.ceil if side == "min" else math.floor)(worst.bound_m * 100) / 100
    gap_m = abs(worst.limit_m - bound)
    example = f"Within the other limits, {'it' if len(names) == 1 else f'junction {names[0]}'}"
    if side == "min":
        message = (
            f"{named('Junction', names)} cannot get the minimum pressure{cause}. {example} can have "
            f"at most {bound:,.2f} m{when}, and needs {worst.limit_m:g} m: {gap_m:,.2f} m more head."
        )
    else:
        message = (
            f"{named('Junction', names)} cannot stay under the maximum pressure. {example} has "
            f"at least {bound:,.2f} m{when}, against a limit of {worst.limit_m:g} m: "
            f"a pressure-reducing valve would have to take off {gap_m:,.2f} m."
        )
    reaches = [Reach(ids[gap.junction], gap.bound_m, gap.bounds.state.number) for gap in gaps]
    relaxed = remedies.relax_pressure(network, criteria, side, reaches, _ROOM_M)
    return Reason(
        kind="min_pressure" if side == "min" else "max_pressure",
        message=message,
        junctions=names,
        case=state.case.name,
        proven=True,
        remedies=before + (after + relaxed if worst.bound_m < 0 else relaxed + after),
    )


def _wider_branch(gap: _Gap, losses_m: Floats) -> list[Remedy]:
    """Widens the pipes on the way to a junction, if it is their losses that starve it."""
    branches, options = gap.bounds.branches, gap.bounds.options
    node, path = gap.junction, []
    while node < len(branches.via):
        if branches.bridged[node] and losses_m[branches.via[node]] > 0:
            path.append(int(branches.via[node]))
        node = int(branches.parent[node])
    lost_m = float(losses_m[path].sum())
    if lost_m <= gap.size_m:
        return []
    # Head loss falls with about the fifth power of the bore. Half the head to spare is left for loops.
    factor = (2 * lost_m / (lost_m - gap.size_m)) ** 0.21
    bores = {options.names[i]: float(options.diameter_mm[options.last[i]]) * factor for i in path}
    return remedies.wider_pipes(options.criteria, bores)
