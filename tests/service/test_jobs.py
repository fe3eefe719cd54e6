"""Jobs on a real server with real workers."""

import hashlib
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.service.steps import (
    HANOI,
    LONG_S,
    TWO_LOOP,
    check_stream,
    confirmed_cost,
    ended,
    first_cost,
    messages,
    ok,
    open_example,
    read,
    refusal,
    stop,
    submit,
)
from tests.support.processes import wait_until


def test_a_job_streams_one_curve_from_all_free_workers_and_replays_it(live):
    api = live.api
    job = submit(api, time_limit_s=2)
    events = list(live.events(job))
    check_stream(events)
    assert list(live.events(job, after=2)) == events[2:]
    assert ok(api.get(f"/jobs/{job}/events")) == events
    with live.socket(job, after=len(events)) as past_the_end:
        assert list(past_the_end) == []
    record = read(api, job)
    result = record["result"]
    assert (record["state"], record["workers"], result["status"]) == ("finished", 2, "feasible")
    assert (
        result["cost"] == events[-2]["best_cost"] == result["curve"][-1]["cost"] == confirmed_cost(api, job)
    )
    assert result["evaluations"] == events[-2]["evaluations"]
    assert f"job={job} Running shard 0" in live.log.read_text()


def test_the_same_seed_budget_and_workers_give_the_same_design(live):
    jobs = [submit(live.api, seed=7, max_evaluations=3001, workers=2) for _ in range(2)]
    results = [ended(live.api, job)["result"] for job in jobs]
    assert results[0]["pipes"] == results[1]["pipes"]
    assert results[0]["evaluations"] == results[1]["evaluations"] <= 3001


def test_a_stopped_job_keeps_the_design_that_the_map_showed(live):
    job = submit(live.api, time_limit_s=LONG_S)
    shown = first_cost(live.api, job)
    assert ok(live.api.get(f"/jobs/{job}/design"))["cost"] <= shown
    refusal(live.api.get(f"/jobs/{job}/report.pdf"), 409)
    record = stop(live.api, job)
    assert record["state"] == "stopped"
    assert record["result"]["cost"] == confirmed_cost(live.api, job) <= shown
    assert ok(live.api.post(f"/jobs/{job}/stop"))["state"] == "stopped"


def test_a_long_job_makes_way_for_a_short_one_and_goes_on(live):
    api = live.api
    long = submit(api, time_limit_s=LONG_S, workers=2)
    first_cost(api, long)
    assert ended(api, submit(api, max_evaluations=500))["state"] == "finished"
    wait_until(lambda: len(messages(api, long)) == 2, "the long job has its second shard back")
    assert read(api, long)["state"] == "running"
    with live.socket(long) as watcher:
        ok(api.delete(f"/jobs/{long}"))
        assert all(json.loads(event)["type"] != "end" for event in watcher)
    assert ended(api, submit(api, max_evaluations=500))["state"] == "finished"


def test_a_short_job_runs_beside_one_that_must_repeat_exactly(live):
    api = live.api
    long = submit(api, max_evaluations=10**10, workers=2)
    first_cost(api, long)
    beside = ended(api, submit(api, max_evaluations=500, workers=1))["result"]
    assert messages(api, long) == ["Started"]
    assert not any("interrupted" in notice for notice in stop(api, long)["result"]["notices"])
    assert "stopped or interrupted" in api.get(f"/jobs/{long}/report.html").text
    assert beside["pipes"] == ended(api, submit(api, max_evaluations=500, workers=1))["result"]["pipes"]


def test_the_command_in_a_sharded_job_s_report_gives_its_design(live, tmp_path):
    job = submit(live.api, seed=7, max_evaluations=6001, workers=2)
    ended(live.api, job)
    page = live.api.get(f"/jobs/{job}/report.html").text
    assert "The command reaches this same design." in page
    (tmp_path / "network.inp").write_bytes(HANOI.inp())
    (tmp_path / "criteria.json").write_bytes(live.api.get(f"/jobs/{job}/criteria.json").content)
    _, *words = re.sub("</?span>", "", re.search(r"<pre>(.*)</pre>", page)[1]).split()
    subprocess.run([Path(sys.executable).with_name("loopwright"), *words], cwd=tmp_path, check=True)
    assert (tmp_path / "design.inp").read_bytes() == live.api.get(f"/jobs/{job}/network.inp").content


