import pytest
from loopwright.network.problems import find_problems
from loopwright.network.reader import read_network

from tests.network.samples import MILL, loop

SHUT_OFF = "[STATUS]\nP3 Closed\nP4 Closed\n"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (MILL.encode(), []),
        (loop("[RESERVOIRS]\n", ""), [("no_source", (), ())]),
        (loop("C 8 4", "C 8 4\nZ 1 0"), [("unconnected", ("Z",), ())]),
        (loop("C 8 4", "C 8 4\nY 1\nZ 1", "[PIPES]\nP9 Y Z 1 1 1"), [("island", ("Y", "Z"), ("P9",))]),
        (loop(extra=SHUT_OFF), [("cut_off", ("C",), ("P3", "P4"))]),
        (loop("C 8 4", "C 8 0", SHUT_OFF), []),
        (loop(extra=SHUT_OFF + "[CONTROLS]\nLINK P3 OPEN AT TIME 0"), []),
        (loop("R A 500 200 130 0 Open", "A R 500 200 130 0 CV"), [("cut_off", ("A", "B", "C"), ("P1",))]),
    ],
)
def test_problems_name_their_elements(source, expected):
    problems = find_problems(read_network(source))
    assert [(p.kind, p.nodes, p.links) for p in problems] == expected
    assert all(node in problem.message for problem in problems for node in problem.nodes)
