"""Finds the cheapest design that EPANET confirms."""

import math
import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import replace
from numbers import Integral

from loopwright.criteria.checks import check_criteria
from loopwright.criteria.proofs import prove_infeasible, with_proofs
from loopwright.criteria.schema import Criteria
from loopwright.errors import InputError
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.solver.record import Ints
from loopwright.hydraulics.verification import existing_day, price_existing
from loopwright.network.model import Network
from loopwright.network.reader import read_network
from loopwright.search.director import Director, Request
from loopwright.search.model.problem import build_problem
from loopwright.search.monitor import Monitor
from loopwright.search.results import Design, FrontPoint, Method, Outcome, Progress, Result
from loopwright.search.running.stopping import Clock
from loopwright.search.trade_off import spread, undominated
from loopwright.search.warm import warm_kernels

MAX_WORKERS = 256
_TICK_S = 0.2
# Time spent loading kernels counts against the limit up to this; compiling them does not.
_LOADING_S = 0.7
# When the limits are proven out of reach, the closest design gets this long.
_CLOSEST_S, _CLOSEST_S_PER_PIPE = 2.0, 0.0005
# With a budget it must repeat, so it ends by evaluations times pipes, well inside that time.
_CLOSEST_WORK = 3_000_000


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _check_options(
    method: str, time_limit_s: float | None, max_evaluations: int | None, workers: int | None
) -> None:
    if method not in ("auto", "tpsvr"):
        raise InputError(f"The method must be auto or tpsvr, not {method!r}.")
    if time_limit_s is not None and not 0 < time_limit_s < math.inf:
        raise InputError(f"The time limit must be a positive number of seconds, not {time_limit_s}.")
    if max_evaluations is not None and not (isinstance(max_evaluations, Integral) and max_evaluations >= 1):
        raise InputError(f"The number of evaluations must be a whole number from 1, not {max_evaluations}.")
    if workers is not None and not (isinstance(workers, Integral) and 1 <= workers <= MAX_WORKERS):
        raise InputError(f"The number of workers must be from 1 to {MAX_WORKERS}, not {workers}.")


def _in_background(function: Callable[[], None]) -> Future[None]:
    """On a daemon thread, so that a stop need not wait for the compiler."""
    future: Future[None] = Future()

    def call() -> None:
        try:
            function()
            future.set_result(None)
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=call, daemon=True).start()
    return future


def _attend(
    task: Future[None], director: Director, monitor: Monitor, should_stop: Callable[[], bool]
) -> None:
    """Until the task ends or the caller wants to stop."""
    try:
        while not wait([task], _TICK_S).done:
            monitor.look()
            monitor.report()
            if should_stop():
                director.signal.stop = 1
                return
        task.result()
    except KeyboardInterrupt:
        director.signal.stop = 1


def _search(director: Director, monitor: Monitor, should_stop: Callable[[], bool], limit_s: float) -> None:
    clock, before_s = director.clock, director.clock.seconds
    _attend(_in_background(warm_kernels), director, monitor, should_stop)
    if director.signal.stop:
        return
    clock.limit_s = limit_s + max(clock.seconds - before_s - min(_LOADING_S, limit_s / 4), 0.0)
    search = _in_background(director.direct)
    try:
        _attend(search, director, monitor, should_stop)
    finally:
        director.signal.stop = 1
        wait([search])
    search.result()


def _final_design(director: Director, monitor: Monitor) -> tuple[Ints, Design]:
    """The cheapest design that EPANET confirms, or else the closest."""
    dearest = monitor.curve[-1].cost * (1 + 1e-9) if monitor.curve else math.inf
    members = director.run.best.members if director.run else []
    designs = [one.design for one in members if one.standing.holds and one.standing.cost <= dearest]
    designs += [monitor.confirmed] if monitor.confirmed is not None else []
    designs = designs or [members[0].design if members else director.starts[-1]]
    for design in designs:
        judged = monitor.confirm(design, thorough=True)
        if judged.assessment.status == "feasible":
            break
    return design, judged


