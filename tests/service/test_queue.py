"""The queue's rules, with the test in the part of the workers."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes
from loopwright.search.results import Design
from loopwright.service.database.tables import ShardRow
from loopwright.service.jobs.recovery import recover_silent
from loopwright.service.settings import Settings
from loopwright.service.worker.claims import claim_next
from loopwright.service.worker.ledger import Ledger, Tally
from sqlalchemy import update

from tests.service.steps import LONG_S, TWO_LOOP, check_stream, ended, ok, open_example, read, refusal, submit


def take(api):
    claim = claim_next(api.database, Settings())
    return claim and Ledger(api.database, Settings(), claim)


def let_time_pass(api, seconds, state):
    with api.database.write() as session:
        session.execute(
            update(ShardRow).filter_by(state=state).values(touched_at=ShardRow.touched_at - seconds)
        )


@pytest.fixture(scope="module")
def designs():
    """Two feasible designs of two-loop, the dearer first."""
    network = read_network(TWO_LOOP.inp())
    criteria = TWO_LOOP.criteria().model_copy(update={"min_velocity_m_s": None})
    files = [write_pipes(network, {"1": PipeChange(diameter_mm=mm)}) for mm in (609.6, 558.8)]
    found = [Design(inp, verify(network, inp, criteria)) for inp in files]
    assert [design.assessment.status for design in found] == ["feasible"] * 2
    return found


def test_of_many_workers_only_one_gets_a_shard(api):
    submit(api, workers=3)
    with ThreadPoolExecutor(8) as pool:
        claims = [ledger.claim for ledger in pool.map(lambda _: take(api), range(8)) if ledger]
    assert sorted(claim.shard for claim in claims) == [0, 1, 2]
    assert len({claim.options["seed"] for claim in claims}) == 3


def test_a_worker_that_was_given_up_can_no_longer_write(api, designs):
    job = submit(api, open_example(api), time_limit_s=60, max_evaluations=1000)
    first = take(api)
    assert first.report(Tally(20, 5, 400, "tpsvr"), designs[0], None) == "go on"
    let_time_pass(api, 60, "running")
    recover_silent(api.database, Settings())
    second = take(api)
    options = second.claim.options
    assert (options["start"], options["time_limit_s"], options["max_evaluations"]) == (
        designs[0].inp,
        40,
        600,
    )
    assert first.report(Tally(21, 6, 500, "tpsvr"), designs[1], None) == "abandon"
    first.fail("too late")
    assert (read(api, job)["state"], read(api, job)["best_cost"]) == ("running", designs[0].assessment.cost)


def test_stopping_a_job_whose_worker_is_gone_gives_its_cheapest_saved_design(api, designs):
    job = submit(api, open_example(api), workers=2)
    for design, ledger in zip(reversed(designs), (take(api), take(api)), strict=True):
        ledger.report(Tally(1, 1, 10, "tpsvr"), design, None)
        ledger.release()
    assert ok(api.post(f"/jobs/{job}/stop"))["state"] == "stopped"
    assert read(api, job)["result"]["cost"] == designs[1].assessment.cost
    assert api.get(f"/jobs/{job}/network.inp").content == designs[1].inp
    check_stream(ok(api.get(f"/jobs/{job}/events")))


def test_a_stop_takes_effect_even_when_the_last_worker_has_died(api):
    job = submit(api)
    take(api)
    assert ok(api.post(f"/jobs/{job}/stop"))["state"] == "running"
    let_time_pass(api, 1000, "running")
    assert ended(api, job)["state"] == "stopped"


def test_a_job_stopped_before_it_starts_has_no_design(api):
    job = submit(api)
    assert ok(api.post(f"/jobs/{job}/stop"))["state"] == "stopped"
    assert take(api) is None
    assert [event["type"] for event in ok(api.get(f"/jobs/{job}/events"))] == ["end"]
    refusal(api.get(f"/jobs/{job}/network.inp"), 404)


def test_the_only_worker_pauses_for_a_much_shorter_job_alone(api):
    submit(api, time_limit_s=LONG_S)
    ledger = take(api)
    submit(api, time_limit_s=LONG_S)
    let_time_pass(api, 5, "queued")
    assert ledger.report(Tally(5, 1, 1, "tpsvr"), None, None) == "go on"
    short = submit(api, time_limit_s=5)
    let_time_pass(api, 5, "queued")
    assert ledger.report(Tally(10, 1, 1, "tpsvr"), None, None) == "stop"
    assert take(api).claim.job_id == short


def test_a_job_with_an_evaluation_budget_shares_its_slot_and_is_not_paused(api):
    submit(api, max_evaluations=10**9)
    host = take(api)
    submit(api, max_evaluations=10**12)
    let_time_pass(api, 10**9, "queued")
    assert host.report(Tally(5, 1, 100_000, "tpsvr"), None, None) == "go on"
    short = submit(api, time_limit_s=5)
    let_time_pass(api, 5, "queued")
    assert host.report(Tally(10, 1, 200_000, "tpsvr"), None, None) == "share"
    assert claim_next(api.database, Settings(), beside=host.claim).job_id == short
    assert host.report(Tally(11, 1, 220_000, "tpsvr"), None, None) == "go on"


def test_events_thin_out_as_a_run_grows_long_and_the_run_is_capped(api):
    job = submit(api)
    ledger = take(api)
    for second in range(10_000, 10_100):
        assert ledger.report(Tally(second, second, second, "tpsvr"), None, None) == "go on"
    assert [event["type"] for event in ok(api.get(f"/jobs/{job}/events"))].count("progress") == 5
    assert ledger.report(Tally(14_401, 1, 1, "tpsvr"), None, None) == "stop"


def test_what_cannot_run_is_refused_at_once(open_app, new_store):
    api = open_app(new_store(), max_queued_jobs=2, max_run_time_s=60)
    network = open_example(api)

    def send(criteria=None, **options):
        body = {"network_id": network["id"], "criteria": network["criteria"] | (criteria or {}), **options}
        return api.post("/jobs", json=body)

    assert "60 s" in refusal(send(time_limit_s=61), 422)["detail"]
    assert "min_presure_m" in refusal(send({"min_presure_m": 3}), 422)["detail"]
    assert "cases" in refusal(send({"cases": [{}] * 501}), 422)["detail"]
    assert '"99"' in refusal(send({"pipes": {"99": {}}}), 422)["detail"]
    refusal(send(revision=5), 404)
    first, second = ok(send()), ok(send())
    assert (first["name"], second["name"]) == ("Run 1", "Run 2")
    refusal(send(), 429)
    ok(api.delete(f"/jobs/{first['id']}"))
    assert ok(send())["name"] == "Run 3"
    assert ok(api.patch(f"/jobs/{second['id']}", json={"name": "Tender"}))["name"] == "Tender"
