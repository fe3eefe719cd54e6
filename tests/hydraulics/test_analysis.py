import json

import pytest
from loopwright.criteria.schema import Case
from loopwright.errors import EpanetError, InputError
from loopwright.hydraulics.analysis import analyze
from loopwright.hydraulics.probes import profile, size_options
from loopwright.network.reader import read_network

from tests.sketches import LOOP, TOWER, criteria_of, hazen_williams_m, resized, sketch, velocity_m_s


def test_statuses_are_against_the_usual_limits_unless_criteria_are_given():
    network = sketch(LOOP, junctions="A 45 0, B 45 10, C 12 10, D 8 17")
    usual = analyze(network)
    assert [usual.pipes[name].velocity_status for name in "135"] == ["ok", "ok", "high"]
    assert [usual.junctions[name].pressure_status for name in "ABC"] == ["ok", "low", "ok"]
    given = analyze(network, criteria=criteria_of(min_velocity_m_s=2, max_pressure_m=30))
    assert [given.pipes[name].velocity_status for name in "15"] == ["low", "ok"]
    assert [given.junctions[name].pressure_status for name in "BC"] == ["ok", "high"]


def test_the_time_chooses_the_pattern_period():
    assert analyze(sketch(TOWER), 13).junctions["B"].demand_l_s == pytest.approx(30)


def test_the_files_demand_model_applies_except_in_a_load_case():
    network = sketch(LOOP, options="DEMAND MODEL PDA, REQUIRED PRESSURE 200")
    junction = analyze(network).junctions["B"]
    assert junction.demand_l_s == pytest.approx(10 * (junction.pressure_m / 200) ** 0.5, rel=1e-4)
    assert analyze(network, case=Case(extra_demand_l_s={"B": 5})).junctions["B"].demand_l_s == pytest.approx(
        15
    )


@pytest.mark.parametrize(
    "sections",
    [
        {"status": "5 Closed"},
        {"controls": "LINK 5 CLOSED AT TIME 0"},
        {"pipes": LOOP["pipes"].replace("5 C D 200 100 130", "5 D C 200 100 130 0 CV")},
        {"junctions": LOOP["junctions"] + ", E 0 0", "pipes": LOOP["pipes"].replace("5 C D", "5 E D")},
    ],
)
def test_demand_that_no_source_reaches_is_refused_by_name(sections):
    with pytest.raises(InputError, match=r"[Jj]unctions? D\b"):
        analyze(sketch(LOOP, **sections))


def test_placeholder_diameters_are_pointed_out():
    found = analyze(sketch(junctions="J 0 1", reservoirs="R 50", pipes="1 R J 100 0.0001 130"))
    assert any("Pipe 1 is under 1 mm" in notice for notice in found.notices)
    assert found.junctions["J"].pressure_status == "low"
    with pytest.raises(EpanetError, match="Pipe 1 is under 1 mm"):
        analyze(sketch(LOOP, pipes=LOOP["pipes"].replace("500 200", "500 0.0001")))


def test_a_bad_time_or_case_is_refused():
    with pytest.raises(InputError, match="time"):
        analyze(sketch(LOOP), float("nan"))
    with pytest.raises(InputError, match='"Z"'):
        analyze(sketch(LOOP), case=Case(closed=["Z"]))


def test_a_pipe_at_every_size_agrees_with_writing_that_size():
    network = sketch(LOOP)
    criteria = criteria_of(min_pressure_m=20, max_velocity_m_s=1.5, pipes={"2": {"sizes": ["100", "150"]}})
    options = size_options(network, "2", criteria)
    assert [option.allowed for option in options] == [False, True, True, False]
    for option in options:
        written = analyze(read_network(resized(network, {"2": option.diameter_mm})), criteria=criteria)
        assert option.velocity_m_s == pytest.approx(written.pipes["2"].velocity_m_s, abs=1e-5)
        lowest = min(junction.pressure_m for junction in written.junctions.values())
        assert option.least_pressure_margin_m == pytest.approx(lowest - 20, abs=1e-4)
    trunk = size_options(network, "1", criteria)
    assert [option.velocity_status for option in trunk] == ["high", "high", "ok", "ok"]
    assert trunk[1].velocity_m_s == pytest.approx(velocity_m_s(25, 100), rel=1e-4)


def test_a_profile_follows_the_shortest_open_route():
    stations = profile(sketch(LOOP), "R", "D").stations
    assert [(s.node, s.link, s.distance_m, s.ground_m, s.required_head_m) for s in stations] == [
        ("R", None, 0, None, None),
        ("A", "1", 500, 10, None),
        ("C", "3", 900, 12, 32),
        ("D", "5", 1100, 8, 28),
    ]
    assert stations[1].head_m == pytest.approx(60 - hazen_williams_m(25, 200, 500), abs=1e-4)
    assert [s.node for s in profile(sketch(LOOP, status="3 Closed"), "R", "D").stations] == list("RABCD")
    with pytest.raises(InputError, match='"Z"'):
        profile(sketch(LOOP), "R", "Z")


def test_public_networks_give_the_pressures_of_stock_epanet(corpus):
    expected = json.loads((corpus / "networks/expected.json").read_text(encoding="utf-8"))
    for name in ("benchmarks/balerma.inp", "benchmarks/goyang.inp", "utilities/c-town.inp"):
        found = analyze(read_network(corpus / "networks" / name)).junctions
        pressures = expected[name]["pressures_m"]
        assert {node: found[node].pressure_m for node in pressures} == pytest.approx(pressures, abs=0.001)
