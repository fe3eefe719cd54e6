"""The map and its labels. A bad row here costs a notice, since EPANET skips it too."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal

from loopwright.network import tokens
from loopwright.network.model import Link, Node, Point
from loopwright.network.reading.context import LARGEST, Reading, shown
from loopwright.network.reading.links import AUTO_LENGTH


def read_coordinates(reading: Reading) -> dict[str, Point]:
    return dict(_points(reading, "COORDINATES", reading.nodes))


def read_vertices(reading: Reading) -> dict[str, tuple[Point, ...]]:
    vertices: dict[str, list[Point]] = {}
    for link, point in _points(reading, "VERTICES", reading.links):
        vertices.setdefault(link, []).append(point)
    return {link: tuple(points) for link, points in vertices.items()}


def to_point(words: Sequence[str]) -> Point | None:
    try:
        x, y = float(tokens.plain(words[1])), float(tokens.plain(words[2]))
    except (IndexError, ValueError):
        return None
    return (x, y) if -LARGEST < x < LARGEST and -LARGEST < y < LARGEST else None


def _points(reading: Reading, section: str, known: Collection[str]) -> Iterator[tuple[str, Point]]:
    for line, words in reading.document.rows[section]:
        point = to_point(words)
        if point is None or words[0] not in known:
            why = "is not a pair of numbers" if point is None else "belongs to nothing in the network"
            reading.notices.add(section, line, f"the position of {shown(words[0])} {why}, and is ignored.")
            continue
        if "," in words[1] or "," in words[2]:
            reading.note_comma(line, words[1] if "," in words[1] else words[2])
        yield words[0], point


def read_map_units(reading: Reading) -> Literal["METERS", "FEET", "DEGREES"] | None:
    rows = reading.document.rows["BACKDROP"]
    stem = next(
        (w[1].upper()[:3] for _, w in rows[::-1] if len(w) > 1 and w[0].upper().startswith("UNIT")), ""
    )
    return "METERS" if stem == "MET" else "FEET" if stem == "FEE" else "DEGREES" if stem == "DEG" else None


def description(line: str) -> str:
    return tokens.comment(line).replace(AUTO_LENGTH, "").strip()


def read_descriptions(reading: Reading, elements: Iterable[Node | Link]) -> dict[str, str]:
    lines = reading.document.text.lines
    return {
        e.id: text[:1000]
        for e in elements
        if ";" in lines[e.line - 1] and (text := description(lines[e.line - 1]))
    }


def read_tags(reading: Reading, word: str, known: Collection[str]) -> dict[str, str]:
    return {
        words[1]: " ".join(words[2:])
        for _, words in reading.document.rows["TAGS"]
        if len(words) > 2 and words[0].upper().startswith(word) and words[1] in known
    }
