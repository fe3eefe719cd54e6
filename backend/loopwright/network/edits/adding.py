"""Edits that add nodes and links."""

import math
from collections.abc import Sequence
from itertools import pairwise

from loopwright.errors import InputError
from loopwright.network.edits import geometry, schema
from loopwright.network.edits.editing import USUAL_ROUGHNESS, Editing, kind_of, number_at, spell
from loopwright.network.edits.labels import set_auto_length
from loopwright.network.edits.ranges import is_check_valve, spell_out_ranges
from loopwright.network.edits.sheet import Row
from loopwright.network.layout import path_length
from loopwright.network.model import Point
from loopwright.network.reading.context import MISSING, shown
from loopwright.network.references import id_places

_PREFIXES = {"JUNCTIONS": "J", "RESERVOIRS": "R", "TANKS": "T", "PIPES": "P", "PUMPS": "PU", "VALVES": "V"}


def _add_node(editing: Editing, section: str, name: str | None, at: Point, values: Sequence[float]) -> str:
    name = editing.claim("node", name, _PREFIXES[section])
    editing.sheet.add(section, [name, *map(spell, values)])
    geometry.place(editing, name, at)
    editing.lineage["node"].add(name)
    return name


def _add_link(
    editing: Editing,
    section: str,
    name: str | None,
    words: Sequence[str],
    bends: Sequence[Point],
    cut_from: str | None = None,
) -> Row:
    """`words` is the row from its start node on."""
    geometry.check_ends(editing, words[0], words[1])
    spell_out_ranges(editing, "STATUS")
    name = editing.claim("link", name, _PREFIXES[section])
    row = editing.sheet.add(section, [name, *words])
    geometry.put_bends(editing, name, bends)
    editing.lineage["link"].add(name, cut_from)
    return row


def _diameter(editing: Editing, diameter_mm: float | None) -> str:
    return spell(
        diameter_mm / editing.units.diameter_mm if diameter_mm else 200 if editing.units.metric else 8
    )


def add_junction(editing: Editing, edit: schema.AddJunction) -> None:
    values = edit.elevation_m / editing.units.length_m, edit.demand_m3_s / editing.units.flow_m3_s
    _add_node(editing, "JUNCTIONS", edit.id, edit.at, values)


def add_reservoir(editing: Editing, edit: schema.AddReservoir) -> None:
    _add_node(editing, "RESERVOIRS", edit.id, edit.at, [edit.head_m / editing.units.length_m])


def add_tank(editing: Editing, edit: schema.AddTank) -> None:
    height, diameter = (4, 10) if editing.units.metric else (12, 30)
    values = edit.elevation_m / editing.units.length_m, height / 2, 0, height, diameter, 0
    _add_node(editing, "TANKS", edit.id, edit.at, values)


def add_pipe(editing: Editing, edit: schema.AddPipe) -> None:
    length = spell(edit.length_m / editing.units.length_m) if edit.length_m else MISSING
    roughness = (edit.roughness or USUAL_ROUGHNESS[editing.options.head_loss]) / editing.roughness_unit
    words = [
        edit.start,
        edit.end,
        length,
        _diameter(editing, edit.diameter_mm),
        spell(roughness),
        "0",
        "Open",
    ]
    row = _add_link(editing, "PIPES", edit.id, words, edit.bends)
    set_auto_length(editing, row, edit.length_m is None)


def add_pump(editing: Editing, edit: schema.AddPump) -> None:
    _add_link(editing, "PUMPS", edit.id, [edit.start, edit.end], edit.bends)


def add_valve(editing: Editing, edit: schema.AddValve) -> None:
    unit = editing.units.setting(edit.kind, editing.options.specific_gravity)
    setting = MISSING if edit.kind == "GPV" else spell(edit.setting / unit)
    words = [edit.start, edit.end, _diameter(editing, edit.diameter_mm), edit.kind, setting, "0"]
    _add_link(editing, "VALVES", edit.id, words, edit.bends)


