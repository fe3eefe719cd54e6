"""Steps that the editor's browser tests share. Places are pixels from the map's top left corner."""

import re

from loopwright.network.reader import read_draft
from playwright.sync_api import expect

from tests.support import pages


def open_file(page, server, inp, name="network.inp"):
    """Opens an uploaded file, solved, and returns its id."""
    network = server.api.post("/networks", files={"file": (name, inp)}).json()["id"]
    page.goto(f"/networks/{network}")
    expect(pages.legend_entry(page, "Within limits")).to_be_visible()
    return network


def open_blank(page, server):
    network = server.api.post("/networks/blank", json={}).json()["id"]
    page.goto(f"/networks/{network}")
    expect(page.get_by_text("Draw your network")).to_be_visible()
    return network


def on_map(page, x, y):
    box = page.locator(".map").bounding_box()
    return box["x"] + x, box["y"] + y


def click(page, *places, holding=None):
    if holding:
        page.keyboard.down(holding)
    for place in places:
        page.mouse.click(*place)
    if holding:
        page.keyboard.up(holding)


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def find(page, name, kind):
    page.get_by_role("combobox", name="Find").fill(name)
    page.get_by_role("option", name=re.compile(f"^{re.escape(name)} {kind}")).click()
    expect(panel(page).get_by_label("ID", exact=True)).to_have_value(name)


def panel(page):
    return page.get_by_role("tabpanel", name="Selection")


def cell(page, element, heading):
    """A cell of the open table, by its row's ID and the start of its column's heading."""
    grid = page.get_by_role("grid")
    expect(grid).to_be_visible()
    headings = [text.strip() for text in grid.get_by_role("columnheader").all_text_contents()]
    column = next(n for n, text in enumerate(headings) if text.startswith(heading))
    row = grid.get_by_role("row").filter(has=page.get_by_role("rowheader", name=element, exact=True))
    return row.locator(".cell").nth(column)


def clipboard(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    return page.evaluate("navigator.clipboard.readText()")


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def undo_everything(page):
    while pages.button(page, "Undo").is_enabled():
        page.keyboard.press("Control+z")


def saved_file(page, server):
    """The file on the server, once the page has nothing left to send."""
    pages.expect_saved(page)
    return server.api.get(f"/networks/{pages.network_id(page)}/network.inp").content


def two_loop(page, server):
    """Opens two-loop with its criteria. Returns a function from a place, in km, to its pixel."""
    pages.open_example(page, server, "two-loop")
    return lambda x, y: pages.place_on_screen(page, (0, 0, 2, 2), x, y)


def saved_network(page, server):
    return read_draft(saved_file(page, server)).network
