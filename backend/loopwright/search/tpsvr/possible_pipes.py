"""Process 10.11.5: the pipes whose increase (PPI) or decrease (PPD) would speed up a slow one."""

import math

from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.hydraulics.solver.record import Floats
from loopwright.search.model.chance import uniform
from loopwright.search.model.records import Load
from loopwright.search.tpsvr.state import State

_WITH_FLOW, _AGAINST_FLOW = 1, -1
_LAST = 1e30


@inner
def _reach(state: State, load: Load, pwlv: int, origin: int, way: int, found: Floats) -> None:
    """Marks the pipes on all paths from, or to, a junction with their proximity to it.

    Reachability gives the same pipes as listing the paths, whose number is exponential.
    """
    topology, options = state.trial.topology, state.trial.options
    for node in range(topology.nodes):
        state.hops[node] = -1
    state.hops[origin], state.queue[0], done, count = 0, origin, 0, 1
    while done < count:
        node = state.queue[done]
        done += 1
        for index in range(options.node_first[node], options.node_first[node + 1]):
            link = options.node_link[index]
            outflow = load.circuit.flow[link] * (1.0 if topology.start[link] == node else -1.0)
            if link == pwlv or outflow * way <= 0.0:
                continue
            found[link] = min(found[link], state.hops[node] + 1.0)
            other = topology.start[link] + topology.end[link] - node
            if state.hops[other] < 0:
                state.hops[other] = state.hops[node] + 1
                state.queue[count] = other
                count += 1


@kernel
def find_possible_pipes(state: State, load: Load, pwlv: int) -> None:
    trial, topology = state.trial, state.trial.topology
    for link in range(topology.links):
        state.ppi[link] = state.ppd[link] = math.inf
    up, down = topology.start[pwlv], topology.end[pwlv]
    if load.circuit.flow[pwlv] < 0.0:
        up, down = down, up
    _reach(state, load, pwlv, up, _AGAINST_FLOW, state.ppi)
    _reach(state, load, pwlv, down, _WITH_FLOW, state.ppi)
    _reach(state, load, pwlv, down, _AGAINST_FLOW, state.ppd)
    _reach(state, load, pwlv, up, _WITH_FLOW, state.ppd)
    for link in range(topology.links):
        if state.ppi[link] < math.inf and state.ppd[link] < math.inf:
            state.ppi[link] = state.ppd[link] = math.inf  # The effect of changing it is uncertain.
        elif state.ppd[link] < math.inf:
            state.ppd[link] += uniform(trial)  # Nearest first; ties at random.
        elif state.ppi[link] < math.inf:
            distance = state.paths.distance[state.paths.upstream[link]]  # Narrowest, then nearest a source.
            state.ppi[link] = trial.options.bore[trial.choice[link]] + 1e-3 * distance / (distance + 1e3)
    # The paper's example tries the other pipes before Pwlv itself.
    option = trial.choice[pwlv]
    if (
        option > state.sizes.smallest[pwlv]
        and abs(load.circuit.flow[pwlv]) > load.option_min_flow[option - 1]
    ):
        state.ppd[pwlv] = _LAST
    else:
        state.ppi[pwlv] = _LAST


@kernel
def take_first(state: State, increase: bool) -> int:
    """Removes and returns the first pipe of PPI or PPD; -1 when the set is empty."""
    members = state.ppi if increase else state.ppd
    first, key = -1, math.inf
    for link in range(state.trial.topology.links):
        if members[link] < key:
            first, key = link, members[link]
    if first >= 0:
        members[first] = math.inf
    return first
