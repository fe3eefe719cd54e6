"""Reads an EPANET .inp file into a `Network`."""

import os
from dataclasses import dataclass, replace
from typing import TypeVar

from loopwright.errors import Fault, InputError
from loopwright.network.bulk import collector_paused
from loopwright.network.document import LINK_SECTIONS, NODE_SECTIONS, UNKNOWN, Document, read_document
from loopwright.network.model import Junction, Link, Network, Node, Pipe, Pump, Reservoir, Tank, Valve
from loopwright.network.problems import Problem, find_problems
from loopwright.network.reading import drawing, extras, links, nodes, operation, options, pumps, rules, series
from loopwright.network.reading.context import Reading
from loopwright.network.reading.structure import check_structure
from loopwright.network.text import MAX_BYTES

MAX_LINKS = 200_000
MAX_NODES = 200_000

_Element = TypeVar("_Element")


@dataclass(frozen=True, slots=True)
class Draft:
    """As much of an unfinished network as can be drawn. A value that is missing or unusable reads as 0.

    Only when `faults` is empty may the network be solved.
    """

    network: Network
    faults: tuple[Fault, ...]
    _located: tuple[Problem, ...]

    def problems(self) -> list[Problem]:
        """The faults, as problems of kind "invalid", then those of `find_problems`."""
        return [*self._located, *find_problems(self.network)]


def read_network(source: bytes | str | os.PathLike[str]) -> Network:
    """Reads a file's bytes, or the file at a path. Raises `InputError` with every fault found."""
    draft = read_draft(source)
    if draft.faults:
        raise InputError(draft.faults)
    return draft.network


@collector_paused()
def read_draft(source: bytes | str | os.PathLike[str]) -> Draft:
    """Reads what it can. Raises `InputError` only for what is not an .inp file, or is past the limits."""
    data = source if isinstance(source, bytes) else _load(source)
    return draft_of(data, read_document(data))


def draft_of(source: bytes, document: Document) -> Draft:
    _check_size(document)
    reading = Reading(document)
    network = _read(source, reading)
    faults = reading.sorted_faults()
    located = tuple(_locate(reading, fault) for fault in faults)
    if not reading.nodes:
        faults.append(Fault("The file defines no junctions, reservoirs or tanks."))
    return Draft(network, tuple(faults), located)


def _load(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"Cannot read {os.fspath(path)[:300]}: {cause}.") from None


def _check_size(document: Document) -> None:
    if not any(line.strip() for line in document.text.lines):
        raise InputError("The file is empty.")
    if all(header.section == UNKNOWN for header in document.headers):
        raise InputError("This is not an EPANET .inp file: it has no section such as [JUNCTIONS] or [PIPES].")
    if not document.rows["PIPES"] and any(h.spelled.upper() == "[CONDUITS]" for h in document.headers):
        raise InputError("This is a SWMM drainage model, not an EPANET water network.")
    for what, sections, limit in (("nodes", NODE_SECTIONS, MAX_NODES), ("links", LINK_SECTIONS, MAX_LINKS)):
        count = sum(len(document.rows[section]) for section in sections)
        if count > limit:
            raise InputError(f"The network has {count:,} {what}, and the limit is {limit:,}.")


def _read(source: bytes, reading: Reading) -> Network:
    series.read_patterns(reading)
    series.read_curves(reading)
    options.read_options(reading)
    nodes.read_nodes(reading)
    links.read_pipes(reading)
    pumps.read_pumps(reading)
    links.read_valves(reading)
    links.read_leakage(reading)
    operation.read_statuses(reading)
    controls = operation.read_controls(reading)
    rule_count = rules.read_rules(reading)
    coordinates, vertices = drawing.read_coordinates(reading), drawing.read_vertices(reading)
    check_structure(reading)
    document = reading.document
    title = [document.line(line).strip()[:200] for line, _ in document.rows["TITLE"][:3]]
    network = Network(
        source=source,
        title="\n".join(title).replace("\0", ""),
        units=reading.units,
        options=reading.options,
        junctions=_of_type(reading.nodes, Junction),
        reservoirs=_of_type(reading.nodes, Reservoir),
        tanks=_of_type(reading.nodes, Tank),
        pipes=_of_type(reading.links, Pipe),
        pumps=_of_type(reading.links, Pump),
        valves=_of_type(reading.links, Valve),
        patterns=reading.patterns,
        curves=reading.curves,
        controls=controls,
        rule_count=rule_count,
        coordinates=coordinates,
        vertices=vertices,
        node_tags=drawing.read_tags(reading, "NODE", reading.nodes),
        link_tags=drawing.read_tags(reading, "LINK", reading.links),
        node_descriptions=drawing.read_descriptions(reading, reading.nodes.values()),
        link_descriptions=drawing.read_descriptions(reading, reading.links.values()),
        map_units=drawing.read_map_units(reading),
    )
    extras.check_extras(reading, network)
    return replace(network, notices=reading.notices.summary(), epanet_objections=reading.objections.summary())


def _of_type(elements: dict[str, Node] | dict[str, Link], kind: type[_Element]) -> dict[str, _Element]:
    return {name: element for name, element in elements.items() if isinstance(element, kind)}


def _locate(reading: Reading, fault: Fault) -> Problem:
    space, name = reading.spaces.get(fault), fault.element or ""
    return Problem(
        "invalid",
        fault.message[0].upper() + fault.message[1:],
        nodes=(name,) if space == "node" and name in reading.nodes else (),
        links=(name,) if space == "link" and name in reading.links else (),
    )
