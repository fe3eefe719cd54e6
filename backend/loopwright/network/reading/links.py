"""Pipes and valves, with [LEAKAGE]."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from loopwright.network import tokens
from loopwright.network.document import Row
from loopwright.network.model import Junction, Pipe, Point, Valve, ValveKind
from loopwright.network.reading.context import MISSING, Reading, shown

# In a pipe's comment, this marks a length that follows the drawing.
AUTO_LENGTH = "#auto-length"
STATUS_WORDS = ("OPEN", "CLOSED", "CV")


def status_place(words: Sequence[str]) -> int | None:
    """Where a [PIPES] row has its status: after the minor loss, in place of it, or nowhere."""
    if len(words) > 7:
        return 7
    return 6 if len(words) == 7 and words[6].upper().startswith(STATUS_WORDS) else None


def read_ends(reading: Reading, row: Row, kind: str) -> bool:
    """Whether a row defines a new link between two nodes that exist."""
    line, words = row
    if not reading.is_new(row, kind, "link"):
        return False
    if len(words) < 3:
        reading.fault(line, kind, words[0], "the row must name a start node and an end node.")
        reading.refused_links.add(words[0])
        return False
    start, end = words[1], words[2]
    if start in reading.nodes and end in reading.nodes:
        if start == end:
            reading.fault(line, kind, words[0], f"it starts and ends at the same node, {shown(start)}.")
        return True
    for side, node in (("start", start), ("end", end)):
        if node not in reading.nodes:
            reading.fault(line, kind, words[0], f"its {side} node {shown(node)} is not defined.")
    reading.refused_links.add(words[0])
    return False


def read_pipes(reading: Reading) -> None:
    units, number, lines = reading.units, reading.number, reading.document.text.lines
    metres, millimetres = units.length_m, units.diameter_mm
    roughness_unit = units.darcy_roughness_mm if reading.options.head_loss == "D-W" else 1.0
    for row in reading.document.rows["PIPES"]:
        line, words = row
        joined = read_ends(reading, row, "pipe")
        if len(words) < 3:
            continue
        if len(words) > 8:
            message = f"pipe {shown(words[0])} has fields after its status, which are ignored."
            reading.notices.add("extra fields", line, message)
        place = status_place(words)
        status = words[place].upper() if place else "OPEN"
        if not status.startswith(STATUS_WORDS):
            reading.fault(
                line, "pipe", words[0], f'the status "{shown(words[7])}" is not Open, Closed or CV.'
            )
        pipe = Pipe(
            words[0],
            words[1],
            words[2],
            number(row, 3, "pipe", "length", "positive") * metres,
            number(row, 4, "pipe", "diameter", "positive") * millimetres,
            number(row, 5, "pipe", "roughness", "positive") * roughness_unit,
            number(row, 6, "pipe", "minor loss", "not negative") if len(words) > 6 and place != 6 else 0.0,
            closed=status.startswith("CLOSED"),
            check_valve=status.startswith("CV"),
            line=line,
            auto_length=AUTO_LENGTH in lines[line - 1] and AUTO_LENGTH in tokens.comment(lines[line - 1]),
        )
        if joined:
            reading.links[pipe.id] = pipe


def read_valves(reading: Reading) -> None:
    for row in reading.document.rows["VALVES"]:
        if read_ends(reading, row, "valve"):
            reading.links[row[1][0]] = _valve(reading, row)
    _check_neighbours(reading)


def _valve(reading: Reading, row: Row) -> Valve:
    line, words = row
    diameter = reading.number(row, 3, "valve", "diameter", "positive") * reading.units.diameter_mm
    spelled = "".join(words[4:5])
    kind: ValveKind = next((k for k in get_args(ValveKind) if spelled.upper().startswith(k)), "TCV")
    if not spelled.upper().startswith(kind):
        cause = f'the type "{shown(spelled)}" is not one of {", ".join(get_args(ValveKind))}.'
        reading.fault(line, "valve", words[0], cause if spelled else "the type is missing.")
    setting, curve_id = 0.0, None
    curve: tuple[Point, ...] = ()
    if kind != "GPV":
        setting = reading.number(row, 5, "valve", "setting") * reading.setting_factor(kind)
    elif len(words) > 5 and words[5] != MISSING:
        curve_id, curve = words[5], reading.head_curve(reading.curve(row, 5, "valve"))
    else:
        reading.fault(line, "valve", words[0], "the head-loss curve is missing.")
    if kind == "PCV":
        setting = min(setting, 100.0)
        if len(words) > 7 and words[7]:
            curve_id, curve = words[7], reading.curve(row, 7, "valve")
    if kind in ("PRV", "PSV", "FCV"):
        for node in words[1:3]:
            if not isinstance(reading.nodes[node], Junction):
                cause = f"a {kind} cannot join the tank or reservoir {shown(node)}: put a pipe between them."
                reading.fault(line, "valve", words[0], cause)
    loss = reading.number(row, 6, "valve", "minor loss", "not negative") if len(words) > 6 else 0.0
    return Valve(words[0], words[1], words[2], kind, diameter, setting, loss, "active", curve, curve_id, line)


# Two valves may not both govern the pressure or flow at the node that they share.
_CLASHES = (
    (("PRV", "end"), ("PRV", "end")),
    (("PRV", "end"), ("PRV", "start")),
    (("PSV", "start"), ("PSV", "start")),
    (("PSV", "start"), ("PSV", "end")),
    (("PRV", "end"), ("PSV", "start")),
    (("FCV", "end"), ("PSV", "start")),
    (("PRV", "end"), ("FCV", "start")),
)


def _check_neighbours(reading: Reading) -> None:
    seen: dict[tuple[str, tuple[str, str]], Valve] = {}
    for valve in reading.links.values():
        if not isinstance(valve, Valve):
            continue
        ends = ((valve.start, (valve.kind, "start")), (valve.end, (valve.kind, "end")))
        for node, role in ends:
            rivals = [b if a == role else a for a, b in _CLASHES if role in (a, b)]
            if other := next((seen[node, rival] for rival in rivals if (node, rival) in seen), None):
                cause = (
                    f"this {valve.kind} and the {other.kind} {shown(other.id)} would both govern node "
                    f"{shown(node)}: put a pipe between them."
                )
                reading.fault(valve.line, "valve", valve.id, cause)
        seen.update(dict.fromkeys(ends, valve))


def read_leakage(reading: Reading) -> None:
    for row in reading.document.rows["LEAKAGE"]:
        line, words = row
        area = reading.number(row, 1, "pipe", "leak area", "not negative")
        expansion = reading.number(row, 2, "pipe", "leak expansion", "not negative")
        link = reading.links.get(words[0])
        if link is None:
            reading.undefined_link(line, words[0], "LEAKAGE")
        elif isinstance(link, Pipe):
            reading.links[link.id] = replace(link, leaks=area > 0 or expansion > 0)
