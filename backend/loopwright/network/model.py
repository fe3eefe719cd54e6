"""The network as read from an .inp file, in SI units.

Flows are converted with EPANET's own rounded factors (file unit to ft³/s, then exactly to m³/s),
so that a solver working from this model agrees with EPANET. `Units` converts them back.
"""

from dataclasses import dataclass, field
from typing import Literal

from loopwright.network.units import Units

HeadLossFormula = Literal["H-W", "D-W", "C-M"]
ValveKind = Literal["PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"]
Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Demand:
    """One demand category. `pattern` already has the default pattern applied; None is constant."""

    base_m3_s: float
    pattern: str | None = None
    category: str | None = None
    uses_default_pattern: bool = False  # the row names no pattern of its own


@dataclass(frozen=True, slots=True)
class Junction:
    id: str
    elevation_m: float
    demands: tuple[Demand, ...] = ()
    emitter: float = 0.0  # m³/s at 1 m of head above the junction
    line: int = 0

    @property
    def has_demand(self) -> bool:
        return any(demand.base_m3_s > 0 for demand in self.demands)


@dataclass(frozen=True, slots=True)
class Reservoir:
    id: str
    head_m: float
    pattern: str | None = None
    line: int = 0


@dataclass(frozen=True, slots=True)
class Tank:
    id: str
    elevation_m: float
    initial_level_m: float
    min_level_m: float
    max_level_m: float
    diameter_m: float
    min_volume_m3: float = 0.0
    volume_curve: str | None = None
    can_overflow: bool = False
    line: int = 0


@dataclass(frozen=True, slots=True)
class Pipe:
    """`closed` is the initial status, [STATUS] included. Darcy-Weisbach roughness is in mm."""

    id: str
    start: str
    end: str
    length_m: float
    diameter_mm: float
    roughness: float
    minor_loss: float = 0.0
    closed: bool = False
    check_valve: bool = False
    leaks: bool = False
    line: int = 0
    auto_length: bool = False  # the editor keeps the length equal to that of the drawing


@dataclass(frozen=True, slots=True)
class Pump:
    """Has either a constant power or a head curve of (m³/s, m) points. [STATUS] is applied."""

    id: str
    start: str
    end: str
    power_kw: float | None = None
    curve: tuple[Point, ...] = ()
    curve_id: str | None = None
    speed: float = 1.0
    pattern: str | None = None
    closed: bool = False
    line: int = 0


@dataclass(frozen=True, slots=True)
class Valve:
    """`setting` is metres of head (PRV, PSV, PBV), m³/s (FCV), K (TCV) or percent open (PCV).

    `status` is "active" unless [STATUS] fixes the valve open or closed. A GPV's curve is (m³/s, m).
    """

    id: str
    start: str
    end: str
    kind: ValveKind
    diameter_mm: float
    setting: float
    minor_loss: float = 0.0
    status: Literal["active", "open", "closed"] = "active"
    curve: tuple[Point, ...] = ()
    curve_id: str | None = None
    line: int = 0


@dataclass(frozen=True, slots=True)
class Control:
    """A simple control. It sets `status`, or else a pump speed or valve `setting` (SI, as on Valve).

    `threshold` is seconds for "time" and "clock", and metres above the node's elevation otherwise.
    """

    link: str
    trigger: Literal["time", "clock", "above", "below"]
    threshold: float
    node: str | None = None
    status: Literal["open", "closed"] | None = None
    setting: float | None = None
    enabled: bool = True
    line: int = 0


@dataclass(frozen=True, slots=True)
class Options:
    head_loss: HeadLossFormula = "H-W"
    viscosity_m2_s: float = 1.1e-5 * 0.3048**2
    specific_gravity: float = 1.0
    demand_multiplier: float = 1.0
    pressure_driven: bool = False
    emitter_exponent: float = 0.5
    emitter_backflow: bool = True
    duration_s: int = 0
    pattern_step_s: int = 3600
    pattern_start_s: int = 0
    start_clock_s: int = 0
    default_pattern: str | None = None


Node = Junction | Reservoir | Tank
Link = Pipe | Pump | Valve


@dataclass(frozen=True, slots=True, eq=False)
class Network:
    """A water network and the bytes it was read from. Elements are keyed by ID, in file order."""

    source: bytes = field(repr=False)
    title: str
    units: Units
    options: Options
    junctions: dict[str, Junction] = field(repr=False)
    reservoirs: dict[str, Reservoir] = field(repr=False)
    tanks: dict[str, Tank] = field(repr=False)
    pipes: dict[str, Pipe] = field(repr=False)
    pumps: dict[str, Pump] = field(repr=False)
    valves: dict[str, Valve] = field(repr=False)
    patterns: dict[str, tuple[float, ...]] = field(repr=False)
    controls: tuple[Control, ...] = field(repr=False)
    rule_count: int = 0
    coordinates: dict[str, Point] = field(default_factory=dict, repr=False)
    vertices: dict[str, tuple[Point, ...]] = field(default_factory=dict, repr=False)
    node_tags: dict[str, str] = field(default_factory=dict, repr=False)
    link_tags: dict[str, str] = field(default_factory=dict, repr=False)
    notices: tuple[str, ...] = ()
    # Why the user's own EPANET would reject or misread `source`; empty when it would not.
    epanet_objections: tuple[str, ...] = ()
    # In the file's units, since what a curve measures depends on what uses it.
    curves: dict[str, tuple[Point, ...]] = field(default_factory=dict, repr=False)
    # The comments on the elements' rows, which EPANET shows as descriptions.
    node_descriptions: dict[str, str] = field(default_factory=dict, repr=False)
    link_descriptions: dict[str, str] = field(default_factory=dict, repr=False)
    map_units: Literal["METERS", "FEET", "DEGREES"] | None = None

    def nodes(self) -> list[Node]:
        return [*self.junctions.values(), *self.reservoirs.values(), *self.tanks.values()]

    def links(self) -> list[Link]:
        return [*self.pipes.values(), *self.pumps.values(), *self.valves.values()]

    def pattern_factor(self, pattern: str | None, time_s: int) -> float:
        """A pattern's factor at a time since the start of the simulation."""
        factors = self.patterns.get(pattern, ()) if pattern is not None else ()
        if not factors:
            return 1.0
        period = (time_s + self.options.pattern_start_s) // self.options.pattern_step_s
        return factors[period % len(factors)]

    def demand_m3_s(self, junction: Junction, time_s: int) -> float:
        total = sum(d.base_m3_s * self.pattern_factor(d.pattern, time_s) for d in junction.demands)
        return total * self.options.demand_multiplier
