"""How links join, in the order that the solver likes. Resizing pipes leaves all of it valid."""

from collections.abc import Sequence

import numpy as np

from loopwright.hydraulics.solver.loops import short_loops, spanning_forest
from loopwright.hydraulics.solver.record import Floats, Ints, Record, as_ints, ints
from loopwright.hydraulics.solver.snapshot import Snapshot
from loopwright.hydraulics.solver.sparse import Pattern, locate, order_unknowns


class Topology(Record):
    """Sources come first among nodes, and links that lie on loops first among links.

    A segment is the set of links that lie on the same loops; they all point the same way along it.
    A crossing is one loop passing through one segment.
    """

    nodes: int
    sources: int
    links: int
    looped: int
    segments: int
    crossings: int
    terms: int
    node_origin: Ints  # index in the snapshot
    link_origin: Ints
    link_sign: Floats  # -1 where the solver's direction is against the snapshot's
    start: Ints
    end: Ints
    parent: Ints
    feeder: Ints
    feeder_sign: Floats  # +1 where the feeder points away from the parent
    segment: Ints
    continues: Floats  # 0 at the first link of a segment, else 1
    segment_crossing: Ints
    crossing_segment: Ints
    crossing_loop: Ints
    crossing_sign: Floats
    term_target: Ints  # a term adds a segment's gradient to one entry of the Jacobian
    term_segment: Ints
    term_sign: Floats
    pattern: Pattern


def _firsts(counts: Sequence[int]) -> Ints:
    return as_ints(np.concatenate([[0], np.cumsum(counts)]))


def places(origin: Ints, size: int) -> Ints:
    """The solver's index for each of the snapshot's; -1 where it is left out."""
    place = ints(size, -1)
    place[origin] = np.arange(len(origin))
    return place


def build_topology(snapshot: Snapshot, links: Sequence[int], may_close: Sequence[bool]) -> Topology:
    """The part of the network that `links` join to a source."""
    start, end = snapshot.start.tolist(), snapshot.end.tolist()
    sources = np.flatnonzero(~np.isnan(snapshot.fixed_head)).tolist()
    forest = spanning_forest(start, end, links, sources, may_close)
    links = [link for link in links if start[link] in forest.depth]
    loops = short_loops(start, end, links, forest, may_close)

    on_loops: dict[int, list[tuple[int, int]]] = {}
    for number, loop in enumerate(loops):
        for link, sign in loop:
            on_loops.setdefault(link, []).append((number, sign))
    segments: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for link, crossed in on_loops.items():
        segments.setdefault(tuple((number, sign * crossed[0][1]) for number, sign in crossed), []).append(
            link
        )
    rank, pattern = order_unknowns(len(loops), ([number for number, _ in key] for key in segments))
    # Sorted by length, so that the loops over a segment's links branch predictably.
    keys = sorted(segments, key=lambda key: (len(segments[key]), len(key)))

    link_origin = [link for key in keys for link in segments[key]]
    link_origin += [link for link in links if link not in on_loops]
    link_sign = np.array([on_loops[link][0][1] if link in on_loops else 1 for link in link_origin], float)
    node_origin = sorted(forest.order, key=forest.depth.__getitem__)
    node_place = places(as_ints(node_origin), len(snapshot.fixed_head))
    link_place = places(as_ints(link_origin), len(start))
    tails, heads = node_place[snapshot.start[link_origin]], node_place[snapshot.end[link_origin]]
    tails, heads = np.where(link_sign > 0, tails, heads), np.where(link_sign > 0, heads, tails)

    junctions = np.arange(len(sources), len(node_origin))
    feeder = link_place[as_ints([forest.feeder[node] for node in node_origin[len(sources) :]])]
    unfed = ints(len(sources), -1)
    crossing = as_ints([(s, rank[n], sign) for s, key in enumerate(keys) for n, sign in key]).reshape(-1, 3)
    term = as_ints(
        [
            (s, rank[a], rank[b], sign_a * sign_b)
            for s, key in enumerate(keys)
            for a, sign_a in key
            for b, sign_b in key
            if rank[a] >= rank[b]
        ]
    ).reshape(-1, 4)
    lengths = [len(segments[key]) for key in keys]
    return Topology(
        nodes=len(node_origin),
        sources=len(sources),
        links=len(link_origin),
        looped=len(on_loops),
        segments=len(keys),
        crossings=len(crossing),
        terms=len(term),
        node_origin=as_ints(node_origin),
        link_origin=as_ints(link_origin),
        link_sign=link_sign,
        start=tails,
        end=heads,
        parent=as_ints(np.concatenate([unfed, tails[feeder] + heads[feeder] - junctions])),
        feeder=np.concatenate([unfed, feeder]),
        feeder_sign=np.concatenate([np.zeros(len(sources)), np.where(heads[feeder] == junctions, 1.0, -1.0)]),
        segment=as_ints(np.repeat(np.arange(len(keys)), as_ints(lengths))),
        continues=np.array([float(place > 0) for length in lengths for place in range(length)]),
        segment_crossing=_firsts([len(key) for key in keys]),
        crossing_segment=crossing[:, 0],
        crossing_loop=crossing[:, 1],
        crossing_sign=crossing[:, 2].astype(float),
        term_target=locate(pattern, term[:, 1], term[:, 2]),
        term_segment=term[:, 0],
        term_sign=term[:, 3].astype(float),
        pattern=pattern,
    )
