"""A random street plan: a warped grid, thinned to a tree and a few loops."""

import heapq
import math
import random
from dataclasses import dataclass

Cell = tuple[int, int]
Street = tuple[Cell, Cell]

BLOCK_M = 105.0
_MAIN_EVERY = 5
_LOOP_SHARE = 0.12


class Swell:
    """A smooth random field, within -1 to 1, with features about a wavelength apart."""

    def __init__(self, rng: random.Random, wavelength: float) -> None:
        self._waves = [
            (
                rng.uniform(0, math.tau),
                math.tau / (wavelength * rng.uniform(0.6, 1.6)),
                rng.uniform(0, math.tau),
            )
            for _ in range(4)
        ]

    def __call__(self, x: float, y: float) -> float:
        return (
            sum(math.sin((x * math.cos(a) + y * math.sin(a)) * k + phase) for a, k, phase in self._waves) / 4
        )


@dataclass(frozen=True, slots=True)
class Plan:
    """`tree` reaches every corner from `gate`, each street after the one that feeds it."""

    places: dict[Cell, tuple[float, float]]
    gate: Cell
    tree: list[Street]
    loops: list[Street]


def is_main(street: Street) -> bool:
    (i, j), (k, m) = street
    return (i == k and i % _MAIN_EVERY == 0) or (j == m and j % _MAIN_EVERY == 0)


def _beside(cell: Cell) -> list[Cell]:
    i, j = cell
    return [(i + 1, j), (i, j + 1), (i - 1, j), (i, j - 1)]


def lay_streets(streets: int, rng: random.Random) -> Plan:
    """A plan with exactly this many streets."""
    loops = round(streets * _LOOP_SHARE)
    while True:
        cells = _built_up(streets - loops + 1, rng)
        gate = min((cell for cell in cells if cell[1] == 0), key=lambda cell: cell[0])
        tree = _spanning_tree(cells, gate, rng)
        laid = {*tree, *((b, a) for a, b in tree)}
        spare = [(a, b) for a in cells for b in _beside(a)[:2] if b in cells and (a, b) not in laid]
        if len(spare) >= loops:
            break
        loops -= 1
    # Mains are closed into rings first; the side streets left open are the cul-de-sacs.
    spare.sort(key=lambda street: rng.random() - is_main(street))
    return Plan(_places(cells, rng), gate, tree, spare[:loops])


def _built_up(count: int, rng: random.Random) -> dict[Cell, None]:
    """Grows outward from the centre, farther along the main roads, and around the odd park."""
    radius = math.sqrt(count / math.pi)
    outline, parks = Swell(rng, 1.6 * radius + 2), Swell(rng, 9)
    cells: dict[Cell, None] = {}
    frontier, seen = [(0.0, (0, 0))], {(0, 0)}
    while len(cells) < count:
        _, cell = heapq.heappop(frontier)
        cells[cell] = None
        for i, j in _beside(cell):
            if (i, j) not in seen:
                seen.add((i, j))
                on_main = i % _MAIN_EVERY == 0 or j % _MAIN_EVERY == 0
                remoteness = math.hypot(i / 1.2, j) * (1 + 0.45 * outline(i, j)) + rng.random() - on_main
                heapq.heappush(frontier, (remoteness + radius * (parks(i, j) > 0.55 and not on_main), (i, j)))
    return cells


def _spanning_tree(cells: dict[Cell, None], gate: Cell, rng: random.Random) -> list[Street]:
    """Quickest routes from the gate, where mains are quick and each quarter's streets share a grain."""
    grain = Swell(rng, 11)
    tree, reached, frontier = [], set(), [(0.0, gate, gate)]
    while frontier:
        effort, cell, feeder = heapq.heappop(frontier)
        if cell in reached:
            continue
        reached.add(cell)
        if cell != gate:
            tree.append((feeder, cell))
        for other in _beside(cell):
            if other in cells and other not in reached:
                across = (other[0] == cell[0]) == (grain(*cell) > 0)
                step = (
                    rng.uniform(0.1, 0.3) if is_main((cell, other)) else rng.uniform(0.6, 1.6) + 1.5 * across
                )
                heapq.heappush(frontier, (effort + step, other, cell))
    return tree


def _places(cells: dict[Cell, None], rng: random.Random) -> dict[Cell, tuple[float, float]]:
    east, north, east_fine, north_fine = Swell(rng, 24), Swell(rng, 24), Swell(rng, 8), Swell(rng, 8)
    turn = rng.uniform(-0.5, 0.5)
    places = {}
    for i, j in cells:
        u = i + 2.0 * east(i, j) + 0.4 * east_fine(i, j) + rng.uniform(-0.12, 0.12)
        v = j + 2.0 * north(i, j) + 0.4 * north_fine(i, j) + rng.uniform(-0.12, 0.12)
        x, y = u * math.cos(turn) - v * math.sin(turn), u * math.sin(turn) + v * math.cos(turn)
        places[i, j] = (x * BLOCK_M, y * BLOCK_M)
    return places
