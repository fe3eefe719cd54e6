"""Changes to the criteria that remove a reason, each as a patch and as command-line flags.

Every function here returns its remedies with the most useful first.
"""

import json
import math
import shlex
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from loopwright.criteria.checks import parse_criteria
from loopwright.criteria.choices import action_for
from loopwright.criteria.reasons import Remedy
from loopwright.criteria.schema import MAX_CATALOG_ROWS, Criteria
from loopwright.criteria.wording import listed, named
from loopwright.network.model import Network

_FEW = 5


class Reach(NamedTuple):
    """The value that an element can manage. `case` counts in `criteria.cases`; None is any other state."""

    element: str
    value: float
    case: int | None


def apply_remedy(criteria: Criteria, remedy: Remedy) -> Criteria:
    return parse_criteria(merge_patch(criteria.model_dump(), remedy.patch))


def merge_patch(document: Mapping[str, Any], patch: Mapping[str, Any]) -> dict[str, Any]:
    """Objects merge key by key; anything else, `null` included, replaces what was there."""
    merged = dict(document)
    for key, value in patch.items():
        both_objects = isinstance(value, dict) and isinstance(merged.get(key), dict)
        merged[key] = merge_patch(merged[key], value) if both_objects else value
    return merged


def patch_remedy(label: str, patch: dict[str, Any]) -> Remedy:
    """A remedy that has no flag of its own."""
    return Remedy(
        label=label, patch=patch, flag=_flags("--patch", [json.dumps(patch, separators=(",", ":"))])
    )


def _flags(flag: str, values: Iterable[str]) -> str:
    return " ".join(f"{flag} {shlex.quote(value)}" for value in values)


def _span(values: Iterable[float], unit: str) -> str:
    ordered = sorted(values)
    return (
        f"{ordered[0]:g} {unit}" if ordered[0] == ordered[-1] else f"{ordered[0]:g} to {ordered[-1]:g} {unit}"
    )


def relax_pressure(
    network: Network, criteria: Criteria, side: Literal["min", "max"], reaches: Sequence[Reach], room_m: float
) -> list[Remedy]:
    """Moves each junction's limit `room_m` beyond its reach, so that a search has something to spend."""
    key, looser = f"{side}_pressure_m", min if side == "min" else max
    own: dict[str, float] = {}
    limits: dict[str, float] = {}
    cases, in_cases = [case.model_dump() for case in criteria.cases], False
    for name, value, number in reaches:
        if side == "max":
            limit = math.ceil((value + room_m) * 2) / 2
        else:
            limit = max(math.floor((value - room_m) * 2) / 2, 0.0 if value >= 0 else -math.inf)
        limits[name] = looser(limit, limits.get(name, limit))
        case = {} if number is None else cases[number]
        draws = network.junctions[name].has_demand or case.get("extra_demand_l_s", {}).get(name, 0) > 0
        exempt = criteria.pressure_at == "demand" and not draws
        if (key in case and not exempt) or key in case.get("junctions", {}).get(name, {}):
            case.setdefault("junctions", {}).setdefault(name, {})[key] = limits[name]
            in_cases = True
        else:
            own[name] = looser(limit, own.get(name, limit))
    label = f"Accept {_span(limits.values(), 'm')} at {named('junction', list(limits))}"
    patch: dict[str, Any] = {"junctions": {name: {key: limit} for name, limit in own.items()}}
    if in_cases:
        remedies = [patch_remedy(label, {**patch, "cases": cases})]
    else:
        flag = _flags(f"--junction-{side}-pressure", (f"{name}={limit:.10g}" for name, limit in own.items()))
        remedies = [Remedy(label=label, patch=patch, flag=flag)]
    if len(own) > _FEW and not in_cases and not any(name in criteria.junctions for name in own):
        limit = looser(own.values())
        label, flag = f"Accept {limit:g} m at every junction", f"--{side}-pressure {limit:.10g}"
        remedies += [Remedy(label=label, patch={key: limit}, flag=flag)] if limit > 0 else []
    # A limit given for one junction applies with or without demand, and so do those at a fire.
    singled_out = set(criteria.junctions).union(
        *({*c.junctions, *c.extra_demand_l_s} for c in criteria.cases)
    )
    idle = [name for name in limits if not network.junctions[name].has_demand and name not in singled_out]
    if idle and criteria.pressure_at == "all":
        label = "Apply pressure limits only at junctions with demand"
        exemption = Remedy(label=label, patch={"pressure_at": "demand"}, flag="--pressure-at demand")
        remedies.insert(0 if len(idle) == len(limits) else 1, exemption)
    return remedies


def relax_pipes(
    criteria: Criteria, kind: Literal["max_velocity", "head_loss"], reaches: Sequence[Reach]
) -> list[Remedy]:
    """Raises each pipe's limit a tenth above its reach; a case that sets the limit is raised as a whole."""
    key, unit = ("max_velocity_m_s", "m/s") if kind == "max_velocity" else ("max_head_loss_m_km", "m/km")
    own: dict[str, float] = {}
    limits: dict[str, float] = {}
    cases, raised = [case.model_dump() for case in criteria.cases], []
    for name, value, number in reaches:
        limit = math.ceil(value * 11) / 10
        limits[name] = max(limit, limits.get(name, limit))
        if number is not None and key in cases[number]:
            cases[number][key] = max(limit, cases[number][key])
            raised.append(f'"{cases[number].get("name") or f"case {number + 1}"}"')
        else:
            own[name] = max(limit, own.get(name, limit))
    where = [named("pipe", list(own))] if own else []
    where += [f"every pipe in {named('case', list(dict.fromkeys(raised)))}"] if raised else []
    label = f"Allow {_span(limits.values(), unit)} in {', and in '.join(where)}"
    patch: dict[str, Any] = {"pipes": {name: {key: limit} for name, limit in own.items()}}
    if raised or kind == "head_loss":
        return [patch_remedy(label, {**patch, "cases": cases} if raised else patch)]
    flag = _flags("--pipe-max-velocity", (f"{name}={limit:.10g}" for name, limit in own.items()))
    return [Remedy(label=label, patch=patch, flag=flag)]


