"""The pipe and junction schedules, cut to the columns that fit a page."""

from collections.abc import Sequence

from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Paragraph, Section, Table, shortened
from loopwright.reports.schedule import Column, junction_columns, pipe_columns, text_column
from loopwright.reports.units import MISSING, fixed

_NOT_PRINTED = ("Work", "Roughness", "Minimum velocity", "Maximum velocity")
_MAX_CELL_LENGTH = 32


def pipe_schedule(run: Run) -> Section:
    pipes = run.result.pipes.values()
    sizes = text_column("Size", (pipe.size or wording.CHOICES[pipe.choice] for pipe in pipes))
    columns = [sizes if c.name == "Size" else c for c in pipe_columns(run) if c.name not in _NOT_PRINTED]
    missed = {name for reason in run.result.reasons for name in reason.pipes}
    flagged = [
        i
        for i, (name, pipe) in enumerate(run.result.pipes.items())
        if name in missed or pipe.velocity_status == "high"
    ]
    note = "Flow is positive from the first node to the second."
    return Section(
        "Pipe schedule", [Paragraph(note + _governing(run), "note"), _table(run, columns, flagged)]
    )


def junction_schedule(run: Run) -> Section:
    flagged = [
        i for i, junction in enumerate(run.result.junctions.values()) if junction.pressure_status != "ok"
    ]
    note = "Pressure is head less elevation." + _governing(run)
    return Section(
        "Junction schedule", [Paragraph(note, "note"), _table(run, junction_columns(run), flagged)]
    )


def _governing(run: Run) -> str:
    return " Each row is for the load case that governs it." if run.result.cases else ""


def _table(run: Run, columns: Sequence[Column], flagged: list[int]) -> Table:
    printed = [
        column
        for column in columns
        if any(value is not None for value in column.values)
        and (column.name != "Load case" or run.result.cases)
    ]
    return Table(
        [column.heading for column in printed],
        "".join(">" if column.unit else "<" for column in printed),
        list(zip(*map(_cells, printed), strict=True)),
        flagged=flagged,
        kind="schedule",
    )


def _cells(column: Column) -> list[str]:
    decimals = column.unit.decimals if column.unit else 0
    return [
        MISSING
        if value is None
        else shortened(value, _MAX_CELL_LENGTH)
        if isinstance(value, str)
        else fixed(value, decimals)
        for value in column.values
    ]
