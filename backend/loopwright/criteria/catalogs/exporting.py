"""A catalog as a spreadsheet that imports back unchanged."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from loopwright.criteria.schema import Size

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def inert(text: str) -> str:
    """Text for a CSV cell, behind an apostrophe where a spreadsheet would run it as a formula."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text


def write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    """Writes text to an XlsxWriter sheet, whatever it looks like."""
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would copy it into the file as XML
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def catalog_csv(sizes: Sequence[Size], currency: str = "") -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows(
        [inert(cell) if isinstance(cell, str) else cell for cell in row] for row in _rows(sizes, currency)
    )
    return out.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes a legacy code page


def catalog_xlsx(sizes: Sequence[Size], currency: str = "") -> bytes:
    import xlsxwriter

    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Catalog")
        for number, row in enumerate(_rows(sizes, currency)):
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    write_text(sheet, number, column, cell, book.add_format({"bold": number == 0}))
                elif cell is not None:
                    sheet.write_number(number, column, cell)
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, 5, 22)
    return out.getvalue()


def _rows(sizes: Sequence[Size], currency: str) -> list[Sequence[str | float | None]]:
    def limit(size: Size, key: str) -> str | float | None:
        value: float | None = getattr(size, key)
        return "none" if value is None and key in size.model_fields_set else value

    price = f"Price ({currency}/m)" if currency else "Price per m"
    headings = ["Name", "Bore (mm)", price, "Roughness", "Min velocity (m/s)", "Max velocity (m/s)"]
    return [
        headings,
        *(
            [
                s.name,
                s.diameter_mm,
                s.cost_per_m,
                s.roughness,
                limit(s, "min_velocity_m_s"),
                limit(s, "max_velocity_m_s"),
            ]
            for s in sizes
        ),
    ]
