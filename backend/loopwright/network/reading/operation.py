"""[STATUS] and [CONTROLS]: how links start, and what switches them."""

from dataclasses import replace
from typing import Literal

from loopwright.network import tokens
from loopwright.network.document import Row
from loopwright.network.model import Control, Junction, Link, Pipe, Pump, Valve
from loopwright.network.reading.context import Reading, shown
from loopwright.network.references import status_targets

Status = Literal["open", "closed"]
# Each range is matched against every link, so their number is bounded to keep reading linear.
MAX_STATUS_RANGES = 50


def status_word(word: str) -> Status | None:
    word = word.upper()
    return "open" if word.startswith("OPEN") else "closed" if word.startswith("CLOSED") else None


def read_statuses(reading: Reading) -> None:
    ranges = 0
    for row in reading.document.rows["STATUS"]:
        line, words = row
        if len(words) == 1:
            reading.fault(line, "link", words[0], "the status is missing.")
            continue
        ranges += len(words) > 2
        if len(words) > 2 and ranges > MAX_STATUS_RANGES:
            reading.fault(line, "", None, f"[STATUS] has more than {MAX_STATUS_RANGES} ID ranges, the limit.")
            return
        status = status_word(words[-1])
        name = "status (Open, Closed or a setting)"
        value = 0.0 if status else reading.number(row, len(words) - 1, "link", name, "not negative")
        targets = status_targets(words, reading.links)
        if len(words) == 2 and not targets:
            reading.undefined_link(line, words[0], "STATUS")
        for target in targets:
            link = reading.links[target]
            if not (cause := _cannot_set(link, status)):
                reading.links[target] = _with_status(reading, link, status, value)
            elif len(words) == 2:
                reading.fault(line, "link", target, cause)


def _cannot_set(link: Link, status: Status | None) -> str | None:
    if isinstance(link, Pipe) and link.check_valve:
        return "a check valve cannot be opened or closed by a status or a control."
    if isinstance(link, Valve) and link.kind == "GPV" and status is None:
        return "a GPV can be opened or closed, but takes no setting."
    return None


def _with_status(reading: Reading, link: Link, status: Status | None, value: float) -> Link:
    if isinstance(link, Pipe):
        return replace(link, closed=status == "closed") if status else link
    if isinstance(link, Pump):
        speed = value if status is None else 1.0 if status == "open" else link.speed
        return replace(link, speed=speed, closed=status == "closed" or speed == 0)
    if status:
        return replace(link, status=status)
    return replace(link, status="active", setting=value * reading.setting_factor(link.kind))


def read_controls(reading: Reading) -> tuple[Control, ...]:
    controls = (_control(reading, row) for row in reading.document.rows["CONTROLS"])
    return tuple(control for control in controls if control is not None)


def _control(reading: Reading, row: Row) -> Control | None:
    line, words = row
    enabled = not words[-1].upper().startswith("DISABLED")
    words = words if enabled else words[:-1]
    timed = len(words) > 5 and words[4].upper().startswith(("TIME", "CLOCKTIME"))
    if not timed and len(words) < 8:
        cause = 'expected "LINK id status AT TIME t" or "LINK id status IF NODE id ABOVE|BELOW value".'
        reading.fault(line, "control", None, cause)
        return None
    link = reading.links.get(words[1])
    if link is None:
        reading.undefined_link(line, words[1], "CONTROLS")
        return None
    subject = "control of link"
    status, setting = status_word(words[2]), None
    if cause_ := _cannot_set(link, status):
        reading.fault(line, "link", link.id, cause_)
    elif status is None and isinstance(link, Valve):
        setting = reading.checked(row, 2, subject, link.id, "setting") * reading.setting_factor(link.kind)
    elif status is None:
        setting = reading.checked(row, 2, subject, link.id, "setting", "not negative")
        if isinstance(link, Pipe):
            status, setting = "open" if setting else "closed", None
    if timed:
        hours = tokens.to_hours(*words[5:7])
        if hours is None or tokens.could_be_thousands(words[5]):
            reading.fault(line, subject, link.id, f'"{shown(" ".join(words[5:]))}" is not a time.')
            return None
        reading.note_comma(line, words[5])
        if words[4].upper().startswith("TIME"):
            return Control(link.id, "time", int(3600 * hours), None, status, setting, enabled, line)
        return Control(link.id, "clock", int(3600 * hours) % 86400, None, status, setting, enabled, line)
    node, side = reading.nodes.get(words[5]), words[6].upper()
    if node is None:
        reading.fault(line, subject, link.id, f"node {shown(words[5])} is not defined.")
        return None
    if not side.startswith(("ABOVE", "BELOW")):
        reading.fault(line, subject, link.id, f'"{shown(words[6])}" is not ABOVE or BELOW.')
    units = reading.units
    unit = (
        units.pressure_m(reading.options.specific_gravity) if isinstance(node, Junction) else units.length_m
    )
    level = reading.checked(row, 7, subject, link.id, "level") * unit
    return Control(
        link.id, "above" if side[:1] == "A" else "below", level, node.id, status, setting, enabled, line
    )
