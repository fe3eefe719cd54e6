"""Random networks, and the slow but certain ways to check a solver or a search."""

import itertools
import math
import random

import numpy as np
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network
from loopwright.network.units import FLOW_PER_CFS, Units
from loopwright.search.model.judging import judge
from loopwright.search.model.model import build_model
from loopwright.search.model.problem import build_problem
from loopwright.search.model.records import Signal

ROUGHNESS = {"H-W": (80, 150), "D-W": (0.01, 2), "C-M": (0.009, 0.015)}
FLOW_UNITS = sorted(FLOW_PER_CFS)


def random_network(seed, junctions, loops, flow_units="LPS", formula="H-W", sources=1, litres=8.0):
    rng, units = random.Random(seed), Units(flow_units)
    metres, flow = 1 / units.length_m, 0.001 / units.flow_m3_s
    ends = [(f"J{rng.randrange(max(n - 4, 0), n)}", f"J{n}") for n in range(1, junctions)]
    ends += [(f"R{n}", f"J{rng.randrange(junctions) if n else 0}") for n in range(sources)]
    ends += [tuple(f"J{n}" for n in rng.sample(range(junctions), 2)) for _ in range(loops)]
    lines = ["[JUNCTIONS]"]
    lines += [
        f"J{n} {rng.uniform(0, 20) * metres:.3f} {rng.uniform(0.1, 1) * litres * flow:.6g}"
        for n in range(junctions)
    ]
    lines += [
        "[RESERVOIRS]",
        *(f"R{n} {rng.uniform(55, 62) * metres:.3f}" for n in range(sources)),
        "[PIPES]",
    ]
    for number, pair in enumerate(ends):
        start, end = rng.sample(pair, 2)
        length, bore = rng.uniform(100, 900) * metres, rng.choice([100, 150, 200, 300]) / units.diameter_mm
        roughness, minor_loss = rng.uniform(*ROUGHNESS[formula]), rng.choice([0, 0, 2.5])
        lines.append(f"P{number} {start} {end} {length:.2f} {bore:.6g} {roughness:.4g} {minor_loss}")
    lines += ["[OPTIONS]", f"UNITS {flow_units}", f"HEADLOSS {formula}"]
    return read_network("\n".join(lines).encode())


def solved(network, criteria):
    """A model, and a trial that has solved the network's own sizes."""
    model = build_model(build_problem(network, criteria))
    trial = model.new_trial(1, Signal())
    model.start_from(trial, model.problem.nearest_design(network))
    judge(trial, math.inf)
    return model, trial


def cheapest_by_enumeration(network, criteria):
    """Every design in order of cost, until EPANET finds one feasible. None if it finds none."""
    problem = build_problem(network, criteria)
    designs = [
        np.array(ranks, np.int32) for ranks in itertools.product(*(range(len(c)) for c in problem.choices))
    ]
    with Epanet() as epanet:
        for design in sorted(designs, key=problem.cost_of):
            if any(len(set(design[group])) > 1 for group in problem.groups):
                continue
            found = verify(network, problem.write(design), criteria, epanet=epanet, thorough=False)
            if found.status == "feasible":
                return found.cost
    return None
