"""Choices and limits for a whole network at once, in file order.

Most elements have no rule of their own, so each distinct answer is worked out only once.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from loopwright.criteria.choices import Choice, action_for, choices_for
from loopwright.criteria.limits import max_head_loss_m_km, pressure_band, velocity_band
from loopwright.criteria.schema import Case, Criteria
from loopwright.network.model import Network

Floats = NDArray[np.float64]


class PressureTable(NamedTuple):
    low: Floats
    high: Floats


class PipeTable(NamedTuple):
    """Velocity limits as on `VelocityBand`, and the greatest head loss in m per km."""

    low: Floats
    high: Floats
    enforced: NDArray[np.bool_]
    head_loss: Floats


def choices_per_metre(network: Network, criteria: Criteria) -> list[list[Choice]]:
    """Each pipe's choices, priced for one metre. Pipes that are alike share one list."""
    known: dict[object, list[Choice]] = {}
    table = []
    for pipe in network.pipes.values():
        rule = criteria.pipes.get(pipe.id)
        bore = 0.0 if action_for(criteria, pipe.id) == "size" else pipe.diameter_mm
        key = (rule and rule.model_dump_json(), bore, pipe.roughness, pipe.closed)
        if key not in known:
            known[key] = choices_for(criteria, replace(pipe, length_m=1.0))
        table.append(known[key])
    return table


def pressure_table(network: Network, criteria: Criteria, case: Case) -> PressureTable:
    known: dict[object, tuple[float, float]] = {}
    bands = []
    by_demand, own = (
        criteria.pressure_at == "demand",
        {*criteria.junctions, *case.junctions, *case.extra_demand_l_s},
    )
    for name, junction in network.junctions.items():
        key = name if name in own else by_demand and junction.has_demand
        if key not in known:
            known[key] = pressure_band(criteria, case, junction)
        bands.append(known[key])
    low, high = np.array(bands, dtype=np.float64).reshape(-1, 2).T
    return PressureTable(low, high)


def pipe_table(network: Network, criteria: Criteria, case: Case, built: Sequence[Choice]) -> PipeTable:
    """The limits of each pipe, given the choice made for it."""
    known: dict[object, tuple[float, ...]] = {}
    rows, own = [], criteria.pipes
    for name, choice in zip(network.pipes, built, strict=True):
        key = name if name in own else (id(choice.size), choice.kind, choice.smallest)
        if key not in known:
            known[key] = (
                *velocity_band(criteria, case, name, choice),
                max_head_loss_m_km(criteria, case, name),
            )
        rows.append(known[key])
    low, high, enforced, head_loss = np.array(rows, dtype=np.float64).reshape(-1, 4).T
    return PipeTable(low, high, enforced > 0, head_loss)
