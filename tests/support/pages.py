"""Steps that the browser tests share."""

import re
from pathlib import Path
from types import SimpleNamespace

from epanet_plus import EpanetConstants as EN
from epanet_plus import EPyT
from playwright.sync_api import expect

AXE = Path(__file__).parents[2] / "frontend/node_modules/axe-core/axe.min.js"
# Long enough for a worker that has to compile the solver first.
RUN_MS = 240_000

_PIXELS = """(colour) => {
    const canvas = document.querySelector(".map-network");
    if (!canvas) return 0;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
    let found = 0;
    for (let i = 0; i < data.length; i += 4) {
        found += data[i + 3] === 255 && wanted.every((value, channel) => data[i + channel] === value);
    }
    return found;
}"""


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=isinstance(name, str))


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def fold(page, title):
    page.locator("summary", has_text=title).click()


def enter(scope, label, value):
    field = scope.get_by_label(label, exact=True)
    field.fill(str(value))
    field.press("Enter")


def choose_file(scope, label, name, data):
    scope.get_by_label(label).set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def upload(page, name, data):
    page.goto("/")
    choose_file(page, "EPANET file", name, data)


def open_example(page, server, key):
    """Opens a fresh copy of an example, solved, and returns its id."""
    network = server.api.post(f"/examples/{key}/open").json()["id"]
    page.goto(f"/networks/{network}")
    expect(legend_entry(page, "Within limits")).to_be_visible()
    return network


def network_id(page):
    return re.search(r"/networks/([^/]+)", page.url)[1]


def legend_entry(page, label):
    return button(page.get_by_role("region", name="Legend"), re.compile(f"^{label} [\\d,]+$"))


def expect_legend(page, counts):
    for label, count in counts.items():
        expect(legend_entry(page, label)).to_have_text(f"{label} {count}")


def expect_on_map(page, colour, there=True):
    """Waits until the map's canvas has, or has no, pixels of a colour."""
    for _ in range(300):
        if (page.evaluate(_PIXELS, colour) > 0) == there:
            return
        page.wait_for_timeout(100)
    raise AssertionError(f"{colour} is {'not ' if there else ''}on the map")


def place_on_screen(page, extent, x, y):
    """Where a point lies while the map shows the whole of a network with this extent."""
    box = page.locator(".map").bounding_box()
    left, bottom, right, top = extent
    resolution = max((right - left) / (box["width"] - 216 - 56), (top - bottom) / (box["height"] - 104))
    return (
        box["x"] + (box["width"] + 216 - 56) / 2 + (x - (left + right) / 2) / resolution,
        box["y"] + box["height"] / 2 - (y - (bottom + top) / 2) / resolution,
    )


def expect_saved(page):
    expect(page.get_by_role("status", name="Saved state")).to_have_text("Saved")


def expect_verdict(page, verdict="Verified with EPANET"):
    expect(page.get_by_role("tabpanel", name="Runs").get_by_text(verdict)).to_be_visible(timeout=RUN_MS)


def optimize(page, seconds=None, verdict="Verified with EPANET"):
    """Runs to the end, and returns the job's id."""
    if seconds:
        tab(page, "Criteria")
        enter(page, "Time limit", seconds)
    button(page, "Optimize").click()
    expect_verdict(page, verdict)
    return page.url.rsplit("/", 1)[1]


def download(page, name, menu=None):
    """Presses a button, in a menu if one is named, and returns the file's name and bytes."""
    if menu:
        button(page, menu).click()
    with page.expect_download(timeout=RUN_MS) as started:
        button(page, name).click()
    return started.value.suggested_filename, Path(started.value.path()).read_bytes()


def serious_violations(page):
    """What axe finds serious or critical on the page as it stands."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    found = page.evaluate("axe.run({ resultTypes: ['violations'] })")["violations"]
    return [
        (rule["id"], [node["html"][:200] for node in rule["nodes"]])
        for rule in found
        if rule["impact"] in ("serious", "critical")
    ]


def solve_with_epanet(folder, inp, extra_demand=None):
    """Pressures, velocities and diameters from EPANET's own toolkit, with none of our code between."""
    (folder / "checked.inp").write_bytes(inp)
    with EPyT(str(folder / "checked.inp"), use_project=True) as epanet:
        for node, flow in (extra_demand or {}).items():
            epanet.adddemand(epanet.getnodeindex(node), flow, "", "fire")
        epanet.setoption(EN.EN_ACCURACY, 1e-6)
        epanet.solveH()
        links = {name: epanet.getlinkindex(name) for name in epanet.get_all_links_id()}
        return SimpleNamespace(
            pressures={
                name: epanet.get_node_pressure(epanet.getnodeindex(name))
                for name in epanet.get_all_junctions_id()
            },
            velocities={name: epanet.getlinkvalue(index, EN.EN_VELOCITY) for name, index in links.items()},
            diameters={name: epanet.get_link_diameter(index) for name, index in links.items()},
        )
