"""Quality, energy, report and tag rows: no part of the hydraulics, but EPANET may refuse a file for them."""

from collections.abc import Callable, Container, Iterator

from loopwright.network import tokens
from loopwright.network.document import Document
from loopwright.network.model import Network
from loopwright.network.reading.context import Reading, shown
from loopwright.network.reading.options import option_name, time_name
from loopwright.network.references import Space, id_places

_REPORT_SWITCHES = ("STATUS", "SUMM", "MESS", "ENER", "NODE", "LINK", "FILE")
_REPORT_FIELDS = (
    "ELEVATION", "DEMAND", "HEAD", "PRESSURE", "QUALITY", "LENGTH", "DIAMETER", "FLOW", "VELOCITY", "STATE",
    "SETTING", "REACTION", "F-FACTOR",
)  # fmt: skip


def _number(word: str, lowest: float = float("-inf"), highest: float = float("inf")) -> bool:
    value = tokens.to_number(word)
    return value is not None and lowest <= value <= highest


def _source(words: list[str]) -> bool:
    typed = len(words) > 2 and words[1].startswith(("CONCEN", "MASS", "SETPOINT", "FLOWPACED"))
    return len(words) > 1 and _number(words[2 if typed else 1])


def _reaction(words: list[str]) -> bool:
    if len(words) < 3:
        return True
    if not all(words):
        return False
    if words[0].startswith("ORDER") and words[1].startswith("WALL"):
        return tokens.to_number(words[-1]) in (0, 1)
    if words[0].startswith(("ORDER", "GLOB")):
        subjects = ("BULK", "TANK") if words[0][0] == "O" else ("BULK", "WALL")
        return words[1].startswith(subjects) and _number(words[-1])
    return words[0].startswith(("ROUG", "LIMIT", "BULK", "WALL", "TANK")) and _number(words[-1])


def _energy(words: list[str]) -> bool:
    of_pump = words[0].startswith("PUMP")
    if len(words) < 3 + of_pump:
        return False
    if words[0].startswith("DEMAN"):
        return _number(words[2], 0)
    if not of_pump and not words[0].startswith("GLOB"):
        return False
    if words[-2].startswith("EFFI"):
        return of_pump or _number(words[-1], 1e-300)
    return words[-2].startswith("PATT") or (words[-2].startswith("PRICE") and _number(words[-1], 0))


def _report(words: list[str]) -> bool:
    if len(words) < 2:
        return False
    if words[0].startswith("PAGE"):
        return _number(words[-1], 0, 255)
    if not words[0].startswith(_REPORT_FIELDS):
        return words[0].startswith(_REPORT_SWITCHES)
    limited = len(words) > 2 and words[1].startswith(("BELOW", "ABOVE", "PREC")) and _number(words[2])
    return limited or words[1].startswith(("YES", "NO"))


def _option(words: list[str]) -> bool:
    name = option_name(words)
    if name == "HYDRAULICS":
        return len(words) < 3 or words[1].startswith(("USE", "SAVE"))
    if name == "QUALITY":
        return len(words) != 2 or not words[1].startswith("TRACE")
    return name is not None


def _time(words: list[str]) -> bool:
    name = time_name(words)
    return (
        words[-1].startswith(("NO", "AVERAGE", "MINI", "MAXI", "RANGE"))
        if name == "STATISTIC"
        else bool(name)
    )


_WELL_FORMED: dict[str, Callable[[list[str]], bool]] = {
    "TAGS": lambda words: len(words) > 2,
    "QUALITY": lambda words: len(words) < 2 or _number(words[:3][-1], 0),
    "MIXING": lambda words: len(words) > 1 and words[1].startswith(("MIXED", "2COMP", "FIFO", "LIFO")),
    "SOURCES": _source,
    "REACTIONS": _reaction,
    "ENERGY": _energy,
    "REPORT": _report,
    "OPTIONS": _option,
    "TIMES": _time,
}


def check_extras(reading: Reading, network: Network) -> None:
    for line, cause in rejected_rows(reading.document, network):
        reading.objections.add("extra", line, cause)
    for section in ("QUALITY", "MIXING", "SOURCES", "REACTIONS", "ENERGY", "REPORT"):
        for line, words in reading.document.rows[section]:
            ids = id_places(section, words)
            for place, word in enumerate(words):
                if tokens.plain(word) != word and place not in ids:
                    reading.note_comma(line, word)
                    break


def rejected_rows(document: Document, network: Network) -> Iterator[tuple[int, str]]:
    """The line of each such row that EPANET refuses, and why."""
    known: dict[Space, tuple[Container[str], ...]] = {
        "node": (network.junctions, network.reservoirs, network.tanks),
        "link": (network.pipes, network.pumps, network.valves),
        "pattern": (network.patterns,),
        "curve": (network.curves,),
    }
    for section, well_formed in _WELL_FORMED.items():
        for line, words in document.rows[section]:
            if not well_formed([word.upper() for word in words]):
                yield line, f'EPANET cannot read "{shown(" ".join(words))}" in [{section}].'
                continue
            # EPANET lets these name what does not exist.
            if (
                section == "REACTIONS"
                or len(words) < 2
                or (section == "OPTIONS" and option_name(words) == "PATTERN")
            ):
                continue
            for place, space in id_places(section, words).items():
                pump = section == "ENERGY" and space == "link"
                if not any(words[place] in ids for ids in ((network.pumps,) if pump else known[space])):
                    kind = "pump" if pump else space
                    yield line, f"[{section}] names {kind} {shown(words[place])}, which is not defined."
                    break
