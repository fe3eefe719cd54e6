"""A spanning forest with frozen flows, and each subtree's least cost on a grid of heads."""

import math

import numpy as np

from loopwright.hydraulics.solver.record import Floats, Ints, Record, Singles, floats, ints
from loopwright.hydraulics.solver.snapshot import SHUT
from loopwright.search.model.records import Load, Trial

CELLS = 512
# Room after each table, so that a vector loop may run past its end.
STRIDE = CELLS + 32


class Forest(Record):
    """Node n's table gives the cost of its subtree and feeder, against its parent's head.

    Cell i stands for `low + i * spacing`. Each node has two tables, so that a move can be undone.
    """

    trial: Trial
    load: Load
    spacing: float
    top: float
    bottom: float
    shortfall_cost: float  # for each metre of head
    excess_cost: float  # for a flow twice its limit
    parent: Ints
    feeder: Ints
    usable: Ints  # by link: it may feed a node
    device: Ints
    stair: Ints
    head_margin: Floats  # by node: added to its least head, to make up for what the forest leaves out
    flow_margin: Floats  # by link: the share by which its band is narrowed
    chord_flow: Floats
    chord_option: Ints  # by link: what it takes as a chord
    chords: Ints
    chord_count: int
    slot: Ints  # by node: which of its two tables is current
    table: Singles
    low: Floats  # by table
    cells: Ints
    through: Floats  # by table: the flow from the parent
    below: Singles  # one node's costs against its own head
    below_low: float = 0.0
    below_cells: int = 0
    losses: Floats  # of the options in `fitting`
    prices: Floats
    fitting: Ints
    order: Ints
    mark: Ints
    stamp: int = 0
    head: Floats
    best_feeder: Ints
    best_cost: float = math.inf
    cost: float = 0.0


def new_forest(trial: Trial, unit: float) -> Forest:
    """For the load that draws most water. The trial must have been solved."""
    topology, options = trial.topology, trial.options
    load = max(trial.loads, key=lambda each: float(each.circuit.demand.sum()))
    nodes, links, circuit = topology.nodes, topology.links, load.circuit
    device, stair = ints(links, -1), ints(nodes, -1)
    device[circuit.devices.link] = np.arange(circuit.devices.count)
    stair[trial.stairs.node] = np.arange(trial.stairs.count)
    source_top = float(circuit.head[: topology.sources].max())
    spare = (circuit.head - load.min_head)[np.isfinite(load.min_head)]
    window = float(np.clip(np.quantile(spare, 0.9) if len(spare) else 100.0, 5.0, 300.0))
    widest = int((options.last - options.first).max()) + 1
    owner = np.repeat(np.arange(links), options.last - options.first + 1)
    cheapest = np.lexsort((options.cost, owner))[options.first].astype(np.int32)
    return Forest(
        trial=trial,
        load=load,
        spacing=window / CELLS,
        top=max(source_top, float(circuit.head.max())) + (100.0 if circuit.devices.count else 0.0),
        bottom=float(circuit.head.min()) - 2 * window,
        shortfall_cost=20 * unit,
        excess_cost=20 * unit,
        parent=ints(nodes, -1),
        feeder=ints(nodes, -1),
        usable=(
            (circuit.status != SHUT) & ((options.closed[options.last] == 0) | (circuit.status > SHUT))
        ).astype(np.int32),
        device=device,
        stair=stair,
        head_margin=floats(nodes),
        flow_margin=floats(links),
        chord_flow=floats(links),
        chord_option=cheapest,
        chords=ints(links),
        chord_count=0,
        slot=2 * np.arange(nodes, dtype=np.int32),
        table=np.zeros(2 * nodes * STRIDE, np.float32),
        low=floats(2 * nodes),
        cells=ints(2 * nodes, 1),
        through=floats(2 * nodes),
        below=np.zeros(STRIDE, np.float32),
        losses=floats(widest),
        prices=floats(widest),
        fitting=ints(widest),
        order=ints(nodes),
        mark=ints(nodes),
        head=floats(nodes),
        best_feeder=ints(nodes, -1),
    )