def _front(director: Director, monitor: Monitor, cheapest: Design) -> list[Design]:
    front = [cheapest]
    for candidate in spread(undominated(director.run.front if director.run else []), monitor.front_size):
        if candidate.standing.cost > cheapest.assessment.cost * (1 + 1e-9):
            found = (design := monitor.judge(candidate.design, thorough=True)).assessment
            if found.status == "feasible" and (found.resilience or 0.0) > (
                front[-1].assessment.resilience or 0.0
            ):
                front.append(design)
            monitor.report("verifying")
    return front


def optimize(
    network: Network,
    criteria: Criteria,
    *,
    method: Method = "auto",
    seed: int = 1,
    time_limit_s: float | None = None,
    max_evaluations: int | None = None,
    workers: int | None = None,
    start: bytes | None = None,
    trade_off: bool = False,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Outcome:
    """Sizes the network's pipes. With no limit given, the search ends when it has stopped improving.

    The outcome always holds a design: where none is feasible, the closest, with the reasons. `start` is
    an earlier design's file, which the result is no worse than. `trade_off` adds the front of cost
    against resilience. Both callbacks run on the caller's thread, about five times a second.
    """
    clock = Clock(time.monotonic())
    _check_options(method, time_limit_s, max_evaluations, workers)
    notices = check_criteria(network, criteria)
    with Epanet() as epanet:
        proofs = prove_infeasible(network, criteria)
        # Simulations are too slow to spend on limits that are out of reach. The verdict still runs one.
        whole_day = criteria.extended_period and not proofs
        request = Request(method, seed, max_evaluations, workers or _cores(), trade_off, whole_day)
        if proofs and max_evaluations is not None:
            most = max(_CLOSEST_WORK // max(len(network.pipes), 30), 200)
            request = replace(request, max_evaluations=min(max_evaluations, most))
        problem = build_problem(network, criteria)
        starts = [
            problem.nearest_design(source) for source in [network, *([read_network(start)] if start else [])]
        ]
        director = Director(problem, request, clock, starts)
        monitor = Monitor(director, epanet, on_progress)
        if network.pipes and not any(reason.kind == "cut_off" for reason in proofs):
            closest_s = _CLOSEST_S + _CLOSEST_S_PER_PIPE * len(network.pipes)
            limit_s = min(time_limit_s or math.inf, clock.seconds + closest_s if proofs else math.inf)
            _search(director, monitor, should_stop or (lambda: False), limit_s)
        design, judged = _final_design(director, monitor)
        feasible = judged.assessment.status == "feasible"
        front = _front(director, monitor, judged) if trade_off and feasible else []
        original_day = existing_day(network, criteria, epanet) if criteria.extended_period else None
    monitor.report("verifying")
    assessment = dict(judged.assessment)
    assessment["notices"] = list(
        dict.fromkeys([*notices, *assessment["notices"], *(director.run.notices if director.run else [])])
    )
    assessment["reasons"] = [] if feasible else with_proofs(proofs, assessment["reasons"])
    if not whole_day:
        # This design never tried to hold through the day, so its misses are no reason to give that up.
        for reason in assessment["reasons"]:
            reason.remedies = [remedy for remedy in reason.remedies if "extended_period" not in remedy.patch]
    result = Result(
        **assessment,
        method=method,
        seed=seed,
        workers=request.workers,
        evaluations=monitor.evaluations,
        seconds=clock.seconds,
        proven_optimal=feasible
        and director.proven is not None
        and problem.cost_of(design) <= problem.cost_of(director.proven) * (1 + 1e-9),
        original_cost=price_existing(network, criteria),
        original_day=original_day,
        curve=monitor.curve,
        front=[FrontPoint(cost=d.assessment.cost, resilience=d.assessment.resilience or 0.0) for d in front],
    )
    return Outcome(result, judged.inp, tuple(front))
