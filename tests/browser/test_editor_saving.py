"""Nothing is lost: reloads, revisions, a server that goes away, and two tabs."""

import pytest
from playwright.sync_api import expect

from tests.support import editor, pages
from tests.support.editor import click, drag, find, panel, press, saved_file, saved_network
from tests.support.pages import button


def set_diameter(page, pipe, value):
    find(page, pipe, "pipe")
    pages.enter(panel(page), "Diameter", value)


def test_an_edit_outlives_a_reload_and_an_earlier_revision_can_be_restored(page, server):
    editor.two_loop(page, server)
    start = saved_file(page, server)
    set_diameter(page, "1", 300)
    pages.expect_legend(page, {"Too fast": 1})
    page.reload()
    find(page, "1", "pipe")
    expect(panel(page).get_by_label("Diameter")).to_have_value("300")

    button(page, "Revisions").click()
    expect(page.get_by_role("dialog").get_by_role("listitem").first).to_contain_text(
        "Set the diameter of pipe 1"
    )
    assert not pages.serious_violations(page)
    button(page, "Restore revision 1").click()
    pages.expect_legend(page, {"Too fast": 0})
    assert saved_file(page, server) == start
    press(page, "Control+z")
    assert saved_network(page, server).pipes["1"].diameter_mm == 300


def inputs(page):
    """What both tables say, but for their results."""
    tables = []
    for name in ("Pipes", "Junctions"):
        pages.tab(page, name)
        button(page, "Copy the table").click()
        columns = zip(*(line.split("\t") for line in editor.clipboard(page).splitlines()), strict=True)
        results = ("Velocity", "Flow", "Head", "Pressure", "Required", "Demand")
        tables += [column for column in columns if not column[0].startswith(results)]
    return tables


def test_edits_made_while_the_server_is_away_are_shown_kept_and_sent(open_page, start_server):
    server = start_server(worker=False)
    page = open_page(server)
    at = editor.two_loop(page, server)
    network = pages.network_id(page)
    server.kill()
    expect(page.get_by_text("The server cannot be reached")).to_be_visible()

    press(page, "p")
    click(page, at(1, 0.5), at(2, 0.5), at(0.5, 1))
    press(page, "Escape", "Escape")
    drag(page, at(2, 0.5), at(1.8, 0.1))
    find(page, "J2", "junction")
    pages.enter(panel(page), "ID", "Mill")
    pages.enter(panel(page), "Base demand", 12.5)
    set_diameter(page, "2", 111)
    press(page, "Control+z")
    find(page, "8", "pipe")
    press(page, "Delete")
    expect(page.get_by_text("6 changes waiting to be saved")).to_be_visible()
    expect(page.get_by_role("status", name="Saved state")).to_have_text("Waiting to save")
    shown = inputs(page)

    context = page.context
    page.close()
    server.start()
    page = context.new_page()
    page.goto(f"/networks/{network}")
    pages.expect_legend(page, {"Too fast": 0})
    find(page, "Mill", "junction")
    saved = saved_network(page, server)
    assert "8" not in saved.pipes
    assert saved.pipes["2"].diameter_mm == 406.4
    assert server.api.get(f"/networks/{network}").json()["revision"] == 7
    page.reload()
    assert inputs(page) == shown


def test_a_change_whose_answer_was_lost_is_made_once(page, server):
    at = editor.two_loop(page, server)
    page.route("**/edits", lambda route: (route.fetch(), route.abort()), times=1)
    press(page, "j")
    click(page, at(0.5, 1))
    assert len(saved_network(page, server).pipes) == 9
    assert server.api.get(f"/networks/{pages.network_id(page)}").json()["revision"] == 2


@pytest.fixture
def tabs(page, server):
    editor.two_loop(page, server)
    other = page.context.new_page()
    other.goto(page.url)
    expect(pages.legend_entry(other, "Within limits")).to_be_visible()
    return page, other


@pytest.mark.parametrize(
    ("choice", "diameters"),
    [("Keep both", (500, 300)), ("Keep mine", (609.6, 300)), ("Discard mine", (500, 406.4))],
)
def test_two_tabs_cannot_silently_overwrite_each_other(tabs, server, choice, diameters):
    first, second = tabs
    set_diameter(first, "1", 500)
    theirs = saved_file(first, server)
    set_diameter(second, "2", 300)

    dialog = second.get_by_role("dialog", name="This network was changed elsewhere")
    expect(dialog.get_by_role("region", name="Saved elsewhere")).to_contain_text("diameter of pipe 1")
    expect(dialog.get_by_role("region", name="Waiting here")).to_contain_text("diameter of pipe 2")
    assert saved_file(first, server) == theirs
    button(dialog, choice).click()
    pipes = saved_network(second, server).pipes
    assert (pipes["1"].diameter_mm, pipes["2"].diameter_mm) == diameters
    expect(panel(second).get_by_label("Diameter")).to_have_value(str(diameters[1]))


def test_changes_that_cannot_be_combined_stay_for_the_user_to_choose(tabs, server):
    first, second = tabs
    find(first, "8", "pipe")
    press(first, "Delete")
    pages.expect_saved(first)
    set_diameter(second, "8", 100)
    button(second, "Keep both").click()
    expect(second.get_by_role("dialog")).to_contain_text("There is no pipe 8")
    assert not pages.serious_violations(second)
    button(second, "Keep mine").click()
    assert saved_network(second, server).pipes["8"].diameter_mm == 100
