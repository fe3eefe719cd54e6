"""Each link's head loss and its gradient, at the present flows."""

from loopwright.hydraulics.solver.circuit import Circuit
from loopwright.hydraulics.solver.compiling import inlined, inner
from loopwright.hydraulics.solver.friction import (
    DARCY_WEISBACH,
    HAZEN_WILLIAMS,
    NO_FLOW,
    darcy_weisbach,
    hazen_williams,
)


@inlined
def _store(circuit: Circuit, link: int, flow: float, per_flow: float, gradient: float) -> None:
    resistance, minor, linear = (
        circuit.resistance[link],
        circuit.minor[link] * abs(flow),
        circuit.linear[link],
    )
    circuit.loss[link] = flow * (resistance * per_flow + minor + linear)
    circuit.gradient[link] = resistance * gradient + 2.0 * minor + linear


@inner
def update_losses(circuit: Circuit, first: int, last: int) -> None:
    """One loop for each formula, so that each is free of branches and runs on vector instructions."""
    if circuit.formula == HAZEN_WILLIAMS:
        for link in range(first, last):
            flow = circuit.flow[link]
            per_flow, gradient = hazen_williams(abs(flow) + NO_FLOW)
            _store(circuit, link, flow, per_flow, gradient)
    elif circuit.formula == DARCY_WEISBACH:
        for link in range(first, last):
            flow = circuit.flow[link]
            per_flow, gradient = darcy_weisbach(
                abs(flow), circuit.reynolds[link], circuit.relative_roughness[link]
            )
            _store(circuit, link, flow, per_flow, gradient)
    else:
        for link in range(first, last):
            flow = circuit.flow[link]
            _store(circuit, link, flow, abs(flow), 2.0 * abs(flow))


@inner
def update_heads(circuit: Circuit) -> None:
    topology = circuit.topology
    for node in range(topology.sources, topology.nodes):
        drop = topology.feeder_sign[node] * circuit.loss[topology.feeder[node]]
        circuit.head[node] = circuit.head[topology.parent[node]] - drop
