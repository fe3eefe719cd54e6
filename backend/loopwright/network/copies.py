"""Copies of a network that stock EPANET reads as Loopwright does."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from loopwright.network import tokens
from loopwright.network.bulk import collector_paused
from loopwright.network.cleaning import clean
from loopwright.network.document import Document, Row, read_document
from loopwright.network.model import Network
from loopwright.network.reading.options import (
    CHOICES,
    NUMBERS,
    option_choice,
    option_name,
    time_name,
    time_tokens,
)
from loopwright.network.reading.pumps import is_old_pump, old_pump_points, pump_settings
from loopwright.network.reading.series import MAX_TOKENS
from loopwright.network.references import Space, id_places, is_multiply, status_targets

# The sections that decide the hydraulics, with the most tokens that a row of each can use.
_WIDTHS = {
    "JUNCTIONS": 4, "RESERVOIRS": 3, "TANKS": 9, "PIPES": 8, "PUMPS": 11, "VALVES": 8, "DEMANDS": 3,
    "STATUS": 2, "PATTERNS": 11, "CURVES": 3, "CONTROLS": 9, "RULES": 6, "EMITTERS": 2, "LEAKAGE": 3,
}  # fmt: skip
_LONGEST_TOKEN = 60


@dataclass(frozen=True, slots=True)
class EpanetCopy:
    """EPANET's indices follow `Network.nodes()` and `Network.links()`, from 1."""

    text: bytes
    node_aliases: dict[str, str]
    link_aliases: dict[str, str]


@collector_paused()
def epanet_copy(network: Network) -> EpanetCopy:
    """The hydraulic part of the source, safe to hand to EPANET.

    It is ASCII, with short aliases for IDs, no comments and no directive that names a file. Numbers keep
    their original tokens, so that solving it also checks the reader.
    """
    document = read_document(network.source)
    aliases: dict[Space, dict[str, str]] = {
        "node": {node.id: f"N{n}" for n, node in enumerate(network.nodes(), 1)},
        "link": {link.id: f"L{n}" for n, link in enumerate(network.links(), 1)},
        "pattern": {name: f"T{n}" for n, name in enumerate(network.patterns, 1)},
        "curve": {name: f"C{n}" for n, name in enumerate(network.curves, 1)},
    }
    lines = ["[OPTIONS]", *_options(document)]
    if network.options.default_pattern is not None:
        lines.append(f"PATTERN {aliases['pattern'][network.options.default_pattern]}")
    lines += ["[TIMES]", *_times(document)]
    safe = cache(_safe)  # most numbers recur
    for section, rows in _rows(network, document, aliases["curve"]).items():
        lines.append(f"[{section}]")
        for words in rows:
            words = words[: _WIDTHS[section]]
            places = id_places(section, words)
            lines.append(
                " ".join([aliases[places[i]][w] if i in places else safe(w) for i, w in enumerate(words)])
            )
    return EpanetCopy("\n".join([*lines, "[END]\n"]).encode("ascii"), aliases["node"], aliases["link"])


@collector_paused()
def cleaned_copy(network: Network) -> bytes:
    """The whole source, mended wherever `Network.epanet_objections` says that EPANET would trip."""
    return clean(network)


def _safe(word: str) -> str:
    """A number or keyword that can neither end its line nor open a quote."""
    if word.replace(".", "").isalnum() and word.isascii() and len(word) <= _LONGEST_TOKEN:
        return word
    word = tokens.plain(word)
    if len(word) > _LONGEST_TOKEN and (value := tokens.to_number(word)) is not None:
        return repr(value)
    return "".join(c if "!" <= c <= "~" and c not in '"[' else "_" for c in word[:_LONGEST_TOKEN]) or "*"


def _rows(network: Network, document: Document, curves: dict[str, str]) -> dict[str, list[list[str]]]:
    rows = {section: [_trimmed(words) for _, words in document.rows[section]] for section in _WIDTHS}
    sources = [words for _, words in sorted(document.rows["RESERVOIRS"] + document.rows["TANKS"])]
    rows["RESERVOIRS"] = [_trimmed(words) for words in sources if words[0] in network.reservoirs]
    rows["TANKS"] = [_trimmed(words) for words in sources if words[0] in network.tanks]
    rows["DEMANDS"] = [words for words in rows["DEMANDS"] if not is_multiply(words)]
    for number, words in enumerate(rows["PUMPS"]):
        if not is_old_pump(words):
            words[3:] = [word for pair in pump_settings(words).items() for word in pair]
        elif points := old_pump_points(words):
            name = f";{number}"  # No real ID holds a semicolon.
            curves[name] = f"C{len(curves) + 1}"
            rows["CURVES"] += [[name, flow, head] for flow, head in points]
            words[3:] = ["HEAD", name]
        else:
            words[3:] = ["POWER", words[3]]
    links = [*network.pipes, *network.pumps, *network.valves]
    rows["STATUS"] = [
        [name, words[-1]]
        for words in rows["STATUS"]
        for name in (status_targets(words, links) if len(words) > 2 else words[:1])
        if _takes_status(network, name, words[-1])
    ]
    filled = {words[0] for words in rows["PATTERNS"] if len(words) > 1}
    rows["PATTERNS"] = [
        [words[0], *words[i : min(i + 10, MAX_TOKENS)]]
        for words in rows["PATTERNS"]
        for i in range(1, min(len(words), MAX_TOKENS), 10)
    ] + [[name, "1"] for name in network.patterns if name not in filled]
    for number, words in enumerate(rows["RULES"]):
        if words[0].upper().startswith("RULE"):
            words[:] = ["RULE", f"R{number}"]
    return {section: found for section, found in rows.items() if found}


def _trimmed(words: list[str]) -> list[str]:
    """Drops the empty quotes that some programs write for "none"."""
    end = len(words)
    while end > 1 and not words[end - 1]:
        end -= 1
    return words[:end]


def _takes_status(network: Network, name: str, word: str) -> bool:
    if name in network.pipes:
        return not network.pipes[name].check_valve
    return name not in network.valves or network.valves[name].kind != "GPV" or tokens.to_number(word) is None


def _options(document: Document) -> Iterator[str]:
    multiply: list[Row] = [(line, ["DEMAND", *w]) for line, w in document.rows["DEMANDS"] if is_multiply(w)]
    for _, words in sorted(document.rows["OPTIONS"] + multiply):
        name = option_name(words) or ""
        if name in CHOICES and len(words) > CHOICES[name][0]:
            trials = [w for w in words[2:3] if name == "UNBALANCED" and w.isascii() and w.isdigit()]
            yield " ".join([name, option_choice(name, words[CHOICES[name][0]]) or "", *map(_safe, trials)])
        elif name in NUMBERS and len(words) > NUMBERS[name][0]:
            yield f"{name} {_safe(words[NUMBERS[name][0]])}"


def _times(document: Document) -> Iterator[str]:
    for _, words in document.rows["TIMES"]:
        name = time_name(words)
        if name not in (None, "STATISTIC"):
            yield " ".join([name or "", *(_safe(word) for word in time_tokens(words) if word)])
