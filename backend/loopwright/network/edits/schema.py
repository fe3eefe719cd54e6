"""The edits, with the names and SI units of the network model. Points are in map coordinates.

In a `set_` edit, a key that is left out stays as it is, and `null` clears a pattern, curve, tag or text.
"""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from loopwright.network.model import HeadLossFormula, ValveKind
from loopwright.network.references import Space

FlowUnits = Literal["LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "GPM", "CFS", "MGD", "IMGD", "AFD"]
PipeStatus = Literal["open", "closed", "check_valve"]

Number = Annotated[float, Field(gt=-1e9, lt=1e9)]
Positive = Annotated[float, Field(gt=0, lt=1e9)]
NonNegative = Annotated[float, Field(ge=0, lt=1e9)]
Coordinate = Annotated[float, Field(gt=-1e14, lt=1e14)]
Position = tuple[Coordinate, Coordinate]
Bends = Annotated[list[Position], Field(max_length=10_000)]
Id = Annotated[str, Field(min_length=1, max_length=100)]
Ids = Annotated[list[Id], Field(max_length=200_000)]
Words = Annotated[str, Field(max_length=200)]
CurvePoints = Annotated[list[tuple[Number, Number]], Field(min_length=1, max_length=1000)]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class _AddNode(_Strict):
    id: Id | None = None
    at: Position


class AddJunction(_AddNode):
    op: Literal["add_junction"]
    elevation_m: Number = 0
    demand_m3_s: Number = 0


class AddReservoir(_AddNode):
    op: Literal["add_reservoir"]
    head_m: Number = 0


class AddTank(_AddNode):
    """Starts half full, 4 m high and 10 m across (12 ft and 30 ft in US units)."""

    op: Literal["add_tank"]
    elevation_m: Number = 0


class _AddLink(_Strict):
    id: Id | None = None
    start: Id
    end: Id
    bends: Bends = []


class AddPipe(_AddLink):
    """Without a length, the length follows the drawing. Diameter and roughness have usual defaults."""

    op: Literal["add_pipe"]
    length_m: Positive | None = None
    diameter_mm: Positive | None = None
    roughness: Positive | None = None


class AddPump(_AddLink):
    """The pump is a problem to mend until `set_pumps` gives it a curve or a power."""

    op: Literal["add_pump"]


class AddValve(_AddLink):
    op: Literal["add_valve"]
    kind: ValveKind = "PRV"
    diameter_mm: Positive | None = None
    setting: Number = 0


class SplitPipe(_Strict):
    """Puts `node` into a pipe, as a new junction unless it exists. The pipe keeps the part by its start."""

    op: Literal["split_pipe"]
    pipe: Id
    at: Position
    node: Id | None = None
    new_pipe: Id | None = None


class AddTwin(_Strict):
    """A second pipe beside an existing one, of the same length."""

    op: Literal["add_twin"]
    pipe: Id
    id: Id | None = None
    diameter_mm: Positive | None = None
    roughness: Positive | None = None


class SetElements(_Strict):
    ids: Ids
    tag: Words | None = None
    description: Words | None = None


class DemandCategory(_Strict):
    base_m3_s: Number
    pattern: Id | None = None
    category: Words | None = None


class SetJunctions(SetElements):
    """`demand_m3_s` is the total base demand, shared among categories as before. `demands` replaces them."""

    op: Literal["set_junctions"]
    elevation_m: Number | None = None
    demand_m3_s: Number | None = None
    pattern: Id | None = None
    demands: Annotated[list[DemandCategory], Field(max_length=100)] | None = None
    emitter: NonNegative | None = None


class SetReservoirs(SetElements):
    op: Literal["set_reservoirs"]
    head_m: Number | None = None
    pattern: Id | None = None


class SetTanks(SetElements):
    op: Literal["set_tanks"]
    elevation_m: Number | None = None
    initial_level_m: NonNegative | None = None
    min_level_m: NonNegative | None = None
    max_level_m: NonNegative | None = None
    diameter_m: Positive | None = None
    min_volume_m3: NonNegative | None = None
    volume_curve: Id | None = None
    can_overflow: bool | None = None


class SetPipes(SetElements):
    """A length stops the pipe from following the drawing, and `auto_length` makes it follow again."""

    op: Literal["set_pipes"]
    length_m: Positive | None = None
    auto_length: bool | None = None
    diameter_mm: Positive | None = None
    roughness: Positive | None = None
    minor_loss: NonNegative | None = None
    status: PipeStatus | None = None


class SetPumps(SetElements):
    """Give one of `curve` (m³/s, m), `curve_id` and `power_kw`. `curve` never changes another pump."""

    op: Literal["set_pumps"]
    curve: CurvePoints | None = None
    curve_id: Id | None = None
    power_kw: Positive | None = None
    speed: NonNegative | None = None
    pattern: Id | None = None
    closed: bool | None = None


class SetValves(SetElements):
    """`curve_id` is for a GPV or a PCV. A new `kind` whose setting has other units starts at 0."""

    op: Literal["set_valves"]
    kind: ValveKind | None = None
    diameter_mm: Positive | None = None
    setting: Number | None = None
    curve_id: Id | None = None
    minor_loss: NonNegative | None = None
    status: Literal["active", "open", "closed"] | None = None


class MoveNodes(_Strict):
    op: Literal["move_nodes"]
    positions: dict[Id, Position]


class SetBends(_Strict):
    op: Literal["set_bends"]
    link: Id
    bends: Bends


class Reconnect(_Strict):
    op: Literal["reconnect"]
    link: Id
    start: Id | None = None
    end: Id | None = None


class Reverse(_Strict):
    op: Literal["reverse"]
    links: Ids


class Rename(_Strict):
    op: Literal["rename"]
    kind: Space
    id: Id
    new_id: Id


class Delete(_Strict):
    """Also deletes the links of deleted nodes, and the controls and rules that name any of them."""

    op: Literal["delete"]
    nodes: Ids = []
    links: Ids = []
    patterns: Ids = []
    curves: Ids = []


class SetPattern(_Strict):
    """Creates or replaces a pattern."""

    op: Literal["set_pattern"]
    id: Id
    factors: Annotated[list[Number], Field(min_length=1, max_length=100_000)]


class SetCurve(_Strict):
    """Creates or replaces a curve: "head" is (m³/s, m), "volume" (m, m³), "percent" a PCV's (%, %)."""

    op: Literal["set_curve"]
    id: Id
    kind: Literal["head", "volume", "percent"] = "head"
    points: CurvePoints


class SetOptions(_Strict):
    """Units change only in an empty network. A new formula gives every pipe `roughness`, or a usual one."""

    op: Literal["set_options"]
    title: Words | None = None
    flow_units: FlowUnits | None = None
    head_loss: HeadLossFormula | None = None
    roughness: Positive | None = None
    demand_multiplier: Positive | None = None
    default_pattern: Id | None = None
    duration_s: Annotated[int, Field(ge=0, lt=10**9)] | None = None
    pattern_step_s: Annotated[int, Field(gt=0, lt=10**9)] | None = None


class DesignedPipe(_Strict):
    diameter_mm: Positive | None = None
    roughness: Positive | None = None
    closed: bool | None = None


class ApplyDesign(_Strict):
    """Pipes that the network no longer has are skipped, with a note."""

    op: Literal["apply_design"]
    pipes: dict[Id, DesignedPipe]


Edit = Annotated[
    AddJunction
    | AddReservoir
    | AddTank
    | AddPipe
    | AddPump
    | AddValve
    | SplitPipe
    | AddTwin
    | SetJunctions
    | SetReservoirs
    | SetTanks
    | SetPipes
    | SetPumps
    | SetValves
    | MoveNodes
    | SetBends
    | Reconnect
    | Reverse
    | Rename
    | Delete
    | SetPattern
    | SetCurve
    | SetOptions
    | ApplyDesign,
    Field(discriminator="op"),
]
