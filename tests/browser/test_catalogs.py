"""Importing, editing, copying and exporting catalogs."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import pages
from tests.support.pages import button


def catalog_named(server, name):
    return next(catalog for catalog in server.api.get("/catalogs").json() if catalog["name"] == name)


def test_pasted_rows_are_questioned_previewed_saved_edited_and_exported(page, server):
    page.goto("/catalogs")
    button(page, "Import or paste").click()
    page.get_by_label("Or paste rows").fill("Prices 2026\nBore\tPrice per m\n20\t5,50\n25\t7,25\n32\t9,00\n")
    button(page, "Read the pasted rows").click()
    dialog = page.get_by_role("dialog")
    expect(button(dialog, "Save")).to_be_disabled()
    button(dialog, re.compile("inch", re.IGNORECASE)).click()
    expect(dialog.get_by_role("table", name="Sizes")).to_contain_text("508")
    dialog.get_by_label("Catalog name").fill("Pasted mains")
    button(dialog, "Save 3 sizes").click()

    button(page.get_by_role("region", name="Pasted mains"), "Edit").click()
    pages.enter(dialog, "Max. velocity in row 1", "1.55")
    button(dialog, "Save catalog").click()
    expect(dialog).to_be_hidden()
    sizes = catalog_named(server, "Pasted mains")["sizes"]
    assert [size["diameter_mm"] for size in sizes] == pytest.approx([508, 635, 812.8])
    assert [size["cost_per_m"] for size in sizes] == [5.5, 7.25, 9]
    assert [size.get("max_velocity_m_s") for size in sizes] == [1.55, None, None]
    assert b"1.55" in pages.download(page, "Text (.csv)", "Export")[1]


def test_a_bundled_catalog_is_copied_and_the_copy_deleted(page, server):
    before = server.api.get("/catalogs").json()
    page.goto("/catalogs/ductile-iron")
    button(page, "Copy to edit").click()
    button(page, "Delete the catalog").click()
    assert len(server.api.get("/catalogs").json()) == len(before) + 1
    button(page, "Delete catalog").click()
    page.wait_for_url("**/catalogs")
    assert server.api.get("/catalogs").json() == before


def test_a_price_list_imported_in_the_workspace_becomes_the_networks_catalog(page, server):
    network = pages.open_example(page, server, "two-loop")
    button(page, "Import a price list").click()
    pages.choose_file(page, "Price list file", "bad.csv", b"Bore (mm);Price per m\n300;40\n400;-5\n")
    expect(page.get_by_role("alert")).to_contain_text("Line 3")

    button(page, "Back").click()
    pages.choose_file(page, "Price list file", "Steel.csv", b"Bore (mm);Price per m\n300;40\n600;95\n")
    button(page, "Save 2 sizes").click()
    expect(page.get_by_label("Pipe catalog")).to_have_value(re.compile(".+"))
    pages.expect_saved(page)
    saved = server.api.get(f"/networks/{network}").json()["criteria"]["catalog"]
    assert saved == catalog_named(server, "Steel")["sizes"]

    page.get_by_label("Pipe catalog").select_option("")
    expect(page.get_by_role("region", name="Catalog", exact=True)).to_contain_text("14 sizes")
