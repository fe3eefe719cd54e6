import json

from tests.service.steps import ok, refusal

SIZES = [
    {"name": "=1+1", "diameter_mm": 96.8, "cost_per_m": 21.5, "roughness": 140, "max_velocity_m_s": 1.55},
    {"name": "DN160", "diameter_mm": 141, "cost_per_m": 38, "roughness": 140, "max_velocity_m_s": 1.85},
]


def test_a_catalog_is_created_changed_and_deleted(api):
    catalog = ok(api.post("/catalogs", json={"name": "Ours", "currency": "€", "sizes": SIZES}))
    address = f"/catalogs/{catalog['id']}"
    assert ok(api.get("/catalogs"))[0] == catalog
    assert (catalog["sizes"], catalog["bundled"]) == (SIZES, False)
    ok(api.put(address, json={"name": "Theirs", "sizes": SIZES[:1]}))
    assert ok(api.get(address))["sizes"] == SIZES[:1]
    assert "already named" in refusal(api.put(address, json={"name": "x", "sizes": SIZES * 2}), 422)["detail"]
    ok(api.delete(address))
    refusal(api.get(address), 404)


def test_a_bundled_catalog_suits_the_formula_and_can_only_be_copied(api):
    assert ok(api.get("/catalogs/pvc-pn10"))["sizes"][0]["roughness"] == 140
    refusal(api.delete("/catalogs/pvc-pn10"), 403)
    copy = ok(api.post("/catalogs/pvc-pn10/copy", params={"head_loss": "D-W"}))
    assert (copy["sizes"][0]["roughness"], copy["bundled"]) == (0.01, False)


def test_exports_are_read_back_as_they_were(api):
    catalog = ok(api.post("/catalogs", json={"name": "Ours", "sizes": SIZES}))
    for file in ("catalog.csv", "catalog.xlsx"):
        exported = api.get(f"/catalogs/{catalog['id']}/{file}").content
        assert ok(api.post("/catalogs/import", files={"file": (file, exported)}))["sizes"] == SIZES


def test_an_import_asks_until_it_is_sure_and_saves_nothing(api):
    before = ok(api.get("/catalogs"))
    files = {"file": ("pasted", b"Diameter\tPrice\n20\t10\n24\t14\n36\t20\n")}
    reading = ok(api.post("/catalogs/import", files=files))
    assert reading["questions"]
    hints = {}
    while reading["questions"]:
        hints |= {question["key"]: question["options"][0]["value"] for question in reading["questions"]}
        reading = ok(api.post("/catalogs/import", files=files, data={"hints": json.dumps(hints)}))
    assert len(reading["sizes"]) == 3
    assert ok(api.get("/catalogs")) == before
    refusal(api.post("/catalogs/import", files=files, data={"hints": "[1]"}), 422)
