import threading

import pytest
from loopwright.errors import InputError
from loopwright.examples import EXAMPLES
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network
from loopwright.search.optimize import optimize

from tests.sketches import LOOP, TOWER, criteria_of, sketch
from tests.support.designs import random_network

METHODS = ["auto", "tpsvr"]


def example(key):
    return read_network(EXAMPLES[key].inp()), EXAMPLES[key].criteria()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("workers", [1, 3])
def test_a_seed_and_budget_repeat_the_design(method, workers):
    first, second = (
        optimize(*example("town"), method=method, seed=5, max_evaluations=60_000, workers=workers)
        for _ in range(2)
    )
    assert first.inp == second.inp
    assert (first.result.status, first.result.evaluations) == ("feasible", 60_000)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("budget", [1, 2, 37])
def test_a_tiny_budget_is_kept(method, budget):
    assert optimize(*example("hanoi"), method=method, max_evaluations=budget).result.evaluations == budget


def test_auto_is_cheaper_than_tpsvr():
    auto, tpsvr = (
        optimize(*example("town"), method=m, max_evaluations=60_000, workers=1).result for m in METHODS
    )
    assert auto.cost < tpsvr.cost


@pytest.mark.parametrize(("key", "cost"), [("two-loop", 426_000), ("hanoi", 7_209_104.24)])
def test_the_best_known_designs(key, cost):
    assert optimize(*example(key), max_evaluations=1_000_000, workers=2).result.cost == pytest.approx(cost)


@pytest.mark.parametrize("method", METHODS)
def test_without_a_limit_the_search_ends_by_itself(method):
    assert optimize(*example("two-loop"), method=method).result.cost <= 440_000


@pytest.mark.parametrize("method", METHODS)
def test_progress_never_rises_and_a_stop_keeps_the_best(method):
    network, criteria = example("town")
    seen, threads = [], set()

    def note(progress):
        seen.append(progress)
        threads.add(threading.get_ident())

    outcome = optimize(
        network,
        criteria,
        method=method,
        time_limit_s=600,
        on_progress=note,
        should_stop=lambda: sum(p.best_cost is not None for p in seen) >= 3,
    )
    costs = [progress.best_cost for progress in seen if progress.best_cost]
    assert costs == sorted(costs, reverse=True)
    assert outcome.result.cost == costs[-1] == outcome.result.curve[-1].cost
    assert threads == {threading.get_ident()}
    assert next(progress.stage for progress in seen if progress.stage != "preparing") == "tpsvr"
    for design in (progress.improved for progress in seen if progress.improved):
        assert verify(network, design.inp, criteria).status == "feasible"


def test_an_interrupt_keeps_the_best():
    raised = []

    def interrupt(progress):
        if progress.best_cost and not raised:
            raised.append(progress.best_cost)
            raise KeyboardInterrupt

    result = optimize(*example("town"), time_limit_s=600, on_progress=interrupt).result
    assert result.status == "feasible"
    assert result.cost <= raised[0]


@pytest.mark.parametrize("method", METHODS)
def test_a_resumed_search_is_no_worse(method):
    good = optimize(*example("town"), max_evaluations=40_000, workers=1)
    assert (
        optimize(*example("town"), method=method, max_evaluations=10, start=good.inp).result.cost
        <= good.result.cost
    )


@pytest.mark.parametrize("method", METHODS)
def test_the_closest_design_keeps_pressure_before_velocity(method):
    criteria = criteria_of(min_pressure_m=40, min_velocity_m_s=1.9, max_velocity_m_s=2)
    result = optimize(sketch(LOOP), criteria, method=method, time_limit_s=600).result
    assert (result.status, result.proven_optimal) == ("infeasible", False)
    assert {reason.kind for reason in result.reasons} == {"min_velocity"}
    assert result.reasons[0].proven


