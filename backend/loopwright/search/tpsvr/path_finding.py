"""Process 3: the most probable paths of the water."""

import heapq

import numpy as np

from loopwright.hydraulics.solver.record import Floats, Ints, Record, as_ints, floats, ints
from loopwright.hydraulics.solver.snapshot import CONSTANT_POWER, SHUT
from loopwright.search.model.model import Model

# Added to the length of a link that may be shut or would run backwards, so that paths avoid it.
_DETOUR_M = 1e7


class Paths(Record):
    """The shortest paths from the sources, as a forest. Each link outside it ends one more path.

    So each link ends exactly one path, which is that link preceded by its upstream node's.
    """

    upstream: Ints  # by link
    downstream: Ints
    order: Ints  # links, each after those upstream of it
    feeder: Ints  # by node: its link in the forest, or -1 at a source
    source: Ints
    distance: Floats
    first_ending: Ints  # the paths into node n end with ending[first_ending[n] : first_ending[n + 1]]
    ending: Ints


def _lengths(model: Model) -> tuple[Floats, Floats]:
    """Each link's length for path finding, from its start and from its end."""
    topology, options, snapshot = model.topology, model.options, model.loadings[0].snapshot
    shut = (snapshot.status[topology.link_origin] == SHUT) | (options.closed[options.first] > 0)
    way = floats(len(snapshot.start))
    for device in snapshot.devices:
        way[device.link] = device.way or device.kind == CONSTANT_POWER
    way = way[topology.link_origin] * topology.link_sign
    return options.length + _DETOUR_M * (shut | (way < 0)), options.length + _DETOUR_M * (shut | (way > 0))


def find_paths(model: Model) -> Paths:
    topology, options = model.topology, model.options
    start, end = topology.start.tolist(), topology.end.tolist()
    forward, backward = _lengths(model)
    feeder, source, distance = ints(topology.nodes, -1), ints(topology.nodes, -1), floats(topology.nodes)
    reached, rank = 0, ints(topology.nodes)
    # Between equally short paths, the pipe that comes later in the file wins.
    tie = (-topology.link_origin).tolist()
    heap = [(-1.0, node, 0, -1, node) for node in range(topology.sources)]
    while heap:
        length, node, _, link, origin = heapq.heappop(heap)
        if source[node] >= 0:
            continue
        feeder[node], source[node], distance[node], rank[node] = link, origin, max(length, 0.0), reached
        reached += 1
        for onward in options.node_link[options.node_first[node] : options.node_first[node + 1]].tolist():
            step = forward[onward] if start[onward] == node else backward[onward]
            other = start[onward] + end[onward] - node
            heapq.heappush(heap, (distance[node] + step, other, tie[onward], onward, origin))
    in_order = rank[topology.start] <= rank[topology.end]
    upstream = np.where(in_order, topology.start, topology.end)
    downstream = np.where(in_order, topology.end, topology.start)
    return Paths(
        upstream=upstream,
        downstream=downstream,
        order=as_ints(np.argsort(rank[upstream], kind="stable")),
        feeder=feeder,
        source=source,
        distance=distance,
        first_ending=as_ints(
            np.concatenate([[0], np.cumsum(np.bincount(downstream, minlength=topology.nodes))])
        ),
        ending=as_ints(np.argsort(downstream, kind="stable")),
    )
