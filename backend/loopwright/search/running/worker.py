"""One thread's share of a search: its budget, its random numbers and its own EPANET."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import numpy as np

from loopwright.hydraulics.epanet import Epanet, Session
from loopwright.hydraulics.solver.record import Ints
from loopwright.search.model.judging import judge
from loopwright.search.model.model import Model
from loopwright.search.model.records import Trial
from loopwright.search.results import Stage
from loopwright.search.running.epanet_loads import Callback, epanet_solver
from loopwright.search.running.incumbent import Candidate, Elite, Standing
from loopwright.search.running.run import Run

DISAGREES = (
    "The search ran on EPANET itself, which is slower, because this network's pumps and valves can "
    "settle in more than one way."
)


def standing_of(trial: Trial) -> Standing:
    return Standing(*trial.best_standing.tolist())


class Worker:
    """With an evaluation budget, nothing that a worker does depends on the others or on the time."""

    def __init__(self, run: Run, index: int, count: int, seed: int, budget: float) -> None:
        self.run, self.index, self.count, self.budget = run, index, count, budget
        self.rng = np.random.default_rng([seed % 2**64, index])
        self.population = Elite(12) if run.repeatable else run.population
        self.stage: Stage = "preparing"
        self.pinned_stage: Stage | None = None  # shown in place of the stages that it is made of
        self.iterations = 0
        self.best: Candidate | None = None
        self.deadline_s = math.inf
        self.on_epanet, self._refuted = run.on_epanet, 0
        self._counted = 0
        self._active: Trial | None = None
        self._callbacks: dict[Trial, list[Callback]] = {}
        self._epanet: Epanet | None = None

    def close(self) -> None:
        if self._epanet is not None:
            self._epanet.close()

    @property
    def evaluations(self) -> int:
        active = self._active
        return self._counted + (active.evaluations if active else 0)

    @property
    def left_s(self) -> float:
        return min(self.run.clock.left_s, self.deadline_s - self.run.clock.seconds)

    @property
    def spent(self) -> bool:
        return self.evaluations >= self.budget or bool(self.run.signal.stop) or self.left_s <= 0

    @property
    def best_known(self) -> Candidate | None:
        """The best design that this worker may build on."""
        return self.best if self.run.repeatable else self.run.best.best

    @contextmanager
    def share(self, part: float, most_s: float = math.inf) -> Iterator[None]:
        """Leaves the worker only a part of what remains; without any limit, at most `most_s`."""
        budget, deadline_s = self.budget, self.deadline_s
        if budget < math.inf:
            self.budget = self.evaluations + math.ceil(part * (budget - self.evaluations))
        if not self.run.repeatable:
            seconds = part * self.left_s if self.left_s < math.inf else most_s
            self.deadline_s = self.run.clock.seconds + seconds
        try:
            yield
        finally:
            self.budget, self.deadline_s = budget, deadline_s

    def _open(self, steady: bool) -> Session:
        self._epanet = self._epanet or Epanet()
        problem = self.run.whole.problem
        return self._epanet.open_case(problem.network, problem.loadings[0].case if steady else None)

    @cached_property
    def _steady(self) -> Session:
        return self._open(steady=True)

    @cached_property
    def day_session(self) -> Session:
        return self._open(steady=False)

    def _new_trial(self, model: Model, on_epanet: bool, whole_day: bool) -> Trial:
        trial = model.new_trial(int(self.rng.integers(2**63)), self.run.signal)
        callbacks = self._callbacks[trial] = []
        for loading, load in zip(model.loadings, trial.loads, strict=True):
            if on_epanet and loading.filling is None:
                callbacks.append(
                    Callback(epanet_solver(self._steady, model, trial, loading, load), self.run.fail)
                )
                load.circuit.solver = callbacks[-1].address
        if whole_day and (day := self.run.day):
            callbacks.append(Callback(lambda _: day.add_to(trial, model, self.day_session), self.run.fail))
            trial.day_check = callbacks[-1].address
        return trial

    @contextmanager
    def trial(self, model: Model, whole_day: bool = False) -> Iterator[Trial]:
        """A new trial whose evaluations count against the budget."""
        trial = self._new_trial(model, self.on_epanet and model.unfold is None, whole_day)
        trial.budget = int(min(self.budget - self.evaluations, 2**62))
        self._active = trial
        try:
            yield trial
        finally:
            self._active, self._counted = None, self._counted + trial.evaluations
            del self._callbacks[trial]

    @cached_property
    def _checker(self) -> Trial:
        """Pipes alone have one solution, which the compiled solver finds; devices need EPANET's word."""
        whole = self.run.whole
        has_devices = any(loading.snapshot.devices for loading in whole.loadings)
        checker = self._new_trial(whole, self.on_epanet or has_devices, whole_day=True)
        # Resilience is then measured, whether or not it is limited.
        checker.min_resilience = max(checker.min_resilience, -1e300)
        return checker

    def check(self, design: Ints) -> Candidate:
        """Judges a design against everything, and offers it as the best."""
        checker = self._checker
        self.run.whole.start_from(checker, design)
        checker.best_standing[:] = math.inf
        judge(checker, math.inf)
        standing = standing_of(checker)._replace(cost=self.run.whole.problem.cost_of(design))
        candidate = Candidate(standing, design, checker.best_resilience)
        if not self.run.errors and (self.best is None or candidate.key < self.best.key):
            self.best = candidate
            self.run.best.add(candidate)
        return candidate

    def collect(self, model: Model, trial: Trial) -> Candidate | None:
        """Checks the trial's best design."""
        if not trial.improvements:
            return None
        candidate = self.check(model.design_of(trial.best_choice, trial.best_head))
        if standing_of(trial).holds and not self.run.day:
            self._refuted = 0 if candidate.standing.holds else self._refuted + 1
            if self._refuted >= 8 and not self.on_epanet and self._checker.loads[0].circuit.devices.count:
                self.on_epanet = True
                self.run.notices.append(DISAGREES)
        return candidate

    def show(self, model: Model, trial: Trial) -> None:
        """Collects the trial's best design if it is news."""
        standing = standing_of(trial)
        if trial.improvements > trial.shown and (self.best is None or standing < self.best.standing):
            trial.shown = trial.improvements
            if trial.day_check or not self.run.day:
                self.collect(model, trial)
