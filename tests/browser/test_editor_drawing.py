"""Drawing and reshaping a network with the pointer and the keyboard."""

import random
import re

import pytest
from loopwright.examples import EXAMPLES
from loopwright.network.reader import read_draft
from playwright.sync_api import expect

from tests.support import editor, pages
from tests.support.editor import cell, click, drag, on_map, panel, press, saved_file, saved_network
from tests.support.pages import button

TWO_LOOP = EXAMPLES["two-loop"]


def test_two_loop_drawn_from_nothing_costs_426000_and_the_design_can_be_applied_and_undone(page, server):
    page.goto("/")
    button(page, "Draw a new network").click()
    page.get_by_role("dialog").get_by_label("Units").select_option("CMH")
    button(page, "Start drawing").click()
    button(page, "Place a reservoir").click()
    grid = {1: (2, 0), 2: (1, 0), 3: (0, 0), 4: (1, 1), 5: (0, 1), 6: (1, 2), 7: (0, 2)}
    at = {node: on_map(page, 300 + 150 * x, 150 + 150 * y) for node, (x, y) in grid.items()}
    click(page, at[1])
    pages.enter(panel(page), "Head", 210)

    press(page, "Escape", "p")
    click(page, *(at[node] for node in (1, 2, 3, 5, 7, 6, 4, 2)))
    press(page, "Escape")
    click(page, at[4], at[5])
    press(page, "Escape", "Escape", "Control+a")
    expect(panel(page).get_by_label("Length", exact=True)).to_have_value("300")
    pages.enter(panel(page), "Length", 1000)

    # J1 to J6 are nodes 2, 3, 5, 7, 6 and 4, in the order drawn.
    pages.tab(page, "Junctions")
    data = {"Elevation": (150, 160, 150, 160, 165, 155), "Base demand": (100, 100, 270, 200, 330, 120)}
    for heading, values in data.items():
        cell(page, "J1", heading).click()
        page.keyboard.type("".join(f"{value}\n" for value in values))
        press(page, "Control+Home")
    assert re.search(rb"J3\s+150\s+270\s", saved_file(page, server))

    pages.tab(page, "Criteria")
    pages.choose_file(page, "Criteria file", "limits.json", TWO_LOOP.criteria().model_dump_json().encode())
    expect(page.get_by_label("Minimum pressure", exact=True)).to_have_value("30")
    job = pages.optimize(page)
    expect(page.locator(".cost").first).to_have_text("426,000")

    pages.tab(page, "Pipes")
    designed = server.api.get(f"/jobs/{job}").json()["result"]["pipes"]["P1"]["diameter_mm"]
    expect(cell(page, "P1", "Diameter")).to_have_text(f"{designed:g}")
    expect(cell(page, "P1", "Diameter")).to_have_attribute("aria-readonly", "true")

    drawn = saved_file(page, server)
    button(page, "Apply to network").click()
    pages.expect_legend(page, {"Within limits": 8})
    assert saved_file(page, server) == server.api.get(f"/jobs/{job}/network.inp").content
    press(page, "Control+z")
    assert saved_file(page, server) == drawn


def test_split_move_and_paste_are_undone_to_the_uploaded_bytes(page, server, tmp_path):
    uploaded = b"; caf\xe9, as it was  \r\n" + TWO_LOOP.inp().replace(b"\n", b"  \r\n")
    editor.open_file(page, server, uploaded)

    def at(x, y):
        return pages.place_on_screen(page, (0, 0, 2, 2), x, y)

    press(page, "j")
    click(page, at(0.25, 1))
    press(page, "Escape")
    drag(page, at(1, 0), at(1.3, 0.2))
    pages.tab(page, "Pipes")
    cell(page, "1", "Diameter").click()
    editor.paste(page, "500\r\n400\r\n300\r\n")
    expect(cell(page, "3", "Diameter")).to_have_text("300")

    _, edited = pages.download(page, "Network as it stands (.inp)", menu="Download the network")
    network = read_draft(edited).network
    assert (network.pipes["4"].end, network.pipes["P1"].end) == ("J1", "5")
    assert network.pipes["4"].length_m == pytest.approx(750, abs=5)
    assert network.pipes["4"].length_m + network.pipes["P1"].length_m == pytest.approx(1000)
    assert network.coordinates["6"] == pytest.approx((1300, 200), abs=8)
    assert network.pipes["5"].length_m == 1000, "an uploaded length does not follow the drawing"
    assert [*pages.solve_with_epanet(tmp_path, edited).diameters.values()][:3] == pytest.approx(
        [500, 400, 300]
    )
    gone = set(uploaded.splitlines(keepends=True)) - set(edited.splitlines(keepends=True))
    assert sorted(line.split()[0] for line in gone) == [b"1", b"2", b"3", b"4", b"6"]

    editor.undo_everything(page)
    assert pages.download(page, "Network as it stands (.inp)", menu="Download the network")[1] == uploaded
    press(page, "Control+Shift+z", "Control+y", "Control+y")
    assert saved_file(page, server) == edited


