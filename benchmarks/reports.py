"""Times each report and schedule: `python -m benchmarks.reports`.

Balerma comes from the folder in LOOPWRIGHT_CORPUS. Exits with 1 if an output misses its target.
"""

import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from loopwright.criteria.checks import parse_criteria
from loopwright.examples.town import generate_town, town_criteria
from loopwright.network.reader import read_network
from loopwright.reports.content import Run
from loopwright.reports.html import render_html
from loopwright.reports.pdf import render_pdf
from loopwright.reports.schedule import render_csv
from loopwright.reports.workbook import render_xlsx
from loopwright.search.optimize import optimize

SEARCH_S = 3
TOWN_PIPES = 10_000
RENDERERS = {"PDF": render_pdf, "HTML": render_html, "XLSX": render_xlsx, "CSV": render_csv}


def runs() -> Iterator[tuple[Run, float]]:
    """Each run, with the seconds that any one of its outputs may take."""
    problems = [("Town", generate_town(TOWN_PIPES, 1), town_criteria(TOWN_PIPES), 30.0)]
    if corpus := os.environ.get("LOOPWRIGHT_CORPUS"):
        criteria = parse_criteria(Path(corpus, "problems", "balerma-velocity.json").read_bytes())
        problems.insert(
            0, ("Balerma", Path(corpus, "networks/benchmarks/balerma.inp").read_bytes(), criteria, 3.0)
        )
    else:
        print("Balerma is left out: LOOPWRIGHT_CORPUS does not name a folder of public networks.")
    for name, source, criteria, target_s in problems:
        network = read_network(source)
        outcome = optimize(network, criteria, time_limit_s=SEARCH_S)
        yield Run(name, network, criteria, outcome.result, outcome.inp, SEARCH_S), target_s


def main() -> int:
    missed = False
    print(f"{'Network':<8} {'Pipes':>7}  {'Output':<6} {'Seconds':>8} {'Target':>7} {'MB':>6}")
    for run, target_s in runs():
        for output, render in RENDERERS.items():
            began = time.perf_counter()
            size_mb = len(render(run)) / 1e6
            seconds = time.perf_counter() - began
            missed |= seconds > target_s
            pipes = len(run.network.pipes)
            print(f"{run.name:<8} {pipes:>7,}  {output:<6} {seconds:>8.2f} {target_s:>7.0f} {size_mb:>6.2f}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
