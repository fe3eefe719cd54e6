"""The pipe, junction and flushing schedules, cut to the columns that fit a page."""

from collections.abc import Sequence

from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Paragraph, Section, Table, shortened
from loopwright.reports.schedule import Column, junction_columns, pipe_columns, text_column
from loopwright.reports.units import MISSING, fixed

# About 250 pages. Beyond that, a report would take gigabytes to lay out and nobody would read it.
MAX_ROWS = 15_000
_MAX_CELL_LENGTH = 32
_NOT_PRINTED = ("Work", "Roughness", "Minimum velocity", "Maximum velocity")
_FOR_FLUSHING = (
    "Pipe",
    "From",
    "To",
    "Size",
    "Length",
    "Velocity",
    "Minimum velocity",
    "Status",
    "Load case",
)


def schedules(run: Run) -> list[Section]:
    pipes, junctions = list(run.result.pipes.values()), run.result.junctions.values()
    sizes = text_column("Size", (pipe.size or wording.CHOICES[pipe.choice] for pipe in pipes))
    columns = [sizes if column.name == "Size" else column for column in pipe_columns(run)]
    # Token diameters, in a file that awaits its first design, are not worth a column.
    sized = any(pipe.diameter_mm >= 1 for pipe in run.network.pipes.values())
    columns = [column for column in columns if sized or column.name != "Uploaded bore"]
    named = {name for reason in run.result.reasons for name in reason.pipes}
    missing = {
        i
        for i, (name, pipe) in enumerate(run.result.pipes.items())
        if name in named or pipe.velocity_status == "high"
    }
    slow = [i for i, pipe in enumerate(pipes) if pipe.velocity_status in ("low", "waived")]
    sections = [
        _schedule(
            run,
            "Pipe schedule",
            "Flow is positive from the first node to the second." + " Uploaded is the earlier bore." * sized,
            [column for column in columns if column.name not in _NOT_PRINTED],
            range(len(pipes)),
            missing,
        ),
        _schedule(
            run,
            "Junction schedule",
            "Pressure is head less elevation.",
            junction_columns(run),
            range(len(junctions)),
            {i for i, junction in enumerate(junctions) if junction.pressure_status != "ok"},
        ),
        _schedule(
            run,
            "Flushing schedule",
            "Slowest first.",
            [column for column in columns if column.name in _FOR_FLUSHING],
            sorted(slow, key=lambda i: pipes[i].velocity_m_s),
            set(),
        ),
    ]
    return [section for section in sections if section]


def _schedule(
    run: Run, title: str, note: str, columns: Sequence[Column], rows: Sequence[int], missing: set[int]
) -> Section | None:
    """`rows` are the elements to list, and `missing` those that miss a limit, both by position."""
    if not rows:
        return None
    if run.result.cases:
        note += " Each row is for the load case that governs it."
    if len(rows) > MAX_ROWS:
        note += f" Only {MAX_ROWS:,} of {len(rows):,} rows are printed; the workbook has them all."
        rows = sorted(rows, key=lambda i: i not in missing)[:MAX_ROWS]
    printed = [
        column
        for column in columns
        if any(value is not None for value in column.values)
        and (column.name != "Load case" or run.result.cases)
    ]
    table = Table(
        [column.heading.replace("Uploaded bore", "Uploaded") for column in printed],
        "".join(">" if column.unit else "<" for column in printed),
        [[_cell(column, i) for column in printed] for i in rows],
        flagged=[row for row, i in enumerate(rows) if i in missing],
        kind="schedule",
    )
    return Section(title, [Paragraph(note, "note"), table])


def _cell(column: Column, row: int) -> str:
    value = column.values[row]
    if isinstance(value, str):
        return shortened(value, _MAX_CELL_LENGTH)
    return MISSING if value is None or column.unit is None else fixed(value, column.unit.decimals)