@pytest.mark.parametrize(
    "changes",
    [
        {"status": "5 CLOSED"},
        {"junctions": LOOP["junctions"] + ", X 0 1, Y 0 1", "pipes": LOOP["pipes"] + ", 9 X Y 10 100 130"},
    ],
)
def test_demand_that_is_cut_off_is_a_reason(changes):
    result = optimize(sketch(LOOP, **changes), criteria_of(min_pressure_m=20)).result
    assert (result.status, result.reasons[0].kind) == ("infeasible", "cut_off")


def test_a_proof_cuts_a_budget_short():
    criteria = criteria_of(min_pressure_m=40, min_velocity_m_s=1.9)
    result = optimize(sketch(LOOP), criteria, max_evaluations=10**12, workers=1).result
    assert result.reasons[0].proven
    assert result.evaluations <= 100_000


def test_a_proof_does_not_talk_the_user_out_of_the_whole_day():
    criteria = criteria_of(min_pressure_m=20, pressure_at="demand", min_velocity_m_s=30, extended_period=True)
    result = optimize(sketch(TOWER), criteria, max_evaluations=500).result
    assert {"min_velocity"} < {reason.kind for reason in result.reasons}
    assert not any("extended_period" in fix.patch for reason in result.reasons for fix in reason.remedies)


def test_nothing_to_decide():
    network = sketch(LOOP)
    outcome = optimize(network, criteria_of(min_pressure_m=20, default_action="keep"), time_limit_s=600)
    assert (outcome.inp, outcome.result.cost, outcome.result.proven_optimal) == (network.source, 0, True)


def test_every_pipe_at_its_cheapest_is_proven_optimal():
    result = optimize(sketch(LOOP), criteria_of((150, 200), min_pressure_m=20), time_limit_s=600).result
    assert (result.cost, result.proven_optimal) == (27_000, True)


def test_a_large_tree_is_proven_optimal():
    network = random_network(1, 150, 0, litres=0.6)
    criteria = criteria_of(
        (50, 63, 80, 100, 125, 150, 200, 250, 300, 400), min_pressure_m=20, max_velocity_m_s=2
    )
    exact = optimize(network, criteria, time_limit_s=600).result
    assert exact.proven_optimal
    assert exact.cost <= optimize(network, criteria, method="tpsvr", max_evaluations=20_000).result.cost


@pytest.mark.parametrize("method", METHODS)
def test_the_whole_day_keeps_the_main_that_fills_a_tank(method):
    network, limits = sketch(TOWER), {"min_pressure_m": 20, "pressure_at": "demand"}
    whole_day = criteria_of(**limits, extended_period=True)
    starved = optimize(network, criteria_of(**limits), method=method, max_evaluations=500)
    assert verify(network, starved.inp, whole_day).status == "infeasible"
    result = optimize(network, whole_day, method=method, max_evaluations=1500, workers=1).result
    assert result.status == "feasible"
    assert result.pipes["main"].diameter_mm > starved.result.pipes["main"].diameter_mm
    assert result.day and result.original_day  # noqa: PT018


@pytest.mark.parametrize("method", METHODS)
def test_a_trade_off_is_a_front_of_verified_designs(method):
    network, criteria = example("hanoi")
    outcome = optimize(network, criteria, method=method, max_evaluations=400_000, workers=1, trade_off=True)
    front = outcome.result.front
    assert len(front) >= 8
    assert front[0].cost == outcome.result.cost
    for cheaper, dearer in zip(front, front[1:], strict=False):  # noqa: RUF007
        assert cheaper.cost < dearer.cost
        assert cheaper.resilience < dearer.resilience
    last = verify(network, outcome.front[-1].inp, criteria)
    assert (last.status, last.cost, last.resilience) == ("feasible", front[-1].cost, front[-1].resilience)


@pytest.mark.parametrize(
    ("options", "word"),
    [
        ({"method": "genetic"}, "method"),
        ({"time_limit_s": 0}, "time limit"),
        ({"max_evaluations": 0}, "evaluations"),
        ({"max_evaluations": 1e5}, "whole number"),
        ({"workers": 0}, "workers"),
    ],
)
def test_bad_options_are_named(options, word):
    with pytest.raises(InputError, match=word):
        optimize(*example("two-loop"), **options)
