"""The file as a whole: its encoding, headers, line lengths and order, and what EPANET makes of them."""

import re
from bisect import bisect
from difflib import get_close_matches

from loopwright.network import tokens
from loopwright.network.codepages import CODE_PAGES
from loopwright.network.document import LINK_SECTIONS, NODE_SECTIONS, SECTIONS, UNKNOWN, Document, Header
from loopwright.network.reading.context import Reading, shown
from loopwright.network.references import id_places

MAX_LINE_BYTES = 1023
# Sections whose rows hold no numbers that EPANET's engine reads.
FREE_TEXT = ("", "TITLE", "LABELS", "BACKDROP", "ROUGHNESS", UNKNOWN)
ODD_SPACE = re.compile(r"[\0\v\f\x1a\x1c-\x1f]|(?<![^\0- ])\xa0++(?![^\0- ])")

_HYDRAULIC = (*NODE_SECTIONS, *LINK_SECTIONS, "DEMANDS", "STATUS", "PATTERNS", "CURVES", "CONTROLS", "RULES",
              "EMITTERS", "LEAKAGE", "TIMES", "OPTIONS")  # fmt: skip
_UNUSUAL = re.compile('["\0\v\f\x1a\x1c-\x1f\xa0]')


def check_structure(reading: Reading) -> None:
    _check_encoding(reading)
    _check_headers(reading)
    _check_characters(reading)
    if row := first_out_of_order(reading.document):
        message = f"EPANET needs {shown(row[1])} to be defined before this row names it."
        reading.objections.add("order", row[0], message)


def _check_encoding(reading: Reading) -> None:
    document, objections = reading.document, reading.objections
    text, first = document.text, document.headers[0]
    if text.wide:
        objections.add("encoding", None, f"EPANET cannot read {text.encoding[:6].upper()} text.")
    elif text.bom and first.line == 1 and first.section != "TITLE":
        objections.add("encoding", 1, f"a byte-order mark hides [{first.section}] from EPANET.")
    if text.cr_ends:
        objections.add("line ends", None, "EPANET does not take a carriage return alone for a line end.")
    if text.encoding in CODE_PAGES and not all(map(str.isascii, (*reading.nodes, *reading.links))):
        message = (
            f"IDs are shown as {CODE_PAGES[text.encoding]} text. If they look wrong, save the file as UTF-8."
        )
        reading.notices.add("encoding", None, message)
    ended = document.headers[-1].section == "END"
    if b"\x1a" in text.padding[:1] and not ended:
        objections.add("padding", len(text.lines), "EPANET may take the Ctrl-Z that ends the file for data.")
    for number, line in enumerate(text.lines[: document.headers[-1].line if ended else None], 1):
        if len(line) > MAX_LINE_BYTES // 4 and text.epanet_length(line.rstrip()) > MAX_LINE_BYTES:
            message = f"EPANET reads what follows the first {MAX_LINE_BYTES:,} bytes as a line of its own."
            objections.add("long line", number, message)
            _check_overlong(reading, number)


def _check_overlong(reading: Reading, line: int) -> None:
    """Padding and comments can be trimmed, but no sound row holds this much data."""
    document = reading.document
    before = bisect(document.headers, line, key=lambda header: header.line)
    section = document.headers[before - 1].section if before else ""
    data = " ".join(map(tokens.quote, tokens.split(document.line(line).partition(";")[0])))
    if (
        section in _HYDRAULIC
        and section != "PATTERNS"
        and document.text.epanet_length(data) >= MAX_LINE_BYTES
    ):
        cause = f"the row holds more than EPANET's {MAX_LINE_BYTES:,} bytes, so the file may be damaged."
        reading.fault(line, "", None, cause)


def _check_headers(reading: Reading) -> None:
    document = reading.document
    for header in document.headers:
        if not header.standard:
            reading.objections.add(
                "header", header.line, f"EPANET does not know the section {shown(header.spelled)}."
            )
    unknown = [header for header in document.headers if header.section == UNKNOWN]
    starts = [header.line for header in unknown]
    filled: dict[Header, bool] = {}
    for line, words in document.rows[UNKNOWN]:
        header = unknown[bisect(starts, line) - 1]
        is_link = (
            len(words) > 3 and words[0] not in reading.links and {words[1], words[2]} <= reading.nodes.keys()
        )
        filled[header] = filled.get(header, False) or is_link
    for count, (header, holds_links) in enumerate(filled.items()):
        name = shown(header.spelled)
        close = get_close_matches(name.strip("[]").upper(), _HYDRAULIC, 1, 0.8) if count < 100 else []
        if close or holds_links:
            hint = f"Is it meant to be [{close[0]}]?" if close else "It holds links, which would be lost."
            reading.fault(header.line, "", None, f"{name} is not an EPANET section. {hint}")
        else:
            reading.notices.add("header", header.line, f"{name} is not an EPANET section, and is ignored.")
    for section in ("", "TITLE", "LABELS", "BACKDROP", "COORDINATES", "VERTICES"):
        for line, words in document.rows[section]:
            if words[0][:1] == "[":
                reading.objections.add("bracket", line, f"EPANET takes {shown(words[0])} for a section.")


def _check_characters(reading: Reading) -> None:
    document = reading.document
    if not _UNUSUAL.search("".join(document.text.lines)):
        return
    starts = [header.line for header in document.headers]
    for line, text in enumerate(document.text.lines, 1):
        if not _UNUSUAL.search(text):
            continue
        header = document.headers[bisect(starts, line) - 1]
        section = header.section if line > header.line else ""
        if section in FREE_TEXT or section == "END":
            continue
        data = text.partition(";")[0]
        if data.partition("\0")[2].strip("\0 \t\r\n"):
            reading.fault(line, "", None, "the row holds NUL bytes, so the file may be damaged.")
        elif ODD_SPACE.search(data.partition("\0")[0]):
            reading.objections.add(
                "space", line, "EPANET does not take an invisible character here for a space."
            )
        elif section in _HYDRAULIC and section != "OPTIONS" and re.search(r'(?<![^ \t])"[^" \t]*[ \t]', data):
            reading.objections.add("quoted", line, "EPANET misreads a quoted ID that holds a space.")


def first_out_of_order(document: Document) -> tuple[int, str] | None:
    """A row that names a node or link defined further down, with that ID."""
    rows = document.rows
    spaces = {"node": NODE_SECTIONS, "link": LINK_SECTIONS}
    last = {
        space: max((rows[s][-1][0] for s in names if rows[s]), default=0) for space, names in spaces.items()
    }
    defined: dict[tuple[str, str], int] = {}
    for section in SECTIONS:
        if section in FREE_TEXT or section in NODE_SECTIONS:
            continue
        limit = last["node"] if section in LINK_SECTIONS else max(last.values())
        for line, words in rows[section]:
            if line > limit:
                break
            if not defined:
                defined = {(k, w[0]): n for k, names in spaces.items() for s in names for n, w in rows[s]}
            if section == "STATUS" and len(words) > 2:
                return line, "every link"
            for place, space in id_places(section, words).items():
                if defined.get((space, words[place]), 0) > line:
                    return line, f"{space} {words[place]}"
    return None
