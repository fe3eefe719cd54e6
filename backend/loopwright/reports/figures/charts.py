"""Histograms and line charts."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loopwright.network.model import Point
from loopwright.reports.figures import svg
from loopwright.reports.figures.svg import Stroke
from loopwright.reports.units import fixed

BAND = "#e4f3ee"
LIMIT = Stroke(svg.INK, 0.6, (4, 4))


@dataclass(frozen=True, slots=True)
class Axis:
    title: str
    low: float
    high: float
    step: float

    @property
    def ticks(self) -> list[float]:
        return [self.low + i * self.step for i in range(round((self.high - self.low) / self.step) + 1)]

    def text(self, value: float) -> str:
        return fixed(value, max(0, -math.floor(math.log10(self.step) + 1e-9)))

    def share(self, value: float) -> float:
        return min(1.0, max(0.0, (value - self.low) / (self.high - self.low)))


class Series(NamedTuple):
    points: Sequence[Point]
    stroke: Stroke
    marked: bool = False


def round_step(span: float) -> float:
    """The least of 1, 2 and 5 times a power of ten that is at least `span`."""
    power = 10.0 ** math.floor(math.log10(span))
    return next(m * power for m in (1, 2, 5, 10) if m * power >= span * (1 - 1e-9))


def axis(title: str, values: Sequence[float], divisions: int = 6, least_step: float = 0.0) -> Axis:
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = min(finite), max(finite)
    if high - low <= 1e-6 * max(1.0, abs(high)):
        room = abs(high) * 0.02 or 1.0
        low, high = low - room * (low != 0), high + room
    step = max(round_step((high - low) / divisions), least_step)
    first = math.floor(low / step + 1e-9)
    return Axis(title, first * step, max(first + 1, math.ceil(high / step - 1e-9)) * step, step)


class Plot:
    """A pair of axes in a picture of a given size."""

    def __init__(self, x: Axis, y: Axis, width: float, height: float) -> None:
        self.x, self.y, self.width, self.height = x, y, width, height
        self.left = 8 + 3.8 * max(len(y.text(tick)) for tick in y.ticks)
        self.right = width - 4 - 2 * len(x.text(x.high))
        self.top, self.bottom = 17.0, height - 25

    def at(self, x: float, y: float) -> Point:
        return (
            self.left + self.x.share(x) * (self.right - self.left),
            self.bottom - self.y.share(y) * (self.bottom - self.top),
        )

    def picture(self, under: Sequence[str], over: Sequence[str]) -> str:
        x, y = self.x, self.y
        marks = [self.at(tick, y.low) for tick in x.ticks]
        parts = [
            *under,
            svg.lines(
                ([self.at(x.low, tick), self.at(x.high, tick)] for tick in y.ticks), Stroke(svg.GRID, 0.5)
            ),
            *over,
            svg.lines(
                [marks, *([(at, self.bottom), (at, self.bottom + 2.5)] for at, _ in marks)],
                Stroke(svg.MUTED, 0.5),
            ),
            *(svg.label(self.at(tick, y.low)[0], self.bottom + 11, x.text(tick)) for tick in x.ticks),
            *(
                svg.label(self.left - 4, self.at(x.low, tick)[1] + 2.5, y.text(tick), "end")
                for tick in y.ticks
            ),
            svg.label((self.left + self.right) / 2, self.height - 3, x.title),
            svg.label(0, 8, y.title, "start"),
        ]
        return svg.picture(self.width, self.height, parts)


def line_chart(x: Axis, y: Axis, series: Sequence[Series], width: float, height: float = 150) -> str:
    plot = Plot(x, y, width, height)
    parts = []
    for points, stroke, marked in series:
        placed = [plot.at(*point) for point in points if math.isfinite(point[1])]
        parts.append(svg.lines([placed] if len(placed) > 1 else [], stroke))
        parts.append(svg.dots(placed if marked else [], 2.2, stroke.colour, "#fff"))
    return plot.picture([], parts)


def histograms(
    title: str,
    noun: str,
    samples: Sequence[Sequence[tuple[float, str]]],
    band: tuple[float | None, float | None],
    width: float,
) -> tuple[list[str], bool]:
    """One histogram of (value, colour) for each sample, on shared axes, and whether any value is off them.

    The last sample sets the range, so that absurd figures in an earlier one cannot flatten it.
    """
    limits = [limit for limit in band if limit is not None]
    settled = [0.0, *(limit * 1.1 for limit in limits), *(value for value, _ in samples[-1])]
    least, most = 2 * min(settled) - max(settled), 2 * max(settled) - min(settled)
    everything = [value for sample in samples for value, _ in sample]
    x = axis(title, settled + [value for value in everything if least <= value <= most])
    bins = _bin_count(x, limits)
    counts = [
        Counter((min(bins - 1, int(x.share(value) * bins + 1e-6)), colour) for value, colour in sample)
        for sample in samples
    ]
    tallest = max(sum(n for (at, _), n in count.items() if at == i) for count in counts for i in range(bins))
    plot = Plot(x, axis(noun, [0, max(1, tallest)], 5, least_step=1), width, 125)
    start, end = plot.at(x.low if band[0] is None else band[0], 0)[0], plot.at(band[1] or x.high, 0)[0]
    shade = [svg.box(start, plot.top, max(0.0, end - start), plot.bottom - plot.top, BAND)] if limits else []
    edges = svg.lines(([plot.at(limit, 0), plot.at(limit, plot.y.high)] for limit in limits), LIMIT)
    pictures = [plot.picture(shade, [*_bars(plot, count, bins), edges]) for count in counts]
    return pictures, any(not x.low <= value <= x.high for value in everything)


def _bin_count(x: Axis, limits: Sequence[float]) -> int:
    """Prefers bars whose edges fall on the limits."""
    counts = [(len(x.ticks) - 1) * per_step for per_step in (5, 4, 10, 8)]
    return min(
        counts, key=lambda n: sum(abs(math.remainder(x.share(limit) * n, 1)) > 0.01 for limit in limits)
    )


def _bars(plot: Plot, counts: Counter[tuple[int, str]], bins: int) -> list[str]:
    width = (plot.right - plot.left) / bins
    stacked: Counter[int] = Counter()
    bars = []
    for (index, colour), count in sorted(counts.items()):
        bottom, top = plot.at(0, stacked[index])[1], plot.at(0, stacked[index] + count)[1]
        height = max(bottom - top, 0.6)  # a lone pipe stays visible beside thousands
        bars.append(svg.box(plot.left + index * width + 0.4, bottom - height, width - 0.8, height, colour))
        stacked[index] += count
    return bars
