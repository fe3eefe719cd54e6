"""Junctions, reservoirs and tanks, with [DEMANDS] and [EMITTERS]."""

from dataclasses import replace

from loopwright.network import tokens
from loopwright.network.document import Row
from loopwright.network.model import Demand, Junction, Reservoir, Tank
from loopwright.network.reading.context import Reading, shown
from loopwright.network.references import is_multiply


def read_nodes(reading: Reading) -> None:
    rows = reading.document.rows
    listed: dict[str, list[Demand]] = {}
    for row in rows["DEMANDS"]:
        if not is_multiply(row[1]):
            category = tokens.comment(reading.document.line(row[0])) or None
            listed.setdefault(row[1][0], []).append(_demand(reading, row, 1, category))
    metres = reading.units.length_m
    for row in rows["JUNCTIONS"]:
        line, words = row
        if reading.is_new(row, "junction", "node"):
            elevation = reading.number(row, 1, "junction", "elevation") * metres
            own = [_demand(reading, row, 2, None)] if len(words) > 2 else []
            reading.nodes[words[0]] = Junction(
                words[0], elevation, tuple(listed.get(words[0], own)), 0.0, line
            )
    # As in EPANET, the number of fields tells a reservoir from a tank, whichever section holds the row.
    for row in sorted(rows["RESERVOIRS"] + rows["TANKS"]):
        kind = "reservoir" if len(row[1]) <= 3 else "tank"
        if reading.is_new(row, kind, "node"):
            reading.nodes[row[1][0]] = (
                _reservoir(reading, row) if kind == "reservoir" else _tank(reading, row)
            )
    for line, words in rows["DEMANDS"]:
        if words[0] not in reading.nodes and not is_multiply(words):
            reading.fault(line, "junction", words[0], "it has a demand but is not in [JUNCTIONS].")
    _read_emitters(reading)


def _demand(reading: Reading, row: Row, place: int, category: str | None) -> Demand:
    base = reading.number(row, place, "junction", "demand") * reading.units.flow_m3_s
    pattern = reading.pattern(row, place + 1, "junction")
    return Demand(base, pattern or reading.options.default_pattern, category, pattern is None)


def _reservoir(reading: Reading, row: Row) -> Reservoir:
    head = reading.number(row, 1, "reservoir", "head") * reading.units.length_m
    return Reservoir(row[1][0], head, reading.pattern(row, 2, "reservoir"), row[0])


def _tank(reading: Reading, row: Row) -> Tank:
    line, words = row
    metres, before = reading.units.length_m, len(reading.faults)
    elevation = reading.number(row, 1, "tank", "elevation") * metres
    initial, lowest, highest, diameter = (
        reading.number(row, place, "tank", name, "not negative") * metres
        for place, name in enumerate(("initial level", "minimum level", "maximum level", "diameter"), 2)
    )
    volume = reading.number(row, 6, "tank", "minimum volume", "not negative") if len(words) > 6 else 0.0
    curve = words[7] if len(words) > 7 and words[7][:1] not in ("", "*") else None
    points = reading.curve(row, 7, "tank") if curve else ()
    overflow = words[8].upper() if len(words) > 8 else "NO"
    if not overflow.startswith(("YES", "NO")):
        reading.fault(line, "tank", words[0], f'overflow must be YES or NO, not "{shown(words[8])}".')
    if len(reading.faults) == before and diameter:
        if not lowest <= initial <= highest:
            cause = (
                f"the initial level {words[2]} is not between the minimum {words[3]} and maximum {words[4]}."
            )
            reading.fault(line, "tank", words[0], cause)
        elif points and (lowest < points[0][0] * metres or highest > points[-1][0] * metres):
            cause = f"volume curve {shown(words[7])} does not span the levels {words[3]} to {words[4]}."
            reading.fault(line, "tank", words[0], cause)
    overflows = overflow.startswith("YES")
    return Tank(
        words[0], elevation, initial, lowest, highest, diameter, volume * metres**3, curve, overflows, line
    )


def _read_emitters(reading: Reading) -> None:
    factor = reading.units.emitter(reading.options.emitter_exponent, reading.options.specific_gravity)
    for row in reading.document.rows["EMITTERS"]:
        line, words = row
        coefficient = reading.number(row, 1, "junction", "emitter coefficient", "not negative")
        node = reading.nodes.get(words[0])
        if node is None:
            reading.fault(line, "junction", words[0], "it has an emitter but is not in [JUNCTIONS].")
        elif isinstance(node, Junction):
            reading.nodes[node.id] = replace(node, emitter=coefficient * factor)
