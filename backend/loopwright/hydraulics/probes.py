"""Questions about one part of a network: a pipe at every size, and the heads along a route."""

import heapq
import math
from collections import defaultdict
from contextlib import nullcontext

import numpy as np
from pydantic import BaseModel

from loopwright.criteria.choices import Choice
from loopwright.criteria.limits import TOLERANCE, velocity_band
from loopwright.criteria.schema import Case, Criteria, PipeRule
from loopwright.errors import InputError
from loopwright.hydraulics.analysis import existing_gauge, solvable_case, usable_reading
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.results import VelocityStatus
from loopwright.network.model import Link, Network, Pipe


class SizeOption(BaseModel):
    """A pipe at one catalog size, with every other pipe as it is. `allowed` is by the pipe's own list."""

    size: str
    diameter_mm: float
    cost: float
    allowed: bool
    converged: bool
    velocity_m_s: float
    velocity_status: VelocityStatus
    flow_l_s: float
    head_loss_m_km: float
    least_pressure_margin_m: float | None


class Station(BaseModel):
    """A node on a route. `link` leads to it; a reservoir has no ground level."""

    node: str
    link: str | None
    distance_m: float
    ground_m: float | None
    head_m: float
    required_head_m: float | None


class Profile(BaseModel):
    time_h: float
    converged: bool
    stations: list[Station]


def size_options(
    network: Network,
    pipe: str,
    criteria: Criteria,
    time_h: float = 0.0,
    *,
    case: Case | None = None,
    epanet: Epanet | None = None,
) -> list[SizeOption]:
    """Solves the network once for each catalog size of one pipe, narrowest first."""
    if pipe not in network.pipes:
        raise InputError(f'The network has no pipe "{pipe}".')
    state, gauge = solvable_case(network, time_h, case), existing_gauge(network, criteria)
    i, own, rule = list(network.pipes).index(pipe), network.pipes[pipe], criteria.pipes.get(pipe, PipeRule())
    diameters = np.array([choice.diameter_mm for choice in gauge.built])
    roughness = np.array([choice.roughness for choice in gauge.built])
    options = []
    with (
        nullcontext(epanet) if epanet else Epanet() as engine,
        engine.open_case(network, state, full_demand=case is not None) as session,
    ):
        for size in sorted(criteria.catalog, key=lambda size: size.diameter_mm):
            diameters[i], roughness[i] = size.diameter_mm, size.roughness or own.roughness
            reading = gauge.read(session.solve(diameters, roughness, warm=True), state)
            velocity = reading.velocity_m_s[i] * (own.diameter_mm / size.diameter_mm) ** 2
            cost = own.length_m * size.cost_per_m * rule.cost_factor
            band = velocity_band(criteria, state, pipe, Choice("new", diameters[i], 0, cost, False, size))
            status: VelocityStatus = "low" if velocity < band.low - TOLERANCE else "ok"
            if velocity > band.high + TOLERANCE:
                status = "high"
            margin = float(reading.against("min_pressure")[2].min())
            options.append(
                SizeOption(
                    size=size.name,
                    diameter_mm=size.diameter_mm,
                    cost=cost,
                    allowed=rule.sizes is None or size.name in rule.sizes,
                    converged=reading.converged,
                    velocity_m_s=velocity,
                    velocity_status=status if reading.open[i] else "closed",
                    flow_l_s=reading.flow_l_s[i],
                    head_loss_m_km=reading.head_loss_m_km[i],
                    least_pressure_margin_m=margin if math.isfinite(margin) else None,
                )
            )
    return options


def profile(
    network: Network,
    start: str,
    end: str,
    time_h: float = 0.0,
    criteria: Criteria | None = None,
    *,
    case: Case | None = None,
    epanet: Epanet | None = None,
) -> Profile:
    """Ground, head and required head along the shortest route, through open links where there is one."""
    state, gauge = solvable_case(network, time_h, case), existing_gauge(network, criteria)
    index = gauge.topology.index
    for name in (start, end):
        if name not in index:
            raise InputError(f'The network has no node "{name}".')
    with (
        nullcontext(epanet) if epanet else Epanet() as engine,
        engine.open_case(network, state, full_demand=case is not None) as session,
    ):
        solution = session.solve()
    required = gauge.elevation_m + usable_reading(gauge, solution, state).pressures.low
    links = network.links()
    open_links = [link for link, is_open in zip(links, solution.open, strict=True) if is_open]
    if not (route := _route(open_links, start, end) or _route(links, start, end)):
        raise InputError(f"No links lead from {start} to {end}.")
    stations = []
    for node, link, distance_m in route:
        i, standing = index[node], network.junctions.get(node) or network.tanks.get(node)
        stations.append(
            Station(
                node=node,
                link=link,
                distance_m=distance_m,
                ground_m=standing.elevation_m if standing else None,
                head_m=solution.heads_m[i],
                required_head_m=required[i] if i < len(required) and np.isfinite(required[i]) else None,
            )
        )
    return Profile(time_h=state.time_h, converged=solution.converged, stations=stations)


def _route(links: list[Link], start: str, end: str) -> list[tuple[str, str | None, float]]:
    """Each node of the shortest route, with the link that leads to it and its distance; empty if none."""
    around = defaultdict(list)
    for link in links:
        length_m = link.length_m if isinstance(link, Pipe) else 0.0
        around[link.start].append((link.end, link.id, length_m))
        around[link.end].append((link.start, link.id, length_m))
    reached: dict[str, tuple[str, str, float]] = {}
    queue = [(0.0, start, "", "")]
    while queue and end not in reached:
        distance_m, node, previous, via = heapq.heappop(queue)
        if node not in reached:
            reached[node] = previous, via, distance_m
            for other, name, length_m in around[node]:
                heapq.heappush(queue, (distance_m + length_m, other, node, name))
    route, node = [], end
    while node in reached:
        previous, via, distance_m = reached[node]
        route.append((node, via or None, distance_m))
        node = previous
    return route[::-1]
