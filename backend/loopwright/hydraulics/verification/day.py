"""The file's own extended-period simulation, reduced to each element's worst moment."""

import hashlib
import threading
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from loopwright.criteria.choices import Choice
from loopwright.criteria.schema import Case, Criteria
from loopwright.hydraulics.epanet import Epanet, Simulation
from loopwright.hydraulics.epanet.process import EpanetRefusal
from loopwright.hydraulics.epanet.states import Flags, Floats
from loopwright.hydraulics.readings import Gauge, Reading, finite
from loopwright.hydraulics.results import Day
from loopwright.network.model import Network
from loopwright.network.units import LITRE_M3_S

TANK_TOLERANCE_M = 0.1
WHOLE_DAY = Case(name="whole day", min_velocity_m_s=None, max_head_loss_m_km=None)

_REMEMBERED = 8
_existing: dict[bytes, Day | None] = {}
_existing_lock = threading.Lock()


@dataclass(frozen=True, slots=True)
class DayRun:
    """`readings` hold the lowest pressures and then the highest, both with the highest velocities."""

    readings: tuple[Reading, Reading]
    series: Day
    complete: bool
    failed_at_h: float | None
    ever_open: Flags


class _Peak:
    """Each element's greatest score so far, with the time and other values of that step."""

    def __init__(self, elements: int, others: int) -> None:
        self.score = np.full(elements, -np.inf)
        self.time_h, self.others = np.zeros(elements), np.zeros((others, elements))

    def add(self, times_h: Floats, scores: Floats) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Returns the steps and elements of the new peaks."""
        best = scores.max(axis=0)
        elements = np.flatnonzero(best > self.score)
        steps = (scores == best).argmax(axis=0)[elements]
        self.score[elements], self.time_h[elements] = best[elements], times_h[steps]
        return steps, elements


def run_day(gauge: Gauge, parts: Iterable[Simulation]) -> DayRun:
    junctions, pipes = len(gauge.elevation_m), len(gauge.area_m2)
    lowest, highest, fastest = _Peak(junctions, 0), _Peak(junctions, 0), _Peak(pipes, 2)
    watched = _watched(gauge)
    dry, ever_open = np.zeros(junctions, dtype=np.bool_), np.zeros(pipes, dtype=np.bool_)
    components: dict[bytes, NDArray[np.intp] | None] = {}
    times, least, levels, failures, complete = [], [], [], [], False
    for part in parts:
        times_h = part.times_s / 3600
        heads, flows = part.heads_m, part.flows_m3_s[:, :pipes]
        if not part.step_converged.all():
            heads, flows = finite(heads), finite(flows)
        pressures = heads[:, :junctions] - gauge.elevation_m
        for step, is_open in enumerate(part.open):
            if (key := np.packbits(is_open).tobytes()) not in components:
                label = gauge.topology.components(is_open)
                components[key] = label if (label[:junctions] < junctions).any() else None
            if (apart := components[key]) is not None:
                now = gauge.dry(apart, Case(time_h=times_h[step]))
                pressures[step, now] = 0.0
                dry |= now
        lowest.add(times_h, -pressures)
        highest.add(times_h, pressures)
        steps, links = fastest.add(times_h, np.abs(flows))
        drops = np.abs(heads[steps, gauge.start[links]] - heads[steps, gauge.end[links]])
        fastest.others[:, links] = flows[steps, links], drops * part.open[steps, links]
        ever_open |= part.open[:, :pipes].any(axis=0)
        times += times_h.tolist()
        least += pressures[:, watched].min(axis=1).tolist()
        levels.append(finite(part.tank_levels_m))
        failures += times_h[~part.step_converged].tolist()
        complete = part.complete
    failures += [] if complete else times[-1:]
    tanks = dict(zip(gauge.network.tanks, np.concatenate(levels).T.tolist(), strict=True))
    base = replace(
        gauge.unsolved(WHOLE_DAY, None, dry),
        converged=not failures,
        open=ever_open,
        flow_l_s=fastest.others[0] / LITRE_M3_S,
        velocity_m_s=fastest.score / gauge.area_m2,
        head_loss_m_km=fastest.others[1] / gauge.length_km,
        pipe_time_h=fastest.time_h,
    )
    readings = _at(gauge, base, -lowest.score, lowest.time_h), _at(gauge, base, highest.score, highest.time_h)
    series = Day(time_h=times, lowest_pressure_m=least, tank_levels_m=tanks)
    return DayRun(readings, series, complete, failures[0] if failures else None, ever_open)


def _at(gauge: Gauge, base: Reading, pressure_m: Floats, time_h: Floats) -> Reading:
    network = gauge.network
    moments = zip(network.junctions.values(), time_h.tolist(), strict=True)
    demands = np.array([network.demand_m3_s(junction, round(hours * 3600)) for junction, hours in moments])
    heads = gauge.elevation_m + pressure_m
    return replace(
        base, head_m=heads, pressure_m=pressure_m, demand_l_s=demands / LITRE_M3_S, junction_time_h=time_h
    )


def _watched(gauge: Gauge) -> Flags:
    """The junctions whose lowest pressure is plotted: those with a minimum, else with demand, else all."""
    watched = np.isfinite(gauge.limits(WHOLE_DAY)[0].low)
    if not watched.any():
        watched = np.array([junction.has_demand for junction in gauge.network.junctions.values()])
    return watched if watched.any() else ~watched


def existing_day(network: Network, criteria: Criteria, epanet: Epanet | None = None) -> Day | None:
    """The simulation of the network as uploaded, or None if EPANET cannot finish it. It is remembered."""
    limits = criteria.model_dump_json(include={"min_pressure_m", "pressure_at", "junctions"})
    key = hashlib.sha256(network.source).digest() + hashlib.sha256(limits.encode()).digest()
    with _existing_lock:
        if key in _existing:
            return _existing[key]
    kept = [Choice("kept", p.diameter_mm, p.roughness, 0.0, p.closed) for p in network.pipes.values()]
    try:
        with nullcontext(epanet) if epanet else Epanet() as engine, engine.open_case(network) as session:
            run = run_day(Gauge(network, criteria, kept), session.simulate_in_parts())
        day = run.series if run.complete else None
    except EpanetRefusal:
        day = None
    with _existing_lock:
        _existing[key] = day
        if len(_existing) > _REMEMBERED:
            del _existing[next(iter(_existing))]
    return day


def tank_floors_m(network: Network, criteria: Criteria, epanet: Epanet | None = None) -> dict[str, float]:
    """The level that each tank must hold at the end of the simulation."""
    day = existing_day(network, criteria, epanet) if network.tanks else None
    return {
        name: min(tank.initial_level_m, day.tank_levels_m[name][-1] if day else np.inf) - TANK_TOLERANCE_M
        for name, tank in network.tanks.items()
    }
