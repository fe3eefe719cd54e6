"""The bill of quantities."""

import math
from collections import defaultdict
from dataclasses import dataclass

from loopwright.reports.content import Run


@dataclass(frozen=True, slots=True)
class Item:
    """Pipes of one kind of work at one unit price. `amount` is in whole cents."""

    description: str
    diameter_mm: float | None
    pipes: int
    length_m: float
    cost_per_m: float
    amount: float


def bill_of_quantities(run: Run) -> list[Item]:
    """New pipe by size, then relining, then pipe that costs nothing. The amounts add up to the cost."""
    prices = {size.name: size.cost_per_m for size in run.criteria.catalog}
    groups: dict[tuple[int, float, str, float], list[str]] = defaultdict(list)
    for name, pipe in run.result.pipes.items():
        rule = run.criteria.pipes.get(name)
        if pipe.choice == "new" and pipe.size in prices:
            factor = rule.cost_factor if rule else 1.0
            description = pipe.size if factor == 1 else f"{pipe.size}, cost factor {factor:g}"
            groups[0, pipe.diameter_mm, description, prices[pipe.size] * factor].append(name)
        elif pipe.choice == "relined" and rule and rule.relining:
            groups[1, pipe.diameter_mm, "Relining", rule.relining.cost_per_m].append(name)
        else:
            groups[2, 0.0, "Not built" if pipe.choice == "not_built" else "Kept as it is", 0.0].append(name)
    keys = sorted(groups)
    costs = [math.fsum(run.result.pipes[name].cost for name in groups[key]) for key in keys]
    return [
        Item(
            description=key[2],
            diameter_mm=key[1] or None,
            pipes=len(groups[key]),
            length_m=math.fsum(run.network.pipes[name].length_m for name in groups[key]),
            cost_per_m=key[3],
            amount=amount,
        )
        for key, amount in zip(keys, in_cents(costs, run.result.cost), strict=True)
    ]


def in_cents(amounts: list[float], total: float) -> list[float]:
    """Rounds each amount to a cent, up or down, so that they add up to the rounded total."""
    cents = [round(amount * 100) for amount in amounts]
    short = round(round(total, 2) * 100) - sum(cents)
    step = 1 if short > 0 else -1
    priced = [i for i, amount in enumerate(amounts) if amount > 0]
    for i in sorted(priced, key=lambda i: step * (cents[i] - amounts[i] * 100))[: abs(short)]:
        cents[i] += step
    return [cent / 100 for cent in cents]
