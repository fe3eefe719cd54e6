"""What keeps a well-formed network from being solved: no source, loose nodes, islands, cut-off demand."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from loopwright.network.bulk import collector_paused
from loopwright.network.model import Link, Network, Pipe, Pump, Valve

ProblemKind = Literal["invalid", "empty", "no_source", "no_junctions", "unconnected", "island", "cut_off"]
_NAMED = 8
_MAX_ISLANDS = 50


@dataclass(frozen=True, slots=True)
class Problem:
    kind: ProblemKind
    message: str
    nodes: tuple[str, ...] = ()
    links: tuple[str, ...] = ()


@collector_paused()
def find_problems(network: Network) -> list[Problem]:
    nodes, links = [node.id for node in network.nodes()], network.links()
    if not nodes:
        return [Problem("empty", "The network is empty. Add a reservoir, junctions and pipes.")]
    sources = [*network.reservoirs, *network.tanks]
    problems = []
    if not sources:
        problems.append(Problem("no_source", "The network has no source. Add a reservoir or a tank."))
    if not network.junctions:
        problems.append(Problem("no_junctions", "The network has no junctions."))
    neighbours = _neighbours(nodes, ((link, True) for link in links))
    # EPANET accepts a tank or reservoir that stands alone.
    if loose := [node for node in network.junctions if not neighbours[node]]:
        message = f"{_subject('Junction', loose)} not connected to any pipe, pump or valve."
        problems.append(Problem("unconnected", message, tuple(loose)))
    if sources:
        supplied = _reach(neighbours, sources)
        problems += _islands(network, neighbours, {*supplied, *loose})
        problems += _cut_off(network, nodes, sources, supplied)
    return problems


def _neighbours(nodes: list[str], links: Iterable[tuple[Link, bool]]) -> dict[str, list[str]]:
    """Takes each link with whether water may also pass it backwards."""
    neighbours: dict[str, list[str]] = {node: [] for node in nodes}
    for link, both_ways in links:
        neighbours[link.start].append(link.end)
        if both_ways:
            neighbours[link.end].append(link.start)
    return neighbours


def _reach(neighbours: dict[str, list[str]], starts: Iterable[str]) -> dict[str, None]:
    reached = dict.fromkeys(starts)
    queue = list(reached)
    for node in queue:
        for other in neighbours[node]:
            if other not in reached:
                reached[other] = None
                queue.append(other)
    return reached


def _islands(network: Network, neighbours: dict[str, list[str]], done: set[str]) -> list[Problem]:
    islands: list[list[str]] = []
    for node in network.junctions:
        if node not in done:
            island = _reach(neighbours, [node])
            done.update(island)
            if len(islands) < _MAX_ISLANDS:
                islands.append([])
            islands[-1] += island
    place = {node: number for number, island in enumerate(islands) for node in island}
    inside: list[list[str]] = [[] for _ in islands]
    for link in network.links():
        if link.start in place:
            inside[place[link.start]].append(link.id)
    return [
        Problem(
            "island",
            f"{_subject('Junction', nodes)} not linked to any reservoir or tank.",
            tuple(nodes),
            tuple(links),
        )
        for nodes, links in zip(islands, inside, strict=True)
    ]


def _cut_off(
    network: Network, nodes: list[str], sources: list[str], linked: dict[str, None]
) -> list[Problem]:
    """Demand that no water can reach at the start, even if every control that might open a link does."""
    switched = {control.link for control in network.controls if control.status != "closed"}
    links = network.links()
    passable = [(link, _two_way(link, switched)) for link in links if _may_open(link) or link.id in switched]
    inflows = [j.id for j in network.junctions.values() if any(d.base_m3_s < 0 for d in j.demands)]
    fed = _reach(_neighbours(nodes, passable), sources + inflows)
    dry = [j.id for j in network.junctions.values() if j.id not in fed and j.id in linked and j.has_demand]
    if not dry:
        return []
    barriers = [link.id for link in links if (link.start in fed) != (link.end in fed)]
    message = (
        f"{_subject('Junction', dry)} cut off from every source, so the demand there cannot be met. "
        f"{_subject('Link', barriers)} closed, or one-way in the wrong direction."
    )
    return [Problem("cut_off", message, tuple(dry), tuple(barriers))]


def _may_open(link: Link) -> bool:
    if isinstance(link, Valve):
        return link.status != "closed"
    return not link.closed or (isinstance(link, Pump) and link.pattern is not None)


def _two_way(link: Link, switched: set[str]) -> bool:
    if isinstance(link, Valve):
        return link.kind not in ("PRV", "PSV") or link.status == "open" or link.id in switched
    return isinstance(link, Pipe) and not link.check_valve


def _subject(noun: str, names: Sequence[str]) -> str:
    if len(names) == 1:
        return f"{noun} {names[0]} is"
    last = names[-1] if len(names) <= _NAMED else f"{len(names) - _NAMED + 1:,} more"
    return f"{noun}s {', '.join(names[: min(len(names), _NAMED) - 1])} and {last} are"
