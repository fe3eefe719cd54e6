"""Rewrites the lines of a file that stock EPANET would refuse or misread, and keeps the others."""

import re
import textwrap
from itertools import count

from loopwright.network import tokens
from loopwright.network.codepages import encode
from loopwright.network.document import LINK_SECTIONS, NODE_SECTIONS, UNKNOWN, Document, read_document
from loopwright.network.model import Network
from loopwright.network.reading.context import MAX_ID_BYTES
from loopwright.network.reading.extras import rejected_rows
from loopwright.network.reading.options import option_name
from loopwright.network.reading.pumps import is_old_pump, old_pump_points
from loopwright.network.reading.series import MAX_TOKENS
from loopwright.network.reading.structure import FREE_TEXT, MAX_LINE_BYTES, ODD_SPACE, first_out_of_order
from loopwright.network.references import Space, id_places, is_multiply

_FACTORS_PER_ROW = 6
_COMMENT_WIDTH = 200


def clean(network: Network) -> bytes:
    document = read_document(network.source)
    text = document.text
    cleaner = _Cleaner(network, document)
    blocks = cleaner.blocks()
    if first_out_of_order(document):
        first = (
            {"": 0, "TITLE": 0, "END": 4} | dict.fromkeys(NODE_SECTIONS, 1) | dict.fromkeys(LINK_SECTIONS, 2)
        )
        blocks.sort(key=lambda block: first.get(block[0], 3))
    newline = "\n" if text.newline == "\n" else "\r\n"
    lines = (short + newline for _, block in blocks for line in block for short in cleaner.shortened(line))
    return encode("".join(lines), "utf-8" if text.wide else text.encoding)


class _Cleaner:
    def __init__(self, network: Network, document: Document) -> None:
        self.network, self.document = network, document
        self.lines = [line.rstrip("\r\n").replace("\r", " ") for line in document.text.lines]
        self.added: dict[str, list[str]] = {"CURVES": [], "OPTIONS": []}
        self.taken: dict[Space, set[str]] = {
            "node": {node.id for node in network.nodes()},
            "link": {link.id for link in network.links()},
            "pattern": set(network.patterns),
            "curve": set(network.curves),
        }
        self.new_ids: dict[tuple[Space, str], str] = {}
        self.numbers = count(2)

    def blocks(self) -> list[tuple[str, list[str]]]:
        """The sections in file order, each with its lines."""
        document = self.document
        for section, rows in document.rows.items():
            for line, words in rows:
                self.lines[line - 1] = self._row(section, words, self.lines[line - 1])
        for line, _ in rejected_rows(document, self.network):
            self.lines[line - 1] = ";" + self.lines[line - 1]
        self._move_multiplier()
        starts = [header.line - 1 for header in document.headers]
        blocks = [("", self.lines[: starts[0]])]
        for header, stop in zip(document.headers, [*starts[1:], None], strict=True):
            block = self.lines[header.line - 1 : stop]
            if not header.standard:
                block[0] = ";" + block[0] if header.section == UNKNOWN else f"[{header.section}]"
            if header.section not in (*FREE_TEXT, "END"):
                block = [_plain_spaces(line) for line in block]
            blocks.append((header.section, block))
        at = len(blocks) - (blocks[-1][0] == "END")
        blocks[at:at] = [(name, [f"[{name}]", *rows, ""]) for name, rows in self.added.items() if rows]
        return blocks

    def _row(self, section: str, words: list[str], line: str) -> str:
        if section == "TITLE" and words[0][:1] == "[":
            return "- " + line
        if section == UNKNOWN or words[0][:1] == "[":
            return ";" + line
        if section == "LABELS" and len(words) > 3 and words[3] in self.taken["node"]:
            return tokens.replace(line, {3: self._id("node", words[3])})
        if section in FREE_TEXT:
            return line
        places = id_places(section, words)
        fixed = [
            self._id(places[i], w) if i in places else _unspaced(tokens.plain(w), section)
            for i, w in enumerate(words)
        ]
        if section == "RULES" and words[0].upper().startswith("RULE"):
            return tokens.replace(tokens.truncate(line, 2), {1: re.sub('[ \t"]', "_", " ".join(words[1:]))})
        if section == "PATTERNS" and (
            len(words) == 1 or len(words) > MAX_TOKENS or len(line) > MAX_LINE_BYTES
        ):
            factors = fixed[1:] or (["1"] if self.network.patterns[words[0]] == (1.0,) else [])
            rows = (factors[i : i + _FACTORS_PER_ROW] for i in range(0, len(factors), _FACTORS_PER_ROW))
            return tokens.with_comment(
                "\n".join(" ".join([fixed[0], *row]) for row in rows), tokens.comment(line)
            )
        line = tokens.replace(line, {i: new for i, new in enumerate(fixed) if new != words[i]})
        return self._pump(fixed, line) if section == "PUMPS" and is_old_pump(words) else line

    def _pump(self, words: list[str], line: str) -> str:
        points = old_pump_points(words)
        if not points:
            return tokens.replace(line, {3: "POWER", 4: words[3]})
        curve = self._unused("curve", words[0])
        self.added["CURVES"] += [f"{curve} {flow} {head}" for flow, head in points]
        return tokens.replace(tokens.truncate(line, 5), {3: "HEAD", 4: curve})

    def _move_multiplier(self) -> None:
        rows = self.document.rows
        old = [line for line, words in rows["DEMANDS"] if is_multiply(words)]
        if old:
            for line in old + [
                line for line, words in rows["OPTIONS"] if option_name(words) == "DEMAND MULTIPLIER"
            ]:
                self.lines[line - 1] = ";" + self.lines[line - 1]
            self.added["OPTIONS"].append(f"Demand Multiplier {self.network.options.demand_multiplier!r}")

    def _id(self, space: Space, name: str) -> str:
        if " " not in name and "\t" not in name:
            return name
        if (space, name) not in self.new_ids:
            self.new_ids[space, name] = self._unused(space, re.sub("[ \t]", "_", name))
        return self.new_ids[space, name]

    def _unused(self, space: Space, wanted: str) -> str:
        name = wanted
        while name in self.taken[space]:
            suffix = f"_{next(self.numbers)}"
            while self.document.text.epanet_length(wanted + suffix) > MAX_ID_BYTES:
                wanted = wanted[:-1]
            name = wanted + suffix
        self.taken[space].add(name)
        return name

    def shortened(self, lines: str) -> list[str]:
        """An overlong line loses its padding, and its comment moves to lines of its own above."""
        out = []
        for line in lines.split("\n"):
            if self.document.text.epanet_length(line) < MAX_LINE_BYTES:
                out.append(line)
                continue
            out += [";" + part for part in textwrap.wrap(tokens.comment(line), _COMMENT_WIDTH)]
            data = " ".join(_brief(line[start:stop]) for start, stop in tokens.spans(line))
            if self.document.text.epanet_length(data) < MAX_LINE_BYTES:
                out.append(data)
            else:
                out += [";" + part for part in textwrap.wrap(data, _COMMENT_WIDTH)]
        return out


def _unspaced(word: str, section: str) -> str:
    """Tags and file names keep their spaces."""
    return word if section in ("TAGS", "OPTIONS", "REPORT") else re.sub("[ \t]", "_", word)


def _brief(word: str) -> str:
    value = tokens.to_number(word) if len(word) > MAX_ID_BYTES else None
    return word if value is None else repr(value)


def _plain_spaces(line: str) -> str:
    data, semicolon, comment = line.partition(";")
    return ODD_SPACE.sub(" ", data) + semicolon + comment
