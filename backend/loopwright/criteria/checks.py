"""Reads criteria, and refuses those that contradict themselves or the network."""

import difflib
import itertools
import json
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from loopwright.criteria.choices import action_for
from loopwright.criteria.contradictions import contradictions
from loopwright.criteria.schema import Case, Criteria, Part, PipeRule, PressureLimits, Relining, Size
from loopwright.criteria.wording import named
from loopwright.errors import Fault, InputError
from loopwright.network.model import Network

_MOST_FAULTS = 50
_PARTS: dict[str, type[Part]] = {
    "catalog": Size,
    "pipes": PipeRule,
    "junctions": PressureLimits,
    "cases": Case,
}


def parse_criteria(source: bytes | str | Path | Mapping[str, Any]) -> Criteria:
    """Criteria from JSON text, a JSON file's `Path`, or a document already parsed."""
    if isinstance(source, Path):
        try:
            source = source.read_bytes()
        except OSError as error:
            raise InputError(f"Cannot read {source!s}: {error.strerror}.") from None
    document = _parse_json(source) if isinstance(source, bytes | str) else source
    if not isinstance(document, Mapping):
        raise InputError("The criteria must be a JSON object with a catalog.")
    try:
        criteria = Criteria.model_validate(document)
    except ValidationError as error:
        raise InputError(_first(Fault(_explained(e)) for e in error.errors())) from None
    if faults := _first(_flags_for_numbers(document, criteria.model_dump(), ())):
        raise InputError(faults)
    return criteria


