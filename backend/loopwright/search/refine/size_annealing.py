"""Anneals the sizes on the true hydraulics, with penalties that adapt."""

import math

import numpy as np

from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.hydraulics.solver.record import Floats, Record, floats
from loopwright.search.model.chance import uniform
from loopwright.search.model.judging import judge, spent
from loopwright.search.model.laying import keep_flows, lay, price_change, restore_flows
from loopwright.search.model.records import KINDS, TOO_FAST, TOO_SLOW, Trial
from loopwright.search.refine.moves import Move, new_move, propose


class Annealer(Record):
    trial: Trial
    move: Move
    unit: float
    temperature: float = 0.0
    missing_share: float = 0.6  # of the time that each kind of limit should be missed
    rate: float = 0.002
    heaviest: Floats
    miss: Floats  # of the present design
    branch_cost: float = 0.0
    accepted: int = 0
    slack: float  # what the folded branches might save, to pay for a dearer move


def new_annealer(trial: Trial, unit: float) -> Annealer:
    # Where not every limit can be met, pressure must win over velocity, and too fast over too slow.
    heaviest = floats(KINDS, 1e7 * unit)
    heaviest[TOO_FAST], heaviest[TOO_SLOW] = 1e5 * unit, 1e3 * unit
    trial.weight[:] = unit * np.array([1.0, 1.0, 10.0, 1.0, 10.0 * trial.options.decisions, 1.0])
    slack = unit if trial.stairs.count else 0.0
    return Annealer(
        trial=trial, move=new_move(), unit=unit, heaviest=heaviest, miss=floats(KINDS), slack=slack
    )


@inner
def _settle(annealer: Annealer) -> None:
    keep_flows(annealer.trial)
    annealer.branch_cost = annealer.trial.branch_cost
    for kind in range(KINDS):
        annealer.miss[kind] = annealer.trial.miss[kind]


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
        change = 1.0 + annealer.rate * ((annealer.miss[kind] > 0.0) - annealer.missing_share)
        weight[kind] = min(max(weight[kind] * change, annealer.unit * 0.02), annealer.heaviest[kind])
        penalty += weight[kind] * annealer.miss[kind]
    return penalty


@kernel
def anneal_sizes(annealer: Annealer, evaluations: int) -> None:
    trial, move = annealer.trial, annealer.move
    end, penalty = trial.evaluations + evaluations, _adapt(annealer)
    for _ in range(200 * evaluations):
        if trial.evaluations >= end or spent(trial):
            return
        if not propose(trial, move):
            continue
        room = penalty - annealer.temperature * math.log(uniform(trial))
        for index in range(move.count):
            room -= price_change(trial, move.link[index], move.option[index])
        if room < -annealer.slack:
            continue
        for index in range(move.count):
            lay(trial, move.link[index], move.option[index])
        if judge(trial, annealer.branch_cost + room):
            _settle(annealer)
            annealer.accepted += 1
        else:
            for index in range(move.count):
                lay(trial, move.link[index], move.before[index])
            restore_flows(trial)
        penalty = _adapt(annealer)
