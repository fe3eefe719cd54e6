"""Adds this version's data folder to those that later versions must open.

Run `python -m tests.service.write_data_folder` after adding a migration.
"""

import sqlite3
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

from tests.service.steps import PNG, ended, ok, open_example, submit
from tests.support.server import Server


def fill(server):
    api, worker = server.api, server.start_worker()
    network = open_example(api)
    address = f"/networks/{network['id']}"
    ok(api.post("/catalogs/pvc-pn10/copy"))
    ok(api.put(f"{address}/backdrop", files={"file": PNG}))
    ok(api.patch(address, json={"crs": "EPSG:3857", "backdrop": {"extent": [0, 0, 2000, 2000]}}))
    ended(api, submit(api, network, name="finished", max_evaluations=20_000))
    ended(api, submit(api, network, name="trade-off", max_evaluations=5000, trade_off=True))
    run = {"network_id": network["id"], "criteria": network["criteria"], "max_evaluations": 2000}
    for job in ok(api.post("/sweeps", json=run | {"limit": "max_velocity_m_s", "values": [0.9, 2]}))["jobs"]:
        ended(api, job["id"])
    worker.stop()
    submit(api, network, name="queued", max_evaluations=2000)
    ok(
        api.put(
            f"{address}/criteria",
            json={"criteria": network["criteria"] | {"pipes": {"1": {"cost_factor": 1}}}},
        )
    )
    rename = {"op": "rename", "kind": "link", "id": "1", "new_id": "main"}
    ok(api.post(f"{address}/edits", json={"base_revision": 1, "edits": [rename]}))
    server.add_user("keeper", "a password for tests")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        with closing(Server(Path(scratch), worker=False)) as server:
            fill(server.start())
        data = Path(scratch, "data")
        with closing(sqlite3.connect(data / "loopwright.db")) as database:
            [schema] = database.execute("select version_num from alembic_version").fetchone()
            database.execute("vacuum")  # deleted rows name this machine
        archive = Path(__file__).with_name("data_folders") / f"schema-{schema}.zip"
        archive.parent.mkdir(exist_ok=True)
        with zipfile.ZipFile(archive, "x", zipfile.ZIP_DEFLATED) as folder:
            folder.write(data / "loopwright.db", "loopwright.db")
        print(f"Wrote {archive}")
