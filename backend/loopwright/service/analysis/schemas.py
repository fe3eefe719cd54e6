"""What the analysis routes take and give."""

from pydantic import BaseModel, Field

from loopwright.criteria.reasons import Reason
from loopwright.criteria.schema import Case
from loopwright.service.schemas import Body, FaultView, FrontIndex, GivenCriteria, Id, RevisionNumber


class CheckRequest(Body):
    revision: RevisionNumber | None = Field(default=None, description="The current one when left out.")
    criteria: GivenCriteria | None = Field(default=None, description="The network's own when left out.")


class Check(BaseModel):
    """`faults` stop a run from starting. `reasons` prove that no design can meet the limits."""

    faults: list[FaultView]
    reasons: list[Reason]
    notices: list[str]
    original_cost: float | None = Field(
        description="The price of the present sizes, if the catalog has them."
    )


class AnalysisRequest(CheckRequest):
    case: Case | None = Field(
        default=None, description="When left out, the criteria's first case, or else the peak hour."
    )
    job_id: Id | None = Field(default=None, description="Solves this job's design in place of a revision.")
    front: FrontIndex | None = None


class SizesRequest(AnalysisRequest):
    pipe: str


class ProfileRequest(AnalysisRequest):
    start: str
    end: str
