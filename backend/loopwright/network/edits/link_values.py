"""Edits of the properties of pipes, pumps and valves."""

from loopwright.errors import InputError
from loopwright.network import tokens
from loopwright.network.edits import schema
from loopwright.network.edits.editing import Editing, kind_of, spell
from loopwright.network.edits.labels import labelled_rows, set_auto_length
from loopwright.network.edits.ranges import is_check_valve, spell_out_ranges
from loopwright.network.edits.series import put_curve
from loopwright.network.edits.sheet import Row
from loopwright.network.model import Point
from loopwright.network.reading.context import MISSING, shown
from loopwright.network.reading.links import status_place
from loopwright.network.reading.operation import status_word
from loopwright.network.reading.pumps import is_old_pump, old_pump_points, pump_settings

_PRESSURE_VALVES = {"PRV", "PSV", "PBV"}


def _status_rows(editing: Editing, link: Row) -> list[Row]:
    spell_out_ranges(editing, "STATUS")
    return editing.sheet.naming("STATUS", "link", link.words[0])


def set_pipes(editing: Editing, edit: schema.SetPipes) -> None:
    if edit.auto_length and edit.length_m is not None:
        raise InputError("A pipe cannot have a given length and follow the drawing too.")
    units = editing.units
    for row in labelled_rows(editing, edit, "link", "pipe"):
        if edit.length_m is not None or edit.auto_length is not None:
            set_auto_length(editing, row, bool(edit.auto_length))
        editing.put_numbers(row, {3: (edit.length_m, units.length_m)})
        _resize(editing, row, edit)
        if edit.minor_loss is not None and (edit.minor_loss or status_place(row.words) != 6):
            if status_place(row.words) == 6:
                editing.sheet.put(row, {7: row.words[6]})
            editing.put_numbers(row, {6: (edit.minor_loss, 1)})
        if edit.status is not None:
            _set_pipe_status(editing, row, {"open": "Open", "closed": "Closed"}.get(edit.status, "CV"))


def _resize(editing: Editing, pipe: Row, edit: schema.SetPipes | schema.DesignedPipe) -> None:
    sizes = {4: (edit.diameter_mm, editing.units.diameter_mm), 5: (edit.roughness, editing.roughness_unit)}
    editing.put_numbers(pipe, sizes)


def _set_pipe_status(editing: Editing, pipe: Row, word: str) -> None:
    """Sets the status where it takes effect: in the pipe's last [STATUS] row, or else its own."""
    rows = _status_rows(editing, pipe)
    deciding = [row for row in rows if status_word(row.words[-1]) and len(row.words) == 2]
    if word == "CV":
        editing.sheet.remove(*rows)
    row, place = (deciding[-1], 1) if deciding and word != "CV" else (pipe, status_place(pipe.words) or 7)
    if not ("".join(row.words[place : place + 1]) or "Open").upper().startswith(word.upper()):
        editing.sheet.put(row, {place: word}, {6: "0"})


def apply_design(editing: Editing, edit: schema.ApplyDesign) -> None:
    gone = []
    for name, design in edit.pipes.items():
        row = editing.lookup("link", name)
        if row is None or kind_of(row) != "pipe":
            gone.append(shown(name))
            continue
        _resize(editing, row, design)
        if design.closed or (design.closed is False and not is_check_valve(row)):
            _set_pipe_status(editing, row, "Closed" if design.closed else "Open")
    if gone:
        more = f" and {len(gone) - 5:,} more" if len(gone) > 5 else ""
        editing.notes.append(
            f"The design's pipes that are no longer here were skipped: {', '.join(gone[:5])}{more}."
        )


def set_pumps(editing: Editing, edit: schema.SetPumps) -> None:
    if sum(value is not None for value in (edit.curve, edit.curve_id, edit.power_kw)) > 1:
        raise InputError("A pump takes one of curve, curve_id and power_kw.")
    rows, given = labelled_rows(editing, edit, "link", "pump"), edit.model_fields_set
    changed: dict[str, str | None] = {}
    if edit.power_kw:
        changed = {"HEAD": None, "POWER": spell(edit.power_kw / editing.units.power_kw)}
    elif edit.curve_id:
        changed = {"HEAD": editing.existing("curve", edit.curve_id), "POWER": None}
    elif edit.curve and rows:
        changed = {"HEAD": _own_curve(editing, rows, edit.curve), "POWER": None}
    elif "curve_id" in given:
        changed = {"HEAD": None}
    if "pattern" in given:
        changed["PATTERN"] = edit.pattern and editing.existing("pattern", edit.pattern)
    switched = edit.speed is not None or edit.closed is not None
    for row in rows if changed or switched else ():
        settings = _settings(editing, row, keep_curve="POWER" not in changed) | changed
        if switched:
            settings["SPEED"] = _settle_pump(editing, row, edit, settings.get("SPEED"))
        put_pump_settings(editing, row, settings)


