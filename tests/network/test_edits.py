import pytest
from loopwright.errors import InputError
from loopwright.network.edits import Edit, apply_edits, blank_network, design_edit
from loopwright.network.layout import positions
from loopwright.network.reader import read_draft, read_network
from loopwright.network.units import LITRE_M3_S
from loopwright.network.writer import PipeChange, write_pipes
from pydantic import TypeAdapter

from tests.network import stock
from tests.network.samples import LOOP, MILL, loop

EDITS = TypeAdapter(list[Edit])
TOWN = MILL.encode()


def op(name, **fields):
    return {"op": name, **fields}


def edit(source, *edits):
    return apply_edits(source, EDITS.validate_python(list(edits)))


def sound(source, *edits):
    """The network after edits that must leave a file which EPANET opens."""
    network = read_network(edit(source, *edits).source)
    assert network.epanet_objections == ()
    assert stock.counts(network.source) == (len(network.nodes()), len(network.links()))
    return network


@pytest.mark.parametrize(("units", "metres"), [("CMH", 1), ("GPM", 0.3048)])
def test_a_network_is_drawn_from_nothing(units, metres):
    blank = blank_network(units, "D-W", "[New] network")
    assert [problem.kind for problem in read_draft(blank).problems()] == ["empty"]
    network = sound(
        blank,
        op("add_reservoir", at=(0, 0), head_m=50),
        op("add_junction", at=(300, 400), elevation_m=12, demand_m3_s=0.01),
        op("add_pipe", start="R1", end="J1", bends=[(300, 0)]),
        op("add_tank", at=(600, 400), elevation_m=40),
        op("add_pump", start="J1", end="T1"),
        op("set_pumps", ids=["PU1"], curve=[(0.01, 20)]),
        op("add_junction", at=(0, 400)),
        op("add_valve", start="J1", end="J2", setting=15),
    )
    assert (network.pipes["P1"].length_m, network.pipes["P1"].roughness) == pytest.approx((700 * metres, 0.1))
    assert network.junctions["J1"].demands[0].base_m3_s == pytest.approx(0.01)
    assert network.pumps["PU1"].curve[0] == pytest.approx((0.01, 20))
    assert network.valves["V1"].setting == pytest.approx(15)


def test_a_length_follows_the_drawing_until_it_is_typed():
    move = op("move_nodes", positions={"B": (1000, 0)})
    drawn = sound(
        loop(), op("add_pipe", id="N", start="R", end="B"), op("set_pipes", ids=["N"], description="new")
    )
    moved = sound(drawn.source, move)
    assert [n.pipes["N"].length_m for n in (drawn, moved)] == [900, 1000]
    assert (moved.pipes["P2"].length_m, moved.link_descriptions["N"]) == (400, "new")
    assert sound(drawn.source, op("set_pipes", ids=["N"], length_m=5), move).pipes["N"].length_m == 5
    assert sound(moved.source, op("set_pipes", ids=["P2"], auto_length=True)).pipes["P2"].length_m == 500


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (op("set_pipes", ids=["3"], minor_loss=4), "110\tOpen", "110\t4\tOpen"),
        (op("set_pipes", ids=["7"], status="open"), " 7\tClosed", " 7\tOpen"),
        (op("set_pipes", ids=["6"], status="open"), "0\tCV", "0\tOpen"),
        (op("set_pipes", ids=["3"], tag=None), " LINK 3 iron\n", ""),
        (op("set_junctions", ids=["A"], pattern=None), "5\tday\t;", "5\t;"),
        (op("set_junctions", ids=["A"], description="market"), ";square", ";market"),
        (op("set_junctions", ids=["C"], emitter=0), " C\t0.2\n", ""),
        (
            op("set_junctions", ids=["B"], demand_m3_s=4 * LITRE_M3_S),
            "6\tday\t;homes\n B\t2",
            "3\tday\t;homes\n B\t1",
        ),
        (op("set_reservoirs", ids=["R"], head_m=21, pattern="day"), "20\ttide", "21\tday"),
        (op("set_tanks", ids=["T"], volume_curve=None, can_overflow=False), "shape\tYes", "*\tNo"),
        (op("set_pumps", ids=["Lift"], speed=0.8), "0.95", "0.8"),
        (op("set_pumps", ids=["Lift"], curve=[(25 * LITRE_M3_S, 50)]), "25\t45", "25\t50"),
        (op("set_valves", ids=["V"], diameter_mm=80), "100\tPRV", "80\tPRV"),
        (op("set_pattern", id="day", factors=[1.2, 0.7, 1.4, 0.6]), "0.8", "0.7"),
        (op("set_curve", id="shape", kind="volume", points=[(0, 0), (8, 950)]), "8\t900", "8\t950"),
        (op("set_options", title="Mill End"), "Mill Town", "Mill End"),
        (op("set_options", duration_s=86400), "4:00", "24:00"),
        (op("set_options", demand_multiplier=1.5), "Trace R\n", "Trace R\n Demand\tMultiplier\t1.5\n"),
        (op("move_nodes", positions={"C": (750, 260)}), "750\t250", "750\t260"),
        (op("set_bends", link="7", bends=[(300, 100)]), " 7\t300\t300\n", ""),
        (op("reconnect", link="4", end="B"), " 4\tA\tC", " 4\tA\tB"),
    ],
)
def test_an_edit_changes_only_its_own_tokens(change, old, new):
    text = MILL.replace(" 2 4 Open\n", "")
    assert text.count(old) == 1
    assert sound(text.encode(), change).source.decode() == text.replace(old, new)


