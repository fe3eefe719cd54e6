"""Process 10 (figure 6): shrink every pipe at once, then mend what that breaks."""

import math

from loopwright.hydraulics.solver.compiling import kernel
from loopwright.search.model.judging import judge, spent
from loopwright.search.model.laying import lay_all
from loopwright.search.tpsvr.minimum_velocity import regulate_minimum_velocity
from loopwright.search.tpsvr.repair import mend
from loopwright.search.tpsvr.state import State


@kernel
def reduction_round(state: State) -> bool:
    """Steps 1.1 to 1.8, on the trial's design. A round that fails leaves the initial solution."""
    trial = state.trial
    if spent(trial):
        return False
    for link in range(trial.topology.links):  # Process 10.2
        state.listed[link] = max(trial.choice[link] - 1, state.sizes.smallest[link])
    lay_all(trial, state.listed)
    judge(trial, math.inf)
    if mend(state) and regulate_minimum_velocity(state):
        return True
    lay_all(trial, state.initial)
    return False
