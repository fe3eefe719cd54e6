"""Processes 10.3 to 10.10: enlarging pipes until no pipe is too fast and no junction too low."""

import math

from loopwright.hydraulics.solver.compiling import inner
from loopwright.search.model.chance import below, uniform
from loopwright.search.model.judging import NOT_CONVERGED, judge, spent
from loopwright.search.model.laying import lay
from loopwright.search.model.records import HIGH_HEAD, LOW_HEAD, RESERVE, TANK_LEVEL, TOO_FAST, TOO_SLOW
from loopwright.search.tpsvr.state import State


@inner
def resize(state: State, link: int, option: int) -> bool:
    """Changes one diameter and solves the network. False when the run is over."""
    if spent(state.trial):
        return False
    lay(state.trial, link, option)
    if state.trial.load_count == 1:
        judge(state.trial, math.inf)
        return True
    # Solving stops at the first load with a low junction or a fast pipe, which moves to the front.
    weight = state.trial.weight
    weight[HIGH_HEAD] = weight[TOO_SLOW] = 0.0
    judge(state.trial, 0.0)
    weight[HIGH_HEAD] = weight[TOO_SLOW] = 1.0
    state.trial.penalty += state.trial.miss[HIGH_HEAD] + state.trial.miss[TOO_SLOW]
    return True


@inner
def _can_grow(state: State, link: int) -> bool:
    return bool(state.trial.choice[link] < state.sizes.largest[link])


@inner
def relieve_fast_pipes(state: State) -> bool:
    """Processes 10.3 and 10.10: enlarge a random member of PH until it is empty."""
    trial = state.trial
    while trial.miss[TOO_FAST] > 0.0:
        count = 0
        for index in range(trial.load_count):
            load = trial.loads[trial.load_order[index]]
            for link in range(trial.topology.links):
                if abs(load.circuit.flow[link]) > load.max_flow[link] and _can_grow(state, link):
                    state.listed[count] = link
                    count += 1
            if count:
                break
        if count == 0:
            return False
        link = state.listed[below(trial, count)]
        if not resize(state, link, trial.choice[link] + 1):
            return False
    return True


@inner
def _pipe_to_enlarge(state: State, link: int) -> int:
    """On the path that ends with `link`: the last pipe narrower than the one before it, else the first."""
    trial, first = state.trial, -1
    while link >= 0:
        before = state.paths.feeder[state.paths.upstream[link]]
        if _can_grow(state, link):
            if (
                before >= 0
                and trial.options.bore[trial.choice[link]] < trial.options.bore[trial.choice[before]]
            ):
                return link
            first = link
        link = before
    return first


@inner
def _pipe_for_low_junction(state: State) -> int:
    """Steps 1.5.1 to 1.5.3: a random member of Jvw, a random path to it, and a pipe on that path."""
    trial, paths, count = state.trial, state.paths, 0
    for index in range(trial.load_count):
        load = trial.loads[trial.load_order[index]]
        for node in range(trial.topology.sources, trial.topology.nodes):
            if load.circuit.head[node] < load.min_head[node]:
                state.listed[count] = node
                count += 1
        if count:
            break
    if count == 0:
        return -1
    node = state.listed[below(trial, count)]
    first, ways = paths.first_ending[node], paths.first_ending[node + 1] - paths.first_ending[node]
    drawn = below(trial, ways)
    for turn in range(ways):
        link = _pipe_to_enlarge(state, paths.ending[first + (drawn + turn) % ways])
        if link >= 0:
            return link
    return -1


@inner
def raise_low_heads(state: State) -> bool:
    """Processes 10.4 to 10.10."""
    trial = state.trial
    while trial.miss[LOW_HEAD] > 0.0:
        link = _pipe_for_low_junction(state) if trial.miss[LOW_HEAD] < NOT_CONVERGED else -1
        if link < 0 or not resize(state, link, trial.choice[link] + 1) or not relieve_fast_pipes(state):
            return False
    return True


@inner
def raise_reserve(state: State) -> bool:
    """Not in the paper: for resilience and for filling tanks, enlarge pipes that waste much power."""
    trial = state.trial
    while trial.miss[RESERVE] + trial.miss[TANK_LEVEL] > 0.0:
        circuit, chosen, most = trial.loads[trial.load_order[0]].circuit, -1, 0.0
        for link in range(trial.topology.links):
            waste = circuit.flow[link] * circuit.loss[link] * uniform(trial)
            if waste > most and _can_grow(state, link):
                chosen, most = link, waste
        if chosen < 0 or not resize(state, chosen, trial.choice[chosen] + 1):
            return False
    return True


@inner
def mend(state: State) -> bool:
    """Steps 1.3 to 1.5. One pass does for the paper's problem; with several loads, each may need its own."""
    miss = state.trial.miss
    while miss[TOO_FAST] + miss[LOW_HEAD] + miss[RESERVE] + miss[TANK_LEVEL] > 0.0:
        if not (relieve_fast_pipes(state) and raise_low_heads(state) and raise_reserve(state)):
            return False
    return True
