"""What a written file builds, what that costs, and whether the criteria allow it."""

import math
from collections.abc import Iterator
from dataclasses import replace

from loopwright.criteria.choices import Choice, action_for, same_pipe
from loopwright.criteria.reasons import Reason
from loopwright.criteria.schema import Criteria
from loopwright.criteria.tables import choices_per_metre
from loopwright.criteria.wording import named
from loopwright.errors import InputError
from loopwright.network.document import scan
from loopwright.network.model import Network, Pipe
from loopwright.network.text import read_text


def price_existing(network: Network, criteria: Criteria) -> float | None:
    """What the file's own sizes would cost. None if the catalog lacks one, or there is nothing to lay."""
    costs = []
    for pipe, choices in zip(network.pipes.values(), choices_per_metre(network, criteria), strict=True):
        action = action_for(criteria, pipe.id)
        if action == "size" or (action == "optional" and not pipe.closed):
            bore = pipe.diameter_mm
            prices = [c.cost for c in choices if c.size and math.isclose(c.diameter_mm, bore, rel_tol=1e-3)]
            if not prices:
                return None
            costs.append(min(prices) * pipe.length_m)
    return math.fsum(costs) if costs else None


def as_built(network: Network, design: Network, criteria: Criteria) -> tuple[list[Choice], list[Reason]]:
    """The choice that the design makes for each pipe, and whatever in it is not allowed."""
    for kind in ("junctions", "reservoirs", "tanks", "pipes", "pumps", "valves"):
        if list(getattr(network, kind)) != list(getattr(design, kind)):
            raise InputError(f"The design is not of this network: its {kind} differ.")
    built, unknown = [], []
    for pipe, choices in zip(design.pipes.values(), choices_per_metre(network, criteria), strict=True):
        choice = _chosen(pipe, choices)
        if choice is None:
            unknown.append(pipe.id)
            choice = Choice("kept", pipe.diameter_mm, pipe.roughness, 0.0, pipe.closed)
        built.append(Choice(*choice[:3], choice.cost * pipe.length_m, *choice[4:]))
    reasons = [*_other_changes(network, design), *_split_groups(network, criteria, built)]
    if unknown:
        first = design.pipes[unknown[0]]
        message = (
            f"The criteria do not allow the size, roughness or status of {named('pipe', unknown)}. "
            f"Pipe {first.id} is {first.diameter_mm:g} mm, with a roughness of {first.roughness:g}, "
            f"and {'closed' if first.closed else 'open'}."
        )
        reasons.insert(0, Reason(kind="not_allowed", message=message, pipes=unknown))
    return built, reasons


def _chosen(pipe: Pipe, choices: list[Choice]) -> Choice | None:
    if pipe.closed and choices and choices[0].kind == "not_built":
        return choices[0]
    bore, near = pipe.diameter_mm, pipe.diameter_mm * 1e-4
    fitting = [
        choice
        for choice in choices
        if abs(choice.diameter_mm - bore) < near
        and choice.closed == pipe.closed
        and same_pipe(choice, bore, pipe.roughness)
    ]
    if len(fitting) == 1:
        return fitting[0]
    return min(fitting, key=lambda choice: (choice.kind == "new", choice.cost), default=None)


def _split_groups(network: Network, criteria: Criteria, built: list[Choice]) -> Iterator[Reason]:
    if not criteria.groups:
        return
    sizes = {
        name: choice.size and choice.size.name for name, choice in zip(network.pipes, built, strict=True)
    }
    for group in criteria.groups:
        if len({sizes[name] for name in group}) > 1:
            message = f"The group of {named('pipe', group)} has more than one size."
            yield Reason(kind="not_allowed", message=message, pipes=group)


def _other_changes(network: Network, design: Network) -> Iterator[Reason]:
    """A design may change a pipe's diameter, roughness and status, and nothing else."""
    old, new = read_text(network.source), read_text(design.source)
    altered = [
        a.id
        for a, b in zip(network.pipes.values(), design.pipes.values(), strict=True)
        if (a.start, a.end, a.length_m, a.minor_loss, a.check_valve, old.lines[a.line - 1].partition(";")[2])
        != (b.start, b.end, b.length_m, b.minor_loss, b.check_valve, new.lines[b.line - 1].partition(";")[2])
    ]
    if altered:
        message = f"The design changes more of {named('pipe', altered)} than diameter, roughness and status."
        yield Reason(kind="not_allowed", message=message, pipes=altered)
    rows = [{pipe.line for pipe in each.pipes.values()} for each in (network, design)]
    if (old.bom, old.padding) != (new.bom, new.padding):
        yield Reason(kind="not_allowed", message="The design changes the file's encoding.")
    elif _without(old.lines, rows[0]) != _without(new.lines, rows[1]):
        # A pipe's status may have been set in [STATUS].
        for lines, text in zip(rows, (old, new), strict=True):
            lines.update(line for line, _ in scan(text).rows["STATUS"])
        devices = [
            [replace(link, line=0) for link in each.links()[len(each.pipes) :]] for each in (network, design)
        ]
        if _without(old.lines, rows[0]) != _without(new.lines, rows[1]) or devices[0] != devices[1]:
            yield Reason(kind="not_allowed", message="The design changes the file outside its pipes.")


def _without(lines: list[str], numbers: set[int]) -> list[str]:
    return [line for number, line in enumerate(lines, 1) if number not in numbers]
