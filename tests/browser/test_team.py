"""Signing in, a missing worker, and a server that goes away."""

import re

from playwright.sync_api import expect

from tests.support import pages
from tests.support.pages import button

PASSWORD = "a long test password"


def test_signing_in_leads_to_the_page_asked_for_and_a_missing_worker_is_announced(open_page, start_server):
    page = open_page(start_server(accounts={"planner": PASSWORD}, worker=False))
    page.goto("/catalogs")
    page.get_by_label("Name").fill("planner")
    pages.enter(page, "Password", "not the password")
    expect(page.get_by_role("alert")).to_be_visible()
    assert pages.serious_violations(page) == []
    pages.enter(page, "Password", PASSWORD)
    expect(page.get_by_role("heading", name="Catalogs")).to_be_visible()

    expect(page.get_by_text("No worker is running")).to_be_visible()
    page.get_by_role("link", name="Networks").click()
    button(page, re.compile("^Two-loop")).click()
    button(page, "Optimize").click()
    expect(page.get_by_text("Waiting for a worker to start")).to_be_visible()
    button(page, "Stop").click()
    expect(page.get_by_text("Stopped before it had a design")).to_be_visible()

    button(page, "Signed in as planner").click()
    button(page, "Sign out planner").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert page.request.get("/api/v1/networks").status == 401


def test_open_pages_lose_nothing_when_the_server_is_killed(open_page, start_server):
    server = start_server({"LOOPWRIGHT_SILENCE_S": 3})
    watching, editing = open_page(server), open_page(server)
    network = pages.open_example(editing, server, "two-loop")
    pages.open_example(watching, server, "hanoi")
    button(watching, "10 min").click()
    button(watching, "Optimize").click()
    expect(watching.get_by_text("Best so far", exact=True)).to_be_visible(timeout=pages.RUN_MS)

    server.kill()
    expect(watching.get_by_text("Reconnecting")).to_be_visible()
    shown = float(re.sub(r"\D", "", watching.locator(".cost").inner_text()))
    pages.enter(editing, "Minimum pressure", "27")
    expect(editing.get_by_role("status", name="Saved state")).to_have_text("Waiting to save")
    expect(editing.get_by_text("The server cannot be reached")).to_be_visible()

    server.start()
    pages.expect_saved(editing)
    expect(editing.get_by_text("The server cannot be reached")).to_be_hidden()
    assert server.api.get(f"/networks/{network}").json()["criteria"]["min_pressure_m"] == 27
    expect(watching.get_by_text("Reconnecting")).to_be_hidden()
    button(watching, "Stop").click()
    pages.expect_verdict(watching)
    assert float(re.sub(r"\D", "", watching.locator(".cost").inner_text())) <= shown
