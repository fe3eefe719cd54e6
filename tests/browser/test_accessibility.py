"""axe finds nothing serious on any page, and the main job needs no pointer."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import pages
from tests.support.pages import button


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_page_has_a_serious_violation(open_page, server, scheme):
    page = open_page(server, color_scheme=scheme)
    pages.open_example(page, server, "two-loop")
    expect(page.locator("html")).to_have_attribute("data-theme", scheme)
    pages.enter(page, "Maximum velocity", "1")
    expect(page.get_by_role("region", name="Before the run")).to_have_attribute("aria-busy", "false")
    for title in ("Pipes and junctions", "Load cases", "Reserve and head loss", "Method and seed"):
        pages.fold(page, title)
    assert pages.serious_violations(page) == []

    button(page, "Add a case").click()
    assert pages.serious_violations(page) == []
    page.keyboard.press("Escape")

    pages.enter(page, "Maximum velocity", "2")
    pages.optimize(page, seconds=0.5)
    assert pages.serious_violations(page) == []

    for address, loaded in {"/": "Hanoi", "/catalogs": "Export"}.items():
        page.goto(address)
        expect(button(page, re.compile(f"^{loaded}")).first).to_be_visible()
        assert pages.serious_violations(page) == []


def test_the_main_job_works_by_keyboard(page):
    def tab_to(target, key="Tab"):
        expect(target).to_be_visible()
        for _ in range(80):
            page.keyboard.press(key)
            if target.evaluate("element => element === document.activeElement"):
                return
        raise AssertionError(f"{key} never reaches {target}")

    page.goto("/")
    tab_to(page.get_by_role("region", name="Examples").get_by_role("button").first)
    page.keyboard.press("Enter")
    tab_to(page.get_by_label("Maximum velocity slider"))
    page.keyboard.press("ArrowRight")
    expect(page.get_by_label("Maximum velocity", exact=True)).to_have_value("2.05")
    tab_to(button(page, "Optimize"), "Shift+Tab")
    page.keyboard.press("Enter")
    pages.expect_verdict(page)
    tab_to(button(page, "Design .inp"))
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    assert started.value.suggested_filename.endswith(".inp")
