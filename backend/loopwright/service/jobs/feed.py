"""Hands stored events to WebSocket watchers. One query a tick serves them all, in any API process."""

import asyncio
import logging
from collections.abc import AsyncGenerator
from dataclasses import dataclass, field

from sqlalchemy import select

from loopwright.service.database.connection import OUTAGES, Database, cause
from loopwright.service.database.tables import JobRow
from loopwright.service.jobs.ending import ACTIVE
from loopwright.service.jobs.events import stored_events

log = logging.getLogger(__name__)
TICK_S = 0.1


@dataclass(slots=True)
class _Stream:
    events: list[str] = field(default_factory=list)
    over: bool = False
    watchers: int = 0
    news: asyncio.Event = field(default_factory=asyncio.Event)


class Feed:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._streams: dict[str, _Stream] = {}

    @property
    def watchers(self) -> int:
        return sum(stream.watchers for stream in list(self._streams.values()))

    async def watch(self, job_id: str, after: int) -> AsyncGenerator[str, None]:
        """Every event after the given one, as JSON, until the job has ended or is gone."""
        stream = self._streams.setdefault(job_id, _Stream())
        stream.watchers += 1
        try:
            while True:
                if after < len(stream.events):
                    after += 1
                    yield stream.events[after - 1]
                elif stream.over:
                    return
                else:
                    await stream.news.wait()
        finally:
            stream.watchers -= 1
            if not stream.watchers and self._streams.get(job_id) is stream:
                del self._streams[job_id]

    async def run(self) -> None:
        while True:
            await asyncio.sleep(TICK_S)
            if streams := dict(self._streams):
                try:
                    await self._refresh(streams)
                except OUTAGES as error:
                    log.warning("Events wait for the database: %s", cause(error))
                    await asyncio.sleep(1)

    async def _refresh(self, streams: dict[str, _Stream]) -> None:
        known = {job_id: len(stream.events) for job_id, stream in streams.items()}
        for job_id, (events, over) in (await asyncio.to_thread(self._read, known)).items():
            stream = streams[job_id]
            stream.events += events
            stream.over = over
            if over and self._streams.get(job_id) is stream:
                del self._streams[job_id]
            stream.news.set()
            stream.news.clear()

    def _read(self, known: dict[str, int]) -> dict[str, tuple[list[str], bool]]:
        """For each job that has moved on, its new events and whether there will be no more."""
        changes: dict[str, tuple[list[str], bool]] = {job_id: ([], True) for job_id in known}
        with self._database.read() as session:
            jobs = select(JobRow.id, JobRow.last_seq, JobRow.state).where(JobRow.id.in_(known))
            for job_id, last_seq, state in session.execute(jobs).all():
                if last_seq > known[job_id]:
                    changes[job_id] = stored_events(session, job_id, known[job_id]), state not in ACTIVE
                elif last_seq == known[job_id] and state in ACTIVE:
                    del changes[job_id]
        return changes
