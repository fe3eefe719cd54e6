"""From a file to a downloaded design."""

import io
import json
import re

import pytest
from loopwright.examples import EXAMPLES
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support import pages
from tests.support.pages import button

TWO_LOOP = EXAMPLES["two-loop"]
TOO_FAST = "#D55E00"


def curve_points(page):
    chart = page.get_by_role("img", name="Cost against time")
    return int(re.search(r"(\d+) points", chart.get_attribute("aria-label", timeout=pages.RUN_MS))[1])


def expect_curve_to_grow(page):
    seen = curve_points(page)
    expect(page.get_by_role("img", name="Cost against time")).not_to_have_attribute(
        "aria-label", re.compile(f" {seen} points")
    )
    assert curve_points(page) > seen


def test_upload_tune_run_and_download(page, tmp_path):
    pages.upload(page, "Añora.inp", TWO_LOOP.inp())
    pages.choose_file(page, "Criteria file", "limits.json", TWO_LOOP.criteria().model_dump_json().encode())
    expect(page.get_by_label("Minimum pressure", exact=True)).to_have_value("30")

    speeds = pages.solve_with_epanet(tmp_path, TWO_LOOP.inp()).velocities.values()
    slow = sum(speed < 0.5 for speed in speeds)
    pages.expect_legend(page, {"Too slow": slow, "Within limits": 8 - slow, "Too fast": 0})
    pages.expect_on_map(page, TOO_FAST, there=False)

    # The track runs from 0 to 3 m/s, inset by half a handle. The colours change before the button is let go.
    track = page.get_by_label("Maximum velocity slider").bounding_box()
    left, width, y = track["x"] + 8, track["width"] - 16, track["y"] + track["height"] / 2
    page.mouse.move(left + width * 2 / 3, y)
    page.mouse.down()
    page.mouse.move(left + width * 1 / 3, y, steps=4)
    fast = sum(speed > 1 for speed in speeds)
    assert fast > 0
    pages.expect_legend(page, {"Too fast": fast})
    pages.expect_on_map(page, TOO_FAST)
    page.mouse.up()
    expect(page.get_by_label("Maximum velocity", exact=True)).to_have_value("1")

    pages.enter(page, "Maximum velocity", "2")
    pages.enter(page, "Time limit", "3")
    button(page, "Optimize").click()
    expect_curve_to_grow(page)
    pages.expect_verdict(page)
    pages.expect_legend(page, {"Too slow": 0, "Within limits": 8, "Too fast": 0})

    name, design = pages.download(page, "Design .inp")
    assert re.fullmatch(r"Añora.*\.inp", name)
    solved = pages.solve_with_epanet(tmp_path, design)
    assert min(solved.pressures.values()) >= 30 - 1e-4
    assert all(0.5 - 1e-4 <= speed <= 2 + 1e-4 for speed in solved.velocities.values())
    prices = {size.diameter_mm: size.cost_per_m for size in TWO_LOOP.criteria().catalog}
    cost = f"{sum(1000 * prices[round(bore, 1)] for bore in solved.diameters.values()):,.0f}"
    expect(page.locator(".cost")).to_have_text(cost)

    _, report = pages.download(page, "Report PDF")
    assert cost in PdfReader(io.BytesIO(report)).pages[0].extract_text()
    assert cost.encode() in pages.download(page, "Report as a web page (.html)", "More downloads")[1]
    assert pages.download(page, "Workbook (.xlsx)", "More downloads")[1].startswith(b"PK")
    assert len(pages.download(page, "Pipe schedule (.csv)", "More downloads")[1].splitlines()) == 9

    expect(page.get_by_role("table", name="Before and after")).to_contain_text(f"min. velocity{slow}0")
    button(page, "Before").click()
    pages.expect_legend(page, {"Too slow": slow})


def test_a_run_survives_a_reload_and_keeps_its_best_design_when_stopped(page, server):
    pages.open_example(page, server, "town")
    button(page, "10 min").click()
    button(page, "Optimize").click()
    expect(page.get_by_text("Best so far", exact=True)).to_be_visible(timeout=pages.RUN_MS)
    seen = curve_points(page)

    page.reload()
    expect_curve_to_grow(page)
    assert curve_points(page) >= seen
    shown = page.get_by_role("group", name="Best cost so far").locator(".cost").inner_text()
    button(page, "Stop").click()
    pages.expect_verdict(page)
    job = server.api.get(f"/jobs/{page.url.rsplit('/', 1)[1]}").json()
    assert job["state"] == "stopped"
    assert job["cost"] <= float(re.sub(r"\D", "", shown)) + 0.5


def test_a_broken_file_is_refused_with_each_line_and_cause(page):
    broken = "[JUNCTIONS]\nJ1 ten 1\n[RESERVOIRS]\nR 50\n[PIPES]\nP1 R <b>J9</b> 100 100 120\n"
    pages.upload(page, "broken.inp", broken.encode())
    faults = page.get_by_role("alert").get_by_role("listitem")
    expect(faults).to_have_text([re.compile("Line 2.*J1.*ten"), re.compile("Line 6.*P1.*<b>J9</b>")])


def test_a_file_that_epanet_would_reject_comes_with_a_cleaned_copy(page, tmp_path):
    pages.upload(page, "wide.inp", TWO_LOOP.inp().decode().encode("utf-16"))
    _, cleaned = pages.download(page, "Download a cleaned copy")
    expected = pages.solve_with_epanet(tmp_path, TWO_LOOP.inp()).pressures
    assert pages.solve_with_epanet(tmp_path, cleaned).pressures == pytest.approx(expected)


def test_limits_typed_in_us_units_are_kept_in_si(page, server):
    network = pages.open_example(page, server, "two-loop")
    button(page, "US").click()
    pages.enter(page, "Maximum velocity", "-1")
    expect(page.get_by_role("alert")).to_have_text("Must be above 0.")
    button(page, "Optimize").click()
    expect(page.get_by_label("Maximum velocity", exact=True)).to_be_focused()
    pages.enter(page, "Maximum velocity", "7,5")
    pages.expect_saved(page)
    assert server.api.get(f"/networks/{network}").json()["criteria"]["max_velocity_m_s"] == 2.286

    page.reload()
    expect(page.get_by_label("Maximum velocity", exact=True)).to_have_value("7.5")
    assert json.loads(pages.download(page, "Export criteria")[1])["max_velocity_m_s"] == 2.286


def test_a_legend_entry_shows_its_pipes_alone(page, server):
    pages.open_example(page, server, "two-loop")
    pages.enter(page, "Maximum velocity", "1")
    pages.expect_on_map(page, TOO_FAST)
    pages.legend_entry(page, "Within limits").click()
    pages.expect_on_map(page, TOO_FAST, there=False)
    page.mouse.move(*pages.place_on_screen(page, (0, 0, 2000, 2000), 1500, 2000))
    expect(page.get_by_role("tooltip")).to_contain_text(re.compile(r"Pipe 1Too fastVelocity1\.07\sm/s"))
