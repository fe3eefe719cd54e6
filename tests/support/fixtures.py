"""Fixtures for tests that need the running product."""

import pytest


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One `loopwright serve` for the whole run, with its worker, SQLite and no accounts."""
    from tests.support.server import Server

    running = Server(tmp_path_factory.mktemp("server"))
    try:
        yield running.start()
    finally:
        running.close()


@pytest.fixture
def start_server(tmp_path):
    """Starts a server of the test's own. A second call shares the first one's data folder."""
    from tests.support.server import Server

    servers = []

    def start(env=None, accounts=None, worker=True, wait=True):
        servers.append(new := Server(tmp_path, env, worker))
        for name, password in (accounts or {}).items():
            new.add_user(name, password)
        return new.start() if wait else new

    yield start
    for running in servers:
        running.close()
    for log in sorted(tmp_path.glob("*.log")):
        print(f"--- {log.name}\n{log.read_text()[-6000:]}")  # shown when the test fails
