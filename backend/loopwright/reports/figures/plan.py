"""A network's geometry fitted to a picture, with the symbols that every map shares."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from loopwright.network.model import Link, Network, Point
from loopwright.reports.document import Key
from loopwright.reports.figures import svg
from loopwright.reports.figures.svg import Stroke

_SYMBOLS: dict[str, list[Point]] = {
    "Reservoir": [(-5, -3.5), (5, -3.5), (3, 3.5), (-3, 3.5)],
    "Tank": [(-3, -4), (3, -4), (3, 4), (-3, 4)],
    "Pump": [(-3, -3.5), (4, 0), (-3, 3.5)],
    "Valve": [(-4, -3), (4, 3), (4, -3), (-4, 3)],
}


class Plan:
    """Node positions and link routes in points. The picture is no taller than the network needs."""

    def __init__(
        self, network: Network, positions: Mapping[str, Point], width: float, max_height: float, margin: float
    ) -> None:
        self.network, self.width = network, width
        drawn = {
            link.id: network.vertices.get(link.id, ())
            for link in network.links()
            if link.start in network.coordinates and link.end in network.coordinates
        }
        xs, ys = zip(
            *positions.values(), *(point for bends in drawn.values() for point in bends), strict=True
        )
        left, top, across, down = min(xs), max(ys), max(xs) - min(xs), max(ys) - min(ys)
        scale = 1 / (max(across / (width - 2 * margin), down / (max_height - 2 * margin)) or 1)
        self.height = round(max(down * scale + 2 * margin, max_height / 4), 1)
        x0, y0 = (width - across * scale) / 2, (self.height - down * scale) / 2

        def place(point: Point) -> Point:
            return x0 + (point[0] - left) * scale, y0 + (top - point[1]) * scale

        self.nodes = {name: place(point) for name, point in positions.items()}
        self.routes: dict[str, list[Point]] = {}
        twins: dict[frozenset[str], int] = defaultdict(int)
        # Lines thin out as the map fills up.
        self.weight = min(1.3, max(0.3, width / 490 * 9 / max(1, len(network.pipes)) ** 0.33 + 0.08))
        for link in network.links():
            bends = [place(point) for point in drawn.get(link.id, ())]
            if not bends:
                ends = frozenset((link.start, link.end))
                bends = self._sidestep(link, twins[ends])
                twins[ends] += 1
            self.routes[link.id] = [self.nodes[link.start], *bends, self.nodes[link.end]]

    def _sidestep(self, link: Link, earlier: int) -> list[Point]:
        """Bends that keep a parallel main from hiding the link beside it."""
        (x1, y1), (x2, y2) = self.nodes[link.start], self.nodes[link.end]
        length = math.hypot(x2 - x1, y2 - y1)
        if not earlier or not length:
            return []
        side = (earlier + 1) // 2 * (1 if earlier % 2 else -1) * (1 if link.start < link.end else -1)
        shift = side * 4 * self.weight / length
        return [
            (x1 + (x2 - x1) * t + (y2 - y1) * shift, y1 + (y2 - y1) * t - (x2 - x1) * shift)
            for t in (0.15, 0.85)
        ]

    def middle(self, link: str) -> Point:
        (x1, y1), (x2, y2) = max(pairwise(self.routes[link]), key=lambda leg: math.dist(*leg))
        return (x1 + x2) / 2, (y1 + y2) / 2

    def pipes(self, strokes: Iterable[tuple[str, Stroke]]) -> str:
        """Draws each (pipe, stroke), one path for each stroke, in the order that strokes first appear."""
        groups: dict[Stroke, list[list[Point]]] = defaultdict(list)
        for pipe, stroke in strokes:
            groups[stroke].append(self.routes[pipe])
        return "".join(
            svg.lines(routes, s._replace(width=s.width * self.weight)) for s, routes in groups.items()
        )

    def picture(self, layers: Sequence[str], labels: Sequence[str] = ()) -> str:
        others = [self.routes[name] for name in (*self.network.pumps, *self.network.valves)]
        size = min(1.2, max(0.6, self.weight))
        symbols = [
            svg.shapes(points, [(x * size, y * size) for x, y in _SYMBOLS[name]], svg.INK)
            for name, points in reversed(self.symbols().items())
        ]
        links = svg.lines(others, Stroke(svg.MUTED, self.weight))
        return svg.picture(self.width, self.height, [links, *layers, *symbols, *labels])

    def symbols(self) -> dict[str, list[Point]]:
        network = self.network
        return {
            "Reservoir": [self.nodes[name] for name in network.reservoirs],
            "Tank": [self.nodes[name] for name in network.tanks],
            "Pump": [self.middle(name) for name in network.pumps],
            "Valve": [self.middle(name) for name in network.valves],
        }

    def symbol_keys(self) -> list[Key]:
        return [
            svg.mark_key(svg.shapes([(6, 5)], _SYMBOLS[name], svg.INK), name)
            for name, points in self.symbols().items()
            if points
        ]
