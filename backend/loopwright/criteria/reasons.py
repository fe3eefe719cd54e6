"""Why limits are not met, and what the user can do about it."""

from typing import Any, Literal

from pydantic import BaseModel

ReasonKind = Literal[
    "min_pressure",
    "max_pressure",
    "min_velocity",
    "max_velocity",
    "head_loss",
    "resilience",
    "tank_level",
    "cut_off",
    "not_converged",
    "not_allowed",
]


class Remedy(BaseModel):
    """A change to the criteria that removes a reason.

    `patch` is merged into the criteria document: objects key by key, anything else replaced, and
    `null` kept as a value. `flag` does the same on the command line.
    """

    label: str
    patch: dict[str, Any]
    flag: str


class Reason(BaseModel):
    """One kind of miss and the elements that have it. `proven` means that no design can avoid it."""

    kind: ReasonKind
    message: str
    junctions: list[str] = []
    pipes: list[str] = []
    case: str | None = None
    proven: bool = False
    remedies: list[Remedy] = []