def _own_curve(editing: Editing, pumps: list[Row], points: list[Point]) -> str:
    """Writes a curve for these pumps: over the one they have, unless something else uses it too."""
    name = pump_settings(pumps[0].words).get("HEAD")
    users = {
        row for row in editing.sheet.naming_anywhere("curve", name or "") if row.block.section != "CURVES"
    }
    if name is None or not users <= set(pumps):
        name = editing.claim("curve", None, "C")
    put_curve(editing, name, "head", points)
    return name


def _settings(editing: Editing, pump: Row, keep_curve: bool) -> dict[str, str | None]:
    """A pump's keywords. The bare numbers of an old row become a power or a named curve."""
    if not is_old_pump(pump.words):
        return {**pump_settings(pump.words)}
    if not keep_curve:
        return {}
    if not (points := old_pump_points(pump.words)):
        return {"POWER": pump.words[3]}
    curve = editing.claim("curve", None, "C")
    editing.sheet.replace_rows("CURVES", [], [[curve, *point] for point in points])
    return {"HEAD": curve}


def put_pump_settings(editing: Editing, pump: Row, settings: dict[str, str | None]) -> None:
    spelled = {word[:4].upper(): word for word in pump.words[3::2]}
    pairs = [w for key, value in settings.items() if value for w in (spelled.get(key[:4], key), value)]
    editing.sheet.put_all(pump, [*[*pump.words, MISSING, MISSING][:3], *pairs])


def _settle_pump(editing: Editing, pump: Row, edit: schema.SetPumps, speed: str | None) -> str | None:
    """Leaves at most a Closed row in [STATUS], and returns the speed for the pump's own row."""
    rows, closed = _status_rows(editing, pump), False
    for row in rows:
        status = status_word(row.words[-1])
        closed = status == "closed" or tokens.to_number(row.words[-1]) == 0
        if not closed:
            speed = None if status else row.words[-1]
    if edit.speed is not None and edit.speed != tokens.to_number(speed or "1"):
        speed = spell(edit.speed)
    elif edit.speed is None and edit.closed is False and tokens.to_number(speed or "1") == 0:
        speed = None
    closed = closed if edit.closed is None else edit.closed
    editing.sheet.replace_rows("STATUS", rows, [[pump.words[0], "Closed"]] if closed else [])
    return speed


def set_valves(editing: Editing, edit: schema.SetValves) -> None:
    sheet = editing.sheet
    for row in labelled_rows(editing, edit, "link", "valve"):
        old = "".join(row.words[4:5]).upper()[:3]
        kind = edit.kind or old
        if kind != old or edit.setting is not None or edit.status is not None:
            _settle_valve(editing, row, edit.status)
        if kind != old:
            sheet.truncate(row, 7)
            setting = {} if {kind, old} <= _PRESSURE_VALVES else {5: MISSING if kind == "GPV" else "0"}
            sheet.put(row, {4: kind} | setting)
        setting_unit = editing.units.setting(kind, editing.options.specific_gravity)
        editing.put_numbers(row, {3: (edit.diameter_mm, editing.units.diameter_mm), 6: (edit.minor_loss, 1)})
        editing.put_numbers(row, {5: (None if kind == "GPV" else edit.setting, setting_unit)})
        if edit.curve_id and kind not in ("GPV", "PCV"):
            raise InputError(f"Valve {shown(row.words[0])} is a {shown(kind)}, which takes no curve.")
        if "curve_id" in edit.model_fields_set:
            set_valve_curve(editing, row, edit.curve_id and editing.existing("curve", edit.curve_id))


def set_valve_curve(editing: Editing, valve: Row, curve: str | None) -> None:
    if "".join(valve.words[4:5]).upper().startswith("GPV"):
        editing.sheet.put(valve, {5: curve or MISSING})
    elif curve:
        editing.sheet.put(valve, {7: curve}, {6: "0"})
    else:
        editing.sheet.truncate(valve, 7)


def _settle_valve(editing: Editing, valve: Row, wanted: str | None) -> None:
    """Moves a setting from [STATUS] into the valve's own row, and leaves at most Open or Closed there."""
    rows, status = _status_rows(editing, valve), "active"
    for row in rows:
        status = status_word(row.words[-1]) or "active"
        if status == "active":
            editing.sheet.put(valve, {5: row.words[-1]})
    status = wanted or status
    editing.sheet.replace_rows(
        "STATUS", rows, [] if status == "active" else [[valve.words[0], status.title()]]
    )
