"""Rows that address a range of IDs, and would catch or lose elements as IDs change."""

from loopwright.errors import InputError
from loopwright.network.edits.editing import DEFINING, Editing
from loopwright.network.edits.sheet import Row
from loopwright.network.reading.links import status_place
from loopwright.network.reading.operation import MAX_STATUS_RANGES, status_word
from loopwright.network.references import Space, status_targets


def spell_out_ranges(editing: Editing, *sections: str) -> None:
    """Turns each range in [STATUS], [QUALITY] or [REACTIONS] into a row for each element in it."""
    sheet = editing.sheet
    for section in set(sections) - editing.ranges_spelled_out:
        editing.ranges_spelled_out.add(section)
        rows = sheet.rows(section)
        ranges = [(row, space) for row in rows if (space := _range_space(section, row))]
        if len(ranges) > MAX_STATUS_RANGES:
            raise InputError(
                f"[{section}] has more than {MAX_STATUS_RANGES} ID ranges, the limit for editing."
            )
        for row, space in ranges:
            elements = {r.words[0]: r for name in DEFINING[space] for r in sheet.rows(name)}
            lead = list(row.words[:1]) if section == "REACTIONS" else []
            words = list(row.words[len(lead) :])
            names = status_targets(words, elements)
            if section == "STATUS":
                names = [name for name in names if _takes(elements[name], words[-1])]
            for new in sheet.replace_rows(section, [row], [[*lead, name, words[-1]] for name in names]):
                new.order = row.order


def _range_space(section: str, row: Row) -> Space | None:
    if section != "REACTIONS":
        return None if len(row.words) < 3 else "link" if section == "STATUS" else "node"
    keyword = row.words[0].upper()
    if len(row.words) < 4 or not keyword.startswith(("BULK", "WALL", "TANK")):
        return None
    return "node" if keyword[0] == "T" else "link"


def is_check_valve(row: Row) -> bool:
    place = status_place(row.words) if row.block.section == "PIPES" else None
    return place is not None and row.words[place].upper().startswith("CV")


def _takes(link: Row, status: str) -> bool:
    is_gpv = link.block.section == "VALVES" and "".join(link.words[4:5]).upper().startswith("GPV")
    return not is_check_valve(link) and not (is_gpv and status_word(status) is None)
