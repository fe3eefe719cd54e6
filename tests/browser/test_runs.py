"""The list of runs, comparison and the velocity sweep."""

import re

from playwright.sync_api import expect

from tests.support import pages
from tests.support.pages import button


def test_runs_are_named_repeated_compared_and_deleted(page, server):
    pages.open_example(page, server, "two-loop")
    first = pages.optimize(page, seconds=1)
    pages.enter(page, "Run name", "As <b>published</b>")
    button(page, "Actions for As <b>published</b>").click()
    button(page, "Repeat with changes").click()
    pages.enter(page, "Minimum pressure", "35")
    second = pages.optimize(page)
    a, b = (server.api.get(f"/jobs/{job}").json()["result"] for job in (first, second))

    button(page, "All runs").click()
    page.get_by_label("Compare As <b>published</b>").check()
    page.get_by_label("Compare Run 2").check()
    button(page, "Compare").click()
    differing = page.get_by_role("region", name="What differs").locator("tbody tr")
    expect(differing).to_have_text([re.compile(r"Minimum pressure30\sm35\sm")])
    total = page.get_by_role("region", name="Cost by size").locator("tfoot")
    expect(total).to_have_text(f"Total{a['cost']:,.0f}{b['cost']:,.0f}+{b['cost'] - a['cost']:,.0f}")
    curves = re.compile(f"A: As .* to {a['cost']:,.0f}. B: Run 2 .* to {b['cost']:,.0f}")
    expect(page.get_by_role("img", name=curves)).to_be_visible()
    growth = [b["pipes"][pipe]["diameter_mm"] - a["pipes"][pipe]["diameter_mm"] for pipe in a["pipes"]]
    changes = {"Larger": sum(mm > 0 for mm in growth), "Smaller": sum(mm < 0 for mm in growth)}
    assert changes["Larger"] > 0
    pages.expect_legend(page, changes)

    button(page, "All runs").click()
    button(page, "Actions for Run 2").click()
    button(page, "Delete").click()
    button(page, "Delete run").click()
    expect(page.get_by_role("list", name="Runs").get_by_role("listitem")).to_have_count(1)
    page.goto(f"{page.url}/runs/{second}")
    expect(page.get_by_text("This run does not exist")).to_be_visible()


def test_a_sweep_plots_cost_against_the_limit_and_marks_the_impossible(page, server):
    pages.open_example(page, server, "two-loop")
    button(page, "What does this limit cost?").click()
    dialog = page.get_by_role("dialog")
    button(dialog, "Maximum velocity").click()
    for label, value in {"From": 1, "To": 2, "Number of runs": 3, "Time for each": 1}.items():
        pages.enter(dialog, label, value)
    button(dialog, "Run the sweep").click()

    chart = page.get_by_role("group", name="Cost against maximum velocity")
    for point in (r"^1\sm.s: Impossible", r"^1\.5\sm.s: [\d,]+", r"^2\sm.s: [\d,]+"):
        expect(button(chart, re.compile(point))).to_be_visible(timeout=pages.RUN_MS)

    button(chart, re.compile(r"^1\.5")).click()
    pages.expect_verdict(page)
    job = server.api.get(f"/jobs/{page.url.rsplit('/', 1)[1]}").json()
    assert job["criteria"]["max_velocity_m_s"] == 1.5
    assert max(pipe["velocity_m_s"] for pipe in job["result"]["pipes"].values()) <= 1.5 + 1e-4
    expect(page.get_by_role("group", name="Cost", exact=True)).to_contain_text(f"{job['cost']:,.0f}")
    expect(chart).to_be_visible()
