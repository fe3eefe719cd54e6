"""What EPANET finds in a network or a design."""

from typing import Literal

from pydantic import BaseModel

from loopwright.criteria.choices import ChoiceKind
from loopwright.criteria.reasons import Reason

VelocityStatus = Literal["ok", "low", "high", "waived", "closed"]


class PipeState(BaseModel):
    """A pipe in one steady state. Flow is positive from its start node to its end node."""

    velocity_m_s: float
    velocity_status: VelocityStatus
    flow_l_s: float
    head_loss_m_km: float


class JunctionState(BaseModel):
    pressure_m: float
    pressure_status: Literal["ok", "low", "high"]
    head_m: float
    demand_l_s: float


class PipeResult(PipeState):
    """A pipe as built, in the case that governs it. Without criteria, it counts as kept."""

    diameter_mm: float
    roughness: float
    choice: ChoiceKind = "kept"
    size: str | None = None
    cost: float = 0.0
    min_velocity_m_s: float | None = None
    max_velocity_m_s: float | None = None
    case: str | None = None


class JunctionResult(JunctionState):
    """A junction in the case that governs it."""

    min_pressure_m: float | None = None
    max_pressure_m: float | None = None
    case: str | None = None


class CaseResult(BaseModel):
    name: str
    time_h: float
    pipes: dict[str, PipeState]
    junctions: dict[str, JunctionState]


class Margin(BaseModel):
    """The element nearest to one kind of limit. A negative margin is a miss."""

    kind: Literal["min_pressure", "max_pressure", "min_velocity", "max_velocity", "head_loss"]
    element: str
    case: str
    value: float
    limit: float
    margin: float


class Day(BaseModel):
    """The file's own extended-period simulation, one entry per hydraulic step."""

    time_h: list[float]
    lowest_pressure_m: list[float]
    tank_levels_m: dict[str, list[float]]


class Verification(BaseModel):
    """Margins at tight accuracy, and under the file's own options as the user's EPANET will show."""

    epanet_version: str
    margins: list[Margin]
    margins_with_file_options: list[Margin] = []
    network_sha256: str
    design_sha256: str


class Analysis(BaseModel):
    """One steady state of a file as it stands."""

    time_h: float
    pipes: dict[str, PipeResult]
    junctions: dict[str, JunctionResult]
    notices: list[str] = []


class Assessment(BaseModel):
    """A written design, priced and judged by EPANET. `cases` is filled when there are several."""

    status: Literal["feasible", "infeasible"]
    cost: float
    resilience: float | None = None
    pipes: dict[str, PipeResult]
    junctions: dict[str, JunctionResult]
    cases: list[CaseResult] = []
    day: Day | None = None
    verification: Verification
    notices: list[str] = []
    reasons: list[Reason] = []
