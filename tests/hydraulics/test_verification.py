import pytest
from loopwright.criteria.checks import parse_criteria
from loopwright.criteria.remedies import apply_remedy
from loopwright.errors import InputError
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.verification import price_existing, verify
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes

from tests.sketches import LOOP, TOWER, criteria_of, hazen_williams_m, resized, sketch, velocity_m_s

LINE = {"junctions": "J 10 10", "reservoirs": "R 60", "pipes": "1 R J 1000 100 130"}
LINE_LOSS_M = hazen_williams_m(10, 100, 1000)


@pytest.fixture(scope="module")
def judge():
    with Epanet() as epanet:

        def judged(network, design=None, **keys):
            criteria = keys.get("criteria") or criteria_of(**keys)
            found, quick = (
                verify(network, design or network.source, criteria, epanet=epanet, thorough=thorough)
                for thorough in (True, False)
            )
            assert (quick.reasons, quick.cost) == (found.reasons, found.cost)
            for name, junction in found.junctions.items():
                assert quick.junctions[name].head_m == pytest.approx(junction.head_m, abs=1e-7)
            return found

        yield judged


def kinds(assessment):
    assert assessment.status == ("infeasible" if assessment.reasons else "feasible")
    return [reason.kind for reason in assessment.reasons]


@pytest.mark.parametrize(
    ("key", "value", "outward", "kind"),
    [
        ("min_pressure_m", 50 - LINE_LOSS_M, 1, "min_pressure"),
        ("max_pressure_m", 50 - LINE_LOSS_M, -1, "max_pressure"),
        ("min_velocity_m_s", velocity_m_s(10, 100), 1, "min_velocity"),
        ("max_velocity_m_s", velocity_m_s(10, 100), -1, "max_velocity"),
        ("max_head_loss_m_km", LINE_LOSS_M, -1, "head_loss"),
    ],
)
def test_a_limit_may_be_missed_by_a_tenth_of_a_millimetre_and_no_more(judge, key, value, outward, kind):
    within = judge(sketch(LINE), **{key: value + outward * 0.00007})
    assert kinds(within) == []
    assert [(m.kind, round(m.margin, 4)) for m in within.verification.margins] == [(kind, -0.0001)]
    assert kinds(judge(sketch(LINE), **{key: value + outward * 0.00013})) == [kind]


def test_each_action_is_priced_from_the_file(judge):
    network = sketch(LOOP)
    rules = {
        "1": {"action": "keep"},
        "2": {"cost_factor": 2},
        "3": {"action": "upgrade", "relining": {"roughness": 140, "cost_per_m": 3}},
        "4": {"action": "optional"},
        "5": {"action": "upgrade"},
    }
    changes = {"2": PipeChange(200), "3": PipeChange(roughness=140), "4": PipeChange(closed=True)}
    found = judge(network, write_pipes(network, changes), pipes=rules)
    assert kinds(found) == []
    assert [pipe.choice for pipe in found.pipes.values()] == ["kept", "new", "relined", "not_built", "kept"]
    assert found.cost == 400 * 20 * 2 + 400 * 3
    assert found.pipes["4"].velocity_status == "closed"


def test_existing_sizes_are_priced_only_if_the_catalog_has_them_all():
    assert price_existing(sketch(LOOP), criteria_of()) == 500 * 20 + 800 * 15 + 500 * 10
    assert price_existing(sketch(LOOP), criteria_of(bores=(100, 200))) is None
    assert price_existing(sketch(LOOP), criteria_of(default_action="keep")) is None


@pytest.mark.parametrize(
    ("change", "keys"),
    [
        (PipeChange(120), {}),
        (PipeChange(roughness=150), {}),
        (PipeChange(closed=True), {}),
        (PipeChange(150), {"pipes": {"4": {"action": "keep"}}}),
        (PipeChange(150), {"pipes": {"4": {"sizes": ["100", "200"]}}}),
        (PipeChange(150), {"groups": [["4", "5"]]}),
        (PipeChange(closed=True), {"groups": [["4", "5"]], "default_action": "optional"}),
    ],
)
def test_a_pipe_built_against_the_criteria_is_not_allowed(judge, change, keys):
    network = sketch(LOOP)
    assert kinds(judge(network, **keys)) == []
    found = judge(network, write_pipes(network, {"4": change}), **keys)
    assert kinds(found) == ["not_allowed"]
    assert "4" in found.reasons[0].pipes


@pytest.mark.parametrize(
    ("old", "new"),
    [(b"R 5", b"R 6"), (b"T B 300", b"T B 30"), (b"200 130\n[", b"200 130 0 CV\n["), (b"P 1.0", b"P 1.1")],
)
def test_any_other_change_to_the_file_is_not_allowed(judge, old, new):
    network = sketch(TOWER, status="P 1.0")
    assert kinds(judge(network, network.source.replace(old, new))) == ["not_allowed"]