def _parse_json(source: bytes | str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            twice = next(key for key, count in Counter(key for key, _ in pairs).items() if count > 1)
            raise InputError(f'The criteria give the key "{twice}" twice in one object.')
        return found

    try:
        text = source.removeprefix("\ufeff") if isinstance(source, str) else source
        return json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        fault = Fault(f"the criteria are not valid JSON: {error.msg} (column {error.colno})", error.lineno)
        raise InputError([fault]) from None
    except UnicodeDecodeError:
        raise InputError("The criteria are not JSON text in UTF-8.") from None
    except (RecursionError, ValueError):
        raise InputError(
            "The criteria are not valid JSON: they nest too deeply, or a number is too long."
        ) from None


def _place(path: Iterable[int | str]) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def _explained(error: Mapping[str, Any]) -> str:
    path = error["loc"]
    if error["type"] == "extra_forbidden":
        part = _PARTS.get(path[-3], Relining) if len(path) > 2 else Criteria
        known = (Relining if path[-2:-1] == ("relining",) else part).model_fields
        guess = difflib.get_close_matches(str(path[-1]), known, 1)
        where = f" in {_place(path[:-1])}" if len(path) > 1 else ""
        return f'unknown key "{path[-1]}"{where}' + (f'; did you mean "{guess[0]}"?' if guess else "")
    if error["type"] == "missing":
        return f"{_place(path)} is missing"
    given = error.get("input")
    shown = "" if isinstance(given, dict | list) else f" (found {json.dumps(given, default=repr)[:60]})"
    return f"{_place(path)}: {error['msg'][:1].lower()}{error['msg'][1:]}{shown}"


def _flags_for_numbers(given: Any, read: Any, path: tuple[int | str, ...]) -> Iterator[Fault]:
    """Validation would take `true` for a limit of 1."""
    if isinstance(given, bool) and not isinstance(read, bool):
        yield Fault(f"{_place(path)}: input should be a number (found {json.dumps(given)})")
    elif isinstance(given, Mapping):
        for key, value in given.items():
            yield from _flags_for_numbers(value, read.get(key), (*path, key))
    elif isinstance(given, list):
        for number, (value, result) in enumerate(zip(given, read, strict=True)):
            yield from _flags_for_numbers(value, result, (*path, number))


def _first(faults: Iterable[Fault]) -> list[Fault]:
    found = list(dict.fromkeys(faults))
    if len(found) > _MOST_FAULTS:
        found[_MOST_FAULTS:] = [Fault(f"and {len(found) - _MOST_FAULTS:,} more faults in the criteria")]
    return found


def check_criteria(network: Network, criteria: Criteria) -> list[str]:
    """Raises InputError for criteria that cannot apply to this network; returns notices about the rest."""
    if not isinstance(network, Network) or not isinstance(criteria, Criteria):
        raise TypeError("Give a Network, from read_network, and Criteria, such as from parse_criteria.")
    # `model_copy` validates nothing, and no design would ever miss a limit of NaN.
    parse_criteria(criteria.model_dump(warnings=False))
    if not network.junctions and network.links():
        raise InputError("The network has no junctions, so there is nothing to design for.")
    if faults := _first(_unknown_names(network, criteria)) or _first(contradictions(network, criteria)):
        raise InputError(faults)
    return list(_notices(network, criteria))


def check_case(network: Network, case: Case) -> None:
    if faults := _first(_unknown_in_case(network, case, "the case")):
        raise InputError(faults)


def _unknown(
    network: Network, where: str, noun: str, names: Iterable[str], known: Collection[str]
) -> Iterator[Fault]:
    kinds: dict[str, Collection[str]] = {"pump": network.pumps, "valve": network.valves}
    if noun == "junction":
        kinds = {"reservoir": network.reservoirs, "tank": network.tanks}
    for name in names:
        if name not in known:
            other = next((f": it is a {kind}" for kind, ids in kinds.items() if name in ids), "")
            yield Fault(f'{where}: the network has no {noun} "{name}"{other}', element=name)


def _unknown_in_case(network: Network, case: Case, where: str) -> Iterator[Fault]:
    yield from _unknown(
        network, where, "junction", (*case.extra_demand_l_s, *case.junctions), network.junctions
    )
    others = [name for name in case.closed if name not in network.pipes]
    yield from _unknown(network, where, "link", others, network.pumps.keys() | network.valves.keys())
    for name in case.closed:
        if name in network.pipes and network.pipes[name].check_valve:
            yield Fault(f"{where}: pipe {name} has a check valve, which EPANET cannot close", element=name)


def _unknown_names(network: Network, criteria: Criteria) -> Iterator[Fault]:
    yield from _unknown(network, "junctions", "junction", criteria.junctions, network.junctions)
    yield from _unknown(network, "pipes", "pipe", criteria.pipes, network.pipes)
    for number, group in enumerate(criteria.groups, 1):
        yield from _unknown(network, f"group {number}", "pipe", group, network.pipes)
    for number, case in enumerate(criteria.cases, 1):
        yield from _unknown_in_case(network, case, f'case "{case.name}"' if case.name else f"case {number}")
    sizes = {size.name for size in criteria.catalog}
    for name, rule in criteria.pipes.items():
        for size in rule.sizes or ():
            if size not in sizes:
                yield Fault(f'pipe {name}: the catalog has no size "{size}"', element=name)


def _notices(network: Network, criteria: Criteria) -> Iterator[str]:
    parts: list[Criteria | Case] = [criteria, *criteria.cases]
    limits = (*parts, *(limit for part in parts for limit in part.junctions.values()))
    if all(limit.min_pressure_m is None for limit in limits):
        yield "The criteria set no minimum pressure, so the design may leave junctions without any."
    if all(action_for(criteria, name) == "keep" for name in network.pipes):
        yield "Every pipe is kept, so there is nothing to size."
    if criteria.extended_period and network.options.duration_s == 0:
        yield "The model has no duration, so its whole-day run is a single instant."
    closed = [p.id for p in network.pipes.values() if p.closed and action_for(criteria, p.id) == "size"]
    if closed:
        yield (
            f"The file closes {named('pipe', closed)}. A closed pipe is still sized and paid for, "
            "unless you keep it or make it optional."
        )
    sizes = sorted(criteria.catalog, key=lambda size: (size.diameter_mm, size.cost_per_m))
    for narrow, wide in itertools.pairwise(sizes):
        if wide.cost_per_m < narrow.cost_per_m and wide.roughness == narrow.roughness:
            yield f'Size "{wide.name}" is wider than "{narrow.name}" but costs less: check the prices.'
            break
