import codecs
import json

import epanet as en
import pytest
from loopwright.errors import InputError
from loopwright.network import reader, text
from loopwright.network.problems import find_problems
from loopwright.network.reader import read_draft, read_network
from loopwright.network.units import FLOW_PER_CFS, LITRE_M3_S

from tests.network import stock
from tests.network.samples import LOOP, MILL, loop


def refusal(source):
    with pytest.raises(InputError) as caught:
        read_network(source)
    return caught.value


def test_reads_every_kind_of_element():
    network = read_network(MILL.encode())
    assert network.title == "Mill Town"
    assert [(d.base_m3_s / LITRE_M3_S, d.pattern, d.category) for d in network.junctions["B"].demands] == [
        (pytest.approx(6), "day", "homes"),
        (pytest.approx(2), "1", "school"),
    ]
    assert network.junctions["C"].emitter == pytest.approx(0.2 * LITRE_M3_S)
    assert (network.tanks["T"].volume_curve, network.tanks["T"].can_overflow) == ("shape", True)
    assert [p.id for p in network.pipes.values() if p.closed] == ["7"]
    assert [p.minor_loss for p in network.pipes.values()] == [0.5, 0, 0, 2, 0, 0, 0]
    assert network.pipes["6"].check_valve
    assert network.pipes["2"].leaks
    assert network.pumps["Lift"].curve == ((pytest.approx(25 * LITRE_M3_S), 45),)
    assert network.valves["V"].setting == 30
    assert [(c.trigger, c.threshold) for c in network.controls] == [
        ("above", 5.5),
        ("time", 9000),
        ("clock", 25200),
    ]
    assert (network.rule_count, network.options.duration_s, network.options.start_clock_s) == (
        1,
        14400,
        21600,
    )
    assert network.patterns["day"] == (1.2, 0.8, 1.4, 0.6)
    assert network.vertices == {"7": ((300, 100), (300, 300))}
    assert (network.node_tags, network.link_descriptions) == ({"A": "centre"}, {"3": "old main"})
    assert network.notices == network.epanet_objections == ()


@pytest.mark.parametrize("flow", FLOW_PER_CFS)
@pytest.mark.parametrize("pressure", ["", "PSI", "KPA", "METERS", "BAR", "FEET"])
def test_units_convert_as_epanet_converts_them(flow, pressure):
    options = f"{flow}\n Pressure {pressure}\n Specific Gravity 1.1\n Emitter Exponent 0.7"
    source = MILL.replace("LPS", options).replace("H-W", "D-W").encode()
    network = read_network(source)
    with stock.opened(source) as project:
        en.EN_setflowunits(project, 10)  # m³/s
        en.EN_setoption(project, 25, 2)  # metres of pressure

        def link(name, what):
            return en.EN_getlinkvalue(project, en.EN_getlinkindex(project, name)[1], what)[1]

        pipe, node = network.pipes["3"], en.EN_getnodeindex(project, "C")[1]
        assert [pipe.diameter_mm, pipe.length_m, pipe.roughness] == pytest.approx(
            [link("3", n) for n in range(3)]
        )
        assert network.valves["V"].setting == pytest.approx(link("V", 5))
        junction = network.junctions["C"]
        assert [junction.elevation_m, junction.demands[0].base_m3_s, junction.emitter] == pytest.approx(
            [en.EN_getnodevalue(project, node, what)[1] for what in (0, 1, 3)], rel=1e-5
        )


@pytest.mark.parametrize(
    "time", ["1.5", "1:30", "0:10:30", "2.3", "0.0833", "90 MIN", "2 days", "12 AM", "12:30 pm"]
)
def test_times_are_read_as_epanet_reads_them(time):
    source = loop(extra=f"[TIMES]\nDuration {time}\n[CONTROLS]\nLINK P3 CLOSED AT TIME {time}")
    network = read_network(source)
    with stock.opened(source) as project:
        assert network.options.duration_s == en.EN_gettimeparam(project, 0)[1]
        assert network.controls[0].threshold == en.EN_getcontrol(project, 1)[-1]


