"""Sizes a forest by dynamic programming over head, leaves upward."""

import math

import numpy as np

from loopwright.hydraulics.solver.compiling import inlined, inner, kernel
from loopwright.hydraulics.solver.devices import curve_loss
from loopwright.hydraulics.solver.friction import HAZEN_WILLIAMS, NO_FLOW, friction
from loopwright.hydraulics.solver.snapshot import CONSTANT_POWER, FCV, POWER_CURVE, PRV
from loopwright.search.model.judging import stair_cost
from loopwright.search.model.laying import lay
from loopwright.search.refine.forest import CELLS, STRIDE, Forest


@inlined
def _mix(forest: Forest, cell: int, share: float) -> float:
    return float(forest.table[cell] + share * (forest.table[cell + 1] - forest.table[cell]))


@inner
def value_at(forest: Forest, node: int, head: float) -> float:
    """The cost of a node's subtree and feeder, given its parent's head."""
    slot = forest.slot[node]
    place = (head - forest.low[slot]) / forest.spacing
    if place < 0.0:
        return float(forest.table[slot * STRIDE] - place * forest.spacing * forest.shortfall_cost)
    place = min(place, forest.cells[slot] - 1.0)
    return _mix(forest, slot * STRIDE + int(place), place - int(place))


@inner
def _add_child(forest: Forest, slot: int, low: float, cells: int) -> None:
    place = min((low - forest.low[slot]) / forest.spacing, forest.cells[slot] - 1.0)
    first, share = slot * STRIDE + int(place), np.float32(place - int(place))
    within, rest = min(cells, forest.cells[slot] - int(place)), np.float32(1.0) - share
    for cell in range(within):
        forest.below[cell] += rest * forest.table[first + cell] + share * forest.table[first + cell + 1]
    last = forest.table[slot * STRIDE + forest.cells[slot] - 1]
    for cell in range(cells - within):
        forest.below[within + cell] += last


@inner
def _gather(forest: Forest, node: int) -> float:
    """Fills `below` with the cost of all that hangs from a node. Returns the flow that it draws."""
    trial, load, spacing = forest.trial, forest.load, forest.spacing
    topology, options = trial.topology, trial.options
    low, flow = max(load.min_head[node] + forest.head_margin[node], forest.bottom), load.circuit.demand[node]
    for index in range(options.node_first[node], options.node_first[node + 1]):
        link = options.node_link[index]
        other = topology.start[link] + topology.end[link] - node
        if forest.feeder[other] == link:
            low = max(low, forest.low[forest.slot[other]])
            flow += forest.through[forest.slot[other]]
        elif forest.feeder[node] != link:
            flow += forest.chord_flow[link] if topology.start[link] == node else -forest.chord_flow[link]
    cells = int(min(max((forest.top - low) / spacing, 0.0) + 2.0, CELLS))
    for cell in range(cells):
        forest.below[cell] = 0.0
    if forest.stair[node] >= 0:
        stairs, stair = trial.stairs, forest.stair[node]
        varying = int(min(max((stairs.head[stairs.first[stair + 1] - 1] - low) / spacing, 0.0) + 2.0, cells))
        for cell in range(varying):
            forest.below[cell] = stair_cost(stairs, stair, low + cell * spacing)
        last = forest.below[varying - 1]
        for cell in range(cells - varying):
            forest.below[varying + cell] = last
    if load.max_head[node] < low + cells * spacing:
        over = np.float32((low - load.max_head[node]) * forest.shortfall_cost)
        rise = np.float32(spacing * forest.shortfall_cost)
        for cell in range(cells):
            extra = over + rise * np.float32(cell)
            forest.below[cell] += extra if extra > 0 else np.float32(0.0)
    for index in range(options.node_first[node], options.node_first[node + 1]):
        link = options.node_link[index]
        other = topology.start[link] + topology.end[link] - node
        if forest.feeder[other] == link:
            _add_child(forest, forest.slot[other], low, cells)
    forest.below[cells] = forest.below[cells - 1]
    forest.below_low, forest.below_cells = low, cells
    return float(flow)


@inner
def _list_options(forest: Forest, node: int, flow: float) -> int:
    """The feeder's options whose velocity fits best, with their losses and prices. Returns how many."""
    options, load, link = forest.trial.options, forest.load, forest.feeder[node]
    circuit, size, count, least_miss = load.circuit, abs(flow) + NO_FLOW, 0, math.inf
    narrowing = 1.0 + forest.flow_margin[link]
    per_flow = friction(circuit.formula, size, 1.0, 0.0)[0] if circuit.formula == HAZEN_WILLIAMS else size
    for option in range(options.first[link], options.last[link] + 1):
        if options.bore[option] == 0.0 and option < options.last[link]:
            continue
        miss = max(size * narrowing / load.option_max_flow[option] - 1.0, 0.0)
        if size < load.option_min_flow[option] * narrowing:
            miss += 1.0 - size / (load.option_min_flow[option] * narrowing)
        if miss > least_miss:
            continue
        if miss < least_miss:
            count, least_miss = 0, miss
        forest.fitting[count], forest.prices[count] = option, options.cost[option] + miss * forest.excess_cost
        count += 1
    for index in range(count):
        option = forest.fitting[index]
        if circuit.formula != HAZEN_WILLIAMS:
            per_flow = friction(
                circuit.formula, size, options.reynolds[option], options.relative_roughness[option]
            )[0]
        minor = (options.minor[option] + circuit.valve_loss[link]) * size
        forest.losses[index] = flow * (options.resistance[option] * per_flow + minor)
        # Wider pipes than this would save too little head to show on the grid.
        if abs(forest.losses[index]) < forest.spacing / 8 and options.cost[option] > 0.0:
            count = index + 1
            break
    device, devices = forest.device[link], circuit.devices
    if device >= 0:
        way = devices.sign[device] * (1.0 if forest.trial.topology.end[link] == node else -1.0)
        kind, own_flow = devices.kind[device], way * flow
        barred = own_flow < 0.0 if kind != FCV else own_flow > devices.setting[device]
        for index in range(count):
            if barred:
                forest.prices[index] += forest.excess_cost * 50
            elif POWER_CURVE <= kind <= CONSTANT_POWER:
                forest.losses[index] = way * max(curve_loss(devices, device, own_flow)[0], -300.0)
    return count


