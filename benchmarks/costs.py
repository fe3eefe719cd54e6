"""The cost that each method reaches on public problems."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from loopwright.reports.figures.charts import Series, axis, line_chart
from loopwright.reports.figures.svg import Stroke
from loopwright.search.model.problem import build_problem
from loopwright.search.optimize import optimize
from loopwright.search.results import Method, Result

from benchmarks.corpus import Benchmark, load, suite

SEEDS = (1, 2, 3)
LONGEST_S = 10
PAPER_EVALUATIONS = 45_400
PLOTTED = "balerma-velocity"
PUBLISHED = {
    "two-loop-velocity": 426_000,
    "two-loop": 419_000,
    "hanoi-velocity": 7_209_104,
    "hanoi": 6_081_128,
    "balerma-velocity": 1_984_000,
    "balerma": 1_923_426,
    "modena": 2_539_438,
    "fossolo": 29_203,
}


def _run(benchmark: Benchmark, method: Method, seed: int, **limit: float) -> Result:
    return optimize(benchmark.network, benchmark.criteria, method=method, seed=seed, **limit).result


def _spread(results: list[Result]) -> str:
    seconds = f"{statistics.fmean(result.seconds for result in results):.1f}"
    if any(result.status != "feasible" for result in results):
        return f"not always feasible | | | {seconds}"
    costs = [result.cost for result in results]
    return f"{min(costs):,.0f} | {statistics.fmean(costs):,.0f} | {max(costs):,.0f} | {seconds}"


def _plot(path: Path, auto: Result, tpsvr: Result, published: float) -> None:
    def steps(result: Result) -> list[tuple[float, float]]:
        ends = [point.seconds for point in result.curve[1:]] + [result.seconds]
        return [
            (t, p.cost / 1e6) for p, end in zip(result.curve, ends, strict=True) for t in (p.seconds, end)
        ]

    lines = [
        Series([(0, published / 1e6), (LONGEST_S, published / 1e6)], Stroke("#666666", 0.8, (4, 4))),
        Series(steps(tpsvr), Stroke("#D55E00", 1.4)),
        Series(steps(auto), Stroke("#0072B2", 1.4)),
    ]
    costs = [cost for line in lines for _, cost in line.points]
    chart = line_chart(axis("Seconds", [0, LONGEST_S]), axis("Cost, millions", costs), lines, 480, 200)
    opening, rest = chart.split(">", 1)
    path.write_text(f'{opening}><rect width="100%" height="100%" fill="white"/>{rest}\n')


def records(plot: Path) -> Iterator[str]:
    yield "| Problem | Published | Method | Best | Mean | Worst | Seconds |"
    yield "|---|--:|---|--:|--:|--:|--:|"
    for name, entry in suite("records").items():
        benchmark = load(entry)
        auto = [
            _run(benchmark, "auto", seed, time_limit_s=min(entry["seconds"], LONGEST_S)) for seed in SEEDS
        ]
        tpsvr = [
            _run(benchmark, "tpsvr", seed, max_evaluations=PAPER_EVALUATIONS, workers=1) for seed in SEEDS
        ]
        published = f"{PUBLISHED[name]:,}" if name in PUBLISHED else "none found"
        yield f"| {name} | {published} | auto | {_spread(auto)} |"
        yield f"| | | tpsvr | {_spread(tpsvr)} |"
        if name == PLOTTED:
            _plot(plot, auto[0], _run(benchmark, "tpsvr", 1, time_limit_s=LONGEST_S), PUBLISHED[name])


def utilities() -> Iterator[str]:
    yield "| Problem | Reference | Cost | Against it | Every pipe cheapest | Seconds |"
    yield "|---|--:|--:|--:|--:|--:|"
    for name, entry in (suite("utilities") | suite("rehab")).items():
        benchmark = load(entry)
        result = _run(benchmark, "auto", 1, time_limit_s=min(entry["seconds"], 2 * LONGEST_S))
        problem = build_problem(benchmark.network, benchmark.criteria)
        floor = sum(
            min(c.cost for c in choices) * m
            for choices, m in zip(problem.choices, problem.length_m, strict=True)
        )
        cost = (
            f"{result.cost:,.0f} | {result.cost / benchmark.bar - 1:+z.1%}"
            if result.status == "feasible"
            else "infeasible |"
        )
        yield f"| {name} | {benchmark.bar:,.0f} | {cost} | {floor:,.0f} | {result.seconds:.0f} |"


def trade_off() -> Iterator[str]:
    for name in ("hanoi", "hanoi-velocity"):
        benchmark = load(suite("records")[name])
        result = optimize(benchmark.network, benchmark.criteria, time_limit_s=20, trade_off=True).result
        first, last = result.front[0], result.front[-1]
        yield (
            f"{name}: {len(result.front)} designs in {result.seconds:.0f} s, from {first.cost:,.0f} "
            f"at a resilience of {first.resilience:.3f} to {last.cost:,.0f} at {last.resilience:.3f}"
        )
