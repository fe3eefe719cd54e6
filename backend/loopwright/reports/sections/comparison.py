"""The uploaded network and the design, side by side."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from loopwright.errors import LoopwrightError
from loopwright.hydraulics.results import CaseResult
from loopwright.hydraulics.verification import verify
from loopwright.network.model import Point
from loopwright.reports.content import Run
from loopwright.reports.document import Block, Figure, Figures, Key, Paragraph, Section, Table
from loopwright.reports.figures import charts, maps, svg
from loopwright.reports.figures.plan import Plan
from loopwright.reports.wording import VELOCITY_STATUSES

# Files that await a design often hold token diameters, which give pressures far below this.
_MEANINGLESS_PRESSURE_M = -1000
_PRESSURE_COLOURS = {"ok": svg.ACCENT, "low": svg.ALARM, "high": svg.ALARM}


class State(NamedTuple):
    name: str
    pipes: maps.Pipes
    junctions: maps.Junctions
    cases: Sequence[CaseResult]


def comparison(run: Run, positions: Mapping[str, Point]) -> Section:
    states = [State("Design", run.result.pipes, run.result.junctions, run.result.cases)]
    if before := _uploaded(run):
        states.insert(0, before)
        lead = "The network as it was uploaded and the design, under the same load cases and limits."
    else:
        lead = "The uploaded sizes give no meaningful solution in EPANET, so the design is shown alone."
    width = svg.HALF_WIDTH if before else svg.FULL_WIDTH
    plan = Plan(run.network, positions, width, 215, margin=13)

    def row(subject: str, pictures: Sequence[str], legend: Sequence[Key], caption: str = "") -> Figures:
        titled = [
            Figure(f"{s.name}: {subject}", picture) for s, picture in zip(states, pictures, strict=True)
        ]
        return Figures(titled, legend, caption, halves=len(states) > 1)

    statuses = [plan.picture(maps.status_layers(plan, s.pipes, s.junctions)) for s in states]
    blocks: list[Block] = [
        Paragraph(lead),
        _figures_table(run, states),
        row(
            run.shown.diameter.heading("bore"),
            *maps.diameter_maps(plan, [s.pipes for s in states], run.shown.diameter),
        ),
        row("velocity status", statuses, maps.status_keys([(s.pipes, s.junctions) for s in states])),
        row("velocities", *_velocity_histograms(run, states, width)),
    ]
    if run.result.junctions:
        blocks += [
            row("pressure", *maps.pressure_maps(plan, [s.junctions for s in states], run.shown.pressure)),
            row("pressures", *_pressure_histograms(run, states, width)),
        ]
    return Section("Before and after", blocks)


def _uploaded(run: Run) -> State | None:
    try:
        found = verify(run.network, run.network.source, run.criteria, thorough=False)
    except LoopwrightError:
        return None
    if any(reason.kind in ("not_converged", "cut_off") for reason in found.reasons):
        return None
    if any(junction.pressure_m < _MEANINGLESS_PRESSURE_M for junction in found.junctions.values()):
        return None
    return State("Uploaded", found.pipes, found.junctions, found.cases)


def _figures_table(run: Run, states: Sequence[State]) -> Table:
    units = run.shown

    def column(state: State) -> list[str]:
        # The case that governs an element need not be the one of its highest or lowest figure.
        cases: Sequence[CaseResult | State] = state.cases or [state]
        speeds = [
            p.velocity_m_s for case in cases for p in case.pipes.values() if p.velocity_status != "closed"
        ]
        statuses = [pipe.velocity_status for pipe in state.pipes.values()]
        pressures = [junction.pressure_m for case in cases for junction in case.junctions.values()]
        return [
            units.pressure.number(min(pressures, default=None)),
            units.pressure.number(max(pressures, default=None)),
            f"{sum(junction.pressure_status != 'ok' for junction in state.junctions.values()):,}",
            units.velocity.number(max(speeds, default=None)),
            f"{statuses.count('low') + statuses.count('waived'):,}",
            f"{statuses.count('high'):,}",
        ]

    scope = " in the load cases" if run.result.cases else ""
    labels = [
        units.pressure.heading(f"Lowest pressure{scope}"),
        units.pressure.heading(f"Highest pressure{scope}"),
        "Junctions outside their pressure limits",
        units.velocity.heading(f"Highest velocity{scope}"),
        "Pipes under the minimum velocity",
        "Pipes over the maximum velocity",
    ]
    rows = list(zip(labels, *map(column, states), strict=True))
    return Table(["Measure", *(state.name for state in states)], "<" + ">" * len(states), rows)


def _velocity_histograms(run: Run, states: Sequence[State], width: float) -> tuple[list[str], list[Key], str]:
    unit = run.shown.velocity
    samples = [
        [
            (unit.of(pipe.velocity_m_s), svg.STATUS_STROKES[pipe.velocity_status].colour)
            for pipe in state.pipes.values()
            if pipe.velocity_status != "closed"
        ]
        for state in states
    ]
    low, high = run.criteria.min_velocity_m_s or None, run.criteria.max_velocity_m_s
    band = (low and unit.of(low), high and unit.of(high))
    pictures, clipped = charts.histograms(unit.heading("Velocity"), "Pipes", samples, band, width)
    colours = {svg.STATUS_STROKES[status].colour: words for status, words in VELOCITY_STATUSES.items()}
    return pictures, _bar_keys(colours, samples, band), _clipping(clipped)


def _pressure_histograms(run: Run, states: Sequence[State], width: float) -> tuple[list[str], list[Key], str]:
    unit = run.shown.pressure
    samples = [
        [(unit.of(j.pressure_m), _PRESSURE_COLOURS[j.pressure_status]) for j in state.junctions.values()]
        for state in states
    ]
    low, high = run.criteria.min_pressure_m, run.criteria.max_pressure_m
    band = (low and unit.of(low), high and unit.of(high))
    pictures, clipped = charts.histograms(unit.heading("Pressure"), "Junctions", samples, band, width)
    colours = {svg.ACCENT: "Within its limits", svg.ALARM: "Outside its limits"}
    return pictures, _bar_keys(colours, samples, band), _clipping(clipped)


def _bar_keys(
    colours: Mapping[str, str], samples: Sequence[Sequence[tuple[float, str]]], band: Sequence[float | None]
) -> list[Key]:
    used = {colour for sample in samples for _, colour in sample}
    keys = [
        svg.mark_key(svg.box(2, 1, 8, 8, colour), words)
        for colour, words in colours.items()
        if colour in used
    ]
    if any(limit is not None for limit in band):
        edges = svg.lines([[(1, 0), (1, 10)], [(11, 0), (11, 10)]], charts.LIMIT)
        keys.append(svg.mark_key(svg.box(1, 0, 10, 10, charts.BAND) + edges, "General limits"))
    return keys


def _clipping(clipped: bool) -> str:
    return "The end bars also count values beyond the axis." if clipped else ""
