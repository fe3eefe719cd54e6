"""On tiny networks the search must find what EPANET finds by trying every design."""

import pytest
from loopwright.search.optimize import optimize

from tests.sketches import LOOP, criteria_of, sketch
from tests.support.designs import cheapest_by_enumeration, random_network

BORES = (80, 125, 200)
PRESSURE = {"min_pressure_m": 30}
LIMITS = {
    "pressure": PRESSURE,
    "strict": {**PRESSURE, "min_velocity_m_s": 0.25, "max_velocity_m_s": 1.5},
    "waived": {**PRESSURE, "min_velocity_m_s": 0.6, "min_velocity_rule": "waive_smallest"},
    "advisory": {
        **PRESSURE,
        "min_velocity_m_s": 1.5,
        "max_velocity_m_s": 1.6,
        "min_velocity_rule": "advisory",
    },
    "junction limits": {
        "min_pressure_m": 15,
        "junctions": {"J3": {"min_pressure_m": 36}, "J1": {"max_pressure_m": 50}},
    },
    "head loss": {"min_pressure_m": 10, "max_head_loss_m_km": 8},
    "resilience": {**PRESSURE, "min_resilience": 0.8},
    "group": {**PRESSURE, "groups": [["P0", "P2", "P3"]]},
    "fire": {**PRESSURE, "cases": [{}, {"extra_demand_l_s": {"J3": 15}, "min_pressure_m": 14}]},
    "rehabilitation": {
        **PRESSURE,
        "cases": [{"demand_factor": 2}],
        "pipes": {
            "P0": {"action": "keep"},
            "P1": {"action": "upgrade", "sizes": ["200"], "relining": {"roughness": 155, "cost_per_m": 2}},
            "P2": {"cost_factor": 3, "max_velocity_m_s": 1.2},
        },
    },
}


def check(network, criteria, **options):
    best = cheapest_by_enumeration(network, criteria)
    result = optimize(network, criteria, max_evaluations=20_000, workers=1, **options).result
    assert (result.cost if result.status == "feasible" else None) == pytest.approx(best)
    return result


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("limits", LIMITS)
def test_looped(limits, seed):
    check(random_network(seed, 4, 1), criteria_of(BORES, **LIMITS[limits]))


@pytest.mark.parametrize("seed", [3, 4])
@pytest.mark.parametrize("limits", LIMITS)
def test_a_tree_is_proven_optimal(limits, seed):
    result = check(random_network(seed, 4, 0, formula="H-W"), criteria_of(BORES, **LIMITS[limits]))
    assert result.proven_optimal == (result.status == "feasible" and limits != "resilience")


def test_a_looped_network_is_not_called_optimal():
    assert not check(sketch(LOOP), criteria_of(BORES, **PRESSURE)).proven_optimal


def test_a_hydrant_without_base_demand_keeps_its_pressure_in_its_fire():
    network = sketch(LOOP, junctions=LOOP["junctions"].replace("D 8 5", "D 8 0"))
    fire = {"extra_demand_l_s": {"D": 30}, "min_pressure_m": 14}
    result = check(network, criteria_of(BORES, pressure_at="demand", cases=[fire]))
    assert result.junctions["D"].pressure_m >= 14


def test_outages():
    cases = [{}, *({"closed": [pipe], "min_pressure_m": 25} for pipe in "234")]
    assert check(sketch(LOOP), criteria_of(BORES, **PRESSURE, cases=cases)).status == "feasible"


@pytest.mark.parametrize(("min_pressure_m", "choice"), [(30, "not_built"), (45.5, "new")])
def test_an_optional_twin_is_built_only_when_needed(min_pressure_m, choice):
    network = sketch(LOOP, pipes=LOOP["pipes"] + ", twin R A 500 100 130")
    criteria = criteria_of(
        BORES, min_pressure_m=min_pressure_m, default_action="keep", pipes={"twin": {"action": "optional"}}
    )
    assert check(network, criteria).pipes["twin"].choice == choice


def test_limits_that_depend_on_size():
    criteria = criteria_of(BORES, min_pressure_m=10, max_velocity_m_s=3)
    catalog = [
        size.model_copy(update={"max_velocity_m_s": 0.9}) if size.diameter_mm < 200 else size
        for size in criteria.catalog
    ]
    result = check(sketch(LOOP), criteria.model_copy(update={"catalog": catalog}))
    assert max(pipe.velocity_m_s for pipe in result.pipes.values() if pipe.diameter_mm < 200) <= 0.9


def test_a_tree_behind_a_pump_and_a_prv():
    network = sketch(
        junctions="A 0 0, B 20 8, C 5 0, D 5 0, E 0 9",
        reservoirs="R 5",
        pipes="1 A B 900 100 130, 2 B C 500 100 130, 3 D E 1200 100 130",
        pumps="P R A HEAD c",
        curves="c 17 55",
        valves="V C D 100 PRV 30 0",
    )
    assert check(network, criteria_of(BORES, min_pressure_m=25)).proven_optimal


@pytest.mark.parametrize("method", ["auto", "tpsvr"])
def test_a_model_that_only_epanet_can_solve(method):
    network = sketch(LOOP, leakage="2 5 0")
    criteria = criteria_of(BORES, **PRESSURE)
    result = optimize(network, criteria, method=method, max_evaluations=1500, workers=1).result
    assert result.cost == pytest.approx(cheapest_by_enumeration(network, criteria))
    assert any("ran on EPANET" in notice and "leakage" in notice for notice in result.notices)
