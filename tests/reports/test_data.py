import csv
import io
import json
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from loopwright.criteria.checks import parse_criteria
from loopwright.errors import InputError
from loopwright.network.reader import read_network
from loopwright.reports.geojson import render_geojson
from loopwright.reports.quantities import in_cents
from loopwright.reports.schedule import render_csv
from loopwright.reports.workbook import render_xlsx

from tests.reports import runs


def opened(run):
    return openpyxl.load_workbook(io.BytesIO(render_xlsx(run)))


def column(sheet, heading):
    headings, *rows = sheet.values
    return {row[0]: row[headings.index(heading)] for row in rows}


def test_the_workbook_agrees_with_epanet_and_the_catalog(feasible):
    book = opened(feasible)
    flows, velocities, pressures = runs.stock_epanet(feasible)
    assert book.sheetnames == ["Summary", "Quantities", "Pipes", "Junctions"]
    assert all(sheet.freeze_panes == "B2" for sheet in book)
    assert column(book["Pipes"], "Flow (m³/h)") == pytest.approx(flows, abs=1e-3)
    assert column(book["Pipes"], "Velocity (m/s)") == pytest.approx(velocities, abs=1e-4)
    assert column(book["Junctions"], "Pressure (m)") == pytest.approx(pressures, abs=1e-4)
    prices = {size.name: size.cost_per_m for size in feasible.criteria.catalog}
    sizes = column(book["Pipes"], "Size")
    assert column(book["Pipes"], "Cost") == {name: 1000 * prices[size] for name, size in sizes.items()}
    assert (
        column(book["Summary"], "Value")["Cost"] == column(book["Quantities"], "Amount")["Total"] == 419_000
    )


@pytest.mark.parametrize(
    ("flow", "pressure", "headings"),
    [
        ("GPM", "PSI", ("Flow (gpm)", "Velocity (ft/s)", "Pressure (psi)")),
        ("CFS", "FEET", ("Flow (ft³/s)", "Velocity (ft/s)", "Pressure (ft)")),
        ("LPM", "KPA", ("Flow (L/min)", "Velocity (m/s)", "Pressure (kPa)")),
        ("CMD", "BAR", ("Flow (m³/d)", "Velocity (m/s)", "Pressure (bar)")),
    ],
)
def test_figures_are_in_the_units_that_epanet_shows(flow, pressure, headings):
    network = read_network(
        "[JUNCTIONS]\nJ 3 7\n[RESERVOIRS]\nR 90\n[PIPES]\nP R J 100 30 130\n"
        f"[OPTIONS]\nUNITS {flow}\nPRESSURE {pressure}\nSPECIFIC GRAVITY 1.1\n".encode()
    )
    catalog = [{"name": "A", "diameter_mm": 100, "cost_per_m": 1}]
    run = runs.run_of(
        "", network, parse_criteria({"version": 1, "catalog": catalog, "default_action": "keep"}), {}
    )
    book = opened(run)
    sheets = (book["Pipes"], book["Pipes"], book["Junctions"])
    for sheet, heading, expected in zip(sheets, headings, runs.stock_epanet(run), strict=True):
        assert column(sheet, heading) == pytest.approx(expected, rel=1e-4)


def test_quantities_cover_every_kind_of_work_and_add_up(odd):
    amounts = column(opened(odd)["Quantities"], "Amount (€)")
    total = amounts.pop("Total")
    expected_per_ft = {
        "8 in": 3234.5 * 33.33,
        "-12 in, cost factor 1.4": 1000 * 57.77 * 1.4,
        "Relining": 1500 * 11,
        "Kept as it is": 0,
        "Not built": 0,
    }
    assert amounts == pytest.approx({item: 0.3048 * cost for item, cost in expected_per_ft.items()}, abs=0.01)
    assert round(sum(amounts.values()), 2) == total == round(odd.result.cost, 2)


@given(st.lists(st.floats(0, 1e7), min_size=1, max_size=40))
def test_rounded_amounts_add_up(amounts):
    rounded = in_cents(amounts, sum(amounts))
    assert round(sum(rounded), 2) == round(sum(amounts), 2)
    assert rounded == pytest.approx(amounts, abs=0.01001)


def test_names_stay_text_in_spreadsheets(odd):
    book = opened(odd)
    assert [cell.value for cell in book["Pipes"]["A"][1:]] == runs.PIPES
    assert [cell.value for cell in book["Junctions"]["A"][1:]] == runs.JUNCTIONS
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    rows = list(csv.DictReader(io.StringIO(render_csv(odd).decode("utf-8-sig"))))
    assert [row["Pipe"] for row in rows] == ["'=1+1", *runs.PIPES[1:]]
    assert (rows[0]["Size"], rows[2]["To"], rows[3]["Length (ft)"]) == ("'-12 in", "'@SUM(1)", "1234.5")


def test_data_files_carry_an_infeasible_verdict(infeasible):
    assert column(opened(infeasible)["Summary"], "Value")["Verdict"].startswith("INFEASIBLE")
    assert all(line.endswith(b",infeasible") for line in render_csv(infeasible).splitlines()[1:])
    features = json.loads(render_geojson(infeasible, "EPSG:3857"))["features"]
    assert {feature["properties"]["design"] for feature in features} == {"infeasible"}


def test_geojson_is_in_longitude_and_latitude(odd):
    features = {f["properties"]["id"]: f for f in json.loads(render_geojson(odd, "EPSG:32630"))["features"]}
    # An easting of 500,000 m is the zone's central meridian, 3° west.
    assert features["R"]["geometry"]["coordinates"] == pytest.approx([-3, 36.1447], abs=1e-4)
    pipe = features["<r>&</r>"]
    assert len(pipe["geometry"]["coordinates"]) == 3
    assert pipe["properties"]["velocity_m_s"] == odd.result.pipes["<r>&</r>"].velocity_m_s
    assert features["lift"]["properties"]["element"] == "pump"


@pytest.mark.parametrize(
    ("crs", "message"),
    [("EPSG:4326", "not on Earth"), ("somewhere?", "not a known"), ("EPSG:4978", "for maps")],
)
def test_a_wrong_coordinate_system_is_refused(odd, crs, message):
    with pytest.raises(InputError, match=message):
        render_geojson(odd, crs)


def test_geojson_needs_coordinates(odd):
    with pytest.raises(InputError, match="no coordinates"):
        render_geojson(replace(odd, network=replace(odd.network, coordinates={})), "EPSG:32630")
