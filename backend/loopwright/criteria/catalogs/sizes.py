"""From a price list's entries to catalog sizes in SI units."""

import math
import re
from collections import Counter

from pydantic import ValidationError

from loopwright.criteria.catalogs import measures
from loopwright.criteria.catalogs.columns import noun
from loopwright.criteria.catalogs.entries import NO_LIMIT, Entry
from loopwright.criteria.catalogs.figures import (
    DIAMETER_UNITS,
    ROUGHNESS_UNITS,
    VELOCITY_UNITS,
    currency_in,
    plain,
    priced_length_m,
    unit_in,
)
from loopwright.criteria.catalogs.headings import Table
from loopwright.criteria.catalogs.reading import Ambiguous, Hints, Reading, Role
from loopwright.criteria.catalogs.sheets import cell_text
from loopwright.criteria.schema import Size
from loopwright.errors import Fault, InputError

BORES_MM = (1.0, 20_000.0)
_MAX_NAME = 100


class Converter:
    """Settles the list's decimal mark, units and currency, and notes them in the reading."""

    def __init__(
        self, table: Table, roles: dict[Role, int], entries: list[Entry], hints: Hints, reading: Reading
    ) -> None:
        self.table, self.roles, self.entries, self.hints, self.reading = table, roles, entries, hints, reading
        self.diameter: Role = "bore" if "bore" in roles else "outside"
        cells = (
            (e.line.number, e.texts[role], figure) for e in entries for role, figure in e.figures.items()
        )
        self.decimal = measures.decimal_mark(table, cells, hints)
        if self.decimal == "comma":
            reading.notes.append("Figures have decimal commas.")
        self.diameter_unit = self._diameter_unit()
        self.ratio = self._ratio()
        self.lengths_m = self._priced_lengths()
        reading.currency = self._currency()

    def sizes(self) -> list[Size]:
        sizes: dict[str, Size] = {}
        faults = []
        for entry, name, length_m in zip(self.entries, self._names(), self.lengths_m, strict=True):
            try:
                size = self._size(entry, name, length_m)
                if sizes.setdefault(name, size) != size:
                    raise ValueError(f"size {name!r} is listed twice, with different figures")
            except ValidationError:
                faults.append(Fault("a figure is out of range", entry.line.number))
            except ValueError as error:
                faults.append(Fault(str(error), entry.line.number))
        if faults:
            raise InputError(faults)
        return sorted(sizes.values(), key=lambda size: size.diameter_mm)

    def _value(self, entry: Entry, role: Role) -> float:
        point, comma, _ = entry.figures[role]
        first, second = (comma, point) if self.decimal == "comma" else (point, comma)
        return first if first is not None else second or 0.0

    def _in_si(self, entry: Entry, role: Role, units: dict[str, float], default: str) -> float:
        heading = self.table.headings[self.roles[role]] if role in self.roles else ""
        hinted = role == self.diameter and "diameter_unit" in self.hints
        unit = unit_in(entry.figures[role].around, units) or (None if hinted else unit_in(heading, units))
        value = self._value(entry, role)
        if value < 0 or (value == 0 and role not in ("price", "min_velocity")):
            raise ValueError(f"the {noun(role)} {entry.texts[role]!r} must be above zero")
        return _tidy(value, units[unit or default])

    def _size(self, entry: Entry, name: str, length_m: float) -> Size:
        bore = self._in_si(entry, self.diameter, DIAMETER_UNITS, self.diameter_unit)
        if self.diameter == "outside":
            bore = round(bore - 2 * self._wall(entry, bore), 6)
            if bore <= 0:
                raise ValueError("the wall is too thick for the outside diameter; check their units")
        if not BORES_MM[0] <= bore <= BORES_MM[1]:
            raise ValueError(f"a bore of {bore:g} mm is not a pipe's; check the diameter and its unit")
        price = self._value(entry, "price")
        if price < 0:
            raise ValueError(f"the price {entry.texts['price']!r} is negative")
        fields: dict[str, object] = {
            "name": name,
            "diameter_mm": bore,
            "cost_per_m": _tidy(price, 1 / length_m),
        }
        if "roughness" in entry.figures:
            fields["roughness"] = self._in_si(entry, "roughness", ROUGHNESS_UNITS, "mm")
        limits: tuple[Role, ...] = ("min_velocity", "max_velocity")
        for role in limits:
            if role in entry.figures:
                fields[f"{role}_m_s"] = self._in_si(entry, role, VELOCITY_UNITS, self._velocity_unit(role))
            elif plain(entry.texts.get(role, "")) in NO_LIMIT:
                fields[f"{role}_m_s"] = None
        size = Size.model_validate(fields)
        if (size.min_velocity_m_s or 0) > (size.max_velocity_m_s or math.inf):
            raise ValueError("the minimum velocity is above the maximum")
        return size

    def _wall(self, entry: Entry, outside_mm: float) -> float:
        if "wall" in entry.figures:
            return self._in_si(entry, "wall", DIAMETER_UNITS, self.diameter_unit)
        ratio = self._value(entry, "sdr") if "sdr" in entry.figures else self.ratio
        if not ratio or ratio <= 2 or not math.isfinite(outside_mm * 10):
            raise ValueError("the outside diameter needs a wall thickness, or an SDR above 2")
        return math.ceil(round(outside_mm / ratio * 10, 6)) / 10

    def _diameter_unit(self) -> str:
        column = self.roles[self.diameter]
        cells = [(self._value(e, self.diameter), e.figures[self.diameter].around) for e in self.entries]
        unit, assumed = measures.diameter_unit(self.table, column, cells, self.hints)
        if assumed:
            self.reading.warnings.append(
                "The list gives no unit for diameters; they are taken as millimetres."
            )
        else:
            self.reading.notes.append(f"Diameters are in {'inches' if unit == 'in' else unit}.")
        return unit

    def _ratio(self) -> float | None:
        """One SDR for the whole list, where it has outside diameters and nothing else."""
        if self.diameter == "bore":
            return None
        if any("wall" in entry.figures for entry in self.entries):
            self.reading.notes.append("Each bore is the outside diameter less twice the wall.")
            return None
        self.reading.notes.append("Each wall is the outside diameter over the SDR, rounded up to 0.1 mm.")
        if "sdr" in self.roles:
            return None
        if "dimension_ratio" not in self.hints:
            raise Ambiguous(
                "dimension_ratio",
                "The list has outside diameters but no walls. What is the pipe's SDR (diameter over wall)?",
                {ratio: f"SDR {ratio}" for ratio in ("9", "11", "13.6", "17", "21", "26", "33", "41")},
            )
        if not re.fullmatch(r"\d{1,3}(\.\d+)?", text := self.hints["dimension_ratio"]):
            raise InputError(f"the hint dimension_ratio={text} must be a number, such as 17")
        return float(text)

    def _velocity_unit(self, role: Role) -> str:
        if "velocity_unit" in self.hints:
            return measures.chosen(self.hints, "velocity_unit", VELOCITY_UNITS)
        if self.diameter_unit != "in" or unit_in(self.table.headings[self.roles[role]], VELOCITY_UNITS):
            return "m/s"
        options = {"m/s": "metres per second", "ft/s": "feet per second"}
        raise Ambiguous("velocity_unit", f"In what unit is {self.table.label(self.roles[role])}?", options)

    def _beside(self, entry: Entry, meaning: str) -> str:
        """The text around an entry's price, and in its columns of this meaning."""
        columns = [column for column, found in enumerate(self.table.meanings) if found == meaning]
        return " ".join([entry.figures["price"].around, *(cell_text(entry.line.cell(c)) for c in columns)])

    def _priced_lengths(self) -> list[float]:
        own = [priced_length_m(self._beside(entry, "unit")) for entry in self.entries]
        usual, assumed = 1.0, False
        if None in own:
            metric = self.diameter_unit != "in"
            usual, assumed = measures.price_length_m(self.table, self.roles["price"], metric, self.hints)
        lengths = [length or usual for length in own]
        if assumed:
            self.reading.warnings.append("The list gives no length for prices; they are taken as per metre.")
        else:
            words = " or ".join(map(measures.length_words, sorted(set(lengths))))
            self.reading.notes.append(f"Prices are per {words}.")
        return lengths

    def _currency(self) -> str:
        found = {currency_in(self._beside(entry, "currency")): entry for entry in reversed(self.entries)}
        found.pop("", None)
        if len(found) > 1:
            line = max(entry.line.number for entry in found.values())
            raise InputError([Fault(f"the prices mix currencies: {', '.join(sorted(found))}", line)])
        heading = self.table.headings[self.roles["price"]]
        stated = re.fullmatch(r"Price \((.{1,8})/m\)", heading)  # as exported, in any currency
        titles = " ".join(cell_text(cell) for line in self.table.titles for cell in line.cells)
        return next(iter(found), "") or (stated[1] if stated else currency_in(heading) or currency_in(titles))

    def _names(self) -> list[str]:
        """The list's own names, with the diameter added to those that several sizes share."""
        diameters = [f"{self._value(entry, self.diameter):g}" for entry in self.entries]
        given = [entry.texts.get("name", "") for entry in self.entries]
        if self.table.sheet.delimiter:  # in CSV, an apostrophe keeps a name from being run as a formula
            given = [re.sub(r"^'(?=[=+\-@'])", "", name) for name in given]
        shared = Counter(name for name, _ in set(zip(given, diameters, strict=True)))
        return [
            name[:_MAX_NAME]
            if name and shared[name] == 1
            else f"{name[:80]} {diameter}"
            if name
            else f"{diameter} {self.diameter_unit}"
            for name, diameter in zip(given, diameters, strict=True)
        ]


def _tidy(value: float, factor: float) -> float:
    """Converts without leaving round-off in the last digits."""
    return value if factor == 1 else float(f"{value * factor:.10g}")
