"""Which column of a price list holds what."""

import re
from typing import get_args

from loopwright.criteria.catalogs.figures import DIAMETER_UNITS, read_figure, unit_in
from loopwright.criteria.catalogs.headings import Table, is_figure, letter
from loopwright.criteria.catalogs.reading import Ambiguous, Hints, Role
from loopwright.criteria.catalogs.sheets import cell_text
from loopwright.errors import InputError

ROLES: tuple[Role, ...] = get_args(Role)
# An outside diameter with its wall, as in "110 x 6.6".
WITH_WALL = re.compile(r"(.*\d) ?(?:mm)? ?[xX\u00d7] ?(\d.*)")
# Outside diameters of plastic pipe that are not nominal bores of iron or steel.
_PLASTIC_SERIES = {63, 90, 110, 140, 160, 180, 280, 315, 355, 560, 630}
_NOUNS: dict[Role, str] = {
    "bore": "bore",
    "outside": "outside diameter",
    "wall": "wall thickness",
    "sdr": "SDR",
    "price": "price",
    "roughness": "roughness",
    "min_velocity": "minimum velocity",
    "max_velocity": "maximum velocity",
    "name": "name",
}


def noun(role: Role) -> str:
    return _NOUNS[role]


class Columns:
    """Gives out roles: first as hinted, then by heading, asking where that leaves a doubt."""

    def __init__(self, table: Table, hints: Hints) -> None:
        self.table, self.hints = table, hints
        self.roles: dict[Role, int] = {}
        self.warnings: list[str] = []

    def assign(self) -> None:
        self._hinted()
        self._diameter()
        self._single("price", required=True)
        for role in ("roughness", "min_velocity", "max_velocity"):
            self._single(role)
        if "name" not in self.hints:
            self._name()

    def _hinted(self) -> None:
        letters = {letter(column): column for column in range(len(self.table.headings))}
        for role in ROLES:
            value = self.hints.get(role, "none").strip().upper()
            if value == "NONE":
                continue
            if value not in letters:
                raise InputError(
                    f"the hint {role}={self.hints[role]} names no column; give a letter, or none"
                )
            if role != "name" and any(c == letters[value] and r != "name" for r, c in self.roles.items()):
                raise InputError(f"the hints give column {value} two meanings")
            self.roles[role] = letters[value]

    def _free(self, *meanings: str) -> list[int]:
        """Unused columns under these headings that hold anything."""
        used = {column for role, column in self.roles.items() if role != "name"}
        return [
            column
            for column, meaning in enumerate(self.table.meanings)
            if (not meanings or meaning in meanings)
            and column not in used
            and any(line.cell(column) != "" for line in self.table.body)
        ]

    def _ask(self, role: Role, columns: list[int]) -> Ambiguous:
        options = {letter(column): self.table.label(column) for column in columns}
        return Ambiguous(role, f"Which column holds the {noun(role)}?", options)

    def _single(self, role: Role, required: bool = False, *also: str) -> None:
        if role in self.roles:
            return
        found = [] if role in self.hints else self._free(role, *also)
        if len(found) == 1:
            self.roles[role] = found[0]
        elif found:
            raise self._ask(role, found)
        elif required:
            raise self._missing(role)

    def _missing(self, role: Role) -> Exception:
        prices = [] if role == "price" else self._free("price")
        # The only price column is no answer to a question about diameters.
        if numeric := [c for c in self._free() if self.table.figures(c) and [c] != prices]:
            return self._ask(role, numeric)
        headings = ", ".join(repr(heading[:40]) for heading in self.table.headings[:12] if heading)
        return InputError(
            f"no column gives the {noun(role)}{f' (the headings are {headings})' if headings else ''}; "
            "a price list needs a column of diameters and a column of prices"
        )

    def _diameter(self) -> None:
        if "bore" not in self.roles and "outside" not in self.roles:
            bores = [] if "bore" in self.hints else self._free("bore") or self._inside_diameters()
            if len(bores) > 1:
                raise self._ask("bore", bores)
            if bores:
                self.roles["bore"] = bores[0]
            else:
                self._single("outside")
        if "bore" not in self.roles and "outside" not in self.roles:
            self._unlabelled_diameter()
        if "bore" in self.roles:
            self.roles.pop("outside", None)
        else:
            self._single("wall")
            if "wall" not in self.roles:
                self._single("sdr")

    def _inside_diameters(self) -> list[int]:
        """ "ID" is an inside diameter beside a unit or an OD, and may be a row's number otherwise."""
        found = [column for column in self._free("id") if self.table.figures(column)]
        outside = self._free("outside")
        sure = [
            column
            for column in found
            if unit_in(self.table.headings[column], DIAMETER_UNITS) or (outside and column > outside[0])
        ]
        if found and not sure and not outside and not self._counts_rows(found[0]):
            raise self._ask("bore", found + self._free("diameter", "nominal", "size"))
        return sure

    def _counts_rows(self, column: int) -> bool:
        cells = [cell_text(line.cell(column)) for line in self.table.body if is_figure(line.cell(column))]
        return cells == [str(number) for number in range(1, len(cells) + 1)]

    def _unlabelled_diameter(self) -> None:
        table = self.table
        found: list[int] = []
        for meaning in ("diameter", "nominal", "size"):
            found = found or [c for c in self._free(meaning) if table.figures(c) or self._has_walls(c)]
        if len(found) != 1:
            raise self._ask("bore", found) if found else self._missing("bore")
        column = found[0]
        side = self.hints.get("diameter_is", "outside" if self._has_walls(column) else None)
        figures = (read_figure(line.cell(column)) for line in table.body)
        plastic = any(figure and figure.with_point in _PLASTIC_SERIES for figure in figures)
        if side is None and (self._free("wall", "sdr") or (plastic and table.meanings[column] != "diameter")):
            raise Ambiguous(
                "diameter_is",
                f"Is {table.label(column)} the bore or the outside diameter?",
                {"bore": "the bore", "outside": "the outside diameter"},
            )
        if side not in (None, "bore", "outside"):
            raise InputError(f"the hint diameter_is={side} must be bore or outside")
        self.roles["outside" if side == "outside" else "bore"] = column
        if side is None:
            doubt = ", though its figures look like outside diameters of plastic pipe" if plastic else ""
            self.warnings.append(
                f"The list does not say so, but {table.label(column)} is taken as the bore{doubt}."
            )

    def _has_walls(self, column: int) -> bool:
        return any(WITH_WALL.fullmatch(cell_text(line.cell(column))) for line in self.table.body)

    def _name(self) -> None:
        for meaning in ("name", "size", "nominal", "label", "id"):
            if found := self._free(meaning):
                self.roles["name"] = found[0]
                return
        if 0 in self._free() and self.table.meanings[0] is None and not self.table.headings[0].strip():
            self.roles["name"] = 0
