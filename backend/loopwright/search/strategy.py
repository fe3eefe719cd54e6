"""What one worker does, from the first design to the end of its budget."""

import math

from loopwright.search.model.model import Model
from loopwright.search.refine.portfolio import refine
from loopwright.search.running.worker import Worker
from loopwright.search.tpsvr.driver import descend, run_tpsvr

_FIRST_DESIGN_S = 15.0
# Evaluations times links. TPSVR repairs one pipe per evaluation, so on a large network a forest is sooner.
_FIRST_DESIGN_WORK = 20_000_000


def search_steady_states(worker: Worker, whole: Model, core: Model) -> None:
    """TPSVR, followed by refinement unless TPSVR alone was asked for."""
    run = worker.run
    worker.stage = "tpsvr"
    most = _FIRST_DESIGN_WORK // whole.topology.links if run.method == "auto" else math.inf
    with worker.share(0.1 if run.method == "auto" else 1.0, _FIRST_DESIGN_S):
        first = run_tpsvr(worker, whole, iterations=1, most_evaluations=most)
    if first:
        worker.population.add(first)
    if run.method == "auto":
        refine(worker, core if core.options.decisions else whole)
        return
    if worker.index == 0 and not (first and first.standing.holds) and (usable := worker.population.best):
        with worker.share(0.5, _FIRST_DESIGN_S):
            descend(worker, whole, usable.design)
    run_tpsvr(worker, whole)


def take_starts(worker: Worker) -> None:
    for design in worker.run.starts:
        worker.population.add(worker.check(design))
