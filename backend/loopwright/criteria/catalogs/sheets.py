"""From the bytes of a workbook, a CSV file or pasted text to rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from loopwright.errors import Fault, InputError
from loopwright.network import codepages

MAX_BYTES = 5 * 2**20
MAX_UNPACKED_BYTES = 16 * 2**20
MAX_SHEETS = 50
MAX_ROWS = 5_000
MAX_COLUMNS = 100
MAX_CELL_LENGTH = 1_000

Cell = str | float
_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\u2060\ufeff\ud800-\udfff]")


class Line(NamedTuple):
    """A row that is not blank, without its trailing blank cells."""

    number: int
    cells: list[Cell]

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Sheet:
    """`name` is a workbook's; `delimiter` names what separates the cells of a text."""

    lines: list[Line]
    name: str | None = None
    delimiter: str | None = None


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def decode(data: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and the name of its code page if that had to be guessed."""
    for signature, kind in (
        (b"\xd0\xcf\x11\xe0", "an .xls or a password-protected workbook"),
        (b"%PDF", "a PDF"),
    ):
        if data.startswith(signature):
            raise InputError(f"this is {kind}; save the price list as .xlsx or .csv, or paste its cells")
    marked = next((codec for marks, codec in _MARKS if data.startswith(marks)), None)
    if marked is None and data[:200].count(0) > len(data[:200]) / 4:
        marked = "utf-16-be" if data[0:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    stated = marked or encoding
    try:
        text, assumed = data.decode(stated or "utf-8"), None
    except LookupError:
        raise InputError(f"the hint encoding={encoding} names no encoding; try cp1250 or cp1251") from None
    except ValueError:
        if stated:
            raise InputError(f"the price list is not valid {stated} text") from None
        page = codepages.guess_code_page(data)
        text, assumed = codepages.decode(data, page), codepages.CODE_PAGES[page]
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError("the price list is not text, CSV or an .xlsx workbook")
    return text, assumed


def text_sheet(text: str, merit: Callable[[Sheet], tuple[int, ...]]) -> Sheet:
    """Splits text by whichever delimiter gives the table of most merit."""
    text = re.sub(r"\r+\n|\r", "\n", text)
    if text.rstrip().count("\n") >= MAX_ROWS:
        raise InputError(f"the price list has over {MAX_ROWS:,} rows; keep only the sizes that you want")
    delimiters = [mark for mark in _DELIMITERS if mark in text]
    if stated := re.match(r"\"?sep=([\t;,|])\"?\n", text, re.IGNORECASE):
        text, delimiters = text[stated.end() - 1 :], [stated[1]]
    sheets = [Sheet(_lines(_split(text, mark)), delimiter=_DELIMITERS[mark]) for mark in delimiters]
    for gap in (r"\s{2,}", r"\s+"):
        rows = (re.split(gap, line.strip(), maxsplit=MAX_COLUMNS) for line in text.split("\n"))
        sheets.append(Sheet(_lines(enumerate(rows, 1)), delimiter="spaces"))
    return max(sheets, key=merit)


def workbook_sheets(data: bytes) -> list[Sheet]:
    """The visible sheets of an .xlsx file, with formulas as last calculated."""
    import openpyxl

    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(visible) > MAX_SHEETS:
                raise InputError(
                    f"the workbook has over {MAX_SHEETS} sheets; copy the price list to a new one"
                )
            return [Sheet(_lines(_sheet_rows(sheet)), name=sheet.title) for sheet in visible]
    except InputError:
        raise
    except Exception:  # a damaged archive can fail in zipfile, zlib, the XML parser or openpyxl
        raise InputError(
            "the workbook is damaged or is not an .xlsx file; save it again, or as .csv"
        ) from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"the workbook unpacks to over {MAX_UNPACKED_BYTES // 2**20} MB; copy the price list to a new one"
        )
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise zipfile.BadZipFile
    if any(member.filename == "content.xml" for member in members):
        raise InputError("this is an OpenDocument file; save the price list as .xlsx or .csv")


def _sheet_rows(sheet: Any) -> Iterator[tuple[int, Iterable[object]]]:
    sheet.reset_dimensions()  # some programs write them wrong
    for number, row in enumerate(sheet.iter_rows(max_col=MAX_COLUMNS, values_only=True), 1):
        if number > MAX_ROWS:
            raise InputError(
                f"sheet {sheet.title!r} has over {MAX_ROWS:,} rows; copy the price list to a new workbook"
            )
        yield number, row


def _split(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            yield start, row[: MAX_COLUMNS + 1]
            start = reader.line_num + 1
    except csv.Error:
        raise InputError([Fault("a cell is far too long, or its quote is never closed", start)]) from None


def _lines(rows: Iterable[tuple[int, Iterable[object]]]) -> list[Line]:
    lines = []
    for number, row in rows:
        cells = [_cell(value) for value in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            lines.append(Line(number, cells))
    return lines


def _cell(value: object) -> Cell:
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return " ".join(_INVISIBLE.sub("", str(value)[:MAX_CELL_LENGTH]).split())
