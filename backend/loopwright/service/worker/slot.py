"""One worker process: a Celery worker that runs one shard at a time.

A shard that must not pause lets a much shorter one run beside it. The supervisor starts this module,
and closing its standard input, on purpose or by dying, ends it.
"""

import getpass
import logging
import os
import socket
import tempfile
import threading
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from filelock import FileLock
from sqlalchemy import delete

from loopwright.service.database.columns import new_id
from loopwright.service.database.connection import OUTAGES, cause, clock, connect
from loopwright.service.database.tables import SlotRow
from loopwright.service.jobs.broker import TASK, Broker, celery_app
from loopwright.service.jobs.recovery import keep_recovering
from loopwright.service.logs import configure_logging
from loopwright.service.settings import Settings
from loopwright.service.worker.claims import Claim, claim_next
from loopwright.service.worker.ledger import Ledger
from loopwright.service.worker.shard import ShardRun

log = logging.getLogger(__name__)
BEAT_EVERY_S = 1.0
LOOK_EVERY_S = 2.0


class Slot:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = connect(settings)
        self.broker = Broker(settings)
        self._id = new_id()
        self._warm = threading.Event()
        self._working = threading.Lock()
        self._leaving = threading.Event()
        self._ledgers: dict[str, Ledger] = {}

    def serve(self) -> None:
        recover = partial(keep_recovering, self.database, self.settings, self._leaving)
        for chore in (self._keep_beating, self._warm_up, self._keep_looking, recover):
            threading.Thread(target=chore, daemon=True).start()
        app = celery_app(self.settings)

        def look_for_work(job_id: str) -> None:
            log.info("Woken by the broker", extra={"job": job_id})
            self.work()

        app.task(name=TASK)(look_for_work)
        quiet = {"without_gossip": True, "without_mingle": True, "without_heartbeat": True}
        while True:
            # Celery gives up on a message that it cannot read, such as one cut short by a full disk.
            app.WorkController(pool_cls="solo", concurrency=1, **quiet).start()
            log.warning("The broker's consumer ended; starting it again")
            time.sleep(LOOK_EVERY_S)

    def work(self) -> None:
        """Runs shards until none is waiting. A message that comes twice finds nothing to claim."""
        with self._working, suppress(*OUTAGES):
            while not self._leaving.is_set() and (claim := claim_next(self.database, self.settings)):
                self._run(claim)

    def _run(self, claim: Claim) -> None:
        guest: threading.Thread | None = None

        def share_slot() -> None:
            nonlocal guest
            if self._leaving.is_set() or (guest and guest.is_alive()):
                return
            if shorter := claim_next(self.database, self.settings, beside=claim):
                guest = threading.Thread(target=self._run, args=(shorter,), name="guest", daemon=True)
                guest.start()

        self.broker.announce(claim.job_id, claim.shards_added)
        ledger = self._ledgers[claim.token] = Ledger(self.database, self.settings, claim)
        try:
            ShardRun(ledger, self._warm, share_slot).run()
        finally:
            del self._ledgers[claim.token]
            if guest:
                guest.join()

    def leave(self) -> None:
        self._leaving.set()
        with suppress(*OUTAGES):
            for ledger in list(self._ledgers.values()):
                ledger.release()
            with self.database.write() as session:
                session.execute(delete(SlotRow).filter_by(id=self._id))

    def _keep_looking(self) -> None:
        """Finds work whose message was lost, or never sent because the broker was down."""
        while not self._leaving.wait(LOOK_EVERY_S):
            try:
                self.work()
            except Exception:
                log.exception("Looking for work failed")

    def _keep_beating(self) -> None:
        while not self._leaving.is_set():
            try:
                with self.database.write() as session:
                    moment = clock(session)
                    session.merge(SlotRow(id=self._id, machine=socket.gethostname(), heard_at=moment))
                    session.execute(delete(SlotRow).where(SlotRow.heard_at < moment - 3600))
            except OUTAGES as error:
                log.warning("The database is away: %s", cause(error))
            self._leaving.wait(BEAT_EVERY_S)

    def _warm_up(self) -> None:
        try:
            from loopwright.search.warm import warm_kernels

            # One process compiles, and the others then load what it cached.
            with FileLock(Path(tempfile.gettempdir(), f"loopwright-kernels-{getpass.getuser()}.lock"), 600):
                warm_kernels()
            log.info("Ready for work")
        except Exception:
            log.exception("The kernels could not be compiled ahead of the first job")
        self._warm.set()


def main() -> None:
    # On a descriptor of its own, which child processes do not inherit.
    lifeline = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    settings = Settings()
    configure_logging(settings.log_level)
    slot = Slot(settings)

    def end_with_supervisor() -> None:
        os.read(lifeline, 1)
        farewell = threading.Thread(target=slot.leave, daemon=True)
        farewell.start()
        farewell.join(3)
        os._exit(0)

    threading.Thread(target=end_with_supervisor, daemon=True).start()
    slot.serve()


if __name__ == "__main__":
    main()