def test_values_that_status_rows_override_can_be_set():
    source = MILL.replace(" V\t30", " V\t30\n Lift 0.9").encode()
    network = sound(
        source,
        op("set_valves", ids=["V"], status="closed"),
        op("set_pumps", ids=["Lift"], closed=True),
        op("set_pipes", ids=["3"], status="closed"),
        op("set_pipes", ids=["2"], status="check_valve"),
    )
    assert (network.valves["V"].status, network.pumps["Lift"].closed) == ("closed", True)
    assert (network.pipes["3"].closed, network.pipes["2"].check_valve) == (True, True)
    network = sound(
        network.source,
        op("set_valves", ids=["V"], status="active"),
        op("set_pumps", ids=["Lift"], closed=False),
    )
    assert (network.valves["V"].setting, network.pumps["Lift"].speed) == (30, 0.9)


def test_demand_categories_are_replaced():
    demands = [{"base_m3_s": 0.002, "pattern": "day", "category": "homes"}, {"base_m3_s": 0.001}]
    network = sound(
        TOWN, op("set_junctions", ids=["C"], demands=demands), op("set_junctions", ids=["B"], demands=[])
    )
    assert [(round(d.base_m3_s, 9), d.category) for d in network.junctions["C"].demands] == [
        (0.002, "homes"),
        (0.001, None),
    ]
    assert not network.junctions["B"].has_demand


def test_a_shared_curve_is_not_changed_under_another_pump():
    source = MILL.replace("[VALVES]", " Spare R W HEAD duty\n Old R W 40 20\n[VALVES]").encode()
    pumps = sound(
        source, op("set_pumps", ids=["Spare"], curve=[(0.02, 30)]), op("set_pumps", ids=["Old"], speed=0.9)
    ).pumps
    assert [pump.curve[0][1] for pump in pumps.values()] == [45, 30, 40]


def test_renaming_everything_changes_no_head():
    network = read_network(TOWN)
    names = {
        "node": [node.id for node in network.nodes()],
        "link": [link.id for link in network.links()],
        "pattern": network.patterns,
        "curve": network.curves,
    }
    renames = [op("rename", kind=kind, id=name, new_id=f"x{name}") for kind in names for name in names[kind]]
    renamed = sound(TOWN, *renames)
    assert stock.heads(renamed.source, whole_day=True) == pytest.approx(stock.heads(TOWN, whole_day=True))
    assert (renamed.node_tags, list(renamed.vertices), renamed.notices) == ({"xA": "centre"}, ["x7"], ())
    for row in (b'square" xA', b"Bulk x3", b"Wall x1 -0.1", b"xD\t0.2"):
        assert row in renamed.source


def test_a_new_pattern_named_1_does_not_become_the_default():
    assert sound(loop(), op("set_pattern", id="1", factors=[2])).options.default_pattern is None


def test_deleting_says_what_else_goes():
    changes = edit(TOWN, op("delete", nodes=["T"])).changes
    assert (changes.deleted_nodes, changes.deleted_links) == (["T"], ["5"])
    assert (changes.removed_controls, changes.removed_rules) == (
        ["LINK Lift CLOSED IF NODE T ABOVE 5.5"],
        ["refill"],
    )
    network = sound(TOWN, op("delete", nodes=["A", "R", "W"], patterns=["day", "1"], curves=["shape", "eff"]))
    assert (list(network.pipes), network.notices) == (["3", "5", "6"], ())


