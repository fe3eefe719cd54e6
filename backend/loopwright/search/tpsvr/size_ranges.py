"""Processes 2, 5 and 6: the sizes open to each pipe, and the size that it starts from."""

import numpy as np

from loopwright.hydraulics.solver.record import Floats, Ints, Record, as_ints
from loopwright.search.model.records import Trial

INITIAL_VELOCITY_M_S = 1.0


class Sizes(Record):
    """Options, by link."""

    smallest: Ints
    largest: Ints
    initial: Ints


def size_ranges(trial: Trial, flow_estimates: Floats) -> Sizes:
    options, looped = trial.options, trial.topology.looped
    counts = options.last - options.first + 1
    link, option = np.repeat(np.arange(len(counts)), counts), np.arange(counts.sum())

    # Process 5. A branch's flow is known in advance, so only sizes that keep it in bounds remain.
    # Process 2's Qmin is each load's `option_min_flow`, which follows equation 9 where rows have limits.
    fits = np.ones(len(option), bool)
    for load in trial.loads:
        flow = np.abs(load.circuit.cold_memory[link])
        fits &= (flow >= load.option_min_flow) & (flow <= load.option_max_flow)
    fits |= (
        (link < looped) | (options.peer[link] != link) | ~np.logical_or.reduceat(fits, options.first)[link]
    )
    smallest = np.minimum.reduceat(np.where(fits, option, len(option)), options.first)
    largest = np.maximum.reduceat(np.where(fits, option, -1), options.first)

    # Process 6, equation 14.
    ideal_mm = 1000 * np.sqrt(4 * flow_estimates / (np.pi * INITIAL_VELOCITY_M_S))
    nearest = np.lexsort((np.abs(options.bore - ideal_mm[link]), link))[options.first]
    return Sizes(
        smallest=as_ints(smallest),
        largest=as_ints(largest),
        initial=as_ints(np.clip(nearest, smallest, largest)),
    )
