"""Runs to report on, made from fixed designs so that no test waits for a search."""

import io
import tempfile
from contextlib import chdir
from pathlib import Path

import epanet as en
import pypdf
from loopwright.criteria.checks import parse_criteria
from loopwright.examples import EXAMPLES
from loopwright.hydraulics.verification import existing_day, price_existing, verify
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes
from loopwright.reports.content import Run
from loopwright.search.results import CurvePoint, Result

TWO_LOOP_INCHES = [18, 10, 16, 4, 16, 10, 10, 1]
ACCURACY, PRESSURE, FLOW, VELOCITY = 1, 11, 8, 9

# In feet, inches and gallons per minute, with a tank, a pump and names that look like markup.
PIPES = ["=1+1", "<b>x</b>", "#panic()", "<r>&</r>", "Überlauf", "管道一"]
JUNCTIONS = ["Σ1", "Узел", "@SUM(1)", "007"]
ODD = f"""[TITLE]
<script>alert(1)</script> #panic("title")
[JUNCTIONS]
{JUNCTIONS[0]} 10 100 day
{JUNCTIONS[1]} 20 200 day
{JUNCTIONS[2]} 15 150 day
{JUNCTIONS[3]} 0 0
[RESERVOIRS]
R 50
[TANKS]
T 150 15 0 30 60 0
[PIPES]
{PIPES[0]} {JUNCTIONS[3]} {JUNCTIONS[0]} 1000 12 120
{PIPES[1]} {JUNCTIONS[0]} {JUNCTIONS[1]} 2000 12 120
{PIPES[2]} {JUNCTIONS[1]} {JUNCTIONS[2]} 1500 8 90
{PIPES[3]} {JUNCTIONS[2]} {JUNCTIONS[0]} 1234.5 8 120
{PIPES[4]} {JUNCTIONS[1]} T 500 12 120
{PIPES[5]} {JUNCTIONS[0]} {JUNCTIONS[1]} 2000 8 120
[PUMPS]
lift R {JUNCTIONS[3]} HEAD duty
[CURVES]
duty 600 125
[PATTERNS]
day 1 1.4 0.6
[TIMES]
DURATION 6
[OPTIONS]
UNITS GPM
[COORDINATES]
R 500000 4000000
{JUNCTIONS[3]} 500050 4000000
{JUNCTIONS[0]} 500300 4000000
{JUNCTIONS[1]} 500800 4000000
{JUNCTIONS[2]} 500550 4000300
T 500950 4000100
[VERTICES]
{PIPES[3]} 500300 4000300
""".encode()
ODD_CRITERIA = {
    "version": 1,
    "currency": "€",
    "catalog": [
        {"name": "8 in", "diameter_mm": 203.2, "cost_per_m": 33.33},
        {"name": "-12 in", "diameter_mm": 304.8, "cost_per_m": 57.77, "max_velocity_m_s": 2.5},
    ],
    "min_pressure_m": 20,
    "min_velocity_m_s": 0.3,
    "min_velocity_rule": "advisory",
    "junctions": {JUNCTIONS[1]: {"min_pressure_m": 25}},
    "pipes": {
        PIPES[0]: {"cost_factor": 1.4},
        PIPES[2]: {"action": "upgrade", "relining": {"roughness": 130, "cost_per_m": 11}},
        PIPES[4]: {"action": "keep"},
        PIPES[5]: {"action": "optional"},
    },
    "cases": [{"name": "peak", "time_h": 1}, {"name": "fire $x$", "extra_demand_l_s": {JUNCTIONS[2]: 30}}],
    "extended_period": True,
}


def run_of(name, network, criteria, changes, **extra):
    design = write_pipes(network, changes)
    found = verify(network, design, criteria)
    curve = [
        CurvePoint(seconds=n, evaluations=100 * n, cost=found.cost * (3 - n), stage="tpsvr") for n in (1, 2)
    ]
    result = Result(
        **dict(found),
        method="tpsvr",
        seed=7,
        workers=2,
        evaluations=500,
        seconds=3,
        original_cost=price_existing(network, criteria),
        original_day=existing_day(network, criteria) if criteria.extended_period else None,
        curve=curve if found.status == "feasible" else [],
        **extra,
    )
    return Run(name, network, criteria, result, design, max_evaluations=500)


def two_loop(**limits):
    """The cheapest design without velocity limits, in which pipe 8 runs at 0.31 m/s."""
    example = EXAMPLES["two-loop"]
    criteria = parse_criteria(example.criteria().model_dump() | limits)
    changes = {str(n): PipeChange(diameter_mm=inches * 25.4) for n, inches in enumerate(TWO_LOOP_INCHES, 1)}
    return run_of("Two-loop", read_network(example.inp()), criteria, changes)


def odd():
    changes = {
        PIPES[1]: PipeChange(diameter_mm=203.2),
        PIPES[2]: PipeChange(roughness=130),
        PIPES[5]: PipeChange(closed=True),
    }
    front = [{"cost": 50_000, "resilience": 0.3}, {"cost": 70_000, "resilience": 0.5}]
    return run_of('Évora "东区" شبكة', read_network(ODD), parse_criteria(ODD_CRITERIA), changes, front=front)


def stock_epanet(run):
    """Flows, velocities and pressures of the written file at time 0, in its own units."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("design.inp").write_bytes(run.design)
        _, project = en.EN_createproject()
        assert en.EN_open(project, "design.inp", "design.rpt", "")[0] == 0
        en.EN_setoption(project, ACCURACY, 1e-6)
        en.EN_openH(project)
        en.EN_initH(project, 10)
        en.EN_runH(project)

        def links(what):
            indices = {name: en.EN_getlinkindex(project, name)[1] for name in run.network.pipes}
            return {name: en.EN_getlinkvalue(project, index, what)[1] for name, index in indices.items()}

        nodes = {name: en.EN_getnodeindex(project, name)[1] for name in run.network.junctions}
        pressures = {name: en.EN_getnodevalue(project, index, PRESSURE)[1] for name, index in nodes.items()}
        found = links(FLOW), links(VELOCITY), pressures
        en.EN_closeH(project)
        en.EN_deleteproject(project)
    return found


def pdf_pages(data):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(data)).pages]
