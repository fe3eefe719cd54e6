"""What is known of a load case before any pipe is sized: which links may be open, and which must be."""

import math
from collections import defaultdict
from functools import cached_property

import numpy as np

from loopwright.criteria.cases import case_time_s
from loopwright.criteria.choices import action_for
from loopwright.criteria.schema import Case, Criteria
from loopwright.criteria.tables import PressureTable, pressure_table
from loopwright.criteria.topology import Topology
from loopwright.network.model import Control, Network, Pump, Valve

# EPANET lets a flow of about a third of this pass a check valve backwards.
TRICKLE_M3_S = 1e-5
_LEVEL_SLACK_M = 0.01


class Layout:
    """What all load cases share. Arrays follow `Network.links()` or the junctions."""

    def __init__(self, network: Network, criteria: Criteria) -> None:
        self.network, self.criteria, self.topology = network, criteria, Topology(network)
        self.links = network.links()
        self.link_index = {link.id: i for i, link in enumerate(self.links)}
        self.controls: dict[str, list[Control]] = defaultdict(list)
        for control in network.controls:
            if _may_act_at_start(network, control):
                self.controls[control.link].append(control)
        # EPANET closes a link that would drain an empty tank or fill a full one.
        brimming = {
            name
            for name, tank in network.tanks.items()
            if min(tank.initial_level_m - tank.min_level_m, tank.max_level_m - tank.initial_level_m)
            < _LEVEL_SLACK_M
        }
        rows = []
        for link in self.links:
            acting = self.controls.get(link.id, ())
            reopened = any(control.status != "closed" for control in acting)
            if isinstance(link, Valve):
                one_way = link.kind in ("PRV", "PSV") and link.status == "active" and not acting
                rows.append((link.status != "closed" or reopened, False, False, one_way))
            elif isinstance(link, Pump):
                rows.append((not link.closed or reopened or link.pattern is not None, False, False, True))
            else:
                optional = action_for(criteria, link.id) == "optional"
                built_open = optional or not link.closed
                steady = not (acting or link.check_valve or link.start in brimming or link.end in brimming)
                open_if_built = built_open and steady
                rows.append((built_open or reopened, open_if_built, optional, link.check_valve))
        flags = np.array(rows, dtype=np.bool_).reshape(-1, 4).T
        self.may_open, self.open_if_built, self.optional, self.one_way = flags
        junctions = network.junctions.values()
        self.elevation_m = np.array([junction.elevation_m for junction in junctions])
        self.emits = np.array([junction.emitter > 0 for junction in junctions], dtype=np.bool_)
        leaking = {node for pipe in network.pipes.values() if pipe.leaks for node in (pipe.start, pipe.end)}
        self.leaks = np.array([name in leaking for name in network.junctions], dtype=np.bool_)


class State:
    """One load case. `number` counts in `criteria.cases`, and is None for the implied peak hour."""

    def __init__(self, layout: Layout, case: Case, number: int | None) -> None:
        self.layout, self.case, self.number = layout, case, number
        self.demands_m3_s = layout.topology.demands_m3_s(case)
        in_service = np.ones(len(layout.links), dtype=np.bool_)
        in_service[[layout.link_index[name] for name in case.closed]] = False
        self.may_open = layout.may_open & in_service
        self.open_if_built = layout.open_if_built & in_service
        self.must_open = self.open_if_built & ~layout.optional

    @cached_property
    def pressures(self) -> PressureTable:
        return pressure_table(self.layout.network, self.layout.criteria, self.case)

    @cached_property
    def sucks(self) -> np.ndarray:
        """Emitters that may draw water in, since nothing keeps their pressure above zero."""
        layout = self.layout
        if not (layout.network.options.emitter_backflow and layout.emits.any()):
            return np.zeros_like(layout.emits)
        return np.logical_and(layout.emits, self.pressures.low < _LEVEL_SLACK_M)

    @cached_property
    def source_heads_m(self) -> list[float]:
        network, time_s = self.layout.network, case_time_s(self.case)
        heads = [r.head_m * network.pattern_factor(r.pattern, time_s) for r in network.reservoirs.values()]
        return heads + [tank.elevation_m + tank.initial_level_m for tank in network.tanks.values()]

    @cached_property
    def lifts_m(self) -> dict[int, float]:
        """The most head that each link can add to the water passing through it, if it can add any."""
        layout, lifts = self.layout, {}
        for i in range(len(layout.network.pipes), len(layout.links)):
            link = layout.links[i]
            settings = [abs(control.setting or 0.0) for control in layout.controls.get(link.id, ())]
            if not self.may_open[i]:
                continue
            if isinstance(link, Pump):
                factor = layout.network.pattern_factor(link.pattern, case_time_s(self.case))
                speed = max(link.speed, factor if link.pattern else 0.0, *settings, 1.0 if settings else 0.0)
                lifts[i] = _shut_off_head_m(link) * max(speed, 1e-3) ** 2
            elif isinstance(link, Valve) and link.kind == "PBV":
                # Its drop is imposed whichever way the water flows, so backwards it is a gain.
                lifts[i] = max([abs(link.setting), *settings])
            elif isinstance(link, Valve) and link.kind == "GPV" and not _only_loses(link):
                lifts[i] = math.inf
        return lifts


def _may_act_at_start(network: Network, control: Control) -> bool:
    if control.trigger == "time":
        return control.enabled and control.threshold < 1
    if control.trigger == "clock":
        return control.enabled and abs(control.threshold - network.options.start_clock_s) % 86_400 < 2
    tank = network.tanks.get(control.node or "")
    if tank is None:
        return True
    beyond = tank.initial_level_m - control.threshold
    if tank.volume_curve is not None:
        return control.enabled  # EPANET compares volumes, and a curve may be flat
    return control.enabled and (beyond if control.trigger == "above" else -beyond) > -_LEVEL_SLACK_M


def _at_zero_flow(curve: tuple[tuple[float, float], ...]) -> float:
    (q0, h0), (q1, h1) = curve[:2]
    return h0 - q0 * (h1 - h0) / (q1 - q0) if q1 != q0 else math.inf


def _shut_off_head_m(pump: Pump) -> float:
    if not pump.curve:
        return math.inf
    return 1.33334 * pump.curve[0][1] if len(pump.curve) == 1 else _at_zero_flow(pump.curve)


def _only_loses(valve: Valve) -> bool:
    losses = [loss for _, loss in valve.curve]
    return len(losses) > 1 and losses == sorted(losses) and 0 <= _at_zero_flow(valve.curve) < math.inf