@pytest.mark.parametrize(
    ("name", "encoding", "bom"),
    [
        ("Château", "utf-8", b""),
        ("Château", "utf-8", codecs.BOM_UTF8),
        ("Château", "cp1252", b""),
        ("Château", "utf-16-le", codecs.BOM_UTF16_LE),
        ("Château", "utf-16-be", codecs.BOM_UTF16_BE),
        ("Château", "utf-16-le", b""),
        ("Château", "utf-32-le", codecs.BOM_UTF32_LE),
        ("Школа", "cp1251", b""),
        ("Больница", "cp1251", b""),
        ("学校水塔", "gbk", b""),
        ("学校の配水池", "cp932", b""),
    ],
)
def test_ids_survive_their_encoding(name, encoding, bom):
    source = bom + LOOP.replace("\nB ", f"\n{name} ").replace(" B ", f" {name} ").encode(encoding)
    assert list(read_network(source).junctions) == ["A", name, "C"]


@pytest.mark.parametrize(
    ("old", "new", "extra", "line", "words"),
    [
        ("A 10 5", "A 10 nan", "", 6, ["junction A", "demand", "nan"]),
        ("A 10 5", "A 1e999 5", "", 6, ["elevation", "not a number"]),
        ("A 10 5", "A 1_0 5", "", 6, ["elevation", "1_0"]),
        ("A 10 5", "A 1\xa0200 5", "", 6, ["elevation", "no-break space"]),
        ("A 10 5", "A;10;5", "", 6, ["missing", "separated by spaces"]),
        ("A 10 5", "A 10\0\0 5", "", 6, ["NUL"]),
        ("A 10 5", "A 10 5 week", "", 6, ["pattern week"]),
        ("A 10 5", "A 10 5\nA 11 0", "", 7, ["already used", "line 6"]),
        ("R A 500", "R A 1,500", "", 14, ["1,500", "1500", "1.500"]),
        ("R A 500", "R A -500", "", 14, ["length", "above zero"]),
        ("R A 500", "R Z 500", "", 14, ["pipe P1", "end node Z"]),
        ("R A 500", "A A 500", "", 14, ["same node"]),
        ("200 130 0 Open", "200", "", 14, ["roughness is missing"]),
        ("200 130 0 Open", "200 130 0 Shut", "", 14, ["Shut"]),
        ("200 130 0 Open", "200 130 0 Open" + "x" * 1100, "", 14, ["damaged"]),
        ("P1 R", "é" * 16 + " R", "", 14, ["32 bytes", "31"]),
        ("Units LPS", "Units L/S", "", 20, ["L/S", "LPS"]),
        ("Units LPS", "Unts LPS", "", 20, ["Unts", "UNITS"]),
        ("Units LPS", "Required Pressure 0", "", 20, ["0.1 above"]),
        ("P4 A", "[North]\nP4 A", "", 17, ["[North]", "links"]),
        ("", "", "[DEMNDS]\nA 4", 28, ["[DEMANDS]"]),
        ("", "", "[DEMANDS]\nZ 4", 29, ["junction Z"]),
        ("", "", "[CURVES]\nspare 2 5\nspare 2 6", 30, ["curve spare", "rise"]),
        ("", "", "[STATUS]\nP9 Closed", 29, ["link P9"]),
        ("", "", "[STATUS]\nP2 Active", 29, ["Active"]),
        ("", "", "[TIMES]\nDuration long", 29, ["time"]),
        ("", "", "[TANKS]\nT 50 9 0 5 10", 29, ["tank T", "initial level"]),
        ("", "", "[PUMPS]\nU R A", 29, ["pump U", "neither"]),
        ("", "", "[PUMPS]\nU R A HEAD c\n[CURVES]\nc 1 5\nc 2 6", 29, ["curve c", "fall"]),
        ("", "", "[VALVES]\nV R A 100 PRV 20", 29, ["valve V", "reservoir R"]),
        ("", "", "[VALVES]\nV A C 100 PRV 20\nW B C 100 PRV 20", 30, ["valve W", "PRV V"]),
        ("", "", "[CONTROLS]\nLINK P1 OPEN IF NODE Z ABOVE 3", 29, ["node Z"]),
        (
            "",
            "",
            "[RULES]\nRULE 1\nIF NODE A COLOUR = 3\nTHEN LINK P1 STATUS IS OPEN",
            30,
            ["rule 1", "COLOUR"],
        ),
    ],
)
def test_a_fault_names_its_line_element_and_cause(old, new, extra, line, words):
    (fault,) = refusal(loop(old, new, extra)).faults
    assert fault.line == line
    assert all(word in fault.message for word in words), fault.message


