"""When a search ends: its time is up, its evaluations are spent, or it has stopped improving."""

import math
import time
from dataclasses import dataclass

from loopwright.search.results import Method

# A smaller saving than this does not count as improving.
_WORTHWHILE = 2e-4
_PATIENCE_S = 20.0


@dataclass(slots=True)
class Clock:
    """`reserve_s` is kept back from the limit for the last verification."""

    began: float
    limit_s: float = math.inf
    reserve_s: float = 0.0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.began

    @property
    def left_s(self) -> float:
        return self.limit_s - min(self.reserve_s, self.limit_s / 2) - self.seconds


def patience(method: Method, decisions: int) -> int:
    """The fewest evaluations without a gain that end a search. Small networks can afford many more."""
    if method == "tpsvr":
        return max(400 * decisions, 60_000)
    return max(10_000 * decisions, min(2_000 * decisions**2, 1_200_000), 100_000)


class Stall:
    """Stalled once the evaluations, or the seconds, since the last gain match those that led to it."""

    def __init__(self, patience: int) -> None:
        self._patience, self._best = patience, (math.inf,) * 4
        self._evaluations, self._seconds = 0, 0.0

    def stalled(self, standing: tuple[float, float, float, float], evaluations: int, seconds: float) -> bool:
        for value, best in zip(standing, self._best, strict=True):
            if value < best * (1 - _WORTHWHILE):
                self._best, self._evaluations, self._seconds = standing, evaluations, seconds
            if value != best:
                break
        return (
            evaluations - self._evaluations > max(self._patience, self._evaluations)
            or seconds - self._seconds > _PATIENCE_S
        )
