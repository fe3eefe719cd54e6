"""Processes 8 and 9: the solution that an iteration starts from."""

from loopwright.hydraulics.solver.compiling import kernel
from loopwright.search.model.chance import below
from loopwright.search.tpsvr.state import State


@kernel
def quasi_random(state: State) -> None:
    """Process 8: each pipe takes its initial size, or the one below or above it."""
    sizes = state.sizes
    for link in range(state.trial.topology.links):
        low = max(sizes.initial[link] - 1, sizes.smallest[link])
        high = min(sizes.initial[link] + 1, sizes.largest[link])
        state.initial[link] = low + below(state.trial, high - low + 1)


@kernel
def correct(state: State) -> None:
    """Process 9: from the leaves upward, no pipe is left narrower than the next one downstream."""
    paths, bore, solution = state.paths, state.trial.options.bore, state.initial
    for position in range(state.trial.topology.links - 1, -1, -1):
        link = paths.order[position]
        feeder = paths.feeder[paths.upstream[link]]
        if feeder >= 0:
            while (
                bore[solution[feeder]] < bore[solution[link]]
                and solution[feeder] < state.sizes.largest[feeder]
            ):
                solution[feeder] += 1
