from concurrent.futures import ThreadPoolExecutor

from tests.service.steps import TWO_LOOP, ok, open_example, read, refusal, submit

LONGER = {"op": "set_pipes", "ids": ["1"], "length_m": 1234}


def edit(api, network, base, *edits, **options):
    return api.post(
        f"/networks/{network['id']}/edits", json={"base_revision": base, "edits": edits, **options}
    )


def restore(api, network, base, revision):
    body = {"base_revision": base, "revision": revision}
    return ok(api.post(f"/networks/{network['id']}/restore", json=body))["network"]


def download(api, network, **query):
    return api.get(f"/networks/{network['id']}/network.inp", params=query).content


def test_an_edit_is_a_revision_that_can_be_undone_and_a_run_keeps_its_own(api):
    network = open_example(api)
    job = submit(api, network)
    assert ok(edit(api, network, 1, LONGER, label="Lengthened 1"))["revision"] == 2
    [changed] = set(download(api, network).splitlines()) - set(TWO_LOOP.inp().splitlines())
    assert b"1234" in changed
    assert (read(api, job)["revision"], download(api, network, revision=1)) == (1, TWO_LOOP.inp())
    restore(api, network, 2, 1)
    assert download(api, network) == TWO_LOOP.inp()
    listed = ok(api.get(f"/networks/{network['id']}/revisions"))["items"]
    assert [revision["label"] for revision in listed] == ["Restored revision 1", "Lengthened 1", "Opened"]


def test_a_resent_edit_is_applied_once_and_a_stale_or_bad_one_not_at_all(api):
    network = open_example(api)
    split = {"op": "split_pipe", "pipe": "1", "at": [1500, 2000]}
    first = ok(edit(api, network, 1, split, key="k1"))
    assert ok(edit(api, network, 1, split, key="k1")) == first
    assert "revision 2" in refusal(edit(api, network, 1, LONGER, key="k2"), 409)["detail"]
    assert (
        "gone" in refusal(edit(api, network, 2, LONGER, {"op": "reverse", "links": ["gone"]}), 422)["detail"]
    )
    assert ok(api.get(f"/networks/{network['id']}")) == first["network"]
    assert first["network"]["outline"]["pipes"] == 9


def test_of_edits_sent_together_exactly_one_wins(api):
    network = open_example(api)
    with ThreadPoolExecutor(6) as pool:
        answers = pool.map(lambda n: edit(api, network, 1, LONGER | {"length_m": n}).status_code, range(1, 7))
    assert sorted(answers) == [200] + [409] * 5


def test_criteria_follow_renames_and_deletions_and_come_back_on_undo(api):
    network = open_example(api)
    address = f"/networks/{network['id']}"
    criteria = network["criteria"] | {
        "pipes": {"1": {"action": "keep"}, "8": {"action": "optional"}},
        "junctions": {"7": {"min_pressure_m": 35}},
        "groups": [["4", "6", "7"]],
        "cases": [{"name": "fire", "extra_demand_l_s": {"7": 30, "3": 5}}],
    }
    ok(api.put(f"{address}/criteria", json={"criteria": criteria}))
    edits = [{"op": "rename", "kind": "link", "id": "1", "new_id": "main"}, {"op": "delete", "nodes": ["7"]}]
    assert ok(api.post(f"{address}/edits/preview", json={"edits": edits}))["deleted_links"] == ["6", "8"]
    followed = ok(edit(api, network, 1, *edits))["network"]["criteria"]
    assert (followed["pipes"], followed["groups"]) == ({"main": {"action": "keep"}}, [["4", "7"]])
    assert followed["cases"][0]["extra_demand_l_s"] == {"3": 5}
    ok(api.put(f"{address}/criteria", json={"criteria": followed | {"max_velocity_m_s": 3}}))
    assert restore(api, network, 2, 1)["criteria"] == criteria | {"max_velocity_m_s": 3}
    assert restore(api, network, 3, 2)["criteria"] == followed | {"max_velocity_m_s": 3}


def test_unfinished_work_is_saved_with_its_problems(api):
    network = ok(api.post("/networks/blank", json={}))
    saved = edit(
        api,
        network,
        1,
        {"op": "set_options", "head_loss": "D-W"},
        {"op": "add_reservoir", "id": "R", "at": [0, 0]},
        {"op": "add_junction", "id": "J", "at": [100, 0]},
        {"op": "add_pump", "id": "P", "start": "R", "end": "J"},
    )
    assert ok(saved)["network"]["criteria"]["catalog"][0]["roughness"] == 0.01
    [problem] = ok(api.get(f"/networks/{network['id']}/drawing"))["problems"]
    assert problem["links"] == ["P"]
    assert ok(api.post(f"/networks/{network['id']}/check", json={}))["faults"]


def test_the_parts_of_a_split_pipe_keep_its_rule_and_group(api):
    network = open_example(api)
    criteria = network["criteria"] | {"pipes": {"1": {"cost_factor": 2}}, "groups": [["1", "3"]]}
    ok(api.put(f"/networks/{network['id']}/criteria", json={"criteria": criteria}))
    split = {"op": "split_pipe", "pipe": "1", "at": [1500, 2000], "new_pipe": "1b"}
    followed = ok(edit(api, network, 1, split))["network"]["criteria"]
    assert (followed["pipes"]["1b"], followed["groups"]) == ({"cost_factor": 2}, [["1", "1b", "3"]])
