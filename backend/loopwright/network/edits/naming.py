"""Renaming and deleting, with everything that refers to the element."""

from loopwright.network.document import LINK_SECTIONS
from loopwright.network.edits.editing import Editing
from loopwright.network.edits.link_values import put_pump_settings, set_valve_curve
from loopwright.network.edits.node_values import set_volume_curve
from loopwright.network.edits.ranges import spell_out_ranges
from loopwright.network.edits.schema import Delete, Rename
from loopwright.network.edits.series import default_pattern, set_default_pattern
from loopwright.network.edits.sheet import Row
from loopwright.network.reading.pumps import pump_settings
from loopwright.network.references import Space, id_places


def _places(row: Row, space: Space, name: str) -> list[int]:
    places = id_places(row.block.section, row.words) if row.words else {}
    return [place for place, found in places.items() if found == space and row.words[place] == name]


def rename(editing: Editing, edit: Rename) -> None:
    space, old = edit.kind, editing.existing(edit.kind, edit.id)
    if edit.new_id == old:
        return
    new, default = editing.claim(space, edit.new_id), default_pattern(editing)
    if space in editing.lineage:
        spell_out_ranges(editing, "REACTIONS", "STATUS" if space == "link" else "QUALITY")
        editing.lineage[space].rename(old, new)
    for row in editing.sheet.naming_anywhere(space, old):
        editing.sheet.put(row, dict.fromkeys(_places(row, space, old), new))
    if space == "pattern":
        set_default_pattern(editing, new if default == old else default)


def delete(editing: Editing, edit: Delete) -> None:
    sheet = editing.sheet
    asked: dict[Space, list[str]] = {
        "link": edit.links,
        "node": edit.nodes,
        "pattern": edit.patterns,
        "curve": edit.curves,
    }
    doomed = {
        space: dict.fromkeys(editing.existing(space, n) for n in names) for space, names in asked.items()
    }
    for node in doomed["node"]:
        doomed["link"] |= {row.words[0]: None for s in LINK_SECTIONS for row in sheet.naming(s, "node", node)}
    default = default_pattern(editing)
    _delete_rules(
        editing, {row for s, names in doomed.items() for n in names for row in sheet.naming("RULES", s, n)}
    )
    for space, names in doomed.items():
        for name in names:
            for row in sheet.naming_anywhere(space, name):
                _forget(editing, row, space, name)
            if space in editing.lineage:
                editing.lineage[space].rename(name, None)
    set_default_pattern(editing, None if default in doomed["pattern"] else default)


def _delete_rules(editing: Editing, naming: set[Row]) -> None:
    """A rule goes whole: without one of its clauses it would mean something else."""
    rules: list[list[Row]] = []
    for row in editing.sheet.rows("RULES") if naming else ():
        if not rules or row.words[0].upper().startswith("RULE"):
            rules.append([])
        rules[-1].append(row)
    for rule in rules:
        if not naming.isdisjoint(rule):
            editing.removed_rules.append(" ".join(rule[0].words[1:]))
            editing.sheet.remove(*rule)


def _forget(editing: Editing, row: Row, space: Space, name: str) -> None:
    """Takes an ID out of a row, or the row out of the file when it means nothing without the ID."""
    sheet, section, places = editing.sheet, row.block.section, _places(row, space, name)
    if section == "CONTROLS":
        editing.removed_controls.append(" ".join(row.words))
    if places[0] == 0 or section in ("CONTROLS", "TAGS", "ENERGY", "REACTIONS"):
        sheet.remove(row)
    elif section == "REPORT":
        kept = [word for place, word in enumerate(row.words) if place not in places]
        sheet.replace_rows(section, [row], [kept] if len(kept) > 1 else [])
    elif section == "OPTIONS":
        sheet.replace_rows(section, [row], [[row.words[0], "None"]] if space == "node" else [])
    elif section == "PUMPS":
        keyword = "HEAD" if space == "curve" else "PATTERN"
        settings = pump_settings(row.words)
        put_pump_settings(editing, row, {k: v for k, v in settings.items() if (k, v) != (keyword, name)})
    elif section == "VALVES":
        set_valve_curve(editing, row, None)
    elif space == "curve":
        set_volume_curve(editing, row, None)
    else:
        sheet.truncate(row, places[0])
