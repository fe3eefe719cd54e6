"""A solved state laid against its limits, and the results that it gives for each element."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from loopwright.criteria.choices import Choice
from loopwright.criteria.limits import TOLERANCE
from loopwright.criteria.schema import Case, Criteria
from loopwright.criteria.tables import PipeTable, PressureTable, pipe_table, pressure_table
from loopwright.criteria.topology import Topology
from loopwright.hydraulics.epanet.states import CONVERGED_ERROR, Flags, Floats, Solution
from loopwright.network.model import Network
from loopwright.network.units import LITRE_M3_S

LimitKind = Literal["min_pressure", "max_pressure", "min_velocity", "max_velocity", "head_loss"]
LIMIT_KINDS: tuple[LimitKind, ...] = get_args(LimitKind)
# Far more than closed links seep under any real head.
_IMBALANCE_M3_S = 5e-5


@dataclass(frozen=True, slots=True)
class Reading:
    """One load case, or the worst moments of a simulation, which then fill the two `_time_h` arrays.

    `number` counts in `criteria.cases`. `dry` marks the junctions cut off along with some demand,
    and `unbalanced` those whose inflow is not their outflow.
    """

    case: Case
    number: int | None
    converged: bool
    dry: Flags
    unbalanced: Flags
    head_m: Floats
    pressure_m: Floats
    demand_l_s: Floats
    open: Flags
    flow_l_s: Floats
    velocity_m_s: Floats
    head_loss_m_km: Floats
    pressures: PressureTable
    pipes: PipeTable
    junction_time_h: Floats | None = None
    pipe_time_h: Floats | None = None

    def against(self, kind: LimitKind) -> tuple[Floats, Floats, Floats]:
        """Each element's value, limit and margin. The margin is infinite where the limit does not bind."""
        value, limit, binds = {
            "min_pressure": (self.pressure_m, self.pressures.low, ~self.dry),
            "max_pressure": (self.pressure_m, self.pressures.high, ~self.dry),
            "min_velocity": (self.velocity_m_s, self.pipes.low, self.pipes.enforced & (self.pipes.low > 0)),
            "max_velocity": (self.velocity_m_s, self.pipes.high, self.open),
            "head_loss": (self.head_loss_m_km, self.pipes.head_loss, self.open),
        }[kind]
        if kind == "min_velocity":
            binds = binds & self.open
        return value, limit, np.where(binds, value - limit if kind[:3] == "min" else limit - value, np.inf)

    @property
    def slow(self) -> Flags:
        """Open pipes under their minimum velocity, enforced or not."""
        return self.open & (self.velocity_m_s < self.pipes.low - TOLERANCE)


class Gauge:
    """Turns EPANET's solutions of one network, built in one way, into readings."""

    def __init__(self, network: Network, criteria: Criteria, built: Sequence[Choice]) -> None:
        self.network, self.criteria, self.built = network, criteria, built
        self.topology = Topology(network)
        pipes = network.pipes.values()
        self.elevation_m = np.array([junction.elevation_m for junction in network.junctions.values()])
        self.area_m2 = np.pi / 4e6 * np.array([pipe.diameter_mm for pipe in pipes]) ** 2
        self.length_km = np.array([pipe.length_m for pipe in pipes]) / 1000
        self.start, self.end = self.topology.start[: len(pipes)], self.topology.end[: len(pipes)]
        self._pressures: dict[tuple[str, ...], PressureTable] = {}
        self._pipes: dict[str, PipeTable] = {}

    def limits(self, case: Case) -> tuple[PressureTable, PipeTable]:
        key = case.model_dump_json(exclude={"name", "time_h", "demand_factor", "extra_demand_l_s", "closed"})
        # A fire flow brings a junction without demand under the pressure limits.
        hydrants = [name for name, flow in case.extra_demand_l_s.items() if flow > 0]
        pressure_key = (key, *hydrants) if self.criteria.pressure_at == "demand" else (key,)
        if pressure_key not in self._pressures:
            self._pressures[pressure_key] = pressure_table(self.network, self.criteria, case)
        if key not in self._pipes:
            self._pipes[key] = pipe_table(self.network, self.criteria, case, self.built)
        return self._pressures[pressure_key], self._pipes[key]

    def dry(self, components: NDArray[np.intp], case: Case) -> Flags:
        """EPANET forces demand through closed links, at absurd pressures, rather than fail."""
        label = components[: self.topology.junctions]
        apart = label < len(label)
        if not apart.any():
            return apart
        return np.isin(label, label[apart & (self.topology.demands_m3_s(case) != 0)])

    def read(self, solution: Solution, case: Case, number: int | None = None) -> Reading:
        junctions, pipes = len(self.elevation_m), len(self.area_m2)
        dry = self.dry(self.topology.components(solution.open), case)
        heads, flows = finite(solution.heads_m), finite(solution.flows_m3_s[:pipes])
        heads[:junctions][dry] = self.elevation_m[dry]
        is_open = solution.open[:pipes] & ~np.isin(self.start, np.flatnonzero(dry))
        flows *= is_open
        pressures, pipe_limits = self.limits(case)
        return Reading(
            case=case,
            number=number,
            converged=solution.converged,
            dry=dry,
            unbalanced=self._unbalanced(solution),
            head_m=heads[:junctions],
            pressure_m=heads[:junctions] - self.elevation_m,
            demand_l_s=finite(solution.outflows_m3_s[:junctions]) / LITRE_M3_S,
            open=is_open,
            flow_l_s=flows / LITRE_M3_S,
            velocity_m_s=np.abs(flows) / self.area_m2,
            head_loss_m_km=np.abs(heads[self.start] - heads[self.end]) * is_open / self.length_km,
            pressures=pressures,
            pipes=pipe_limits,
        )

    def _unbalanced(self, solution: Solution) -> Flags:
        topology, flows = self.topology, finite(solution.flows_m3_s)
        nodes = len(topology.index)
        gained = np.bincount(topology.end, flows, nodes) - np.bincount(topology.start, flows, nodes)
        error = np.abs(gained - finite(solution.outflows_m3_s))[: topology.junctions]
        return error > _IMBALANCE_M3_S + CONVERGED_ERROR * float(np.abs(flows).sum())

    def unsolved(self, case: Case, number: int | None, dry: Flags) -> Reading:
        """The reading of a model that EPANET refuses."""
        junctions, pipes = np.zeros(len(self.elevation_m)), np.zeros(len(self.area_m2))
        states = self.elevation_m, junctions, junctions, pipes > 0, pipes, pipes, pipes
        return Reading(case, number, False, dry, junctions > 0, *states, *self.limits(case))


def finite(values: Floats) -> Floats:
    """A copy that JSON can hold, even of a solution that diverged."""
    return np.clip(np.where(np.isnan(values), 0.0, values), -1e100, 1e100)
