"""Requests generated from the OpenAPI document, valid and not, against a real server."""

import json
import subprocess
import sys
from pathlib import Path

from tests.service.steps import ended, ok, open_example, submit


def test_no_generated_request_causes_a_server_error(start_server, postgres, tmp_path):
    """On PostgreSQL, which refuses values that SQLite would store."""
    server = start_server({"LOOPWRIGHT_DATABASE_URL": postgres.new_database()}, worker=False)
    worker, api = server.start_worker(), server.api
    network = open_example(api)
    job = ended(api, submit(api, network, max_evaluations=500))
    worker.stop()
    # Real ids, so that requests get past the 404 to the code behind it.
    ids = {
        "network_id": network["id"],
        "job_id": job["id"],
        "catalog_id": ok(api.post("/catalogs/pe-pn10/copy"))["id"],
    }
    settings = [f'"path.{name}" = {json.dumps(value)}' for name, value in ids.items()]
    (tmp_path / "schemathesis.toml").write_text(
        "[[operations]]\nexclude-method = 'DELETE'\n[operations.parameters]\n" + "\n".join(settings)
    )
    options = {
        "--checks": "not_a_server_error,response_schema_conformance,content_type_conformance",
        "--phases": "fuzzing",
        "--seed": "1",
        "--max-examples": "6",
        "--exclude-operation-id": "ready",  # its 503 is the right answer while there is no worker
        "--suppress-health-check": "all",
        "--generation-database": "none",
    }
    command = [
        Path(sys.executable).with_name("schemathesis"),
        "run",
        f"{server.url}/openapi.json",
        "--no-shrink",
    ]
    run = subprocess.run(
        [*command, *(f"{name}={value}" for name, value in options.items())],
        cwd=tmp_path,
        env={"NO_PROXY": "*"},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout[-6000:] + run.stderr
    assert "Traceback" not in server.log.read_text()
