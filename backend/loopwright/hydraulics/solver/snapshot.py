"""A network at one instant: demands, source heads, and what each pump and valve is set to do."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loopwright.criteria.cases import case_time_s
from loopwright.criteria.schema import Case
from loopwright.hydraulics.solver.friction import minor_coefficient
from loopwright.hydraulics.solver.record import Floats, Ints, as_ints, floats, ints
from loopwright.network.model import Control, Link, Network, Pipe, Point, Pump, Valve
from loopwright.network.units import CFS_M3_S, FOOT_M, LITRE_M3_S

ONE_WAY, POWER_CURVE, POINT_CURVE, CONSTANT_POWER, EMITTER, FCV, PRV, PSV = range(8)
AS_BUILT, SHUT, OPENED = range(3)


class Device(NamedTuple):
    """A link that does more than lose head to friction. `way` is the one direction it passes, or 0.

    `setting` is a pump's shut-off head or power term, an emitter's coefficient, or a valve's setting.
    """

    link: int
    kind: int
    way: int = 1
    setting: float = 0.0
    coefficient: float = 0.0
    exponent: float = 0.0
    curve: tuple[Point, ...] = ()


@dataclass(frozen=True, slots=True)
class Snapshot:
    """Indexed as `network.nodes()` and `links()`, then one outlet node and link for each emitter."""

    start: Ints
    end: Ints
    fixed_head: Floats  # NaN at junctions
    demand: Floats
    status: Ints  # AS_BUILT leaves it to the design whether a pipe is open
    valve_loss: Floats
    devices: list[Device]


class Moment(NamedTuple):
    """Tank levels, link statuses and pump speeds partway through a simulation."""

    levels_m: Mapping[str, float]
    closed: Mapping[str, bool]
    speeds: Mapping[str, float]


def uncovered(network: Network) -> list[str]:
    """What the network holds that only EPANET can solve."""
    found = sorted({f"{v.kind} valves" for v in network.valves.values() if v.kind in ("PBV", "GPV", "PCV")})
    if any(pipe.leaks for pipe in network.pipes.values()):
        found.append("pipe leakage")
    if any(control.node in network.junctions for control in network.controls):
        found.append("controls on junction pressure")
    return found


def _fires_at_start(network: Network, control: Control) -> bool:
    if not control.enabled or control.node in network.junctions:
        return False
    if control.trigger == "time":
        return control.threshold == 0
    if control.trigger == "clock":
        return control.threshold % 86400 == network.options.start_clock_s % 86400
    if control.node not in network.tanks:
        return True  # EPANET compares volumes, and a reservoir's never changes.
    level = network.tanks[control.node].initial_level_m
    return level >= control.threshold if control.trigger == "above" else level <= control.threshold


def _pump(index: int, pump: Pump, speed: float) -> Device:
    if pump.power_kw is not None:
        term = 8.814 * pump.power_kw / 0.7457 * FOOT_M * CFS_M3_S
        return Device(index, CONSTANT_POWER, 0, term * speed**3)
    points = [(flow * speed, head * speed**2) for flow, head in pump.curve]
    if len(points) == 1:
        flow, head = points[0]
        points = [(0.0, 1.33334 * head), (flow, head), (2 * flow, 0.0)]
    if len(points) != 3 or points[0][0] != 0:
        return Device(index, POINT_CURVE, 1, points[0][1], curve=tuple(points))
    (_, shut_off), (q1, h1), (q2, h2) = points
    exponent = math.log((shut_off - h2) / (shut_off - h1)) / math.log(q2 / q1)
    return Device(index, POWER_CURVE, 1, shut_off, (shut_off - h1) / q1**exponent, exponent)


def _setting(
    network: Network, link: Link, case: Case, control: Control | None, moment: Moment | None
) -> tuple[int, float | None]:
    """A link's status, and its speed or setting; None for a valve that is held open."""
    status, setting = AS_BUILT, None
    if isinstance(link, Pump):
        status, setting = SHUT if link.closed else OPENED, link.speed
    elif isinstance(link, Valve):
        status = SHUT if link.status == "closed" else OPENED
        setting = link.setting if link.status == "active" else None
    if link.id in case.closed:
        status = SHUT
    if isinstance(link, Pump) and link.pattern is not None:
        status, setting = OPENED, network.pattern_factor(link.pattern, case_time_s(case))
    if control is not None:
        status = SHUT if control.status == "closed" else OPENED
        setting = 1.0 if isinstance(link, Pump) and control.setting is None else control.setting
    if moment is not None and link.id in moment.closed:
        status, setting = SHUT if moment.closed[link.id] else OPENED, moment.speeds.get(link.id, setting)
    if isinstance(link, Pump) and not setting:
        status = SHUT
    return status, setting


