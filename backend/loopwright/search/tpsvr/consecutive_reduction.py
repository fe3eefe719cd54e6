"""The consecutive reduction subroutine: one pipe at a time, one size down."""

import math
from collections.abc import Iterator

import numpy as np

from loopwright.hydraulics.solver.compiling import kernel
from loopwright.search.model.judging import judge, spent
from loopwright.search.model.laying import keep_flows, lay, price_change, restore_flows
from loopwright.search.tpsvr.state import State

# Pipes tried between two looks at the clock.
_BATCH, _BATCH_WITH_DAY = 1000, 20


@kernel
def _reduce_listed(state: State, count: int) -> bool:
    trial, reduced = state.trial, False
    # Limits that the paper does not have, such as maximum pressure, may still be missed here.
    missed = trial.penalty
    for position in range(count):
        link = state.listed[position]
        option = trial.choice[link]
        if spent(trial) or price_change(trial, link, option - 1) > 0.0:
            continue
        keep_flows(trial)
        lay(trial, link, option - 1)
        if judge(trial, missed):
            missed, reduced = trial.penalty, True
        else:
            lay(trial, link, option)
            restore_flows(trial)
    trial.penalty = missed
    return reduced


@kernel
def _begin(state: State) -> bool:
    return not spent(state.trial) and judge(state.trial, math.inf)


def consecutive_reduction(state: State) -> Iterator[None]:
    """Greatest saving first, keeping each change that holds, until a pass changes nothing."""
    trial, options = state.trial, state.trial.options
    reduced = _begin(state)
    while reduced:
        links = options.free[trial.choice[options.free] > state.sizes.smallest[options.free]]
        saving = options.cost[trial.choice[links]] - options.cost[trial.choice[links] - 1]
        links, reduced = links[np.argsort(-saving, kind="stable")], False
        batch = _BATCH_WITH_DAY if trial.day_check else _BATCH
        for first in range(0, len(links), batch):
            part = links[first : first + batch]
            state.listed[: len(part)] = part
            reduced |= _reduce_listed(state, len(part))
            yield
