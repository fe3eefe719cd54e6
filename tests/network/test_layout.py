import math
import re
from itertools import combinations

import pytest
from loopwright.network.layout import metres_per_unit, positions
from loopwright.network.reader import read_network

from tests.network.samples import LOOP, loop


def grid(side):
    nodes = [f"n{x}_{y}" for x in range(side) for y in range(side)]
    pairs = [
        (f"n{x}_{y}", f"n{x + dx}_{y + 1 - dx}") for x in range(side) for y in range(side) for dx in (0, 1)
    ]
    pipes = [f"{a}{b} {a} {b} 100 100 100" for a, b in pairs if b in nodes]
    return read_network(
        "\n".join(
            ["[JUNCTIONS]", *(f"{n} 0" for n in nodes), "[PIPES]", *pipes, "[OPTIONS]\nUnits LPS"]
        ).encode()
    )


def closest(points):
    return min(math.dist(a, b) for a, b in combinations(points.values(), 2))


def test_coordinates_are_kept():
    network = read_network(loop())
    assert positions(network) == network.coordinates


def test_a_grid_without_coordinates_is_drawn_as_a_grid():
    network = grid(12)
    points = positions(network)
    assert all(80 < math.dist(points[p.start], points[p.end]) < 150 for p in network.pipes.values())
    assert closest(points) > 80
    assert positions(network) == points


def test_a_missing_node_goes_between_its_neighbours():
    points = positions(read_network(loop("A 500 0\n", "")))
    assert points["R"] == (0, 0)
    assert 0 < points["A"][0] < 900


@pytest.mark.parametrize("zeros", [False, True])
def test_loose_and_coincident_nodes_get_places_of_their_own(zeros):
    text = LOOP.replace("C 8 4", "C 8 4\nY 0\nZ 0")
    points = positions(
        read_network((re.sub(r"(?m)^(\w) \d+ \d+$", r"\1 0 0", text) if zeros else text).encode())
    )
    assert len(points) == 6
    assert closest(points) > 50


def test_the_scale_comes_from_the_backdrop_or_else_the_pipes():
    assert metres_per_unit(read_network(loop())) == (1, 1)
    assert metres_per_unit(read_network(loop(extra="[BACKDROP]\nUNITS Feet"))) == (0.3048, 0.3048)
    tenth = loop("500 0\nB 900 0\nC 700 250", "50 0\nB 90 0\nC 70 25")
    assert metres_per_unit(read_network(tenth)) == pytest.approx((10, 10), rel=0.05)
