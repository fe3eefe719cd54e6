"""Designs that hold through the file's own simulation.

In one steady state a tank is an endless source, and a search starves the mains that fill it. So the
search runs on the critical hours of a design that holds, with a least inflow for each tank. EPANET
then simulates the result, and what it finds tightens or loosens the next round.
"""

import math

import numpy as np

from loopwright.hydraulics.epanet import Simulation
from loopwright.hydraulics.solver.record import Floats, Ints, as_ints, floats
from loopwright.hydraulics.solver.snapshot import Moment
from loopwright.hydraulics.verification.day import WHOLE_DAY
from loopwright.search.model.model import build_model
from loopwright.search.model.problem import Filling, Loading, make_loading
from loopwright.search.refine.attempts import search_sizes
from loopwright.search.refine.portfolio import EVALUATIONS_PER_DECISION
from loopwright.search.running.day_check import DayLimits
from loopwright.search.running.incumbent import Candidate
from loopwright.search.running.worker import Worker
from loopwright.search.tpsvr.driver import descend

_MOST_HOURS = 10
_ROUND_S = 4.0


def _simulate(worker: Worker, day: DayLimits, design: Ints) -> Simulation:
    return worker.day_session.simulate(*day.problem.pipe_arrays(design))


def _tank_inflows(day: DayLimits, simulation: Simulation) -> Floats:
    """By step and tank."""
    snapshot, (_, links) = day.loading.snapshot, simulation.flows_m3_s.shape
    nodes = simulation.heads_m.shape[1]
    tanks = np.arange(nodes - len(day.floors_m), nodes)
    into = (snapshot.end[:links, None] == tanks).astype(float) - (snapshot.start[:links, None] == tanks)
    return np.asarray(simulation.flows_m3_s @ into)


def _hour(day: DayLimits, simulation: Simulation, step: int, least_inflow: Floats) -> Loading:
    """One step of a simulation, as a steady state."""
    network, pipes = day.problem.network, len(day.problem.choices)
    switched = {control.link for control in network.controls} | set(network.pumps)
    moment = Moment(
        dict(zip(network.tanks, simulation.tank_levels_m[step].tolist(), strict=True)),
        {
            link.id: not simulation.open[step, index]
            for index, link in enumerate(network.links())
            if link.id in switched or (network.rule_count and index >= pipes)
        },
        dict(zip(network.pumps, simulation.settings[step].tolist(), strict=False)),
    )
    case = WHOLE_DAY.model_copy(update={"time_h": float(simulation.times_s[step]) / 3600})
    loading, nodes = make_loading(day.problem, case, moment), simulation.heads_m.shape[1]
    filling = Filling(floats(len(loading.min_head)), floats(len(loading.min_head)))
    tanks = slice(nodes - len(network.tanks), nodes)
    filling.min_inflow[tanks] = least_inflow
    filling.level_per_inflow[tanks] = [
        6 * 3600 / max(np.pi * t.diameter_m**2 / 4, 1.0) for t in network.tanks.values()
    ]
    return loading._replace(filling=filling)


def _critical_steps(day: DayLimits, design: Ints, simulation: Simulation) -> list[int]:
    """The lowest pressure, the most water drawn, the highest velocity, and each tank's fastest filling."""
    nodes, inflows = simulation.heads_m.shape[1], _tank_inflows(day, simulation)
    most = day.loading.max_flow[day.problem.first[:-1] + design]
    steps = [
        (simulation.heads_m - day.loading.min_head[:nodes]).min(axis=1).argmin(),
        inflows.sum(axis=1).argmin(),
        (np.abs(simulation.flows_m3_s[:, : len(design)]) / most).max(axis=1).argmax(),
        *inflows.argmax(axis=0),
    ]
    return list(dict.fromkeys(map(int, steps)))[: _MOST_HOURS - 2]


def _search_hours(worker: Worker, hours: list[Loading], start: Ints) -> Candidate | None:
    problem = worker.run.whole.problem
    model = build_model(problem, loadings=problem.loadings + hours)
    if worker.run.method == "tpsvr":
        return descend(worker, model, start)
    with worker.trial(model) as trial:
        model.start_from(trial, start)
        evaluations = EVALUATIONS_PER_DECISION * model.options.decisions // 2
        search_sizes(worker, model, trial, evaluations, 0.3 * worker.rng.random() + 0.02)
        return worker.collect(model, trial)


def _step_back(worker: Worker, anchor: Candidate, failed: Ints) -> None:
    """Bisects between a design that holds and a cheaper one that does not, pipe sizes rounded up."""
    near, far = 0.0, 1.0
    for _ in range(3):
        part = (near + far) / 2
        design = as_ints(np.maximum(np.ceil(anchor.design + part * (failed - anchor.design)), failed))
        if worker.spent:
            return
        near, far = (part, far) if worker.check(design).standing.holds else (near, part)


def _feed_back(worker: Worker, day: DayLimits) -> None:
    give, extra = floats(len(day.floors_m), 0.3), list[tuple[Simulation, int]]()
    while not worker.spent and (anchor := worker.best):
        simulation = _simulate(worker, day, anchor.design)
        if not simulation.converged:
            return
        inflows = _tank_inflows(day, simulation)
        # A tank may take in less than it does in the anchor, by a share of its greatest flow.
        least = inflows - give * np.abs(inflows).max(axis=0)
        hours = [
            _hour(day, simulation, step, least[step])
            for step in _critical_steps(day, anchor.design, simulation)
        ]
        hours += [_hour(day, *failure, floats(len(give), -math.inf)) for failure in extra[-2:]]
        with worker.share(0.15, _ROUND_S):
            found = _search_hours(worker, hours, anchor.design)
        worker.iterations += 1
        if found is None or worker.left_s < 0.2:
            return
        if found.standing.holds:
            give = np.minimum(give * 1.5, 1.0)
            if worker.best is anchor and give.min(initial=1.0) == 1.0:
                return
            continue
        outcome = _simulate(worker, day, found.design)
        misses = day.misses(found.design, outcome)
        give *= np.where(misses.by_tank > 0, 0.4, 0.8)
        if misses.by_step.max() > 0:
            extra.append((outcome, int(misses.by_step.argmax())))
        _step_back(worker, anchor, found.design)
        if give.max(initial=0.0) < 0.002:
            return


def _polish(worker: Worker) -> None:
    """With EPANET's simulation as part of every evaluation that passes the load cases."""
    model = worker.run.whole
    best = worker.best_known
    assert best is not None
    if worker.run.method == "tpsvr":
        descend(worker, model, best.design, whole_day=True)
        return
    with worker.trial(model, whole_day=True) as trial:
        model.start_from(trial, best.design)
        search_sizes(
            worker,
            model,
            trial,
            EVALUATIONS_PER_DECISION * model.options.decisions,
            0.2 * worker.rng.random() + 0.02,
        )
        worker.collect(model, trial)


def search_whole_day(worker: Worker, day: DayLimits) -> None:
    worker.pinned_stage = "whole day"
    while not worker.spent:
        with worker.share(0.4, 5 * _ROUND_S):
            _feed_back(worker, day)
        for part in (0.5, 1.0):
            with worker.share(part, 2 * _ROUND_S):
                _polish(worker)
        worker.iterations += 1
