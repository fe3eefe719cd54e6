"""Reads a price list as people keep it, saying how it was read and asking where it is ambiguous."""

import json
from typing import Literal

from loopwright.criteria.catalogs import sheets
from loopwright.criteria.catalogs.columns import ROLES, Columns, noun
from loopwright.criteria.catalogs.entries import read_entries
from loopwright.criteria.catalogs.headings import Table, find_table, letter, sheet_merit
from loopwright.criteria.catalogs.measures import chosen
from loopwright.criteria.catalogs.reading import Ambiguous, Column, Hints, Reading, Row
from loopwright.criteria.catalogs.sheets import Sheet, cell_text
from loopwright.criteria.catalogs.sizes import Converter
from loopwright.criteria.checks import parse_criteria
from loopwright.criteria.schema import MAX_CATALOG_ROWS
from loopwright.errors import InputError

HINTS = (
    *ROLES,
    "sheet",
    "encoding",
    "decimal",
    "diameter_is",
    "diameter_unit",
    "dimension_ratio",
    "price_per",
    "velocity_unit",
    "unpriced",
)
_PREVIEW_ROWS = 300


def read_price_list(data: bytes, filename: str = "", hints: Hints | None = None) -> Reading:
    """Reads CSV, XLSX, JSON or pasted text, told apart by content. Raises InputError for a broken list."""
    hints = hints or {}
    if unknown := [key for key in hints if key not in HINTS]:
        raise InputError(f"there is no hint {unknown[0]!r}; choose from {', '.join(HINTS)}")
    if len(data) > sheets.MAX_BYTES:
        raise InputError(f"the price list is over the limit of {sheets.MAX_BYTES // 2**20} MB")
    reading = Reading()
    try:
        if data.startswith(b"PK\x03\x04"):
            sheet = _choose_sheet(sheets.workbook_sheets(data), hints)
        else:
            text, assumed = sheets.decode(data, hints.get("encoding"))
            if _is_json(text, filename):
                return _read_json(text)
            if assumed:
                reading.warnings.append(
                    f"The text is not UTF-8, and is taken as {assumed}. "
                    "If names look wrong, save it as UTF-8 or give the hint encoding."
                )
            sheet = sheets.text_sheet(text, sheet_merit)
        _read_table(find_table(sheet), hints, reading)
    except Ambiguous as doubt:
        reading.questions.append(doubt.question)
    return reading


def _is_json(text: str, filename: str) -> bool:
    start = "".join(text[:1000].split())
    return filename.lower().endswith(".json") or start.startswith(("{", "[{", "[]"))


def _read_json(text: str) -> Reading:
    """A list of sizes, or a document that has one under `catalog` or `sizes`."""
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the catalog is not valid JSON: {error}") from None
    outer = document if isinstance(document, dict) else {"catalog": document}
    rows = outer.get("catalog", outer.get("sizes"))
    if rows is None:
        raise InputError('the JSON has no "catalog": a list of sizes')
    criteria = parse_criteria({"version": 1, "catalog": rows, "currency": outer.get("currency", "")})
    return Reading(sizes=criteria.catalog, currency=criteria.currency, notes=["Read as JSON, in SI units."])


def _choose_sheet(book: list[Sheet], hints: Hints) -> Sheet:
    filled = {sheet.name or "": sheet for sheet in book if sheet.lines}
    if not filled:
        raise InputError("the workbook is empty")
    if "sheet" in hints:
        return filled[chosen(hints, "sheet", filled)]
    merits = {name: sheet_merit(sheet)[0] for name, sheet in filled.items()}
    likely = [name for name, merit in merits.items() if merit == max(merits.values())]
    if len(likely) > 1:
        raise Ambiguous("sheet", "Which sheet holds the price list?", {name: name for name in likely})
    return filled[likely[0]]


def _read_table(table: Table, hints: Hints, reading: Reading) -> None:
    if not table.body:
        raise InputError("the price list has no sizes" if table.sheet.lines else "the price list is empty")
    reading.sheet = table.sheet.name
    if table.sheet.delimiter:
        reading.notes.append(f"Cells are separated by {table.sheet.delimiter}.")
    columns = Columns(table, hints)
    try:
        columns.assign()
    finally:
        _describe(table, columns, reading)
    entries, unpriced = read_entries(table, columns.roles)
    if not entries:
        raise InputError("no row of the price list has both a diameter and a price")
    if len(entries) > MAX_CATALOG_ROWS:
        raise InputError(f"the price list has {len(entries):,} sizes, and a catalog holds {MAX_CATALOG_ROWS}")
    used = {entry.line.number for entry in entries}
    for row in reading.rows:
        row.use = "size" if row.line in used else row.use
    if unpriced:
        where = _line_numbers([line.number for line in unpriced])
        if "unpriced" not in hints:
            raise Ambiguous(
                "unpriced", f"There is no price on {where}. Go on without?", {"skip": "leave out"}
            )
        chosen(hints, "unpriced", ["skip"])
        reading.warnings.append(f"Left out for want of a price: {where}.")
    if remarks := [line.number for line in table.body if line.number not in used and line not in unpriced]:
        reading.notes.append(f"Skipped as remarks: {_line_numbers(remarks)}.")
    reading.sizes = Converter(table, columns.roles, entries, hints, reading).sizes()


def _describe(table: Table, columns: Columns, reading: Reading) -> None:
    roles = {column: role for role, column in sorted(columns.roles.items(), key=lambda r: r[0] != "name")}
    reading.columns = [
        Column(letter=letter(column), heading=heading, role=roles.get(column))
        for column, heading in enumerate(table.headings)
    ]
    reading.notes += [f"The {noun(role)} is {table.label(column)}." for role, column in columns.roles.items()]
    reading.warnings += columns.warnings
    for line in table.sheet.lines[:_PREVIEW_ROWS]:
        use: Literal["heading", "skipped"] = "heading" if line in table.heading_lines else "skipped"
        reading.rows.append(Row(line=line.number, cells=[cell_text(cell) for cell in line.cells], use=use))


def _line_numbers(numbers: list[int]) -> str:
    more = f" and {len(numbers) - 10:,} more" if len(numbers) > 10 else ""
    return f"line{'s' if len(numbers) > 1 else ''} {', '.join(map(str, numbers[:10]))}{more}"