def test_all_faults_come_at_once_in_line_order():
    source = LOOP.replace("A 10 5", "A x 5").replace("300 100", "300 0").replace("LPS", "pints").encode()
    assert [fault.line for fault in refusal(source).faults] == [6, 16, 20]


@pytest.mark.parametrize(
    ("source", "word"),
    [
        (b"", "empty"),
        (b"\x06\t<EPANET2>\x03", "export"),
        (b"\n<!DOCTYPE html><html>", "HTML"),
        (b"PK\x03\x04", "ZIP"),
        (b"id,length\n1,20\n", "no section"),
        (b"[JUNCTIONS]\nA 1\n[CONDUITS]\n", "SWMM"),
        (b"[TITLE]\nnothing\n", "no junctions"),
        (codecs.BOM_UTF16_LE + b"\x00\xd8a\x00", "damaged"),
    ],
)
def test_other_kinds_of_file_are_named(source, word):
    assert word in str(refusal(source))


def test_a_missing_file_is_an_input_error(tmp_path):
    assert "No such file" in str(refusal(tmp_path / "absent.inp"))


def test_limits_are_stated():
    assert "64 MB" in str(refusal(b" " * (text.MAX_BYTES + 1)))
    assert "200,000" in str(refusal(b"[PIPES]\n" + b"p\n" * (reader.MAX_LINKS + 1)))
    assert "stopped after 1,000" in str(refusal(b"[PIPES]\n" + b"p\n" * 5000))


def test_a_long_pattern_row_is_cut_as_epanet_cuts_it():
    network = read_network(loop(extra="[PATTERNS]\nday " + "1 " * 48))
    assert len(network.patterns["day"]) == 39
    assert "day" in network.notices[0]


def test_a_lost_line_break_is_noticed():
    (notice,) = read_network(loop("Open\nP3", "Open P3")).notices
    assert "pipe P2" in notice


def test_a_draft_keeps_what_it_can_draw():
    draft = read_draft(loop("400 150 120 0 Open", "400", "[PUMPS]\nU R C\n[JUNCTIONS]\nZ 3"))
    assert (draft.network.pipes["P2"].diameter_mm, list(draft.network.pumps)) == (0, ["U"])
    assert [(p.kind, p.nodes, p.links) for p in draft.problems()] == [
        ("invalid", (), ("P2",)),
        ("invalid", (), ("P2",)),
        ("invalid", (), ("U",)),
        ("unconnected", ("Z",), ()),
    ]


def test_public_cases_are_read_or_refused_as_expected(corpus):
    for name, case in json.loads((corpus / "inp-cases/expected.json").read_text("utf-8")).items():
        try:
            network = read_network(corpus / "inp-cases" / name)
            message = " ".join(problem.message for problem in find_problems(network))
        except InputError as error:
            message = str(error)
        assert bool(message) == (case["expect"] == "error"), name
        assert all(word.lower() in message.lower() for word in case["message_names"]), name
        if not message:
            assert set(case["pressures_m"]) <= set(network.junctions), name
            if "fails" in case["stock_epanet"] or "WRONG" in case["stock_epanet"]:
                assert network.epanet_objections, name