def _sizes(pipe: Row) -> list[str]:
    return [*pipe.words[3:6], MISSING, MISSING, MISSING][:3]


def split_pipe(editing: Editing, edit: schema.SplitPipe) -> None:
    """The first part keeps the minor loss, status and controls, so that the hydraulics do not change."""
    first = editing.find("link", edit.pipe, "pipe")
    (start, end), points = geometry.ends(first), geometry.path(editing, first)
    node = edit.node if edit.node and editing.lookup("node", edit.node) else None
    if node in (start, end):
        raise InputError(f"Pipe {shown(edit.pipe)} already ends at {shown(node or '')}.")
    at = geometry.position(editing, node) if node else edit.at
    cut = 1 + min(enumerate(pairwise(points)), key=lambda part: _distance(at, *part[1]))[0]
    before, after = path_length([*points[:cut], at]), path_length([at, *points[cut:]])
    share = min(max(before / (before + after) if before + after else 0.5, 0.001), 0.999)
    if node is None:
        node = _add_node(editing, "JUNCTIONS", edit.node, at, [_elevation(editing, start, end, share), 0])
    spell_out_ranges(editing, "REACTIONS")
    words = [node, end, *_sizes(first), "0", "Open"]
    second = _add_link(editing, "PIPES", edit.new_pipe, words, points[cut:-1], cut_from=edit.pipe)
    editing.sheet.put(first, {2: node})
    geometry.put_bends(editing, edit.pipe, points[1:cut])
    if length := number_at(first, 3):
        part = round(length * share, 2) if length >= 10 else length * share
        editing.put_numbers(first, {3: (part, 1)})
        editing.put_numbers(second, {3: (length - part, 1)})
    set_auto_length(editing, second, geometry.follows_drawing(first))
    geometry.measure(editing, [first])
    for section in ("TAGS", "LEAKAGE", "REACTIONS"):
        for row in editing.sheet.naming(section, "link", edit.pipe):
            places = id_places(section, row.words)
            editing.sheet.add(
                section, [second.words[0] if i in places else w for i, w in enumerate(row.words)]
            )


def _distance(point: Point, a: Point, b: Point) -> float:
    """From a point to the segment between two others."""
    p, along = complex(*point) - complex(*a), complex(*b) - complex(*a)
    return abs(p - along * min(max((p / along).real, 0), 1)) if abs(along) > 1e-12 else abs(p)


def _elevation(editing: Editing, start: str, end: str, share: float) -> float:
    """Between the ground at the two ends. A reservoir's head says nothing of the ground."""
    rows = [editing.find("node", node) for node in (start, end)]
    ground = [row for row in rows if kind_of(row) != "reservoir"] or rows
    low, high = (number_at(row, 1) or 0.0 for row in (ground[0], ground[-1]))
    return round(low + (high - low) * share, 2)


def add_twin(editing: Editing, edit: schema.AddTwin) -> None:
    pipe = editing.find("link", edit.pipe, "pipe")
    start, end = geometry.ends(pipe)
    siblings = sum(end in row.words[1:3] for row in editing.sheet.naming("PIPES", "node", start))
    words = [start, end, *_sizes(pipe), "0", "CV" if is_check_valve(pipe) else "Open"]
    twin = _add_link(editing, "PIPES", edit.id, words, _beside(geometry.path(editing, pipe), siblings))
    sizes = {4: (edit.diameter_mm, editing.units.diameter_mm), 5: (edit.roughness, editing.roughness_unit)}
    editing.put_numbers(twin, sizes)


def _beside(path: list[Point], siblings: int) -> list[Point]:
    """Bends that run alongside a path, to its left and right in turn."""
    points = [complex(*point) for point in path]
    offset = (points[-1] - points[0]) * 0.05j * math.ceil(siblings / 2) * (1 if siblings % 2 else -1)
    inner = [0.85 * points[0] + 0.15 * points[1], *points[1:-1], 0.85 * points[-1] + 0.15 * points[-2]]
    return [((point + offset).real, (point + offset).imag) for point in inner]
