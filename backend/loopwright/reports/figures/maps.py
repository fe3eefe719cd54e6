"""The network coloured by velocity status, by diameter and by pressure."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from loopwright.hydraulics.results import JunctionResult, PipeResult
from loopwright.network.model import Point
from loopwright.reports.document import Key
from loopwright.reports.figures import svg
from loopwright.reports.figures.charts import round_step
from loopwright.reports.figures.plan import Plan
from loopwright.reports.figures.svg import STATUS_STROKES, Stroke
from loopwright.reports.units import Unit, trimmed
from loopwright.reports.wording import PRESSURE_STATUSES, VELOCITY_STATUSES

Pipes = Mapping[str, PipeResult]
Junctions = Mapping[str, JunctionResult]

# Light to dark, so that the order survives colour blindness and a grey printer.
_RAMP = ("#e6b422", "#8fbf3c", "#35a884", "#23859a", "#345e9b", "#472f7d", "#230b3a")
_PRESSURE_MARKS: dict[str, list[Point]] = {
    "low": [(-3.4, -2.6), (3.4, -2.6), (0, 3.4)],
    "high": [(-3.4, 2.6), (3.4, 2.6), (0, -3.4)],
}
_MISS = "#a3231b"
_JUNCTION_DOTS_PER_POINT = 0.2  # of the map's width; more would hide the pipes


def status_layers(plan: Plan, pipes: Pipes, junctions: Junctions) -> list[str]:
    """Width follows diameter, within each status's own style."""
    widest = max((pipe.diameter_mm for pipe in pipes.values()), default=1.0)
    strokes = [
        (name, stroke._replace(width=stroke.width * round(0.6 + 0.9 * pipe.diameter_mm / widest, 1)))
        for status, stroke in STATUS_STROKES.items()
        for name, pipe in pipes.items()
        if pipe.velocity_status == status
    ]
    dotted = (
        [plan.nodes[name] for name in junctions]
        if len(junctions) <= _JUNCTION_DOTS_PER_POINT * plan.width
        else []
    )
    return [
        plan.pipes(strokes),
        svg.dots(dotted, 1.8 * plan.weight, "#fff", svg.INK),
        *_misses(plan, junctions),
    ]


def status_keys(states: Sequence[tuple[Pipes, Junctions]]) -> list[Key]:
    """The statuses that occur, with their counts when there is one state."""
    speeds = Counter(pipe.velocity_status for pipes, _ in states for pipe in pipes.values())
    pressures = Counter(j.pressure_status for _, junctions in states for j in junctions.values())

    def text(words: str, count: int) -> str:
        return f"{words} ({count:,})" if len(states) == 1 else words

    return [
        *(
            svg.line_key(STATUS_STROKES[status], text(words, speeds[status]))
            for status, words in VELOCITY_STATUSES.items()
            if speeds[status]
        ),
        *(
            svg.mark_key(
                svg.shapes([(6, 5)], _PRESSURE_MARKS[status], _MISS),
                text(f"Pressure {PRESSURE_STATUSES[status].lower()}", count),
            )
            for status, count in sorted(pressures.items())
            if status != "ok"
        ),
    ]


def diameter_maps(plan: Plan, states: Sequence[Pipes], unit: Unit) -> tuple[list[str], list[Key]]:
    """One map for each state, with shared classes that split the design's bores evenly."""

    def bores(pipes: Iterable[PipeResult]) -> list[float]:
        return sorted(
            {round(unit.of(p.diameter_mm), unit.decimals) for p in pipes if p.choice != "not_built"}
        )

    every = bores(pipe for pipes in states for pipe in pipes.values())
    basis = every if len(every) <= len(_RAMP) else bores(states[-1].values())
    basis = basis if len(basis) >= min(len(every), len(_RAMP)) else every
    count = min(len(basis), len(_RAMP))
    breaks = [basis[len(basis) * i // count] for i in range(1, count)]
    strokes = [Stroke(colour, 1.1 + 2.4 * i / max(1, count - 1)) for i, colour in enumerate(_colours(count))]
    pictures = []
    for pipes in states:
        classes = [
            (bisect_right(breaks, round(unit.of(pipe.diameter_mm), unit.decimals)), name)
            for name, pipe in pipes.items()
            if pipe.choice != "not_built"
        ]
        pictures.append(plan.picture([plan.pipes((name, strokes[i]) for i, name in sorted(classes))]))
    keys = []
    for i, stroke in enumerate(strokes):
        members = [trimmed(bore) for bore in every if bisect_right(breaks, bore) == i]
        span = members[0] if len(members) == 1 else f"{members[0]} to {members[-1]}"
        keys.append(svg.line_key(stroke, span))
    return pictures, keys


def pressure_maps(plan: Plan, states: Sequence[Junctions], unit: Unit) -> tuple[list[str], list[Key]]:
    values = sorted(unit.of(junction.pressure_m) for junction in states[-1].values())
    low, high = values[len(values) // 15], values[-1 - len(values) // 15]
    step = round_step(max(high - low, 1.0) / (len(_RAMP) - 1))
    first = math.floor(low / step + 1e-3) + 1
    breaks = [i * step for i in range(first, max(first, math.floor(high / step)) + 1)][: len(_RAMP) - 1]
    colours = _colours(len(breaks) + 1)
    base = plan.pipes((name, Stroke(svg.FAINT, 0.9)) for name in plan.network.pipes)
    pictures = []
    for junctions in states:
        classes: list[list[Point]] = [[] for _ in colours]
        for name, junction in junctions.items():
            classes[bisect_right(breaks, unit.of(junction.pressure_m))].append(plan.nodes[name])
        layers = [svg.dots(points, 2.9 * plan.weight, c) for points, c in zip(classes, colours, strict=True)]
        pictures.append(plan.picture([base, *reversed(layers)]))
    edges = [trimmed(edge) for edge in breaks]
    spans = [f"Under {edges[0]}", *map("{} to {}".format, edges, edges[1:]), f"Over {edges[-1]}"]
    keys = [
        svg.mark_key(svg.dots([(6, 5)], 3, colour), f"{span} {unit.label}")
        for colour, span in zip(colours, spans, strict=True)
    ]
    return pictures, keys


def _colours(count: int) -> list[str]:
    return [_RAMP[round(i * (len(_RAMP) - 1) / (count - 1))] if count > 1 else _RAMP[4] for i in range(count)]


def _misses(plan: Plan, junctions: Junctions) -> list[str]:
    return [
        svg.shapes(
            (plan.nodes[name] for name, junction in junctions.items() if junction.pressure_status == status),
            [(x * max(plan.weight, 0.55), y * max(plan.weight, 0.55)) for x, y in corners],
            _MISS,
        )
        for status, corners in _PRESSURE_MARKS.items()
    ]
