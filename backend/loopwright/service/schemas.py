"""Shapes that several resources share."""

from typing import Annotated, Generic, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from loopwright.criteria.checks import parse_criteria
from loopwright.criteria.schema import Criteria

T = TypeVar("T")

# Control characters stay out of anything that is stored or looked up: PostgreSQL refuses NUL.
Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=200, pattern=r"^[^\x00-\x1f\x7f]*$"),
]
Note = Annotated[str, StringConstraints(max_length=2000, pattern=r"^[^\x00]*$")]
Id = Annotated[str, StringConstraints(max_length=64, pattern=r"^[A-Za-z0-9_.-]+$")]
RevisionNumber = Annotated[int, Field(ge=1, le=2**31 - 1)]
FrontIndex = Annotated[int, Field(ge=0, le=100_000)]


# Read as the command line reads a criteria file, so that both refuse the same things in the same words.
GivenCriteria = Annotated[
    Criteria, BeforeValidator(lambda given: parse_criteria(given) if isinstance(given, dict) else given)
]


class Body(BaseModel):
    """A request body. An unknown key is an error that names it."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class View(BaseModel):
    """A response, read from the attributes of a stored row."""

    model_config = ConfigDict(from_attributes=True)


class Page(BaseModel, Generic[T]):
    items: list[T]
    total: int


class FaultView(View):
    """One thing wrong with an input, with its line in a file or its element or key."""

    message: str
    line: int | None = None
    element: str | None = None


class ProblemDocument(BaseModel):
    """An error, as in RFC 9457."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str
    faults: list[FaultView] = []
