"""What can be done with each pipe, and what it costs."""

from typing import Literal, NamedTuple

from loopwright.criteria.schema import Action, Criteria, PipeRule, Size
from loopwright.network.model import Pipe

ChoiceKind = Literal["new", "kept", "relined", "not_built"]
_NO_RULE = PipeRule()


class Choice(NamedTuple):
    """One way to build a pipe. `cost` is for its whole length; `size` is set for new pipe alone."""

    kind: ChoiceKind
    diameter_mm: float
    roughness: float
    cost: float
    closed: bool
    size: Size | None = None
    smallest: bool = False


def action_for(criteria: Criteria, pipe: str) -> Action:
    return criteria.pipes.get(pipe, _NO_RULE).action or criteria.default_action


def choices_for(criteria: Criteria, pipe: Pipe) -> list[Choice]:
    """The pipe's choices, narrowest first."""
    rule, action = criteria.pipes.get(pipe.id, _NO_RULE), action_for(criteria, pipe.id)
    kept = Choice("kept", pipe.diameter_mm, pipe.roughness, 0.0, pipe.closed)
    if action == "keep":
        return [kept]
    sizes = [size for size in criteria.catalog if rule.sizes is None or size.name in rule.sizes]
    narrowest = min((size.diameter_mm for size in sizes), default=0.0)
    choices = [
        Choice(
            "new",
            size.diameter_mm,
            size.roughness or pipe.roughness,
            pipe.length_m * size.cost_per_m * rule.cost_factor,
            pipe.closed and action != "optional",
            size,
            size.diameter_mm == narrowest,
        )
        for size in sizes
    ]
    if action == "upgrade":
        existing = [kept]
        if lining := rule.relining:
            cost = pipe.length_m * lining.cost_per_m
            existing.append(kept._replace(kind="relined", roughness=lining.roughness, cost=cost))
        choices = existing + choices
    distinct: list[Choice] = []
    # A written file cannot tell two choices of one bore and roughness apart, so the cheaper stands.
    for choice in sorted(choices, key=lambda c: (c.diameter_mm, c.kind == "new", c.cost)):
        if not any(same_pipe(choice, other.diameter_mm, other.roughness) for other in distinct[-4:]):
            distinct.append(choice)
    if action == "optional":
        distinct.insert(0, kept._replace(kind="not_built", closed=True))
    return distinct


def same_pipe(choice: Choice, diameter_mm: float, roughness: float) -> bool:
    """Whether a bore and roughness read from a file are this choice's, allowing for rounding."""
    return (
        abs(choice.diameter_mm - diameter_mm) <= 1e-5 * diameter_mm
        and abs(choice.roughness - roughness) <= 1e-5 * roughness
    )
