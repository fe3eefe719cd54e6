"""The load cases that criteria stand for."""

from collections import defaultdict

from loopwright.criteria.schema import Case, Criteria
from loopwright.network.model import Network


def peak_time_h(network: Network) -> float:
    """The first time at which total demand is greatest, over the simulation or a whole pattern."""
    totals: dict[str | None, float] = defaultdict(float)
    for junction in network.junctions.values():
        for demand in junction.demands:
            totals[demand.pattern] += demand.base_m3_s
    step_s, start_s = network.options.pattern_step_s, network.options.pattern_start_s
    longest = max((len(network.patterns.get(name, ())) for name in totals if name is not None), default=1)
    periods = max(longest, min(network.options.duration_s // step_s + 1, 10_000))
    times = [max(0, period * step_s - start_s % step_s) for period in range(periods)]
    peak_s = max(times, key=lambda t: sum(base * network.pattern_factor(p, t) for p, base in totals.items()))
    return peak_s / 3600


def load_cases(network: Network, criteria: Criteria) -> list[Case]:
    """The criteria's cases, each with a name; with none given, the hour of greatest demand."""
    if not criteria.cases:
        return [Case(name="peak", time_h=peak_time_h(network))]
    return [
        case if case.name else case.model_copy(update={"name": f"case {number}"})
        for number, case in enumerate(criteria.cases, 1)
    ]


def case_time_s(case: Case) -> int:
    return round(case.time_h * 3600)
