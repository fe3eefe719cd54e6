import random

import pytest
from loopwright.criteria.checks import check_criteria, parse_criteria
from loopwright.criteria.proofs import prove_infeasible, with_proofs
from loopwright.criteria.reasons import Reason
from loopwright.criteria.remedies import apply_remedy
from loopwright.examples import EXAMPLES
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network

from tests.sketches import LOOP, TOWER, criteria_of, sketch

HILL = {**LOOP, "junctions": "A 10 0, B 45 10, C 12 10, D 8 5"}
REDUCED = {**LOOP, "junctions": LOOP["junctions"] + ", E 0 0, F 20 1", "valves": "V D E 100 PRV 30"}
REDUCED["pipes"] += ", 6 E F 10 100 130"
PUMPED = {
    "junctions": "A 0 0, B 50 5",
    "reservoirs": "R 5",
    "pipes": "1 A B 9 99 130",
    "pumps": "P R A HEAD c",
}
TWIN = {"junctions": "A 0 150", "reservoirs": "R 60, S 60", "pipes": "1 R A 9 200 130, 2 S A 9 200 130"}
QUIET = {**LOOP, "junctions": "A 10 30, B 10 0.3, C 12 0.3, D 8 0"}
FIRE = [{"name": "night"}, {"name": "fire", "extra_demand_l_s": {"D": 40}}]
BAND = {"min_velocity_m_s": 0.5, "max_velocity_m_s": 2}

# A network, criteria, and the one reason expected: its kind, its elements and words from its message.
IMPOSSIBLE = {
    "hill": (HILL, {"min_pressure_m": 20}, "min_pressure", "B", "at most 13.23 m"),
    "hill in one case": (HILL, {"cases": [{}, {"min_pressure_m": 20}]}, "min_pressure", "B", '"case 2"'),
    "valve": (REDUCED, {"min_pressure_m": 20}, "min_pressure", "F", "at most 10.00 m"),
    "pump": ({**PUMPED, "curves": "c 5 45"}, {"min_pressure_m": 20}, "min_pressure", "B", "at most 15.00 m"),
    "kept trunk": (LOOP, {"min_pressure_m": 47, "default_action": "keep"}, "min_pressure", "C", "46.2"),
    "tank inlet": (
        {**TOWER, "junctions": "A 38 0, B 10 20", "pipes": "main A T 9 200 130, down T B 9 200 130"},
        {"min_pressure_m": 20, "max_velocity_m_s": 2, "bores": (200,)},
        *("min_pressure", "A", "at most 5.1"),
    ),
    "narrow for scour": (
        {"junctions": "J 0 1.5", "reservoirs": "R 40", "pipes": "1 R J 2000 100 130"},
        {"min_pressure_m": 20, "min_velocity_m_s": 0.5},
        *("min_pressure", "J", "narrow enough"),
    ),
    "valley": (
        LOOP,
        {"junctions": {"A": {"max_pressure_m": 30}}, **BAND},
        "max_pressure",
        "A",
        "at least 42.7",
    ),
    "fast trunk": (LOOP, {"max_velocity_m_s": 2, "bores": (50, 120)}, "max_velocity", "1", "127 mm"),
    "fast kept": (
        LOOP,
        {"pipes": {"5": {"action": "keep", "max_velocity_m_s": 0.5}}},
        "max_velocity",
        "5",
        "113",
    ),
    "fast in a fire": (LOOP, {"max_velocity_m_s": 2, "cases": FIRE}, "max_velocity", "1", '"fire"'),
    "two feeds": (TWIN, {"max_velocity_m_s": 2}, "max_velocity", "12", "only 125.7 L/s"),
    "steep": (LOOP, {"max_head_loss_m_km": 3}, "head_loss", "1", "208 mm to stay within 3 m/km"),
    "quiet loop": (QUIET, {"min_velocity_m_s": 0.5}, "min_velocity", "2345", "39.1 mm"),
    "gap": (LOOP, {**BAND, "bores": (50, 200)}, "min_velocity", "5", "at least 57 mm, and at most 112 mm"),
    "night and fire": (LOOP, {**BAND, "cases": FIRE, "bores": (50, 100, 250)}, "min_velocity", "5", "170 mm"),
    "group": (LOOP, {**BAND, "groups": [["1", "5"]]}, "min_velocity", "15", "No one size"),
    "closed": ({**LOOP, "status": "5 Closed"}, {}, "cut_off", "D", "link 5 is closed"),
    "outage": (LOOP, {"cases": [{}, {"closed": ["2", "4"]}]}, "cut_off", "B", "links 2 and 4 are closed"),
}


