"""Tables 1, 2, 5 and 7 of Manolis and Sidiropoulos, Hydrology 2022, 9, 73 (CC BY 4.0)."""

import numpy as np
import pytest
from loopwright.examples import EXAMPLES
from loopwright.hydraulics.verification import verify
from loopwright.network.reader import read_network
from loopwright.search.optimize import optimize
from loopwright.search.tpsvr.algorithm import prepare
from loopwright.search.tpsvr.minimum_velocity import (
    attempt,
    pipe_with_low_velocity,
    regulate_minimum_velocity,
    size_for_flow,
)
from loopwright.search.tpsvr.possible_pipes import find_possible_pipes, take_first

from tests.sketches import resized
from tests.support.designs import solved

TABLE_1 = {
    "iteration 1": (
        [558.8, 203.2, 457.2, 203.2, 355.6, 254, 152.4, 152.4],
        [1120, 163.25, 856.75, 187.02, 549.73, 219.73, 63.25, 19.73],
    ),
    "iteration 2": (
        [558.8, 203.2, 457.2, 203.2, 355.6, 254, 152.4, 101.6],
        [1120, 165.55, 854.45, 192.95, 541.49, 211.49, 65.55, 11.49],
    ),
    "iteration 3": (
        [558.8, 203.2, 457.2, 203.2, 355.6, 254, 152.4, 76.2],
        [1120, 166.98, 853.02, 196.6, 536.43, 206.43, 66.98, 6.43],
    ),
    "success": (
        [558.8, 203.2, 457.2, 203.2, 355.6, 304.8, 152.4, 76.2],
        [1120, 166.22, 853.78, 194.66, 539.12, 209.12, 66.22, 9.12],
    ),
}
TABLE_2 = [
    0.91,
    3.65,
    8.21,
    14.59,
    32.83,
    58.37,
    91.21,
    131.34,
    178.77,
    233.49,
    295.51,
    364.83,
    441.44,
    525.35,
]
TABLE_5_MM = [508, 254, 406.4, 25.4, 355.6, 254, 254, 76.2]
TABLE_7_IN = [75, 75, 40, 40, 40, 40, 30, 24, 20, 24, 24, 20, 20, 24, 24, 40, 40]
TABLE_7_IN += [55, 55, 40, 20, 12, 30, 20, 12, 20, 30, 30, 12, 12, 12, 12, 16, 20]


class Sized:
    """An example with given diameters, solved, and ready for TPSVR's subroutines."""

    def __init__(self, example, diameters_mm):
        self.original, self.criteria = read_network(EXAMPLES[example].inp()), EXAMPLES[example].criteria()
        self.inp = resized(self.original, {str(n): mm for n, mm in enumerate(diameters_mm, 1)})
        self.model, self.trial = solved(read_network(self.inp), self.criteria)
        self.state, self.load = prepare(self.model, self.trial), self.trial.loads[0]
        self.ids = [int(list(self.original.pipes)[origin]) for origin in self.model.topology.link_origin]

    def link(self, pipe):
        return self.ids.index(pipe)

    def by_pipe(self, values):
        return [values[self.link(pipe)] for pipe in sorted(self.ids)]

    def members(self, increase):
        return [self.ids[link] for link in iter(lambda: take_first(self.state, increase), -1)]

    def attempt(self, pipe, step):
        link = self.link(pipe)
        return attempt(self.state, self.load, self.link(8), link, int(self.trial.choice[link]) + step)


def table_1(row):
    return Sized("two-loop", TABLE_1[row][0])


@pytest.mark.parametrize("row", TABLE_1)
def test_table_1_flows(row):
    sized = table_1(row)
    assert sized.by_pipe(np.abs(sized.load.circuit.flow) * 3600) == pytest.approx(TABLE_1[row][1], abs=0.03)


