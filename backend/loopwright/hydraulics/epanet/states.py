"""What EPANET computes, in SI, with nodes in `Network.nodes()` order and links in `links()` order."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

ACCURACY = 1e-6
TRIALS = 200
# Round-off stalls some large models short of the accuracy asked for.
CONVERGED_ERROR = 1e-4


@dataclass(frozen=True, slots=True)
class Solution:
    """One steady state. `outflows_m3_s` includes emitters and leaks; a supply is negative."""

    heads_m: Floats
    flows_m3_s: Floats
    open: Flags
    outflows_m3_s: Floats
    relative_error: float
    converged: bool


@dataclass(frozen=True, slots=True)
class Simulation:
    """An extended-period run, or part of one: each array has a row per hydraulic step.

    `settings` and `active` have a column per pump, then per valve. A setting is a pump's speed, or
    as on `Valve`; it is 0 for a valve fixed open or closed. `active` marks valves that regulate.
    `complete` is false when EPANET gave up before the end, or when more steps follow.
    """

    times_s: NDArray[np.int64]
    heads_m: Floats
    flows_m3_s: Floats
    open: Flags
    settings: Floats
    active: Flags
    tank_levels_m: Floats
    step_converged: Flags
    complete: bool

    @property
    def converged(self) -> bool:
        return self.complete and bool(self.step_converged.all())


def joined(parts: Sequence[Simulation]) -> Simulation:
    if len(parts) == 1:
        return parts[0]
    names = [field.name for field in fields(Simulation) if field.name != "complete"]
    arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in names}
    return Simulation(**arrays, complete=parts[-1].complete)
