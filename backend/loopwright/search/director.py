"""Prepares a run, and sets its workers going. All of this happens off the caller's thread."""

import math
import threading
from dataclasses import dataclass

import numpy as np

from loopwright.errors import InputError
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.solver.record import Ints
from loopwright.hydraulics.solver.snapshot import uncovered
from loopwright.hydraulics.solver.sparse import TooDense
from loopwright.hydraulics.verification import tank_floors_m
from loopwright.search.exact import by_integer_programming, by_staircases
from loopwright.search.model.judging import judge
from loopwright.search.model.model import Model, build_model
from loopwright.search.model.problem import Problem
from loopwright.search.model.records import Signal
from loopwright.search.refine.branches import Folding, fold_branches
from loopwright.search.results import Method, Stage
from loopwright.search.running.day_check import DayLimits
from loopwright.search.running.run import Run
from loopwright.search.running.stopping import Clock, Stall, patience
from loopwright.search.running.worker import DISAGREES, Worker
from loopwright.search.strategy import search_steady_states, take_starts
from loopwright.search.trade_off import trace_front
from loopwright.search.whole_day import search_whole_day

# HiGHS cannot be interrupted, so this also bounds how long a stop can take.
_PROOF_S = 4.0
_CHEAPEST_END_S = 10.0


@dataclass(frozen=True, slots=True)
class Request:
    method: Method
    seed: int
    max_evaluations: int | None
    workers: int
    trade_off: bool
    whole_day: bool


def _agrees_with_epanet(model: Model, design: Ints, epanet: Epanet) -> bool:
    """A few heads may differ: those between closed links are not determined."""
    trial = model.new_trial(0, Signal())
    model.start_from(trial, design)
    judge(trial, math.inf)
    with epanet.open_case(model.problem.network, model.loadings[0].case) as session:
        solution = session.solve(*model.problem.pipe_arrays(design))
    origin = model.topology.node_origin
    real = origin < len(solution.heads_m)
    apart = np.abs(trial.loads[0].circuit.head[real] - solution.heads_m[origin[real]])
    return not solution.converged or apart.max() > 1000 or float(np.mean(~(apart < 0.01))) < 0.05


def _foldable(problem: Problem, request: Request) -> bool:
    plain = not request.whole_day and problem.criteria.min_resilience is None
    return request.method == "auto" and plain and len(problem.loadings) == 1


class Director:
    def __init__(self, problem: Problem, request: Request, clock: Clock, starts: list[Ints]) -> None:
        self.problem, self.request, self.clock, self.starts = problem, request, clock, starts
        self.signal = Signal()
        self.run: Run | None = None
        self.workers: list[Worker] = []
        self.proven: Ints | None = None
        self._stage: Stage = "preparing"

    @property
    def stage(self) -> Stage:
        return (self.workers[0].pinned_stage or self.workers[0].stage) if self.workers else self._stage

    def _prepare(self) -> tuple[Run, Folding | None]:
        network, criteria = self.problem.network, self.problem.criteria
        try:
            whole = build_model(self.problem)
        except TooDense:
            raise InputError("The network has too many interlocking loops to be sized.") from None
        starts = [*self.starts, whole.design_of(whole.options.last)]
        run = Run(self.request.method, whole, whole, self.clock, self.signal, starts)
        run.repeatable = self.request.max_evaluations is not None
        with_devices = any(loading.snapshot.devices for loading in whole.loadings)
        if elements := uncovered(network):
            run.on_epanet = True
            run.notices.append(
                f"The search ran on EPANET itself, which is slower, because of {', '.join(elements)}."
            )
        if self.request.whole_day or (with_devices and not run.on_epanet):
            with Epanet() as epanet:
                if self.request.whole_day:
                    run.day = DayLimits(self.problem, tank_floors_m(network, criteria, epanet))
                if not run.on_epanet and not _agrees_with_epanet(whole, self.starts[0], epanet):
                    run.on_epanet = True
                    run.notices.append(DISAGREES)
        if run.on_epanet or not _foldable(self.problem, self.request):
            return run, None
        if not whole.topology.looped:
            self._stage = "exact"
        share_s = math.inf if run.repeatable else self.clock.seconds + self.clock.left_s / 3
        folding = fold_branches(whole, lambda: bool(self.signal.stop) or self.clock.seconds > share_s)
        run.core = folding.model
        return run, folding

    def _solve_exactly(self, run: Run, folding: Folding | None, worker: Worker) -> None:
        criteria = self.problem.criteria
        if run.whole.topology.looped or run.on_epanet or run.day or criteria.min_resilience is not None:
            return
        worker.stage = "exact"
        found = by_staircases(folding) if folding else None
        if found and (candidate := worker.check(found[0])).standing.holds:
            worker.population.add(candidate)
            if found[1]:
                self.proven = found[0]
                return
        if not self.signal.stop and (
            found := by_integer_programming(run.whole, min(_PROOF_S, worker.left_s / 2))
        ):
            worker.population.add(candidate := worker.check(found[0]))
            self.proven = found[0] if found[1] and candidate.standing.holds else None

    def _work(self, worker: Worker) -> None:
        run = worker.run
        part, most_s = (0.4, _CHEAPEST_END_S) if self.request.trade_off else (1.0, math.inf)
        try:
            if worker.index:
                take_starts(worker)
            if self.proven is None:
                with worker.share(part, most_s):
                    if run.day:
                        search_whole_day(worker, run.day)
                    else:
                        search_steady_states(worker, run.whole, run.core)
            if self.request.trade_off:
                trace_front(worker, math.inf if min(worker.budget, worker.left_s) < math.inf else 2)
        except Exception as error:
            run.fail(error)

    def direct(self) -> None:
        request = self.request
        run, folding = self._prepare()
        decisions = run.whole.options.decisions
        count, budget = request.workers, request.max_evaluations
        if budget is not None:
            # A small budget is not split so far that no worker can finish an iteration.
            count = max(min(count, budget // (50 * max(decisions, 20))), 1)
        shares = [math.inf if budget is None else (budget + index) // count for index in range(count)]
        self.run, self.workers = (
            run,
            [Worker(run, i, count, request.seed, share) for i, share in enumerate(shares)],
        )
        try:
            take_starts(self.workers[0])
            if request.method == "auto":
                self._solve_exactly(run, folding, self.workers[0])
            if not decisions:
                self.proven = self.starts[0]
            else:
                self._watch(
                    [threading.Thread(target=self._work, args=(w,), daemon=True) for w in self.workers]
                )
        finally:
            for worker in self.workers:
                worker.close()
        if run.errors:
            raise run.errors[0]

    def _watch(self, threads: list[threading.Thread]) -> None:
        """Kernels do not read the clock, so this thread signals when their time is up."""
        assert self.run is not None
        run, request = self.run, self.request
        open_ended = self.clock.limit_s == math.inf and not run.repeatable and not request.trade_off
        stall = Stall(patience(run.method, run.core.options.decisions))
        # Nothing costs less than every pipe at its cheapest.
        floor = float(np.minimum.reduceat(self.problem.cost, self.problem.first[:-1]).sum()) * (1 + 1e-12)
        for thread in threads:
            thread.start()
        for thread in threads:
            while thread.is_alive():
                thread.join(0.02)
                best, evaluations = run.best.best, sum(worker.evaluations for worker in self.workers)
                if best and best.standing.holds and best.standing.cost <= floor and not request.trade_off:
                    self.proven, self.signal.stop = best.design, 1
                if self.clock.left_s <= 0 or (
                    open_ended and best and stall.stalled(best.standing, evaluations, self.clock.seconds)
                ):
                    self.signal.stop = 1
