"""The least cost of a branch, as a step function of the head at its root."""

import math
from typing import NamedTuple

import numpy as np

from loopwright.hydraulics.solver.record import Floats

LOWEST_HEAD = -1e5


class Staircase(NamedTuple):
    """`cost[i]` holds from `head[i]` to the next step. It is infinite below the first step, and
    wherever a maximum pressure rules the head out."""

    head: Floats
    cost: Floats

    def at(self, heads: Floats) -> Floats:
        return np.asarray(np.append(self.cost, math.inf)[np.searchsorted(self.head, heads, "right") - 1])

    def falls(self) -> bool:
        return bool((self.cost[1:] <= self.cost[:-1]).all())


def _tidy(head: Floats, cost: Floats, top: float) -> Staircase:
    keep = (cost != np.concatenate([[math.inf], cost[:-1]])) & (head <= top)
    return Staircase(head[keep], cost[keep])


def band(low: float, high: float, top: float) -> Staircase:
    """A junction's own limits. No head can be above `top`."""
    if high >= top:
        return _tidy(np.array([max(low, LOWEST_HEAD)]), np.zeros(1), top)
    return Staircase(np.array([max(low, LOWEST_HEAD), high]), np.array([0.0, math.inf]))


def total(one: Staircase, other: Staircase) -> Staircase:
    head = np.union1d(one.head, other.head)
    return _tidy(head, one.at(head) + other.at(head), math.inf)


def through_pipe(below: Staircase, losses: Floats, costs: Floats, top: float) -> Staircase:
    """The staircase at the upper end of a pipe with these options."""
    heads, totals = below.head + losses[:, None], below.cost + costs[:, None]
    if below.falls():
        order = np.argsort(heads, axis=None, kind="stable")
        return _tidy(heads.ravel()[order], np.minimum.accumulate(totals.ravel()[order]), top)
    head = np.unique(heads[heads <= top])
    return _tidy(
        head, np.min([Staircase(*one).at(head) for one in zip(heads, totals, strict=True)], axis=0), top
    )


def capped(below: Staircase, setting: float) -> Staircase:
    """What a staircase looks like through a valve that lets no more head past than its setting."""
    return below if setting == math.inf else _tidy(*below, setting)


def thinned(stairs: Staircase, steps: int) -> Staircase:
    """At most about `steps` steps, never cheaper than the truth."""
    finite = stairs.cost[np.isfinite(stairs.cost)]
    # Measured along both axes, so that neither the steep end nor the flat end is lost.
    way = (stairs.head - stairs.head[0]) / max(np.ptp(stairs.head), 1e-9)
    way += np.cumsum(np.abs(np.diff(np.minimum(stairs.cost, finite.max()), prepend=finite[0]))) / max(
        np.ptp(finite), 1e-9
    )
    first = np.flatnonzero(np.diff(np.floor(way * steps / way[-1]), prepend=-1.0))
    return _tidy(stairs.head[first], np.maximum.reduceat(stairs.cost, first), math.inf)
