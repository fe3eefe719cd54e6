"""What the user should know about a result, beyond its verdict."""

from collections.abc import Iterator, Sequence

import numpy as np

from loopwright.criteria.limits import TOLERANCE
from loopwright.criteria.wording import named
from loopwright.hydraulics.readings import Gauge, Reading
from loopwright.hydraulics.results import Margin
from loopwright.hydraulics.verification.misses import WORDS
from loopwright.network.model import Network


def file_notices(network: Network) -> list[str]:
    notices = list(network.notices)
    if network.epanet_objections:
        causes = "; ".join(objection.rstrip(".") for objection in network.epanet_objections)
        notices.append(
            f"Your own EPANET would reject or misread this file, so use the cleaned copy there: {causes}."
        )
    powered = [pump.id for pump in network.pumps.values() if pump.power_kw is not None]
    if powered and network.units.metric:
        notices.append(
            f"{named('Pump', powered, 'delivers its', 'deliver their')} stated power here. Some releases of "
            "EPANET 2.3 give such pumps 34% more in metric files, and so show higher pressures."
        )
    return notices


def design_notices(gauge: Gauge, readings: Sequence[Reading]) -> Iterator[str]:
    network, criteria = gauge.network, gauge.criteria
    if network.tanks and network.options.duration_s > 0 and not criteria.extended_period:
        yield (
            "This model has tanks and a duration, but the design was checked only in steady states, "
            "where a tank never runs dry. The mains that fill the tanks may be too small: turn on the "
            "whole-day check (extended_period) before building."
        )
    if network.options.pressure_driven:
        yield "The file uses pressure-driven demands; the design is checked with demands in full."
    sucked = np.any([reading.pressure_m < -TOLERANCE for reading in readings if reading.converged], axis=0)
    unlimited = np.all([reading.pressures.low < 0 for reading in readings], axis=0) & sucked
    if names := [name for name, negative in zip(network.junctions, unlimited, strict=True) if negative]:
        yield f"The pressure is negative at {named('junction', names)}, where no limit forbids it."
    slow = np.any([reading.slow & ~reading.pipes.enforced for reading in readings], axis=0)
    flush = [
        name for name, c, s in zip(network.pipes, gauge.built, slow, strict=True) if s and c.kind == "new"
    ]
    if flush:
        why = (
            "which is only advisory"
            if criteria.min_velocity_rule == "advisory"
            else "even at the smallest size"
        )
        yield (
            f"{named('Pipe', flush, 'runs', 'run')} under the minimum velocity, {why}, "
            "and will need regular flushing."
        )


def own_options_notices(readings: Sequence[Reading], margins: Sequence[Margin]) -> Iterator[str]:
    """For a feasible design that will not look so when the user solves it."""
    advice = "Set ACCURACY to 0.00001 and TRIALS to 200 to see the values reported here."
    if not all(reading.converged for reading in readings):
        yield f"With the file's own accuracy and trials, EPANET does not converge on this design. {advice}"
    for margin in margins:
        if margin.margin < -TOLERANCE:
            what, unit, side, _ = WORDS[margin.kind]
            noun = "junction" if margin.kind.endswith("pressure") else "pipe"
            yield (
                f"At the file's own accuracy, EPANET shows {noun} {margin.element} "
                f"{-margin.margin:.2g} {unit} {side} its {what}. {advice}"
            )
