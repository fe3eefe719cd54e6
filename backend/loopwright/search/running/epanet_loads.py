"""Lets EPANET stand in for the compiled solver, behind the same kernels."""

import ctypes
from collections.abc import Callable

import numpy as np

from loopwright.hydraulics.epanet import Session
from loopwright.hydraulics.solver.circuit import ROUGH
from loopwright.hydraulics.solver.friction import CLOSED
from loopwright.search.model.model import Model
from loopwright.search.model.problem import Loading
from loopwright.search.model.records import Load, Trial

_SOLVER = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_double)


class Callback:
    """A Python function that kernels call by address. It must outlive them."""

    def __init__(self, function: Callable[[float], bool], on_error: Callable[[Exception], None]) -> None:
        def call(_circuit: int, number: float) -> int:
            try:
                return function(number)
            except Exception as error:  # An exception cannot cross compiled code.
                on_error(error)
                return 0

        self._function = _SOLVER(call)
        self.address = int(ctypes.cast(self._function, ctypes.c_void_p).value or 0)


def epanet_solver(
    session: Session, model: Model, trial: Trial, loading: Loading, load: Load
) -> Callable[[float], bool]:
    topology, circuit, network = model.topology, load.circuit, model.problem.network
    links, nodes = len(network.links()), len(network.nodes())
    real_links, real_nodes = (
        np.flatnonzero(topology.link_origin < links),
        np.flatnonzero(topology.node_origin < nodes),
    )
    link_origin, node_origin = topology.link_origin[real_links], topology.node_origin[real_nodes]
    outlets = np.flatnonzero(topology.link_origin >= links)
    emitters = loading.snapshot.start[topology.link_origin[outlets]]

    def solve(tolerance: float) -> bool:
        if len(model.loadings) > 1:
            session.set_case(loading.case)
        pipes = model.problem.pipe_arrays(model.design_of(trial.choice))
        # A tight solve starts cold, as the verdict does: some models have more than one solution.
        solution = session.solve(*pipes, warm=tolerance >= ROUGH)
        if solution.converged:
            circuit.head[real_nodes] = solution.heads_m[node_origin]
            circuit.flow[real_links] = solution.flows_m3_s[link_origin] * topology.link_sign[real_links]
            emitted = solution.outflows_m3_s[emitters] - loading.snapshot.demand[emitters]
            circuit.flow[outlets] = emitted * topology.link_sign[outlets]
            circuit.loss[: topology.links] = circuit.head[topology.start] - circuit.head[topology.end]
            circuit.gradient[real_links] = np.where(solution.open[link_origin], 1.0, CLOSED)
        return solution.converged

    return solve
