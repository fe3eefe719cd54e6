"""Limits that cannot be met, pipe actions, load cases, the whole day and reserve."""

import re

import pytest
from loopwright.examples import EXAMPLES
from playwright.sync_api import expect

from tests.support import pages
from tests.support.pages import button

TWO_LOOP = EXAMPLES["two-loop"]
EXTENT = (0, 0, 2000, 2000)

TANK_TOWN = b"""[JUNCTIONS]
A 10 10 day
B 12 10 day
[RESERVOIRS]
R 52
[TANKS]
T 45 3 0 6 12 0
[PIPES]
P1 R A 800 250 130
P2 A B 500 200 130
P3 B T 400 200 130
[PATTERNS]
day 0.4 1.6 1.2 0.6
[TIMES]
Duration 24
Pattern Timestep 6
[OPTIONS]
Units LPS
"""


def click_on_map(page, x, y):
    page.mouse.click(*pages.place_on_screen(page, EXTENT, x, y))


def test_a_fire_case_and_a_kept_pipe_hold_in_the_download(page, server, tmp_path):
    pages.open_example(page, server, "two-loop")
    click_on_map(page, 500, 2000)
    button(page.get_by_role("group", name="Action"), "Keep").click()
    pages.expect_legend(page, {"Keep": 1})

    click_on_map(page, 0, 0)
    button(page, "Add a fire case").click()
    dialog = page.get_by_role("dialog", name="Fire at 7")
    pages.enter(dialog, "Fire flow", "400")
    pages.enter(dialog, "Minimum pressure during the fire", "25")
    button(dialog, "Add 1 case").click()

    pages.optimize(page, seconds=1)
    expect(page.get_by_text("in all 2 load cases")).to_be_visible()
    _, design = pages.download(page, "Design .inp")
    usual = pages.solve_with_epanet(tmp_path, design)
    assert usual.diameters["2"] == pytest.approx(16 * 25.4)
    assert min(usual.pressures.values()) >= 30 - 1e-4
    burning = pages.solve_with_epanet(tmp_path, design, extra_demand={"7": 400})
    assert min(burning.pressures.values()) >= 25 - 1e-4

    page.get_by_label("Load case on the map").select_option("fire at 7")
    page.mouse.move(*pages.place_on_screen(page, EXTENT, 0, 0))
    expect(page.get_by_role("tooltip")).to_contain_text(f"{burning.pressures['7']:.2f} m")


def test_impossible_limits_are_explained_labelled_and_remedied(page, server):
    pages.open_example(page, server, "two-loop")
    pages.enter(page, "Maximum velocity", "1")
    findings = page.get_by_role("region", name="Before the run")
    reason = findings.get_by_title("Show on the map")
    expect(reason).to_contain_text(re.compile("pipe 1", re.IGNORECASE))
    reason.click()
    expect(page.get_by_role("tab", name="Selection")).to_have_text("Selection1")

    pages.optimize(page, verdict="Infeasible: do not build this design")
    assert b"INFEASIBLE" in pages.download(page, "Design .inp")[1].upper()
    button(page, "All runs").click()
    expect(page.get_by_role("list", name="Runs")).to_contain_text("Infeasible")

    pages.tab(page, "Criteria")
    findings.locator(".button").first.click()
    expect(findings).to_be_hidden()


def test_contradictory_limits_are_refused_with_the_reason(page, server):
    network = pages.open_example(page, server, "two-loop")
    pages.enter(page, "Maximum pressure", "10")
    expect(page.get_by_role("alert")).to_contain_text(re.compile("cannot start.*pressure"))
    with page.expect_response("**/jobs") as answer:
        button(page, "Optimize").click()
    assert answer.value.status == 422
    assert server.api.get("/jobs", params={"network_id": network}).json()["total"] == 0


def test_pipes_chosen_by_tag_take_an_action_and_a_group(page, server):
    tagged = TWO_LOOP.inp().replace(b"[PIPES]", b"[TAGS]\nLINK 5 iron\nLINK 6 iron\n[PIPES]")
    pages.upload(page, "tagged.inp", tagged)
    pages.fold(page, "Pipes and junctions")
    page.get_by_label("Choose pipes by tag").select_option("iron")
    button(page, "Give them one size").click()
    button(page, "Upgrade").click()
    page.get_by_label("May be relined").check()
    pages.enter(page, "Price of lining", "7")
    button(page, "Add an outage case for each").click()
    pages.expect_legend(page, {"Upgrade": 2})
    pages.expect_saved(page)

    saved = server.api.get(f"/networks/{pages.network_id(page)}").json()["criteria"]
    rule = {"action": "upgrade", "relining": {"roughness": 130, "cost_per_m": 7}}
    assert (saved["pipes"], saved["groups"]) == ({"5": rule, "6": rule}, [["5", "6"]])
    assert [case.get("closed") for case in saved["cases"]] == [None, ["5"], ["6"]]


def test_the_whole_day_is_on_for_a_model_with_a_tank_and_is_plotted(page):
    pages.upload(page, "tank.inp", TANK_TOWN)
    pages.fold(page, "Load cases")
    expect(page.get_by_label("Check the whole day")).to_be_checked()
    page.get_by_label("Minimum velocity rule").select_option("advisory")
    pages.optimize(page, seconds=2)
    expect(page.get_by_label("Load case on the map")).to_have_value("")
    pages.tab(page, "Whole day")
    for plot in ("Lowest pressure", "Level of tank T"):
        expect(page.get_by_role("img", name=plot)).to_contain_text(re.compile("Before.*After"))


def test_a_point_of_the_trade_off_opens_and_downloads_its_own_design(page, server, tmp_path):
    pages.open_example(page, server, "two-loop")
    pages.fold(page, "Reserve and head loss")
    page.get_by_label("Trade cost against resilience").check()
    job = pages.optimize(page, seconds=3)
    front = server.api.get(f"/jobs/{job}").json()["result"]["front"]
    assert front[-1]["cost"] > front[0]["cost"]

    pages.tab(page, "Trade-off")
    button(page, re.compile(f"^Design {len(front)}:")).press("Enter")
    expect(page.get_by_role("group", name="Cost of design")).to_contain_text(f"{front[-1]['cost']:,.0f}")
    bores = pages.solve_with_epanet(tmp_path, pages.download(page, "Design .inp")[1]).diameters.values()
    prices = {size.diameter_mm: size.cost_per_m for size in TWO_LOOP.criteria().catalog}
    assert sum(1000 * prices[round(bore, 1)] for bore in bores) == front[-1]["cost"]


def test_criteria_changed_in_two_tabs_are_merged(page, open_page, server):
    network = pages.open_example(page, server, "two-loop")
    other = open_page(server)
    other.goto(page.url)
    pages.enter(other, "Minimum pressure", "25")
    pages.expect_saved(other)
    pages.enter(page, "Maximum velocity", "2.5")
    pages.expect_saved(page)
    saved = server.api.get(f"/networks/{network}").json()["criteria"]
    assert (saved["min_pressure_m"], saved["max_velocity_m_s"]) == (25, 2.5)
    expect(page.get_by_label("Minimum pressure", exact=True)).to_have_value("25")
