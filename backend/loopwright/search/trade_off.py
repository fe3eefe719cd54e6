"""The front of cost against resilience: the cheapest design at each of a ladder of least resiliences."""

import numpy as np

from loopwright.search.model.model import Model
from loopwright.search.refine.attempts import search_sizes
from loopwright.search.refine.portfolio import EVALUATIONS_PER_DECISION
from loopwright.search.running.incumbent import Candidate
from loopwright.search.running.worker import Worker
from loopwright.search.tpsvr.algorithm import iteration, prepare

RUNGS = 32
_LONGEST_RUNG_S = 0.5


def undominated(candidates: list[Candidate]) -> list[Candidate]:
    """Cheapest first."""
    front: list[Candidate] = []
    for candidate in sorted(candidates, key=lambda c: (c.standing.cost, -c.resilience, c.design.tobytes())):
        if candidate.standing.holds and (not front or candidate.resilience > front[-1].resilience + 1e-5):
            front.append(candidate)
    return front


def spread(front: list[Candidate], most: int) -> list[Candidate]:
    """Drops the designs in the most crowded places, and never the ends."""
    front = list(front)
    while len(front) > most:
        points = np.array([(candidate.standing.cost, candidate.resilience) for candidate in front])
        points /= np.ptp(points, axis=0)
        del front[1 + int((points[2:] - points[:-2]).sum(axis=1).argmin())]
    return front


def _climb(worker: Worker, model: Model, start: Candidate, least: float) -> Candidate | None:
    with worker.trial(model, whole_day=True) as trial:
        trial.min_resilience = least
        if worker.run.method == "tpsvr":
            state = prepare(model, trial)
            for _ in range(10):
                if any(worker.spent for _ in iteration(state)):
                    break
        else:
            model.start_from(trial, start.design)
            search_sizes(
                worker,
                model,
                trial,
                EVALUATIONS_PER_DECISION * model.options.decisions,
                0.3 * worker.rng.random() + 0.03,
            )
        # Not `collect`: missing this rung says nothing against the solver.
        return worker.check(model.design_of(trial.best_choice)) if trial.improvements else None


def trace_front(worker: Worker, passes: float) -> None:
    run, model = worker.run, worker.run.whole
    cheapest = worker.best_known
    if cheapest is None or not cheapest.standing.holds:
        return
    widest = worker.check(model.design_of(model.options.last))
    found = [cheapest, widest]
    run.front += found
    top = max(widest.resilience, cheapest.resilience)
    worker.pinned_stage = "trade-off"
    while passes > 0 and not worker.spent:
        shift = worker.rng.random()
        rungs = range(worker.index % RUNGS, RUNGS, worker.count)
        for done, rung in enumerate(rungs):
            least = cheapest.resilience + (top - cheapest.resilience) * (rung + shift) / RUNGS
            start = min(undominated(found), key=lambda candidate: abs(candidate.resilience - least))
            with worker.share(1 / (len(rungs) - done), _LONGEST_RUNG_S):
                candidate = _climb(worker, model, start, least)
            worker.iterations += 1
            if candidate and candidate.standing.holds:
                found.append(candidate)
                run.front.append(candidate)
        # Velocity limits can keep the widest design out of reach; then the ladder is shortened.
        reached = undominated(found)[-1].resilience
        top = (
            top if widest.standing.holds else min(top, reached + 0.1 * (reached - cheapest.resilience) + 1e-3)
        )
        passes -= 1
