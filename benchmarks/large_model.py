"""How long a network takes to open, solve, verify and put through the proofs.

    python -m benchmarks.large_model [NET.inp ...]

Without files, it takes generated towns of 450 and 28,410 pipes (25,000 junctions), and from the folder
in LOOPWRIGHT_CORPUS, Balerma and the two largest utility models. Each time is the best of three.
"""

import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from loopwright.criteria.catalogs import default_criteria
from loopwright.criteria.proofs import prove_infeasible
from loopwright.examples.town import generate_town
from loopwright.hydraulics.analysis import analyze
from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes

PUBLIC = ("benchmarks/balerma.inp", "utilities/bwsn2.inp", "utilities/vitens-benchmark.inp")


def models() -> Iterator[tuple[str, bytes]]:
    paths = [Path(name) for name in sys.argv[1:]]
    if not paths:
        yield from ((f"town-{pipes}", generate_town(pipes, seed=1)) for pipes in (450, 28_410))
        if corpus := os.environ.get("LOOPWRIGHT_CORPUS"):
            paths = [Path(corpus, "networks", name) for name in PUBLIC]
    yield from ((path.stem, path.read_bytes()) for path in paths)


def best_s(task: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        began = time.perf_counter()
        task()
        times.append(time.perf_counter() - began)
    return min(times)


def measure(name: str, source: bytes, epanet: Epanet) -> None:
    network = read_network(source)
    criteria = default_criteria(network)
    widest = criteria.catalog[-1]
    design = write_pipes(
        network, dict.fromkeys(network.pipes, PipeChange(widest.diameter_mm, widest.roughness))
    )
    times = (
        best_s(lambda: analyze(read_network(source))),
        best_s(lambda: verify(network, design, criteria, epanet=epanet, thorough=False)),
        best_s(lambda: prove_infeasible(network, criteria)),
    )
    print(f"{name:<20}{len(network.junctions):>10,}" + "".join(f"{seconds:>18.3f}" for seconds in times))


def main() -> None:
    print(f"{'network':<20}{'junctions':>10}{'open and solve, s':>19}{'verify, s':>17}{'proofs, s':>18}")
    with Epanet() as epanet:
        for name, source in models():
            measure(name, source, epanet)


if __name__ == "__main__":
    main()
