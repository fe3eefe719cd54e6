"""Every way to build every pipe, as flat arrays, with bounds on its head loss."""

from typing import NamedTuple

import numpy as np

from loopwright.criteria.choices import Choice
from loopwright.criteria.limits import max_head_loss_m_km, velocity_band
from loopwright.criteria.schema import Case, Criteria
from loopwright.criteria.tables import Floats, PipeTable, choices_per_metre
from loopwright.criteria.topology import Flags
from loopwright.network.model import Network

_NO_FLOW_M3_S = 1e-12


class Losses(NamedTuple):
    least_m: Floats
    most_m: Floats


class Options:
    """One entry per choice: those of the first pipe, narrowest first, then those of the next."""

    def __init__(self, network: Network, criteria: Criteria) -> None:
        self.network, self.criteria, self.names = network, criteria, list(network.pipes)
        table = choices_per_metre(network, criteria)
        # Pipes that share a list of choices share their limits too, so one of them stands for all.
        offsets: dict[int, int] = {}
        self._distinct: list[tuple[str, Choice]] = []
        for name, choices in zip(self.names, table, strict=True):
            if id(choices) not in offsets:
                offsets[id(choices)] = len(self._distinct)
                self._distinct += [(name, choice) for choice in choices]
        counts = np.array([len(choices) for choices in table])
        self.first = np.cumsum(counts) - counts
        self.last = self.first + counts - 1
        self.pipe = np.repeat(np.arange(len(table)), counts)
        shifts = np.array([offsets[id(choices)] for choices in table]) - self.first
        self._row = np.arange(len(self.pipe)) + shifts[self.pipe]
        rows = {size.name: row for row, size in enumerate(criteria.catalog)}
        distinct = [choice for _, choice in self._distinct]
        self.diameter_mm = np.array([choice.diameter_mm for choice in distinct])[self._row]
        self.roughness = np.array([choice.roughness for choice in distinct])[self._row]
        self.built = np.array([choice.kind != "not_built" for choice in distinct])[self._row]
        self.smallest = np.array([choice.smallest for choice in distinct])[self._row]
        self.size = np.array([rows[c.size.name] if c.size else -1 for c in distinct])[self._row]
        self.area_m2 = np.pi / 4e6 * self.diameter_mm**2
        self.length_m = np.array([pipe.length_m for pipe in network.pipes.values()])[self.pipe]
        self._minor_loss = np.array([pipe.minor_loss for pipe in network.pipes.values()])[self.pipe]
        self._limits: dict[str, Floats] = {}

    def limits(self, case: Case) -> PipeTable:
        key = case.model_dump_json(include={"min_velocity_m_s", "max_velocity_m_s", "max_head_loss_m_km"})
        if key not in self._limits:
            criteria = self.criteria
            rows = [
                (*velocity_band(criteria, case, name, choice), max_head_loss_m_km(criteria, case, name))
                for name, choice in self._distinct
            ]
            self._limits[key] = np.array(rows, dtype=np.float64).T
        low, high, enforced, head_loss = self._limits[key][:, self._row]
        return PipeTable(low, high, enforced > 0, head_loss)

    def all(self, flags: Flags) -> Flags:
        """For each pipe, whether this holds of all its choices."""
        return np.logical_and.reduceat(flags, self.first)

    def greatest(self, values: Floats, among: Flags) -> Floats:
        return np.maximum.reduceat(np.where(among, values, -np.inf), self.first)

    def least(self, values: Floats, among: Flags) -> Floats:
        return -self.greatest(-values, among)

    def losses(self, flow_m3_s: Floats, diameter_mm: Floats | None = None) -> Losses:
        """Brackets EPANET's head loss in each choice at a flow, which may be infinite, and its own bore."""
        bounded = np.isfinite(flow_m3_s)
        flow = np.where(bounded, np.maximum(flow_m3_s, _NO_FLOW_M3_S), 1.0)
        bore = (self.diameter_mm if diameter_mm is None else diameter_mm) / 1000
        velocity = flow / (np.pi / 4 * bore**2)
        velocity_head = velocity**2 / (2 * 9.81456)
        formula = self.network.options.head_loss
        if formula == "H-W":
            least = most = 10.6668 * (flow / self.roughness) ** 1.852 / bore**4.871
        elif formula == "C-M":
            least = most = 10.2366 * (self.roughness * flow) ** 2 / bore**5.333
        else:
            reynolds = velocity * bore / self.network.options.viscosity_m2_s
            inside = self.roughness / bore / 3700 + 5.74 / np.maximum(reynolds, 2000) ** 0.9
            turbulent, laminar = 0.25 / np.log10(np.minimum(inside, 0.999)) ** 2, 64 / reynolds
            # Below a Reynolds number of 4000 the friction factor lies between the two laws.
            least = np.where(reynolds < 4000, 0.9 * laminar, turbulent) * velocity_head / bore
            most = np.maximum(turbulent, laminar) * velocity_head / bore
        minor = self._minor_loss * velocity_head
        return Losses(
            np.where(bounded, (least * self.length_m + minor) * 0.998 * (flow_m3_s >= _NO_FLOW_M3_S), np.inf),
            np.where(bounded, (most * self.length_m + minor) * 1.002 + 1e-6, np.inf),
        )
