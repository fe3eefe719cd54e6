"""The pipe and junction schedules as columns, and the pipe schedule as CSV."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from loopwright.criteria.catalogs.exporting import inert
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import printable
from loopwright.reports.units import Unit


@dataclass(frozen=True, slots=True)
class Column:
    """Text, or figures already in `unit`. None is a blank."""

    name: str
    values: Sequence[str | float | None]
    unit: Unit | None = None

    @property
    def heading(self) -> str:
        return printable(self.unit.heading(self.name)) if self.unit else self.name


def text_column(name: str, values: Iterable[str | None]) -> Column:
    return Column(name, [None if value is None else printable(value) for value in values])


def figure_column(name: str, unit: Unit, values: Iterable[float | None]) -> Column:
    """Ten digits drop the round-off of converting a file's figures to SI and back."""
    figures = [None if v is None or not math.isfinite(v) else float(f"{unit.of(v):z.10g}") for v in values]
    return Column(name, figures, unit)


def pipe_columns(run: Run) -> list[Column]:
    units, results = run.shown, run.result.pipes.values()
    pipes = [run.network.pipes[name] for name in run.result.pipes]
    return [
        text_column("Pipe", run.result.pipes),
        text_column("From", (pipe.start for pipe in pipes)),
        text_column("To", (pipe.end for pipe in pipes)),
        text_column("Work", (wording.CHOICES[pipe.choice] for pipe in results)),
        text_column("Size", (pipe.size for pipe in results)),
        figure_column("Length", units.length, (pipe.length_m for pipe in pipes)),
        figure_column("Bore", units.diameter, (pipe.diameter_mm for pipe in results)),
        figure_column("Uploaded bore", units.diameter, (pipe.diameter_mm for pipe in pipes)),
        figure_column("Roughness", units.roughness, (pipe.roughness for pipe in results)),
        figure_column("Flow", units.flow, (pipe.flow_l_s for pipe in results)),
        figure_column("Velocity", units.velocity, (pipe.velocity_m_s for pipe in results)),
        figure_column("Minimum velocity", units.velocity, (pipe.min_velocity_m_s for pipe in results)),
        figure_column("Maximum velocity", units.velocity, (pipe.max_velocity_m_s for pipe in results)),
        figure_column("Head loss", units.head_loss, (pipe.head_loss_m_km for pipe in results)),
        figure_column("Cost", units.money, (pipe.cost for pipe in results)),
        text_column("Status", (wording.VELOCITY_STATUSES[pipe.velocity_status] for pipe in results)),
        text_column("Load case", (pipe.case for pipe in results)),
    ]


def junction_columns(run: Run) -> list[Column]:
    units, results = run.shown, run.result.junctions.values()
    elevations = (run.network.junctions[name].elevation_m for name in run.result.junctions)
    return [
        text_column("Junction", run.result.junctions),
        figure_column("Elevation", units.head, elevations),
        figure_column("Demand", units.flow, (junction.demand_l_s for junction in results)),
        figure_column("Head", units.head, (junction.head_m for junction in results)),
        figure_column("Pressure", units.pressure, (junction.pressure_m for junction in results)),
        figure_column("Minimum", units.pressure, (junction.min_pressure_m for junction in results)),
        figure_column("Maximum", units.pressure, (junction.max_pressure_m for junction in results)),
        text_column("Status", (wording.PRESSURE_STATUSES[junction.pressure_status] for junction in results)),
        text_column("Load case", (junction.case for junction in results)),
    ]


def render_csv(run: Run) -> bytes:
    """One row for each pipe. Each row repeats the design's verdict, so that no extract loses it."""
    columns = [*pipe_columns(run), Column("Design", [run.result.status] * len(run.result.pipes))]
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(column.heading for column in columns)
    for row in zip(*(column.values for column in columns), strict=True):
        writer.writerow(inert(cell) if isinstance(cell, str) else cell for cell in row)
    return out.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes a legacy code page
