"""The options of links that lie on no loop, whose flows are the same in every design."""

import math
from typing import NamedTuple

import numpy as np

from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.hydraulics.solver.devices import curve_loss
from loopwright.hydraulics.solver.friction import NO_FLOW, friction
from loopwright.hydraulics.solver.record import Floats, Ints, Record, as_ints, floats
from loopwright.hydraulics.solver.snapshot import AS_BUILT, CONSTANT_POWER, FCV, POWER_CURVE, PRV, PSV, SHUT
from loopwright.search.model.records import Load, Options


class Fitting(NamedTuple):
    """The options of one link that keep its limits. `ceiling` is a PRV's setting."""

    ranks: Ints
    losses: Floats
    ceiling: float


class FixedFlows(Record):
    options: Options
    load: Load
    loss: Floats  # by option, away from the source; NaN where it does not fit
    ceiling: Floats  # by link

    def fitting(self, link: int) -> Fitting:
        losses = self.loss[self.options.first[link] : self.options.last[link] + 1]
        ranks = np.flatnonzero(losses == losses)
        return Fitting(as_ints(ranks), losses[ranks], float(self.ceiling[link]))


@inner
def _loss(fixed: FixedFlows, link: int, option: int, flow: float) -> float:
    options, load, circuit = fixed.options, fixed.load, fixed.load.circuit
    if circuit.status[link] == SHUT or (circuit.status[link] == AS_BUILT and options.closed[option]):
        return 0.0 if flow == 0.0 else math.nan
    if not load.option_min_flow[option] <= abs(flow) <= load.option_max_flow[option]:
        return math.nan
    size = abs(flow) + NO_FLOW
    per_flow = friction(circuit.formula, size, options.reynolds[option], options.relative_roughness[option])[
        0
    ]
    minor = (options.minor[option] + circuit.valve_loss[link]) * size
    return float(flow * (options.resistance[option] * per_flow + minor + options.linear[option]))


@kernel
def _fill(fixed: FixedFlows) -> None:
    options, circuit = fixed.options, fixed.load.circuit
    topology, devices = circuit.topology, circuit.devices
    for node in range(topology.sources, topology.nodes):
        link = topology.feeder[node]
        if link >= topology.looped:
            for option in range(options.first[link], options.last[link] + 1):
                fixed.loss[option] = _loss(
                    fixed, link, option, circuit.cold_memory[link] * topology.feeder_sign[node]
                )
    for device in range(devices.count):
        link, kind, setting = devices.link[device], devices.kind[device], devices.setting[device]
        if link < topology.looped:
            continue
        flow = circuit.cold_memory[link] * devices.sign[device]
        inlet = topology.start[link] if devices.sign[device] > 0.0 else topology.end[link]
        # A device that could close or throttle is left to the solver.
        plain = (
            flow > 0.0 and topology.feeder[inlet] != link and kind != PSV and (kind != FCV or flow <= setting)
        )
        for option in range(options.first[link], options.last[link] + 1):
            if not plain:
                fixed.loss[option] = math.nan
            elif POWER_CURVE <= kind <= CONSTANT_POWER:
                fixed.loss[option] = curve_loss(devices, device, flow)[0]
        if kind == PRV:
            fixed.ceiling[link] = setting


def fixed_flows(options: Options, load: Load) -> FixedFlows:
    fixed = FixedFlows(
        options=options,
        load=load,
        loss=floats(len(options.cost), math.nan),
        ceiling=floats(len(options.first), math.inf),
    )
    _fill(fixed)
    return fixed
