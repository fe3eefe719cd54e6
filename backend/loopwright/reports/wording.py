"""The words for statuses, limits and margins, shared by the command line and every report."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from loopwright.criteria.choices import ChoiceKind
from loopwright.criteria.limits import TOLERANCE
from loopwright.hydraulics.results import Margin, VelocityStatus
from loopwright.reports.content import Run
from loopwright.reports.messages import in_units
from loopwright.reports.units import DisplayUnits, Unit

VELOCITY_STATUSES: dict[VelocityStatus, str] = {
    "low": "Too slow",
    "ok": "Within limits",
    "high": "Too fast",
    "waived": "Waived",
    "closed": "Closed",
}
PRESSURE_STATUSES: dict[str, str] = {"low": "Too low", "ok": "Within limits", "high": "Too high"}
CHOICES: dict[ChoiceKind, str] = {
    "new": "New",
    "kept": "Kept",
    "relined": "Relined",
    "not_built": "Not built",
}
WARNING = "INFEASIBLE: this design misses its limits and must not be built"
ILLUSTRATIVE = "The prices are a bundled catalog's, and only illustrative. Use your own for an estimate."


class MarginWords(NamedTuple):
    limit: str
    element: str
    unit: Unit


def margin_words(margin: Margin, units: DisplayUnits) -> MarginWords:
    limit, noun, unit = {
        "min_pressure": ("Minimum pressure", "Junction", units.pressure),
        "max_pressure": ("Maximum pressure", "Junction", units.pressure),
        "min_velocity": ("Minimum velocity", "Pipe", units.velocity),
        "max_velocity": ("Maximum velocity", "Pipe", units.velocity),
        "head_loss": ("Maximum head loss", "Pipe", units.head_loss),
    }[margin.kind]
    return MarginWords(limit, f"{noun} {margin.element}", unit)


def signed(unit: Unit, value: float, extra_decimals: int = 1) -> str:
    text = unit.text(value, extra_decimals)
    return text if text.startswith("-") else f"+{text}"


def saving(run: Run) -> tuple[str, str] | None:
    """A label and figure for the cost against the uploaded sizes. An infeasible design saves nothing."""
    before = run.result.original_cost
    if not before or not run.feasible:
        return None
    change = before - run.result.cost
    figure = f"{run.shown.money.text(abs(change))} ({abs(change) / before:.1%})"
    return ("Saving" if change > -0.005 else "Extra cost"), figure


def is_miss(margin: Margin) -> bool:
    return margin.margin < -TOLERANCE


def price_unit(unit: Unit, costs_per_m: Iterable[float]) -> Unit:
    """With four decimals, where two would not give the amounts beside these prices."""
    whole_cents = all(abs(price - round(price, 2)) < 5e-5 for price in map(unit.of, costs_per_m))
    return unit if whole_cents else replace(unit, decimals=4)


def clock(time_h: float) -> str:
    hours, minutes = divmod(round(time_h * 60), 60)
    return f"{hours}:{minutes:02}"


def sentence(text: str) -> str:
    text = text.strip()
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?", "!")) else ".")


def notices(run: Run) -> list[str]:
    return [in_units(text, run.shown) for text in dict.fromkeys([*run.network.notices, *run.result.notices])]
