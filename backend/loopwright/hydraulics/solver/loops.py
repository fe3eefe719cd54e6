"""Finds a spanning forest and a basis of short loops. All sources count as one node."""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

Loop = list[tuple[int, int]]  # each link, and +1 where the loop runs from its start to its end


class Forest(NamedTuple):
    order: list[int]  # sources first, and every node after its parent
    feeder: dict[int, int]  # the link from each junction's parent
    depth: dict[int, int]


def spanning_forest(
    start: Sequence[int],
    end: Sequence[int],
    links: Sequence[int],
    sources: Sequence[int],
    may_close: Sequence[bool],
) -> Forest:
    """Breadth first, crossing a link that may close only when nothing else reaches its far end."""
    touching: dict[int, list[int]] = {node: [] for node in sources}
    for link in links:
        touching.setdefault(start[link], []).append(link)
        touching.setdefault(end[link], []).append(link)
    forest = Forest(list(sources), {}, dict.fromkeys(sources, 0))
    ready = deque((node, link) for node in sources for link in touching[node])
    last_resort: deque[tuple[int, int]] = deque()
    while ready or last_resort:
        forced = not ready
        node, link = (last_resort if forced else ready).popleft()
        other = start[link] + end[link] - node
        if other in forest.depth:
            continue
        if may_close[link] and not forced:
            last_resort.append((node, link))
            continue
        forest.order.append(other)
        forest.feeder[other] = link
        forest.depth[other] = forest.depth[node] + 1
        ready.extend((other, onward) for onward in touching[other])
    return forest


def short_loops(
    start: Sequence[int], end: Sequence[int], links: Sequence[int], forest: Forest, may_close: Sequence[bool]
) -> list[Loop]:
    """Closes each link outside the forest by the shortest way round through the links before it.

    Each loop holds a link that no earlier one does, so they are independent. Short loops share few
    links, which keeps the Jacobian sparse. Links that may close are kept out of other loops, where
    their huge resistance would swamp the rest.
    """

    def merged(node: int) -> int:
        return node if node in forest.feeder else -1

    ways: dict[int, list[tuple[int, int, int]]] = {merged(node): [] for node in forest.order}

    def admit(link: int) -> None:
        tail, head = merged(start[link]), merged(end[link])
        ways[tail].append((head, link, 1))
        ways[head].append((tail, link, -1))

    in_forest = set(forest.feeder.values())
    for link in forest.feeder.values():
        admit(link)
    chords = [link for link in links if link not in in_forest]
    chords.sort(key=lambda link: (may_close[link], forest.depth[start[link]] + forest.depth[end[link]]))
    loops = []
    for chord in chords:
        origin, goal = merged(end[chord]), merged(start[chord])
        came = {origin: (origin, chord, 1)}
        queue = deque([origin])
        while goal not in came:
            node = queue.popleft()
            for other, link, sign in ways[node]:
                if other not in came:
                    came[other] = (node, link, sign)
                    queue.append(other)
        loop = [(chord, 1)]
        while goal != origin:
            goal, link, sign = came[goal]
            loop.append((link, sign))
        loops.append(loop)
        if not may_close[chord]:
            admit(chord)
    return loops
