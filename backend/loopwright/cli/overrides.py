"""Criteria from a file or the defaults, with the command line's flags laid over them."""

import json
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from loopwright.cli.files import read_file
from loopwright.criteria.catalogs import default_criteria
from loopwright.criteria.checks import parse_criteria
from loopwright.criteria.remedies import merge_patch
from loopwright.criteria.schema import Criteria, Size
from loopwright.errors import InputError
from loopwright.network.model import Network

Document = dict[str, Any]

_LIMITS = {
    "--min-pressure": "min_pressure_m",
    "--max-pressure": "max_pressure_m",
    "--min-velocity": "min_velocity_m_s",
    "--max-velocity": "max_velocity_m_s",
    "--max-head-loss": "max_head_loss_m_km",
    "--min-resilience": "min_resilience",
}
_ELEMENT_LIMITS = {
    "--junction-min-pressure": ("junctions", "min_pressure_m"),
    "--junction-max-pressure": ("junctions", "max_pressure_m"),
    "--pipe-min-velocity": ("pipes", "min_velocity_m_s"),
    "--pipe-max-velocity": ("pipes", "max_velocity_m_s"),
}


def build_criteria(
    network: Network,
    file: Path | None,
    catalog: list[Size] | None,
    *,
    limits: Mapping[str, str | None],
    element_limits: Mapping[str, Sequence[str] | None],
    settings: Mapping[str, str | bool | None],
    patches: Sequence[str],
    keep: Sequence[str],
    added_sizes: Sequence[str],
) -> Criteria:
    """`limits` and `element_limits` are keyed by flag, `settings` by criteria key. None is not given."""
    document = _read(file, catalog) if file else default_criteria(network).model_dump()
    if catalog is not None:
        document["catalog"] = [size.model_dump() for size in catalog]
    for text in patches:
        document = parse_criteria(merge_patch(document, _patch(text))).model_dump()
    document |= {key: value for key, value in settings.items() if value is not None}
    document |= {_LIMITS[flag]: _limit(flag, text) for flag, text in limits.items() if text is not None}
    for flag, pairs in element_limits.items():
        part, key = _ELEMENT_LIMITS[flag]
        for pair in pairs or ():
            element, _, text = pair.rpartition("=")
            if not element:
                raise InputError(f"{flag} {pair}: write it as ID=NUMBER")
            _rule(network, document, flag, part, element)[key] = _limit(f"{flag} for {element}:", text)
    for pipe in keep:
        rule = _rule(network, document, "--keep", "pipes", pipe)
        rule["action"] = "keep"
        for key in ("sizes", "relining", "cost_factor"):
            rule.pop(key, None)
    for text in added_sizes:
        document["catalog"].append(_added_size(text, document["catalog"]))
    return parse_criteria(document)


def _read(file: Path, catalog: list[Size] | None) -> Document:
    data = read_file(file, "criteria file")
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        document = None  # parse_criteria says what is wrong with it
    if catalog is not None and isinstance(document, dict) and "catalog" not in document:
        return parse_criteria(document | {"catalog": [size.model_dump() for size in catalog]}).model_dump()
    return parse_criteria(data).model_dump()


def _patch(text: str) -> Document:
    try:
        patch = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"--patch is not valid JSON: {error}") from None
    if not isinstance(patch, dict):
        raise InputError('--patch must be a JSON object, such as {"max_velocity_m_s": 2.5}')
    return patch


def _rule(network: Network, document: Document, flag: str, part: str, element: str) -> Document:
    if element not in (network.pipes if part == "pipes" else network.junctions):
        raise InputError(f"{flag}: the network has no {part.removesuffix('s')} {element!r}")
    rule: Document = document.setdefault(part, {}).setdefault(element, {})
    return rule


def _limit(place: str, text: str) -> float | None:
    return None if text.strip().lower() in ("none", "null") else _number(place, text)


def _number(place: str, text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{place} {text!r} is not a number; write it like 2.5, without a unit")
    return value


def _added_size(text: str, catalog: list[Document]) -> Document:
    """The new size takes the roughness of the size nearest to it."""
    name, *figures = text.rsplit(":", 2)
    if len(figures) != 2 or not name:
        raise InputError(f"--add-size {text}: write it as NAME:BORE_MM:COST_PER_M")
    bore, cost = (_number(f"--add-size {text}:", figure) for figure in figures)
    size: Document = {"name": name, "diameter_mm": bore, "cost_per_m": cost}
    nearest = min(catalog, key=lambda row: abs(row["diameter_mm"] - bore))
    return size | ({"roughness": nearest["roughness"]} if nearest.get("roughness") else {})
