"""Renders a download in a process of its own, so that a large report holds up no other request."""

import pickle
import subprocess
import sys
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from loopwright.criteria.schema import Criteria
from loopwright.errors import Fault, InputError, LoopwrightError
from loopwright.hydraulics.results import Assessment
from loopwright.network.reader import read_network
from loopwright.reports.content import Run
from loopwright.reports.units import UnitSystem
from loopwright.search.results import Result

TIME_LIMIT_S = 600
_MODULES = {"pdf": "pdf", "html": "html", "xlsx": "workbook", "csv": "schedule", "geojson": "geojson"}


@dataclass(frozen=True, slots=True)
class Material:
    """A run as it is stored. `overrides` replaces fields of its result."""

    name: str
    inp: bytes = field(repr=False)
    criteria: dict[str, Any] = field(repr=False)
    result: bytes = field(repr=False)
    front_assessment: bytes | None = field(repr=False)
    overrides: dict[str, Any]
    design: bytes = field(repr=False)
    time_limit_s: float | None
    max_evaluations: int | None
    units: UnitSystem
    interrupted: bool
    searches: int


def render_apart(kind: str, material: Material, *arguments: object) -> bytes:
    request = pickle.dumps((kind, material, arguments))
    command = [sys.executable, "-P", "-m", __name__]
    done = subprocess.run(command, input=request, stdout=subprocess.PIPE, timeout=TIME_LIMIT_S, check=True)
    answer: bytes | tuple[Fault, ...] = pickle.loads(done.stdout)
    if isinstance(answer, tuple):
        raise InputError(answer)
    return answer


def _render(kind: str, material: Material, arguments: tuple[object, ...]) -> bytes:
    result = Result.model_validate_json(material.result)
    if material.front_assessment:
        assessment = Assessment.model_validate_json(material.front_assessment)
        result = result.model_copy(update={**dict(assessment), "proven_optimal": False})
    run = Run(
        material.name,
        read_network(material.inp),
        Criteria.model_validate(material.criteria),
        result.model_copy(update=material.overrides),
        material.design,
        material.time_limit_s,
        material.max_evaluations,
        material.units,
        material.interrupted,
        material.searches,
    )
    renderer = getattr(import_module(f"loopwright.reports.{_MODULES[kind]}"), f"render_{kind}")
    content: bytes = renderer(run, *arguments)
    return content


def _main() -> None:
    answer: bytes | tuple[Fault, ...]
    try:
        answer = _render(*pickle.load(sys.stdin.buffer))
    except LoopwrightError as error:
        answer = error.faults if isinstance(error, InputError) else (Fault(str(error)),)
    pickle.dump(answer, sys.stdout.buffer)


if __name__ == "__main__":
    _main()
