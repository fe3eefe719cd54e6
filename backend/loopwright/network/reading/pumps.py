"""[PUMPS], in today's keywords and in the bare numbers of EPANET 1."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from loopwright.network import tokens
from loopwright.network.document import Row
from loopwright.network.model import Point, Pump
from loopwright.network.reading.context import Reading, shown
from loopwright.network.reading.links import read_ends

_KEYWORDS = ("HEAD", "POWER", "SPEED", "PATTERN")


def is_old_pump(words: Sequence[str]) -> bool:
    return len(words) > 3 and tokens.to_number(words[3]) is not None


def old_pump_points(words: Sequence[str]) -> list[tuple[str, str]]:
    """The flow and head tokens of an old row's curve; none when the row gives a power."""
    numbers = [tokens.plain(word) for word in words[3:]]
    if len(numbers) >= 5:
        return [("0", numbers[0]), (numbers[2], numbers[1]), (numbers[4], numbers[3])]
    return [(numbers[1], numbers[0])] if len(numbers) == 2 else []


def pump_settings(words: Sequence[str]) -> dict[str, str]:
    """A row's keywords and their values. Of HEAD and POWER, the last one counts."""
    settings: dict[str, str] = {}
    for word, value in zip(words[3::2], words[4::2], strict=False):
        keyword = next((k for k in _KEYWORDS if word.upper().startswith(k[:4])), None)
        if keyword in ("HEAD", "POWER"):
            settings.pop("POWER" if keyword == "HEAD" else "HEAD", None)
        if keyword:
            settings[keyword] = value
    return {keyword: value for keyword, value in settings.items() if value}


def read_pumps(reading: Reading) -> None:
    for row in reading.document.rows["PUMPS"]:
        line, words = row
        if not read_ends(reading, row, "pump"):
            continue
        before = len(reading.faults)
        pump = Pump(words[0], words[1], words[2], line=line)
        pump = _old(reading, row, pump) if is_old_pump(words) else _keywords(reading, row, pump)
        if len(reading.faults) == before and pump.power_kw is None and (cause := curve_fault(pump.curve)):
            name = f"head curve {shown(pump.curve_id)}" if pump.curve_id else "its head curve"
            reading.fault(line, "pump", pump.id, f"{name} {cause}" if pump.curve else cause)
        if pump.power_kw and reading.units.metric:
            message = (
                f"pump {shown(pump.id)} delivers its stated power here, as in EPANET 2.2. "
                "Some EPANET 2.3 releases give a pump in SI units 1.341 times its power."
            )
            reading.notices.add("power", line, message)
        reading.links[pump.id] = pump


def _old(reading: Reading, row: Row, pump: Pump) -> Pump:
    line, words = row
    reading.objections.add(
        "old pump", line, f"EPANET 2.3 no longer reads the bare numbers of pump {shown(pump.id)}."
    )
    if len(words) == 4:
        return replace(
            pump, power_kw=reading.number(row, 3, "pump", "power", "positive") * reading.units.power_kw
        )
    if len(words) in (6, 7):
        reading.fault(line, "pump", pump.id, "a curve given in numbers needs two of them, or five.")
    for place in range(3, min(len(words), 8)):
        reading.number(row, place, "pump", "curve value")
    points = tuple(
        (tokens.to_number(q) or 0.0, tokens.to_number(h) or 0.0) for q, h in old_pump_points(words)
    )
    return replace(pump, curve=reading.head_curve(points))


def _keywords(reading: Reading, row: Row, pump: Pump) -> Pump:
    line, words = row
    for place in range(4, len(words), 2):
        keyword = words[place - 1].upper()
        if keyword.startswith("POWE"):
            power = reading.number(row, place, "pump", "power", "positive")
            pump = replace(pump, power_kw=power * reading.units.power_kw, curve=(), curve_id=None)
        elif keyword.startswith("HEAD"):
            curve = reading.head_curve(reading.curve(row, place, "pump"))
            pump = replace(pump, power_kw=None, curve=curve, curve_id=words[place])
        elif keyword.startswith("PATT"):
            pump = replace(pump, pattern=reading.pattern(row, place, "pump"))
        elif keyword.startswith("SPEE"):
            pump = replace(pump, speed=reading.number(row, place, "pump", "speed", "not negative"))
        else:
            cause = f'"{shown(words[place - 1])}" is not HEAD, POWER, SPEED or PATTERN.'
            reading.fault(line, "pump", pump.id, cause)
    return pump


def curve_fault(curve: tuple[Point, ...]) -> str | None:
    """Why EPANET cannot make a pump of these points."""
    if not curve:
        return "it has neither a head curve nor a power."
    if len(curve) == 1:
        return None if min(curve[0]) > 0 else "needs a flow and a head above zero."
    if any(a[0] >= b[0] or a[1] <= b[1] for a, b in pairwise(curve)):
        return "must fall in head as the flow rises."
    if len(curve) == 3 and curve[0][0] == 0:
        (_, h0), (q1, h1), (q2, h2) = curve
        if (
            h0 <= 0
            or h0 - h1 < 1e-7
            or q1 < 1e-12
            or not 0 < math.log((h0 - h2) / (h0 - h1)) <= 20 * math.log(q2 / q1)
        ):
            return "cannot be fitted by a power law through its three points."
    return None
