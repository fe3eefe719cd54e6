"""What the sweep routes take and give."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from loopwright.criteria.schema import NonNegative
from loopwright.service.jobs.schemas import JobSummary, RunRequest
from loopwright.service.schemas import View

SweptLimit = Literal["min_velocity_m_s", "max_velocity_m_s"]
MAX_POINTS = 25


class SweepRequest(RunRequest):
    """One job for each value of the limit. The time limit and the budget are for each job."""

    limit: SweptLimit
    values: list[NonNegative] = Field(min_length=2, max_length=MAX_POINTS)


class SweepView(View):
    """`jobs` are in rising order of `sweep_value`."""

    id: str
    name: str
    network_id: str
    limit: SweptLimit
    created_at: datetime
    jobs: list[JobSummary]
