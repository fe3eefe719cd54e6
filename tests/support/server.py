"""The real `loopwright serve` and `loopwright worker`, as tests and benchmarks drive them."""

import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import httpx
from websockets.sync.client import connect

from tests.support.processes import cut_power, family, free_port, wait_until

PROGRAM = str(Path(sys.executable).with_name("loopwright"))
_INHERITED = ("LOOPWRIGHT_PAGES_DIR", "LOOPWRIGHT_CACHE_DIR")


def environment(settings):
    """The developer's own settings must not point a test at real data."""
    clean = {k: v for k, v in os.environ.items() if not k.startswith("LOOPWRIGHT_") or k in _INHERITED}
    return clean | {key: str(value) for key, value in settings.items()}


class Program:
    def __init__(self, arguments, env, log):
        self.arguments, self.env, self.log = arguments, env, log
        self.process = None

    def launch(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                [PROGRAM, *self.arguments],
                env=environment(self.env),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        return self

    def family(self):
        return family(self.process.pid) if self.process and self.process.poll() is None else []

    def slots(self):
        return [
            p for p in self.family()[1:] if p.ppid() == self.process.pid and "slot" in " ".join(p.cmdline())
        ]

    def kill(self):
        """As a power cut would."""
        cut_power(self.family())
        if self.process:
            self.process.wait()

    def stop(self):
        everyone = self.family()
        if everyone:
            self.process.terminate()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(15)
        cut_power(everyone)


class Server(Program):
    """`start` after `kill` comes back on the same port, with the same data."""

    def __init__(self, folder, env=None, worker=True):
        self.folder, self.port = folder, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.api = self.client()
        self.workers = []
        defaults = {"LOOPWRIGHT_DATA_DIR": folder / "data", "LOOPWRIGHT_WORKER_SLOTS": 1}
        arguments = ["serve", "--port", str(self.port), "--worker" if worker else "--no-worker"]
        super().__init__(arguments, defaults | (env or {}), folder / f"serve-{self.port}.log")

    def client(self, token=None):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return httpx.Client(base_url=f"{self.url}/api/v1", headers=headers, timeout=120, trust_env=False)

    def start(self):
        return self.launch().wait()

    def wait(self):
        def healthy():
            assert self.process.poll() is None, self.log.read_text()
            with suppress(httpx.TransportError):
                return self.api.get("/health").is_success

        wait_until(healthy, "the server is up")
        return self

    def start_worker(self, env=None):
        log = self.folder / f"worker-{self.port}-{len(self.workers)}.log"
        self.workers.append(Program(["worker"], self.env | (env or {}), log).launch())
        return self.workers[-1]

    def wait_for_workers(self, count):
        wait_until(
            lambda: self.api.get("/status").json().get("workers") == count, f"{count} workers are there"
        )

    def command(self, *arguments, typed="", check=True):
        """Runs another `loopwright` command on this server's data."""
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            input=typed,
            env=environment(self.env),
            capture_output=True,
            text=True,
        )
        assert not check or done.returncode == 0, done.stderr
        return done

    def add_user(self, name, password):
        self.command("users", "add", name, typed=password + "\n")

    def socket(self, job, after=0, **options):
        return connect(
            f"ws://127.0.0.1:{self.port}/api/v1/jobs/{job}/events?after={after}", proxy=None, **options
        )

    def events(self, job, after=0, **options):
        """The job's events, live, up to its end."""
        with self.socket(job, after, **options) as stream:
            while True:
                event = json.loads(stream.recv(timeout=180))
                yield event
                if event["type"] == "end":
                    return

    def close(self):
        self.api.close()
        for program in (*self.workers, self):
            program.stop()
