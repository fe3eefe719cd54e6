import math

import pytest

from tests.service.steps import HANOI, TWO_LOOP, ok, open_example, refusal, upload

DEMAND_M3_S = 1120 / 3600  # all of two-loop's, which pipe 1 carries whatever its size


def velocity(flow_m3_s, diameter_mm):
    return pytest.approx(flow_m3_s / (math.pi / 4 * (diameter_mm / 1000) ** 2), rel=1e-4)


def test_a_load_case_is_solved_with_its_fire_flow_closures_and_limits(api):
    address = f"/networks/{open_example(api)['id']}/analysis"
    assert ok(api.post(address, json={}))["pipes"]["1"]["velocity_m_s"] == velocity(DEMAND_M3_S, 609.6)
    case = {"extra_demand_l_s": {"7": 50}, "closed": ["8"], "max_velocity_m_s": 1.1}
    pipes = ok(api.post(address, json={"case": case}))["pipes"]
    assert pipes["1"]["velocity_m_s"] == velocity(DEMAND_M3_S + 0.05, 609.6)
    assert (pipes["1"]["velocity_status"], pipes["8"]["velocity_status"]) == ("high", "closed")
    assert '"77"' in refusal(api.post(address, json={"case": {"closed": ["77"]}}), 422)["detail"]


def test_a_pipe_is_tried_at_every_size(api):
    address = f"/networks/{open_example(api)['id']}/sizes"
    sizes = ok(api.post(address, json={"pipe": "1"}))
    assert len(sizes) == 14
    for size in sizes[3:]:
        assert size["velocity_m_s"] == velocity(DEMAND_M3_S, size["diameter_mm"])
    assert [size["size"] for size in sizes if size["velocity_status"] == "ok"] == [
        "457.2",
        "508",
        "558.8",
        "609.6",
    ]
    refusal(api.post(address, json={"pipe": "none"}), 422)


def test_a_profile_follows_the_shortest_path(api):
    address = f"/networks/{open_example(api)['id']}"
    stations = ok(api.post(f"{address}/profile", json={"start": "1", "end": "6"}))["stations"]
    assert [(s["node"], s["link"], s["distance_m"], s["required_head_m"]) for s in stations] == [
        ("1", None, 0, None),
        ("2", "1", 1000, 180),
        ("4", "3", 2000, 185),
        ("6", "5", 3000, 195),
    ]
    solved = ok(api.post(f"{address}/analysis", json={}))["junctions"]
    assert [s["head_m"] for s in stations] == pytest.approx([210, *(solved[j]["head_m"] for j in "246")])


def test_the_check_proves_what_cannot_be_met_and_lists_contradictions(api):
    network = open_example(api, HANOI)

    def check(**changes):
        return ok(
            api.post(f"/networks/{network['id']}/check", json={"criteria": network["criteria"] | changes})
        )

    catalog = [size for size in network["criteria"]["catalog"] if size["diameter_mm"] <= 1016]
    reasons = check(catalog=catalog, max_velocity_m_s=2)["reasons"]
    assert {"1", "2"} <= {pipe for reason in reasons for pipe in reason["pipes"]}
    assert all(reason["proven"] and reason["remedies"] for reason in reasons)
    assert check(min_velocity_m_s=3, max_velocity_m_s=1)["faults"]


def test_a_network_with_a_loose_junction_is_kept_but_not_solved(api):
    network = upload(api, TWO_LOOP.inp().replace(b"[RESERVOIRS]", b"loose 100 5\n[RESERVOIRS]"))
    assert ok(api.get(f"/networks/{network['id']}/drawing"))["problems"][0]["nodes"] == ["loose"]
    assert "loose" in refusal(api.post(f"/networks/{network['id']}/analysis", json={}), 422)["detail"]