def test_changes_compose_over_a_batch():
    changes = edit(
        loop(),
        op("rename", kind="link", id="P1", new_id="X"),
        op("rename", kind="link", id="P2", new_id="P1"),
        op("split_pipe", pipe="X", at=(100, 0), node="S", new_pipe="Y"),
        op("split_pipe", pipe="Y", at=(200, 0), node="U", new_pipe="Z"),
        op("rename", kind="link", id="P3", new_id="Q"),
        op("delete", links=["Q"]),
    ).changes
    assert changes.renamed_links == {"P1": "X", "P2": "P1"}
    assert (changes.split_links, changes.deleted_links, changes.added_nodes) == (
        {"P1": ["Y", "Z"]},
        ["P3"],
        ["S", "U"],
    )


def test_a_split_keeps_the_hydraulics_and_shares_out_the_bends():
    network = sound(TOWN, op("split_pipe", pipe="1", at=(150, 0)), op("split_pipe", pipe="7", at=(300, 200)))
    assert (
        network.pipes["1"].length_m,
        network.pipes["P1"].length_m,
        network.junctions["J1"].elevation_m,
    ) == (100, 400, 3.6)
    assert network.vertices == {"7": ((300, 100),), "P2": ((300, 300),)}
    after = stock.heads(network.source)
    assert all(pytest.approx(head, abs=1e-4) in after for head in stock.heads(TOWN))


def test_reversing_and_twinning():
    network = sound(TOWN, op("reverse", links=["7"]), op("add_twin", pipe="7", id="3b", diameter_mm=150))
    assert (network.pipes["7"].start, network.vertices["7"]) == ("E", ((300, 300), (300, 100)))
    twin = network.pipes["3b"]
    assert (twin.start, twin.length_m, twin.diameter_mm, twin.closed) == ("E", 900, 150, False)
    assert set(network.vertices["3b"]).isdisjoint(network.vertices["7"])


def test_a_new_formula_brings_a_roughness_to_suit():
    result = edit(loop(), op("set_options", head_loss="D-W"))
    assert {pipe.roughness for pipe in result.draft.network.pipes.values()} == {0.1}
    assert "0.1 mm" in result.changes.notes[0]


def test_units_can_be_chosen_for_an_empty_network():
    assert edit(blank_network(), op("set_options", flow_units="GPM")).source == blank_network("GPM")


def test_a_design_applies_to_a_later_revision():
    before = read_network(loop())
    design = write_pipes(before, {"P1": PipeChange(250, 140), "P3": PipeChange(closed=True)})
    change = design_edit(before, read_network(design))
    assert apply_edits(before, [change]).source == design
    later = apply_edits(edit(loop(), op("delete", links=["P3"])).source, [change])
    assert later.draft.network.pipes["P1"].diameter_mm == 250
    assert "P3" in later.changes.notes[0]


def test_a_computed_layout_stays_put_when_the_network_changes():
    source = LOOP[: LOOP.index("\n\n[COORDINATES]")].encode()
    shown = positions(read_network(source))
    assert positions(sound(source, op("delete", links=["P3"]))) == shown
    assert b"COORD" not in edit(source, op("set_pipes", ids=["P3"], roughness=90)).source


def test_new_rows_go_where_epanet_can_use_them():
    source = loop("[JUNCTIONS]", "[STATUS]\n[JUNCTIONS]", "[TANKS]")
    additions = op("add_tank", at=(0, 9)), op("add_valve", kind="TCV", start="T1", end="A")
    assert (
        sound(source, *additions, op("set_valves", ids=["V1"], status="open")).valves["V1"].status == "open"
    )


def test_an_unfinished_network_is_kept_with_its_problems():
    draft = edit(loop(), op("add_pump", start="R", end="B"), op("add_junction", at=(1, 1))).draft
    assert [(p.kind, p.nodes + p.links) for p in draft.problems()] == [
        ("invalid", ("PU1",)),
        ("unconnected", ("J1",)),
    ]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (op("rename", kind="node", id="A", new_id="R"), "already used by a reservoir"),
        (op("rename", kind="node", id="A", new_id="a b"), "cannot be an ID"),
        (op("rename", kind="node", id="A", new_id="x" * 32), "31 bytes"),
        (op("rename", kind="node", id="A", new_id="水"), "Windows-1252"),
        (op("set_junctions", ids=["A"], description="x\n[END]"), "line break"),
        (op("set_junctions", ids=["R"], elevation_m=1), "R is a reservoir"),
        (op("set_junctions", ids=["A"], pattern="night"), "no pattern night"),
        (op("set_options", title="[PIPES]"), "title"),
        (op("set_options", flow_units="GPM"), "empty"),
        (op("add_pipe", start="A", end="A"), "same node"),
        (op("delete", links=["P9"]), "no link P9"),
    ],
)
def test_an_impossible_edit_says_why(change, words):
    with pytest.raises(InputError, match=f"Edit 2 of 2.*{words}"):
        edit(LOOP.replace("laid", "posé").encode("cp1252"), op("reverse", links=["P1"]), change)
