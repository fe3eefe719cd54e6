"""Proof that several pipes together, even at their widest, cannot carry the demand behind them."""

import math
from collections.abc import Sequence

import numpy as np

from loopwright.criteria import remedies
from loopwright.criteria.limits import TOLERANCE
from loopwright.criteria.proofs.options import Options
from loopwright.criteria.proofs.state import State
from loopwright.criteria.reasons import Reason
from loopwright.criteria.remedies import Reach
from loopwright.criteria.tables import Floats
from loopwright.criteria.topology import Flags
from loopwright.criteria.wording import in_case, named

_WHOLE = 100_000_000  # the total demand, in the integers that the maximum-flow routine takes
# Water does not share itself among pipes just as their limits would like.
_UNEVEN = 1.25


def bottleneck(options: Options, states: Sequence[State]) -> list[Reason]:
    for state in states:
        high = options.limits(state.case).high
        capacity = np.full(len(state.may_open), np.inf)
        capacity[: len(options.names)] = options.greatest(options.area_m2 * (high + TOLERANCE), options.built)
        wanted = np.maximum(state.demands_m3_s, 0).sum()
        if wanted <= capacity[state.may_open].min(initial=np.inf) or _fits_nearest(state, capacity):
            continue
        behind = _behind_narrowest_cut(state, capacity, wanted)
        topology = state.layout.topology
        inward = np.where(state.layout.one_way, behind[topology.end], True)
        cut = np.flatnonzero(state.may_open & inward & (behind[topology.start] != behind[topology.end]))
        inside = behind[: topology.junctions]
        demand, carried = state.demands_m3_s[inside].sum(), capacity[cut].sum()
        # Checked afresh, so that the proof does not rest on rounded capacities.
        if len(cut) and demand > carried * 1.001 + 1e-5 and not state.sucks[inside].any():
            return [_reason(options, state, cut.tolist(), high, demand, carried)]
    return []


def _fits_nearest(state: State, capacity: Floats) -> bool:
    """Whether each junction could simply draw from its nearest source, as it usually can."""
    topology = state.layout.topology
    onward: list[list[tuple[int, float]]] = [[] for _ in topology.index]
    columns = topology.start, topology.end, capacity, state.layout.one_way
    for start, end, limit, one_way in zip(*(c[state.may_open].tolist() for c in columns), strict=True):
        onward[start].append((end, limit))
        if not one_way:
            onward[end].append((start, limit))
    queue = list(range(topology.junctions, len(onward)))
    feeds = dict.fromkeys(queue, (-1, math.inf))
    for node in queue:
        for other, limit in onward[node]:
            if other not in feeds:
                feeds[other] = node, limit
                queue.append(other)
    loads = np.maximum(state.demands_m3_s, 0).tolist() + [0.0] * (len(onward) - topology.junctions + 1)
    for node in reversed(queue):
        feeder, limit = feeds[node]
        if loads[node] > limit:
            return False
        loads[feeder] += loads[node]
    return True


def _behind_narrowest_cut(state: State, capacity: Floats, wanted: float) -> Flags:
    from scipy.sparse import csr_array  # slow to import, and seldom needed
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    topology, demands = state.layout.topology, state.demands_m3_s
    source, sink = topology.junctions, topology.junctions + 1
    start, end = np.minimum(topology.start, source), np.minimum(topology.end, source)
    forward = state.may_open & (start != end)
    backward = forward & ~state.layout.one_way
    junctions = np.arange(source)
    tails = np.concatenate([start[forward], end[backward], np.full(source, source), junctions])
    heads = np.concatenate([end[forward], start[backward], junctions, np.full(source, sink)])
    inflows = np.where(state.sucks, np.inf, np.maximum(-demands, 0))
    limits = np.concatenate([capacity[forward], capacity[backward], inflows, np.maximum(demands, 0)])
    graph = csr_array((np.minimum(limits / wanted, 2), (tails, heads)), shape=(sink + 1, sink + 1))
    graph.data = np.ceil(np.minimum(graph.data, 2) * _WHOLE).astype(np.int32)
    graph.eliminate_zeros()
    spare = graph - maximum_flow(graph, source, sink).flow
    spare.eliminate_zeros()
    behind = np.ones(len(topology.index) + 2, dtype=np.bool_)
    behind[breadth_first_order(spare, source, return_predecessors=False)] = False
    behind[source:] = False
    return behind


def _reason(
    options: Options, state: State, cut: list[int], high: Floats, demand: float, carried: float
) -> Reason:
    criteria, excess = options.criteria, demand / carried
    widest = {options.names[i]: int(options.last[i]) for i in cut}
    bores = {name: float(options.diameter_mm[m]) * math.sqrt(excess * _UNEVEN) for name, m in widest.items()}
    reaches = [Reach(name, float(high[m]) * excess * _UNEVEN, state.number) for name, m in widest.items()]
    message = (
        f"{named('Pipe', list(widest))} must deliver {demand * 1000:,.1f} L/s"
        f"{in_case(criteria, state.case.name)}, but even at the widest allowed sizes the maximum velocity "
        f"lets through only {carried * 1000:,.1f} L/s. "
        f"The bores need to be at least {math.ceil(100 * (math.sqrt(excess) - 1))}% wider."
    )
    return Reason(
        kind="max_velocity",
        message=message,
        pipes=list(widest),
        case=state.case.name,
        proven=True,
        remedies=remedies.wider_pipes(criteria, bores)
        + remedies.relax_pipes(criteria, "max_velocity", reaches),
    )
