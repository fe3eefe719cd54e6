"""Reasons, remedies and notices are written in SI. This puts their figures in the reader's units."""

import re

from loopwright.reports.units import DisplayUnits, trimmed

_NUMBER = r"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e-\d+)?"
# Quoted names are the user's own text, and are matched only to be passed over.
_QUANTITY = re.compile(
    rf'"[^"]*"|(?<![\w.,-])(?:({_NUMBER}) to )?({_NUMBER}) (m/s|L/s|m/km|mm|per m|m)(?![\w/])'
)


def in_units(text: str, units: DisplayUnits, kind: str | None = None) -> str:
    """Each figure is followed by its SI original, which is what criteria and flags take.

    Metres are a pressure if the reason's `kind`, or without one the text, speaks of pressure.
    """
    by_symbol = {
        "m/s": units.velocity,
        "L/s": units.flow,
        "m/km": units.head_loss,
        "mm": units.diameter,
        "per m": units.price,
        "m": units.pressure if "pressure" in (kind or text) else units.head,
    }

    def converted(match: re.Match[str]) -> str:
        *figures, symbol = match.groups()
        if symbol is None or (unit := by_symbol[symbol]).factor == 1:
            return match[0]
        shown = []
        for figure in filter(None, figures):
            decimals = 6 if "e" in figure else len(figure.partition(".")[2])
            shown.append(trimmed(unit.of(float(figure.replace(",", ""))), max(unit.decimals, decimals)))
        return f"{' to '.join(shown)} {unit.label} ({match[0]})"

    return _QUANTITY.sub(converted, text)
