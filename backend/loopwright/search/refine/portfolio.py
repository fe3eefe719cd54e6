"""Chooses what to try next: fresh starts at first, then more and more the best designs so far."""

import math

import numpy as np

from loopwright.hydraulics.solver.record import Ints
from loopwright.search.model.judging import judge
from loopwright.search.model.model import Model
from loopwright.search.refine.attempts import search_flows, search_sizes
from loopwright.search.running.incumbent import Candidate
from loopwright.search.running.worker import Worker

# The length of one attempt: evaluations for each decision, and moves of the divide for each loop.
EVALUATIONS_PER_DECISION, STEPS_PER_LOOP = 400, 600
_LONGEST_ATTEMPT_S = 8.0


def _between(worker: Worker, low: float, high: float) -> float:
    return math.exp(worker.rng.uniform(math.log(low), math.log(high)))


def _parent(worker: Worker) -> Ints:
    members = worker.population.members
    return members[int(len(members) * worker.rng.random() ** 2.5)].design


def _crossed(worker: Worker, model: Model, one: Ints, other: Ints) -> Ints:
    """One design, with the other's sizes in the pipes nearest to a place where they differ."""
    topology, options = model.topology, model.options
    pipe = np.minimum(topology.link_origin, len(one))
    differing = np.flatnonzero(np.append(one != other, False)[pipe])
    if len(differing) < 2:
        return one
    wanted, child = worker.rng.integers(1, len(differing) // 2 + 1), one.copy()
    queue = [int(topology.start[worker.rng.choice(differing)])]
    seen = set(queue)
    for node in queue:
        for link in options.node_link[options.node_first[node] : options.node_first[node + 1]].tolist():
            if pipe[link] < len(one) and child[pipe[link]] != other[pipe[link]]:
                child[pipe[link]] = other[pipe[link]]
                wanted -= 1
            if (onward := int(topology.start[link] + topology.end[link]) - node) not in seen:
                seen.add(onward)
                queue.append(onward)
        if wanted <= 0:
            break
    return child


def attempt(worker: Worker, model: Model, kind: str, effort: float = 1.0) -> Candidate | None:
    evaluations = max(int(effort * EVALUATIONS_PER_DECISION * model.options.decisions), 200)
    steps = min(STEPS_PER_LOOP * model.topology.pattern.size, evaluations // 4, int(min(worker.budget, 1e9)))
    with worker.trial(model) as trial:
        if kind == "flows":
            with worker.share(0.3):
                search_flows(worker, trial, steps, _between(worker, 0.7, 4.0))
            hot = _between(worker, 0.02, 0.1)
        elif kind == "reroute":
            model.start_from(trial, _parent(worker))
            judge(trial, math.inf)
            trial.best_standing[:] = math.inf
            with worker.share(0.3):
                search_flows(
                    worker, trial, steps // 2, _between(worker, 0.1, 0.7), trial.loads[0].circuit.flow.copy()
                )
            hot = _between(worker, 0.02, 0.1)
        elif kind == "hot":
            model.start_from(trial, _parent(worker))
            hot = _between(worker, 0.15, 1.5)
        elif kind == "cross":
            model.start_from(trial, _crossed(worker, model, _parent(worker), _parent(worker)))
            hot = _between(worker, 0.015, 0.06)
        else:
            model.start_from(trial, _parent(worker))
            hot = _between(worker, 0.015, 0.15)
        search_sizes(worker, model, trial, evaluations, hot)
        worker.iterations += 1
        return worker.collect(model, trial)


def refine(worker: Worker, model: Model) -> None:
    """Until the worker's budget is spent. The population must hold a design to start from."""
    began_s, seconds = worker.run.clock.seconds, worker.left_s
    first, budget = worker.evaluations, worker.budget - worker.evaluations
    count = 0
    while not worker.spent:
        model = worker.run.whole if worker.on_epanet and model.unfold else model
        progress = (worker.evaluations - first) / budget
        if not worker.run.repeatable:
            progress = (
                (worker.run.clock.seconds - began_s) / seconds if seconds < math.inf else min(count / 20, 0.6)
            )
        kinds = ["flows", "hot", "reroute", "cross", "warm"]
        odds = np.array([5, 2, 1, 1, 1] if progress < 0.45 else [1, 1, 2, 3, 3], float)
        kind = (
            "flows"
            if count == 0
            else "warm"
            if count == 1
            else str(worker.rng.choice(kinds, p=odds / odds.sum()))
        )
        with worker.share(min(0.15 / max(1 - progress, 1e-3), 1.0), _LONGEST_ATTEMPT_S):
            if candidate := attempt(worker, model, kind):
                worker.population.add(candidate)
        count += 1
