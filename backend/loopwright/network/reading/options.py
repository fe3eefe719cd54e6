"""[OPTIONS] and [TIMES]. As in EPANET, a keyword is any word that starts with its stem."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

from loopwright.network import tokens
from loopwright.network.document import Row
from loopwright.network.model import Options
from loopwright.network.reading.context import Bound, Reading, shown
from loopwright.network.references import is_multiply
from loopwright.network.units import FLOW_PER_CFS, FOOT_M, SI_FLOW_PER_CFS, Units

# Each option by its full name: the position of its value, and the words or numbers that it takes.
CHOICES: dict[str, tuple[int, tuple[str, ...]]] = {
    "UNITS": (1, (*FLOW_PER_CFS, "SI")),
    "PRESSURE": (1, ("PSI", "KPA", "METERS", "BAR", "FEET")),
    "HEADLOSS": (1, ("H-W", "D-W", "C-M")),
    "UNBALANCED": (1, ("STOP", "CONT")),
    "DEMAND MODEL": (2, ("DDA", "PDA")),
    "BACKFLOW ALLOWED": (2, ("YES", "NO")),
}
NUMBERS: dict[str, tuple[int, Bound]] = {
    "SPECIFIC GRAVITY": (2, "positive"),
    "EMITTER EXPONENT": (2, "positive"),
    "DEMAND MULTIPLIER": (2, "positive"),
    "MINIMUM PRESSURE": (2, "not negative"),
    "REQUIRED PRESSURE": (2, "not negative"),
    "PRESSURE EXPONENT": (2, "positive"),
    "DAMPLIMIT": (1, "any"),
    **dict.fromkeys(("FLOWCHANGE", "HEADERROR", "TOLERANCE", "DIFFUSIVITY"), (1, "not negative")),
    **dict.fromkeys(
        ("VISCOSITY", "TRIALS", "ACCURACY", "HTOL", "QTOL", "RQTOL", "CHECKFREQ", "MAXCHECK"), (1, "positive")
    ),
}
_RANGES = {
    "EMITTER EXPONENT": (0.01, 10.0),
    "SPECIFIC GRAVITY": (0.001, 1000.0),
    "RQTOL": (0.0, 0.999),
    **dict.fromkeys(("TRIALS", "CHECKFREQ", "MAXCHECK"), (1.0, 1e9)),
}
_STEMS = {
    "UNIT": "UNITS", "HEADL": "HEADLOSS", "HYDR": "HYDRAULICS", "QUAL": "QUALITY", "MAP": "MAP",
    "VERI": "VERIFY", "UNBA": "UNBALANCED", "PATT": "PATTERN", "BACK": "BACKFLOW ALLOWED", "SEGM": "SEGMENTS",
    "SPEC": "SPECIFIC GRAVITY", "EMIT": "EMITTER EXPONENT", "MINI": "MINIMUM PRESSURE",
    "REQ": "REQUIRED PRESSURE", "TOLER": "TOLERANCE", "DIFF": "DIFFUSIVITY", "VISC": "VISCOSITY",
    "TRIAL": "TRIALS", "ACCU": "ACCURACY",
} | {name: name for name in NUMBERS if " " not in name}  # fmt: skip
_TIME_STEMS = {
    "DURA": "DURATION", "HYDR": "HYDRAULIC TIMESTEP", "QUAL": "QUALITY TIMESTEP", "RULE": "RULE TIMESTEP",
    "MINI": "MINIMUM TRAVELTIME", "STAR": "START CLOCKTIME", "STAT": "STATISTIC",
}  # fmt: skip
_MAX_UNKNOWN = 500
_WATER_VISCOSITY_M2_S = 1.1e-5 * FOOT_M**2


def option_name(words: Sequence[str]) -> str | None:
    first, second = words[0].upper(), "".join(words[1:2]).upper()
    if first.startswith("DEMAND"):
        return "DEMAND MODEL" if second.startswith("MODEL") else "DEMAND MULTIPLIER"
    if first.startswith("PRESSURE"):
        return "PRESSURE EXPONENT" if second.startswith("EXP") else "PRESSURE"
    return next((name for stem, name in _STEMS.items() if first.startswith(stem)), None)


def option_choice(name: str, word: str) -> str | None:
    return next((choice for choice in CHOICES[name][1] if word.upper().startswith(choice)), None)


def time_name(words: Sequence[str]) -> str | None:
    first, second = words[0].upper()[:4], "".join(words[1:2]).upper()[:4]
    if first in ("PATT", "REPO") and second in ("TIME", "STAR"):
        return ("PATTERN " if first == "PATT" else "REPORT ") + ("TIMESTEP" if second == "TIME" else "START")
    return _TIME_STEMS.get(first)


def time_tokens(words: list[str]) -> list[str]:
    """The value that ends a [TIMES] row, with its unit if it has one; empty when it is not a time."""
    if len(words) > 1 and tokens.to_hours(words[-1]) is not None:
        return words[-1:]
    return words[-2:] if len(words) > 2 and tokens.to_hours(*words[-2:]) is not None else []


def read_options(reading: Reading) -> None:
    """Needs the patterns, to resolve the default one."""
    rows = reading.document.rows
    multiply = [(line, ["DEMAND", *words]) for line, words in rows["DEMANDS"] if is_multiply(words)]
    for line, _ in multiply:
        reading.objections.add("multiply", line, "EPANET 2.3 no longer reads MULTIPLY in [DEMANDS].")
    given: dict[str, Any] = {}
    for row in sorted(rows["OPTIONS"] + multiply):
        _read_option(reading, row, given)
    flow = "LPS" if given.get("UNITS") == "SI" else given.get("UNITS", "GPM")
    reading.units = Units(flow, given.get("PRESSURE", "METERS" if flow in SI_FLOW_PER_CFS else "PSI"))
    if "UNITS" not in given:
        reading.notices.add("units", None, "The file names no units, so they are GPM, feet and inches.")
    viscosity = given.get("VISCOSITY", 1.0)
    default_pattern = given.get("PATTERN", "1")
    times = _read_times(reading)
    reading.options = Options(
        head_loss=given.get("HEADLOSS", "H-W"),
        viscosity_m2_s=viscosity * (_WATER_VISCOSITY_M2_S if viscosity > 1e-3 else reading.units.length_m**2),
        specific_gravity=given.get("SPECIFIC GRAVITY", 1.0),
        demand_multiplier=given.get("DEMAND MULTIPLIER", 1.0),
        pressure_driven=given.get("DEMAND MODEL") == "PDA",
        emitter_exponent=given.get("EMITTER EXPONENT", 0.5),
        emitter_backflow=given.get("BACKFLOW ALLOWED") != "NO",
        duration_s=times.get("DURATION", 0),
        pattern_step_s=times.get("PATTERN TIMESTEP") or 3600,
        pattern_start_s=times.get("PATTERN START", 0),
        start_clock_s=times.get("START CLOCKTIME", 0) % 86400,
        default_pattern=default_pattern if default_pattern in reading.patterns else None,
    )


def _read_option(reading: Reading, row: Row, given: dict[str, Any]) -> None:
    line, words = row
    name = option_name(words)
    if name is None:
        _unknown(reading, row, "OPTIONS", [*CHOICES, *NUMBERS, "PATTERN"])
    elif name in CHOICES and len(words) > CHOICES[name][0]:
        place, choices = CHOICES[name]
        if choice := option_choice(name, words[place]):
            given[name] = choice
        else:
            cause = f'"{shown(words[place])}" is not one of {", ".join(choices)}.'
            reading.fault(line, f"option {name}", None, cause)
    elif name in NUMBERS and len(words) > NUMBERS[name][0]:
        place, bound = NUMBERS[name]
        value = reading.checked(row, place, f"option {name}", None, "value", bound)
        low, high = _RANGES.get(name, (value, value))
        if value and not low <= value <= high:
            reading.fault(line, f"option {name}", None, f"{value:g} is not between {low:g} and {high:g}.")
        elif name in ("MINIMUM PRESSURE", "REQUIRED PRESSURE"):
            _read_pressure_limit(reading, line, name, value, given)
        elif value > 0:
            given[name] = value
    elif name == "PATTERN" and len(words) > 1:
        given[name] = words[1]


def _read_pressure_limit(reading: Reading, line: int, name: str, value: float, given: dict[str, Any]) -> None:
    given[name] = value
    low, high = given.get("MINIMUM PRESSURE", 0.0), given.get("REQUIRED PRESSURE", 0.1)
    if high - low < 0.1 and (name == "REQUIRED PRESSURE" or high != 0.1):
        cause = "the required pressure must be at least 0.1 above the minimum pressure."
        reading.fault(line, f"option {name}", None, cause)


def _read_times(reading: Reading) -> dict[str, int]:
    times = {}
    for row in reading.document.rows["TIMES"]:
        line, words = row
        name, value = time_name(words), time_tokens(words)
        if name is None:
            _unknown(reading, row, "TIMES", ["DURATION", "HYDRAULIC", "PATTERN", "START"])
        elif name != "STATISTIC" and (not value or tokens.could_be_thousands(value[0])):
            reading.fault(
                line, name.capitalize(), None, f'"{shown(" ".join(words))}" does not end in a time.'
            )
        elif value:
            reading.note_comma(line, value[0])
            times[name] = int(3600 * (tokens.to_hours(*value) or 0) + 0.5)
    return times


def _unknown(reading: Reading, row: Row, section: str, known: list[str]) -> None:
    """Another program's option is harmless. A misspelt one of EPANET's would change the answer."""
    line, words = row
    text = shown(" ".join(words))
    if reading.notices.count("option") >= _MAX_UNKNOWN:
        reading.fault(line, "", None, f"more than {_MAX_UNKNOWN} rows are not EPANET settings.")
        return
    close = get_close_matches(words[0][:40].upper(), [name.split()[0] for name in known], 1, 0.75)
    if close or words[-1].upper() in (*FLOW_PER_CFS, *CHOICES["HEADLOSS"][1]):
        hint = f" Is it meant to start with {close[0]}?" if close else ""
        reading.fault(line, "", None, f'"{text}" is not a setting of [{section}].{hint}')
    else:
        reading.notices.add("option", line, f'"{text}" is not an EPANET setting, and is ignored.')