@pytest.mark.parametrize("name", IMPOSSIBLE)
def test_a_proof_names_the_elements_and_the_number_and_each_remedy_removes_it(name):
    sections, keys, kind, elements, words = IMPOSSIBLE[name]
    network, criteria = sketch(sections), criteria_of(**keys)
    (reason,) = prove_infeasible(network, criteria)
    assert (reason.kind, sorted(reason.junctions or reason.pipes), reason.proven) == (
        kind,
        list(elements),
        True,
    )
    assert words in reason.message
    assert reason.remedies
    for remedy in reason.remedies:
        mended = apply_remedy(criteria, remedy)
        check_criteria(network, mended)
        assert kind not in [other.kind for other in prove_infeasible(network, mended)], remedy.label


def test_hanoi_at_two_metres_a_second_needs_a_wider_size():
    example = EXAMPLES["hanoi"]
    criteria = example.criteria().model_dump()
    criteria["catalog"] = criteria["catalog"][:6]
    (reason,) = prove_infeasible(read_network(example.inp()), parse_criteria(criteria))
    assert (reason.kind, reason.pipes) == ("max_velocity", ["1", "2"])
    assert "1,878 mm" in reason.message
    assert reason.remedies[0].flag == "--add-size '1900 mm:1900:712'"


def test_a_check_valve_the_wrong_way_and_an_island_cut_demand_off():
    backwards = sketch(LOOP, pipes=LOOP["pipes"].replace("5 C D 200 100 130", "5 D C 200 100 130 0 CV"))
    assert "only the other way" in prove_infeasible(backwards, criteria_of())[0].message
    assert prove_infeasible(backwards, criteria_of(cases=[{"closed": ["4"]}]))[0].remedies == []
    island = sketch(LOOP, junctions=LOOP["junctions"] + ", E 0 0")
    assert prove_infeasible(island, criteria_of())[0].junctions == ["E"]


def test_a_placeholder_pipe_in_a_loop_proves_nothing():
    network = sketch(LOOP, pipes=LOOP["pipes"].replace("300 100", "300 0.001"))
    assert prove_infeasible(network, criteria_of(default_action="keep", max_head_loss_m_km=50)) == []


def test_the_closest_design_adds_only_what_the_proofs_do_not_name():
    proven = [Reason(kind="min_pressure", message="Proven.", junctions=["A"], proven=True)]
    same, more = (Reason(kind="min_pressure", message="Low.", junctions=list(names)) for names in ("A", "AB"))
    assert with_proofs(proven, [same]) == proven
    assert with_proofs(proven, [more])[1].message == "In the closest design, low."


def random_network(rng):
    """A few junctions, and a draw of everything that could make a careless proof wrong."""
    count = rng.randint(2, 7)
    junctions = [
        f"J{i} {rng.uniform(0, 20):.1f} {rng.choice([0, 0, 0.2, 3, 8, 8, -2])}" for i in range(count)
    ]
    nodes = ["R", *(f"J{i}" for i in range(count))]
    ends = [(rng.choice(nodes[: i + 1]), nodes[i + 1]) for i in range(count)]
    ends += [tuple(rng.sample(nodes, 2)) for _ in range(rng.randint(0, 2))]
    rows = {
        name: []
        for name in ("tanks", "pipes", "pumps", "valves", "status", "controls", "emitters", "leakage")
    }
    if rng.random() < 0.4:
        rows["tanks"].append(f"T {rng.uniform(30, 70):.1f} {rng.choice([0, 2, 5])} 0 5 10 0")
        ends.append(("T", rng.choice(nodes[1:])))
    formula, roughness = rng.choice([("H-W", 120), ("D-W", 0.2), ("C-M", 0.012)])
    valved = {"R", "T"}
    for i, (a, b) in enumerate(ends):
        draw = rng.random() if i else 1
        if draw < 0.12:
            rows["pumps"].append(f"L{i} {a} {b} {rng.choice(['HEAD one', 'HEAD many SPEED 1.2', 'POWER 2'])}")
        elif draw < 0.3 and not valved & {a, b}:
            valved |= {a, b}
            a, b = rng.choice([(a, b), (a, b), (b, a)])
            rows["valves"].append(
                f"L{i} {a} {b} 100 {rng.choice(['PRV', 'PRV', 'PSV', 'PBV', 'FCV', 'TCV'])} 15"
            )
        else:
            status = rng.choice(["Open"] * 8 + ["Closed", "CV"])
            size = f"{rng.randint(5, 900)} {rng.choice([50, 100, 150])} {roughness} {rng.choice([0, 9])}"
            rows["pipes"].append(f"L{i} {a} {b} {size} {status}")
            rows["leakage"] += [f"L{i} 5 0.1"] * (rng.random() < 0.04)
            if status == "CV":
                continue
        if rng.random() < 0.1:
            when = rng.choice(["AT TIME 0", "AT TIME 2", "IF NODE J0 ABOVE 10"])
            rows["controls"].append(f"LINK L{i} {rng.choice(['OPEN', 'CLOSED'])} {when}")
    rows["emitters"] += [f"{rng.choice(nodes[1:])} 0.5"] * (rng.random() < 0.2)
    return sketch(
        junctions=", ".join(junctions),
        reservoirs=f"R {rng.choice([15, 60])} {rng.choice(['', 'swing'])}",
        **{name: ", ".join(section) for name, section in rows.items()},
        curves="one 8 20, many 2 30, many 10 20, many 30 2",
        patterns="swing 1 1.3",
        options=f"HEADLOSS {formula}",
    )


