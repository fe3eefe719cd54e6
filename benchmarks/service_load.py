"""The service under load, on loopback, with PostgreSQL and Redis: `python -m benchmarks.service_load`."""

import argparse
import asyncio
import json
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import httpx
from websockets.asyncio.client import connect

from tests.service.steps import HANOI, ended, ok, open_example, submit
from tests.support.server import Server
from tests.support.stores import Postgres, Redis

PATIENCE_S = 600

# A virtual machine's speed wanders, so one run of each would say little.
RUNS = 5


@contextmanager
def running_server(sqlite: bool) -> Iterator[Server]:
    with ExitStack() as stack:
        folder, env = Path(stack.enter_context(tempfile.TemporaryDirectory())), {}
        if not sqlite:
            postgres, redis = Postgres(), Redis()
            stack.callback(postgres.remove)
            stack.callback(redis.kill)
            env = {
                "LOOPWRIGHT_DATABASE_URL": postgres.start().url(),
                "LOOPWRIGHT_BROKER_URL": redis.start().url,
            }
        yield stack.enter_context(closing(Server(folder, env, worker=False))).start()


def evaluations_with_another_worker(server: Server, seconds: float) -> int:
    """TPSVR does the same work from its first second to its last, so its counts compare."""
    server.start_worker()
    server.wait_for_workers(len(server.workers))
    ended(server.api, submit(server.api, method="tpsvr", time_limit_s=3))  # loads the kernels
    counts = []
    for _ in range(RUNS):
        job = submit(server.api, method="tpsvr", time_limit_s=seconds)
        list(server.events(job))
        result = ended(server.api, job)["result"]
        assert result["workers"] == len(server.workers)
        counts.append(result["evaluations"])
    return statistics.median_low(counts)


async def watch(server: Server, job: str) -> list[dict]:
    async with connect(f"ws://127.0.0.1:{server.port}/api/v1/jobs/{job}/events", proxy=None) as stream:
        return [json.loads(event) async for event in stream]


async def crowd(server: Server, job_count: int, watcher_count: int) -> list[tuple[str, str]]:
    network = open_example(server.api, HANOI)
    jobs = [submit(server.api, network, seed=seed, time_limit_s=1, workers=1) for seed in range(job_count)]
    watched = [jobs[number % job_count] for number in range(watcher_count)]
    streams = asyncio.gather(*(watch(server, job) for job in watched))
    reads_ms: list[float] = []
    async with (
        asyncio.timeout(PATIENCE_S),
        httpx.AsyncClient(base_url=server.api.base_url, trust_env=False) as api,
    ):
        while not streams.done():
            for path in ("/jobs", f"/jobs/{jobs[len(reads_ms) % job_count]}", f"/networks/{network['id']}"):
                began = time.perf_counter()
                (await api.get(path)).raise_for_status()
                reads_ms.append(1000 * (time.perf_counter() - began))
                await asyncio.sleep(0.05)
    stored = {job: ok(server.api.get(f"/jobs/{job}/events")) for job in jobs}
    finished = sum(events[-1]["state"] == "finished" for events in stored.values())
    whole = sum(seen == stored[job] for job, seen in zip(watched, await streams, strict=True))
    return [
        ("Queued jobs that finished", f"{finished} of {job_count}"),
        ("Watchers that missed no event", f"{whole} of {watcher_count}"),
        (f"Reads meanwhile ({len(reads_ms)}), median", f"{statistics.median(reads_ms):.0f} ms"),
        ("Reads meanwhile, 95th percentile", f"{statistics.quantiles(reads_ms, n=20)[-1]:.0f} ms"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=5, help="the length of each scaling run")
    parser.add_argument("--jobs", type=int, default=50)
    parser.add_argument("--watchers", type=int, default=200)
    parser.add_argument("--sqlite", action="store_true", help="use SQLite and the file-backed broker")
    options = parser.parse_args()
    with running_server(options.sqlite) as server:
        one, two = (evaluations_with_another_worker(server, options.seconds) for _ in range(2))
        rows = [
            (f"Evaluations in {options.seconds:g} s (median of {RUNS}), one worker", f"{one:,}"),
            ("Two workers", f"{two:,} ({two / one:.2f} times)"),
            *asyncio.run(crowd(server, options.jobs, options.watchers)),
        ]
    for name, value in rows:
        print(f"{name:<46}{value}")


if __name__ == "__main__":
    main()
