"""What the network routes take and give."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel, Field

from loopwright.criteria.schema import Criteria
from loopwright.network.edits import Changes, Edit
from loopwright.network.edits.schema import FlowUnits
from loopwright.network.model import HeadLossFormula
from loopwright.service.schemas import Body, FrontIndex, GivenCriteria, Id, Name, RevisionNumber, View

MAX_EDITS = 200_000
Version = Annotated[int, Field(ge=1, le=2**31 - 1)]


class Outline(BaseModel):
    """Counts, and an SVG path of the links within a view box of 0 0 100 100."""

    junctions: int
    pipes: int
    thumbnail: str


class ExampleView(BaseModel):
    key: str
    name: str
    description: str
    credit: str
    outline: Outline


class Backdrop(Body):
    """Where the backdrop image lies, in the network's coordinates."""

    extent: tuple[float, float, float, float] = Field(description="Least x, least y, greatest x, greatest y.")
    opacity: float = Field(default=0.6, ge=0, le=1)


class NetworkSummary(View):
    id: str
    name: str
    revision: int
    outline: Outline
    created_at: datetime
    updated_at: datetime


class NetworkView(NetworkSummary):
    criteria: Criteria
    criteria_version: int
    crs: str | None
    crs_definition: str | None = Field(description="The coordinate system as a PROJ string.")
    backdrop: Backdrop | None
    backdrop_sha256: str | None = Field(description="Set when there is an image; changes with it.")


class BlankNetwork(Body):
    name: Name = "New network"
    flow_units: FlowUnits = "LPS"
    head_loss: HeadLossFormula = "H-W"


class NetworkChange(Body):
    """Keys that are left out stay as they are; `null` clears `crs` or `backdrop`."""

    name: Name | None = None
    crs: str | None = Field(
        default=None, pattern=r"^([A-Za-z]{2,10}:)?[A-Za-z0-9]{1,20}$", description="Such as EPSG:25830."
    )
    backdrop: Backdrop | None = None


class CriteriaChange(Body):
    criteria: GivenCriteria
    base_version: Version | None = Field(
        default=None, description="The `criteria_version` last seen. If it is out of date, the answer is 409."
    )


class RevisionView(View):
    number: int
    label: str
    created_at: datetime


class Change(Body):
    """Makes one new revision. If `base_revision` is not the current one, the answer is 409."""

    base_revision: RevisionNumber
    key: Id | None = Field(
        default=None, description="Unique to this change. Sending it again does not apply it again."
    )
    label: Name | None = None


class Edits(Body):
    edits: list[Edit] = Field(min_length=1, max_length=MAX_EDITS)


class EditRequest(Change, Edits):
    pass


class Restore(Change):
    """Undo and redo are restores of the revision before or after a change."""

    revision: RevisionNumber


class ApplyRequest(Change):
    job_id: Id
    front: FrontIndex | None = None


class Saved(BaseModel):
    """`revision` is the one that the change made; after a resend, `network` may be further on."""

    revision: int
    network: NetworkView
    changes: Changes | None = Field(description="What the edits did. A restore has none.")


class UnitFactors(View):
    """The file's units. Each factor turns one of them into SI."""

    flow: str
    pressure: str
    metric: bool
    flow_m3_s: float
    length_m: float
    diameter_mm: float
    darcy_roughness_mm: float


class ProblemView(View):
    """Something to mend before the network can be solved."""

    kind: str
    message: str
    nodes: list[str]
    links: list[str]
