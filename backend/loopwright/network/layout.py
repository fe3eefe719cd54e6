"""Where to draw each node, and how large the drawing is."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from loopwright.network.bulk import collector_paused
from loopwright.network.model import Network, Point
from loopwright.network.units import FOOT_M

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_DEGREE_M = 111_195.0
_SMOOTHING_PASSES = 20


@collector_paused()
def positions(network: Network) -> dict[str, Point]:
    """The file's coordinates. Nodes without any go beside their neighbours, or all get a layout."""
    nodes = [node.id for node in network.nodes()]
    known = network.coordinates
    distinct = set(known.values())
    # Some exporters write 0, 0 for every node.
    if len(known) == len(nodes) and (len(distinct) > 1 or len(nodes) <= 2):
        return {node: known[node] for node in nodes}
    if len(distinct) <= 1:
        from loopwright.network.stress import stress_layout  # scipy is slow to import

        return stress_layout(network)
    placed = _fill_in(network, nodes)
    return {node: placed[node] for node in nodes}


def _fill_in(network: Network, nodes: list[str]) -> dict[str, Point]:
    placed = dict(network.coordinates)
    neighbours: dict[str, list[str]] = {node: [] for node in nodes}
    for link in network.links():
        neighbours[link.start].append(link.end)
        neighbours[link.end].append(link.start)
    xs, ys = zip(*placed.values(), strict=True)
    spacing = math.hypot(max(xs) - min(xs), max(ys) - min(ys)) / math.sqrt(len(nodes)) / 2
    offsets: dict[str, Point] = {}

    def spread(queue: list[str]) -> None:
        for node in queue:
            for other in neighbours[node]:
                if other not in placed:
                    angle = _GOLDEN_ANGLE * len(offsets)
                    dx, dy = offsets[other] = spacing * math.cos(angle), spacing * math.sin(angle)
                    placed[other] = placed[node][0] + dx, placed[node][1] + dy
                    queue.append(other)

    spread(list(placed))
    # A node between others settles among them. Part of its offset stays, so that no two coincide.
    between = [node for node in offsets if len(set(neighbours[node])) > 1]
    for _ in range(_SMOOTHING_PASSES):
        for node in between:
            around = [placed[other] for other in neighbours[node]]
            x, y = (sum(values) / len(around) for values in zip(*around, strict=True))
            placed[node] = x + offsets[node][0] / 5, y + offsets[node][1] / 5
    left, below, columns, count = min(xs), min(ys), math.isqrt(len(nodes)) + 1, 0
    for node in nodes:
        if node not in placed:
            row, column = divmod(count, columns)
            placed[node] = left + 2 * spacing * column, below - 2 * spacing * (row + 1)
            count += 1
            spread([node])
    return placed


def path_length(points: Sequence[Point]) -> float:
    return sum(math.dist(a, b) for a, b in pairwise(points))


def metres_per_unit(network: Network, where: dict[str, Point] | None = None) -> tuple[float, float]:
    """The ground distance of one map unit along x and along y.

    [BACKDROP] may name the map's units. Otherwise the pipes tell: their lengths against their drawing.
    `where` is the network's `positions`, if they are at hand.
    """
    if network.map_units == "DEGREES":
        latitude = median([y for _, y in network.coordinates.values()] or [0.0])
        return _DEGREE_M * max(abs(math.cos(math.radians(latitude))), 0.01), _DEGREE_M
    named = {"METERS": 1.0, "FEET": FOOT_M}.get(network.map_units or "")
    scale = named or _apparent_scale(network, where or positions(network))
    return scale, scale


def _apparent_scale(network: Network, where: dict[str, Point]) -> float:
    ratios = []
    for pipe in network.pipes.values():
        start, end, bends = where[pipe.start], where[pipe.end], network.vertices.get(pipe.id)
        drawn = path_length([start, *bends, end]) if bends else math.dist(start, end)
        if drawn > 1e-12 and pipe.length_m > 0:
            ratios.append(pipe.length_m / drawn)
    if not ratios:
        return network.units.length_m
    scale = median(ratios)
    return next((unit for unit in (1.0, FOOT_M) if math.isclose(scale, unit, rel_tol=0.1)), scale)
