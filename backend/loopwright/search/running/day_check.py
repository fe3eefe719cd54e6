"""Runs EPANET's simulation of the whole day on a candidate, and measures what it misses."""

from typing import NamedTuple

import numpy as np

from loopwright.hydraulics.epanet import Session, Simulation
from loopwright.hydraulics.solver.record import Floats, Ints, floats
from loopwright.hydraulics.verification.day import WHOLE_DAY
from loopwright.search.model.judging import NOT_CONVERGED
from loopwright.search.model.model import Model
from loopwright.search.model.problem import Problem, make_loading
from loopwright.search.model.records import HIGH_HEAD, KINDS, LOW_HEAD, TANK_LEVEL, TOO_FAST, Trial


class DayMisses(NamedTuple):
    """`by_step` is the worst miss at each step, of any kind."""

    by_kind: Floats
    by_step: Floats
    by_tank: Floats


class DayLimits:
    def __init__(self, problem: Problem, tank_floors_m: dict[str, float]) -> None:
        self.problem, self.loading = problem, make_loading(problem, WHOLE_DAY)
        self.floors_m = np.array([tank_floors_m[tank] for tank in problem.network.tanks])

    def misses(self, design: Ints, simulation: Simulation) -> DayMisses:
        by_kind, nodes = floats(KINDS), simulation.heads_m.shape[1]
        if not simulation.converged:
            by_kind[LOW_HEAD] = NOT_CONVERGED
            return DayMisses(by_kind, floats(len(simulation.times_s)), floats(len(self.floors_m)))
        low = (self.loading.min_head[:nodes] - simulation.heads_m).clip(0)
        high = (simulation.heads_m - self.loading.max_head[:nodes]).clip(0)
        most = self.loading.max_flow[self.problem.first[:-1] + design]
        fast = (np.abs(simulation.flows_m3_s[:, : len(design)]) / most - 1).clip(0)
        by_tank = (self.floors_m - simulation.tank_levels_m[-1]).clip(0)
        by_kind[[LOW_HEAD, HIGH_HEAD, TOO_FAST]] = [miss.max(axis=0).sum() for miss in (low, high, fast)]
        by_kind[TANK_LEVEL] = by_tank.sum()
        return DayMisses(by_kind, low.max(axis=1) + high.max(axis=1) + 10 * fast.max(axis=1), by_tank)

    def add_to(self, trial: Trial, model: Model, session: Session) -> bool:
        design = model.design_of(trial.choice)
        by_kind = self.misses(design, session.simulate(*self.problem.pipe_arrays(design))).by_kind
        trial.miss[:] += by_kind
        trial.penalty += float(by_kind @ trial.weight)
        return True
