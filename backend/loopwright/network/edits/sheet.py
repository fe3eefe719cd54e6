"""A file open for editing: rows that can be changed, added and removed, and found by the IDs in them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from loopwright.network import tokens
from loopwright.network.document import LINK_SECTIONS, NODE_SECTIONS, SECTIONS, UNKNOWN, Document
from loopwright.network.reading.context import MISSING
from loopwright.network.references import Space, id_places
from loopwright.network.text import line_end

_Index = dict[tuple[Space, str], dict["Row", None]]
# Sections that EPANET reads wherever they stand.
_ANYWHERE = ("TITLE", "PATTERNS", "CURVES", "TIMES")


@dataclass(slots=True, eq=False)
class Row:
    """One line. `words` is empty for a header, a comment or a blank, and `text` is empty once removed."""

    block: "Block"
    text: str
    words: Sequence[str]
    order: int


@dataclass(slots=True, eq=False)
class Block:
    section: str
    rows: list[Row] = field(default_factory=list)
    has_data: bool = False


class Sheet:
    def __init__(self, document: Document) -> None:
        self.text = document.text
        self.newline = document.text.newline
        self.blocks: list[Block] = []
        self._indexes: dict[str, _Index] = {}
        lines = document.text.lines
        self._orders = count(len(lines))
        words = {line - 1: found for rows in document.rows.values() for line, found in rows}
        starts = [0, *(header.line - 1 for header in document.headers), len(lines)]
        for n, section in enumerate(["", *(header.section for header in document.headers)]):
            block = Block(section)
            block.rows = [Row(block, lines[i], words.get(i, ()), i) for i in range(*starts[n : n + 2])]
            block.has_data = any(row.words for row in block.rows)
            self.blocks.append(block)

    def rows(self, section: str) -> list[Row]:
        return [row for block in self.blocks if block.section == section for row in block.rows if row.words]

    def naming(self, section: str, space: Space, name: str) -> list[Row]:
        """The section's rows that hold this ID, in file order."""
        if section not in self._indexes:
            self._indexes[section] = {}
            for row in self.rows(section):
                self._index(row)
        return sorted(self._indexes[section].get((space, name), ()), key=lambda row: row.order)

    def naming_anywhere(self, space: Space, name: str) -> list[Row]:
        return [row for section in SECTIONS[1:-1] for row in self.naming(section, space, name)]

    def rewrite(self, row: Row, text: str) -> None:
        if (index := self._indexes.get(row.block.section)) is not None:
            for key in _keys(row):
                index[key].pop(row, None)
        row.text, row.words = text, tokens.split(text.partition(";")[0])
        self._index(row)

    def put(self, row: Row, fields: Mapping[int, str], filler: Mapping[int, str] | None = None) -> None:
        """Sets some tokens. Any gap before them is filled from `filler`, or marked as missing."""
        changed = {i: word for i, word in fields.items() if i >= len(row.words) or row.words[i] != word}
        if changed:
            gaps = dict.fromkeys(range(max(changed)), MISSING) | dict(filler or {})
            self.rewrite(row, tokens.replace(row.text, changed, gaps))

    def put_all(self, row: Row, words: Sequence[str]) -> None:
        self.truncate(row, len(words))
        self.put(row, dict(enumerate(words)))

    def truncate(self, row: Row, length: int) -> None:
        if len(row.words) > length:
            self.rewrite(row, tokens.truncate(row.text, length))

    def remove(self, *rows: Row) -> None:
        for row in rows:
            self.rewrite(row, "")

    def add(self, section: str, words: Sequence[str], after: Row | None = None) -> Row:
        """A new row after another, or else at the end of its section."""
        block = after.block if after else self._block_for(section)
        text = " " + "\t".join(map(tokens.quote, words)) + self.newline
        row = Row(block, text, list(words), next(self._orders))
        place = len(block.rows)
        while not block.rows[place - 1].text.strip():
            place -= 1
        if after is not None and after is not block.rows[place - 1]:
            place = block.rows.index(after) + 1
        block.rows.insert(place, row)
        block.has_data = True
        self._index(row)
        return row

    def replace_rows(self, section: str, old: list[Row], new: Sequence[Sequence[str]]) -> list[Row]:
        """Turns some rows into others, line for line as far as they go."""
        rows = old[: len(new)]
        for row, words in zip(rows, new, strict=False):
            self.put_all(row, words)
        self.remove(*old[len(new) :])
        for words in new[len(old) :]:
            rows.append(self.add(section, words, rows[-1] if rows else None))
        return rows

    def lines(self) -> Iterator[str]:
        rows = [row for block in self.blocks for row in block.rows]
        last = next((row for row in reversed(rows) if row.text), None)
        for row in rows:
            unended = row.text and row is not last and not line_end(row.text)
            yield row.text + self.newline if unended else row.text

    def _index(self, row: Row) -> None:
        if (index := self._indexes.get(row.block.section)) is not None:
            for key in _keys(row):
                index.setdefault(key, {})[row] = None

    def _block_for(self, section: str) -> Block:
        """EPANET needs nodes before links, and both before whatever names them."""
        blocks = self.blocks
        first, stop = 1, len(blocks) - (blocks[-1].section == "END")
        if section in NODE_SECTIONS:
            stop = next((n for n, block in enumerate(blocks) if block.section in LINK_SECTIONS), stop)
        elif section not in _ANYWHERE:
            earlier = NODE_SECTIONS if section in LINK_SECTIONS else NODE_SECTIONS + LINK_SECTIONS
            first = max(
                (n + 1 for n, b in enumerate(blocks) if b.section in earlier and b.has_data), default=1
            )
        usable = [block for block in blocks[first:stop] if block.section == section]
        if usable:
            return usable[-1]
        while first < stop and _rank(blocks[first].section) < _rank(section):
            first += 1
        block = Block(section)
        block.rows = [Row(block, text + self.newline, (), 0) for text in (f"[{section}]", "")]
        blocks.insert(first, block)
        return block


def _keys(row: Row) -> list[tuple[Space, str]]:
    places = id_places(row.block.section, row.words) if row.words else {}
    return [(space, row.words[place]) for place, space in places.items()]


def _rank(section: str) -> int:
    return 0 if section == UNKNOWN else SECTIONS.index(section)
