"""Criteria that no design could satisfy whatever the hydraulics, and so are a mistake."""

from collections import Counter
from collections.abc import Iterator

from loopwright.criteria.cases import load_cases
from loopwright.criteria.choices import action_for, choices_for
from loopwright.criteria.limits import pressure_band, velocity_band
from loopwright.criteria.schema import Case, Criteria, PipeRule, PressureLimits, VelocityLimits
from loopwright.criteria.wording import in_case, named
from loopwright.errors import Fault
from loopwright.network.model import HeadLossFormula, Network

# The formula's name, its roughness in words, and generous bounds on it.
_ROUGHNESS = {
    "H-W": ("Hazen-Williams", "a C factor, usually 80 to 150", 20.0, 200.0),
    "D-W": ("Darcy-Weisbach", "a height in mm, usually 0.0015 to 3", 0.0, 20.0),
    "C-M": ("Chezy-Manning", "Manning's n, usually 0.009 to 0.02", 0.005, 0.05),
}
_BORE_MM = (1.0, 20_000.0)
_MOST_COST = 1e12


def contradictions(network: Network, criteria: Criteria) -> Iterator[Fault]:
    yield from _catalog(network, criteria)
    yield from _pipe_rules(network, criteria)
    yield from _groups(network, criteria)
    cases = load_cases(network, criteria)
    for name, count in Counter(case.name for case in cases).items():
        if count > 1:
            yield Fault(f'{count} cases have the name "{name}"')
    crossed = list(_crossed_in_one_place(criteria, cases))
    yield from crossed or _crossed_between_places(network, criteria, cases)


def _unsuited(formula: HeadLossFormula, roughness: float | None) -> str:
    name, meaning, least, most = _ROUGHNESS[formula]
    if roughness is None or least <= roughness <= most:
        return ""
    return f"a roughness of {roughness:g} does not suit the network's {name} formula, which takes {meaning}"


def _catalog(network: Network, criteria: Criteria) -> Iterator[Fault]:
    for name, count in Counter(size.name for size in criteria.catalog).items():
        if count > 1:
            yield Fault(f'catalog: {count} sizes have the name "{name}"')
    for size in criteria.catalog:
        if fault := _unsuited(network.options.head_loss, size.roughness):
            yield Fault(f'size "{size.name}": {fault}')
        if not _BORE_MM[0] <= size.diameter_mm <= _BORE_MM[1]:
            yield Fault(f'size "{size.name}": {size.diameter_mm:g} mm is not the bore of a water pipe')
        if size.cost_per_m > _MOST_COST:
            yield Fault(f'size "{size.name}": a cost of {size.cost_per_m:g} per m is too large')


def _pipe_rules(network: Network, criteria: Criteria) -> Iterator[Fault]:
    controlled = {control.link for control in network.controls}
    for name, pipe in network.pipes.items():
        if action_for(criteria, name) != "optional":
            continue
        if pipe.check_valve:
            yield Fault(f"pipe {name} cannot be optional: EPANET cannot close a check valve", element=name)
        elif name in controlled:
            yield Fault(
                f"pipe {name} cannot be optional: a control in the file opens or closes it", element=name
            )
    for name, rule in criteria.pipes.items():
        action = action_for(criteria, name)
        if rule.sizes == [] and action in ("size", "optional"):
            yield Fault(f"pipe {name} is to be sized, but its list of sizes is empty", element=name)
        if rule.cost_factor > _MOST_COST:
            yield Fault(f"pipe {name}: a cost factor of {rule.cost_factor:g} is too large", element=name)
        if rule.relining is None:
            continue
        if action != "upgrade":
            yield Fault(f'pipe {name}: relining needs the action "upgrade", not "{action}"', element=name)
        if fault := _unsuited(network.options.head_loss, rule.relining.roughness):
            yield Fault(f"pipe {name}, relined: {fault}", element=name)


def _groups(network: Network, criteria: Criteria) -> Iterator[Fault]:
    home: dict[str, int] = {}
    for number, group in enumerate(criteria.groups, 1):
        for name in group:
            if home.setdefault(name, number) != number:
                yield Fault(f"pipe {name} is in groups {home[name]} and {number}: merge them", element=name)
        if kept := [name for name in group if action_for(criteria, name) == "keep"]:
            message = f"group {number} takes one size, but {named('pipe', kept, 'is', 'are')} kept"
            yield Fault(message, element=kept[0])
        elif group:
            offers = [
                {choice.size and choice.size.name for choice in choices_for(criteria, network.pipes[name])}
                for name in group
            ]
            if not set.intersection(*offers):
                yield Fault(
                    f"group {number}: {named('pipe', group)} have no size in common", element=group[0]
                )


def _crossed_in_one_place(criteria: Criteria, cases: list[Case]) -> Iterator[Fault]:
    places: list[tuple[str, object]] = [("criteria", criteria)]
    places += [(f'size "{size.name}"', size) for size in criteria.catalog]
    places += [(f"pipe {name}", rule) for name, rule in criteria.pipes.items()]
    places += [(f"junction {name}", limits) for name, limits in criteria.junctions.items()]
    for case in cases:
        places.append((f'case "{case.name}"', case))
        places += [(f'junction {name} in case "{case.name}"', own) for name, own in case.junctions.items()]
    for where, part in places:
        if isinstance(part, PressureLimits):
            yield from _crossed(where, "pressure", part.min_pressure_m, part.max_pressure_m, "m")
        if isinstance(part, VelocityLimits):
            yield from _crossed(where, "velocity", part.min_velocity_m_s, part.max_velocity_m_s, "m/s")


def _crossed(where: str, what: str, low: float | None, high: float | None, unit: str) -> Iterator[Fault]:
    if low is not None and high is not None and low > high:
        yield Fault(f"{where}: the minimum {what}, {low:g} {unit}, is above the maximum, {high:g} {unit}")


def _crossed_between_places(network: Network, criteria: Criteria, cases: list[Case]) -> Iterator[Fault]:
    """A minimum from one part of the criteria may cross a maximum from another."""
    no_rule = PipeRule()
    limited = [name for name, rule in criteria.pipes.items() if _velocity_keys(rule)]
    plain_junction = [
        j.id for j in network.junctions.values() if j.has_demand and j.id not in criteria.junctions
    ]
    plain_pipe = [
        name
        for name in network.pipes
        if not _velocity_keys(criteria.pipes.get(name, no_rule)) and action_for(criteria, name) == "size"
    ]
    choices = {name: choices_for(criteria, network.pipes[name]) for name in (*limited, *plain_pipe[:1])}
    keys = {"min_pressure_m", "max_pressure_m", "min_velocity_m_s", "max_velocity_m_s", "junctions"}
    distinct = {case.model_dump_json(include=keys): case for case in reversed(cases)}
    for case in reversed(distinct.values()):
        when = in_case(criteria, case.name)
        for name in dict.fromkeys((*criteria.junctions, *case.junctions, *plain_junction[:1])):
            low, high = pressure_band(criteria, case, network.junctions[name])
            yield from _crossed(f"junction {name}{when}", "pressure", low, high, "m")
        for name, offered in choices.items():
            bands = [velocity_band(criteria, case, name, choice) for choice in offered]
            if bands and all(band.enforced and band.low > band.high for band in bands):
                yield from _crossed(f"pipe {name}{when}", "velocity", bands[0].low, bands[0].high, "m/s")


def _velocity_keys(rule: PipeRule) -> set[str]:
    return rule.model_fields_set & {"min_velocity_m_s", "max_velocity_m_s"}
