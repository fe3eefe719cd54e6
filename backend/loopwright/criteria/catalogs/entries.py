"""The rows of a price list that describe a size, with their figures still in the list's own terms."""

import re
from dataclasses import dataclass, field

from loopwright.criteria.catalogs.columns import WITH_WALL, noun
from loopwright.criteria.catalogs.figures import Figure, plain, read_figure
from loopwright.criteria.catalogs.headings import Table, heading_merit, is_figure
from loopwright.criteria.catalogs.reading import Role
from loopwright.criteria.catalogs.sheets import Cell, Line, cell_text
from loopwright.errors import Fault, InputError

_BLANK = re.compile(r"[-\u2013\u2014]*|n/?\.?a\.?")
_UNPRICED = re.compile(r"p\.?o\.?[ar]\.?|tb[acd]|call|.*(?:request|anfrage|consult|demande|richiesta).*")
_TOTAL = re.compile(r"(?:sub|grand )?-?(?:total(?:e|s)?|sum(?:me)?|gesamt|average|итого)\b\D*")
NO_LIMIT = ("none", "no limit")


@dataclass(slots=True)
class Entry:
    line: Line
    figures: dict[Role, Figure] = field(default_factory=dict)
    texts: dict[Role, str] = field(default_factory=dict)


def read_entries(table: Table, roles: dict[Role, int]) -> tuple[list[Entry], list[Line]]:
    """The priced sizes, and the rows of sizes without a price. Raises every fault at once."""
    diameter: Role = "bore" if "bore" in roles else "outside"
    width = max((len(line.cells) for line in table.heading_lines), default=None)
    entries, unpriced, faults = [], [], []
    for line in table.body:
        if _is_remark(line, table, roles[diameter], roles["price"]):
            continue
        if heading_merit(line) == 2 and not is_figure(line.cell(roles[diameter])):
            faults.append(Fault("a second table starts here; import one table at a time", line.number))
            break
        if table.sheet.delimiter == "commas" and width and is_figure(line.cell(width)):
            problem = "the row has more cells than there are headings; put quotes around figures with commas"
            faults.append(Fault(problem, line.number))
            continue
        price = plain(cell_text(line.cell(roles["price"])))
        if line.cell(roles[diameter]) != "" and (_BLANK.fullmatch(price) or _UNPRICED.fullmatch(price)):
            unpriced.append(line)
            continue
        entry = Entry(line)
        faults += [Fault(problem, line.number) for problem in _fill(entry, roles)]
        entries.append(entry)
    if faults:
        raise InputError(faults)
    return entries, unpriced


def _is_remark(line: Line, table: Table, diameter: int, price: int) -> bool:
    """Whether a row is a subheading, a footnote, a total, or the headings again."""
    if any(line.cells == heading.cells for heading in table.heading_lines):
        return True
    filled = [cell for cell in line.cells if cell != ""]
    if _TOTAL.fullmatch(plain(cell_text(filled[0]))):
        return True
    if is_figure(line.cell(diameter)):
        return False
    if len(filled) == 1 and not is_figure(filled[0]):
        return True
    no_digits = not re.search(r"\d", cell_text(line.cell(diameter)))
    return no_digits and not is_figure(line.cell(price)) and heading_merit(line) < 2


def _fill(entry: Entry, roles: dict[Role, int]) -> list[str]:
    cells: dict[Role, Cell] = {role: entry.line.cell(column) for role, column in roles.items()}
    if both := WITH_WALL.fullmatch(cell_text(cells.get("outside", ""))):
        cells["outside"], cells["wall"] = both[1], both[2]
    problems = []
    for role, cell in cells.items():
        text = entry.texts[role] = cell_text(cell)
        optional = role in ("roughness", "min_velocity", "max_velocity")
        if role == "name" or (optional and (_BLANK.fullmatch(plain(text)) or plain(text) in NO_LIMIT)):
            continue
        figure = read_figure(cell)
        if figure and is_figure(cell):
            entry.figures[role] = figure
        elif text == "":
            problems.append(f"the {noun(role)} is missing")
        else:
            problems.append(f"the {noun(role)} {text[:60]!r} is not a number")
    return problems