def _ways(network: Network, link: Link, levels: Mapping[str, float]) -> set[int]:
    """The directions that a link may pass: none out of an empty tank or into a full one."""
    ways = {1} if isinstance(link, Pump) or (isinstance(link, Pipe) and link.check_valve) else {1, -1}
    for node, outward in ((link.start, 1), (link.end, -1)):
        if (tank := network.tanks.get(node)) and tank.diameter_m > 0:
            if levels[node] <= tank.min_level_m + 1e-9:
                ways.discard(outward)
            if levels[node] >= tank.max_level_m - 1e-9 and not tank.can_overflow:
                ways.discard(-outward)
    return ways


def take_snapshot(network: Network, case: Case, moment: Moment | None = None) -> Snapshot:
    time_s, links = case_time_s(case), network.links()
    place = {node.id: index for index, node in enumerate(network.nodes())}
    emitters = [junction for junction in network.junctions.values() if junction.emitter > 0]
    levels = moment.levels_m if moment else {t.id: t.initial_level_m for t in network.tanks.values()}

    fixed_head = np.array(
        [math.nan] * len(network.junctions)
        + [r.head_m * network.pattern_factor(r.pattern, time_s) for r in network.reservoirs.values()]
        + [tank.elevation_m + levels[tank.id] for tank in network.tanks.values()]
        + [junction.elevation_m for junction in emitters]
    )
    demand = floats(len(fixed_head))
    demand[: len(network.junctions)] = [
        network.demand_m3_s(junction, time_s) * case.demand_factor for junction in network.junctions.values()
    ]
    for junction_id, litres in case.extra_demand_l_s.items():
        demand[place[junction_id]] += litres * LITRE_M3_S

    fired = {control.link: control for control in network.controls if _fires_at_start(network, control)}
    status, valve_loss = ints(len(links) + len(emitters), OPENED), floats(len(links) + len(emitters))
    devices = []
    for index, link in enumerate(links):
        status[index], setting = _setting(network, link, case, fired.get(link.id), moment)
        ways = _ways(network, link, levels)
        if not ways:
            status[index] = SHUT
        if status[index] == SHUT:
            continue
        if isinstance(link, Valve):
            k = setting if link.kind == "TCV" and setting is not None else link.minor_loss
            valve_loss[index] = minor_coefficient(np.array(k), np.array(link.diameter_mm))
        if isinstance(link, Pump):
            devices.append(_pump(index, link, setting or 1.0))
        elif isinstance(link, Valve) and setting is not None and link.kind == "FCV":
            devices.append(Device(index, FCV, 1, setting))
        elif isinstance(link, Valve) and setting is not None and link.kind in ("PRV", "PSV"):
            kind, held = (PRV, link.end) if link.kind == "PRV" else (PSV, link.start)
            devices.append(Device(index, kind, 1, network.junctions[held].elevation_m + setting))
        elif len(ways) == 1:
            devices.append(Device(index, ONE_WAY, ways.pop()))
    way, exponent = int(not network.options.emitter_backflow), 1 / network.options.emitter_exponent
    for index, junction in enumerate(emitters, len(links)):
        devices.append(Device(index, EMITTER, way, junction.emitter, exponent=exponent))
    return Snapshot(
        as_ints([place[link.start] for link in links] + [place[junction.id] for junction in emitters]),
        as_ints([place[link.end] for link in links] + list(range(len(place), len(fixed_head)))),
        fixed_head,
        demand,
        status,
        valve_loss,
        devices,
    )
