"""Finding a price list's heading row, and what each heading means."""

import re
from dataclasses import dataclass
from functools import lru_cache

from loopwright.criteria.catalogs.figures import is_decoration, plain, read_figure
from loopwright.criteria.catalogs.sheets import Cell, Line, Sheet, cell_text

_SEARCHED_ROWS = 50
_VELOCITY = r"(?=.*(?:veloc|vitesse|geschw|speed|скорост|\bv ?m(?:in|ax)\b|\bm/s|\bft/s))"
# The first match wins. "diameter" and "nominal" do not say which side of the wall they measure.
_MEANINGS = {
    "min_velocity": _VELOCITY + r".*(?:min|мин)",
    "max_velocity": _VELOCITY + r".*(?:max|mass|макс)",
    "other": r"veloc|weight|gewicht|\bpeso\b|\bpoids\b|\bkg\b|\blbs?\b"
    r"|\b(?:date|valid|discount|rabatt|qty|quantity)\b",
    "price": r"pric|\bcost|preis|kosten|\bprix|\bcout|preci|prezz|\bpreco|\bcusto\b|prijs|\bpris|\bcena|fiyat"
    r"|\brate\b|\bpvp\b|tarif|цена|стоим|τιμη|单价|价格|単価",
    "roughness": r"rough|rau[h]?igk|rauheit|rugos|scabr|hazen|manning|шерох"
    r"|^(?:h-?w )?c(?: factor| value)?$|^ks?\b",
    "sdr": r"^s?dr$",
    "wall": r"\bwall|thick|\bwand|epaiss|espes|spess|стенк|παχο|壁厚"
    r"|^(?:e|en|s|t|wt)(?: min)?(?: ?[(\[]|$| mm)",
    "bore": r"\bbore\b|inner|inside|intern|interi|innen|\bint\b|внутр|εσωτ|内径|^diameter mm$",
    "outside": r"outer|outside|extern|exteri|estern|aussen|\bext\b|\bo\.? ?d\b|^d[ae]\b(?! ?l)"
    r"|наруж|внеш|εξωτ|外径",
    "id": r"\bi\.? ?d\b|^di\b",
    "nominal": r"\bdn\b|\bn[bd]\b|\bnps\b|nennweite|nominal(?!.*(?:press|presi))",
    "name": r"\bname|descri|design|bezeich|\bnom(?:bre|e)?\b|\blabel|наимен|назв|名称|规格",
    "diameter": r"diam|\bdia\b|durchm|[ø⌀φ]|^d(?: ?[(\[]|$| mm)|srednic|диам|διαμ|直径|管径",
    "size": r"\bsize|abmess|dimens|medida|taille",
    "unit": r"^(?:units?|uom|per|einheit|unidad|unite|ud)\.?$",
    "currency": r"currency|wahrung|moneda|devise",
    "label": r"product|produ[ki]t|item|arti[ck]|\bcod|\bref|\bpipe|\btub|\brohr|\btype|material|\bsku\b",
    "money": r"[€£$¥₹]|\b(?:eur|usd|gbp|chf)\b",
}
DIAMETERS = ("bore", "outside", "id", "nominal", "diameter", "size")


@dataclass(frozen=True, slots=True)
class Table:
    """A sheet cut into title rows, heading rows and the rest. Without headings, they are all blank."""

    sheet: Sheet
    titles: list[Line]
    heading_lines: list[Line]
    headings: list[str]
    body: list[Line]

    @property
    def meanings(self) -> list[str | None]:
        return [meaning(heading) for heading in self.headings]

    def figures(self, column: int) -> int:
        """How many of a column's cells hold a figure."""
        return sum(is_figure(line.cell(column)) for line in self.body)

    def label(self, column: int) -> str:
        example = next((cell_text(line.cell(column)) for line in self.body if line.cell(column) != ""), "")
        return f"column {letter(column)} ({' '.join((self.headings[column] or example).split())[:60]})"


@lru_cache(maxsize=1024)
def meaning(heading: str) -> str | None:
    if len(heading) > 120:
        return None
    words = plain(heading)
    found = next((name for name, pattern in _MEANINGS.items() if re.search(pattern, words)), None)
    # Only our own key `diameter_mm` is known to be a bore.
    if found == "bore" and words == "diameter mm" and "_" not in heading:
        return "diameter"
    return "price" if found == "money" else found


def letter(column: int) -> str:
    return ("" if column < 26 else letter(column // 26 - 1)) + chr(ord("A") + column % 26)


@lru_cache(maxsize=4096)
def is_figure(cell: Cell) -> bool:
    figure = read_figure(cell)
    return figure is not None and (not figure.around or is_decoration(figure.around))


def heading_merit(line: Line) -> int:
    """How much a row looks like headings: 2 with a diameter and a price, 1 with two known words."""
    if sum(map(is_figure, line.cells)) > 1:
        return 0
    found = {meaning(cell) for cell in line.cells if isinstance(cell, str) and not is_figure(cell)} - {None}
    return 2 if "price" in found and found.intersection(DIAMETERS) else int(len(found) > 1)


def find_table(sheet: Sheet) -> Table:
    lines = sheet.lines
    top = lines[:_SEARCHED_ROWS]
    merits = [heading_merit(line) for line in top]
    first_data = next((i for i, line in enumerate(top) if sum(map(is_figure, line.cells)) > 1), 0)
    if any(merits):
        start = merits.index(max(merits))
        end = start + 1 + (start + 1 < len(lines) and _is_units_row(lines[start + 1]))
    else:
        unknown_words = first_data > 0 and len(lines[first_data - 1].cells) > 1
        start, end = (
            first_data - (unknown_words and not any(map(is_figure, lines[first_data - 1].cells))),
            first_data,
        )
    width = max((len(line.cells) for line in lines[start:]), default=0)
    headings = [" ".join(cell_text(line.cell(c)) for line in lines[start:end]).strip() for c in range(width)]
    return Table(sheet, lines[:start], lines[start:end], headings, lines[end:])


def sheet_merit(sheet: Sheet) -> tuple[int, int]:
    """Ranks ways of splitting a text: by their headings, then by the rows that hold two figures."""
    top = sheet.lines[:_SEARCHED_ROWS]
    rows = sum(sum(map(is_figure, line.cells)) > 1 for line in top)
    headings = max(map(heading_merit, top), default=0)
    if sheet.delimiter == "spaces":  # a last resort, since it also splits every title and name
        return (headings if rows else 0) - 1, rows
    return headings, rows


def _is_units_row(line: Line) -> bool:
    """Whether a row goes on with the headings above it, as "mm, mm, €/m" does."""
    filled = [cell for cell in line.cells if cell != ""]
    texts = [cell for cell in filled if isinstance(cell, str) and not is_figure(cell)]
    known = sum(is_decoration(re.sub(r"[()\[\]]", " ", text)) or meaning(text) is not None for text in texts)
    unit_alone = len(filled) == 1 and line.cells[0] == ""
    return len(texts) == len(filled) and (known > 1 or (known == 1 and unit_alone))
