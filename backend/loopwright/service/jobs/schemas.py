"""What the job routes take and give, and the events that a job streams."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field, field_validator

from loopwright.criteria.schema import Criteria
from loopwright.search.results import Method, Result, Stage
from loopwright.service.schemas import Body, GivenCriteria, Id, Name, RevisionNumber, View

JobState = Literal["queued", "running", "finished", "stopped", "failed"]
Verdict = Literal["feasible", "infeasible"]


class RunRequest(Body):
    """What a job and a sweep both need."""

    network_id: Id
    criteria: GivenCriteria
    revision: RevisionNumber | None = Field(default=None, description="The current one when left out.")
    name: Name | None = None
    method: Method = "auto"
    seed: int = Field(default=1, ge=0, le=2**31 - 1)
    time_limit_s: float | None = Field(default=None, gt=0)
    max_evaluations: int | None = Field(default=None, ge=1, le=10**15)
    workers: int | None = Field(
        default=None, ge=1, le=256, description="How many shards to run. Left out: one for each free worker."
    )


class JobRequest(RunRequest):
    trade_off: bool = Field(default=False, description="Also finds the front of cost against resilience.")


class JobChange(Body):
    name: Name


class JobSummary(View):
    """`status` and `cost` are those of the result; `best_cost` is that of the best feasible design."""

    id: str
    name: str
    network_id: str
    revision: int
    state: JobState
    stop_requested: bool
    method: Method
    seed: int
    time_limit_s: float | None
    max_evaluations: int | None
    workers: int
    trade_off: bool
    sweep_id: str | None
    sweep_value: float | None
    best_cost: float | None
    evaluations: int
    seconds: float
    status: Verdict | None
    cost: float | None
    proven_infeasible: bool
    error: str | None
    created_at: datetime
    started_at: datetime | None
    ended_at: datetime | None


class JobView(JobSummary):
    criteria: Criteria
    original_cost: float | None = Field(description="The price of the revision's own sizes, once running.")
    result: Result | None

    @field_validator("result", mode="before")
    @classmethod
    def _parse_stored(cls, result: object) -> object:
        return Result.model_validate_json(result) if isinstance(result, bytes) else result


class StateEvent(BaseModel):
    """The job started, or resumed after losing a worker."""

    seq: int
    type: Literal["state"] = "state"
    state: JobState
    message: str


class ProgressEvent(BaseModel):
    """`best_cost` never rises, and its design can already be fetched."""

    seq: int
    type: Literal["progress"] = "progress"
    iteration: int
    evaluations: int
    seconds: float
    stage: Stage
    best_cost: float | None


class EndEvent(BaseModel):
    """The last event, sent once the result can be fetched."""

    seq: int
    type: Literal["end"] = "end"
    state: JobState
    status: Verdict | None
    cost: float | None
    error: str | None


JobEvent = Annotated[StateEvent | ProgressEvent | EndEvent, Field(discriminator="type")]
