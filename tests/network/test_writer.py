import codecs

import epanet as en
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from loopwright.errors import InputError
from loopwright.network.reader import read_network
from loopwright.network.writer import PipeChange, write_pipes

from tests.network import stock
from tests.network.samples import LOOP, MILL, loop


def changed_lines(source, changes):
    old, new = source.decode().splitlines(), write_pipes(read_network(source), changes).decode().splitlines()
    return [line for line in new if line not in old]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("bom", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (b"", "cp1252"), (codecs.BOM_UTF16_BE, "utf-16-be")],
)
def test_only_the_changed_token_differs(bom, encoding, newline):
    def saved(text):
        return bom + (text.replace("laid", "posé").replace("\n", newline) + "\0\0").encode(encoding)

    written = write_pipes(read_network(saved(LOOP)), {"P3": PipeChange(diameter_mm=96.8, roughness=110)})
    assert written == saved(LOOP.replace("300 100 110", "300 96.8 110"))


def test_an_equal_value_keeps_its_spelling():
    source = loop("500 200 130", "500 2.0E2 130.00")
    assert write_pipes(read_network(source), {"P1": PipeChange(200, 130, False)}) == source


@pytest.mark.parametrize(
    ("pipe", "closed", "lines"),
    [
        ("1", True, [" 1\tW\tA\t500\t200\t130\t0.5\tClosed"]),
        ("2", True, [" 2\tA\tB\t400\t150\t120\t0\tClosed"]),
        ("3", True, [" 3\tB\tC\t300\t100\t110\tClosed\t;old main"]),
        ("4", True, [" 4\tA\tC\t350\t100\t120\t2\tClosed"]),
        ("6", True, [" 6\tD\tE\t250\t100\t120\t0\tClosed"]),
        ("6", False, []),
        ("7", False, [" 7\tOpen"]),
    ],
)
def test_a_status_is_set_where_it_takes_effect(pipe, closed, lines):
    assert changed_lines(MILL.replace(" 2 4 Open\n", "").encode(), {pipe: PipeChange(closed=closed)}) == lines


def test_a_status_range_is_overridden_for_one_pipe():
    assert changed_lines(MILL.encode(), {"3": PipeChange(closed=True)}) == ["3 Closed"]


@pytest.mark.parametrize("changes", [{"P9": PipeChange(100)}, {"P1": PipeChange(float("nan"))}])
def test_an_impossible_change_is_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        write_pipes(read_network(loop()), changes)


change = st.builds(
    PipeChange, st.none() | st.floats(10, 3000), st.none() | st.floats(1e-4, 150), st.none() | st.booleans()
)


@settings(max_examples=60)
@given(st.dictionaries(st.sampled_from("1234567"), change), st.booleans())
def test_epanet_reads_back_what_was_written(changes, us):
    network = read_network(MILL.replace("LPS", "GPM" if us else "LPS").replace("H-W", "D-W").encode())
    with stock.opened(write_pipes(network, changes)) as project:
        for number, pipe in enumerate(network.pipes.values(), 1):
            wanted = changes.get(pipe.id, PipeChange())
            diameter, roughness, is_open = (
                en.EN_getlinkvalue(project, number, what)[1] for what in (0, 2, 4)
            )
            assert diameter * (25.4 if us else 1) == pytest.approx(
                wanted.diameter_mm or pipe.diameter_mm, rel=1e-8
            )
            assert roughness * (0.3048 if us else 1) == pytest.approx(
                wanted.roughness or pipe.roughness, rel=1e-8
            )
            assert (not is_open) == (pipe.closed if wanted.closed is None else wanted.closed)
