"""Prometheus metrics. Requests are this process's own; the rest comes from the database."""

import time
from collections.abc import Iterator
from typing import get_args

from prometheus_client import CollectorRegistry, Histogram, ProcessCollector
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from loopwright.service.database.connection import Database
from loopwright.service.database.tables import JobRow
from loopwright.service.jobs.feed import Feed
from loopwright.service.jobs.scheduling import live_slots, waiting_shards
from loopwright.service.jobs.schemas import JobState
from loopwright.service.settings import Settings

_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE")


class Metrics(Collector):
    def __init__(self, database: Database, settings: Settings, feed: Feed) -> None:
        self._database, self._settings, self._feed = database, settings, feed
        self.registry = CollectorRegistry()
        self.requests = Histogram(
            "loopwright_request_seconds",
            "Time until an HTTP response starts.",
            ["method", "operation", "status"],
            registry=self.registry,
        )
        ProcessCollector(registry=self.registry)
        self.registry.register(self)

    def collect(self) -> Iterator[GaugeMetricFamily]:
        with self._database.read() as session:
            by_state = session.execute(select(JobRow.state, func.count()).group_by(JobRow.state))
            counts = {state: count for state, count in by_state}  # noqa: C416 (a result has keys of its own)
            slots, waiting = live_slots(session, self._settings), waiting_shards(session)
        jobs = GaugeMetricFamily("loopwright_jobs", "Stored jobs.", labels=["state"])
        for state in get_args(JobState):
            jobs.add_metric([state], counts.get(state, 0))
        yield jobs
        yield GaugeMetricFamily("loopwright_worker_slots", "Live worker processes.", slots)
        yield GaugeMetricFamily("loopwright_waiting_shards", "Shards that wait for a worker.", len(waiting))
        longest = max((shard.waited_s for shard in waiting), default=0)
        yield GaugeMetricFamily("loopwright_longest_wait_seconds", "The wait of the oldest shard.", longest)
        yield GaugeMetricFamily("loopwright_watchers", "Open event streams.", self._feed.watchers)


class TimeRequests:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        began = time.perf_counter()

        async def send_timed(message: Message) -> None:
            if message["type"] == "http.response.start":
                # Labels come from fixed sets, never from the address that was asked for.
                method = scope["method"] if scope["method"] in _METHODS else "other"
                labels = method, getattr(scope.get("route"), "name", "other"), message["status"]
                scope["state"]["metrics"].requests.labels(*labels).observe(time.perf_counter() - began)
            await send(message)

        await self.app(scope, receive, send_timed)
