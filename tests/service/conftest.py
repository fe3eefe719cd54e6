import os
import shutil
from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient
from loopwright.service.app import create_app
from loopwright.service.database.migrate import open_database
from loopwright.service.settings import Settings

from tests.support.server import Server
from tests.support.stores import Postgres, postgres_folder


def _need(found, what):
    if not found:
        (pytest.fail if os.environ.get("REQUIRE_SERVERS") else pytest.skip)(f"{what} is not installed")


@pytest.fixture(autouse=True)
def _no_outside_settings(monkeypatch):
    for field in Settings.model_fields:
        monkeypatch.delenv(f"LOOPWRIGHT_{field.upper()}", raising=False)


@pytest.fixture(scope="session")
def postgres():
    _need(postgres_folder(), "PostgreSQL")
    server = Postgres()
    try:
        yield server.start()
    finally:
        server.remove()


@pytest.fixture(scope="session")
def redis_installed():
    _need(shutil.which("redis-server"), "Redis")


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def new_store(request):
    """Gives the variables that name a new, empty database of each kind."""
    if request.param == "sqlite":
        return dict
    postgres = request.getfixturevalue("postgres")
    return lambda: {"LOOPWRIGHT_DATABASE_URL": postgres.new_database()}


@pytest.fixture
def open_app(tmp_path):
    """The application in this process, without a worker: quick, for all that runs no search."""
    with ExitStack() as stack:

        def open_(store=None, **settings):
            url = (store or {}).get("LOOPWRIGHT_DATABASE_URL")
            settings = Settings(data_dir=tmp_path / "data", database_url=url, silence_s=600, **settings)
            open_database(settings).close()
            client = stack.enter_context(TestClient(create_app(settings), base_url="http://127.0.0.1/api/v1"))
            client.database = client.app_state["database"]
            return client

        yield open_


@pytest.fixture
def api(open_app, new_store):
    return open_app(new_store())


@pytest.fixture(scope="module")
def live(tmp_path_factory, new_store):
    """A real server with two worker slots, shared by a module."""
    running = Server(tmp_path_factory.mktemp("live"), new_store() | {"LOOPWRIGHT_WORKER_SLOTS": 2})
    try:
        running.start().wait_for_workers(2)
        yield running
    finally:
        running.close()
