"""An .inp file as sections of rows, each row knowing its line."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from loopwright.network import tokens
from loopwright.network.text import Text, read_text

# In an order that EPANET accepts: elements before whatever refers to them.
SECTIONS = (
    "TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "TAGS", "DEMANDS", "STATUS",
    "ROUGHNESS", "PATTERNS", "CURVES", "CONTROLS", "RULES", "ENERGY", "EMITTERS", "LEAKAGE", "QUALITY",
    "SOURCES", "REACTIONS", "MIXING", "TIMES", "REPORT", "OPTIONS", "COORDINATES", "VERTICES", "LABELS",
    "BACKDROP", "END",
)  # fmt: skip
NODE_SECTIONS = ("JUNCTIONS", "RESERVOIRS", "TANKS")
LINK_SECTIONS = ("PIPES", "PUMPS", "VALVES")
UNKNOWN = "UNKNOWN"

_SPELLINGS = {name[:n]: name for name in SECTIONS for n in range(min(4, len(name)), len(name) + 1)}
_NOT_PLAIN = re.compile('["\0\x1a]')

# A line's number, from 1, and its tokens.
Row = tuple[int, list[str]]


@dataclass(frozen=True, slots=True)
class Header:
    line: int
    section: str
    spelled: str

    @property
    def standard(self) -> bool:
        return self.spelled.upper().startswith(f"[{self.section}]") and self.section != UNKNOWN


@dataclass(slots=True)
class Document:
    """`rows` holds the rows of each section, repeats joined, up to [END]."""

    text: Text
    headers: list[Header] = field(default_factory=list)
    rows: defaultdict[str, list[Row]] = field(default_factory=lambda: defaultdict(list))

    def line(self, number: int) -> str:
        return self.text.lines[number - 1]


def read_document(source: bytes) -> Document:
    return scan(read_text(source))


def scan(text: Text) -> Document:
    document = Document(text)
    section = ""
    add = document.rows[section].append
    simple = not _NOT_PLAIN.search("".join(text.lines))
    for number, line in enumerate(text.lines, 1):
        data = line.partition(";")[0]
        if data.isascii() and (simple or not _NOT_PLAIN.search(data)):
            words = data.split()
        else:
            words = tokens.split(data)
            if words and words[0].startswith(("\ufeff[", "ï»¿[")):  # Left by joining two files.
                words[0] = words[0][words[0].index("[") :]
        if not words:
            continue
        if words[0][:1] == "[" and (name := _section_name(words, section)):
            section = name
            document.headers.append(Header(number, section, data.strip(" \t\r\n")))
            if section == "END":
                break
            add = document.rows[section].append
        else:
            add((number, words))
    return document


def _section_name(words: list[str], current: str) -> str | None:
    """None when the line only looks like a header."""
    spelled = " ".join(words)
    name = _SPELLINGS.get(spelled[1:].partition("]")[0].strip().upper(), UNKNOWN)
    whole_line = spelled.find("]") == len(spelled) - 1
    if name != UNKNOWN:
        return name if whole_line or current != "TITLE" or spelled.upper().startswith(f"[{name}]") else None
    return UNKNOWN if whole_line or len(words) == 1 else None
