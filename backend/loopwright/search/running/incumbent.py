"""The best designs that the threads have found."""

import threading
from typing import NamedTuple

from loopwright.hydraulics.solver.record import Ints


class Standing(NamedTuple):
    """Lower is better, in this order. A design is a candidate for feasible when the misses are zero."""

    pressure: float
    fast: float
    slow_length: float
    cost: float

    @property
    def holds(self) -> bool:
        return self.pressure == self.fast == self.slow_length == 0.0


class Candidate(NamedTuple):
    standing: Standing
    design: Ints
    resilience: float = 0.0

    @property
    def key(self) -> tuple[object, ...]:
        """Orders candidates the same way whichever thread found them first."""
        return (
            *(float(f"{miss:.4g}") for miss in self.standing[:3]),
            self.standing.cost,
            self.design.tobytes(),
        )


class Elite:
    """The best few distinct candidates, best first."""

    def __init__(self, size: int) -> None:
        self._size, self._lock = size, threading.Lock()
        self.members: list[Candidate] = []

    @property
    def best(self) -> Candidate | None:
        members = self.members
        return members[0] if members else None

    def add(self, candidate: Candidate) -> None:
        with self._lock:
            others = [other for other in self.members if other.design.tobytes() != candidate.design.tobytes()]
            self.members = sorted([*others, candidate], key=lambda member: member.key)[: self._size]

    def discard(self, candidate: Candidate) -> None:
        with self._lock:
            self.members = [member for member in self.members if member is not candidate]
