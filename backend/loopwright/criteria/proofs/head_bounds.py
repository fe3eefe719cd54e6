"""Bounds on each junction's head that hold in every design that keeps to the velocity limits."""

import heapq
import math

import numpy as np

from loopwright.criteria.limits import TOLERANCE
from loopwright.criteria.proofs.branches import Branches
from loopwright.criteria.proofs.options import Options
from loopwright.criteria.proofs.state import TRICKLE_M3_S, State
from loopwright.criteria.tables import Floats
from loopwright.criteria.topology import Flags
from loopwright.network.model import Valve

_PATIENCE = 30


class HeadBounds:
    """Bounds by node, for one load case. `usable` marks the choices that may still be made."""

    def __init__(self, options: Options, branches: Branches, usable: Flags) -> None:
        self.options, self.branches, self.state = options, branches, branches.state
        state, topology = self.state, self.state.layout.topology
        # Nothing is assumed of a pipe without a usable choice: its remedy will change it.
        self.unknown = options.all(~usable)
        limits = options.limits(state.case)
        most = (branches.most_m3_s + branches.slack_m3_s)[options.pipe]
        losses = options.losses(np.minimum(most, options.area_m2 * (limits.high + TOLERANCE))).most_m
        losses = np.minimum(losses, (limits.head_loss + TOLERANCE) * options.length_m / 1000)
        drops = np.where(self.unknown, np.inf, options.greatest(losses, usable))
        self._around: list[list[tuple[int, float]]] = [[] for _ in topology.index]
        pipes = np.flatnonzero(state.must_open[: len(drops)] & np.isfinite(drops))
        ends = topology.start[pipes].tolist(), topology.end[pipes].tolist(), drops[pipes].tolist()
        for start, end, drop in zip(*ends, strict=True):
            self._around[start].append((end, drop))
            self._around[end].append((start, drop))
        # A pocket behind closed links takes its head from whatever lies around it, so it is left out.
        part = topology.components(state.must_open)
        anchors = np.concatenate(
            [state.demands_m3_s > TRICKLE_M3_S, np.ones(len(state.source_heads_m), bool)]
        )
        self._live = np.isin(part, part[anchors])
        static = np.where(self._live, _zone_heads(state), np.inf)
        static[topology.junctions :] = state.source_heads_m
        self.static_m = self._spread(static)

    def _spread(self, bounds: Floats) -> Floats:
        """No node stands higher than a neighbour by more than the most that the pipe between can lose."""
        best, around = bounds.tolist(), self._around
        queue = [(bound, node) for node, bound in enumerate(best) if bound < math.inf]
        heapq.heapify(queue)
        while queue:
            bound, node = heapq.heappop(queue)
            if bound == best[node]:
                for other, drop in around[node]:
                    if bound + drop < best[other]:
                        best[other] = bound + drop
                        heapq.heappush(queue, (bound + drop, other))
        return np.array(best)

    def lowest_m(self) -> Floats:
        junctions = np.full(self.state.layout.topology.junctions, np.inf)
        return -self._spread(np.concatenate([junctions, np.negative(self.state.source_heads_m)]))

    def least_losses_m(self, usable: Flags) -> Floats:
        """By link: the loss that its fixed flow causes even in the best of its usable choices."""
        options, branches = self.options, self.branches
        flows = np.maximum(branches.least_m3_s - branches.slack_m3_s, 0.0)
        least = options.least(options.losses(flows[options.pipe]).least_m, usable & options.built)
        losses = np.zeros(len(flows))
        losses[: len(least)] = np.where(np.isfinite(least) & ~self.unknown, least, 0.0)
        return losses

    def highest_m(self, least_losses_m: Floats) -> Floats:
        """The static bounds, less what is lost on the way down each branch."""
        branches, topology = self.branches, self.state.layout.topology
        best, ceiling = self.static_m.tolist(), [math.inf] * (topology.junctions + 1)
        via = branches.via
        # The far end of the link, since `parent` does not tell one source from another.
        feeders = (topology.start[via] + topology.end[via] - np.arange(len(via))).tolist()
        capped = branches.passive & (branches.bridged | (branches.hangs & (branches.parent != len(via))))
        drops = np.where(capped, np.where(branches.bridged, least_losses_m[via], 0.0), -np.inf).tolist()
        parents, live = branches.parent.tolist(), self._live.tolist()
        for node in branches.order:
            ceiling[node] = min(ceiling[parents[node]], best[feeders[node]] - drops[node])
            if live[node] and ceiling[node] < best[node]:
                best[node] = ceiling[node]
        return np.array(best)


def _zone_heads(state: State) -> Floats:
    """The most head that sources and pumps can give each node's pressure zone."""
    layout, topology = state.layout, state.layout.topology
    network, junctions = layout.network, topology.junctions
    devices = range(len(network.pipes), len(layout.links))
    reducers = {
        i: layout.elevation_m[topology.end[i]] + link.setting
        for i in devices
        if isinstance(link := layout.links[i], Valve) and link.kind == "PRV" and layout.one_way[i]
        if state.may_open[i] and topology.end[i] < junctions
    }
    joining = state.may_open.copy()
    joining[[*reducers, *state.lifts_m]] = False
    zone = topology.components(joining)
    heads = np.full(len(zone), -np.inf)
    np.maximum.at(heads, zone[junctions:], state.source_heads_m)
    np.maximum.at(heads, zone[:junctions][state.sucks], layout.elevation_m[state.sucks])
    heads[zone[:junctions][state.demands_m3_s < 0]] = np.inf
    inlet, outlet = zone[topology.start].tolist(), zone[topology.end].tolist()
    # EPANET throws a reducing valve open where a set flow is forced on it, by an inflow or another valve.
    forced = bool((topology.unsupplied(state.must_open) & (state.demands_m3_s < 0)).any())
    metered = {
        outlet[i]
        for i in devices
        if isinstance(link := layout.links[i], Valve) and link.kind in ("FCV", "PSV")
    }
    steps = [
        (inlet[i], outlet[i], 0.0, math.inf if forced or inlet[i] in metered else cap)
        for i, cap in reducers.items()
    ]
    steps += [(inlet[i], outlet[i], lift, math.inf) for i, lift in state.lifts_m.items()]
    steps += [
        (outlet[i], inlet[i], lift, math.inf) for i, lift in state.lifts_m.items() if not layout.one_way[i]
    ]
    # Water passes each pump once at most, which bounds zones that pump into each other.
    utmost = heads.max() + sum(state.lifts_m.values())
    rounds, rising = 0, True
    while rising:
        rounds, rising = rounds + 1, False
        for source, target, lift, cap in steps:
            if heads[source] > -math.inf and min(heads[source] + lift, cap, utmost) > heads[target]:
                heads[target] = min(heads[source] + lift if rounds < _PATIENCE else math.inf, cap, utmost)
                rising = True
    return np.where(heads[zone] > -np.inf, heads[zone], np.inf)
