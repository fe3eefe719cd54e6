"""The public problems that the benchmarks run, from the folder that LOOPWRIGHT_CORPUS names."""

import json
import os
import sys
from dataclasses import dataclass
from pathlib import Path

from loopwright.criteria.checks import parse_criteria
from loopwright.criteria.choices import action_for
from loopwright.criteria.schema import Criteria
from loopwright.network.model import Network
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes


@dataclass(frozen=True)
class Benchmark:
    network: Network
    criteria: Criteria
    seconds: float | None
    bar: float


def corpus() -> Path:
    folder = Path(os.environ.get("LOOPWRIGHT_CORPUS", ""))
    if not (folder / "problems" / "index.json").is_file():
        print("Skipped: LOOPWRIGHT_CORPUS does not name a folder of public networks and problems.")
        sys.exit(0)
    return folder


def suite(name: str) -> dict[str, dict]:
    return json.loads((corpus() / "problems" / "index.json").read_text())[name]


def load(entry: dict) -> Benchmark:
    """Several files ship with a record design in them, so their pipes are reset to the widest size."""
    criteria = parse_criteria((corpus() / "problems" / f"{entry['criteria']}.json").read_bytes())
    network = read_network(corpus() / "networks" / entry["network"])
    if entry.get("blank", True):
        widest = PipeChange(diameter_mm=max(size.diameter_mm for size in criteria.catalog))
        sized = [pipe for pipe in network.pipes if action_for(criteria, pipe) in ("size", "optional")]
        network = read_network(write_pipes(network, dict.fromkeys(sized, widest)))
    return Benchmark(network, criteria, entry.get("seconds"), entry["bar"])
