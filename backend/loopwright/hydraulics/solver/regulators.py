"""Active pressure-reducing and pressure-sustaining valves.

Each adds an unknown, its head loss, and an equation, the head that it holds. They border the loop
equations, and are eliminated through a small dense system.
"""

from loopwright.hydraulics.solver.circuit import IS_ACTIVE, IS_CLOSED, Circuit
from loopwright.hydraulics.solver.compiling import inner
from loopwright.hydraulics.solver.record import Floats
from loopwright.hydraulics.solver.snapshot import PRV
from loopwright.hydraulics.solver.sparse import substitute


@inner
def _flow_change(circuit: Circuit, link: int, steps: Floats, offset: int) -> float:
    topology, change = circuit.topology, 0.0
    if link < topology.looped:
        segment = topology.segment[link]
        for crossing in range(topology.segment_crossing[segment], topology.segment_crossing[segment + 1]):
            change += topology.crossing_sign[crossing] * steps[offset + topology.crossing_loop[crossing]]
    return change


@inner
def _excess(circuit: Circuit, device: int) -> float:
    """The held node's head above the setting."""
    topology, node, fall = circuit.topology, circuit.devices.held[device], 0.0
    while node >= topology.sources:
        fall += topology.feeder_sign[node] * circuit.loss[topology.feeder[node]]
        node = topology.parent[node]
    return float(circuit.head[node] - fall - circuit.devices.setting[device])


@inner
def list_active(circuit: Circuit) -> tuple[int, float]:
    """Lists the active valves; returns their number, and how far they are from their settings."""
    devices, count, error = circuit.devices, 0, 0.0
    for device in range(devices.count):
        if devices.kind[device] >= PRV and devices.state[device] == IS_ACTIVE:
            devices.active[count] = device
            count += 1
            error = max(error, abs(_excess(circuit, device)))
    return count, error


@inner
def _fill_responses(circuit: Circuit, count: int) -> None:
    """The change in loop flows for one metre more loss in each valve."""
    topology, devices, loops = circuit.topology, circuit.devices, circuit.topology.pattern.size
    for column in range(count):
        device, work = devices.active[column], circuit.matrix
        for loop in range(loops):
            work[loop] = 0.0
        if devices.link[device] < topology.looped:
            segment = topology.segment[devices.link[device]]
            for crossing in range(topology.segment_crossing[segment], topology.segment_crossing[segment + 1]):
                work[topology.crossing_loop[crossing]] = (
                    -devices.sign[device] * topology.crossing_sign[crossing]
                )
            substitute(topology.pattern, circuit.factor, work)
        for loop in range(loops):
            devices.responses[column * loops + loop] = work[loop]


@inner
def _fill_system(circuit: Circuit, count: int) -> None:
    """Row i: the valves' extra losses must lower held node i by what the plain step leaves over."""
    topology, devices, loops = circuit.topology, circuit.devices, circuit.topology.pattern.size
    for row in range(count):
        first, node = row * (count + 1), devices.held[devices.active[row]]
        for column in range(count):
            devices.system[first + column] = 0.0
        left_over = _excess(circuit, devices.active[row])
        while node >= topology.sources:
            link, sign = topology.feeder[node], topology.feeder_sign[node]
            slope = sign * circuit.gradient[link]
            left_over -= slope * _flow_change(circuit, link, circuit.step, 0)
            for column in range(count):
                fall = slope * _flow_change(circuit, link, devices.responses, column * loops)
                if devices.link[devices.active[column]] == link:
                    fall += sign * devices.sign[devices.active[column]]
                devices.system[first + column] += fall
            node = topology.parent[node]
        devices.system[first + count] = left_over


@inner
def _eliminate(system: Floats, count: int) -> int:
    """Gauss-Jordan with row pivoting. Returns a column that has no pivot, or -1."""
    width = count + 1
    for column in range(count):
        best = column
        for row in range(column + 1, count):
            if abs(system[row * width + column]) > abs(system[best * width + column]):
                best = row
        pivot = system[best * width + column]
        if not abs(pivot) > 1e-11:
            return column
        for k in range(width):
            moved = system[best * width + k]
            system[best * width + k] = system[column * width + k]
            system[column * width + k] = moved / pivot
        for row in range(count):
            multiple = system[row * width + column]
            if row != column:
                for k in range(width):
                    system[row * width + k] -= multiple * system[column * width + k]
    return -1


@inner
def regulate(circuit: Circuit, count: int) -> None:
    """Corrects the Newton step so that each active valve holds its setting."""
    devices, loops = circuit.devices, circuit.topology.pattern.size
    _fill_responses(circuit, count)
    _fill_system(circuit, count)
    powerless = _eliminate(devices.system, count)
    if powerless >= 0:
        # Throttling does not move the head that it should hold, so it throttles all the way.
        devices.state[devices.active[powerless]] = IS_CLOSED
        return
    for column in range(count):
        extra = devices.system[column * (count + 1) + count]
        devices.throttle[devices.active[column]] += extra
        for loop in range(loops):
            circuit.step[loop] += extra * devices.responses[column * loops + loop]
    for column in range(count):
        device = devices.active[column]
        change = _flow_change(circuit, devices.link[device], circuit.step, 0)
        devices.throttle[device] += devices.sign[device] * change
