"""Where a design misses its limits, so that annealing can aim there and skip hopeless moves."""

from loopwright.hydraulics.solver.compiling import inner
from loopwright.hydraulics.solver.record import Ints, Record, ints
from loopwright.search.model.chance import below, uniform
from loopwright.search.model.judging import is_open, stair_cost
from loopwright.search.model.records import LOW_HEAD, TOO_FAST, TOO_SLOW, Load, Trial

_MOST = 64
_SLOPE_OVER_M = 0.5


class Suspects(Record):
    count: int = 0
    seen: int = 0
    link: Ints
    way: Ints  # up or down
    low_nodes: int = 0
    branch_slope: float = 0.0  # what a metre more head would save in the folded branches


def new_suspects() -> Suspects:
    return Suspects(link=ints(_MOST), way=ints(_MOST))


@inner
def _note(trial: Trial, suspects: Suspects, link: int, way: int) -> None:
    """Keeps a fair sample of all that it is given."""
    suspects.seen += 1
    place = suspects.count if suspects.count < _MOST else below(trial, suspects.seen)
    if place < _MOST:
        suspects.link[place], suspects.way[place] = link, way
        suspects.count = max(suspects.count, place + 1)


@inner
def _note_upstream(trial: Trial, suspects: Suspects, load: Load, node: int) -> None:
    """Follows the water back from a low junction, noting the pipes that lose most head."""
    topology, options, circuit = trial.topology, trial.options, load.circuit
    for _ in range(topology.nodes):
        chosen, most = -1, 0.0
        for index in range(options.node_first[node], options.node_first[node + 1]):
            link = options.node_link[index]
            inflow = circuit.flow[link] * (1.0 if topology.end[link] == node else -1.0) * uniform(trial)
            if inflow > most:
                chosen, most = link, inflow
        if chosen < 0 or node < topology.sources:
            return
        if abs(circuit.loss[chosen]) > 0.5 * uniform(trial):
            _note(trial, suspects, chosen, 1)
        node = topology.start[chosen] + topology.end[chosen] - node


@inner
def survey(trial: Trial, suspects: Suspects) -> None:
    """For the design that has just been solved in every load."""
    topology, stairs = trial.topology, trial.stairs
    suspects.count, suspects.seen, suspects.low_nodes = 0, 0, 0
    for index in range(trial.load_count):
        load, low, count = trial.loads[index], -1, 0
        for node in range(topology.nodes if trial.miss[LOW_HEAD] > 0.0 else 0):
            if load.circuit.head[node] < load.min_head[node]:
                count += 1
                low = node if below(trial, count) == 0 else low
        suspects.low_nodes += count
        if low >= 0:
            _note_upstream(trial, suspects, load, low)
        for link in range(topology.links if trial.miss[TOO_FAST] + trial.miss[TOO_SLOW] > 0.0 else 0):
            if abs(load.circuit.flow[link]) > load.max_flow[link]:
                _note(trial, suspects, link, 1)
            elif abs(load.circuit.flow[link]) < load.min_flow[link] and is_open(load, link):
                _note(trial, suspects, link, -1)
    higher = 0.0
    for stair in range(stairs.count):
        higher += stair_cost(stairs, stair, trial.loads[0].circuit.head[stairs.node[stair]] + _SLOPE_OVER_M)
    suspects.branch_slope = max(trial.branch_cost - higher, 0.0) / _SLOPE_OVER_M
