"""Which tokens of a row are IDs. Copying, renaming, deleting and checking all rest on this."""

import re
from collections.abc import Collection, Sequence
from typing import Literal

from loopwright.network.tokens import to_number

Space = Literal["node", "link", "pattern", "curve"]
Places = dict[int, Space]

_ENDS: Places = {0: "link", 1: "node", 2: "node"}
_FIXED: dict[str, Places] = {
    "JUNCTIONS": {0: "node", 3: "pattern"},
    "PIPES": _ENDS,
    "PATTERNS": {0: "pattern"},
    "CURVES": {0: "curve"},
    "EMITTERS": {0: "node"},
    "LEAKAGE": {0: "link"},
    "ROUGHNESS": {0: "link"},
    "MIXING": {0: "node"},
    "COORDINATES": {0: "node"},
    "VERTICES": {0: "link"},
    "LABELS": {3: "node"},
}
NODE_WORDS = ("NODE", "JUNC", "RESER", "TANK")
LINK_WORDS = ("LINK", "PIPE", "PUMP", "VALVE")
_LEADING_INTEGER = re.compile(r"[+-]?[0-9]{1,18}")


def id_places(section: str, words: Sequence[str]) -> Places:
    """The position and name space of every ID in a row. The ends of an ID range are not IDs."""
    places = _FIXED[section] if section in _FIXED else _varying(section, words)
    if places is _ENDS and len(words) > 2:
        return places
    # Empty quotes stand for no pattern or no curve.
    return {
        i: s for i, s in places.items() if i < len(words) and (words[i] or i == 0 or s in ("node", "link"))
    }


def _varying(section: str, words: Sequence[str]) -> Places:
    upper = [word.upper() for word in words] + [""] * 5
    count = len(words)
    match section:
        case "RESERVOIRS" | "TANKS" if count <= 3:
            return {0: "node", 2: "pattern"}
        case "RESERVOIRS" | "TANKS":
            return {0: "node"} if count < 8 or words[7].startswith("*") else {0: "node", 7: "curve"}
        case "PUMPS":
            spaces: dict[str, Space] = {"HEAD": "curve", "PATT": "pattern"}
            return _ENDS | {i + 1: spaces[upper[i][:4]] for i in range(3, count, 2) if upper[i][:4] in spaces}
        case "VALVES" if upper[4].startswith(("GPV", "PCV")):
            return _ENDS | {5 if upper[4][0] == "G" else 7: "curve"}
        case "VALVES":
            return _ENDS
        case "DEMANDS" if not is_multiply(words):
            return {0: "node", 2: "pattern"}
        case "STATUS" if count <= 2:
            return {0: "link"}
        case "QUALITY" if count <= 2:
            return {0: "node"}
        case "CONTROLS":
            return {1: "link"} if upper[4].startswith(("TIME", "CLOCKTIME")) else {1: "link", 5: "node"}
        case "RULES" if upper[0].startswith(("IF", "AND", "OR", "THEN", "ELSE")):
            if upper[0].startswith(("THEN", "ELSE")) or upper[3].startswith(("STATUS", "SETT")):
                return {2: "link"}  # In an action, EPANET does not look at the word before the ID.
            return _by_word(upper[1], 2)
        case "TAGS":
            return _by_word(upper[0], 1)
        case "SOURCES":
            return (
                {0: "node", 3 if to_number(upper[1]) is None else 2: "pattern"}
                if "*" not in words
                else {0: "node"}
            )
        case "REACTIONS" if count == 3 and upper[0].startswith(("BULK", "WALL", "TANK")):
            return {1: "node" if upper[0][0] == "T" else "link"}
        case "ENERGY":
            places: Places = {1: "link"} if upper[0].startswith("PUMP") else {}
            if count > 2 and upper[count - 2].startswith("PATT"):
                return places | {count - 1: "pattern"}
            return places | {count - 1: "curve"} if places and upper[count - 2].startswith("EFFI") else places
        case "REPORT" if upper[0].startswith(("NODE", "LINK")) and upper[count - 1] not in ("ALL", "NONE"):
            space: Space = "node" if upper[0][0] == "N" else "link"
            return dict.fromkeys(range(1, count), space)
        case "OPTIONS" if upper[0].startswith("PATT"):
            return {1: "pattern"}
        case "OPTIONS" if upper[0].startswith("QUAL") and upper[1].startswith("TRACE"):
            return {2: "node"}
    return {}


def _by_word(word: str, place: int) -> Places:
    if word.startswith(NODE_WORDS):
        return {place: "node"}
    return {place: "link"} if word.startswith(LINK_WORDS) else {}


def is_multiply(words: Sequence[str]) -> bool:
    """An old [DEMANDS] row that sets the demand multiplier."""
    return words[0].upper() == "MULTIPLY"


def status_targets(words: Sequence[str], links: Collection[str]) -> list[str]:
    """The links that a [STATUS] row names. A range is numeric when both its ends are, else alphabetic."""
    if len(words) <= 2:
        return [words[0]] if words[0] in links else []
    first, last = _integer(words[0]), _integer(words[1])
    if first > 0 and last > 0:
        return [link for link in links if first <= _integer(link) <= last]
    return [link for link in links if words[0] <= link <= words[1]]


def _integer(word: str) -> int:
    match = _LEADING_INTEGER.match(word)
    return int(match[0]) if match else 0