@inner
def _ceiling(forest: Forest, node: int) -> float:
    device, devices = forest.device[forest.feeder[node]], forest.load.circuit.devices
    if device >= 0 and devices.kind[device] == PRV and devices.held[device] == node:
        return float(devices.setting[device])
    return math.inf


@inner
def _below_at(forest: Forest, head: float) -> float:
    place = (head - forest.below_low) / forest.spacing
    if place < -1e-6:
        return float(forest.below[0] + (0.01 - place * forest.spacing) * forest.shortfall_cost * 10)
    place = min(max(place, 0.0), forest.below_cells - 1.0)
    cell = int(place)
    return float(forest.below[cell] + (place - cell) * (forest.below[cell + 1] - forest.below[cell]))


@inner
def size_node(forest: Forest, node: int) -> None:
    """Fills the node's other table from its children's, and makes it the current one."""
    flow = _gather(forest, node)
    count, ceiling = _list_options(forest, node, flow), _ceiling(forest, node)
    if ceiling < math.inf:
        held = _below_at(forest, ceiling)
        for cell in range(forest.below_cells + 1):
            if forest.below_low + cell * forest.spacing > ceiling:
                forest.below[cell] = held
    least = math.inf
    for index in range(count):
        least = min(least, forest.losses[index])
    slot = forest.slot[node] ^ 1
    first, cells = slot * STRIDE, forest.below_cells
    for cell in range(cells):
        forest.table[first + cell] = np.inf
    for index in range(count):
        shift = (forest.losses[index] - least) / forest.spacing
        if shift < cells - 1:
            skipped = math.ceil(shift)
            share, price = np.float32(skipped - shift), np.float32(forest.prices[index])
            rest, target = np.float32(1.0) - share, first + skipped
            for cell in range(cells - skipped):
                cost = price + rest * forest.below[cell] + share * forest.below[cell + 1]
                known = forest.table[target + cell]
                forest.table[target + cell] = cost if cost < known else known
    forest.table[first + cells] = forest.table[first + cells - 1]
    forest.slot[node], forest.cells[slot] = slot, cells
    forest.low[slot], forest.through[slot] = forest.below_low + least, flow


@inner
def forest_cost(forest: Forest) -> float:
    topology, options, cost = forest.trial.topology, forest.trial.options, 0.0
    for source in range(topology.sources):
        for index in range(options.node_first[source], options.node_first[source + 1]):
            link = options.node_link[index]
            other = topology.start[link] + topology.end[link] - source
            if forest.feeder[other] == link:
                cost += value_at(forest, other, forest.load.circuit.head[source])
    for index in range(forest.chord_count):
        cost += options.cost[forest.chord_option[forest.chords[index]]]
    return cost


@kernel
def size_forest(forest: Forest) -> float:
    """From `feeder` alone: finds the parents and chords, fills every table, and returns the cost."""
    topology, options = forest.trial.topology, forest.trial.options
    count, forest.chord_count = topology.sources, 0
    for position in range(topology.nodes):
        node = position if position < topology.sources else forest.order[position]
        for index in range(options.node_first[node], options.node_first[node + 1]):
            link = options.node_link[index]
            other = topology.start[link] + topology.end[link] - node
            if forest.feeder[other] == link:
                forest.parent[other], forest.order[count] = node, other
                count += 1
            elif forest.feeder[node] != link and topology.start[link] == node:
                forest.chords[forest.chord_count] = link
                forest.chord_count += 1
    for position in range(topology.nodes - 1, topology.sources - 1, -1):
        size_node(forest, forest.order[position])
    forest.cost = forest_cost(forest)
    return forest.cost


@kernel
def lay_forest(forest: Forest) -> None:
    """After `size_forest`: gives the trial the sizes that it found, and the chords theirs."""
    trial = forest.trial
    for index in range(forest.chord_count):
        link = forest.chords[index]
        lay(trial, link, forest.chord_option[link])
    for source in range(trial.topology.sources):
        forest.head[source] = forest.load.circuit.head[source]
    for position in range(trial.topology.sources, trial.topology.nodes):
        node = forest.order[position]
        best, least = 0, math.inf
        for index in range(_list_options(forest, node, _gather(forest, node))):
            head = min(forest.head[forest.parent[node]] - forest.losses[index], _ceiling(forest, node))
            cost = forest.prices[index] + _below_at(forest, head)
            if cost < least:
                best, least, forest.head[node] = index, cost, head
        lay(trial, forest.feeder[node], forest.fitting[best])
