"""What a running shard writes to the database. Each call is one transaction, safe to repeat."""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy.orm import Session

from loopwright.search.results import Design, Outcome, Stage
from loopwright.service.database.connection import Database, clock
from loopwright.service.database.tables import JobRow, ShardRow
from loopwright.service.jobs import ending
from loopwright.service.jobs.designs import design_row, offer_best, offer_front
from loopwright.service.jobs.events import announce_progress
from loopwright.service.jobs.scheduling import guests_for, is_repeatable, should_pause
from loopwright.service.settings import Settings
from loopwright.service.worker.claims import Claim, held

Order = Literal["go on", "share", "stop", "abandon"]
LEAST_STINT_S = 3.0


@dataclass(frozen=True, slots=True)
class Tally:
    """How far this attempt has come."""

    seconds: float = 0.0
    iterations: int = 0
    evaluations: int = 0
    stage: Stage = "preparing"


@dataclass(frozen=True, slots=True)
class Ledger:
    database: Database
    settings: Settings
    claim: Claim

    def report(self, tally: Tally, improved: Design | None, original_cost: float | None) -> Order:
        """Beats the heartbeat, and saves a better design in the transaction that announces its cost."""
        design = design_row(self.claim.job_id, self.claim.shard, improved, final=False) if improved else None
        with self.database.write() as session:
            if not (rows := held(session, self.claim)):
                return "abandon"
            job, shard = rows
            self._count(session, job, shard, tally)
            if original_cost is not None:
                job.original_cost = original_cost
            cheaper = design is not None and offer_best(session, job, design)
            announce_progress(session, job, tally.stage, eager=cheaper)
            if job.stop_requested or job.seconds > self.settings.max_run_time_s or shard.state == "pausing":
                return "stop"
            if tally.seconds <= LEAST_STINT_S or tally.stage in ("preparing", "verifying"):
                return "go on"
            if is_repeatable(job, shard):
                return "share" if guests_for(session, self.settings, job) else "go on"
            if should_pause(session, self.settings, job, shard):
                shard.state = "pausing"
                return "stop"
            return "go on"

    def complete(self, tally: Tally, outcome: Outcome) -> None:
        job_id, number, result = self.claim.job_id, self.claim.shard, outcome.result
        design = design_row(job_id, number, Design(outcome.inp, result), final=True)
        front = [design_row(job_id, number, point, final=True, on_front=True) for point in outcome.front]
        findings = result.model_dump(mode="json", include={"proven_optimal", "original_day", "curve"})
        with self.database.write() as session:
            if not (rows := held(session, self.claim)):
                return
            job, shard = rows
            self._count(session, job, shard, tally)
            job.original_cost = result.original_cost
            job.findings = job.findings | {key: value for key, value in findings.items() if value}
            offer_best(session, job, design)
            offer_front(session, job, front)
            announce_progress(session, job, tally.stage, eager=True)
            if shard.state == "pausing":
                return ending.requeue(session, job, shard)
            shard.state, shard.claim = "done", None
            ending.settle(session, job)

    def release(self) -> None:
        """Hands the shard back at once, without counting a crash."""
        with self.database.write() as session:
            if rows := held(session, self.claim):
                ending.requeue(session, *rows)

    def fail(self, message: str) -> None:
        with self.database.write() as session:
            if rows := held(session, self.claim):
                ending.fail(session, rows[0], message)

    def _count(self, session: Session, job: JobRow, shard: ShardRow, tally: Tally) -> None:
        evaluations = max(shard.evaluations, self.claim.evaluations + tally.evaluations)
        job.evaluations += evaluations - shard.evaluations
        job.seconds = max(job.seconds, self.claim.seconds + tally.seconds)
        shard.evaluations = evaluations
        shard.iterations = max(shard.iterations, self.claim.iterations + tally.iterations)
        shard.touched_at = clock(session)
