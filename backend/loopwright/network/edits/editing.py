"""One batch of edits in progress, and the steps that its edits share."""

import math
from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from loopwright.errors import InputError
from loopwright.network import tokens
from loopwright.network.codepages import CODE_PAGES, encode
from loopwright.network.document import LINK_SECTIONS, NODE_SECTIONS, read_document
from loopwright.network.edits.changes import Changes, Lineage
from loopwright.network.edits.sheet import Row, Sheet
from loopwright.network.layout import metres_per_unit
from loopwright.network.model import HeadLossFormula, Network
from loopwright.network.reader import draft_of
from loopwright.network.reading.context import MAX_ID_BYTES, Reading, shown
from loopwright.network.reading.options import read_options
from loopwright.network.references import Space

DEFINING: dict[Space, tuple[str, ...]] = {
    "node": NODE_SECTIONS,
    "link": LINK_SECTIONS,
    "pattern": ("PATTERNS",),
    "curve": ("CURVES",),
}
USUAL_ROUGHNESS: dict[HeadLossFormula, float] = {"H-W": 130.0, "D-W": 0.1, "C-M": 0.011}
# Words that EPANET would read as something other than an ID.
_RESERVED = ("MULTIPLY", "ALL", "NONE", "?")


class Editing:
    def __init__(self, source: bytes | Network) -> None:
        self._source = source
        self._document = read_document(source if isinstance(source, bytes) else source.source)
        self.sheet = Sheet(self._document)
        reading = Reading(self._document)
        read_options(reading)
        self.units, self.options = reading.units, reading.options
        self.lineage = {"node": Lineage(), "link": Lineage()}
        self.removed_controls: list[str] = []
        self.removed_rules: list[str] = []
        self.notes: list[str] = []
        self.ranges_spelled_out: set[str] = set()
        self._counters: Counter[str] = Counter()

    @cached_property
    def before(self) -> Network:
        """The network as it was before the batch."""
        source = self._source
        return draft_of(source, self._document).network if isinstance(source, bytes) else source

    @cached_property
    def scale(self) -> tuple[float, float]:
        return metres_per_unit(self.before)

    @property
    def roughness_unit(self) -> float:
        return self.units.darcy_roughness_mm if self.options.head_loss == "D-W" else 1.0

    def changes(self) -> Changes:
        nodes, links = self.lineage["node"], self.lineage["link"]
        return Changes(
            renamed_nodes=nodes.renamed(),
            renamed_links=links.renamed(),
            deleted_nodes=nodes.deleted(),
            deleted_links=links.deleted(),
            added_nodes=nodes.added(),
            added_links=links.added(),
            split_links=links.split(),
            removed_controls=self.removed_controls,
            removed_rules=self.removed_rules,
            notes=self.notes,
        )

    def lookup(self, space: Space, name: str) -> Row | None:
        return next((row for s in DEFINING[space] for row in self.sheet.naming(s, space, name)), None)

    def find(self, space: Space, name: str, kind: str | None = None) -> Row:
        """The row that defines an element, which must exist and be of this kind."""
        row = self.lookup(space, name)
        if row is None:
            raise InputError(f"There is no {kind or space} {shown(name)}.")
        if kind and kind_of(row) != kind:
            raise InputError(f"{shown(name)} is a {kind_of(row)}, not a {kind}.")
        return row

    def existing(self, space: Space, name: str) -> str:
        return self.find(space, name).words[0]

    def claim(self, space: Space, name: str | None, prefix: str = "") -> str:
        """Checks a new ID, or makes the next free one."""
        if name is None:
            while name is None or self.lookup(space, name):
                self._counters[prefix] += 1
                name = f"{prefix}{self._counters[prefix]}"
        self.checked_text(name)
        if any(c in ' ;"' for c in name) or name[0] in "[*" or name.upper() in _RESERVED:
            cause = (
                'it cannot hold a space, ";" or a quote, start with "[" or "*", or be ALL, NONE or MULTIPLY'
            )
            raise InputError(f'"{shown(name)}" cannot be an ID: {cause}.')
        if self.sheet.text.epanet_length(name) > MAX_ID_BYTES:
            raise InputError(
                f'The ID "{shown(name)}" is longer than the {MAX_ID_BYTES} bytes that EPANET allows.'
            )
        if row := self.lookup(space, name):
            raise InputError(f"The ID {shown(name)} is already used by a {kind_of(row)}.")
        # Rows left over from an element that once had this ID must not attach to the new one.
        for section in ("COORDINATES", "VERTICES", "TAGS"):
            self.sheet.remove(*self.sheet.naming(section, space, name))
        return name

    def checked_text(self, text: str) -> str:
        """Text that stays on its line, and that the file's encoding can hold."""
        if not text.isprintable():
            raise InputError(f'"{shown(text)}" holds a line break or an invisible character.')
        try:
            encode(text, self.sheet.text.encoding)
        except UnicodeEncodeError as error:
            page = CODE_PAGES[self.sheet.text.encoding]
            raise InputError(f'This file is {page} text, which has no "{text[error.start]}".') from None
        return text.strip()

    def put_numbers(
        self,
        row: Row,
        values: Mapping[int, tuple[float | None, float]],
        filler: Mapping[int, str] | None = None,
    ) -> None:
        """Takes each SI value with its file unit. None, or the value already there, changes nothing."""
        fields = {i: spell(v / unit, row, i) for i, (v, unit) in values.items() if v is not None}
        self.sheet.put(row, fields, filler)


def spell(value: float, row: Row | None = None, place: int = 0) -> str:
    """The token for a number: the row's own when that is the same number."""
    old = number_at(row, place) if row else None
    if row and old is not None and math.isclose(old, value, rel_tol=1e-12):
        return row.words[place]
    return tokens.format_number(value)


def number_at(row: Row, place: int) -> float | None:
    return tokens.to_number(row.words[place]) if place < len(row.words) else None


def kind_of(row: Row) -> str:
    if row.block.section in ("RESERVOIRS", "TANKS"):
        return "reservoir" if len(row.words) <= 3 else "tank"
    return row.block.section.lower().removesuffix("s")
