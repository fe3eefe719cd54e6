"""[PATTERNS] and [CURVES]."""

from loopwright.network.model import Point
from loopwright.network.reading.context import Reading, shown

MAX_TOKENS = 40


def read_patterns(reading: Reading) -> None:
    patterns: dict[str, list[float]] = {}
    for row in reading.document.rows["PATTERNS"]:
        line, words = row
        if words[0] not in patterns:
            reading.check_id(line, "pattern", words[0])
        if len(words) == 1:
            reading.objections.add(
                "bare pattern", line, f"pattern {shown(words[0])} has no factors on its row."
            )
        if len(words) > MAX_TOKENS:
            message = (
                f"pattern {shown(words[0])} has {len(words) - 1} factors on one row, "
                f"and EPANET reads only the first {MAX_TOKENS - 1}."
            )
            reading.notices.add(
                "long pattern",
                line,
                f"{message} So does Loopwright; the cleaned copy wraps the row, so that all count.",
            )
            reading.objections.add("long pattern", line, message)
        factors = patterns.setdefault(words[0], [])
        factors += [
            reading.number(row, i, "pattern", "factor") for i in range(1, min(len(words), MAX_TOKENS))
        ]
    reading.patterns = {name: tuple(factors) or (1.0,) for name, factors in patterns.items()}


def read_curves(reading: Reading) -> None:
    curves: dict[str, list[Point]] = {}
    for row in reading.document.rows["CURVES"]:
        line, words = row
        if words[0] not in curves:
            reading.check_id(line, "curve", words[0])
        before = len(reading.faults)
        point = reading.number(row, 1, "curve", "x value"), reading.number(row, 2, "curve", "y value")
        points = curves.setdefault(words[0], [])
        if points and point[0] <= points[-1][0] and len(reading.faults) == before:
            reading.fault(line, "curve", words[0], "the x values must rise from one point to the next.")
        points.append(point)
    reading.curves = {name: tuple(points) for name, points in curves.items()}
