"""Brings a forest's design to feasibility in a few evaluations.

The forest leaves out the water that its chords carry. Each round gives the chords more of their true
flow, asks for a margin wherever a limit is still missed, and sizes the forest again.
"""

import math
from collections.abc import Iterator

import numpy as np

from loopwright.search.model.judging import NOT_CONVERGED, judge
from loopwright.search.model.records import LOW_HEAD
from loopwright.search.refine.forest import Forest
from loopwright.search.refine.forest_sizing import lay_forest, size_forest

_ROUNDS, _ROUNDS_WITHOUT_MARGINS = 40, 5
# Chords react strongly to head, so the full change would overshoot.
_DAMPING = 0.5


def _ask_for_margins(forest: Forest) -> None:
    trial, options = forest.trial, forest.trial.options
    links, chords = trial.topology.links, forest.chords[: forest.chord_count]
    short = np.max([load.min_head - load.circuit.head for load in trial.loads], axis=0)
    forest.head_margin[short > 0] += np.minimum(short[short > 0], 3.0) + 0.01
    for load in trial.loads:
        flow = np.abs(load.circuit.flow[:links]) + 1e-12
        outside = np.maximum(flow / load.max_flow, load.min_flow / flow) - 1
        forest.flow_margin[outside > 0] += np.minimum(outside[outside > 0], 0.2) + 0.02
        fast = chords[(flow > load.max_flow)[chords]]
        forest.chord_option[fast] = np.minimum(trial.choice[fast] + 1, options.last[fast])


def settle(forest: Forest) -> Iterator[None]:
    """Yields before each evaluation, so that the caller can stop."""
    trial, chords = forest.trial, forest.chords[: forest.chord_count]
    for number in range(_ROUNDS):
        yield
        judge(trial, math.inf)
        if trial.miss[LOW_HEAD] >= NOT_CONVERGED or (
            trial.penalty == 0 and number >= _ROUNDS_WITHOUT_MARGINS
        ):
            return
        forest.chord_flow[chords] += _DAMPING * (forest.load.circuit.flow[chords] - forest.chord_flow[chords])
        if number >= _ROUNDS_WITHOUT_MARGINS:
            _ask_for_margins(forest)
        size_forest(forest)
        lay_forest(forest)
