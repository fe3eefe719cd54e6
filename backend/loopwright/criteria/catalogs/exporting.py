"""A catalog as a spreadsheet that imports back unchanged."""

import csv
import io
from collections.abc import Sequence

from loopwright.criteria.schema import Size

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def inert(text: str) -> str:
    """Text for a CSV cell, behind an apostrophe where a spreadsheet would run it as a formula."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text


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
        sheet, bold = book.add_worksheet("Catalog"), book.add_format({"bold": True})
        for number, row in enumerate(_rows(sizes, currency)):
            for column, cell in enumerate(row):
                if isinstance(cell, str):
                    sheet.write_string(number, column, cell, None if number else bold)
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
