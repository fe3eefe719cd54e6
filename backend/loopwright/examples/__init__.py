"""Networks that come with Loopwright, each with criteria that can be met."""

from collections.abc import Callable
from dataclasses import dataclass

from loopwright.criteria.schema import Criteria
from loopwright.examples import hanoi, two_loop


@dataclass(frozen=True, slots=True)
class Example:
    key: str
    name: str
    description: str
    credit: str
    inp: Callable[[], bytes]
    criteria: Callable[[], Criteria]


_LIMITS = "Catalog and limits as in Manolis and Sidiropoulos, Hydrology 2022, 9, 73."

EXAMPLES = {
    example.key: example
    for example in (
        Example(
            "two-loop",
            "Two-loop",
            "Eight pipes and one reservoir: the smallest classic test of pipe sizing.",
            f"Network from {two_loop.AUTHORS}. {_LIMITS}",
            two_loop.inp,
            two_loop.criteria,
        ),
        Example(
            "hanoi",
            "Hanoi",
            "The planned trunk mains of Hanoi: 34 pipes in three loops, fed by gravity.",
            f"Network from {hanoi.AUTHORS}. {_LIMITS}",
            hanoi.inp,
            hanoi.criteria,
        ),
    )
}
