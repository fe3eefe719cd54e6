"""Places labels on a map so that they cover neither each other nor, where it can be helped, a pipe."""

import math
from itertools import pairwise

import numpy as np

from loopwright.network.model import Point
from loopwright.reports.figures import svg
from loopwright.reports.figures.plan import Plan
from loopwright.reports.figures.svg import Stroke

_SIZE = 7.5
_DIRECTIONS = ((0, -1), (1, 0), (0, 1), (-1, 0), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7))


class Labels:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.parts: list[str] = []
        self.boxes: list[tuple[float, float, float, float]] = []
        inked = [point for points in plan.symbols().values() for point in points] * 5
        for route in plan.routes.values():
            for (x1, y1), (x2, y2) in pairwise(route):
                steps = int(math.hypot(x2 - x1, y2 - y1) / 3) + 1
                inked += [(x1 + (x2 - x1) * i / steps, y1 + (y2 - y1) * i / steps) for i in range(steps)]
        self.inked = np.array(inked or [(0.0, 0.0)])

    def beside(self, point: Point, text: str, fill: str) -> None:
        """A label next to its element, left out where there is no clear room."""
        if (found := self._room(point, text, (5.5,))) and found[0] < 1:
            self._write(found[1], text, fill)

    def callout(self, point: Point, text: str) -> None:
        """A ring on the element, and a label on a leader line."""
        self.parts.append(svg.dots([point], 4.5, "none", svg.INK, 0.9))
        if found := self._room(point, text, (12, 24, 40, 60, 90, 130)):
            left, top, right, bottom = found[1]
            end = min(max(point[0], left), right), min(max(point[1], top), bottom)
            share = 4.5 / math.dist(point, end)
            start = point[0] + (end[0] - point[0]) * share, point[1] + (end[1] - point[1]) * share
            self.parts.append(svg.lines([[start, end]], Stroke(svg.INK, 0.5)))
            self.parts.append(svg.box(left, top, right - left, bottom - top, "#fff"))
            self._write(found[1], text, svg.INK)
        self.boxes.append((point[0] - 4, point[1] - 4, point[0] + 4, point[1] + 4))

    def _write(self, box: tuple[float, float, float, float], text: str, fill: str) -> None:
        self.boxes.append(box)
        self.parts.append(svg.label((box[0] + box[2]) / 2, box[3] - 2, text, size=_SIZE, fill=fill))

    def _room(
        self, point: Point, text: str, gaps: tuple[float, ...]
    ) -> tuple[float, tuple[float, float, float, float]] | None:
        """The free box that covers the least pipe, and how much it covers."""
        half_width = sum(0.5 if c < "\u2e80" else 1 for c in text) * _SIZE / 2 + 1
        half_height = _SIZE * 0.6
        xs, ys = self.inked.T
        options = []
        for gap in gaps:
            for dx, dy in _DIRECTIONS:
                x = point[0] + dx * gap + np.sign(dx) * half_width
                y = point[1] + dy * gap + np.sign(dy) * half_height
                left, top, right, bottom = box = (
                    x - half_width,
                    y - half_height,
                    x + half_width,
                    y + half_height,
                )
                if left < 0 or top < 0 or right > self.plan.width or bottom > self.plan.height:
                    continue
                if any(left < b[2] and b[0] < right and top < b[3] and b[1] < bottom for b in self.boxes):
                    continue
                covered = (xs > left - 1.5) & (xs < right + 1.5) & (ys > top - 1.5) & (ys < bottom + 1.5)
                options.append((float(covered.sum()) + gap / 25, box))
        return min(options, key=lambda option: option[0], default=None)
