"""The Selection panel, the tables, the profile, the problems and the dialogs."""

import re

import pytest
from loopwright.examples import EXAMPLES
from loopwright.examples.town import generate_town
from playwright.sync_api import expect

from tests.support import editor, pages
from tests.support.editor import cell, click, find, on_map, panel, press, saved_file, saved_network
from tests.support.pages import button

TWO_LOOP = EXAMPLES["two-loop"]
OPERATED = b"""[CONTROLS]
LINK 8 CLOSED AT TIME 5
[RULES]
RULE relief
IF JUNCTION 7 PRESSURE ABOVE 90
THEN PIPE 4 STATUS IS CLOSED
[END]"""


def criteria(page, server):
    pages.expect_saved(page)
    return server.api.get(f"/networks/{pages.network_id(page)}").json()["criteria"]


def test_a_pipe_shows_epanets_velocity_at_every_size_and_takes_one(page, server, tmp_path):
    editor.two_loop(page, server)
    find(page, "4", "pipe")
    sizes = page.get_by_role("group", name="Velocity at every size").get_by_role("button")
    expect(sizes).to_have_count(14)
    assert not pages.serious_violations(page)
    promised = sizes.nth(4).get_attribute("aria-label")
    sizes.nth(4).click()
    solved = pages.solve_with_epanet(tmp_path, saved_file(page, server))
    assert solved.diameters["4"] == pytest.approx(152.4)
    assert promised.startswith(f"152.4: {solved.velocities['4']:.2f}")
    expect(panel(page).get_by_role("region", name="Selected pipes")).to_contain_text(
        f"{solved.velocities['4']:.2f} m/s"
    )


def test_renaming_and_deleting_take_their_references_along(page, server):
    inp = TWO_LOOP.inp().replace(b"[END]", OPERATED)
    editor.open_file(page, server, inp)
    find(page, "8", "pipe")
    button(page, "Keep").click()
    pages.enter(panel(page), "ID", "7")
    expect(page.get_by_role("alert")).to_have_text("7 is already in use.")
    pages.enter(panel(page), "ID", "<b>")
    assert b"LINK <b> CLOSED" in saved_file(page, server)
    assert criteria(page, server)["pipes"] == {"<b>": {"action": "keep"}}

    find(page, "7", "junction")
    press(page, "Delete")
    losses = page.get_by_role("dialog", name="Delete junction 7?").get_by_role("listitem")
    expect(losses).to_have_text(
        ["2 attached links: 6, <b>", "1 control:LINK <b> CLOSED AT TIME 5", "1 rule: relief"]
    )
    press(page, "Enter")
    network = saved_network(page, server)
    assert (len(network.pipes), network.controls, network.rule_count) == (6, (), 0)

    press(page, "Control+z", "Control+z", "Control+z")
    assert saved_file(page, server) == inp
    assert not criteria(page, server).get("pipes")
    press(page, "Control+y", "Control+y")
    assert criteria(page, server)["pipes"] == {"<b>": {"action": "keep"}}


def test_a_parallel_main_is_optional_and_is_undone_with_its_rule(page, server):
    editor.two_loop(page, server)
    find(page, "1", "pipe")
    button(page, "Add parallel main").click()
    twin = saved_network(page, server).pipes["P1"]
    assert (twin.start, twin.end, twin.length_m) == ("1", "2", 1000)
    assert criteria(page, server)["pipes"] == {"P1": {"action": "optional"}}
    press(page, "Control+z")
    assert saved_file(page, server) == TWO_LOOP.inp()
    assert not criteria(page, server).get("pipes")
    press(page, "Control+y")
    assert criteria(page, server)["pipes"] == {"P1": {"action": "optional"}}


def test_a_table_sorts_filters_edits_and_shares_the_maps_selection(page, server):
    at = editor.two_loop(page, server)
    pages.tab(page, "Pipes")
    ids = page.get_by_role("rowheader")
    button(page, "Diameter mm").click()
    expect(ids).to_have_text(["6", "8", "4", "7", "5", "2", "3", "1"])
    cell(page, "6", "Diameter").click()
    page.keyboard.type("700\n")
    expect(ids.first).to_have_text("6")  # rows keep their places while one types
    page.keyboard.type("wide\n")
    expect(page.get_by_role("alert")).to_have_text("“wide” is not a number.")
    press(page, "Escape")

    page.get_by_label("Filter").fill("diam > 400")
    expect(ids).to_have_text(["2", "3", "1", "6"])
    cell(page, "2", "Length").click()
    press(page, "Shift+ArrowDown", "Shift+ArrowRight", "Control+c")
    assert editor.clipboard(page) == "1000\t406.4\n1000\t406.4"
    pages.tab(page, "Selection")
    expect(panel(page).get_by_role("heading", level=2)).to_have_text("2 pipes")
    click(page, at(1.5, 2))
    expect(page.get_by_role("row", selected=True).get_by_role("rowheader")).to_have_text("1")
    assert not pages.serious_violations(page)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    assert not pages.serious_violations(page)

    cell(page, "2", "Length").click()
    editor.paste(page, "900\n-5\n")
    expect(page.get_by_text("Nothing was changed. Length of 3: Must be above 0.")).to_be_visible()
    editor.paste(page, "ID\tRoughness\tStatus\n8\t90\tclosed\n5\t100\tOpen\n")
    pipes = saved_network(page, server).pipes
    assert (pipes["8"].roughness, pipes["8"].closed, pipes["5"].roughness) == (90, True, 100)
    assert (pipes["6"].diameter_mm, pipes["2"].length_m) == (700, 1000)


