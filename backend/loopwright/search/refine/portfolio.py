"""Chooses what to try next: fresh starts at first, then more and more the best designs so far."""

import math
from typing import Literal

import numpy as np

from loopwright.hydraulics.solver.record import Floats, Ints
from loopwright.search.model.judging import judge
from loopwright.search.model.laying import relay
from loopwright.search.model.model import Model
from loopwright.search.model.records import Trial
from loopwright.search.refine.attempts import search_flows, search_sizes
from loopwright.search.refine.settling import settle
from loopwright.search.running.incumbent import Candidate
from loopwright.search.running.worker import Worker, standing_of

# The length of one attempt: evaluations for each decision, and moves of the divide for each loop.
EVALUATIONS_PER_DECISION, STEPS_PER_LOOP = 400, 1200
_EXPLORING, _LONGEST_ATTEMPT_S = 0.5, 6.0
_MENDS_ITSELF = 500
_FAR_BEHIND = 1.08

Kind = Literal["flows", "reroute", "widest", "hot", "warm", "cross"]
# Where annealing of the sizes starts, in mean pipe costs.
_TEMPERATURES: dict[Kind, tuple[float, float]] = {
    "flows": (0.03, 0.2),
    "reroute": (0.03, 0.2),
    "widest": (0.15, 1.0),
    "hot": (0.15, 1.5),
    "warm": (0.03, 0.25),
    "cross": (0.02, 0.12),
}


def _between(worker: Worker, low: float, high: float) -> float:
    return math.exp(worker.rng.uniform(math.log(low), math.log(high)))


def _parent(worker: Worker) -> Ints:
    best, *others = worker.population.members
    # A design far behind the best, such as the uploaded one, would waste the attempt.
    members = [best, *(other for other in others if other.standing.cost <= _FAR_BEHIND * best.standing.cost)]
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


def _from_forest(
    worker: Worker, model: Model, trial: Trial, steps: int, hot: float, flow: Floats | None
) -> None:
    with worker.share(0.35):
        forest = search_flows(worker, trial, steps, hot, flow)
    if forest is None:
        return
    unsettled = trial.choice.copy()
    # Settling may overrun the attempt's share: without it, a large network would gain nothing.
    for _ in settle(forest):
        if worker.evaluations >= worker.budget or worker.run.signal.stop:
            break
    worker.show(model, trial)
    # Margins cost money. Where annealing has time to mend the design itself, it often does better.
    if model.options.decisions < _MENDS_ITSELF and worker.rng.random() < 0.5:
        trial.choice[:] = unsettled
    elif standing_of(trial).holds:
        trial.choice[:] = trial.best_choice
    relay(trial)


def attempt(worker: Worker, model: Model, kind: Kind, effort: float = 1.0) -> Candidate | None:
    """One start of the given kind, followed by annealing of the sizes."""
    evaluations = max(int(effort * EVALUATIONS_PER_DECISION * model.options.decisions), 200)
    steps = int(min(effort * STEPS_PER_LOOP * model.topology.pattern.size, evaluations / 2, worker.budget))
    with worker.trial(model) as trial:
        if kind == "flows":
            _from_forest(worker, model, trial, steps, _between(worker, 0.5, 3.0), None)
        elif kind == "cross":
            model.start_from(trial, _crossed(worker, model, _parent(worker), _parent(worker)))
        elif kind != "widest":
            model.start_from(trial, _parent(worker))
        if kind == "reroute":
            judge(trial, math.inf)
            trial.best_standing[:] = math.inf
            flow = trial.loads[0].circuit.flow.copy()
            _from_forest(worker, model, trial, steps // 2, _between(worker, 0.1, 0.7), flow)
        search_sizes(worker, model, trial, evaluations, _between(worker, *_TEMPERATURES[kind]))
        worker.iterations += 1
        return worker.collect(model, trial)


def _draw(worker: Worker, model: Model, progress: float) -> Kind:
    # Annealing from scratch pays only while there are few decisions.
    scratch = min(60 / model.options.decisions, 1.0) ** 2
    odds: dict[Kind, float] = {
        "flows": 5,
        "widest": 6 * scratch,
        "hot": 2 * scratch,
        "reroute": 1,
        "cross": 1,
        "warm": 1,
    }
    if progress >= _EXPLORING:
        odds |= {"flows": 1, "reroute": 2, "cross": 3, "warm": 3}
    chances = np.array(list(odds.values()))
    return list(odds)[worker.rng.choice(len(odds), p=chances / chances.sum())]


def refine(worker: Worker, model: Model) -> None:
    """Until the worker's budget is spent. The population must hold a design to start from."""
    began_s, seconds = worker.run.clock.seconds, worker.left_s
    first, budget = worker.evaluations, worker.budget - worker.evaluations
    # A quick forest gives a good design early; the best so far then gets a first polish.
    opening: list[tuple[Kind, float]] = [("flows", 0.02), ("warm", 0.1), ("flows", 0.5)]
    count = 0
    while not worker.spent:
        model = worker.run.whole if worker.on_epanet and model.unfold else model
        if worker.run.repeatable:
            progress = (worker.evaluations - first) / budget
        elif seconds < math.inf:
            progress = (worker.run.clock.seconds - began_s) / seconds
        else:
            progress = 0.0 if count < 8 or count % 3 == 0 else _EXPLORING
        # Starts differ more than long annealing gains, so many short attempts come before a few long ones.
        effort, share = (0.5, 0.07) if progress < _EXPLORING else (1.5, 0.14)
        kind, effort = opening[count] if count < len(opening) else (_draw(worker, model, progress), effort)
        if not (worker.best and worker.best.standing.holds):
            share = 0.2
        with worker.share(min(share / max(1 - progress, 1e-3), 1.0), _LONGEST_ATTEMPT_S):
            if candidate := attempt(worker, model, kind, effort):
                worker.population.add(candidate)
        count += 1
