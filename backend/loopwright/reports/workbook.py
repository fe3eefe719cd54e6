"""The result as an XLSX workbook. Figures are numbers, and text is never a formula."""

import io
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from loopwright.criteria.catalogs.bundled import has_illustrative_prices
from loopwright.criteria.catalogs.exporting import write_text
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import printable
from loopwright.reports.messages import in_units
from loopwright.reports.quantities import bill_of_quantities
from loopwright.reports.schedule import Column, figure_column, junction_columns, pipe_columns, text_column
from loopwright.reports.sections.criteria import criteria_facts
from loopwright.reports.sections.verification import checksums, programs, repeat_command, repeat_note
from loopwright.reports.units import Unit

_COUNT = Unit("", 1.0, 0)
_HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#12507b", "text_wrap": True, "valign": "top"}


def render_xlsx(run: Run) -> bytes:
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": printable(run.name)})
        _summary(book, run)
        _quantities(book, run)
        for name, columns in (("Pipes", pipe_columns(run)), ("Junctions", junction_columns(run))):
            _table(book, run, name, columns).autofilter(0, 0, len(columns[0].values), len(columns) - 1)
    return out.getvalue()


def _sheet(book: Any, run: Run, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&A&RPage &P of &N")
    if not run.feasible:
        sheet.set_tab_color("#a3231b")
        sheet.set_header(f"&C&B{wording.WARNING}")
    return sheet


def _number_format(decimals: int) -> str:
    return "#,##0" + ("." + "0" * decimals if decimals else "")


def _table(book: Any, run: Run, name: str, columns: Sequence[Column]) -> Any:
    sheet = _sheet(book, run, name)
    sheet.set_row(0, 32)
    for index, column in enumerate(columns):
        style = book.add_format({"num_format": _number_format(column.unit.decimals) if column.unit else "@"})
        sheet.write_string(0, index, column.heading, book.add_format(_HEADING))
        longest = max(
            (len(v) if isinstance(v, str) else len(f"{v or 0:,.2f}") for v in column.values), default=0
        )
        sheet.set_column(index, index, min(45, max(longest + 2, len(column.name) + 4, 11)))
        for row, value in enumerate(column.values, 1):
            if isinstance(value, str):
                write_text(sheet, row, index, value, style)
            elif value is not None:
                sheet.write_number(row, index, value, style)
    return sheet


def _quantities(book: Any, run: Run) -> None:
    units, items = run.shown, bill_of_quantities(run)
    columns = [
        text_column("Item", (item.description for item in items)),
        figure_column("Bore", units.diameter, (item.diameter_mm for item in items)),
        figure_column("Pipes", _COUNT, (item.pipes for item in items)),
        figure_column("Length", units.length, (item.length_m for item in items)),
        figure_column("Unit price", units.price, (item.cost_per_m for item in items)),
        Column("Amount", [item.amount for item in items], units.money),
    ]
    sheet = _table(book, run, "Quantities", columns)
    totals = {
        2: len(run.result.pipes),
        3: units.length.of(sum(i.length_m for i in items)),
        5: round(run.result.cost, 2),
    }
    for index, column in enumerate(columns):
        decimals = column.unit.decimals if column.unit else 0
        style = book.add_format({"bold": True, "top": 1, "num_format": _number_format(decimals)})
        sheet.write(len(items) + 1, index, totals.get(index, "" if index else "Total"), style)


def _summary(book: Any, run: Run) -> None:
    sheet = _sheet(book, run, "Summary")
    sheet.set_column(0, 0, 36)
    sheet.set_column(1, 1, 90)
    sheet.write_row(0, 0, ["Item", "Value"], book.add_format(_HEADING))
    label_style = book.add_format({"valign": "top"})
    text_style = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
    alarm_style = book.add_format({"bold": True, "font_color": "#a3231b"})
    for row, (label, value, decimals) in enumerate(_summary_rows(run), 1):
        write_text(sheet, row, 0, printable(label), label_style)
        if isinstance(value, str):
            write_text(
                sheet, row, 1, printable(value), alarm_style if value == wording.WARNING else text_style
            )
        else:
            sheet.write_number(
                row, 1, value, book.add_format({"num_format": _number_format(decimals), "align": "left"})
            )


def _summary_rows(run: Run) -> list[tuple[str, str | float, int]]:
    result, money = run.result, run.shown.money
    rows: list[tuple[str, str | float, int]] = [
        ("Name", run.name, 0),
        ("Verdict", "Feasible" if run.feasible else wording.WARNING, 0),
        (money.heading("Cost"), round(result.cost, 2), 2),
    ]
    if result.original_cost is not None:
        rows.append((money.heading("Cost of the uploaded sizes"), round(result.original_cost, 2), 2))
        if run.feasible:
            rows.append((money.heading("Saving"), round(result.original_cost - result.cost, 2), 2))
    if result.resilience is not None:
        rows.append(("Resilience index", result.resilience, 3))
    for margin in result.verification.margins:
        limit, element, unit = wording.margin_words(margin, run.shown)
        rows.append((unit.heading(f"{limit}: margin"), unit.of(margin.margin), unit.decimals + 1))
        rows.append((f"{limit}: where", f"{element}, in load case {margin.case}", 0))
    texts = [
        *(
            ("Miss", wording.sentence(in_units(reason.message, run.shown, reason.kind)))
            for reason in result.reasons
        ),
        *(("Notice", wording.sentence(notice)) for notice in wording.notices(run)),
        *([("Notice", wording.ILLUSTRATIVE)] if has_illustrative_prices(run.criteria.catalog) else []),
        *criteria_facts(run),
        *programs(run),
        *checksums(run),
        ("Command", repeat_command(run)),
        ("Repeating", repeat_note(run)),
    ]
    return rows + [(label, text, 0) for label, text in texts]