def test_bends_ends_and_lengths_follow_the_pointer(page, server):
    editor.open_blank(page, server)

    def at(x, y):
        return on_map(page, x, y)

    press(page, "p")
    click(page, at(200, 100))
    click(page, at(500, 100), holding="Shift")
    click(page, at(500, 300), at(200, 300), at(200, 300))
    press(page, "v")
    length = panel(page).get_by_label("Length", exact=True)
    click(page, at(300, 100))
    expect(length).to_have_value("1000")

    drag(page, at(500, 100), at(200, 200))  # the bend
    expect(length).to_have_value("832.46")
    page.mouse.dblclick(*at(200, 200))
    expect(length).to_have_value("721.11")
    drag(page, at(350, 200), at(500, 100))  # a new one, from the middle
    expect(length).to_have_value("1000")
    press(page, "e")
    expect(length).to_be_focused()
    press(page, *"1000", "Enter")
    drag(page, at(500, 280), at(200, 300))  # the end, to another node
    network = saved_network(page, server)
    assert (network.pipes["P1"].end, network.pipes["P1"].length_m) == ("J3", 1000)

    press(page, "x")
    assert saved_network(page, server).pipes["P1"].start == "J3"
    press(page, "j")
    click(page, at(650, 400))
    press(page, "v")
    page.mouse.move(*at(650, 400))
    page.mouse.down()
    page.mouse.move(*at(700, 450))
    press(page, "Escape")
    page.mouse.up()
    drag(page, at(650, 400), at(400, 302))  # a loose junction, onto a pipe
    pipes = saved_network(page, server).pipes
    assert (pipes["P2"].end, pipes["P2"].length_m, pipes["P3"].length_m) == ("J4", 200, 400)

    page.keyboard.down("Shift")
    drag(page, at(170, 270), at(530, 330))
    page.keyboard.up("Shift")
    expect(panel(page).get_by_role("heading", level=3)).to_contain_text(["2 pipes", "3 junctions"])


def test_the_keyboard_alone_draws_a_network(page, server):
    editor.open_blank(page, server)
    press(page, "m", "r", "Enter", "p", "Enter")
    expect(page.get_by_text("Click for the next junction")).to_be_visible()
    press(page, "ArrowRight")
    page.wait_for_timeout(500)  # the pan is animated
    press(page, "Enter", "Escape", "Escape", "e")
    expect(panel(page).get_by_label("Length", exact=True)).to_be_focused()
    press(page, *"75", "Tab", *"90", "Enter")
    pipe = saved_network(page, server).pipes["P1"]
    assert (pipe.start, pipe.end, pipe.length_m, pipe.diameter_mm) == ("R1", "J1", 75, 90)


def test_random_gestures_are_undone_exactly_and_epanet_opens_every_finished_state(page, server, tmp_path):
    at, rng = editor.two_loop(page, server), random.Random(5)
    start = saved_file(page, server)
    places = [at(x / 2, y / 2) for x in range(3) for y in range(5)]
    for _ in range(24):
        first, second = rng.sample(places, 2)
        match rng.choice(["pipe", "pipe", "drag", "x", "Delete", "Control+z", "Control+y"]):
            case "pipe":
                press(page, "p")
                click(page, first, second)
            case "drag":
                click(page, first)
                if panel(page).get_by_label("Elevation").count():
                    drag(page, first, second)
            case key:
                click(page, first)
                press(page, key)
                if page.get_by_role("dialog").count():
                    button(page.get_by_role("dialog"), "Delete").click()
        press(page, "Escape", "Escape", "Escape")
    editor.undo_everything(page)
    assert saved_file(page, server) == start

    address = f"/networks/{pages.network_id(page)}"
    revisions = range(1, server.api.get(address).json()["revision"] + 1)
    files = {server.api.get(f"{address}/network.inp", params={"revision": n}).content for n in revisions}
    finished = [draft.network for draft in map(read_draft, files) if not draft.problems()]
    assert len(finished) > 5
    for network in finished:
        assert set(pages.solve_with_epanet(tmp_path, network.source).pressures) == set(network.junctions)
