from datetime import timedelta
from functools import cache

import pytest
from loopwright.cli.main import app
from loopwright.errors import InputError
from loopwright.service.accounts import users
from loopwright.service.accounts.credentials import COOKIE, issue
from loopwright.service.database.tables import CredentialRow, UserRow
from sqlalchemy import select
from starlette.websockets import WebSocketDisconnect
from typer.testing import CliRunner

from tests.service.steps import PNG, TWO_LOOP, ok, open_example, refusal, submit

PASSWORD = "correct horse battery"
OPEN = {"health", "ready", "status", "sign_in", "sign_out"}
hashed = cache(users.hash_password)


def add_user(api, name):
    """The header with which the new user's scripts sign in."""
    with api.database.write() as session:
        user = users.add_user(session, name, hashed(PASSWORD), admin=False)
        return {"Authorization": f"Bearer {issue(session, user)}"}


def sign_in(api, name, password=PASSWORD, **options):
    return api.post("/session", json={"name": name, "password": password}, **options)


def test_the_first_administrator_gets_what_was_stored_before(api):
    network = open_example(api)
    job = submit(api, network)
    catalog = ok(api.post("/catalogs/pe-pn10/copy"))
    first, second = add_user(api, "first"), add_user(api, "second")
    assert ok(api.get("/status", headers=first))["user"] == {"name": "first", "admin": True}
    for path in (f"/networks/{network['id']}", f"/jobs/{job}", f"/catalogs/{catalog['id']}"):
        ok(api.get(path, headers=first))
        refusal(api.get(path, headers=second), 404)
        refusal(api.get(path), 401)


def test_a_session_is_a_safe_cookie_that_ends(api):
    add_user(api, "Ana")
    refusal(sign_in(api, "ana", "wrong"), 401)
    refusal(sign_in(api, "nobody"), 401)
    cookie = sign_in(api, "ANA").headers["set-cookie"]
    assert {"HttpOnly", "SameSite=strict"} <= set(cookie.split("; "))
    secret = api.cookies[COOKIE]
    ok(api.get("/networks"))
    with api.database.write() as session:
        user = session.scalars(select(UserRow)).one()
        assert user.password_hash.startswith("$argon2id$")
        assert secret not in session.scalars(select(CredentialRow.sha256)).all()
        expired = issue(session, user, timedelta(seconds=-1))
    ok(api.delete("/session"))
    for ended in (secret, expired):
        refusal(api.get("/networks", headers={"Cookie": f"{COOKIE}={ended}"}), 401)
    assert "Secure" in sign_in(api, "ana", headers={"Origin": "https://127.0.0.1"}).headers["set-cookie"]


def test_attempts_are_limited(api):
    add_user(api, "ana"), add_user(api, "ben")
    for _ in range(5):
        refusal(sign_in(api, "ana", "wrong"), 401)
    refusal(sign_in(api, "ana"), 429)
    ok(sign_in(api, "ben"))


def test_accounts_are_managed_on_the_command_line(open_app, tmp_path):
    api = open_app()

    def run(*arguments, typed=None):
        options = ["--data-dir", str(tmp_path / "data")]
        return (
            CliRunner()
            .invoke(app, ["users", *arguments, *options], input=typed, catch_exceptions=False)
            .stdout
        )

    with pytest.raises(InputError, match="10 to"):
        run("add", "ana", typed="short\n")
    for name in ("ana", "ben"):
        run("add", name, typed=PASSWORD + "\n")
    with pytest.raises(InputError, match="already"):
        run("add", "Ben", typed=PASSWORD + "\n")
    assert [line.split()[:2] for line in run("list").splitlines()[2:]] == [
        ["ana", "administrator"],
        ["ben", "user"],
    ]
    token = {"Authorization": f"Bearer {run('token', 'ben').strip()}"}
    ok(sign_in(api, "ben"))
    network = open_example(api)
    run("password", "ben", typed="another password\n")
    refusal(api.get("/networks"), 401)
    ok(api.get("/networks", headers=token))
    run("revoke", "ben")
    refusal(api.get("/networks", headers=token), 401)
    ok(sign_in(api, "ben", "another password"))
    run("remove", "ben", "--give-to", "ana")
    refusal(api.get("/networks"), 401)
    ok(sign_in(api, "ana"))
    ok(api.get(f"/networks/{network['id']}"))


