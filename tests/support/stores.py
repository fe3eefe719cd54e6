"""Private Redis and PostgreSQL servers on free loopback ports."""

import os
import shutil
import subprocess
import tempfile
import uuid
from contextlib import suppress
from pathlib import Path

import psycopg
import redis

from tests.support.processes import cut_power, family, free_port, wait_until


def postgres_folder():
    """Debian keeps the server's programs off PATH."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).resolve().parent


class Redis:
    """It saves nothing, so a restart leaves it empty."""

    def __init__(self, password=None):
        self.port, self.password, self.process = free_port(), password, None
        self.url = f"redis://{f':{password}@' if password else ''}127.0.0.1:{self.port}/0"

    def start(self, command=("redis-server", "--save", "")):
        self.folder = tempfile.mkdtemp(prefix="loopwright-redis-")
        place = ["--port", str(self.port), "--bind", "127.0.0.1", "--dir", self.folder]
        self.process = subprocess.Popen([*command, *place], stdout=subprocess.DEVNULL)
        wait_until(self._answers, "Redis is up")
        return self

    def client(self):
        return redis.Redis.from_url(self.url)

    def _answers(self):
        with suppress(redis.ConnectionError), self.client() as client:
            return client.ping()

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()
            shutil.rmtree(self.folder, ignore_errors=True)


class Postgres:
    USER, PASSWORD = "loopwright", "only-for-tests"

    def __init__(self):
        self.port, self.process = free_port(), None
        self.folder = Path(tempfile.mkdtemp(prefix="loopwright-postgres-"))
        (self.folder / "password").write_text(self.PASSWORD)
        # PostgreSQL refuses to run as root.
        self._account = {"user": "nobody", "group": "nogroup"} if os.geteuid() == 0 else {}
        if self._account:
            shutil.chown(self.folder, "nobody")
        options = [
            "-U",
            self.USER,
            "--pwfile=password",
            "-A",
            "scram-sha-256",
            "-E",
            "UTF8",
            "--no-locale",
            "-N",
        ]
        assert self._run("initdb", *options).wait() == 0, (self.folder / "log").read_text()

    def _run(self, program, *options):
        with (self.folder / "log").open("ab") as log:
            command = [postgres_folder() / program, "-D", "data", *options]
            return subprocess.Popen(command, cwd=self.folder, stdout=log, stderr=log, **self._account)

    def start(self):
        self.process = self._run("postgres", "-p", str(self.port), "-h", "127.0.0.1", "-k", "", "-F")
        wait_until(self._answers, "PostgreSQL is up")
        return self

    def url(self, database="postgres"):
        return f"postgresql://{self.USER}:{self.PASSWORD}@127.0.0.1:{self.port}/{database}"

    def new_database(self, name=None):
        name = name or f"test_{uuid.uuid4().hex}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"create database {name}")
        return self.url(name)

    def _answers(self):
        assert self.process.poll() is None, (self.folder / "log").read_text()
        with suppress(psycopg.OperationalError), psycopg.connect(self.url()):
            return True

    def kill(self):
        if self.process and self.process.poll() is None:
            everyone = family(self.process.pid)
            self.process.send_signal(3)  # "immediate" shutdown: a crash that leaves no shared memory behind
            self.process.wait()
            cut_power(everyone)

    def remove(self):
        self.kill()
        shutil.rmtree(self.folder, ignore_errors=True)
