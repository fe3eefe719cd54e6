"""What the threads of one search share."""

from dataclasses import dataclass, field

from loopwright.hydraulics.solver.record import Ints
from loopwright.search.model.model import Model
from loopwright.search.model.records import Signal
from loopwright.search.results import Method
from loopwright.search.running.day_check import DayLimits
from loopwright.search.running.incumbent import Candidate, Elite
from loopwright.search.running.stopping import Clock


@dataclass(slots=True)
class Run:
    """`whole` is the network as it is; `core` has its branches folded, where that is possible."""

    method: Method
    whole: Model
    core: Model
    clock: Clock
    signal: Signal
    starts: list[Ints]  # designs to try first: the uploaded sizes, any to resume from, and the widest
    day: DayLimits | None = None
    on_epanet: bool = False
    repeatable: bool = False
    best: Elite = field(default_factory=lambda: Elite(8))
    population: Elite = field(default_factory=lambda: Elite(12))
    front: list[Candidate] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    errors: list[Exception] = field(default_factory=list)

    def fail(self, error: Exception) -> None:
        self.errors.append(error)
        self.signal.stop = 1
