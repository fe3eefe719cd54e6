"""The words for statuses, limits and margins, shared by the command line and every report."""

from typing import NamedTuple

from loopwright.criteria.choices import ChoiceKind
from loopwright.hydraulics.results import Margin, VelocityStatus
from loopwright.reports.content import Run
from loopwright.reports.units import DisplayUnits, Unit

VELOCITY_STATUSES: dict[VelocityStatus, str] = {
    "low": "Too slow",
    "ok": "Within limits",
    "high": "Too fast",
    "waived": "Waived",
    "closed": "Closed",
}
PRESSURE_STATUSES = {"low": "Too low", "ok": "Within limits", "high": "Too high"}
CHOICES: dict[ChoiceKind, str] = {
    "new": "New",
    "kept": "Kept",
    "relined": "Relined",
    "not_built": "Not built",
}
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
