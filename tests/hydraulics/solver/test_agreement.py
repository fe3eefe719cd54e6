"""The compiled solver against EPANET itself."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.solver.snapshot import uncovered
from loopwright.network.reader import read_network
from loopwright.search.model.judging import judge
from loopwright.search.model.laying import lay

from tests.sketches import LOOP, TOWER, criteria_of, sketch
from tests.support.designs import FLOW_UNITS, ROUGHNESS, random_network, solved

KEEP = criteria_of(default_action="keep")


@pytest.fixture(scope="module")
def epanet():
    with Epanet() as engine:
        yield engine


def worst_head_error_m(epanet, model, trial):
    problem, origin = model.problem, model.topology.node_origin
    with epanet.open_case(problem.network, problem.loadings[0].case, accuracy=1e-8) as session:
        solution = session.solve(*problem.pipe_arrays(model.design_of(trial.choice)))
    real = origin < len(solution.heads_m)
    assert real.sum() == len(solution.heads_m)
    return np.abs(trial.loads[0].circuit.head[real] - solution.heads_m[origin[real]]).max()


@settings(max_examples=60)
@given(
    seed=st.integers(0, 10**6),
    junctions=st.integers(2, 40),
    loops=st.integers(0, 25),
    flow_units=st.sampled_from(FLOW_UNITS),
    formula=st.sampled_from(sorted(ROUGHNESS)),
    sources=st.integers(1, 3),
    litres=st.sampled_from([0.3, 3.0, 8.0]),
)
def test_random_looped_networks(epanet, seed, junctions, loops, flow_units, formula, sources, litres):
    network = random_network(seed, junctions, loops, flow_units, formula, sources, litres)
    assert worst_head_error_m(epanet, *solved(network, KEEP)) < 1e-5


@pytest.mark.parametrize("formula", sorted(ROUGHNESS))
def test_warm_starts_stay_within_a_millimetre(epanet, formula):
    network = random_network(3, 30, 12, formula=formula, sources=2, litres=2)
    model, trial = solved(network, criteria_of((80, 100, 150, 200, 300, 600)))
    trial.best_standing[:] = 0  # No design is then solved a second time, tightly.
    rng = np.random.default_rng(1)
    for step in range(2000):
        link = int(rng.integers(model.topology.links))
        lay(trial, link, int(rng.integers(model.options.first[link], model.options.last[link] + 1)))
        judge(trial, math.inf)
        if step % 100 == 99:
            assert worst_head_error_m(epanet, model, trial) < 1e-3


PUMPED = {**LOOP, "reservoirs": "R 60, W 20", "pumps": "P W B HEAD c"}
VALVED = {**LOOP, "junctions": LOOP["junctions"] + ", E 10 0, F 10 0"}
VALVED["pipes"] = LOOP["pipes"] + ", 6 A E 100 150 130, 7 F D 100 150 130"
ZONED = {**LOOP, "junctions": LOOP["junctions"] + ", E 0 3", "valves": "V D E 100 PRV 20 1"}
DEVICES = {
    "one-point pump": sketch(PUMPED, curves="c 10 40"),
    "three-point pump": sketch(PUMPED, curves="c 0 55, c 10 45, c 25 20"),
    "piecewise pump": sketch(PUMPED, curves="c 2 55, c 10 45, c 20 30, c 30 5"),
    "pump that cannot lift": sketch(PUMPED, curves="c 10 20"),
    "pump at speed": sketch(PUMPED, curves="c 0 55, c 10 45, c 25 20", status="P 1.2"),
    "pump on a pattern": sketch(
        PUMPED, pumps="P W B HEAD c PATTERN s", curves="c 10 40", patterns="s 0.95 1"
    ),
    "constant power": sketch(PUMPED, pumps="P W B POWER 5"),
    "open check valve": sketch(LOOP, pipes=LOOP["pipes"] + ", 6 A D 500 100 130 0 CV"),
    "shut check valve": sketch(LOOP, pipes=LOOP["pipes"] + ", 6 D A 500 100 130 0 CV"),
    "closed pipe": sketch(LOOP, status="3 CLOSED"),
    "control at time zero": sketch(LOOP, controls="LINK 3 CLOSED AT TIME 0, LINK 2 CLOSED AT TIME 1"),
    "emitters": sketch(LOOP, emitters="B 0.5, D 0.8", options="EMITTER EXPONENT 0.6"),
    "PRV into a zone": sketch(ZONED),
    "two PRVs in series": sketch(
        ZONED,
        junctions=ZONED["junctions"] + ", F 0 0, G 0 1",
        pipes=LOOP["pipes"] + ", 6 E F 300 100 130",
        valves="V D E 100 PRV 30 1, W F G 100 PRV 10 0",
    ),
    "valve held open": sketch(VALVED, valves="V E F 100 PRV 10 3", status="V OPEN"),
    "tank": sketch(TOWER),
    "tank level control": sketch(TOWER, controls="LINK P CLOSED IF NODE T ABOVE 3"),
    "empty tank": sketch(LOOP, tanks="T 70 0 0 5 10 0", pipes=LOOP["pipes"] + ", 6 T D 500 100 130"),
    "full tank": sketch(LOOP, tanks="T 30 5 0 5 10 0", pipes=LOOP["pipes"] + ", 6 T D 500 100 130"),
    "inflow": sketch(LOOP, demands="D -12"),
    "reservoir pattern": sketch(LOOP, reservoirs="R 60 tide", patterns="tide 0.9 1"),
    **{
        f"{kind} at {setting}": sketch(VALVED, valves=f"V E F 100 {kind} {setting} 1")
        for kind, settings_ in {
            "PRV": (20, 47.3, 70),
            "PSV": (20, 48.15, 70),
            "FCV": (2, 50),
            "TCV": (30,),
        }.items()
        for setting in settings_
    },
}


@pytest.mark.parametrize("name", DEVICES)
def test_pumps_valves_tanks_and_controls(epanet, name):
    assert uncovered(DEVICES[name]) == []
    assert worst_head_error_m(epanet, *solved(DEVICES[name], KEEP)) < 1e-4


def test_a_load_case_moves_demand_and_closes_links(epanet):
    case = {"time_h": 13, "demand_factor": 0.7, "extra_demand_l_s": {"B": 12}, "closed": ["P"]}
    assert worst_head_error_m(epanet, *solved(sketch(TOWER), criteria_of(cases=[case]))) < 1e-4


def test_what_only_epanet_can_solve_is_named():
    network = sketch(
        VALVED, valves="V E F 100 PBV 3 0", leakage="2 1 0", controls="LINK 4 CLOSED IF NODE B BELOW 10"
    )
    assert uncovered(network) == ["PBV valves", "pipe leakage", "controls on junction pressure"]


@pytest.mark.parametrize(
    "name",
    [
        "benchmarks/balerma",
        "benchmarks/kl",
        "utilities/c-town",
        "utilities/l-town",
        "utilities/net6",
        "utilities/mikenet-5fcvs",
    ],
)
def test_public_networks(epanet, corpus, name):
    network = read_network(corpus / "networks" / f"{name}.inp")
    assert worst_head_error_m(epanet, *solved(network, criteria_of(default_action="keep", cases=[{}]))) < 1e-3
