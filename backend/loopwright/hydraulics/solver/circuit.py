"""The solver's working state for one snapshot. Each thread needs its own."""

from typing import TYPE_CHECKING

import numpy as np
from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic

from loopwright.hydraulics.solver.compiling import inlined
from loopwright.hydraulics.solver.friction import CLOSED, OPEN_VALVE
from loopwright.hydraulics.solver.record import Floats, Ints, Record, as_ints, floats, ints
from loopwright.hydraulics.solver.snapshot import PRV, PSV, SHUT, Snapshot
from loopwright.hydraulics.solver.topology import Topology, places

LANES = 8
MAX_STALE = 16
# The greatest imbalance of head round any loop, in metres.
ROUGH, TIGHT = 2e-4, 2e-8
IS_OPEN, IS_CLOSED, IS_ACTIVE = 0.0, 1.0, 2.0


class Devices(Record):
    """The snapshot's devices, in the solver's order and directions."""

    count: int
    link: Ints
    kind: Ints
    sign: Floats  # turns the solver's direction into the device's own
    one_way: Ints
    setting: Floats
    coefficient: Floats
    exponent: Floats
    first_point: Ints
    point_flow: Floats
    point_head: Floats
    held: Ints  # the node whose head a PRV or PSV holds
    state: Floats
    throttle: Floats  # an active valve's head loss
    active: Ints
    system: Floats
    responses: Floats


class Circuit(Record):
    """`memory` backs flow, loss, gradient and the devices' state, so that one copy saves them all."""

    topology: Topology
    devices: Devices
    formula: int
    status: Ints
    valve_loss: Floats
    resistance: Floats
    minor: Floats
    linear: Floats
    reynolds: Floats
    relative_roughness: Floats
    demand: Floats
    head: Floats
    flow: Floats
    loss: Floats
    gradient: Floats
    memory: Floats
    memory_size: int
    cold_memory: Floats
    drive: Floats  # the difference between source heads that each loop spans
    segment_loss: Floats
    segment_gradient: Floats
    segment_step: Floats
    step: Floats
    matrix: Floats
    factor: Floats
    solver: int  # the address of a C function of the circuit and a tolerance
    stale: Ints  # links laid since the last solve; all of them, once the count overflows
    stale_count: int = MAX_STALE + 1
    iterations: int = 0


if TYPE_CHECKING:

    def call_solver(address: int, circuit: Circuit, tolerance: float) -> int: ...

else:

    @intrinsic
    def call_solver(_, address, circuit, tolerance):
        def generate(context, builder, signature, arguments):
            function = ir.FunctionType(ir.IntType(64), [argument.type for argument in arguments[1:]])
            return builder.call(builder.inttoptr(arguments[0], function.as_pointer()), arguments[1:])

        return types.int64(types.int64, circuit, types.float64), generate


@inlined
def mark_stale(circuit: Circuit, link: int) -> None:
    if circuit.stale_count < MAX_STALE:
        circuit.stale[circuit.stale_count] = link
    circuit.stale_count += 1


def _devices(topology: Topology, snapshot: Snapshot, memory: Floats) -> Devices:
    link_place = places(topology.link_origin, len(snapshot.start))
    node_place = places(topology.node_origin, len(snapshot.fixed_head))
    devices = [device for device in snapshot.devices if link_place[device.link] >= 0]
    count, link = len(devices), as_ints([link_place[device.link] for device in devices])
    points = np.array([point for device in devices for point in device.curve]).reshape(-1, 2)
    held = [(snapshot.end if device.kind == PRV else snapshot.start)[device.link] for device in devices]
    regulators = sum(device.kind in (PRV, PSV) for device in devices)
    return Devices(
        count=count,
        link=link,
        kind=as_ints([device.kind for device in devices]),
        sign=topology.link_sign[link] * [device.way or 1 for device in devices],
        one_way=as_ints([device.way != 0 for device in devices]),
        setting=np.array([device.setting for device in devices]),
        coefficient=np.array([device.coefficient for device in devices]),
        exponent=np.array([device.exponent for device in devices]),
        first_point=as_ints(np.cumsum([0] + [len(device.curve) for device in devices])),
        point_flow=points[:, 0],
        point_head=points[:, 1],
        held=node_place[as_ints(held)],
        state=memory[:count],
        throttle=memory[count : 2 * count],
        active=ints(regulators),
        system=floats(regulators * (regulators + 1)),
        responses=floats(regulators * topology.pattern.size),
    )


def _aligned(size: int, value: float = 0.0) -> Floats:
    """An array that starts on a cache line, where vector loads are quickest."""
    spare = floats(size + LANES, value)
    skip = -spare.ctypes.data // 8 % LANES
    return spare[skip : skip + size]


def build_circuit(topology: Topology, snapshot: Snapshot, formula: int, solver: int) -> Circuit:
    """A circuit whose pipes are yet to be laid, with the demands flowing along the spanning forest."""
    links, padded = topology.links, -(-topology.links // LANES) * LANES
    memory = _aligned(3 * padded + 2 * len(snapshot.devices))
    flow, demand = memory[:padded], snapshot.demand[topology.node_origin]
    carried, parent = demand.tolist(), topology.parent.tolist()
    for node in range(topology.nodes - 1, topology.sources - 1, -1):
        carried[parent[node]] += carried[node]
    fed = slice(topology.sources, None)
    flow[topology.feeder[fed]] = topology.feeder_sign[fed] * carried[fed]

    head = np.nan_to_num(snapshot.fixed_head[topology.node_origin])
    drop = (head[topology.start] - head[topology.end])[: topology.looped]
    segment_drop = np.bincount(topology.segment, drop, topology.segments)
    loops = topology.pattern.size
    drive = np.bincount(
        topology.crossing_loop, topology.crossing_sign * segment_drop[topology.crossing_segment], loops
    )
    status, valve_loss = snapshot.status[topology.link_origin], snapshot.valve_loss[topology.link_origin]
    minor, linear = _aligned(padded), _aligned(padded)
    minor[:links], linear[:links] = valve_loss, np.where(status == SHUT, CLOSED, OPEN_VALVE)
    return Circuit(
        topology=topology,
        devices=_devices(topology, snapshot, memory[3 * padded :]),
        formula=formula,
        status=status,
        valve_loss=valve_loss,
        resistance=_aligned(padded),
        minor=minor,
        linear=linear,
        reynolds=_aligned(padded, 1.0),
        relative_roughness=_aligned(padded),
        demand=demand,
        head=head,
        flow=flow,
        loss=memory[padded : 2 * padded],
        gradient=memory[2 * padded : 3 * padded],
        memory=memory,
        memory_size=len(memory),
        cold_memory=memory.copy(),
        solver=solver,
        stale=ints(MAX_STALE),
        drive=drive.astype(float),
        segment_loss=floats(topology.segments),
        segment_gradient=floats(topology.segments),
        segment_step=floats(topology.segments),
        step=floats(loops),
        matrix=floats(loops + topology.pattern.entries),
        factor=floats(loops + topology.pattern.entries),
    )
