"""Takes shards back from workers that have gone silent. Every API and worker process looks out for them."""

import logging
import math
import threading

from sqlalchemy import select
from sqlalchemy.orm import Session

from loopwright.service.database.connection import OUTAGES, Database, clock
from loopwright.service.database.tables import JobRow, ShardRow
from loopwright.service.jobs.ending import fail, lock_job, requeue
from loopwright.service.settings import Settings

log = logging.getLogger(__name__)
LOOK_EVERY_S = 1.0


def keep_recovering(database: Database, settings: Settings, leaving: threading.Event) -> None:
    last_look, trusted_from = math.inf, 0.0
    while not leaving.wait(LOOK_EVERY_S):
        try:
            with database.read() as session:
                moment = clock(session)
            # After an outage or a laptop's sleep everyone looks silent, until they have reported again.
            if moment - last_look > LOOK_EVERY_S + settings.silence_s / 2:
                trusted_from = moment + settings.silence_s
            last_look = moment
            if moment > trusted_from:
                recover_silent(database, settings)
        except OUTAGES:
            continue  # the requests and heartbeats that fail meanwhile are logged
        except Exception:
            log.exception("Recovering silent work failed")


def recover_silent(database: Database, settings: Settings) -> None:
    silent = select(ShardRow).where(ShardRow.state.in_(("running", "pausing")))
    with database.read() as session:
        silent = silent.where(ShardRow.touched_at < clock(session) - settings.silence_s)
        job_ids = {shard.job_id for shard in session.scalars(silent)}
    for job_id in job_ids:
        with database.write() as session:
            if job := lock_job(session, job_id):
                _recover(session, settings, job, list(session.scalars(silent.filter_by(job_id=job_id))))


def _recover(session: Session, settings: Settings, job: JobRow, shards: list[ShardRow]) -> None:
    for shard in shards:
        shard.crashes += 1
        log.warning("Shard %d has gone silent", shard.number, extra={"job": job.id})
        if shard.crashes >= settings.max_attempts and not job.stop_requested:
            message = (
                f"The worker died or went silent on each of {shard.crashes} tries at this job, so it was "
                "given up. The network may need more memory than the worker has; see the worker's log."
            )
            return fail(session, job, message)
        requeue(session, job, shard)
