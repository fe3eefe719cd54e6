import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from loopwright.hydraulics.solver import compiling
from loopwright.hydraulics.solver.loops import short_loops, spanning_forest
from loopwright.hydraulics.solver.record import floats, ints
from loopwright.hydraulics.solver.sparse import factorise, locate, order_unknowns, substitute
from loopwright.hydraulics.solver.vector_math import exp, log
from loopwright.search.refine.moves import Move


@given(st.floats(1e-30, 1e30))
def test_logarithm(x):
    assert log(x) == pytest.approx(math.log(x), abs=1e-11)


@given(st.floats(-100, 100))
def test_exponential(x):
    assert exp(x) == pytest.approx(math.exp(x), rel=2e-11)


@given(st.integers(1, 30), st.integers(0, 1000))
def test_the_factor_solves_its_matrix(size, seed):
    rng = np.random.default_rng(seed)
    cliques = [rng.choice(size, min(size, 3), replace=False).tolist() for _ in range(size)]
    rank, pattern = order_unknowns(size, cliques)
    dense = np.eye(size)
    for clique in cliques:
        vector = np.zeros(size)
        vector[[rank[member] for member in clique]] = rng.normal(size=len(clique))
        dense += np.outer(vector, vector)
    rows, columns = np.nonzero(np.tril(dense))
    matrix, factor, x = floats(size + pattern.entries), floats(size + pattern.entries), rng.normal(size=size)
    matrix[locate(pattern, rows, columns)] = dense[rows, columns]
    expected = np.linalg.solve(dense, x)
    factorise(pattern, matrix, factor)
    substitute(pattern, factor, x)
    assert x == pytest.approx(expected, abs=1e-9)


def test_a_grid_gets_its_squares_as_loops():
    side = 8
    pairs = [(n, n + 1) for n in range(side**2) if (n + 1) % side] + [
        (n, n + side) for n in range(side**2 - side)
    ]
    start, end = zip(*pairs, strict=True)
    links, never = range(len(pairs)), [False] * len(pairs)
    loops = short_loops(start, end, links, spanning_forest(start, end, links, [0], never), never)
    assert [len(loop) for loop in loops] == [4] * (side - 1) ** 2


def test_a_record_names_a_missing_field():
    with pytest.raises(TypeError, match="before"):
        Move(link=ints(1), option=ints(1))


def test_a_change_in_a_callee_changes_the_cache_of_its_caller(tmp_path, monkeypatch):
    folder = tmp_path / "loopwright" / "search"
    folder.mkdir(parents=True)
    (folder / "caller.py").write_text("from loopwright.search.callee import f\n")
    monkeypatch.setattr(compiling, "_SOURCE_ROOT", tmp_path)
    prints = set()
    for body in ("f = 1", "f = 2"):
        (folder / "callee.py").write_text(body)
        compiling._fingerprint.cache_clear()
        prints.add(compiling._fingerprint("loopwright.search.caller"))
    compiling._fingerprint.cache_clear()
    assert len(prints) == 2
