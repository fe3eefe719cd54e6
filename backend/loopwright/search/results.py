"""What a search reports while it runs, and what it returns."""

from dataclasses import dataclass, field
from typing import Literal

from pydantic import BaseModel

from loopwright.hydraulics.results import Assessment, Day

Method = Literal["auto", "tpsvr"]
Stage = Literal["preparing", "tpsvr", "exact", "flows", "sizes", "whole day", "trade-off", "verifying"]


class CurvePoint(BaseModel):
    seconds: float
    evaluations: int
    cost: float
    stage: Stage


class FrontPoint(BaseModel):
    cost: float
    resilience: float


class Result(Assessment):
    """The best design of a run. `original_cost` prices the uploaded sizes, where the catalog can."""

    method: Method
    seed: int
    workers: int
    evaluations: int
    seconds: float
    proven_optimal: bool = False
    original_cost: float | None = None
    original_day: Day | None = None
    curve: list[CurvePoint] = []
    front: list[FrontPoint] = []


@dataclass(frozen=True, slots=True)
class Design:
    """A written .inp file and EPANET's verdict on it."""

    inp: bytes = field(repr=False)
    assessment: Assessment = field(repr=False)


@dataclass(frozen=True, slots=True)
class Progress:
    """`best_cost` is that of a design that EPANET has confirmed; `improved` is set when it is new."""

    iteration: int
    evaluations: int
    seconds: float
    stage: Stage
    best_cost: float | None
    improved: Design | None = None


@dataclass(frozen=True, slots=True)
class Outcome:
    """The result, the design's file, and for a trade-off run the designs of `result.front`."""

    result: Result = field(repr=False)
    inp: bytes = field(repr=False)
    front: tuple[Design, ...] = field(default=(), repr=False)
