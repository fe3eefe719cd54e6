"""The criteria document: catalog, limits, what to do with each pipe, and load cases.

A limit that is left out defers to the next source, while `null` means no limit. The models
therefore serialise only the keys that were given.
"""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, model_serializer

Action = Literal["size", "keep", "optional", "upgrade"]
MinVelocityRule = Literal["strict", "waive_smallest", "advisory"]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]

MAX_CATALOG_ROWS = 200
MAX_CASES = 500


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    # No return annotation: pydantic would publish it as the schema in place of the fields.
    @model_serializer(mode="wrap")
    def _given_keys(self, serialize: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        fields: dict[str, Any] = serialize(self)
        return {
            key: value for key, value in fields.items() if key in self.model_fields_set or key == "version"
        }


class PressureLimits(Part):
    min_pressure_m: float | None = None
    max_pressure_m: float | None = None


class VelocityLimits(Part):
    min_velocity_m_s: NonNegative | None = None
    max_velocity_m_s: Positive | None = None


class Size(VelocityLimits):
    """A catalog row. Without a roughness, each pipe keeps its own."""

    name: str = Field(min_length=1, max_length=100)
    diameter_mm: Positive
    cost_per_m: NonNegative
    roughness: Positive | None = None


class Relining(Part):
    roughness: Positive
    cost_per_m: NonNegative


class PipeRule(VelocityLimits):
    action: Action | None = None
    sizes: list[str] | None = None
    cost_factor: Positive = 1.0
    relining: Relining | None = None
    max_head_loss_m_km: Positive | None = None


class Case(PressureLimits, VelocityLimits):
    """One steady state in which the design must hold."""

    name: str = Field(default="", max_length=200)
    time_h: Annotated[float, Field(ge=0, le=100_000)] = 0.0
    demand_factor: Positive = 1.0
    extra_demand_l_s: dict[str, float] = {}
    closed: list[str] = []
    junctions: dict[str, PressureLimits] = {}
    max_head_loss_m_km: Positive | None = None


class Criteria(PressureLimits, VelocityLimits):
    """What a design may be built from, and what it must achieve."""

    version: Literal[1] = 1
    catalog: list[Size] = Field(min_length=1, max_length=MAX_CATALOG_ROWS)
    currency: str = Field(default="", max_length=8)
    pressure_at: Literal["all", "demand"] = "all"
    min_velocity_rule: MinVelocityRule = "strict"
    max_head_loss_m_km: Positive | None = None
    min_resilience: Annotated[float, Field(ge=0, le=1)] | None = None
    junctions: dict[str, PressureLimits] = {}
    default_action: Action = "size"
    pipes: dict[str, PipeRule] = {}
    groups: list[list[str]] = []
    cases: list[Case] = Field(default=[], max_length=MAX_CASES)
    extended_period: bool = False
