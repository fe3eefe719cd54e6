import base64
import csv
import hashlib
import json
import os
import re
import select
import shlex
import signal
import subprocess
import sys

import pytest
from loopwright.examples import EXAMPLES
from loopwright.network.reader import read_network
from loopwright.reports.verdict import LABEL

RUN = ("optimize", "net.inp", "--criteria", "net.json", "--method", "tpsvr", "--max-evaluations", 2000)


def criteria_in(report):
    return json.loads(base64.b64decode(re.search(r"json;base64,([^\"]+)", report.read_text("utf-8"))[1]))


def test_every_output_is_written_and_json_stands_alone(loopwright, folder):
    files = ["--report", "r.pdf", "--report", "r.HTML", "--schedule", "s.xlsx", "--schedule", "s.csv"]
    done = loopwright(
        *RUN, "--json", "--output", "out.inp", *files, "--geojson", "g.geojson", "--crs", "EPSG:3857"
    )
    design = read_network(folder / "out.inp")
    prices = {size.diameter_mm: size.cost_per_m for size in EXAMPLES["two-loop"].criteria().catalog}
    assert (done.code, done.json["status"]) == (0, "feasible")
    assert done.json["cost"] == sum(
        pipe.length_m * prices[pipe.diameter_mm] for pipe in design.pipes.values()
    )
    assert design.title == read_network(folder / "net.inp").title
    starts = {
        "r.pdf": b"%PDF",
        "r.HTML": b"<!doctype",
        "s.xlsx": b"PK",
        "s.csv": b"\xef\xbb\xbfPipe",
        "g.geojson": b"{",
    }
    assert all((folder / name).read_bytes().startswith(start) for name, start in starts.items())


def test_the_reports_command_repeats_the_design(loopwright, folder):
    loopwright(*RUN, "--seed", 5, "--min-pressure", 31, "--output", "first.inp", "--report", "r.html")
    (folder / "criteria.json").write_text(json.dumps(criteria_in(folder / "r.html")))
    (folder / "net.inp").rename("network.inp")
    command = re.search(r"<pre>(.*)</pre>", (folder / "r.html").read_text("utf-8"))[1]
    assert loopwright(*shlex.split(re.sub("</?span>", "", command))[1:]).code == 0
    assert (folder / "design.inp").read_bytes() == (folder / "first.inp").read_bytes()


def test_the_default_output_replaces_nothing(loopwright, folder):
    (folder / "net-design.inp").write_text("earlier")
    done = loopwright(*RUN)
    assert done.out.startswith("Feasible: verified with EPANET")
    assert "Wrote net-design-2.inp" in done.out
    assert (folder / "net-design.inp").read_text() == "earlier"


def test_the_input_is_overwritten_when_asked(loopwright, folder):
    done = loopwright(*RUN, "--json", "--output", "net.inp", "--overwrite-input")
    assert read_network(folder / "net.inp").pipes["1"].diameter_mm == done.json["pipes"]["1"]["diameter_mm"]


def test_flags_override_the_criteria_file(loopwright, folder):
    (folder / "net.json").write_text('{"version": 1, "min_pressure_m": 30, "max_velocity_m_s": 2}')
    (folder / "list.csv").write_text(
        "Name;Bore (mm);Price (€/m);Roughness\nA;300;9,5;140\n", encoding="utf-8"
    )
    flags = (
        "--catalog list.csv --add-size 'B:x:600:20' --min-pressure 25 --max-pressure 90 --max-velocity none "
        "--min-velocity 0.1 --min-velocity-rule advisory --pressure-at demand --max-head-loss 50 "
        "--min-resilience 0.05 --junction-min-pressure 6=28 --junction-max-pressure 6=80 --keep 1 "
        """--pipe-max-velocity 2=3 --patch '{"groups": [["7", "8"]]}' --report r.html"""
    )
    assert loopwright(*RUN, *shlex.split(flags)).code == 0
    assert criteria_in(folder / "r.html") == {
        "version": 1,
        "catalog": [
            {"name": "A", "diameter_mm": 300, "cost_per_m": 9.5, "roughness": 140},
            {"name": "B:x", "diameter_mm": 600, "cost_per_m": 20, "roughness": 140},
        ],
        "currency": "€",
        "min_pressure_m": 25,
        "max_pressure_m": 90,
        "pressure_at": "demand",
        "min_velocity_m_s": 0.1,
        "max_velocity_m_s": None,
        "min_velocity_rule": "advisory",
        "max_head_loss_m_km": 50,
        "min_resilience": 0.05,
        "junctions": {"6": {"min_pressure_m": 28, "max_pressure_m": 80}},
        "pipes": {"1": {"action": "keep"}, "2": {"max_velocity_m_s": 3}},
        "groups": [["7", "8"]],
    }


