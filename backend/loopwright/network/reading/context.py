"""What the parts of the reader share: the file, what has been read so far, and what is wrong with it."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from loopwright.errors import Fault, InputError
from loopwright.network import tokens
from loopwright.network.document import Document, Row
from loopwright.network.model import Junction, Link, Options, Point, Reservoir, Tank
from loopwright.network.references import Space
from loopwright.network.units import Units

MAX_FAULTS = 1000
MAX_ID_BYTES = 31
LARGEST = 1e15
# What the editor writes for a value that the user has yet to give.
MISSING = "?"
_EXAMPLES = 3

Bound = Literal["any", "positive", "not negative"]


def shown(token: str) -> str:
    """A token fit to stand in a message."""
    token = "".join(c if c.isprintable() else f"\\u{ord(c):04x}" for c in token[:61])
    return token if len(token) <= 60 else token[:60] + "…"


class Remarks:
    """Messages about lines, of which only the first few of each kind are spelled out."""

    def __init__(self) -> None:
        self._messages: dict[str, list[str]] = {}
        self._counts: Counter[str] = Counter()

    def add(self, kind: str, line: int | None, message: str) -> None:
        self._counts[kind] += 1
        if self._counts[kind] <= _EXAMPLES:
            self._messages.setdefault(kind, []).append(f"Line {line}: {message}" if line else message)

    def count(self, kind: str) -> int:
        return self._counts[kind]

    def summary(self) -> tuple[str, ...]:
        out: list[str] = []
        for kind, messages in self._messages.items():
            more = self._counts[kind] - len(messages)
            out += [*messages[:-1], messages[-1] + (f" There are {more:,} more like it." if more else "")]
        return tuple(out)


@dataclass(slots=True)
class Reading:
    document: Document
    units: Units = field(default_factory=Units)
    options: Options = field(default_factory=Options)
    patterns: dict[str, tuple[float, ...]] = field(default_factory=dict)
    curves: dict[str, tuple[Point, ...]] = field(default_factory=dict)
    nodes: dict[str, Junction | Reservoir | Tank] = field(default_factory=dict)
    links: dict[str, Link] = field(default_factory=dict)
    refused_links: set[str] = field(default_factory=set)
    faults: list[Fault] = field(default_factory=list)
    # The name space of each fault's element, which the editor needs to point at it.
    spaces: dict[Fault, Space] = field(default_factory=dict)
    notices: Remarks = field(default_factory=Remarks)
    objections: Remarks = field(default_factory=Remarks)

    def fault(self, line: int | None, kind: str, element: str | None, cause: str) -> None:
        if line and "\xa0" in self.document.line(line)[:1000].partition(";")[0]:
            cause += " The row holds a no-break space, which does not separate fields."
        subject = kind if element is None else f"{kind} {shown(element)}"
        fault = Fault(f"{subject}: {cause}" if subject else cause, line, element and element[:200])
        self.faults.append(fault)
        if kind in ("junction", "reservoir", "tank", "node"):
            self.spaces[fault] = "node"
        elif kind in ("pipe", "pump", "valve", "link"):
            self.spaces[fault] = "link"
        if len(self.faults) >= MAX_FAULTS:
            raise InputError([*self.sorted_faults(), Fault(f"Reading stopped after {MAX_FAULTS:,} faults.")])

    def sorted_faults(self) -> list[Fault]:
        return sorted(self.faults, key=lambda fault: fault.line or 0)

    def number(self, row: Row, index: int, kind: str, name: str, bound: Bound = "any") -> float:
        """A number in a row that starts with its element's ID. After a fault it is 0."""
        try:
            token = row[1][index]
            value = float(token)
        except (IndexError, ValueError):
            pass
        else:
            if (
                (value > 0 or bound == "any" or (value == 0 and bound == "not negative"))
                and -LARGEST < value < LARGEST
                and token.isascii()
                and "_" not in token
            ):
                return value
        return self.checked(row, index, kind, row[1][0], name, bound)

    def checked(
        self, row: Row, index: int, kind: str, element: str | None, name: str, bound: Bound = "any"
    ) -> float:
        line, words = row
        if index >= len(words) or words[index] == MISSING:
            glued = len(words) == 1 and re.search("[,;]\\S*[0-9]", self.document.line(line)[:200].strip())
            hint = " Fields are separated by spaces or tabs." if glued else ""
            self.fault(line, kind, element, f"the {name} is missing.{hint}")
            return 0.0
        token = words[index]
        value = tokens.to_number(token)
        if value is None:
            cause = "is not a number."
        elif tokens.could_be_thousands(token):
            cause = f"is ambiguous: write {token.replace(',', '')} or {token.replace(',', '.')}."
        elif abs(value) >= LARGEST:
            cause = "is too large."
        elif bound == "positive" and value <= 0:
            cause = "must be above zero."
        elif bound == "not negative" and value < 0:
            cause = "cannot be negative."
        else:
            self.note_comma(line, token)
            return value
        self.fault(line, kind, element, f'the {name} "{shown(token)}" {cause}')
        return 0.0

    def note_comma(self, line: int, token: str) -> None:
        if "," in token:
            self.notices.add("comma", line, f"{shown(token)} is read as {shown(token.replace(',', '.'))}.")
            self.objections.add("comma", line, f"EPANET cannot read the decimal comma in {shown(token)}.")
        elif not token.isascii():
            self.objections.add("space", line, f"EPANET may misread the no-break space in {shown(token)}.")

    def is_new(self, row: Row, kind: str, space: Literal["node", "link"]) -> bool:
        """Checks the ID that a row defines."""
        line, name = row[0], row[1][0]
        earlier = (self.nodes if space == "node" else self.links).get(name)
        if earlier is not None:
            self.fault(line, kind, name, f"the ID is already used by the {space} on line {earlier.line}.")
            return False
        self.check_id(line, kind, name)
        return True

    def check_id(self, line: int, kind: str, name: str) -> None:
        if not name:
            self.fault(line, kind, None, "the ID is empty.")
        elif name[0] == "[":
            self.fault(line, kind, name, 'an ID cannot start with "[", which opens a section.')
        elif len(name) > 7 and (size := self.document.text.epanet_length(name)) > MAX_ID_BYTES:
            self.fault(line, kind, name, f"the ID is {size} bytes long, and EPANET allows {MAX_ID_BYTES}.")

    def undefined_link(self, line: int, name: str, section: str) -> None:
        """A link whose own row was refused has had its fault already."""
        if name not in self.refused_links:
            self.fault(line, "link", name, f"it is named in [{section}] but is not defined.")

    def pattern(self, row: Row, index: int, kind: str) -> str | None:
        """The pattern that a row names, if it names one."""
        line, words = row
        if index >= len(words) or not words[index]:
            return None
        if words[index] in self.patterns:
            return words[index]
        self.fault(line, kind, words[0], f"pattern {shown(words[index])} is not defined in [PATTERNS].")
        return None

    def curve(self, row: Row, index: int, kind: str) -> tuple[Point, ...]:
        line, words = row
        if words[index] not in self.curves:
            self.fault(line, kind, words[0], f"curve {shown(words[index])} is not defined in [CURVES].")
        return self.curves.get(words[index], ())

    def head_curve(self, points: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((flow * self.units.flow_m3_s, head * self.units.length_m) for flow, head in points)

    def setting_factor(self, valve_kind: str) -> float:
        return self.units.setting(valve_kind, self.options.specific_gravity)
