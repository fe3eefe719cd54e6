"""Figure 5: the whole algorithm. The trial keeps Cur_Best."""

import math
from collections.abc import Iterator

from loopwright.search.model.laying import relay
from loopwright.search.model.model import Model
from loopwright.search.model.records import Trial
from loopwright.search.tpsvr.consecutive_reduction import consecutive_reduction
from loopwright.search.tpsvr.flow_estimates import estimate_flows
from loopwright.search.tpsvr.path_finding import find_paths
from loopwright.search.tpsvr.quasi_random import correct, quasi_random
from loopwright.search.tpsvr.size_ranges import size_ranges
from loopwright.search.tpsvr.state import State, new_state
from loopwright.search.tpsvr.universal_reduction import reduction_round


def prepare(model: Model, trial: Trial) -> State:
    """Processes 2 to 6."""
    paths = find_paths(model)
    return new_state(trial, paths, size_ranges(trial, estimate_flows(model, paths)))


def iteration(state: State) -> Iterator[None]:
    """Processes 8 onward, once. Yields wherever there may be a better design to show."""
    trial, options = state.trial, state.trial.options
    quasi_random(state)
    correct(state)
    trial.choice[:] = state.initial
    relay(trial)

    best = math.inf, math.inf
    for _ in range(int((options.last - options.first).max()) + 1):
        if reduction_round(state) and (trial.penalty, trial.cost) < best:
            best = trial.penalty, trial.cost
            state.kept[:] = trial.choice
        yield
    if best[1] < math.inf:
        trial.choice[:] = state.kept
        relay(trial)
        yield from consecutive_reduction(state)
    yield
