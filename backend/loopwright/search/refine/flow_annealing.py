"""Anneals over where the water divides in each loop, sizing the forest exactly at every step."""

import heapq
import math

import numpy as np

from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.hydraulics.solver.record import Floats
from loopwright.search.model.chance import below, uniform
from loopwright.search.refine.forest import Forest
from loopwright.search.refine.forest_sizing import forest_cost, size_node

# The chance that the divide moves one pipe further from the chord.
_FURTHER = 0.5


def plant(forest: Forest, flow: Floats) -> None:
    """Takes the spanning forest that carries most of these flows, each the way that it runs."""
    topology, options = forest.trial.topology, forest.trial.options
    start, end, usable = topology.start.tolist(), topology.end.tolist(), forest.usable.tolist()
    reached, flows = np.zeros(topology.nodes, bool), flow.tolist()
    heap = [(-math.inf, node, -1) for node in range(topology.sources)]
    while heap:
        _, node, link = heapq.heappop(heap)
        if reached[node]:
            continue
        reached[node], forest.feeder[node] = True, link
        for onward in options.node_link[options.node_first[node] : options.node_first[node + 1]].tolist():
            outflow = flows[onward] if start[onward] == node else -flows[onward]
            heapq.heappush(
                heap, (-outflow if usable[onward] else math.inf, start[onward] + end[onward] - node, onward)
            )
    forest.chord_flow[:] = 0.0
    forest.best_cost = math.inf


@inner
def _regraft(forest: Forest, tip: int, cut: int, parent: int, feeder: int) -> None:
    """Cuts the feeder of `cut`, and hangs its subtree by `tip` from another parent."""
    node = tip
    while True:
        above, link = forest.parent[node], forest.feeder[node]
        forest.parent[node], forest.feeder[node] = parent, feeder
        if node == cut:
            return
        parent, feeder, node = node, link, above


@inner
def _resize_upward(forest: Forest, node: int, until: int, count: int) -> int:
    while node != until and node >= forest.trial.topology.sources:
        size_node(forest, node)
        forest.order[count] = node
        count += 1
        node = forest.parent[node]
    return count


@inner
def _move_divide(forest: Forest, temperature: float) -> None:
    """Opens a chord, and in its place leaves another pipe of its loop without flow."""
    trial, topology = forest.trial, forest.trial.topology
    index = below(trial, forest.chord_count)
    chord = forest.chords[index]
    tip, anchor = topology.start[chord], topology.end[chord]
    if uniform(trial) < 0.5:
        tip, anchor = anchor, tip
    forest.stamp += 1
    node = anchor
    while node >= topology.sources:
        forest.mark[node], node = forest.stamp, forest.parent[node]
    if not forest.usable[chord] or tip < topology.sources or forest.mark[tip] == forest.stamp:
        return
    cut, join = tip, forest.parent[tip]
    while join >= topology.sources and forest.mark[join] != forest.stamp and uniform(trial) < _FURTHER:
        cut, join = join, forest.parent[join]
    old_parent, old_feeder = join, forest.feeder[cut]
    while join >= topology.sources and forest.mark[join] != forest.stamp:
        join = forest.parent[join]

    _regraft(forest, tip, cut, anchor, chord)
    forest.chords[index] = old_feeder
    count = _resize_upward(forest, cut, -1, _resize_upward(forest, old_parent, join, 0))
    cost = forest_cost(forest)
    if cost <= forest.cost - temperature * math.log(uniform(trial)):
        forest.cost = cost
        return
    _regraft(forest, cut, tip, old_parent, old_feeder)
    forest.chords[index] = chord
    for position in range(count):
        forest.slot[forest.order[position]] ^= 1


@kernel
def anneal_flows(forest: Forest, steps: int, temperature: float) -> None:
    for _ in range(steps):
        if forest.cost < forest.best_cost:
            forest.best_cost = forest.cost
            for node in range(forest.trial.topology.nodes):
                forest.best_feeder[node] = forest.feeder[node]
        if forest.trial.signal.stop or forest.chord_count == 0:
            return
        _move_divide(forest, temperature)
