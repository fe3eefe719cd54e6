"""Real processes, killed by their ids."""

import os
import signal
import sys

import psutil
import pytest

from tests.service.steps import (
    LONG_S,
    TWO_LOOP,
    check_stream,
    confirmed_cost,
    ended,
    first_cost,
    messages,
    ok,
    read,
    refusal,
    stop,
    submit,
    upload,
)
from tests.support.processes import alive, wait_until

IMPATIENT = {"LOOPWRIGHT_SILENCE_S": 3}


def test_after_a_power_cut_the_job_finishes_no_worse_than_it_was_shown(start_server, new_store):
    server = start_server(new_store() | IMPATIENT)
    job = submit(server.api, time_limit_s=4)
    seen = []
    for event in server.events(job):
        seen.append(event)
        if event.get("best_cost"):
            break
    server.kill()
    broker = server.folder / "data" / "broker"
    for unflushed in (*broker.glob("control/*"), broker / "messages" / "1_cut.loopwright.msg"):
        unflushed.write_bytes(b"")
    server.start()
    rest = list(server.events(job, after=len(seen)))
    check_stream(seen + rest)
    assert messages(server.api, job) == ["Started", "Resumed from the best saved design"]
    assert rest[-1]["state"] == "finished"
    assert rest[-1]["cost"] == confirmed_cost(server.api, job) <= seen[-1]["best_cost"]
    following = submit(server.api, max_evaluations=100)
    wait_until(lambda: f"job={following} Woken" in server.log.read_text(), "the broker works again")


def test_a_job_that_kills_its_worker_every_time_is_given_up(start_server):
    server = start_server(IMPATIENT | {"LOOPWRIGHT_MAX_ATTEMPTS": 2})
    job = submit(server.api, time_limit_s=LONG_S)
    for attempt in (1, 2):
        wait_until(lambda n=attempt: len(messages(server.api, job)) == n, "the job has started")
        server.slots()[0].kill()
    record = ended(server.api, job)
    assert record["state"] == "failed"
    assert "each of 2 tries" in record["error"]
    assert ended(server.api, submit(server.api, max_evaluations=500))["state"] == "finished"
    everyone = server.family()
    server.process.kill()
    wait_until(lambda: not any(map(alive, everyone)), "the worker has followed the server", patience_s=20)


def test_epanet_crashing_fails_only_its_job_and_ctrl_c_leaves_nothing_behind(start_server):
    server = start_server()
    api = server.api
    job = submit(api, time_limit_s=LONG_S)
    first_cost(api, job)
    [slot] = server.slots()
    frozen = slot.children()
    for epanet in frozen:
        epanet.suspend()
    ok(api.post(f"/jobs/{job}/stop"))  # so that the search needs EPANET, and finds it hung
    assert ok(api.post(f"/networks/{upload(api)['id']}/analysis", json={}))["pipes"]
    before = read(api, job)["seconds"]
    wait_until(lambda: read(api, job)["seconds"] > before + 1, "the worker shows that it is alive")
    for epanet in frozen:
        epanet.kill()
    record = ended(api, job)
    assert (record["state"], record["error"][:14]) == ("failed", "EPANET crashed")
    assert record["result"]["cost"] == confirmed_cost(api, job)

    following = submit(api, time_limit_s=LONG_S)
    shown = first_cost(api, following)
    assert server.slots() == [slot]
    everyone = server.family()
    with server.socket(following):
        os.killpg(server.process.pid, signal.SIGINT)  # as a terminal does
        assert server.process.wait(60) == 0
    wait_until(lambda: not any(map(alive, everyone)), "no process is left", patience_s=20)
    assert "Traceback" not in server.log.read_text()
    server.start()
    assert stop(api, following)["result"]["cost"] <= shown


def test_the_database_being_away_loses_nothing(start_server, postgres):
    server = start_server({"LOOPWRIGHT_DATABASE_URL": postgres.new_database()})
    api = server.api
    job = submit(api, time_limit_s=3)
    stream = server.events(job)
    seen = [next(stream), next(stream)]
    first_cost(api, job)
    postgres.kill()
    try:
        for response in (
            api.get("/health"),
            api.post("/networks", files={"file": ("a.inp", TWO_LOOP.inp())}),
        ):
            assert "database cannot be reached" in refusal(response, 503)["detail"]
        wait_until(lambda: "trying again" in server.log.read_text(), "the result waits for the database")
    finally:
        postgres.start()
    check_stream([*seen, *stream])
    assert (read(api, job)["state"], messages(api, job)) == ("finished", ["Started"])
    assert ok(api.get("/networks"))["total"] == 1


@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
def test_a_full_disk_is_a_clear_error_and_leaves_nothing_half_written(start_server):
    server = start_server(worker=False)
    api, kept = server.api, upload(server.api)
    large = TWO_LOOP.inp() + b"".join(b";%s\n" % os.urandom(50).hex().encode() for _ in range(30_000))
    process = psutil.Process(server.process.pid)
    process.rlimit(psutil.RLIMIT_FSIZE, (1_000_000, psutil.RLIM_INFINITY))
    assert "disk is full" in refusal(api.post("/networks", files={"file": ("big.inp", large)}), 507)["detail"]
    assert [network["id"] for network in ok(api.get("/networks"))["items"]] == [kept["id"]]
    process.rlimit(psutil.RLIMIT_FSIZE, (psutil.RLIM_INFINITY, psutil.RLIM_INFINITY))
    assert api.get(f"/networks/{upload(api, large)['id']}/network.inp").content == large
