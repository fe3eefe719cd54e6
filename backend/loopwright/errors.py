"""The errors that a user can cause, and is told about without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong with an input. The message names the element and the cause."""

    message: str
    line: int | None = None
    element: str | None = None

    def __str__(self) -> str:
        return self.message if self.line is None else f"line {self.line}: {self.message}"


class LoopwrightError(Exception):
    """The base of every error that Loopwright raises on purpose."""


class InputError(LoopwrightError):
    """A network, catalog or criteria document cannot be used. Holds every fault found."""

    def __init__(self, faults: str | Iterable[Fault]) -> None:
        self.faults = (Fault(faults),) if isinstance(faults, str) else tuple(faults)
        super().__init__("\n".join(map(str, self.faults)))


class EpanetError(LoopwrightError):
    """EPANET refused a model, crashed, or ran out of time."""
