import json
from urllib.parse import unquote

import pytest
from loopwright.examples import EXAMPLES
from loopwright.network.reader import read_network

from tests.service.steps import PNG, TWO_LOOP, ok, open_example, refusal, submit, upload


def test_an_upload_comes_back_byte_for_byte(api):
    inp = TWO_LOOP.inp().decode().replace("[PIPES]", "[PIPES] ;café").encode("utf-16")
    network = upload(api, inp)
    assert (network["name"], network["revision"], network["outline"]["pipes"]) == ("town", 1, 8)
    assert network["criteria"]["min_pressure_m"] == 20
    assert api.get(f"/networks/{network['id']}/network.inp").content == inp
    assert ok(api.get(f"/networks/{network['id']}/drawing"))["epanet_objections"]
    assert not read_network(api.get(f"/networks/{network['id']}/cleaned.inp").content).epanet_objections


def test_a_bad_file_is_refused_with_its_lines_and_nothing_is_stored(api):
    inp = b"[JUNCTIONS]\nA nan 1\n[RESERVOIRS]\nR 10\n[PIPES]\nP R missing 1 100 100\n"
    problem = refusal(api.post("/networks", files={"file": ("bad.inp", inp)}), 422)
    assert [fault["line"] for fault in problem["faults"]] == [2, 6]
    assert "missing" in problem["detail"]
    assert ok(api.get("/networks")) == {"items": [], "total": 0}


def test_lists_are_paged_and_deleting_takes_the_jobs_too(api):
    first, second, third = (open_example(api) for _ in range(3))
    job = submit(api, second)
    page = ok(api.get("/networks", params={"offset": 1, "limit": 1}))
    assert ([item["id"] for item in page["items"]], page["total"]) == ([second["id"]], 3)
    ok(api.delete(f"/networks/{second['id']}"))
    assert [item["id"] for item in ok(api.get("/networks"))["items"]] == [third["id"], first["id"]]
    refusal(api.get(f"/jobs/{job}"), 404)


def test_download_names_survive_accents_and_quotes(api):
    network = upload(api)
    for name, plain, full in [
        ('Añasco "norte"; 5%', "Anasco norte _ 5_", "Añasco norte ; 5%"),
        ("../../水道", "loopwright", "水道"),
    ]:
        assert ok(api.patch(f"/networks/{network['id']}", json={"name": name}))["name"] == name
        header = api.get(f"/networks/{network['id']}/network.inp").headers["content-disposition"]
        given, encoded = header.split("; filename*=UTF-8''")
        assert (given, unquote(encoded)) == (f'attachment; filename="{plain}.inp"', f"{full}.inp")
    refusal(api.patch(f"/networks/{network['id']}", json={"name": "a\r\nSet-Cookie: b"}), 422)


def test_the_drawing_is_in_si(api):
    drawing = ok(api.get(f"/networks/{open_example(api)['id']}/drawing"))
    assert drawing["units"]["flow"] == "CMH"
    assert drawing["junctions"][0]["demands"][0]["base_m3_s"] == pytest.approx(100 / 3600, rel=1e-4)
    assert (drawing["positions"]["1"], drawing["pipes"][0]["diameter_mm"]) == ([2000, 2000], 609.6)
    assert drawing["problems"] == drawing["unplaced"] == []


def test_every_example_opens_ready_to_run(api):
    examples = ok(api.get("/examples"))
    assert [example["key"] for example in examples] == list(EXAMPLES)
    for example in examples:
        network = open_example(api, EXAMPLES[example["key"]])
        assert network["outline"] == example["outline"]
        assert example["outline"]["thumbnail"].startswith("M")
        check = ok(api.post(f"/networks/{network['id']}/check", json={}))
        assert check["faults"] == check["reasons"] == []


def test_a_blank_network_is_saved_but_cannot_run(api):
    network = ok(api.post("/networks/blank", json={"flow_units": "GPM", "head_loss": "D-W"}))
    drawing = ok(api.get(f"/networks/{network['id']}/drawing"))
    assert (drawing["units"]["flow"], drawing["options"]["head_loss"]) == ("GPM", "D-W")
    assert [problem["kind"] for problem in drawing["problems"]] == ["empty"]
    run = {"network_id": network["id"], "criteria": network["criteria"]}
    assert "empty" in refusal(api.post("/jobs", json=run), 422)["detail"]


def test_two_tabs_cannot_overwrite_each_others_criteria(api):
    network = open_example(api)
    address = f"/networks/{network['id']}/criteria"
    first = {"criteria": network["criteria"] | {"max_velocity_m_s": None}, "base_version": 1}
    assert ok(api.put(address, json=first))["criteria_version"] == 2
    assert ok(api.put(address, json=first))["criteria_version"] == 2
    refusal(api.put(address, json={"criteria": network["criteria"], "base_version": 1}), 409)
    assert json.loads(api.get(address + ".json").content) == first["criteria"]


def test_imported_criteria_must_fit_the_network(api):
    network = open_example(api)

    def send(**changes):
        file = ("c.json", json.dumps(network["criteria"] | changes))
        return api.post(f"/networks/{network['id']}/criteria/import", files={"file": file})

    assert '"99"' in refusal(send(pipes={"99": {"action": "keep"}}), 422)["detail"]
    assert ok(send(pipes={"1": {"action": "keep"}}))["criteria"]["pipes"] == {"1": {"action": "keep"}}


def test_a_coordinate_system_is_checked_and_can_be_cleared(api):
    address = f"/networks/{upload(api)['id']}"
    assert "+proj=utm +zone=30" in ok(api.patch(address, json={"crs": "EPSG:25830"}))["crs_definition"]
    assert "EPSG:1" in refusal(api.patch(address, json={"crs": "EPSG:1"}), 422)["detail"]
    assert ok(api.patch(address, json={"name": "other"}))["crs"] == "EPSG:25830"
    assert ok(api.patch(address, json={"crs": None}))["crs_definition"] is None


def test_a_backdrop_is_a_raster_image(api):
    address = f"/networks/{upload(api)['id']}"
    refusal(api.put(f"{address}/backdrop", files={"file": ("map.png", b"<svg onload='x'/>")}), 422)
    assert ok(api.put(f"{address}/backdrop", files={"file": ("map.svg", PNG)}))["backdrop_sha256"]
    assert ok(api.patch(address, json={"backdrop": {"extent": [0, 0, 9, 5]}}))["backdrop"]["opacity"] == 0.6
    image = api.get(f"{address}/backdrop")
    assert (image.content, image.headers["content-type"]) == (PNG, "image/png")
    assert ok(api.delete(f"{address}/backdrop"))["backdrop"] is None
    refusal(api.get(f"{address}/backdrop"), 404)
