"""The two annealing stages, run by a worker for a set effort or until its share of time is up."""

import math
from collections.abc import Iterator

from loopwright.hydraulics.solver.record import Floats
from loopwright.search.model.judging import judge
from loopwright.search.model.laying import relay
from loopwright.search.model.model import Model
from loopwright.search.model.records import Trial
from loopwright.search.refine.flow_annealing import anneal_flows, plant
from loopwright.search.refine.forest import Forest, new_forest
from loopwright.search.refine.forest_sizing import lay_forest, size_forest
from loopwright.search.refine.size_annealing import anneal_sizes, begin_annealing, new_annealer
from loopwright.search.running.worker import Worker

# Temperatures are in mean pipe costs, so that they suit any network and currency.
COLD_FLOWS, COLD_SIZES = 0.02, 0.008
_LEVELS = 40


def mean_pipe_cost(trial: Trial) -> float:
    options = trial.options
    steps = options.cost[options.last] - options.cost[options.first]
    floor = 0.01 * float(steps[options.free].mean()) if options.decisions else 0.0
    return max(trial.cost / max(options.decisions, 1), floor, 1e-9)


def _cooling(worker: Worker, steps: int, hot: float, cold: float) -> Iterator[tuple[int, float]]:
    """Batches of steps with their temperature. Where time is short, it cools by the clock instead."""
    done, seconds, began = 0, worker.left_s, worker.run.clock.seconds
    whole_batch = max(steps // _LEVELS, 1)
    batch = whole_batch if worker.run.repeatable else min(whole_batch, 16)
    while done < steps and not worker.spent:
        now = worker.run.clock.seconds
        progress = max(done / steps, 0.0 if worker.run.repeatable else (now - began) / seconds)
        yield batch, hot * (cold / hot) ** progress
        done += batch
        if not worker.run.repeatable:
            took = max(worker.run.clock.seconds - now, 1e-6)
            batch = int(max(min(whole_batch, 8 * batch, batch * min(0.2, seconds / _LEVELS) / took), 4))


def search_flows(
    worker: Worker, trial: Trial, steps: int, hot: float, flow: Floats | None = None
) -> Forest | None:
    """Leaves the trial with the cheapest forest's sizes, which are usually a little short of feasible."""
    if worker.spent:
        return None
    worker.stage = "flows"
    trial.choice[:] = trial.options.last
    relay(trial)
    judge(trial, math.inf)
    forest = new_forest(trial, mean_pipe_cost(trial))
    plant(forest, forest.load.circuit.flow if flow is None else flow)
    size_forest(forest)
    lay_forest(forest)
    unit = mean_pipe_cost(trial)
    for batch, temperature in _cooling(worker, steps, hot, COLD_FLOWS):
        anneal_flows(forest, batch, temperature * unit)
    if forest.best_cost < forest.cost:
        forest.feeder[:] = forest.best_feeder
    size_forest(forest)
    lay_forest(forest)
    return forest


def search_sizes(worker: Worker, model: Model, trial: Trial, evaluations: int, hot: float) -> None:
    worker.stage = "sizes"
    annealer = new_annealer(trial, mean_pipe_cost(trial))
    evaluations = int(min(evaluations, worker.budget - worker.evaluations))
    begin_annealing(annealer)
    for batch, temperature in _cooling(worker, evaluations, hot, min(COLD_SIZES, hot / 4)):
        annealer.temperature = temperature * mean_pipe_cost(trial)
        anneal_sizes(annealer, batch)
        worker.show(model, trial)
