"""Proofs that water cannot reach some demand at all."""

from collections.abc import Iterable

import numpy as np

from loopwright.criteria import remedies
from loopwright.criteria.proofs.state import TRICKLE_M3_S, Layout, State
from loopwright.criteria.reasons import Reason, Remedy
from loopwright.criteria.topology import Flags
from loopwright.criteria.wording import in_case, named


def islands(layout: Layout) -> list[Reason]:
    apart = layout.topology.unsupplied()
    names = [name for name, is_apart in zip(layout.network.junctions, apart, strict=True) if is_apart]
    if not names:
        return []
    subject = named("Junction", names, "is", "are")
    message = f"{subject} not linked to any reservoir or tank. Connect or delete that part of the network."
    return [Reason(kind="cut_off", message=message, junctions=names, proven=True)]


def cut_off(states: Iterable[State], most: int) -> tuple[list[Reason], list[State]]:
    """The reason, if any state has demand cut off, and at most `most` of the other states."""
    supplied: list[State] = []
    failing: list[tuple[State, Flags, Flags]] = []
    for state in states:
        apart = _out_of_reach(state)
        topology = state.layout.topology
        dry = apart & (state.demands_m3_s > TRICKLE_M3_S)
        dry |= topology.unsupplied(state.may_open) & (state.demands_m3_s != 0)
        if dry.any():
            failing.append((state, dry, apart | dry))
        elif len(supplied) < most:
            supplied.append(state)
    return [_reason(failing)] if failing else [], supplied


def _out_of_reach(state: State) -> Flags:
    """Junctions that no water can flow to, given that pumps and some valves pass it one way only."""
    layout, topology = state.layout, state.layout.topology
    zone = topology.components(state.may_open & ~layout.one_way)
    fed = np.zeros(len(zone), dtype=np.bool_)
    fed[zone[topology.junctions :]] = True
    fed[zone[np.flatnonzero((state.demands_m3_s < 0) | layout.emits)]] = True
    gates = state.may_open & layout.one_way
    inlets, outlets = zone[topology.start[gates]], zone[topology.end[gates]]
    while (opening := fed[inlets] & ~fed[outlets]).any():
        fed[outlets[opening]] = True
    return ~fed[zone[: topology.junctions]]


def _reason(failing: list[tuple[State, Flags, Flags]]) -> Reason:
    state, _, apart = failing[0]
    layout, topology = state.layout, state.layout.topology
    network, criteria = layout.network, layout.criteria
    dry = np.any([dry for _, dry, _ in failing], axis=0)
    names = [name for name, is_dry in zip(network.junctions, dry, strict=True) if is_dry]
    first = [name for name, is_dry in zip(network.junctions, failing[0][1], strict=True) if is_dry]
    barriers = topology.boundary(apart)
    closed = [layout.links[i].id for i in barriers if not state.may_open[i]]
    opposed = [layout.links[i].id for i in barriers if state.may_open[i]]
    causes = [f"{named('link', closed, 'is', 'are')} closed"] if closed else []
    causes += [f"{named('link', opposed, 'passes', 'pass')} water only the other way"] if opposed else []
    message = (
        f"The demand at {named('junction', first)} is cut off from every source"
        f"{in_case(criteria, state.case.name)}: {', and '.join(causes)}."
    )
    if others := [f'"{other.case.name}"' for other, _, _ in failing[1:]]:
        message += f" Demand is also cut off in {named('case', others)}."
    fixes: list[Remedy] = []
    grouped = {name for group in criteria.groups for name in group}
    fixed = {*state.case.closed, *grouped, *(control.link for control in network.controls)}
    shut = [name for name in closed if name in network.pipes and name not in fixed]
    if shut and not any(name in criteria.pipes and criteria.pipes[name].relining for name in shut):
        patch = {"pipes": {name: {"action": "optional"} for name in shut}}
        fixes.append(remedies.patch_remedy(f"Let the design open {named('pipe', shut)}", patch))
    to_blame = [each.number for each, _, cut in failing if topology.borders(cut, each.case.closed)]
    if not (fixes := fixes + remedies.drop_cases(criteria, to_blame)):
        message += " Open, turn or add a link in the network."
    return Reason(
        kind="cut_off",
        message=message,
        junctions=names,
        pipes=[name for name in (*closed, *opposed) if name in network.pipes],
        case=state.case.name,
        proven=True,
        remedies=fixes,
    )
