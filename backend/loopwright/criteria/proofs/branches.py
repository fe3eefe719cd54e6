"""Bounds on flows that follow from the layout alone.

With all reservoirs and tanks joined into one root, a link whose removal parts the graph carries
exactly the demand behind it. A part that hangs from one node and holds no pump has no circulating
water, so none of its pipes carries more than the part's whole demand.
"""

import numpy as np
from numpy.typing import NDArray

from loopwright.criteria.proofs.state import State
from loopwright.criteria.tables import Floats

# EPANET's closed links seep about this much under 1,000 m of head.
_SEEPAGE_M3_S = 1e-6


class Branches:
    """A depth-first tree over the links that may be open, and what it says of each link's flow.

    `least_m3_s` and `most_m3_s` bound its magnitude, give or take `slack_m3_s`. By junction:
    `via` is the link from its parent, `hangs` marks the top of a part attached at one node,
    `bridged` of one attached by one link, and `passive` a subtree that cannot raise any head.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        layout, topology = state.layout, state.layout.topology
        root, links = topology.junctions, len(layout.links)
        start, end = np.minimum(topology.start, root), np.minimum(topology.end, root)
        self._search(root, start.tolist(), end.tolist(), np.flatnonzero(state.may_open).tolist())

        def at_ends(marked: NDArray[np.intp]) -> Floats:
            return np.bincount([*start[marked], *end[marked]], minlength=root + 1)[:root].astype(np.float64)

        demands = state.demands_m3_s
        drawn, fed = self._below(np.maximum(demands, 0)), self._below(np.maximum(-demands, 0))
        losing = self._below((layout.emits | layout.leaks).astype(np.float64)) > 0
        sucking = self._below(state.sucks.astype(np.float64)) > 0
        lifted = self._below(at_ends(np.array(list(state.lifts_m), dtype=np.intp))) > 0
        slack = _SEEPAGE_M3_S * (1 + self._below(at_ends(np.flatnonzero(~state.must_open))))
        slack += 1e-4 * (drawn + fed)
        self.passive = ~lifted & ~sucking & (self._below((demands < 0).astype(np.float64)) == 0)

        one_source = len(topology.index) - root == 1
        # EPANET's regulating valves can drive a little water round a loop.
        looped_devices = np.setdiff1d(np.arange(len(layout.network.pipes), links), self.via[self.bridged])
        stirred = lifted | (self._below(at_ends(looped_devices)) > 0)
        closed_in = self.hangs & ~stirred & ~losing & ((self.parent != root) | one_source)
        bounds = np.where(closed_in, np.maximum(drawn, fed), np.inf).tolist()
        most, spare, parents = [*bounds, np.inf], [*slack.tolist(), 0.0], self.parent.tolist()
        for node in self.order:
            if most[parents[node]] < most[node]:
                most[node], spare[node] = most[parents[node]], spare[parents[node]]
        self.least_m3_s = np.zeros(links)
        self.most_m3_s = np.minimum(np.array(most)[start], np.array(most)[end])
        # A loop may keep a little circulation that the solver has not yet worked off.
        self.slack_m3_s = (
            np.maximum(np.array(spare)[start], np.array(spare)[end]) + 1e-5 * np.abs(demands).sum()
        )

        net, tops = drawn - fed, np.flatnonzero(self.bridged)
        least = np.where(sucking, 0.0, np.where(losing, np.maximum(net, 0.0), np.abs(net)))
        self.least_m3_s[self.via[tops]] = least[tops]
        self.most_m3_s[self.via[tops]] = np.where(losing, np.inf, np.abs(net))[tops]
        self.slack_m3_s[self.via[tops]] = slack[tops]

    def _search(self, root: int, start: list[int], end: list[int], links: list[int]) -> None:
        around: list[list[tuple[int, int]]] = [[] for _ in range(root + 1)]
        for link in links:
            around[start[link]].append((end[link], link))
            around[end[link]].append((start[link], link))
        parent, via, rank = [root] * (root + 1), [-1] * (root + 1), [-1] * (root + 1)
        low, last = [0] * (root + 1), [0] * (root + 1)
        self.order: list[int] = []
        rank[root] = 0
        stack = [(root, iter(around[root]))]
        while stack:
            node, onward = stack[-1]
            for other, link in onward:
                if rank[other] < 0:
                    self.order.append(other)
                    parent[other], via[other] = node, link
                    rank[other] = low[other] = len(self.order)
                    stack.append((other, iter(around[other])))
                    break
                if link != via[node] and rank[other] < low[node]:
                    low[node] = rank[other]
            else:
                stack.pop()
                last[node] = len(self.order)
                low[parent[node]] = min(low[parent[node]], low[node])
        self.parent, self.via = np.array(parent[:root], dtype=np.intp), np.array(via[:root], dtype=np.intp)
        ranks, lows = np.array(rank), np.array(low[:root])
        reached = ranks[:root] > 0
        self.hangs = reached & (lows >= ranks[self.parent])
        self.bridged = reached & (lows > ranks[self.parent])
        self._first, self._last = np.maximum(ranks[:root] - 1, 0), np.array(last[:root], dtype=np.intp)

    def _below(self, values: Floats) -> Floats:
        """The sum over each junction's subtree."""
        running = np.concatenate([[0.0], np.cumsum(values[self.order])])
        sums: Floats = running[self._last] - running[self._first]
        return sums
