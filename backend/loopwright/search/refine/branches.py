"""Folds each branch, leaves upward, into a staircase at its root. A branch's flows never change."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from loopwright.hydraulics.solver.record import Floats, Ints, as_ints, floats
from loopwright.hydraulics.solver.snapshot import CONSTANT_POWER, POWER_CURVE
from loopwright.hydraulics.solver.topology import places
from loopwright.search.model.model import Model, build_model
from loopwright.search.model.records import Load, Signal, Stairs
from loopwright.search.refine import staircase
from loopwright.search.refine.fixed_flows import fixed_flows
from loopwright.search.refine.staircase import Staircase

# Steps kept in a staircase: enough to be exact for a whole tree, or quick beside loops.
_STEPS_FOR_PROOF, _STEPS_BESIDE_LOOPS, _STEPS_IN_ALL = 400_000, 8_000, 25_000_000


class Feed(NamedTuple):
    """The pipe that feeds a folded node, with the options whose velocity fits."""

    ranks: Ints
    losses: Floats
    costs: Floats
    ceiling: float
    below: Staircase


class Folding(NamedTuple):
    model: Model
    exact: bool


def highest_head(load: Load) -> float:
    """A bound on every head. Only pumps and inflows lift water above its source."""
    circuit, kinds = load.circuit, load.circuit.devices.kind
    if (circuit.demand < 0).any() or ((kinds >= POWER_CURVE) & (kinds <= CONSTANT_POWER)).any():
        return math.inf
    return float(circuit.head[: circuit.topology.sources].max()) + 1e-6


def _stairs(nodes: Ints, staircases: list[Staircase]) -> Stairs:
    buckets, per_metre, first = [], [], np.cumsum([0] + [len(stairs.head) for stairs in staircases])
    for stairs, offset in zip(staircases, first, strict=False):
        count, span = 2 * len(stairs.head), max(np.ptp(stairs.head), 1e-6)
        starts = stairs.head[0] + np.arange(count) * (span / count)
        buckets.append(offset + np.searchsorted(stairs.head, starts - 1e-9, "right").clip(1) - 1)
        per_metre.append(count / span)
    # A gap that a maximum pressure leaves between two steps is priced out of reach.
    costs = [np.minimum(s.cost, 100 * s.cost[np.isfinite(s.cost)].max() + 1) for s in staircases]
    return Stairs(
        count=len(nodes),
        node=nodes,
        first=as_ints(first),
        head=np.concatenate([floats(0), *(stairs.head for stairs in staircases)]),
        cost=np.concatenate([floats(0), *costs]),
        first_bucket=as_ints(np.cumsum([0] + [len(bucket) for bucket in buckets])),
        bucket=as_ints(np.concatenate([floats(0), *buckets])),
        buckets_per_m=np.array(per_metre),
    )


def _unfold(whole: Model, feeds: dict[int, Feed], kept: Ints, design: Ints, heads: Floats) -> None:
    topology, head = whole.topology, floats(whole.topology.nodes)
    head[kept] = heads
    for node in sorted(feeds):
        feed = feeds[node]
        below = np.minimum(head[topology.parent[node]] - feed.losses, feed.ceiling)
        totals = feed.costs + feed.below.at(below + 1e-10)
        best = int(np.argmin(totals if np.isfinite(totals).any() else feed.losses))
        head[node] = below[best]
        if (pipe := topology.link_origin[topology.feeder[node]]) < len(design):
            design[pipe] = feed.ranks[best]


def fold_branches(whole: Model, give_up: Callable[[], bool]) -> Folding:
    """Needs a single load. A branch stays as it is if it holds a grouped pipe, or cannot be made to work."""
    topology, options, loading = whole.topology, whole.options, whole.loadings[0]
    load, parent = whole.new_trial(0, Signal()).loads[0], topology.parent.tolist()
    top = floats(topology.nodes, highest_head(load))
    top[: topology.sources] = load.circuit.head[: topology.sources] + 1e-6
    fed, fixed = {}, fixed_flows(options, load)
    for node in range(topology.sources, topology.nodes):
        if (
            (link := topology.feeder[node]) >= topology.looped
            and options.peer[link] == link
            and not give_up()
        ):
            ranks, losses, ceiling = fixed.fitting(link)
            if len(ranks):
                fed[node], top[node] = (ranks, losses, ceiling), top[parent[node]] - losses.min()

    most = _STEPS_BESIDE_LOOPS if topology.looped else _STEPS_FOR_PROOF
    room, exact, degree = _STEPS_IN_ALL, True, np.diff(options.node_first)
    demand, feeds = load.circuit.demand.copy(), {}
    hanging: dict[int, Staircase] = {}
    for node in sorted(fed, reverse=True):
        if degree[node] > 1 or give_up():
            continue
        (ranks, losses, ceiling), above = fed[node], parent[node]
        below = staircase.band(load.min_head[node], load.max_head[node], top[node])
        below = staircase.total(below, hanging[node]) if node in hanging else below
        costs = options.cost[options.first[topology.feeder[node]] + ranks]
        stairs = staircase.through_pipe(staircase.capped(below, ceiling), losses, costs, top[above])
        stairs = staircase.total(stairs, hanging[above]) if above in hanging else stairs
        if not np.isfinite(stairs.cost).any():
            continue
        if len(stairs.head) > (steps := max(min(most, room // 20), 200)):
            stairs, exact = staircase.thinned(stairs, steps // 2), False
            if not np.isfinite(stairs.cost).any():
                continue
        room -= len(below.head)
        feeds[node], hanging[above] = Feed(ranks, losses, costs, ceiling, below), stairs
        hanging.pop(node, None)
        degree[above] -= 1
        demand[above] += demand[node]

    snapshot = replace(loading.snapshot, demand=loading.snapshot.demand.copy())
    snapshot.demand[topology.node_origin] = demand
    min_head, max_head = loading.min_head.copy(), loading.max_head.copy()
    for node, stairs in hanging.items():
        origin = topology.node_origin[node]
        min_head[origin] = max(min_head[origin], stairs.head[0])
        if stairs.cost[-1] == math.inf:
            max_head[origin] = min(max_head[origin], stairs.head[-1] - 1e-9)
            hanging[node] = Staircase(stairs.head[:-1], stairs.cost[:-1])
    links = np.sort(np.delete(topology.link_origin, topology.feeder[as_ints(list(feeds))])).tolist()
    core = build_model(
        whole.problem, links, [loading._replace(snapshot=snapshot, min_head=min_head, max_head=max_head)]
    )
    size = len(snapshot.demand)
    roots = places(core.topology.node_origin, size)[topology.node_origin[as_ints(list(hanging))]]
    unfold = partial(_unfold, whole, feeds, places(topology.node_origin, size)[core.topology.node_origin])
    return Folding(replace(core, stairs=_stairs(roots, list(hanging.values())), unfold=unfold), exact)
