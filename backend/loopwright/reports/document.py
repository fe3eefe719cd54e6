"""A report as plain data, which the PDF and the HTML page both lay out. No text in it is markup."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Without control characters, which XML forbids, or overrides that would reverse nearby figures."""
    return _UNPRINTABLE.sub(" ", text)


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    kind: Literal["paragraph", "note", "subheading", "command"] = "paragraph"


@dataclass(frozen=True, slots=True)
class Bullets:
    items: Sequence[str]
    kind: Literal["bullets", "steps"] = "bullets"


@dataclass(frozen=True, slots=True)
class Facts:
    """Labelled values. Checksums are set in a fixed-width face."""

    rows: Sequence[tuple[str, str]]
    kind: Literal["facts", "checksums"] = "facts"


@dataclass(frozen=True, slots=True)
class Table:
    """`align` has `<` or `>` for each column. A schedule's cells never wrap. `flagged` rows miss a limit."""

    headings: Sequence[str]
    align: str
    rows: Sequence[Sequence[str]]
    total: Sequence[str] = ()
    flagged: Sequence[int] = ()
    kind: Literal["table", "schedule"] = "table"


@dataclass(frozen=True, slots=True)
class Key:
    """One entry of a legend: a small SVG picture and its meaning."""

    svg: str
    label: str


@dataclass(frozen=True, slots=True)
class Figure:
    title: str
    svg: str


@dataclass(frozen=True, slots=True)
class Figures:
    """Figures with the legend that they share. `halves` are half a page wide, side by side."""

    figures: Sequence[Figure]
    legend: Sequence[Key] = ()
    caption: str = ""
    halves: bool = False
    kind: Literal["figures"] = "figures"


Block = Paragraph | Bullets | Facts | Table | Figures


@dataclass(frozen=True, slots=True)
class Section:
    """An `unbroken` section is kept on one page, and so must fit one."""

    title: str
    blocks: Sequence[Block]
    unbroken: bool = False


@dataclass(frozen=True, slots=True)
class Headline:
    label: str
    figure: str
    detail: str = ""


@dataclass(frozen=True, slots=True)
class Document:
    """Everything down to `map` is page one. `warning` is printed on every page."""

    title: str
    subtitle: str
    date: str
    feasible: bool
    verdict: str
    explanation: str
    warning: str
    headlines: Sequence[Headline]
    summary: Sequence[Block]
    map: Figures
    sections: Sequence[Section]
    schedules: Sequence[Section]
    criteria_json: str = field(repr=False)