def test_an_optional_pipe_may_be_opened_in_the_status_section(judge):
    network = sketch(LOOP, status="4 Closed")
    found = judge(network, write_pipes(network, {"4": PipeChange(closed=False)}), default_action="optional")
    assert (kinds(found), found.pipes["4"].choice) == ([], "new")


def test_the_design_of_another_network_is_refused(judge):
    with pytest.raises(InputError, match="not of this network"):
        judge(sketch(LOOP), sketch(LINE).source)


@pytest.mark.parametrize(
    ("keys", "bore", "status", "feasible"),
    [
        ({"min_velocity_rule": "strict"}, 50, "low", False),
        ({"min_velocity_rule": "waive_smallest"}, 50, "waived", True),
        ({"min_velocity_rule": "waive_smallest"}, 100, "low", False),
        ({"min_velocity_rule": "waive_smallest", "pipes": {"1": {"sizes": ["100"]}}}, 100, "waived", True),
        ({"min_velocity_rule": "advisory"}, 100, "low", True),
    ],
)
def test_the_three_rules_for_a_slow_pipe(judge, keys, bore, status, feasible):
    network = sketch(LINE, junctions="J 10 0.1")
    found = judge(network, resized(network, {"1": bore}), min_velocity_m_s=0.5, **keys)
    assert (found.pipes["1"].velocity_status, not kinds(found)) == (status, feasible)
    assert any("flushing" in notice for notice in found.notices) == feasible


def test_a_kept_pipe_is_bound_by_the_maximum_velocity_alone(judge):
    assert kinds(judge(sketch(LINE), default_action="keep", min_velocity_m_s=3)) == []
    assert kinds(judge(sketch(LINE), default_action="keep", max_velocity_m_s=1)) == ["max_velocity"]


def test_each_element_reports_the_case_that_governs_it(judge):
    cases = [
        {"name": "peak"},
        {"name": "fire", "extra_demand_l_s": {"D": 12}, "min_pressure_m": 10},
        {
            "name": "burst",
            "closed": ["3"],
            "min_pressure_m": None,
            "junctions": {"C": {"min_pressure_m": 40}},
        },
    ]
    found = judge(sketch(LOOP), cases=cases, min_pressure_m=40, max_velocity_m_s=2.5)
    assert [(r.kind, r.junctions, r.case) for r in found.reasons] == [("min_pressure", ["C"], "burst")]
    assert [found.junctions[name].case for name in "BC"] == ["peak", "burst"]
    assert (found.pipes["5"].case, found.pipes["4"].case) == ("fire", "burst")
    assert found.pipes["5"].velocity_m_s == pytest.approx(velocity_m_s(17, 100), rel=1e-4)
    assert [case.pipes["3"].velocity_status for case in found.cases] == ["ok", "ok", "closed"]


def test_a_hydrant_without_demand_needs_its_pressure_in_its_own_fire_case(judge):
    network = sketch(LOOP, junctions="A 10 0, B 10 10, C 12 10, D 45 0")
    cases = [{"name": "peak"}, {"name": "fire", "extra_demand_l_s": {"D": 10}}]
    assert kinds(judge(network, min_pressure_m=20, pressure_at="demand", cases=cases[:1])) == []
    found = judge(network, min_pressure_m=20, pressure_at="demand", cases=cases)
    assert [(r.kind, r.junctions, r.case) for r in found.reasons] == [("min_pressure", ["D"], "fire")]


def test_without_cases_the_peak_hour_is_judged_with_demands_in_full(judge):
    network = sketch(LINE, patterns="1 0.2 1 0.5", options="DEMAND MODEL PDA, REQUIRED PRESSURE 80")
    assert judge(network).junctions["J"].pressure_m == pytest.approx(50 - LINE_LOSS_M, abs=1e-4)


def test_cut_off_demand_is_infeasible_even_without_pressure_limits(judge):
    found = judge(sketch(LOOP), cases=[{"name": "peak"}, {"name": "burst", "closed": ["5"]}])
    assert [(r.kind, r.junctions, r.pipes, r.case) for r in found.reasons] == [
        ("cut_off", ["D"], ["5"], "burst")
    ]
    assert (found.junctions["D"].pressure_m, found.junctions["D"].pressure_status) == (0, "low")


def test_an_island_is_a_reason_and_not_an_error(judge):
    network = sketch(LINE, junctions="J 10 10, X 0 0, Y 0 1", pipes="1 R J 1000 100 130, 2 X Y 10 100 130")
    assert [(r.kind, r.junctions) for r in judge(network).reasons] == [("cut_off", ["X", "Y"])]


