"""Process 7: runs TPSVR's iterations on a worker, until its budget ends."""

import math
from collections.abc import Iterable

from loopwright.hydraulics.solver.record import Ints
from loopwright.search.model.model import Model
from loopwright.search.model.records import Trial
from loopwright.search.running.incumbent import Candidate
from loopwright.search.running.worker import Worker
from loopwright.search.tpsvr.algorithm import iteration, prepare
from loopwright.search.tpsvr.consecutive_reduction import consecutive_reduction


def _follow(worker: Worker, model: Model, trial: Trial, steps: Iterable[None]) -> None:
    for _ in steps:
        worker.show(model, trial)
        if worker.spent:
            return


def run_tpsvr(
    worker: Worker, model: Model, iterations: float = math.inf, most_evaluations: float = math.inf
) -> Candidate | None:
    with worker.trial(model) as trial:
        trial.budget = int(min(trial.budget, most_evaluations))
        state = prepare(model, trial)
        while iterations > 0 and not worker.spent:
            _follow(worker, model, trial, iteration(state))
            worker.iterations += 1
            iterations -= 1
        return worker.collect(model, trial)


def descend(worker: Worker, model: Model, design: Ints, whole_day: bool = False) -> Candidate | None:
    """Consecutive reduction alone, from a given design."""
    with worker.trial(model, whole_day) as trial:
        model.start_from(trial, design)
        _follow(worker, model, trial, consecutive_reduction(prepare(model, trial)))
        return worker.collect(model, trial)
