"""Keeps criteria in step with a network whose elements are renamed or deleted."""

from collections.abc import Mapping
from typing import Any

from loopwright.criteria.schema import Criteria

Renames = Mapping[str, str | None]


def follow_edits(
    criteria: Criteria, *, nodes: Renames | None = None, links: Renames | None = None
) -> Criteria:
    """The criteria after an edit. Each mapping takes an old ID to its new one, or to None if deleted.

    The changes apply all at once, so two elements may swap IDs. A group left with one pipe goes,
    and so does a case that has lost all its fire flows and closed links.
    """
    nodes, links = nodes or {}, links or {}
    document = criteria.model_dump()
    _rekey(document, "junctions", nodes)
    _rekey(document, "pipes", links)
    if "groups" in document:
        renamed = [(group, _renamed(group, links)) for group in document["groups"]]
        document["groups"] = [new for old, new in renamed if len(new) > 1 or len(new) == len(old)]
    if "cases" in document:
        document["cases"] = [case for case in document["cases"] if _follow_case(case, nodes, links)]
    return Criteria.model_validate(document)


def _follow_case(case: dict[str, Any], nodes: Renames, links: Renames) -> bool:
    """Returns whether the case still has a point."""
    had_event = case.get("extra_demand_l_s") or case.get("closed")
    _rekey(case, "junctions", nodes)
    _rekey(case, "extra_demand_l_s", nodes)
    if "closed" in case:
        case["closed"] = _renamed(case["closed"], links)
    return bool(case.get("extra_demand_l_s") or case.get("closed") or not had_event)


def _renamed(names: list[str], renames: Renames) -> list[str]:
    return list(dict.fromkeys(new for name in names if (new := renames.get(name, name)) is not None))


def _rekey(part: dict[str, Any], key: str, renames: Renames) -> None:
    if key in part:
        part[key] = {
            new: value for name, value in part[key].items() if (new := renames.get(name, name)) is not None
        }
