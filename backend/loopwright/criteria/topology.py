"""Which nodes reach a source. Nodes and links are numbered as in `Network.nodes()` and `links()`."""

import numpy as np
from numpy.typing import NDArray

from loopwright.criteria.cases import case_time_s
from loopwright.criteria.schema import Case
from loopwright.network.model import Network
from loopwright.network.units import LITRE_M3_S

Flags = NDArray[np.bool_]


class Topology:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.junctions = len(network.junctions)
        self.index = index = {node.id: i for i, node in enumerate(network.nodes())}
        links = network.links()
        self.start = np.array([index[link.start] for link in links], dtype=np.intp)
        self.end = np.array([index[link.end] for link in links], dtype=np.intp)
        self._demands: tuple[list[str | None], NDArray[np.intp], NDArray[np.intp], NDArray[np.float64]] | None
        self._demands = None

    def components(self, passable: Flags) -> NDArray[np.intp]:
        """For each node, the highest-numbered node that passable links join it to."""
        start, end = self.start[passable], self.end[passable]
        label = np.arange(len(self.index))
        while True:
            start, end = label[start], label[end]
            apart = start != end
            if not apart.any():
                return label
            start, end = start[apart], end[apart]
            np.maximum.at(label, np.minimum(start, end), np.maximum(start, end))
            while not np.array_equal(onward := label[label], label):
                label = onward

    def unsupplied(self, passable: Flags | None = None) -> Flags:
        """The junctions that passable links, or with None any links, join to no reservoir or tank."""
        if passable is None:
            passable = np.ones(len(self.start), dtype=np.bool_)
        return self.components(passable)[: self.junctions] < self.junctions

    def boundary(self, junctions: Flags) -> NDArray[np.intp]:
        """The links with just one end among these junctions."""
        inside = np.flatnonzero(junctions)
        return np.flatnonzero(np.isin(self.start, inside) != np.isin(self.end, inside))

    def borders(self, junctions: Flags, link_ids: list[str]) -> bool:
        """Whether any of these links is on the boundary of these junctions."""
        links = self.network.links()
        return any(links[i].id in link_ids for i in self.boundary(junctions))

    def demands_m3_s(self, case: Case) -> NDArray[np.float64]:
        """Each junction's full demand in a load case."""
        network = self.network
        if self._demands is None:
            patterns: dict[str | None, int] = {}
            rows = [
                (i, patterns.setdefault(demand.pattern, len(patterns)), demand.base_m3_s)
                for i, junction in enumerate(network.junctions.values())
                for demand in junction.demands
            ]
            columns = np.array(rows, dtype=np.float64).reshape(-1, 3).T
            self._demands = list(patterns), columns[0].astype(np.intp), columns[1].astype(np.intp), columns[2]
        names, at, pattern, base = self._demands
        factors = np.array([network.pattern_factor(name, case_time_s(case)) for name in names])
        scale = network.options.demand_multiplier * case.demand_factor
        demands = np.bincount(at, base * factors[pattern] * scale, self.junctions).astype(np.float64)
        for name, litres in case.extra_demand_l_s.items():
            demands[self.index[name]] += litres * LITRE_M3_S
        return demands
