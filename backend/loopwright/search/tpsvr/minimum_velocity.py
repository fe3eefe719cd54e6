"""Process 10.11 (figure 7): speeding up the slowest pipe, again and again, until none is too slow."""

import math

from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.search.model.judging import is_open, spent
from loopwright.search.model.laying import keep_flows, lay, restore_flows
from loopwright.search.model.records import LOW_HEAD, RESERVE, TANK_LEVEL, TOO_FAST, Load
from loopwright.search.tpsvr.possible_pipes import find_possible_pipes, take_first
from loopwright.search.tpsvr.repair import resize
from loopwright.search.tpsvr.state import State


@inner
def _speed(load: Load, link: int) -> float:
    """The velocity as a share of its minimum, so that limits may depend on diameter (equation 9)."""
    if load.min_flow[link] == 0.0 or not is_open(load, link):
        return math.inf
    return float(abs(load.circuit.flow[link]) / load.min_flow[link])


@kernel
def pipe_with_low_velocity(state: State) -> tuple[int, int]:
    """Process 10.11.1: Pwlv and the load in which it is slow, or -1."""
    pwlv, slow_load, slowest = -1, 0, 1.0
    for index in range(state.trial.load_count):
        load = state.trial.loads[index]
        for link in range(state.trial.topology.links):
            if abs(load.circuit.flow[link]) < slowest * load.min_flow[link] and is_open(load, link):
                pwlv, slow_load, slowest = link, index, _speed(load, link)
    return pwlv, slow_load


@kernel
def size_for_flow(state: State, load: Load, pwlv: int) -> int:
    """Processes 10.11.2 and 10.11.3: the largest size whose Qmin is under the flow, or -1."""
    chosen = -1
    for option in range(state.sizes.smallest[pwlv], state.trial.choice[pwlv]):
        if load.option_min_flow[option] >= abs(load.circuit.flow[pwlv]):
            break
        chosen = option
    return chosen


@kernel
def attempt(state: State, load: Load, pwlv: int, link: int, option: int) -> bool:
    """Keeps a change if Pwlv is faster for it, with no junction too low and no pipe too fast."""
    trial = state.trial
    if not state.sizes.smallest[link] <= option <= state.sizes.largest[link]:
        return False
    before, speed = trial.choice[link], _speed(load, pwlv)
    keep_flows(trial)
    if not resize(state, link, option):
        return False
    harm = trial.miss[LOW_HEAD] + trial.miss[TOO_FAST] + trial.miss[RESERVE] + trial.miss[TANK_LEVEL]
    if harm == 0.0 and _speed(load, pwlv) > speed * (1 + 1e-9):
        return True
    lay(trial, link, before)
    restore_flows(trial)
    return False


@inner
def _speed_up(state: State, load: Load, pwlv: int, last_link: int, last_way: int) -> tuple[int, int]:
    """One iteration. Returns the pipe changed and which way, or -1. The last change may not be reversed."""
    option = size_for_flow(state, load, pwlv)
    if option >= 0 and not (pwlv == last_link and last_way > 0) and attempt(state, load, pwlv, pwlv, option):
        return pwlv, -1
    find_possible_pipes(state, load, pwlv)
    remaining = True
    while remaining and not spent(state.trial):  # Process 10.11.6: PPD and PPI take turns.
        remaining = False
        for way in range(-1, 2, 2):
            link = take_first(state, way > 0)
            remaining |= link >= 0
            allowed = link >= 0 and not (link == last_link and way != last_way)
            if allowed and attempt(state, load, pwlv, link, state.trial.choice[link] + way):
                return link, way
    return -1, 0


@kernel
def regulate_minimum_velocity(state: State) -> bool:
    link, way = -1, 0
    for _ in range(state.trial.topology.links):
        pwlv, index = pipe_with_low_velocity(state)
        if pwlv < 0:
            return True
        link, way = _speed_up(state, state.trial.loads[index], pwlv, link, way)
        if link < 0:
            return False
    return pipe_with_low_velocity(state)[0] < 0
