import pytest
from loopwright.hydraulics.verification import existing_day, tank_floors_m, verify
from loopwright.network.writer import PipeChange, write_pipes

from tests.sketches import TOWER, criteria_of, resized, sketch, velocity_m_s

LIMITS = {"min_pressure_m": 20, "pressure_at": "demand"}


def test_a_starved_main_passes_a_steady_state_with_a_warning_and_fails_the_day():
    network = sketch(TOWER)
    design = resized(network, {"main": 100})
    steady = verify(network, design, criteria_of(**LIMITS))
    assert steady.status == "feasible"
    assert any("extended_period" in notice for notice in steady.notices)
    day = verify(network, design, criteria_of(**LIMITS, extended_period=True))
    assert ("tank_level", ["T"]) in [(reason.kind, reason.junctions) for reason in day.reasons]


def test_the_uploaded_network_meets_its_own_tank_levels():
    network, criteria = sketch(TOWER, curves="lift 17 42"), criteria_of(**LIMITS, extended_period=True)
    found = verify(network, network.source, criteria)
    assert (found.status, found.notices) == ("feasible", [])
    assert found.day == existing_day(network, criteria)
    levels = found.day.tank_levels_m["T"]
    assert levels[-1] < levels[0] - 0.5
    assert tank_floors_m(network, criteria) == {"T": levels[-1] - 0.1}
    assert tank_floors_m(sketch(TOWER), criteria) == {"T": 2.9}


def test_limits_hold_at_every_step_and_the_reason_names_the_hour():
    network = sketch(TOWER)
    keys = {"extended_period": True, "cases": [{"time_h": 0}], "min_velocity_m_s": 0.3}
    found = verify(network, network.source, criteria_of(**keys, pipes={"down": {"max_velocity_m_s": 0.9}}))
    assert [(reason.kind, reason.case) for reason in found.reasons] == [("max_velocity", "whole day")]
    assert "hour 1" in found.reasons[0].message
    assert found.pipes["down"].velocity_m_s == pytest.approx(velocity_m_s(30, 200), rel=1e-4)
    lowest = min(verify(network, network.source, criteria_of(**keys, **LIMITS)).day.lowest_pressure_m)
    for limit, status in ((lowest, "feasible"), (lowest + 0.001, "infeasible")):
        criteria = criteria_of(**keys, min_pressure_m=limit, pressure_at="demand")
        assert verify(network, network.source, criteria).status == status


def test_the_minimum_velocity_does_not_bind_the_day():
    network = sketch(TOWER)
    assert (
        verify(network, network.source, criteria_of(extended_period=True, min_velocity_m_s=0.6)).reasons == []
    )


def test_a_tank_that_runs_dry_cuts_its_demand_off():
    network = sketch(TOWER, controls="LINK P CLOSED AT TIME 1")
    found = verify(network, network.source, criteria_of(extended_period=True))
    assert [(reason.kind, reason.junctions) for reason in found.reasons] == [("cut_off", ["B"])]
    assert [remedy.patch for remedy in found.reasons[0].remedies] == [{"extended_period": False}]


def test_a_rule_cannot_open_a_pipe_that_was_never_built():
    rule = "RULE 1, IF SYSTEM TIME > 3, THEN PIPE twin STATUS IS OPEN"
    network = sketch(TOWER, pipes=TOWER["pipes"] + ", twin A T 1000 100 130", rules=rule)
    design = write_pipes(network, {"twin": PipeChange(closed=True)})
    found = verify(network, design, criteria_of(extended_period=True, pipes={"twin": {"action": "optional"}}))
    assert [(reason.kind, reason.pipes) for reason in found.reasons] == [("not_allowed", ["twin"])]
