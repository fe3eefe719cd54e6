"""Edits of the drawing: positions, bends, and the ends of links."""

from collections.abc import Iterable, Sequence

from loopwright.errors import InputError
from loopwright.network import tokens
from loopwright.network.edits.editing import Editing, spell
from loopwright.network.edits.schema import MoveNodes, Reconnect, Reverse, SetBends
from loopwright.network.edits.sheet import Row
from loopwright.network.layout import path_length, positions
from loopwright.network.model import Point
from loopwright.network.reading.context import shown
from loopwright.network.reading.drawing import to_point
from loopwright.network.reading.links import AUTO_LENGTH

_SHORTEST = 0.01


def pin_layout(editing: Editing) -> None:
    """Writes down where nodes without coordinates are shown, since the layout would shift with the edit."""
    for node, point in positions(editing.before).items():
        if editing.before.coordinates.get(node) != point:
            place(editing, node, point)


def place(editing: Editing, node: str, point: Point) -> None:
    rows = editing.sheet.naming("COORDINATES", "node", node)
    if rows:
        editing.put_numbers(rows[-1], {1: (point[0], 1), 2: (point[1], 1)})
    else:
        editing.sheet.add("COORDINATES", [node, *map(spell, point)])


def position(editing: Editing, node: str) -> Point:
    points = _points(editing.sheet.naming("COORDINATES", "node", node))
    if not points:
        raise InputError(f"There is no node {shown(node)}.")
    return points[-1]


def bends(editing: Editing, link: str) -> list[Point]:
    return _points(editing.sheet.naming("VERTICES", "link", link))


def _points(rows: list[Row]) -> list[Point]:
    return [point for row in rows if (point := to_point(row.words))]


def put_bends(editing: Editing, link: str, points: Sequence[Point]) -> None:
    old = editing.sheet.naming("VERTICES", "link", link)
    new = [
        [link, *(spell(value, old[n] if n < len(old) else None, i) for i, value in enumerate(point, 1))]
        for n, point in enumerate(points)
    ]
    editing.sheet.replace_rows("VERTICES", old, new)


def ends(row: Row) -> tuple[str, str]:
    if len(row.words) < 3:
        raise InputError(f"Link {shown(row.words[0])} has no ends yet.")
    return row.words[1], row.words[2]


def path(editing: Editing, row: Row) -> list[Point]:
    start, end = ends(row)
    return [position(editing, start), *bends(editing, row.words[0]), position(editing, end)]


def follows_drawing(row: Row) -> bool:
    return row.block.section == "PIPES" and AUTO_LENGTH in tokens.comment(row.text)


def measure(editing: Editing, links: Iterable[Row]) -> None:
    """Gives each pipe whose length follows the drawing the length that it is now drawn with."""
    for row in filter(follows_drawing, links):
        across, up = editing.scale
        metres = path_length([(x * across, y * up) for x, y in path(editing, row)])
        editing.put_numbers(row, {3: (max(round(metres / editing.units.length_m, 2), _SHORTEST), 1)})


def check_ends(editing: Editing, start: str, end: str) -> None:
    if editing.existing("node", start) == editing.existing("node", end):
        raise InputError(f"A link cannot start and end at the same node, {shown(start)}.")


def move_nodes(editing: Editing, edit: MoveNodes) -> None:
    for node, point in edit.positions.items():
        place(editing, editing.existing("node", node), point)
    measure(
        editing, {row: None for node in edit.positions for row in editing.sheet.naming("PIPES", "node", node)}
    )


def set_bends(editing: Editing, edit: SetBends) -> None:
    row = editing.find("link", edit.link)
    put_bends(editing, edit.link, edit.bends)
    measure(editing, [row])


def reconnect(editing: Editing, edit: Reconnect) -> None:
    row = editing.find("link", edit.link)
    start, end = edit.start or ends(row)[0], edit.end or ends(row)[1]
    check_ends(editing, start, end)
    editing.sheet.put(row, {1: start, 2: end})
    measure(editing, [row])


def reverse(editing: Editing, edit: Reverse) -> None:
    for link in dict.fromkeys(edit.links):
        row = editing.find("link", link)
        start, end = ends(row)
        editing.sheet.put(row, {1: end, 2: start})
        old = editing.sheet.naming("VERTICES", "link", link)
        editing.sheet.replace_rows("VERTICES", old, [bend.words for bend in reversed(old)])
