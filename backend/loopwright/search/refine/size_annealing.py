"""Anneals the sizes on the true hydraulics, with penalties that adapt."""

import math

import numpy as np

from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.hydraulics.solver.record import Floats, Ints, Record, floats, ints
from loopwright.search.model.chance import below, uniform
from loopwright.search.model.judging import judge, spent, try_first
from loopwright.search.model.laying import keep_flows, lay, price_change, restore_flows
from loopwright.search.model.records import KINDS, LOW_HEAD, TOO_FAST, TOO_SLOW, Trial
from loopwright.search.refine.moves import Move, new_move, propose, propose_remedy
from loopwright.search.refine.suspects import Suspects, new_suspects, survey

# Each kind of limit should be missed this share of the time; its weight drifts until it is.
_MISSING_SHARE, _ADAPTATION = 0.7, 0.004
# The share of moves that aim at a missed limit.
_AIMED_SHARE = 0.1


class Annealer(Record):
    trial: Trial
    move: Move
    suspects: Suspects
    unit: float
    temperature: float = 0.0
    heaviest: Floats
    spoiler: Ints  # by link: the load that last ruled out a change to it
    miss: Floats  # of the present design
    branch_cost: float = 0.0


def new_annealer(trial: Trial, unit: float) -> Annealer:
    # Where not every limit can be met, pressure must win over velocity, and too fast over too slow.
    heaviest = floats(KINDS, 1e7 * unit)
    heaviest[TOO_FAST], heaviest[TOO_SLOW] = 1e5 * unit, 1e3 * unit
    trial.weight[:] = unit * np.array([1.0, 1.0, 10.0, 1.0, 10.0 * trial.options.decisions, 1.0])
    return Annealer(
        trial=trial,
        move=new_move(),
        unit=unit,
        heaviest=heaviest,
        miss=floats(KINDS),
        suspects=new_suspects(),
        spoiler=ints(trial.topology.links),
    )


@inner
def _settle(annealer: Annealer) -> None:
    keep_flows(annealer.trial)
    survey(annealer.trial, annealer.suspects)
    annealer.branch_cost = annealer.trial.branch_cost
    trial = annealer.trial
    for kind in range(KINDS):
        annealer.miss[kind] = trial.miss[kind]
    for index in range(trial.load_count):
        trial.loads[index].share = trial.loads[index].penalty / (trial.penalty + 1e-300)


@kernel
def begin_annealing(annealer: Annealer) -> None:
    if not spent(annealer.trial):
        judge(annealer.trial, math.inf)
        _settle(annealer)


@inner
def _adapt(annealer: Annealer) -> float:
    """Returns the present design's penalty under the new weights."""
    weight, penalty = annealer.trial.weight, 0.0
    for kind in range(KINDS):
        change = 1.0 + _ADAPTATION * ((annealer.miss[kind] > 0.0) - _MISSING_SHARE)
        weight[kind] = min(max(weight[kind] * change, annealer.unit * 0.02), annealer.heaviest[kind])
        penalty += weight[kind] * annealer.miss[kind]
    return penalty


@inner
def _most_to_gain(annealer: Annealer, penalty: float) -> float:
    """A wider pipe gives back at most the head that it loses now, which bounds what a move can earn."""
    trial, move, suspects = annealer.trial, annealer.move, annealer.suspects
    if trial.day_check:
        return penalty
    head = 0.0
    for index in range(move.count):
        link, loss = move.link[index], 0.0
        if trial.options.peer[link] != link:
            return penalty
        for load in range(trial.load_count if move.option[index] > move.before[index] else 0):
            loss = max(loss, abs(trial.loads[load].circuit.loss[link]))
        head += loss
    for_pressure = trial.weight[LOW_HEAD] * annealer.miss[LOW_HEAD]
    regained = min(for_pressure, head * suspects.low_nodes * trial.weight[LOW_HEAD])
    return float(penalty - for_pressure + regained + min(head * suspects.branch_slope, 3 * annealer.unit))


@inner
def _try_move(annealer: Annealer, penalty: float, room: float) -> None:
    trial, move, widens = annealer.trial, annealer.move, False
    for index in range(move.count):
        lay(trial, move.link[index], move.option[index])
        widens |= move.option[index] > move.before[index]
    try_first(trial, annealer.spoiler[move.link[0]])
    # A move that only narrows pipes seldom eases another load, so it can be ruled out sooner.
    trial.standing_penalty = 0.0 if widens or trial.day_check else penalty
    accepted = judge(trial, annealer.branch_cost + penalty + room)
    trial.standing_penalty = 0.0
    if accepted:
        _settle(annealer)
        return
    annealer.spoiler[move.link[0]] = trial.load_order[0]
    for index in range(move.count):
        lay(trial, move.link[index], move.before[index])
    restore_flows(trial)


@kernel
def anneal_sizes(annealer: Annealer, evaluations: int) -> None:
    trial, move, suspects = annealer.trial, annealer.move, annealer.suspects
    end, penalty = trial.evaluations + evaluations, _adapt(annealer)
    for _ in range(200 * evaluations):
        if trial.evaluations >= end or spent(trial):
            return
        if suspects.count and uniform(trial) < _AIMED_SHARE:
            suspect = below(trial, suspects.count)
            if not propose_remedy(trial, move, suspects.link[suspect], suspects.way[suspect]):
                continue
        elif not propose(trial, move):
            continue
        room = -annealer.temperature * math.log(uniform(trial))
        for index in range(move.count):
            room -= price_change(trial, move.link[index], move.option[index])
        # Now and then a hopeless move is tried all the same, so that a budget of evaluations gets spent.
        if room + _most_to_gain(annealer, penalty) < 0.0 and uniform(trial) > 0.01:
            continue
        _try_move(annealer, penalty, room)
        penalty = _adapt(annealer)
