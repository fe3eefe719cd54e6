"""Runs one claimed shard, while a second thread keeps the database informed."""

import logging
import os
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import replace

from loopwright.criteria.schema import Criteria
from loopwright.errors import LoopwrightError
from loopwright.hydraulics.verification import price_existing
from loopwright.network.reader import read_network
from loopwright.reports.verdict import labelled
from loopwright.search.results import Design, Outcome, Progress
from loopwright.service.database.connection import OUTAGES, cause
from loopwright.service.logs import current_job
from loopwright.service.worker.ledger import Ledger, Order, Tally

log = logging.getLogger(__name__)
REPORT_EVERY_S = 0.2
# How long a search may go on after it should have ended. Verifying a large design takes a while.
OVERRUN_S = 600


class ShardRun:
    def __init__(self, ledger: Ledger, warm: threading.Event, share_slot: Callable[[], None]) -> None:
        self.ledger = ledger
        self._share_slot = share_slot
        self._warm = warm
        self._order: Order = "go on"
        self._tally = Tally()
        self._began: float | None = None
        self._due: float = float("inf")
        self._original_cost: float | None = None
        self._unsaved: deque[Design] = deque(maxlen=1)
        self._over = threading.Event()

    def run(self) -> None:
        claim = self.ledger.claim
        named = current_job.set(claim.job_id)
        log.info("Running shard %d with seed %d", claim.shard, claim.options["seed"])
        reporter = threading.Thread(target=self._keep_reporting, name="reporter", daemon=True)
        reporter.start()
        try:
            self._run()
        except LoopwrightError as error:
            message = str(error)
            _persist(lambda: self.ledger.fail(message))
        except Exception as error:
            log.exception("The search failed")
            message = (
                f"The search failed unexpectedly ({type(error).__name__}). The worker's log has the details."
            )
            _persist(lambda: self.ledger.fail(message))
        finally:
            self._over.set()
            reporter.join()
            current_job.reset(named)

    def _run(self) -> None:
        # The job's clock does not run while the kernels compile.
        while not self._warm.wait(REPORT_EVERY_S):
            if self._order != "go on":
                return _persist(self.ledger.release)
        outcome = labelled(self._search())
        tally = replace(self._timed_tally(), evaluations=outcome.result.evaluations)
        _persist(lambda: self.ledger.complete(tally, outcome))

    def _search(self) -> Outcome:
        from loopwright.search.optimize import optimize  # slow to import, so the warming thread does it

        claim = self.ledger.claim
        network, criteria = read_network(claim.inp), Criteria.model_validate(claim.criteria)
        self._original_cost = price_existing(network, criteria)
        self._began = time.monotonic()
        self._due = min(self._due, self._began + (claim.options["time_limit_s"] or float("inf")))
        return optimize(
            network,
            criteria,
            workers=1,
            on_progress=self._note,
            should_stop=lambda: self._order != "go on",
            **claim.options,
        )

    def _note(self, progress: Progress) -> None:
        self._tally = Tally(0.0, progress.iteration, progress.evaluations, progress.stage)
        if progress.improved is not None:
            self._unsaved.append(progress.improved)

    def _timed_tally(self) -> Tally:
        return replace(self._tally, seconds=0.0 if self._began is None else time.monotonic() - self._began)

    def _keep_reporting(self) -> None:
        current_job.set(self.ledger.claim.job_id)
        improved = None
        while not self._over.wait(REPORT_EVERY_S):
            if self._unsaved:
                improved = self._unsaved.pop()
            try:
                order = self.ledger.report(self._timed_tally(), improved, self._original_cost)
                if order == "share":
                    self._share_slot()
            except Exception as error:  # this thread alone can stop the search, so it must not die
                unforeseen = not isinstance(error, OUTAGES)
                log.warning("Cannot report; the search goes on: %s", cause(error), exc_info=unforeseen)
                self._over.wait(1)
                continue
            improved = None
            if order in ("stop", "abandon"):
                self._order, self._due = order, min(self._due, time.monotonic())
            if time.monotonic() > self._due + OVERRUN_S:
                log.error("The search does not answer, so its process ends")
                os._exit(1)


def _persist(write: Callable[[], None]) -> None:
    """A result waits for the database to come back."""
    while True:
        try:
            return write()
        except OUTAGES as error:
            log.warning("The database is away; trying again: %s", cause(error))
            time.sleep(1)
