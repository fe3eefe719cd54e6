"""Reading, writing and editing generated towns of growing size: `python -m benchmarks.files`."""

import time
import tracemalloc
from collections.abc import Callable

from loopwright.examples.town import generate_town
from loopwright.network.copies import epanet_copy
from loopwright.network.edits import apply_edits
from loopwright.network.edits.schema import MoveNodes
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def measure(pipes: int) -> list[float]:
    source = generate_town(pipes, seed=1)
    tracemalloc.start()
    network = read_network(source)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    design = dict.fromkeys(network.pipes, PipeChange(diameter_mm=123.4))
    move = MoveNodes(op="move_nodes", positions={next(iter(network.junctions)): (0, 0)})
    return [
        len(source) / 2**20,
        peak / 2**20,
        seconds(lambda: read_network(source)),
        seconds(lambda: write_pipes(network, design)),
        seconds(lambda: epanet_copy(network)),
        seconds(lambda: apply_edits(network, [move])),
    ]


def main() -> None:
    print(
        "".join(f"{h:>10}" for h in ("pipes", "file MB", "peak MB", "read s", "write s", "copy s", "edit s"))
    )
    for pipes in (500, 25_000, 200_000):
        print(f"{pipes:>10,}" + "".join(f"{value:>10.2f}" for value in measure(pipes)), flush=True)


if __name__ == "__main__":
    main()
