"""Edits of patterns, curves and the network's options."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count

from loopwright.errors import InputError
from loopwright.network.document import NODE_SECTIONS
from loopwright.network.edits.editing import USUAL_ROUGHNESS, Editing, spell
from loopwright.network.edits.schema import FlowUnits, SetCurve, SetOptions, SetPattern
from loopwright.network.edits.sheet import Row
from loopwright.network.model import Point
from loopwright.network.reading.context import shown
from loopwright.network.reading.options import CHOICES, NUMBERS, option_name, time_name
from loopwright.network.references import is_multiply
from loopwright.network.units import SI_FLOW_PER_CFS, Units

_FACTORS_PER_ROW = 6


def set_pattern(editing: Editing, edit: SetPattern) -> None:
    default = default_pattern(editing)
    old = editing.sheet.naming("PATTERNS", "pattern", edit.id)
    name = edit.id if old else editing.claim("pattern", edit.id)
    # Existing rows keep their widths, so that changing one factor changes one token.
    new: list[list[str]] = []
    done = 0
    while done < len(edit.factors):
        row = old[len(new)] if len(new) < len(old) else None
        width = len(row.words) - 1 if row and 1 < len(row.words) <= 40 else _FACTORS_PER_ROW
        new.append([name, *(spell(f, row, i) for i, f in enumerate(edit.factors[done : done + width], 1))])
        done += width
    editing.sheet.replace_rows("PATTERNS", old, new)
    set_default_pattern(editing, default)


def default_pattern(editing: Editing) -> str | None:
    named = [row.words[1] for row in _rows(editing, "OPTIONS", option_name, "PATTERN") if len(row.words) > 1]
    name = named[-1] if named else "1"
    return name if editing.lookup("pattern", name) else None


def set_default_pattern(editing: Editing, name: str | None) -> None:
    """Left to itself, EPANET applies a pattern named 1 to every demand. Naming none that exists stops it."""
    if name != default_pattern(editing):
        unused = (
            f"constant{n or ''}" for n in count() if not editing.lookup("pattern", f"constant{n or ''}")
        )
        _set_option(editing, "PATTERN", name or next(unused))


def set_curve(editing: Editing, edit: SetCurve) -> None:
    name = edit.id if editing.lookup("curve", edit.id) else editing.claim("curve", edit.id)
    put_curve(editing, name, edit.kind, edit.points)


def put_curve(editing: Editing, name: str, kind: str, points: Sequence[Point]) -> None:
    flow, metres = editing.units.flow_m3_s, editing.units.length_m
    across, up = {"head": (flow, metres), "volume": (metres, metres**3)}.get(kind, (1.0, 1.0))
    old = editing.sheet.naming("CURVES", "curve", name)
    new = []
    for n, (x, y) in enumerate(points):
        row = old[n] if n < len(old) else None
        new.append([name, spell(x / across, row, 1), spell(y / up, row, 2), *(row.words[3:] if row else ())])
    editing.sheet.replace_rows("CURVES", old, new)


def set_options(editing: Editing, edit: SetOptions) -> None:
    sheet = editing.sheet
    if "title" in edit.model_fields_set:
        _set_title(editing, edit.title or "")
    if edit.flow_units and edit.flow_units != editing.units.flow:
        _set_units(editing, edit.flow_units)
    roughness = edit.roughness
    if edit.head_loss and edit.head_loss != editing.options.head_loss:
        _set_option(editing, "HEADLOSS", edit.head_loss)
        editing.options = replace(editing.options, head_loss=edit.head_loss)
        if roughness is None and sheet.rows("PIPES"):
            roughness = USUAL_ROUGHNESS[edit.head_loss]
            value = f"{roughness:g}{' mm' * (edit.head_loss == 'D-W')}"
            editing.notes.append(f"Every pipe's roughness is now {value}, to suit {edit.head_loss}.")
    for pipe in sheet.rows("PIPES") if roughness else ():
        editing.put_numbers(pipe, {5: (roughness, editing.roughness_unit)})
    if edit.demand_multiplier not in (None, editing.options.demand_multiplier):
        sheet.remove(*(row for row in sheet.rows("DEMANDS") if is_multiply(row.words)))
        _set_option(editing, "DEMAND MULTIPLIER", spell(edit.demand_multiplier or 1))
        editing.options = replace(editing.options, demand_multiplier=edit.demand_multiplier or 1)
    if "default_pattern" in edit.model_fields_set:
        set_default_pattern(
            editing, edit.default_pattern and editing.existing("pattern", edit.default_pattern)
        )
    if edit.duration_s is not None and edit.duration_s != editing.options.duration_s:
        _set_time(editing, "DURATION", edit.duration_s)
        editing.options = replace(editing.options, duration_s=edit.duration_s)
    if edit.pattern_step_s is not None and edit.pattern_step_s != editing.options.pattern_step_s:
        _set_time(editing, "PATTERN TIMESTEP", edit.pattern_step_s)
        editing.options = replace(editing.options, pattern_step_s=edit.pattern_step_s)


def _title_lines(title: str) -> list[str]:
    lines = [line.strip() for line in title.split("\n") if line.strip()]
    for line in lines:
        if not line.isprintable() or line.lstrip('"')[:1] in "[;":
            raise InputError(
                f'The title "{shown(line)}" starts with "[" or ";", or holds an invisible character.'
            )
    if len(lines) > 3:
        raise InputError("A title has at most three lines.")
    return lines


def _set_title(editing: Editing, title: str) -> None:
    sheet, lines = editing.sheet, [editing.checked_text(line) for line in _title_lines(title)]
    rows = sheet.rows("TITLE")[:3]
    if lines != [row.text.strip() for row in rows]:
        sheet.remove(*rows[len(lines) :])
        for n, line in enumerate(lines):
            sheet.rewrite(rows[n] if n < len(rows) else sheet.add("TITLE", ["title"]), line + sheet.newline)


def _set_units(editing: Editing, flow: FlowUnits) -> None:
    sheet = editing.sheet
    if any(sheet.rows(section) for section in (*NODE_SECTIONS, "CURVES")):
        raise InputError(
            "Units can be chosen only while the network is empty, since every number depends on them."
        )
    _set_option(editing, "UNITS", flow)
    sheet.remove(*_rows(editing, "OPTIONS", option_name, "PRESSURE"))
    editing.units = Units(flow, "METERS" if flow in SI_FLOW_PER_CFS else "PSI")
    old = [row for row in sheet.rows("BACKDROP") if row.words[0].upper().startswith("UNIT")]
    sheet.replace_rows("BACKDROP", old, [["UNITS", "Meters" if editing.units.metric else "Feet"]])
    editing.scale = editing.units.length_m, editing.units.length_m


def _rows(
    editing: Editing, section: str, name_of: Callable[[Sequence[str]], str | None], name: str
) -> list[Row]:
    return [row for row in editing.sheet.rows(section) if name_of(row.words) == name]


def _set_option(editing: Editing, name: str, value: str) -> None:
    rows = _rows(editing, "OPTIONS", option_name, name)
    place = (CHOICES.get(name) or NUMBERS.get(name) or (1,))[0]
    if rows:
        editing.sheet.put(rows[-1], {place: value}, dict(enumerate(name.title().split())))
    else:
        editing.sheet.add("OPTIONS", [*name.title().split(), value])


def _set_time(editing: Editing, name: str, seconds: int) -> None:
    value = f"{seconds // 3600}:{seconds // 60 % 60:02}" + (f":{seconds % 60:02}" if seconds % 60 else "")
    rows, words = _rows(editing, "TIMES", time_name, name), name.title().split()
    if rows:
        editing.sheet.put_all(rows[-1], [*rows[-1].words[: len(words)], value])
    else:
        editing.sheet.add("TIMES", [*words, value])
