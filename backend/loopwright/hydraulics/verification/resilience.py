"""Todini's resilience index, extended to pumps and tanks."""

import numpy as np

from loopwright.hydraulics.epanet import Solution
from loopwright.hydraulics.readings import Gauge, Reading


def resilience_index(gauge: Gauge, solution: Solution, reading: Reading) -> float | None:
    """The power left over at the junctions, as a share of the most that could be left over.

    None when the sources do not bring even the power that the minimum pressures take.
    """
    junctions, topology = len(gauge.elevation_m), gauge.topology
    heads, outflows = solution.heads_m, solution.outflows_m3_s
    drawn = np.maximum(outflows[:junctions], 0.0)
    low = reading.pressures.low
    required = gauge.elevation_m + np.where(np.isfinite(low), low, 0.0)
    pumps = slice(len(gauge.area_m2), len(gauge.area_m2) + len(gauge.network.pumps))
    lifts = heads[topology.end[pumps]] - heads[topology.start[pumps]]
    # A filling tank counts against the supply, which keeps the index independent of the datum.
    supplied = drawn @ heads[:junctions] - outflows @ heads + solution.flows_m3_s[pumps] @ lifts
    available = supplied - drawn @ required
    return float(drawn @ (heads[:junctions] - required) / available) if available > 0 else None