def test_a_long_table_holds_only_the_rows_in_view_and_keeps_typing_that_is_scrolled_away(page, server):
    editor.open_file(page, server, generate_town(2000, 1))
    pipes = [*saved_network(page, server).pipes]
    pages.tab(page, "Pipes")
    cell(page, pipes[0], "Length").click()
    page.keyboard.type("77")
    page.mouse.wheel(0, 1_000_000)
    expect(cell(page, pipes[-1], "Length")).to_be_visible()
    assert page.get_by_role("row").count() < 30
    cell(page, pipes[-1], "Length").click()
    press(page, "Control+Space")
    press(page, "Control+c")
    lengths = editor.clipboard(page).split("\n")
    assert (len(lengths), lengths[0]) == (len(pipes), "77")
    press(page, "Control+d")
    assert {pipe.length_m for pipe in saved_network(page, server).pipes.values()} == {77}


def test_the_profile_gives_epanets_head_between_two_picked_nodes(page, server, tmp_path):
    at = editor.two_loop(page, server)
    press(page, "g")
    click(page, at(2, 2), at(1, 0))
    expect(page.get_by_role("img", name="Profile through 1, 2, 4, 6.")).to_be_visible()
    spare = pages.solve_with_epanet(tmp_path, TWO_LOOP.inp()).pressures["6"] - 30
    expect(page.get_by_role("tabpanel", name="Profile")).to_contain_text(f"{spare:.2f}\xa0m to spare")
    assert not pages.serious_violations(page)


def test_problems_lead_to_their_places_until_a_pumped_network_is_whole(page, server, tmp_path):
    editor.open_blank(page, server)
    assert not pages.serious_violations(page)
    press(page, "4")
    problems = page.get_by_role("tabpanel", name="Problems")
    source, outlet, street, tank = (on_map(page, x, 200) for x in (250, 400, 550, 700))
    press(page, "j")
    click(page, street)
    expect(problems.get_by_role("listitem")).to_have_text(
        [re.compile("no source"), re.compile("J1.*not connected")]
    )
    pages.enter(panel(page), "Base demand", 10)
    button(problems, "Place a reservoir").click()
    click(page, source)
    for key, *places in (("t", tank), ("u", source, outlet), ("l", outlet, street), ("p", street, tank)):
        press(page, key)
        click(page, *places)
    press(page, "Escape", "Escape", "Escape")

    button(problems, re.compile("PU1")).click()
    button(page, "Enter a curve").click()
    press(page, *"10", "Tab", *"40")
    assert not pages.serious_violations(page)
    button(page, "Use this curve").click()
    expect(problems).to_contain_text("No problems")
    find(page, "V1", "valve")
    pages.enter(panel(page), "Setting", 1.5)
    find(page, "P1", "pipe")
    panel(page).get_by_label("Status").select_option("closed")
    pressures = pages.solve_with_epanet(tmp_path, saved_file(page, server)).pressures
    assert pressures == pytest.approx({"J2": 40, "J1": 1.5}, abs=0.01)

    button(page, "Curves").click()
    page.get_by_label("Head of point 1").fill("55")
    button(page, "Use these points").click()
    assert saved_network(page, server).pumps["PU1"].curve[0][1] == 55


def test_patterns_and_options_are_edited_and_undone(page, server):
    editor.two_loop(page, server)
    button(page, "Patterns").click()
    button(page, "New pattern").click()
    pages.enter(page, "Factors", "0.5 1,5 2")
    pages.enter(page.get_by_role("dialog"), "ID", "day")
    assert not pages.serious_violations(page)
    press(page, "Escape")

    button(page, "Network options").click()
    pages.enter(page, "Demand multiplier", 1.2)
    page.get_by_label("Default demand pattern").select_option("day")
    expect(page.get_by_label("Units of the file")).to_be_disabled()
    page.get_by_label("Head-loss formula").select_option("D-W")
    pages.enter(page, "New roughness", 0.05)
    assert not pages.serious_violations(page)
    button(page, "Change the formula").click()
    network = saved_network(page, server)
    assert network.patterns == {"day": (0.5, 1.5, 2)}
    assert (network.options.demand_multiplier, network.options.default_pattern) == (1.2, "day")
    assert (network.options.head_loss, network.pipes["3"].roughness) == ("D-W", 0.05)

    press(page, "Escape", "?")
    expect(page.get_by_role("dialog", name="Shortcuts")).to_contain_text("Draw pipes")
    assert not pages.serious_violations(page)
    press(page, "Escape")
    editor.undo_everything(page)
    assert saved_file(page, server) == TWO_LOOP.inp()
