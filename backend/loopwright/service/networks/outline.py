"""The small picture of a network that lists show."""

from itertools import islice, pairwise

import numpy as np

from loopwright.network.bulk import collector_paused
from loopwright.service.networks.models import Model
from loopwright.service.networks.schemas import Outline

BOX = 100
MARGIN = 4
DETAILED_LINKS = 1500


@collector_paused()
def outline_of(model: Model) -> Outline:
    network = model.draft.network
    return Outline(junctions=len(network.junctions), pipes=len(network.pipes), thumbnail=_path(model))


def _path(model: Model) -> str:
    network, places = model.draft.network, model.positions
    links = [link for link in network.links() if link.start in places and link.end in places]
    detailed = len(links) <= DETAILED_LINKS
    lines = [
        (places[link.start], *(network.vertices.get(link.id, ()) if detailed else ()), places[link.end])
        for link in links
    ]
    if not lines:
        return ""
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    span = max(max(xs) - min(xs), max(ys) - min(ys))
    if not 1e-300 < span < 1e300:
        return ""
    scale, digits = (BOX - 2 * MARGIN) / span, 1 if detailed else 0
    middle_x, middle_y = min(xs) / 2 + max(xs) / 2, min(ys) / 2 + max(ys) / 2
    # Snapping to a grid merges the segments of a large network, which bounds the path's length.
    across = np.round(BOX / 2 + (np.array(xs) - middle_x) * scale, digits)
    down = np.round(BOX / 2 - (np.array(ys) - middle_y) * scale, digits)
    snapped = zip(across.tolist(), down.tolist(), strict=True)
    segments = {
        (min(a, b), max(a, b)) for line in lines for a, b in pairwise(islice(snapped, len(line))) if a != b
    }
    return "".join(f"M{a[0]:g} {a[1]:g} {b[0]:g} {b[1]:g}" for a, b in sorted(segments))