@pytest.mark.parametrize(
    ("row", "chosen_mm"), [("iteration 1", 101.6), ("iteration 2", 76.2), ("iteration 3", 50.8)]
)
def test_table_1_pipe_8_is_slowest_and_is_offered_the_next_size(row, chosen_mm):
    sized = table_1(row)
    assert pipe_with_low_velocity(sized.state)[0] == sized.link(8)
    assert sized.model.options.bore[size_for_flow(sized.state, sized.load, sized.link(8))] == chosen_mm


def test_table_1_first_reduction_succeeds_and_third_fails():
    assert table_1("iteration 1").attempt(8, -1)
    assert not table_1("iteration 3").attempt(8, -1)


def test_table_1_possible_pipes():
    sized = table_1("iteration 3")
    find_possible_pipes(sized.state, sized.load, sized.link(8))
    decrease = sized.members(increase=False)
    assert (set(decrease[:2]), decrease[2:]) == ({4, 7}, [2, 8])
    assert sized.members(increase=True) == [6, 5]


def test_table_1_reducing_pipe_4_fails_and_enlarging_pipe_6_succeeds():
    sized = table_1("iteration 3")
    assert not sized.attempt(4, -1)
    assert sized.attempt(6, +1)
    assert pipe_with_low_velocity(sized.state)[0] == -1


def test_table_1_whole_process():
    """Pipes 4 and 7 tie for first in PPD, and the paper's draw is one of the two outcomes."""
    outcomes = []
    for seed in range(8):
        sized = table_1("iteration 3")
        sized.trial.random = seed * 2**58 + 1
        assert regulate_minimum_velocity(sized.state)
        outcomes.append(sized.by_pipe(sized.model.options.bore[sized.trial.choice]))
    assert TABLE_1["success"][0] in outcomes


def test_table_2():
    sized = table_1("iteration 1")
    first = sized.model.options.first[0]
    assert sized.load.option_min_flow[first : first + 14] * 3600 == pytest.approx(TABLE_2, abs=0.03)


def test_table_5():
    sized = Sized("two-loop", TABLE_5_MM)
    found = verify(sized.original, sized.inp, sized.criteria)
    assert (found.status, found.cost, sized.trial.penalty) == ("feasible", 426_000, 0)
    velocities = [1.53, 1.97, 1.42, 0.52, 1.51, 1.15, 1.42, 0.60]
    assert [pipe.velocity_m_s for pipe in found.pipes.values()] == pytest.approx(velocities, abs=0.011)
    pressures = [55.95, 31.56, 46.45, 33.69, 30.50, 30.18]
    assert [junction.pressure_m for junction in found.junctions.values()] == pytest.approx(
        pressures, abs=0.011
    )


def test_tpsvr_finds_table_5():
    example = EXAMPLES["two-loop"]
    result = optimize(
        read_network(example.inp()), example.criteria(), method="tpsvr", max_evaluations=100_000, workers=1
    ).result
    assert [pipe.diameter_mm for pipe in result.pipes.values()] == pytest.approx(TABLE_5_MM)


def test_table_7():
    sized = Sized("hanoi", [inches * 25.4 for inches in TABLE_7_IN])
    found = verify(sized.original, sized.inp, sized.criteria)
    assert (found.status, sized.trial.penalty) == ("feasible", 0)
    assert found.cost == pytest.approx(7_209_104.24, abs=0.01)
    velocities = [pipe.velocity_m_s for pipe in found.pipes.values()]
    assert (min(velocities), max(velocities)) == pytest.approx((0.58, 2.00), abs=0.006)


def test_branch_sizes_are_only_those_that_keep_the_velocity():
    """Hanoi's pipe 1 carries all 5.539 m³/s, which only 75 inches keeps under 2 m/s."""
    sized = Sized("hanoi", [inches * 25.4 for inches in TABLE_7_IN])
    sizes, link = sized.state.sizes, sized.link(1)
    assert sized.model.options.bore[[sizes.smallest[link], sizes.largest[link]]] == pytest.approx(
        [1905, 1905]
    )
