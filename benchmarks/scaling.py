"""How the search scales, on generated towns, and what TPSVR and a warm command take.

Each measurement runs in a process of its own, so that its peak memory is its own.
"""

import math
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numba
import numpy as np
from loopwright.examples import EXAMPLES
from loopwright.examples.town import generate_town, town_criteria
from loopwright.hydraulics.solver.record import Ints
from loopwright.network.reader import read_network
from loopwright.search.model.judging import judge
from loopwright.search.model.laying import lay
from loopwright.search.model.model import build_model
from loopwright.search.model.problem import build_problem
from loopwright.search.model.records import Signal, Trial
from loopwright.search.optimize import optimize
from loopwright.search.results import Progress

from benchmarks.corpus import load, suite
from benchmarks.speed import one_pipe_changes

CHANGES = 4000


def _peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


@numba.njit
def _evaluate(trial: Trial, links: Ints, options: Ints) -> None:
    for step in range(len(links)):
        lay(trial, links[step], options[step])
        judge(trial, math.inf)


def microseconds_per_evaluation(pipes: int) -> float:
    """One pipe changed, the network solved, and every limit checked."""
    network = read_network(generate_town(pipes, seed=1))
    model = build_model(build_problem(network, town_criteria(pipes)))
    design = model.problem.nearest_design(network)
    links, options = one_pipe_changes(model, design, CHANGES)
    times = []
    for _ in range(4):
        trial = model.new_trial(0, Signal())
        model.start_from(trial, design)
        trial.best_standing[:] = 0.0
        began = time.thread_time()
        _evaluate(trial, links, options)
        times.append(time.thread_time() - began)
    return float(np.min(times)) * 1e6 / CHANGES


def first_design(pipes: int) -> str:
    """From the narrowest pipes, so that the generated sizes are no help."""
    network, criteria = read_network(generate_town(pipes, seed=1)), town_criteria(pipes)
    problem = build_problem(network, criteria)
    network = read_network(problem.write(np.zeros(pipes, np.int32)))
    found: list[Progress] = []
    result = optimize(network, criteria, time_limit_s=30, on_progress=found.append).result
    first = next(progress for progress in found if progress.best_cost)
    return (
        f"first confirmed design after {first.seconds:.1f} s at {first.best_cost:,.0f}; "
        f"{result.cost:,.0f} after 30 s; peak {_peak_mb():.0f} MB"
    )


def tpsvr_on_balerma() -> str:
    benchmark = load(suite("records")["balerma-velocity"])
    result = optimize(
        benchmark.network, benchmark.criteria, method="tpsvr", max_evaluations=45_400, workers=1
    ).result
    return f"{result.evaluations:,} evaluations in {result.seconds:.2f} s in all; peak {_peak_mb():.0f} MB"


def warm_command() -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "net.inp").write_bytes(EXAMPLES["two-loop"].inp())
        Path(folder, "criteria.json").write_text(EXAMPLES["two-loop"].criteria().model_dump_json())
        command = [
            Path(sys.executable).with_name("loopwright"),
            "optimize",
            "net.inp",
            "--criteria",
            "criteria.json",
            "--json",
        ]
        times = []
        for _ in range(5):
            began = time.perf_counter()
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            times.append(time.perf_counter() - began)
    return f"{np.median(times):.2f} s, the median of five"


def main() -> None:
    small, large = microseconds_per_evaluation(1_000), microseconds_per_evaluation(10_000)
    print(
        f"one evaluation: {small:.1f} µs at 1,000 pipes, {large:.1f} µs at 10,000: {large / small:.1f} times"
    )
    print(f"loopwright optimize on two-loop: {warm_command()}")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as alone:
        print(f"10,000 pipes: {alone.submit(first_design, 10_000).result()}")
        print(f"TPSVR on Balerma, one core: {alone.submit(tpsvr_on_balerma).result()}")


if __name__ == "__main__":
    main()