def test_a_result_is_downloaded_in_every_form_and_applied(live):
    api = live.api
    network = open_example(api)
    job = submit(api, network, method="tpsvr", max_evaluations=40_000, workers=1, name="Añasco")
    result = ended(api, job)["result"]
    design = api.get(f"/jobs/{job}/network.inp")
    assert "Two-loop%20-%20A%C3%B1asco.inp" in design.headers["content-disposition"]
    assert hashlib.sha256(design.content).hexdigest() == result["verification"]["design_sha256"]
    pdf = PdfReader(io.BytesIO(api.get(f"/jobs/{job}/report.pdf").content))
    assert f"{result['cost']:,.0f}" in pdf.pages[0].extract_text()
    assert "psi" in api.get(f"/jobs/{job}/report.html", params={"units": "us"}).text
    assert api.get(f"/jobs/{job}/schedule.xlsx").content.startswith(b"PK")
    assert len(api.get(f"/jobs/{job}/schedule.csv").text.splitlines()) == 9
    assert ok(api.get(f"/jobs/{job}/criteria.json")) == network["criteria"]
    refusal(api.get(f"/jobs/{job}/network.geojson"), 409)
    ok(api.patch(f"/networks/{network['id']}", json={"crs": "EPSG:3857"}))
    assert len(ok(api.get(f"/jobs/{job}/network.geojson"))["features"]) == 15

    address = f"/networks/{network['id']}"
    solved = ok(api.post(f"{address}/analysis", json={"job_id": job}))["pipes"]
    assert solved["8"]["velocity_m_s"] == pytest.approx(result["pipes"]["8"]["velocity_m_s"], abs=1e-4)
    ok(api.post(f"{address}/apply", json={"base_revision": 1, "job_id": job}))
    assert api.get(f"{address}/network.inp").content == design.content
    ok(api.post(f"{address}/restore", json={"base_revision": 2, "revision": 1}))
    assert api.get(f"{address}/network.inp").content == TWO_LOOP.inp()


def test_a_trade_off_merges_the_fronts_of_its_shards(live):
    api = live.api
    job = submit(api, trade_off=True, max_evaluations=20_000, workers=2)
    front = ended(api, job)["result"]["front"]
    assert len(front) > 2
    for measure in ("cost", "resilience"):
        assert [point[measure] for point in front] == sorted({point[measure] for point in front})
    last = len(front) - 1
    assert (
        ok(api.get(f"/jobs/{job}/design", params={"front": last}))["resilience"] == front[last]["resilience"]
    )
    assert confirmed_cost(api, job, HANOI, front=last) == front[last]["cost"]
    assert f"{front[last]['cost']:,.0f}" in api.get(f"/jobs/{job}/report.html", params={"front": last}).text
    refusal(api.get(f"/jobs/{job}/design", params={"front": last + 1}), 404)


def test_a_sweep_marks_where_the_limit_becomes_impossible(live):
    api = live.api
    network = open_example(api)
    request = {"network_id": network["id"], "criteria": network["criteria"], "max_evaluations": 5000}
    sweep = ok(api.post("/sweeps", json=request | {"limit": "max_velocity_m_s", "values": [3, 0.9, 1.5]}))
    impossible, *possible = (ended(api, job["id"]) for job in sweep["jobs"])
    assert (impossible["sweep_value"], impossible["status"], impossible["proven_infeasible"]) == (
        0.9,
        "infeasible",
        True,
    )
    assert "INFEASIBLE" in api.get(f"/jobs/{impossible['id']}/network.inp").headers["content-disposition"]
    for job in possible:
        assert job["status"] == "feasible"
        assert (
            max(pipe["velocity_m_s"] for pipe in job["result"]["pipes"].values()) <= job["sweep_value"] + 1e-4
        )
    assert ok(api.get("/sweeps", params={"network_id": network["id"]}))["total"] == 1
    ok(api.delete(f"/sweeps/{sweep['id']}"))
    assert ok(api.get("/jobs", params={"network_id": network["id"]}))["total"] == 0
