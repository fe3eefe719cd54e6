"""Proofs that no design can meet the criteria, found without solving the network.

They are sound but not complete: an empty list does not promise that a design exists.
"""

from collections.abc import Sequence

from loopwright.criteria.cases import load_cases
from loopwright.criteria.proofs.branches import Branches
from loopwright.criteria.proofs.capacity import bottleneck
from loopwright.criteria.proofs.heads import pressures_out_of_reach
from loopwright.criteria.proofs.options import Options
from loopwright.criteria.proofs.sizes import Sieve
from loopwright.criteria.proofs.state import Layout, State
from loopwright.criteria.proofs.supply import cut_off, islands
from loopwright.criteria.reasons import Reason
from loopwright.criteria.schema import Criteria
from loopwright.network.model import Network

__all__ = ["prove_infeasible", "with_proofs"]

# Links times load cases that get the costlier proofs, so that the answer comes within a second or two.
_EFFORT = 60_000


def prove_infeasible(network: Network, criteria: Criteria) -> list[Reason]:
    """Why these criteria, which `check_criteria` has passed, can never be met."""
    layout = Layout(network, criteria)
    if stranded := islands(layout):
        return stranded
    cases = load_cases(network, criteria)
    states = (State(layout, case, number if criteria.cases else None) for number, case in enumerate(cases))
    reasons, supplied = cut_off(states, most=max(1, _EFFORT // (len(network.links()) + 50)))
    if not network.pipes:
        return reasons
    options = Options(network, criteria)
    branches = [Branches(state) for state in supplied]
    sieve = Sieve(options, branches)
    too_fast = list(sieve.too_narrow()) or bottleneck(options, supplied)
    return [*reasons, *pressures_out_of_reach(sieve, branches), *too_fast, *sieve.too_wide()]


def with_proofs(proven: Sequence[Reason], found: Sequence[Reason]) -> list[Reason]:
    """The proven reasons, then whatever more the closest design misses."""
    reasons = list(proven)
    for reason in found:
        alike = [other for other in proven if other.kind == reason.kind]
        known = {name for other in alike for name in (*other.junctions, *other.pipes)}
        if not alike:
            reasons.append(reason)
        elif not known.issuperset(reason.junctions or reason.pipes):
            message = f"In the closest design, {reason.message[0].lower()}{reason.message[1:]}"
            reasons.append(reason.model_copy(update={"message": message}))
    return reasons