def test_every_route_keeps_another_user_and_nobody_out(api):
    owner, other = add_user(api, "owner"), add_user(api, "other")
    api.headers.update(other)
    others_network = open_example(api)["id"]
    api.headers.update(owner)
    network = open_example(api)
    run = {"network_id": network["id"], "criteria": network["criteria"]}
    sweep = run | {"limit": "max_velocity_m_s", "values": [2, 3]}
    ids = {
        "network_id": network["id"],
        "job_id": submit(api, network),
        "sweep_id": ok(api.post("/sweeps", json=sweep))["id"],
        "catalog_id": ok(api.post("/catalogs/pe-pn10/copy"))["id"],
    }
    # Valid requests, so that only ownership can be what refuses them. A new route with a body must be added.
    change, edits = {"base_revision": 1}, {"edits": [{"op": "delete", "links": ["8"]}]}
    requests = {
        "submit_job": {"json": run},
        "submit_sweep": {"json": sweep},
        "change_network": {"json": {"name": "taken"}},
        "rename_job": {"json": {"name": "taken"}},
        "change_catalog": {"json": {"name": "taken", "sizes": network["criteria"]["catalog"]}},
        "save_criteria": {"json": {"criteria": network["criteria"]}},
        "import_criteria": {"files": {"file": TWO_LOOP.criteria().model_dump_json()}},
        "upload_backdrop": {"files": {"file": PNG}},
        "edit_network": {"json": change | edits},
        "preview_edits": {"json": edits},
        "restore_revision": {"json": change | {"revision": 1}},
        "apply_design": {"json": change | {"job_id": ids["job_id"]}},
        "check_network": {"json": {}},
        "analyze_network": {"json": {}},
        "try_sizes": {"json": {"pipe": "1"}},
        "trace_profile": {"json": {"start": "1", "end": "2"}},
    }

    def everything():
        return [ok(api.get(path, headers=owner)) for path in ("/networks", "/jobs", "/sweeps", "/catalogs")]

    before = everything()
    del api.headers["Authorization"]
    walked = set()
    for path, operations in api.app.openapi()["paths"].items():
        address = path.removeprefix("/api/v1").format(key="two-loop", **ids)
        for method, operation in operations.items():
            name = operation["operationId"]
            if name in OPEN:
                continue
            walked.add(name)
            refusal(api.request(method, address, **requests.get(name, {})), 401)
            answer = api.request(method, address, headers=other, **requests.get(name, {}))
            if "_id}" in path or name in requests:
                assert refusal(answer, 404)["detail"].startswith("There is no such"), name
            else:
                assert answer.status_code < 500, name
                assert not any(secret in answer.text for secret in ids.values()), name
    assert walked > set(requests)
    assert everything() == before

    for action, body in [("analysis", {}), ("apply", change)]:
        borrowed = body | {"job_id": ids["job_id"]}
        answer = api.post(f"/networks/{others_network}/{action}", json=borrowed, headers=other)
        assert refusal(answer, 404)["detail"] == "There is no such job."
    assert ok(api.get("/jobs", params={"network_id": network["id"]}, headers=other))["total"] == 0
    refusal(api.get("/metrics", headers=other), 403)
    events = f"ws://127.0.0.1/api/v1/jobs/{ids['job_id']}/events"
    for headers in (other, {}):
        with pytest.raises(WebSocketDisconnect), api.websocket_connect(events, headers=dict(headers)):
            pass
    ok(api.post(f"/jobs/{ids['job_id']}/stop", headers=owner))
    with api.websocket_connect(events, headers=dict(owner)) as stream:
        assert stream.receive_json()["type"] == "end"