def test_without_criteria_the_defaults_apply(loopwright):
    result = loopwright("optimize", "net.inp", "--method", "tpsvr", "--max-evaluations", 2000, "--json").json
    assert result["status"] == "feasible"
    assert all(0.4999 <= pipe["velocity_m_s"] <= 2.0001 for pipe in result["pipes"].values())
    assert all(junction["min_pressure_m"] == 20 for junction in result["junctions"].values())


def test_an_infeasible_design_is_labelled_and_its_remedy_works(loopwright, folder):
    impossible = (*RUN, "--junction-min-pressure", "6=50", "--min-velocity", 0, "--json")
    done = loopwright(*impossible, "--output", "out.inp")
    written = (folder / "out.inp").read_bytes()
    flag = done.json["reasons"][0]["remedies"][0]["flag"]
    assert (done.code, done.json["status"]) == (3, "infeasible")
    assert read_network(written).title.startswith(LABEL)
    assert done.json["verification"]["design_sha256"] == hashlib.sha256(written).hexdigest()
    assert flag in done.err
    assert loopwright(*impossible, *shlex.split(flag)).code == 0


def test_a_trade_off_run_writes_its_front(loopwright, folder):
    run = (
        "optimize",
        "net.inp",
        "--criteria",
        "net.json",
        "--max-evaluations",
        20_000,
        "--trade-off",
        "front",
    )
    front = loopwright(*run, "--json").json["front"]
    rows = list(csv.DictReader((folder / "front/front.csv").read_text().splitlines()))
    assert len(rows) > 1
    assert [float(row["cost"]) for row in rows] == [point["cost"] for point in front]
    assert len({(folder / "front" / row["file"]).read_bytes() for row in rows}) == len(rows)
    assert loopwright(*run).code == 2


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--output net.inp", "--overwrite-input"),
        ("--output ./net.json", "an input"),
        ("--output absent/out.inp", "no folder absent"),
        ("--output .", "a folder"),
        ("--output r.pdf --report r.pdf", "also given to --output"),
        ("--report r.docx", ".pdf or .html"),
        ("--schedule s.txt", ".xlsx or .csv"),
        ("--geojson g.geojson", "--crs"),
        ("--geojson g.geojson --crs EPSG:0", "EPSG:0"),
        ("--trade-off net.inp/front", "not a folder"),
        ("--min-pressure 20m", "--min-pressure '20m'"),
        ("--max-velocity nan", "--max-velocity 'nan'"),
        ("--min-velocity 3", "velocity"),
        ("--time-limit 0", "--time-limit"),
        ("--time-limit inf", "--time-limit"),
        ("--workers 0", "--workers"),
        ("--seed -1", "--seed"),
        ("--method ga", "--method"),
        ("--keep 99", "no pipe '99'"),
        ("--junction-min-pressure 6", "ID=NUMBER"),
        ("--add-size big:700", "NAME:BORE_MM:COST_PER_M"),
        ("--catalog steel", "ductile-iron"),
        ("--patch []", "JSON object"),
        ("--criteria net.inp", "JSON"),
    ],
)
def test_bad_flags_are_refused_and_nothing_is_written(loopwright, folder, flags, message):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    done = loopwright(*RUN, *flags.split())
    assert (done.code, done.out) == (2, "")
    assert message in done.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_design(folder):
    (folder / "net.inp").write_bytes(EXAMPLES["hanoi"].inp())
    (folder / "net.json").write_text(EXAMPLES["hanoi"].criteria().model_dump_json())
    screen, terminal = os.openpty()
    command = [sys.executable, "-c", "from loopwright.cli.main import main; main()", *RUN[:6]]
    command += ["--time-limit", "900", "--output", "out.inp", "--json"]
    options = {"env": os.environ | {"TERM": "xterm"}, "start_new_session": True}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, **options) as process:
        os.close(terminal)
        try:
            shown = b""
            while not re.search(rb"TPSVR.*best \d", shown):
                assert select.select([screen], [], [], 300)[0]
                shown += os.read(screen, 65536)
            os.killpg(process.pid, signal.SIGINT)  # as a terminal does, to EPANET's process too
            out, _ = process.communicate(timeout=120)
        finally:
            process.kill()
            os.close(screen)
    assert (process.returncode, json.loads(out)["status"]) == (0, "feasible")
    assert hashlib.sha256((folder / "out.inp").read_bytes()).hexdigest().encode() in out
