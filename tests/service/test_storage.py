"""Migrations, old data folders, and backups."""

import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from loopwright.errors import InputError
from loopwright.service.database.backup import back_up, restore
from loopwright.service.database.migrate import migrate
from loopwright.service.database.tables import Row
from sqlalchemy import text

from tests.service.steps import (
    LONG_S,
    PNG,
    TWO_LOOP,
    confirmed_cost,
    ended,
    first_cost,
    ok,
    open_example,
    read,
    stop,
    submit,
)
from tests.support.processes import wait_until
from tests.support.server import environment

OLD_FOLDERS = sorted(Path(__file__).with_name("data_folders").glob("*.zip"))


def test_the_migrations_build_the_tables_that_the_code_expects(api):
    with api.database.read() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Row.metadata) == []


def test_processes_that_start_together_migrate_safely(new_store, tmp_path):
    script = (
        "from loopwright.service.database.migrate import open_database, Settings;"
        "print(flush=True); input(); open_database(Settings())"
    )
    env = environment(new_store() | {"LOOPWRIGHT_DATA_DIR": tmp_path})
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    starters = [
        subprocess.Popen([sys.executable, "-c", script], env=env, bufsize=0, **pipes) for _ in range(3)
    ]
    for starter in starters:
        starter.stdout.readline()
    for starter in starters:
        starter.stdin.write(b"\n")
    for starter in starters:
        _, complaints = starter.communicate()
        assert starter.returncode == 0, complaints.decode()


def test_the_database_is_private_even_in_an_open_folder(open_app, tmp_path):
    (tmp_path / "data").mkdir(mode=0o755)
    open_example(open_app())
    assert {file.stat().st_mode & 0o777 for file in (tmp_path / "data").glob("loopwright.db*")} == {0o600}


def test_data_from_a_newer_version_is_left_alone(api):
    with api.database.write() as session:
        session.execute(text("update alembic_version set version_num = '9999'"))
    with pytest.raises(InputError, match="newer version"):
        migrate(api.database)


@pytest.mark.parametrize("archive", OLD_FOLDERS, ids=lambda path: path.stem)
def test_a_data_folder_of_every_released_version_opens(archive, start_server, tmp_path):
    """Each archive was made by `write_data_folder.py`, and is never changed."""
    with zipfile.ZipFile(archive) as folder:
        folder.extractall(tmp_path / "data")
    api = start_server().api
    ok(api.post("/session", json={"name": "keeper", "password": "a password for tests"}))
    [network] = ok(api.get("/networks"))["items"]
    address = f"/networks/{network['id']}"
    assert ok(api.get(address))["criteria"]["pipes"] == {"main": {"cost_factor": 1.0}}
    assert ok(api.get(f"{address}/drawing"))["pipes"][0]["id"] == "main"
    assert api.get(f"{address}/backdrop").content == PNG
    assert ok(api.get("/catalogs"))[0]["name"].endswith("(copy)")
    assert len(ok(api.get("/sweeps"))["items"][0]["jobs"]) == 2
    jobs = {job["name"]: job["id"] for job in ok(api.get("/jobs"))["items"]}
    assert read(api, jobs["finished"])["result"]["cost"] == confirmed_cost(api, jobs["finished"], TWO_LOOP)
    assert ok(api.get(f"/jobs/{jobs['finished']}/events"))[-1]["type"] == "end"
    assert api.get(f"/jobs/{jobs['finished']}/report.pdf").content.startswith(b"%PDF")
    assert ok(api.get(f"/jobs/{jobs['trade-off']}/design", params={"front": 1}))["status"] == "feasible"
    assert ended(api, jobs["queued"])["status"] == "feasible"


def test_backup_and_restore_work_while_the_server_runs(start_server, new_store, tmp_path):
    server = start_server(new_store())
    api, file = server.api, tmp_path / "monday.backup"
    job = submit(api, time_limit_s=LONG_S)
    shown = first_cost(api, job)
    networks = ok(api.get("/networks"))
    server.command("backup", file)
    assert file.stat().st_mode & 0o077 == 0
    ok(api.delete(f"/networks/{networks['items'][0]['id']}"))
    open_example(api)
    assert "--replace" in server.command("restore", file, check=False).stderr
    server.command("restore", file, "--replace")
    assert ok(api.get("/networks")) == networks
    before = read(api, job)["evaluations"]
    wait_until(lambda: read(api, job)["evaluations"] > before, "the restored job runs again")
    assert stop(api, job)["result"]["cost"] <= shown


def test_a_backup_moves_between_databases_and_a_bad_one_changes_nothing(open_app, postgres, tmp_path):
    small, large = open_app(), open_app({"LOOPWRIGHT_DATABASE_URL": postgres.new_database()})
    job = submit(small)
    back_up(small.database, tmp_path / "good")
    restore(large.database, tmp_path / "good")
    (tmp_path / "text").write_text("not a database " * 100)
    (tmp_path / "cut").write_bytes((tmp_path / "good").read_bytes()[:20_000])
    with closing(sqlite3.connect(tmp_path / "other")) as other:
        other.execute("create table notes (note)")
    for name in ("text", "cut", "other"):
        with pytest.raises(InputError, match=r"not a Loopwright backup|damaged"):
            restore(large.database, tmp_path / name)
    assert read(large, job) == read(small, job)