def relax_min_velocity(criteria: Criteria, *, waivable: bool = True) -> list[Remedy]:
    labels = {
        "waive_smallest": "Waive the minimum velocity at the smallest size",
        "advisory": "Make the minimum velocity advisory",
    }
    remedies = [
        Remedy(label=label, patch={"min_velocity_rule": rule}, flag=f"--min-velocity-rule {rule}")
        for rule, label in labels.items()
        if rule != criteria.min_velocity_rule and (waivable or rule == "advisory")
    ]
    # Mains wide enough to fill tanks at night run slowly at other hours, and no waiver covers them.
    return remedies[::-1] if criteria.extended_period else remedies


def wider_pipes(criteria: Criteria, bores_mm: Mapping[str, float]) -> list[Remedy]:
    """Lets each pipe take at least the bore given for it."""
    widest = max(size.diameter_mm for size in criteria.catalog)
    kept = [name for name in bores_mm if action_for(criteria, name) == "keep"]
    limited = [name for name in bores_mm if name in criteria.pipes and criteria.pipes[name].sizes is not None]
    bores: list[float] = []
    for bore in sorted((bore for bore in bores_mm.values() if bore > widest), reverse=True):
        if not bores or bore < bores[-1] / 1.3:
            step = 10 ** (math.floor(math.log10(bore * 1.001)) - 1)
            bores.append(math.ceil(bore * 1.001 / step) * step)
    added = add_sizes(criteria, bores[::-1])
    if not kept and not limited:
        return added
    rules: dict[str, dict[str, Any]] = {name: {"sizes": None} for name in limited}
    for name in kept:
        rules.setdefault(name, {})["action"] = "upgrade"
    label = f"let {named('pipe', list(rules))} take any catalog size"
    if added:
        return [patch_remedy(f"{added[0].label}, and {label}", {**added[0].patch, "pipes": rules})]
    return [patch_remedy(f"L{label[1:]}", {"pipes": rules})]


def add_sizes(criteria: Criteria, bores_mm: Sequence[float]) -> list[Remedy]:
    if not bores_mm or len(criteria.catalog) + len(bores_mm) > MAX_CATALOG_ROWS:
        return []
    taken = {size.name for size in criteria.catalog}
    rows: list[dict[str, Any]] = []
    for bore in bores_mm:
        name = f"{bore:g} mm"
        while name in taken:
            name += "+"
        row = {"name": name, "diameter_mm": float(bore), "cost_per_m": _estimated_price(criteria, bore)}
        roughness = min(criteria.catalog, key=lambda size: abs(size.diameter_mm - bore)).roughness
        rows.append({**row, "roughness": roughness} if roughness else row)
    sizes = listed([f"{row['diameter_mm']:,g} mm at {row['cost_per_m']:,g} per m" for row in rows])
    return [
        Remedy(
            label=f"Add {sizes} to the catalog (estimated from its prices)",
            patch={"catalog": [*(size.model_dump() for size in criteria.catalog), *rows]},
            flag=_flags(
                "--add-size", (f"{r['name']}:{r['diameter_mm']:.10g}:{r['cost_per_m']:.10g}" for r in rows)
            ),
        )
    ]


def _estimated_price(criteria: Criteria, bore_mm: float) -> float:
    """Scales the nearest size's price, by the power of the bore that the whole catalog follows."""
    sizes = sorted((s for s in criteria.catalog if s.cost_per_m > 0), key=lambda s: s.diameter_mm)
    if not sizes:
        return 0.0
    spread = math.log(sizes[-1].diameter_mm / sizes[0].diameter_mm)
    power = math.log(sizes[-1].cost_per_m / sizes[0].cost_per_m) / spread if spread else 1.5
    nearest = min(sizes, key=lambda s: abs(math.log(s.diameter_mm / bore_mm)))
    return float(f"{nearest.cost_per_m * (bore_mm / nearest.diameter_mm) ** min(max(power, 1), 2):.3g}")


def keep_pipes(network: Network, criteria: Criteria, bores_mm: Mapping[str, float]) -> list[Remedy]:
    """Keeps the pipes, if the file already gives each at least the bore that it needs."""
    grouped = {name for group in criteria.groups for name in group}
    for name, bore in bores_mm.items():
        if name in grouped or action_for(criteria, name) != "size" or network.pipes[name].diameter_mm < bore:
            return []
    names = list(bores_mm)
    label = f"Keep {named('pipe', names, 'as it is', 'as they are')}"
    patch = {"pipes": {name: {"action": "keep"} for name in names}}
    return [Remedy(label=label, patch=patch, flag=_flags("--keep", names))] if names else []


def drop_cases(criteria: Criteria, numbers: Iterable[int | None]) -> list[Remedy]:
    dropped = sorted({number for number in numbers if number is not None})
    if not dropped:
        return []
    names = [f'"{criteria.cases[number].name or f"case {number + 1}"}"' for number in dropped]
    cases = [case.model_dump() for number, case in enumerate(criteria.cases) if number not in dropped]
    return [patch_remedy(f"Drop {named('case', names)}", {"cases": cases})]
