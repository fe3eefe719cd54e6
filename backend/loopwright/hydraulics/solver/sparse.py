"""Sparse LDLᵀ factorisation, ordered once and then run as flat lists of operations.

Columns hold a handful of entries each, so nested loops would spend their time mispredicting branches.
"""

import heapq
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from loopwright.hydraulics.solver.compiling import inner
from loopwright.hydraulics.solver.record import Floats, Ints, Record, as_ints, ints
from loopwright.hydraulics.solver.vector_math import larger

MAX_UPDATES = 40_000_000
_SMALLEST_PIVOT = 1e-7


class TooDense(Exception):
    """The factor's list of operations would not fit in memory."""


class Pattern(Record):
    """Values are stored as the diagonal, then the entries below it, column by column.

    Columns of one level do not depend on each other.
    """

    size: int
    entries: int
    row: Ints
    column: Ints
    levels: int
    level_column: Ints
    level_entry: Ints
    level_update: Ints
    update_target: Ints
    update_left: Ints
    update_right: Ints


class Ordering(NamedTuple):
    rank: list[int]
    pattern: Pattern


def order_unknowns(size: int, cliques: Iterable[Iterable[int]]) -> Ordering:
    """Minimum-degree ordering of a matrix in which the members of each clique are coupled."""
    coupled: list[set[int]] = [set() for _ in range(size)]
    for clique in map(set, cliques):
        for member in clique:
            coupled[member] |= clique - {member}
    heap = [(len(others), unknown) for unknown, others in enumerate(coupled)]
    heapq.heapify(heap)
    level, done, updates = [0] * size, [False] * size, 0
    while heap:
        degree, unknown = heapq.heappop(heap)
        if done[unknown] or degree != len(coupled[unknown]):
            continue
        done[unknown] = True
        updates += degree * (degree + 1) // 2
        if updates > MAX_UPDATES:
            raise TooDense
        for other in coupled[unknown]:
            coupled[other] |= coupled[unknown]
            coupled[other] -= {other, unknown}
            level[other] = max(level[other], level[unknown] + 1)
            heapq.heappush(heap, (len(coupled[other]), other))
    order = sorted(range(size), key=level.__getitem__)
    rank = np.argsort(order).tolist()
    below = [sorted(rank[other] for other in coupled[unknown]) for unknown in order]
    return Ordering(rank, _pattern(below, [level[unknown] for unknown in order]))


def _locate(size: int, row: Ints, column: Ints, rows: Ints, columns: Ints) -> Ints:
    keys = column.astype(np.int64) * size + row
    found = size + np.searchsorted(keys, columns.astype(np.int64) * size + rows)
    return as_ints(np.where(rows == columns, rows, found))


def locate(pattern: Pattern, rows: Ints, columns: Ints) -> Ints:
    """Where the values of entries on or below the diagonal are stored."""
    return _locate(pattern.size, pattern.row, pattern.column, rows, columns)


def _pattern(below: list[list[int]], level: list[int]) -> Pattern:
    size, counts = len(below), as_ints([len(rows) for rows in below])
    row = as_ints([r for rows in below for r in rows])
    column = as_ints(np.repeat(np.arange(size), counts))
    first_entry = np.concatenate([ints(1), np.cumsum(counts)])
    partners = np.arange(len(row)) - first_entry[column] + 1
    first_update = np.concatenate([ints(1), np.cumsum(partners)])
    left = np.repeat(np.arange(len(row)), partners)
    right = first_entry[column[left]] + np.arange(len(left)) - first_update[left]
    levels = level[-1] + 1 if level else 0
    level_column = np.searchsorted(level, np.arange(levels + 1))
    return Pattern(
        size=size,
        entries=len(row),
        row=row,
        column=column,
        levels=levels,
        level_column=as_ints(level_column),
        level_entry=as_ints(first_entry[level_column]),
        level_update=as_ints(first_update[first_entry[level_column]]),
        update_target=_locate(size, row, column, row[left], row[right]),
        update_left=as_ints(left + size),
        update_right=as_ints(right + size),
    )


@inner
def factorise(pattern: Pattern, matrix: Floats, factor: Floats) -> None:
    """Fills `factor` with the inverse pivots and the multipliers. `matrix` is used up."""
    size = pattern.size
    for level in range(pattern.levels):
        for column in range(pattern.level_column[level], pattern.level_column[level + 1]):
            factor[column] = 1.0 / larger(matrix[column], _SMALLEST_PIVOT)
        for entry in range(pattern.level_entry[level], pattern.level_entry[level + 1]):
            factor[size + entry] = matrix[size + entry] * factor[pattern.column[entry]]
        for update in range(pattern.level_update[level], pattern.level_update[level + 1]):
            product = matrix[pattern.update_left[update]] * factor[pattern.update_right[update]]
            matrix[pattern.update_target[update]] -= product


@inner
def substitute(pattern: Pattern, factor: Floats, x: Floats) -> None:
    """Solves in place."""
    size, entries = pattern.size, pattern.entries
    for entry in range(entries):
        x[pattern.row[entry]] -= factor[size + entry] * x[pattern.column[entry]]
    for column in range(size):
        x[column] *= factor[column]
    for entry in range(entries - 1, -1, -1):
        x[pattern.column[entry]] -= factor[size + entry] * x[pattern.row[entry]]
