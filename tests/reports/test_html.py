import base64
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from loopwright.criteria.checks import parse_criteria
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes
from loopwright.reports.html import render_html
from loopwright.reports.sections import schedules

from tests.reports import runs


class Page(HTMLParser):
    def __init__(self, run):
        super().__init__()
        self.tags, self.addresses, self.texts, self.rows, self.in_cell = set(), [], [], [], False
        self.feed(render_html(run).decode())
        self.text = " ".join(self.texts)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.addresses += [value for name, value in attrs if name in ("href", "src")]
        self.in_cell = tag in ("td", "th")
        if tag == "tr":
            self.rows.append([])
        if self.in_cell:
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.in_cell = False

    def handle_data(self, data):
        self.texts.append(data)
        if self.in_cell:
            self.rows[-1][-1] += data

    def table(self, first_heading, length):
        start = next(i for i, row in enumerate(self.rows) if row[0] == first_heading)
        return [dict(zip(self.rows[start], row, strict=True)) for row in self.rows[start + 1 :][:length]]


def number(text):
    return float(text.replace(",", ""))


def test_figures_agree_with_epanet_and_the_catalog(feasible):
    page = Page(feasible)
    _, velocities, pressures = runs.stock_epanet(feasible)
    prices = {size.name: size.cost_per_m for size in feasible.criteria.catalog}
    pipes, junctions, items = page.table("Pipe", 8), page.table("Junction", 6), page.table("Item", 6)
    assert {r["Pipe"]: number(r["Velocity (m/s)"]) for r in pipes} == pytest.approx(velocities, abs=0.005)
    assert {r["Junction"]: number(r["Pressure (m)"]) for r in junctions} == pytest.approx(
        pressures, abs=0.005
    )
    for item in items[:-1]:
        assert number(item["Amount"]) == number(item["Length (m)"]) * prices[item["Item"]]
    assert sum(number(item["Amount"]) for item in items[:-1]) == number(items[-1]["Amount"]) == 419_000


def test_before_is_the_uploaded_network(feasible):
    _, _, pressures = runs.stock_epanet(replace(feasible, design=feasible.network.source))
    (lowest,) = Page(feasible).table("Measure", 1)
    assert number(lowest["Uploaded"]) == pytest.approx(min(pressures.values()), abs=0.005)


def test_the_page_stands_alone_and_names_stay_text(odd):
    page = Page(odd)
    assert [row["Pipe"] for row in page.table("Pipe", 6)] == runs.PIPES
    assert "<script>alert(1)</script>" in page.text
    assert "svg" in page.tags
    assert not page.tags & {"script", "r", "img", "iframe"}
    assert all(address.startswith(("#", "data:")) for address in page.addresses)
    (attached,) = (address for address in page.addresses if "json" in address[:30])
    assert parse_criteria(base64.b64decode(attached.partition(",")[2])) == odd.criteria


def test_criteria_are_given_as_used(odd):
    rows = Page(odd).rows
    assert ["fire $x$", "0:00", "Demands as in the file; 475.5 gpm more at junction @SUM(1)"] in rows
    assert ["Minimum pressure 35.54 psi", "Junction Узел"] in rows
    assert ["Cost factor 1.4", "Pipe =1+1"] in rows


def test_an_infeasible_design_is_labelled_with_its_remedies(infeasible):
    text = Page(infeasible).text
    assert "INFEASIBLE: this design misses its limits" in text
    assert all(remedy.label in text for reason in infeasible.result.reasons for remedy in reason.remedies)


def test_waived_pipes_are_listed_for_flushing():
    page = Page(runs.two_loop(min_velocity_rule="waive_smallest"))
    assert "Flushing is needed in 1 pipe" in page.text
    assert (page.rows[-1][0], page.rows[-1][-3:]) == ("8", ["0.31", "0.50", "Waived"])


def test_token_diameters_get_no_before_picture(feasible):
    tokens = write_pipes(
        feasible.network, dict.fromkeys(feasible.network.pipes, PipeChange(diameter_mm=0.0001))
    )
    assert "shown alone" in Page(replace(feasible, network=read_network(tokens))).text


def test_a_schedule_that_is_cut_short_says_so_and_keeps_the_misses(infeasible, monkeypatch):
    monkeypatch.setattr(schedules, "MAX_ROWS", 3)
    page = Page(infeasible)
    assert "Only 3 of 8 rows are printed" in page.text
    assert page.table("Pipe", 1)[0]["Pipe"] == "8"


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("[JUNCTIONS]\nJ 0 0\n", "layout is schematic"),
        ("[JUNCTIONS]\nJ 0 5\n[COORDINATES]\nJ 1 1\nR 1 1\n", "Feasible"),
        ("[JUNCTIONS]\nJ 0 5\n[STATUS]\nP Closed\n", "shown alone"),
        ("[JUNCTIONS]\nJ 0 5\nK 0 1\nL 0 1\n[PIPES]\nQ K L 10 100 130\n", "cut off"),
        ("[JUNCTIONS]\nJ 0 500000\n", "Infeasible"),
    ],
)
def test_degenerate_networks_still_get_a_report(rest, expected):
    network = read_network(
        f"[RESERVOIRS]\nR 50\n[PIPES]\nP R J 100 100 130\n{rest}[OPTIONS]\nUNITS LPS\n".encode()
    )
    catalog = [{"name": "A", "diameter_mm": 100, "cost_per_m": 0}]
    criteria = parse_criteria({"version": 1, "catalog": catalog, "min_pressure_m": 10})
    assert expected in Page(runs.run_of("", network, criteria, {})).text


def test_the_highest_figures_are_taken_over_every_load_case():
    run = runs.two_loop(
        min_velocity_m_s=0.3, cases=[{"name": "peak"}, {"name": "night", "demand_factor": 0.1}]
    )
    design = {row[0]: row[-1] for row in Page(run).rows}
    peak, night = run.result.cases
    fastest = max(pipe.velocity_m_s for pipe in peak.pipes.values())
    highest = max(junction.pressure_m for junction in night.junctions.values())
    assert design["Highest velocity in the load cases (m/s)"] == f"{fastest:.2f}"
    assert design["Highest pressure in the load cases (m)"] == f"{highest:.2f}"
