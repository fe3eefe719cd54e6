"""The convergence curve, the trade-off front and the whole-day plots."""

import math
from collections.abc import Sequence
from itertools import pairwise

from loopwright.network.model import Point
from loopwright.reports.content import Run
from loopwright.reports.document import Block, Figure, Figures, Paragraph, Section, Table
from loopwright.reports.figures import svg
from loopwright.reports.figures.charts import LIMIT, Axis, Series, axis, line_chart
from loopwright.reports.figures.svg import Stroke
from loopwright.reports.units import Unit, counted

MAX_TANK_PLOTS = 12
METHODS = {"tpsvr": "TPSVR (Manolis and Sidiropoulos, 2022)", "auto": "Loopwright's default method"}
_DESIGN = Stroke(svg.ACCENT, 1.3)
_UPLOADED = Stroke("#8b949c", 1.0, (3, 2.5))


def search_section(run: Run) -> Section:
    result = run.result
    solved = counted(result.evaluations, "candidate design")
    text = f"The search used {METHODS[result.method]}, and solved {solved} in {result.seconds:,.1f} s."
    if run.feasible:
        text += (
            " The design is proven the cheapest." if result.proven_optimal else " A cheaper design may exist."
        )
    blocks: list[Block] = [Paragraph(text if result.curve or run.feasible else f"{text} None was feasible.")]
    if result.curve:
        blocks.append(_convergence(run))
    if result.front:
        blocks += _front(run)
    return Section("The search", blocks)


def _convergence(run: Run) -> Figures:
    result = run.result
    found: list[Point] = [(point.evaluations, point.cost) for point in result.curve]
    found.append((max(result.evaluations, found[-1][0]), found[-1][1]))
    steps = [
        found[0],
        *(corner for (_, cost), after in pairwise(found) for corner in ((after[0], cost), after)),
    ]
    x = axis("Evaluations", [0, found[-1][0]], 8, least_step=1)
    costs = [cost for _, cost in found]
    under = max(0.0, min(costs) - (max(costs) - min(costs)) / 20)  # keeps the last stretch off the axis
    y = axis(run.shown.money.heading("Cost"), [under, *costs], 5)
    series = [Series(steps, _DESIGN), Series(found[-2:-1], _DESIGN, marked=True)]
    picture = line_chart(x, y, series, svg.FULL_WIDTH)
    return Figures(
        [Figure("Cost of the best feasible design", picture)], caption="The dot marks the last improvement."
    )


def _front(run: Run) -> list[Block]:
    money, front = run.shown.money, sorted(run.result.front, key=lambda point: point.cost)
    x = axis("Resilience index", [point.resilience for point in front], 8)
    y = axis(money.heading("Cost"), [point.cost for point in front], 5)
    series = Series(
        [(point.resilience, point.cost) for point in front], _DESIGN._replace(width=0.7), marked=True
    )
    caption = (
        f"{counted(len(front), 'verified design')}. None is both cheaper and more resilient than another."
    )
    return [
        Figures(
            [Figure("Cost against reserve", line_chart(x, y, [series], svg.FULL_WIDTH, 190))], caption=caption
        )
    ]


def whole_day(run: Run) -> Section | None:
    day, before, units = run.result.day, run.result.original_day, run.shown
    if day is None or not day.time_h:
        return None

    def chart(
        unit: Unit,
        title: str,
        old: Sequence[float],
        new: Sequence[float],
        width: float,
        limit: float | None = None,
    ) -> str:
        end = day.time_h[-1]
        series = [
            Series(list(zip(before.time_h if before else (), map(unit.of, old), strict=False)), _UPLOADED),
            Series([] if limit is None else [(0, unit.of(limit)), (end, unit.of(limit))], LIMIT),
            Series(list(zip(day.time_h, map(unit.of, new), strict=False)), _DESIGN),
        ]
        y = axis(unit.heading(title), [value for line in series for _, value in line.points], 5)
        return line_chart(time_axis(end), y, series, width, 130)

    # The general minimum would mislead where the lowest junction has a lower one of its own.
    excepted = any("min_pressure_m" in own.model_fields_set for own in run.criteria.junctions.values())
    limit = None if excepted else run.criteria.min_pressure_m
    keys = [svg.line_key(_DESIGN, "Design"), *([svg.line_key(_UPLOADED, "Uploaded")] if before else [])]
    old_pressures = before.lowest_pressure_m if before else []
    pressure = chart(units.pressure, "Pressure", old_pressures, day.lowest_pressure_m, svg.FULL_WIDTH, limit)
    limit_keys = [] if limit is None else [svg.line_key(LIMIT, "Minimum")]
    blocks: list[Block] = [Figures([Figure("Lowest pressure", pressure)], keys + limit_keys)]
    levels, old_levels = day.tank_levels_m, before.tank_levels_m if before else {}
    plotted = sorted(levels, key=lambda tank: levels[tank][-1] - levels[tank][0])[:MAX_TANK_PLOTS]
    width = svg.HALF_WIDTH if len(plotted) > 1 else svg.FULL_WIDTH
    figures = [
        Figure(f"Tank {tank}", chart(units.head, "Level", old_levels.get(tank, []), levels[tank], width))
        for tank in levels
        if tank in plotted
    ]
    blocks += [Figures(figures[i : i + 2], keys, halves=len(figures) > 1) for i in range(0, len(figures), 2)]
    if len(levels) > len(plotted):
        blocks.append(Paragraph(f"The {len(plotted)} tanks that lose the most are plotted.", "note"))
    if levels:
        old_ends = {tank: old[-1] for tank, old in old_levels.items() if old}
        headings = ["Tank", *map(units.head.heading, ("Start", "Lowest", "End", "End as uploaded"))]
        rows = [
            [tank, *map(units.head.number, (own[0], min(own), own[-1], old_ends.get(tank)))]
            for tank, own in levels.items()
        ]
        blocks.insert(1, Table(headings, "<>>>>", rows))
    return Section("The whole day", blocks)


def time_axis(end_h: float) -> Axis:
    """Ticks at hours that divide a day."""
    step = next((step for step in (1, 2, 3, 6, 12, 24, 48) if end_h <= 8 * step), None)
    if step is None:
        return axis("Time (h)", [0, end_h])
    return Axis("Time (h)", 0, max(1, math.ceil(end_h / step)) * step, step)
