import hashlib
import io
import shutil
import subprocess
from dataclasses import replace

import pypdf
import pytest
import typst
from loopwright.criteria.checks import parse_criteria
from loopwright.examples.town import generate_town, town_criteria
from loopwright.network.reader import read_network
from loopwright.reports.pdf import font_folders, render_pdf

from tests.reports import runs
from tests.reports.runs import pdf_pages, stock_epanet


@pytest.fixture(scope="module")
def pdf(feasible):
    return render_pdf(feasible)


def test_page_one_answers_the_question(feasible, pdf):
    _, velocities, pressures = stock_epanet(feasible)
    prices = {size.diameter_mm: size.cost_per_m for size in feasible.criteria.catalog}
    uploaded = sum(pipe.length_m * prices[pipe.diameter_mm] for pipe in feasible.network.pipes.values())
    page = pdf_pages(pdf)[0]
    assert "Feasible Verified with EPANET 2.3" in page
    assert "Cost 419,000.00" in page
    assert f"Saving {uploaded - 419_000:,.2f}" in page
    assert f"Junction 6 peak 30.000 m {pressures['6']:.3f} m +{pressures['6'] - 30:.3f} m" in page
    assert f"Pipe 1 peak 2.000 m/s {velocities['1']:.3f} m/s" in page
    assert "Within limits (8)" in page


def test_schedules_and_quantities_agree_with_epanet_and_the_catalog(feasible, pdf):
    flows, velocities, pressures = stock_epanet(feasible)
    text = " ".join(pdf_pages(pdf))
    for name, pipe in feasible.network.pipes.items():
        assert f"{pipe.diameter_mm:,.1f} {flows[name]:,.1f} {velocities[name]:.2f}" in text
    for pressure in pressures.values():
        assert f"{pressure:.2f} 30.00 Within limits" in text
    assert "254.0 3 3,000.0 32.00 96,000.00" in text
    assert "Total 8 8,000.0 419,000.00" in text
    assert "INFEASIBLE" not in text


def test_a_checker_can_repeat_the_run(feasible, pdf):
    text = " ".join(pdf_pages(pdf))
    assert hashlib.sha256(feasible.design).hexdigest() in text
    assert hashlib.sha256(feasible.network.source).hexdigest() in text
    assert "--method tpsvr --seed 7 --workers 2 --max-evaluations 500" in text
    (attached,) = pypdf.PdfReader(io.BytesIO(pdf)).attachments["criteria.json"]
    assert parse_criteria(attached).model_dump() == feasible.criteria.model_dump()


def test_figures_are_vector(pdf):
    assert b"/Subtype /Image" not in pdf
    assert not any(page.images for page in pypdf.PdfReader(io.BytesIO(pdf)).pages)


def test_an_infeasible_design_says_so_on_every_page(infeasible):
    pages = pdf_pages(render_pdf(infeasible))
    assert all("INFEASIBLE" in page for page in pages)
    assert "Saving" not in pages[0]
    assert "Pressure too low (2)" in pages[0]
    assert "under the minimum pressure" in pages[1]


def test_names_are_printed_and_not_run(odd):
    pdf = render_pdf(odd)
    text = " ".join(pdf_pages(pdf))
    for name in (*runs.PIPES, *runs.JUNCTIONS, "Évora", "东区", "fire $x$", '#panic("title")'):
        assert name in text
    for words in ("Velocity (ft/s)", "Pressure (psi)", "Amount (€)", "Tank T", "Cost against reserve"):
        assert words in text


def test_the_bundled_fonts_cover_the_stated_scripts(feasible, monkeypatch):
    fonts = typst.Fonts(include_system_fonts=False, font_paths=font_folders())
    monkeypatch.setattr("loopwright.reports.pdf._fonts", lambda: fonts)
    name = "Łódź Huế Αθήνα Київ 东区 水道かな 서울 מים شبكة"
    page = pdf_pages(render_pdf(replace(feasible, name=name)))[0]
    assert set(name) <= set(page)
    # A missing glyph would still be read back as its letter, but PDF/A refuses to draw one.
    source = f'#set text(font: ("Source Sans Pro", "Noto Sans CJK JP"))\n{name}'.encode()
    assert typst.Compiler(source, font_paths=fonts).compile(format="pdf", pdf_standards="a-2b", timestamp=0)


def test_units_can_be_switched(feasible):
    _, velocities, _ = stock_epanet(feasible)
    assert f"{velocities['1'] / 0.3048:.3f} ft/s" in pdf_pages(render_pdf(replace(feasible, units="us")))[0]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler's pdftotext is not installed")
def test_a_long_schedule_keeps_every_row_level():
    run = runs.run_of("Town", read_network(generate_town(620, 1)), town_criteria(620), {})
    done = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=render_pdf(run), capture_output=True, check=True
    )
    lines = [line.split() for line in done.stdout.decode().splitlines()]
    rows = {tuple(words[:3]): words for words in reversed(lines)}
    for name, pipe in run.network.pipes.items():
        assert f"{run.result.pipes[name].cost:,.2f}" in rows[name, pipe.start, pipe.end]
