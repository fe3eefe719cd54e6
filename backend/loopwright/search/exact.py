"""Solves a network without loops to proven optimality. Its flows do not depend on the sizes."""

import math

import numpy as np

from loopwright.hydraulics.solver.record import Ints, as_ints, floats
from loopwright.search.model.model import Model
from loopwright.search.model.records import Signal
from loopwright.search.refine.branches import Folding
from loopwright.search.refine.fixed_flows import fixed_flows


def by_staircases(folding: Folding) -> tuple[Ints, bool] | None:
    """The design, and whether it is proven, when every pipe has been folded."""
    core = folding.model
    if core.topology.links:
        return None
    heads = core.loadings[0].snapshot.fixed_head[core.topology.node_origin]
    return core.design_of(core.options.first, heads), folding.exact


def by_integer_programming(whole: Model, seconds: float) -> tuple[Ints, bool] | None:
    """For several loads or groups: one binary for each option, and one head for each node and load."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    topology, options, trial = whole.topology, whole.options, whole.new_trial(0, Signal())
    count, nodes = len(options.cost), topology.nodes
    lower, upper = floats(count + nodes * trial.load_count), floats(count + nodes * trial.load_count, 1.0)
    rows: list[tuple[list[int], list[float], float]] = []
    for link in range(topology.links):
        own = list(range(options.first[link], options.last[link] + 1))
        rows.append((own, [1.0] * len(own), 1.0))
        if shift := int(options.first[options.peer[link]] - options.first[link]):
            rows += [([option, option + shift], [1.0, -1.0], 0.0) for option in own]
    for number, load in enumerate(trial.loads):
        heads = slice(count + number * nodes, count + (number + 1) * nodes)
        fixed = fixed_flows(options, load)
        is_source = np.arange(nodes) < topology.sources
        # The solver's own tolerance must not carry a head over a limit.
        lower[heads] = np.where(is_source, load.circuit.head, load.min_head + 1e-5)
        upper[heads] = np.where(is_source, load.circuit.head, load.max_head - 1e-5)
        for node in range(topology.sources, nodes):
            ranks, losses, ceiling = fixed.fitting(topology.feeder[node])
            if ceiling < math.inf or not len(ranks):
                return None
            link = topology.feeder[node]
            own = list(range(options.first[link], options.last[link] + 1))
            upper[np.delete(own, ranks)] = 0.0
            columns = [
                heads.start + node,
                heads.start + int(topology.parent[node]),
                *(own[rank] for rank in ranks),
            ]
            rows.append((columns, [1.0, -1.0, *losses.tolist()], 0.0))
    places = (
        np.repeat(np.arange(len(rows)), [len(row[0]) for row in rows]),
        np.concatenate([row[0] for row in rows]),
    )
    matrix = coo_array((np.concatenate([row[1] for row in rows]), places), shape=(len(rows), len(lower)))
    targets = [row[2] for row in rows]
    found = milp(
        np.concatenate([options.cost, floats(len(lower) - count)]),
        integrality=np.arange(len(lower)) < count,
        bounds=Bounds(lower, upper),
        constraints=LinearConstraint(matrix, targets, targets),
        options={"time_limit": max(seconds, 0.05), "mip_rel_gap": 0.0},
    )
    if found.x is None:
        return None
    return whole.design_of(as_ints(np.flatnonzero(found.x[:count] > 0.5))), found.status == 0
