"""A drawing for a network that has no coordinates.

Distances on the map are made to match distances along the pipes. Classical scaling on a few pivot nodes
gives the outline, and stress majorisation on links, near pairs and pivots untangles the detail.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from loopwright.network.model import Network, Pipe, Point

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# Node-to-pivot distances held at once, and their updates in all. These bound memory and time.
_DISTANCES = 400_000
_UPDATES = 15_000_000
_MIN_PIVOTS = 8
_BLOCK = 16_000


def stress_layout(network: Network) -> dict[str, Point]:
    nodes = [node.id for node in network.nodes()]
    if len(nodes) < 2:
        return dict.fromkeys(nodes, (0.0, 0.0))
    points = _arrange(len(nodes), *(array.tobytes() for array in _edges(network, nodes)))
    points = (points - points.real.min() - 1j * points.imag.min()) / network.units.length_m
    return {node: (p.real, p.imag) for node, p in zip(nodes, points.round(2).tolist(), strict=True)}


@lru_cache(maxsize=4)
def _arrange(count: int, *edges: bytes) -> NDArray[np.complex128]:
    """Takes the arrays of `_edges` as bytes, so that a network's next revision finds its layout here."""
    starts, ends = (np.frombuffer(data, np.intp) for data in edges[:2])
    lengths = np.frombuffer(edges[2])
    pivots, distances = _pivots(coo_array((lengths, (starts, ends)), shape=(count, count)).tocsr())
    jitter = np.random.default_rng(0).normal(size=(2, count))
    points = _outline(distances) + (jitter[0] + 1j * jitter[1]) * np.median(lengths) / 10
    return _untangle(points, pivots, distances, *_near_pairs(starts, ends, lengths))


def _edges(network: Network, nodes: list[str]) -> tuple[Indices, Indices, Floats]:
    """Links, with extreme lengths tamed, and an unseen link to each part that stands apart."""
    index = {node: n for n, node in enumerate(nodes)}
    typical = float(np.clip(np.median([p.length_m for p in network.pipes.values()] or [100.0]), 1, 1e5))
    edges: dict[tuple[int, int], float] = {}
    for link in network.links():
        a, b = sorted((index[link.start], index[link.end]))
        if a != b:
            length = link.length_m if isinstance(link, Pipe) else 0.0
            edges[a, b] = min(max(length, typical / 2), typical * 3)
    pairs = np.array([(0, 0), *edges], dtype=np.intp).T
    _, labels = connected_components(coo_array((np.ones(pairs.shape[1]), pairs), shape=(len(nodes),) * 2))
    firsts = np.unique(labels, return_index=True)[1].tolist()
    edges |= {(firsts[(n - 1) // 3], first): 2 * typical for n, first in enumerate(firsts) if n}
    starts, ends = np.array(list(edges), dtype=np.intp).T
    return starts, ends, np.array(list(edges.values()))


def _pivots(graph: csr_array) -> tuple[Indices, Floats]:
    """Each pivot is the node farthest from those before it."""
    count = graph.shape[0]
    pivots, rows, nearest = [0], [], np.full(count, np.inf)
    for _ in range(min(count, max(_MIN_PIVOTS, _DISTANCES // count), 200)):
        rows.append(dijkstra(graph, directed=False, indices=pivots[-1]))
        nearest = np.minimum(nearest, rows[-1])
        pivots.append(int(nearest.argmax()))
    return np.array(pivots[:-1], dtype=np.intp), np.array(rows)


def _outline(distances: Floats) -> NDArray[np.complex128]:
    squared = distances**2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1, keepdims=True) + squared.mean()
    values, vectors = np.linalg.eigh(centred @ centred.T)
    axes = vectors[:, :-3:-1].T @ centred / np.maximum(values[:-3:-1, None], values[-1] * 1e-6) ** 0.25
    axes *= np.where(axes[:, :1] > 0, -1, 1)  # An eigenvector's sign is arbitrary.
    points: NDArray[np.complex128] = axes[0] + 1j * axes[1]
    points *= distances[0].sum() / np.abs(points - points[0]).sum()
    return points


def _near_pairs(starts: Indices, ends: Indices, lengths: Floats) -> tuple[Indices, Indices, Floats]:
    """Both directions of each link, and of pairs of neighbours of one node, which keeps branches apart."""
    hub, spoke, length = np.r_[starts, ends], np.r_[ends, starts], np.r_[lengths, lengths]
    order = np.argsort(hub, kind="stable")
    hub, spoke, length = hub[order], spoke[order], length[order]
    parts = [(hub, spoke, length)]
    for gap in (1, 2, 3):
        first = np.flatnonzero(hub[gap:] == hub[:-gap])
        apart = 0.85 * (length[first] + length[first + gap])
        parts += [(spoke[first], spoke[first + gap], apart), (spoke[first + gap], spoke[first], apart)]
    moved, others, wanted = (np.concatenate(column) for column in zip(*parts, strict=True))
    return moved, others, wanted


def _untangle(
    points: NDArray[np.complex128],
    pivots: Indices,
    distances: Floats,
    moved: Indices,
    others: Indices,
    wanted: Floats,
) -> NDArray[np.complex128]:
    count = len(points)
    # A pivot stands for the nodes around it, but never outweighs a link.
    share = np.minimum(count / len(pivots), np.maximum(distances / np.median(wanted), 1))
    far = np.divide(share, distances**2, out=np.zeros_like(distances), where=distances > 0)
    near = 1 / wanted**2
    total = far.sum(axis=0) + np.bincount(moved, near, count)
    reach, stretch = far * distances, near * wanted
    x, y = points.real.copy(), points.imag.copy()
    for _ in range(min(200, _UPDATES // distances.size)):
        pull_x, pull_y = np.zeros(count), np.zeros(count)
        # A few pivots at a time, so that the arrays stay in the processor's cache.
        for first in range(0, len(pivots), step := max(1, _BLOCK // count)):
            rows = slice(first, first + step)
            votes = _votes(x, y, x[pivots[rows], None], y[pivots[rows], None], far[rows], reach[rows])
            pull_x += votes[0].sum(axis=0)
            pull_y += votes[1].sum(axis=0)
        votes = _votes(x[moved], y[moved], x[others], y[others], near, stretch)
        x = 0.2 * x + 0.8 * (pull_x + np.bincount(moved, votes[0], count)) / total
        y = 0.2 * y + 0.8 * (pull_y + np.bincount(moved, votes[1], count)) / total
    untangled: NDArray[np.complex128] = x + 1j * y
    return untangled


def _votes(
    x: Floats, y: Floats, other_x: Floats, other_y: Floats, weight: Floats, weighted_distance: Floats
) -> tuple[Floats, Floats]:
    """Where each other point would have this one stand, times the weight of its wish."""
    dx, dy = x - other_x, y - other_y
    push = dx * dx
    push += dy * dy
    push += 1e-18
    np.divide(weighted_distance, np.sqrt(push, out=push), out=push)
    dx *= push
    dx += weight * other_x
    dy *= push
    dy += weight * other_y
    return dx, dy