def test_a_network_that_epanet_cannot_solve_is_infeasible_and_still_json(judge):
    found = judge(sketch(LOOP, pipes=LOOP["pipes"].replace("500 200", "500 0.0001")), default_action="keep")
    assert kinds(found) == ["not_converged"]
    assert type(found).model_validate_json(found.model_dump_json()) == found


def test_water_drawn_backwards_through_a_pump_is_infeasible_even_without_limits(judge):
    network = sketch(LINE, junctions="J 10 10, K 10 8", pumps="P K J POWER 2")
    assert kinds(judge(network)) in (["not_converged"], ["cut_off"])


def test_negative_pressure_that_no_limit_forbids_is_a_notice(judge):
    found = judge(
        sketch(LOOP, junctions="A 70 0, B 10 10, C 12 10, D 8 5"), min_pressure_m=20, pressure_at="demand"
    )
    assert (kinds(found), found.notices) == (
        [],
        ["The pressure is negative at junction A, where no limit forbids it."],
    )


def test_an_outage_holds_even_where_a_control_would_reopen_the_link(judge):
    network = sketch(LOOP, controls="LINK 3 OPEN AT TIME 0")
    assert kinds(judge(network, min_pressure_m=40)) == []
    assert kinds(judge(network, min_pressure_m=40, cases=[{"closed": ["3"]}])) == ["min_pressure"]


def test_resilience_is_the_share_of_spare_power_that_reaches_the_junctions(judge):
    index = (30 - LINE_LOSS_M) / 30
    assert judge(sketch(LINE), min_pressure_m=20).resilience == pytest.approx(index, abs=1e-5)
    assert kinds(judge(sketch(LINE), min_pressure_m=20, min_resilience=index - 0.001)) == []
    assert kinds(judge(sketch(LINE), min_pressure_m=20, min_resilience=index + 0.001)) == ["resilience"]
    least = judge(sketch(LINE), min_pressure_m=20, cases=[{"demand_factor": 0.5}, {}]).resilience
    assert least == pytest.approx(index, abs=1e-5)


def test_resilience_with_a_pump_and_a_filling_tank_balances_the_power_lost_in_pipes(judge):
    network = sketch(TOWER)
    found = judge(network, min_pressure_m=20, cases=[{}])
    spare = found.junctions["B"].demand_l_s * (found.junctions["B"].pressure_m - 20)
    lost = sum(
        p.flow_l_s * p.head_loss_m_km * network.pipes[n].length_m / 1000 for n, p in found.pipes.items()
    )
    assert found.resilience == pytest.approx(spare / (spare + lost), rel=1e-5)


def test_a_miss_at_the_files_own_accuracy_is_a_notice(judge):
    network = sketch(LOOP, pipes=LOOP["pipes"].replace("400 150", "400 50", 1), options="ACCURACY 0.1")
    exact = judge(network).junctions["B"].pressure_m
    found = judge(network, junctions={"B": {"min_pressure_m": exact, "max_pressure_m": exact}})
    assert kinds(found) == []
    assert min(margin.margin for margin in found.verification.margins_with_file_options) < -1e-4
    assert any("file's own accuracy" in notice for notice in found.notices)


def test_a_file_that_stock_epanet_rejects_is_judged_with_a_notice(judge):
    found = judge(read_network(sketch(LINE).source.decode().encode("utf-16")))
    assert kinds(found) == []
    assert any("cleaned copy" in notice for notice in found.notices)


@pytest.mark.parametrize(
    "keys",
    [
        {"min_pressure_m": 47},
        {"max_pressure_m": 45},
        {"max_velocity_m_s": 0.6},
        {"min_velocity_m_s": 0.7, "min_velocity_rule": "waive_smallest"},
        {"max_head_loss_m_km": 3},
        {"min_resilience": 0.99},
        {"cases": [{"min_pressure_m": 47, "max_velocity_m_s": 0.6}, {"max_head_loss_m_km": 3}]},
        {"cases": [{}, {"closed": ["5"]}]},
    ],
)
def test_every_miss_has_a_remedy_that_accepts_the_design(judge, keys):
    network, criteria = sketch(LOOP), criteria_of(**keys)
    reasons = judge(network, criteria=criteria).reasons
    assert reasons
    for reason in reasons:
        after = [kinds(judge(network, criteria=apply_remedy(criteria, remedy))) for remedy in reason.remedies]
        assert any(reason.kind not in left for left in after)


def test_public_benchmarks_cost_what_was_published(corpus, judge):
    network = read_network(corpus / "networks/benchmarks/two-loop.inp")
    design = resized(
        network, dict(zip("12345678", (457.2, 254, 406.4, 101.6, 406.4, 254, 254, 25.4), strict=True))
    )
    found = judge(network, design, criteria=parse_criteria((corpus / "problems/two-loop.json").read_bytes()))
    assert (found.status, found.cost) == ("feasible", 419_000)