def met_exactly(network, epanet, **keys):
    """Criteria that the network as it stands meets with nothing to spare, or None if it is unsound."""
    found = verify(network, network.source, criteria_of(**keys), epanet=epanet, thorough=False)
    if found.reasons or min(junction.pressure_m for junction in found.junctions.values()) < -500:
        return None
    junctions = {
        name: {"min_pressure_m": j.pressure_m, "max_pressure_m": j.pressure_m}
        for name, j in found.junctions.items()
    }
    pipes = {
        name: {
            **keys.get("pipes", {}).get(name, {}),
            "min_velocity_m_s": pipe.velocity_m_s if pipe.velocity_status != "closed" else 1.0,
            "max_velocity_m_s": pipe.velocity_m_s + 1e-9 if pipe.velocity_status != "closed" else 1.0,
            "max_head_loss_m_km": pipe.head_loss_m_km + 1e-9,
        }
        for name, pipe in found.pipes.items()
    }
    criteria = criteria_of(**{**keys, "junctions": junctions, "pipes": pipes})
    return (
        None if verify(network, network.source, criteria, epanet=epanet, thorough=False).reasons else criteria
    )


def false_proofs(seed, epanet):
    rng = random.Random(seed)
    network = random_network(rng)
    controlled = {control.link for control in network.controls}
    free = [pipe.id for pipe in network.pipes.values() if not pipe.check_valve]
    actions = {
        name: rng.choice(["size", "keep", "upgrade", "optional"]) for name in free if name not in controlled
    }
    case = {
        "time_h": rng.choice([0, 1]),
        "closed": rng.sample(free, int(len(free) > 3 and rng.random() < 0.3)),
    }
    rules = {name: {"action": action} for name, action in actions.items()}
    criteria = met_exactly(network, epanet, pipes=rules, cases=[case])
    return None if criteria is None else prove_infeasible(network, criteria)


def test_nothing_is_proven_of_limits_that_epanet_shows_can_be_met():
    with Epanet() as epanet:
        outcomes = {seed: false_proofs(seed, epanet) for seed in range(300)}
    assert {seed: reasons for seed, reasons in outcomes.items() if reasons} == {}
    assert sum(reasons == [] for reasons in outcomes.values()) > 100


@pytest.mark.parametrize("name", ["c-town", "ky10", "mikenet-5fcvs", "net3"])
def test_nothing_is_proven_of_limits_that_a_utility_model_meets(corpus, name):
    network = read_network(corpus / f"networks/utilities/{name}.inp")
    with Epanet() as epanet:
        criteria = met_exactly(network, epanet, default_action="keep")
    assert prove_infeasible(network, criteria) == []


@pytest.mark.parametrize(("whole_day", "first"), [(False, "waive_smallest"), (True, "advisory")])
def test_the_first_remedy_for_slow_pipes_depends_on_the_whole_day(whole_day, first):
    (reason,) = prove_infeasible(sketch(QUIET), criteria_of(min_velocity_m_s=0.5, extended_period=whole_day))
    assert reason.remedies[0].flag == f"--min-velocity-rule {first}"
