"""Edits of the properties of junctions, reservoirs and tanks."""

from loopwright.network.edits.editing import Editing, number_at, spell
from loopwright.network.edits.labels import labelled_rows, set_comment
from loopwright.network.edits.schema import DemandCategory, SetJunctions, SetReservoirs, SetTanks
from loopwright.network.edits.sheet import Row


def set_junctions(editing: Editing, edit: SetJunctions) -> None:
    sheet, options = editing.sheet, editing.options
    for row in labelled_rows(editing, edit, "node", "junction"):
        name = row.words[0]
        editing.put_numbers(row, {1: (edit.elevation_m, editing.units.length_m)})
        if edit.demands is not None:
            _replace_demands(editing, row, edit.demands)
        if edit.demand_m3_s is not None:
            _set_total(editing, _demand_places(editing, row), edit.demand_m3_s / editing.units.flow_m3_s)
        if "pattern" in edit.model_fields_set:
            for holder, place in _demand_places(editing, row):
                _set_pattern(editing, holder, place + 1, edit.pattern)
        if edit.emitter is not None:
            coefficient = edit.emitter / editing.units.emitter(
                options.emitter_exponent, options.specific_gravity
            )
            old = sheet.naming("EMITTERS", "node", name)
            new = [[name, spell(coefficient, old[0] if old else None, 1)]] if coefficient else []
            sheet.replace_rows("EMITTERS", old, new)


def _demand_places(editing: Editing, junction: Row) -> list[tuple[Row, int]]:
    """Where the junction's base demands stand. Rows in [DEMANDS] replace that in its own row."""
    return [(row, 1) for row in editing.sheet.naming("DEMANDS", "node", junction.words[0])] or [(junction, 2)]


def _set_total(editing: Editing, places: list[tuple[Row, int]], total: float) -> None:
    old = [number_at(row, place) or 0.0 for row, place in places]
    proportional = abs(sum(old)) > 1e-6 * sum(map(abs, old))
    for n, (row, place) in enumerate(places):
        value = total * (old[n] / sum(old)) if proportional else total * (n == 0)
        editing.put_numbers(row, {place: (value, 1)})


def _set_pattern(editing: Editing, row: Row, place: int, pattern: str | None) -> None:
    if pattern is None:
        editing.sheet.truncate(row, place)
    else:
        no_demand = {2: "0"} if row.block.section == "JUNCTIONS" else {}
        editing.sheet.put(row, {place: editing.existing("pattern", pattern)}, no_demand)


def _replace_demands(editing: Editing, junction: Row, demands: list[DemandCategory]) -> None:
    name, unit = junction.words[0], editing.units.flow_m3_s
    old = editing.sheet.naming("DEMANDS", "node", name)
    if not demands or (len(demands) == 1 and not old and not demands[0].category):
        editing.sheet.remove(*old)
        editing.put_numbers(junction, {2: (demands[0].base_m3_s if demands else 0.0, unit)})
        _set_pattern(editing, junction, 3, demands[0].pattern if demands else None)
        return
    new = [
        [name, spell(demand.base_m3_s / unit, old[n] if n < len(old) else None, 1)]
        + ([editing.existing("pattern", demand.pattern)] if demand.pattern else [])
        for n, demand in enumerate(demands)
    ]
    for row, demand in zip(editing.sheet.replace_rows("DEMANDS", old, new), demands, strict=True):
        set_comment(editing, row, editing.checked_text(demand.category or ""))


def set_reservoirs(editing: Editing, edit: SetReservoirs) -> None:
    for row in labelled_rows(editing, edit, "node", "reservoir"):
        editing.put_numbers(row, {1: (edit.head_m, editing.units.length_m)})
        if "pattern" in edit.model_fields_set:
            _set_pattern(editing, row, 2, edit.pattern)


def set_tanks(editing: Editing, edit: SetTanks) -> None:
    metres = editing.units.length_m
    lengths = edit.elevation_m, edit.initial_level_m, edit.min_level_m, edit.max_level_m, edit.diameter_m
    values = {place: (value, metres) for place, value in enumerate(lengths, 1)}
    for row in labelled_rows(editing, edit, "node", "tank"):
        editing.put_numbers(row, values | {6: (edit.min_volume_m3, metres**3)})
        if "volume_curve" in edit.model_fields_set:
            set_volume_curve(editing, row, edit.volume_curve)
        if edit.can_overflow not in (None, "".join(row.words[8:9]).upper().startswith("YES")):
            editing.sheet.put(row, {8: "Yes" if edit.can_overflow else "No"}, {6: "0", 7: "*"})


def set_volume_curve(editing: Editing, tank: Row, curve: str | None) -> None:
    if curve is None and len(tank.words) <= 8:
        editing.sheet.truncate(tank, 7)
    else:
        editing.sheet.put(tank, {7: editing.existing("curve", curve) if curve else "*"}, {6: "0"})
