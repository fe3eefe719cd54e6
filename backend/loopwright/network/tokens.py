"""The tokens of one line: finding them, reading them as numbers and times, and replacing them."""

import math
import re
from collections.abc import Mapping

from loopwright.network.text import line_end

# What str.split() takes for a space in ASCII. A no-break space that touches a token belongs to it.
_SPACE = r" \t\r\n\v\f\x1c-\x1f\x00\x1a"
_TOKEN = re.compile(rf'"[^"\r\n]*"?|[^{_SPACE}]+')
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_HEXADECIMAL = re.compile(r"[+-]?0[xX][0-9a-fA-F]{1,12}")
_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+(?:[eE][+-]?[0-9]+)?")
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


def split(data: str) -> list[str]:
    """The tokens of a line's part before the comment, without their quotes."""
    return [t[1:].removesuffix('"') if t[0] == '"' else t for t in _TOKEN.findall(data) if t.strip("\xa0")]


def spans(line: str) -> list[tuple[int, int]]:
    return [match.span() for match in _TOKEN.finditer(line.partition(";")[0]) if match[0].strip("\xa0")]


def comment(line: str) -> str:
    return line.partition(";")[2].strip()


def quote(token: str) -> str:
    return token if token and " " not in token and "\t" not in token else f'"{token}"'


def replace(line: str, fields: Mapping[int, str], filler: Mapping[int, str] | None = None) -> str:
    """The line with some tokens replaced. Those past its end are added, after any `filler` between."""
    found = spans(line)
    end = found[-1][1]
    gap = "\t" if "\t" in line[:end] else " "
    known = {**(filler or {}), **fields}
    added = "".join(gap + quote(known[i]) for i in range(len(found), max(fields, default=0) + 1))
    parts, done = [], 0
    for index in sorted(i for i in fields if i < len(found)):
        start, stop = found[index]
        touching = index + 1 < len(found) and found[index + 1][0] == stop
        parts += [line[done:start], quote(fields[index]), " " * touching]
        done = stop
    return "".join([*parts, line[done:end], added, line[end:]])


def truncate(line: str, count: int) -> str:
    """The line with only its first `count` tokens, and its comment."""
    found = spans(line)
    return line if len(found) <= count else line[: found[count - 1][1]] + line[found[-1][1] :]


def with_comment(line: str, text: str) -> str:
    end = line_end(line)
    data = line[: len(line) - len(end)].partition(";")[0]
    if not text:
        return data.rstrip(" \t") + end
    gap = "" if ";" in line or data[-1:] in " \t" else " "
    return f"{data}{gap};{text}{end}"


def could_be_thousands(token: str) -> bool:
    return _THOUSANDS.fullmatch(token.strip()) is not None


def plain(token: str) -> str:
    """A number with a decimal point for its comma, and no space of any kind around it. Others as they are."""
    if (bare := token.strip()) != token and to_number(bare) is not None:
        token = bare
    return token.replace(",", ".") if "," in token and _COMMA.fullmatch(token) else token


def to_number(token: str) -> float | None:
    """A finite number in any spelling that EPANET takes, or with a decimal comma."""
    token = plain(token)
    if _DECIMAL.fullmatch(token):
        value = float(token)
        return value if math.isfinite(value) else None
    return float(int(token, 16)) if _HEXADECIMAL.fullmatch(token) else None


def to_hours(time: str, unit: str = "") -> float | None:
    """Decimal hours, h:mm[:ss], a number with SEC, MIN, HOURS or DAYS, or a time with AM or PM."""
    parts = [to_number(part) for part in time.split(":") if part]
    numbers = [part for part in parts if part is not None and 0 <= part < 1e9]
    if not 1 <= len(numbers) == len(parts) <= 3:
        return None
    hours = sum(number / 60**place for place, number in enumerate(numbers))
    unit = unit.upper()
    if not unit:
        return hours
    if unit.startswith(("AM", "PM")):
        return None if hours >= 13 else hours % 12 + (12 if unit[0] == "P" else 0)
    if len(numbers) > 1:
        return None
    if unit.startswith("DAY"):
        return hours * 24
    per_hour = {"SEC": 3600, "MIN": 60, "HOU": 1}.get(unit[:3])
    return hours / per_hour if per_hour else None


def format_number(value: float) -> str:
    """Twelve digits hide the round-off of a unit conversion and lose nothing that was measured."""
    return f"{value + 0.0:.12g}"
