"""The compiled solver beside EPANET's C library, on one sequence of one-pipe changes, one core each.

EPANET is opened once, warm-started, called from compiled code and writes no report. It runs at its
default accuracy of 0.001, its quickest in ordinary use. A second pass, untimed, checks that the
compiled solver's heads are within 1 mm of EPANET's at accuracy 1e-8.
"""

import contextlib
import ctypes
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import epanet
import numba
import numpy as np
from loopwright.hydraulics.solver.circuit import ROUGH, call_solver
from loopwright.hydraulics.solver.record import Floats, Ints
from loopwright.network.copies import epanet_copy
from loopwright.network.reader import read_network
from loopwright.search.model.laying import lay
from loopwright.search.model.model import Model, build_model
from loopwright.search.model.problem import build_problem
from loopwright.search.model.records import Signal, Trial
from loopwright.search.optimize import optimize

from benchmarks.corpus import load, suite

NETWORKS = {"hanoi": 100_000, "balerma": 10_000, "modena": 10_000, "kl": 2_000}
REPEATS, CHECKED = 5, 1000
DIAMETER, HEAD, ACCURACY, TRIALS = 0, 10, 1, 0

library = ctypes.CDLL(epanet.__file__)
set_link_value, run_hydraulics = library.EN_setlinkvalue, library.EN_runH
set_link_value.argtypes = [ctypes.c_void_p, ctypes.c_int, ctypes.c_int, ctypes.c_double]
run_hydraulics.argtypes = [ctypes.c_void_p, ctypes.c_void_p]


@numba.njit
def epanet_changes(project: int, links: Ints, diameters: Floats) -> None:
    clock = np.zeros(1, np.int64)
    for step in range(len(links)):
        set_link_value(project, links[step], DIAMETER, diameters[step])
        run_hydraulics(project, clock.ctypes.data)


@numba.njit
def own_changes(trial: Trial, links: Ints, options: Ints) -> None:
    circuit = trial.loads[0].circuit
    for step in range(len(links)):
        lay(trial, links[step], options[step])
        call_solver(circuit.solver, circuit, ROUGH)


def one_pipe_changes(model: Model, design: Ints, count: int) -> tuple[Ints, Ints]:
    """Each step takes a random pipe one size up or down from the design, or back to it."""
    rng, options = np.random.default_rng(1), model.options
    home = options.first + design[model.topology.link_origin]
    present, links, chosen = home.copy(), [], []
    while len(links) < count:
        link = int(rng.integers(model.topology.links))
        option = home[link] + (rng.choice([-1, 1]) if present[link] == home[link] else 0)
        if options.first[link] <= option <= options.last[link]:
            present[link] = option
            links.append(link)
            chosen.append(option)
    return np.array(links, np.int32), np.array(chosen, np.int32)


@contextlib.contextmanager
def opened(text: bytes, accuracy: float) -> Iterator[ctypes.c_void_p]:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("network.inp").write_bytes(text)
        project = ctypes.c_void_p()
        library.EN_createproject(ctypes.byref(project))
        assert library.EN_open(project, b"network.inp", os.devnull.encode(), b"") == 0
        library.EN_setreport(project, b"MESSAGES NO")
        library.EN_setstatusreport(project, 0)
        library.EN_setoption(project, ACCURACY, ctypes.c_double(accuracy))
        library.EN_setoption(project, TRIALS, ctypes.c_double(200))
        assert library.EN_openH(project) == library.EN_initH(project, 0) == 0
        yield project
        library.EN_closeH(project)
        library.EN_deleteproject(project)


def _index(find: Callable[..., int], project: ctypes.c_void_p, alias: str) -> int:
    index = ctypes.c_int()
    assert find(project, alias.encode(), ctypes.byref(index)) == 0
    return index.value


def _head(project: ctypes.c_void_p, node: int) -> float:
    value = ctypes.c_double()
    library.EN_getnodevalue(project, node, HEAD, ctypes.byref(value))
    return value.value


def _seconds(function: Callable[..., None], *arguments: object) -> float:
    began = time.thread_time()
    function(*arguments)
    return time.thread_time() - began


def compare(name: str, count: int) -> tuple[float, float, float]:
    """Microseconds for each change, EPANET's and ours, and the greatest difference in head in mm."""
    benchmark = load(suite("records")[name])
    outcome = optimize(
        benchmark.network, benchmark.criteria, method="tpsvr", max_evaluations=20_000, workers=1
    )
    network = read_network(outcome.inp)
    model, copy = build_model(build_problem(network, benchmark.criteria)), epanet_copy(network)
    design = model.problem.nearest_design(network)
    links, options = one_pipe_changes(model, design, count)
    diameters = model.options.bore[options] / network.units.diameter_mm
    link_names = [copy.link_aliases[link.id] for link in network.links()]
    node_names = [copy.node_aliases[node.id] for node in network.nodes()]

    def new_trial() -> Trial:
        trial = model.new_trial(0, Signal())
        model.start_from(trial, design)
        return trial

    worst = 0.0
    with opened(copy.text, 1e-8) as project:
        trial = new_trial()
        theirs = np.array(
            [_index(library.EN_getlinkindex, project, link_names[k]) for k in model.topology.link_origin]
        )
        theirs = theirs[links].astype(np.int32)
        nodes = [_index(library.EN_getnodeindex, project, node_names[n]) for n in model.topology.node_origin]
        for step in range(CHECKED):
            one = slice(step, step + 1)
            epanet_changes(project.value, theirs[one], diameters[one])
            own_changes(trial, links[one], options[one])
            heads = np.array([_head(project, node) for node in nodes]) * network.units.length_m
            worst = max(worst, float(np.abs(heads - trial.loads[0].circuit.head).max()))
    times = []
    for _ in range(REPEATS):
        with opened(copy.text, 1e-3) as project:
            reference = _seconds(epanet_changes, project.value, theirs, diameters)
        times.append((reference, _seconds(own_changes, new_trial(), links, options)))
    reference, own = np.min(times, axis=0) * 1e6 / count
    return reference, own, worst * 1000


def main() -> int:
    agreed = True
    for name, count in NETWORKS.items():
        if name in (sys.argv[1:] or NETWORKS):
            reference, own, apart_mm = compare(name, count)
            agreed &= apart_mm < 1
            print(
                f"{name:8} EPANET {reference:6.1f} µs, Loopwright {own:5.2f} µs, "
                f"heads within {apart_mm:.2f} mm: {reference / own:.1f}x",
                flush=True,
            )
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
