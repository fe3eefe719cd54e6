"""The decimal mark and the units of a price list's figures."""

import re
from collections.abc import Iterable

from loopwright.criteria.catalogs import figures
from loopwright.criteria.catalogs.figures import Figure, priced_length_m, unit_in
from loopwright.criteria.catalogs.headings import Table
from loopwright.criteria.catalogs.reading import Ambiguous, Hints
from loopwright.criteria.catalogs.sheets import cell_text
from loopwright.errors import InputError
from loopwright.network.units import FOOT_M

_BY_THE_PIECE = re.compile(
    r"\b(?:each|ea|piece|pc|pcs|length|stick|joint|coil|roll|bar|stuck|stk|stange|pieza|rollo)\b"
)
_WIDEST_INCHES = 120
_PRICE_UNITS = {
    "m": "a metre",
    "ft": "a foot",
    "6m": "a 6 m length",
    "12m": "a 12 m length",
    "20ft": "a 20 ft length",
    "100m": "100 m",
    "100ft": "100 ft",
}


def decimal_mark(table: Table, cells: Iterable[tuple[int, str, Figure]], hints: Hints) -> str:
    """ "point" or "comma", for the cells (line, text, figure) that can be read in both ways."""
    if "decimal" in hints:
        return chosen(hints, "decimal", ("point", "comma"))
    cells = list(cells)
    proven = {figure.decimal_mark for _, _, figure in cells} - {None}
    doubtful = [cell for cell in cells if cell[2].ambiguous]
    if len(proven) == 1:
        return proven.pop() or "point"
    # Where commas separate the cells, "1.234" has a decimal point.
    points = table.sheet.delimiter == "commas" and not proven
    if not doubtful or (points and all("," not in text for _, text, _ in doubtful)):
        return "point"
    line, text, figure = doubtful[0]
    raise Ambiguous(
        "decimal",
        f"What does {text!r} on line {line} mean?",
        {
            "point": f"{figure.with_point:g} (decimal point)",
            "comma": f"{figure.with_comma:g} (decimal comma)",
        },
    )


def diameter_unit(
    table: Table, column: int, cells: list[tuple[float, str]], hints: Hints
) -> tuple[str, bool]:
    """The unit of cells (value, text around it) that name none, and whether it had to be assumed."""
    if "diameter_unit" in hints:
        return chosen(hints, "diameter_unit", figures.DIAMETER_UNITS), False
    own = {unit_in(around, figures.DIAMETER_UNITS) for _, around in cells}
    stated = unit_in(table.headings[column], figures.DIAMETER_UNITS) or _unit_in_titles(table)
    # "Diameter in" may be short for "inside".
    if stated and (stated != "in" or max(value for value, _ in cells) <= _WIDEST_INCHES):
        return stated, False
    if None not in own:
        return min(unit or "mm" for unit in own), False
    bare = [value for value, around in cells if unit_in(around, figures.DIAMETER_UNITS) is None]
    if not stated and min(bare) >= 15 and max(bare) >= 100:
        return "mm", True
    raise Ambiguous(
        "diameter_unit",
        f"In what unit is {table.label(column)}, which runs from {min(bare):g} to {max(bare):g}?",
        {"mm": "millimetres", "in": "inches", "cm": "centimetres", "m": "metres"},
    )


def _unit_in_titles(table: Table) -> str | None:
    titles = figures.plain(" ".join(cell_text(cell) for line in table.titles for cell in line.cells))
    found = re.search(r"(?:diameter|dimension|size)s? (?:are )?in (mm|millimet|inch)", titles)
    return found and ("in" if found[1] == "inch" else "mm")


def price_length_m(table: Table, column: int, metric: bool, hints: Hints) -> tuple[float, bool]:
    """The length that prices are for unless their own row says, and whether it had to be assumed."""
    if "price_per" in hints:
        if length := priced_length_m(hints["price_per"]):
            return length, False
        raise InputError(f"the hint price_per={hints['price_per']} must be a length, such as m, ft or 6m")
    heading = table.headings[column]
    if length := priced_length_m(heading):
        return length, False
    remarks = [line for line in (*table.titles, *table.body) if line in table.titles or len(line.cells) == 1]
    phrases = [
        phrase
        for line in remarks
        for phrase in re.findall(
            r"(?:\bper\b|\bpro\b|\bpor\b|\bpar\b|/).{1,20}", " ".join(map(cell_text, line.cells)), re.I
        )
        if not unit_in(phrase, figures.VELOCITY_UNITS)
    ]
    stated = {length for phrase in phrases if (length := priced_length_m(phrase))}
    units = [c for c, meaning in enumerate(table.meanings) if meaning == "unit"]
    words = " ".join([heading, *phrases, *(cell_text(line.cell(c)) for c in units for line in table.body)])
    has_lengths = any(re.search(r"length|lange|longu|longit", figures.plain(h)) for h in table.headings)
    per_something_else = re.search(r"\bper\b|/", figures.plain(heading))
    if not per_something_else and not _BY_THE_PIECE.search(figures.plain(words)):
        if len(stated) == 1:
            return stated.pop(), False
        if metric and not stated and not has_lengths:
            return 1.0, True
    raise Ambiguous(
        "price_per", f"What length of pipe is the price in {table.label(column)} for?", _PRICE_UNITS
    )


def length_words(length_m: float) -> str:
    feet = length_m / FOOT_M
    if abs(feet - round(feet)) < 1e-9:
        return "foot" if round(feet) == 1 else f"{feet:g} ft"
    return "metre" if length_m == 1 else f"{length_m:g} m"


def chosen(hints: Hints, key: str, allowed: Iterable[str]) -> str:
    if hints[key] not in allowed:
        raise InputError(f"the hint {key}={hints[key]} must be one of {', '.join(allowed)}")
    return hints[key]
