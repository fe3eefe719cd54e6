"""Pumps, check valves, emitters and control valves: their head losses and changes of state."""

import math

from loopwright.hydraulics.solver.circuit import IS_ACTIVE, IS_CLOSED, IS_OPEN, Circuit, Devices
from loopwright.hydraulics.solver.compiling import inner
from loopwright.hydraulics.solver.friction import CLOSED, NO_FLOW, OPEN_VALVE
from loopwright.hydraulics.solver.losses import update_losses
from loopwright.hydraulics.solver.snapshot import (
    CONSTANT_POWER,
    EMITTER,
    FCV,
    ONE_WAY,
    POINT_CURVE,
    POWER_CURVE,
    PRV,
    PSV,
)
from loopwright.network.units import CFS_M3_S, FOOT_M

# EPANET's margins for a change of state.
HEAD_MARGIN = 0.0005 * FOOT_M
FLOW_MARGIN = 0.0001 * CFS_M3_S
# A constant-power pump's curve goes on as a straight line above this head, to stay finite.
_HIGHEST_LIFT = 3000.0


@inner
def curve_loss(devices: Devices, device: int, flow: float) -> tuple[float, float]:
    """The loss and gradient of a running pump or an emitter, in its own direction."""
    kind, setting = devices.kind[device], devices.setting[device]
    if kind == CONSTANT_POWER:
        tangent = max(flow, setting / _HIGHEST_LIFT)
        gradient = setting / (tangent * tangent)
        return gradient * (flow - 2.0 * tangent), gradient
    if kind == POINT_CURVE:
        point = devices.first_point[device] + 1
        while point < devices.first_point[device + 1] - 1 and devices.point_flow[point] < flow:
            point += 1
        fall = devices.point_head[point - 1] - devices.point_head[point]
        gradient = fall / (devices.point_flow[point] - devices.point_flow[point - 1])
        return gradient * (flow - devices.point_flow[point]) - devices.point_head[point], gradient
    exponent, size = devices.exponent[device], abs(flow) + NO_FLOW
    if kind == EMITTER:
        per_flow = math.pow(size / setting, exponent) / size
        return per_flow * flow, max(exponent * per_flow, OPEN_VALVE)
    per_flow = devices.coefficient[device] * math.pow(size, exponent - 1.0)
    return per_flow * flow - setting, max(max(exponent, 1.0) * per_flow, OPEN_VALVE)


@inner
def update_devices(circuit: Circuit) -> None:
    """Overwrites the friction loss of each device that is doing something else."""
    devices = circuit.devices
    for device in range(devices.count):
        link, kind, sign = devices.link[device], devices.kind[device], devices.sign[device]
        flow, state = sign * circuit.flow[link], devices.state[device]
        if state == IS_CLOSED:
            loss, gradient = CLOSED * flow, CLOSED
        elif state == IS_ACTIVE and kind == FCV:
            loss, gradient = CLOSED * (flow - devices.setting[device]), CLOSED
        elif state == IS_ACTIVE:
            # Any gradient will do, since the throttle absorbs it; this one conditions the matrix.
            loss, gradient = devices.throttle[device], 1.0
        elif POWER_CURVE <= kind <= EMITTER:
            loss, gradient = curve_loss(devices, device, flow)
        else:
            continue
        circuit.loss[link], circuit.gradient[link] = sign * loss, gradient


@inner
def _regulator_state(circuit: Circuit, device: int, flow: float, drop: float) -> float:
    devices = circuit.devices
    state = devices.state[device]
    # How far the held node is on the side of the setting that makes the valve throttle.
    excess = circuit.head[devices.held[device]] - devices.setting[device]
    if devices.kind[device] == PSV:
        excess = -excess
    if state == IS_CLOSED:
        if excess >= -HEAD_MARGIN or drop <= HEAD_MARGIN:
            return IS_CLOSED
        return IS_ACTIVE if excess + drop > 0.0 else IS_OPEN
    if flow < -FLOW_MARGIN:
        return IS_CLOSED
    if state == IS_OPEN:
        return IS_ACTIVE if excess >= HEAD_MARGIN else IS_OPEN
    open_loss = circuit.valve_loss[devices.link[device]] * flow * flow
    return IS_OPEN if drop < open_loss - HEAD_MARGIN else IS_ACTIVE


@inner
def _next_state(circuit: Circuit, device: int) -> float:
    devices = circuit.devices
    link, kind, sign = devices.link[device], devices.kind[device], devices.sign[device]
    flow, drop, state = sign * circuit.flow[link], sign * circuit.loss[link], devices.state[device]
    if kind == PRV or kind == PSV:  # noqa: SIM109
        return _regulator_state(circuit, device, flow, drop)
    if kind == FCV:
        if state == IS_OPEN:
            return IS_ACTIVE if flow > devices.setting[device] else IS_OPEN
        return IS_OPEN if drop < circuit.valve_loss[link] * flow * flow - HEAD_MARGIN else IS_ACTIVE
    if not devices.one_way[device]:
        return IS_OPEN
    if kind == ONE_WAY or kind == EMITTER:  # noqa: SIM109
        if drop < -HEAD_MARGIN or flow < -FLOW_MARGIN:
            return IS_CLOSED
        return IS_OPEN if drop > HEAD_MARGIN else state
    return IS_CLOSED if -drop > devices.setting[device] + HEAD_MARGIN else IS_OPEN


@inner
def switch_devices(circuit: Circuit, one_at_a_time: bool) -> bool:
    """Puts each device in the state that the solution calls for. True if any changed."""
    devices, changed = circuit.devices, False
    for device in range(devices.count):
        state = _next_state(circuit, device)
        if state != devices.state[device]:
            link = devices.link[device]
            devices.state[device], changed = state, True
            devices.throttle[device] = devices.sign[device] * circuit.loss[link]
            update_losses(circuit, link, link + 1)
            if one_at_a_time:
                break
    return changed
