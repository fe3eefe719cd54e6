"""Random edits undo exactly, and EPANET opens every state that has no problems."""

import codecs

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from loopwright.errors import InputError
from loopwright.network.edits import Edit, apply_edits, blank_network
from loopwright.network.reader import read_draft
from pydantic import TypeAdapter

from tests.network import stock
from tests.network.samples import LOOP, MILL

EDIT = TypeAdapter(Edit)
STARTS = [
    MILL.encode(),
    MILL.replace("LPS", "GPM").replace("\n", "\r\n").replace("square", "marché").encode("cp1252"),
    codecs.BOM_UTF16_LE + MILL.encode("utf-16-le") + b"\0\0",
    LOOP[: LOOP.index("\n\n[COORDINATES]")].encode(),
    blank_network(),
]


def random_edit(rng, network):
    def one(names):
        return rng.choice([*names] or ["absent"])

    def some(names):
        return [one(names) for _ in range(rng.randint(1, 2))]

    def few(**fields):
        return {key: value for key, value in fields.items() if rng.random() < 0.4}

    def number():
        return rng.uniform(0.5, 90)

    def points():
        return [(number(), number()) for _ in range(rng.randint(0, 2))]

    nodes, links = [n.id for n in network.nodes()], [link.id for link in network.links()]
    spaces = {"node": nodes, "link": links, "pattern": network.patterns, "curve": network.curves}
    kind, name, at = one(spaces), one(["1", "3", "33", "é", "B", "day", "x,1", "0,5"]), (number(), number())
    pattern, curve, flag = one([None, *network.patterns]), one([None, *network.curves]), rng.random() < 0.5
    link = {"start": one(nodes), "end": one(nodes), "bends": points(), **few(id=name)}
    labels = few(tag=one([None, "zone"]), description=one([None, 'a "b"; c']))
    valve = one(["PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"])
    demands = [{"base_m3_s": 0.01, **few(pattern=pattern, category="a b")} for _ in points()]
    choices = {
        "add_junction": {"at": at, **few(id=name)},
        "add_reservoir": {"at": at},
        "add_tank": {"at": at},
        "add_pipe": link,
        "add_pump": link,
        "add_valve": {**link, "kind": valve},
        "split_pipe": {"pipe": one(network.pipes), "at": at, **few(node=one(nodes))},
        "add_twin": {"pipe": one(network.pipes)},
        "set_junctions": {
            "ids": some(network.junctions),
            **labels,
            **few(demand_m3_s=0.02, pattern=pattern, demands=demands, emitter=0.001 * flag),
        },
        "set_reservoirs": {
            "ids": some(network.reservoirs),
            **labels,
            **few(head_m=number(), pattern=pattern),
        },
        "set_tanks": {
            "ids": some(network.tanks),
            **few(max_level_m=number(), volume_curve=curve, can_overflow=flag),
        },
        "set_pipes": {
            "ids": some(network.pipes),
            **labels,
            **few(auto_length=flag, minor_loss=number(), status=one(["open", "closed", "check_valve"])),
        },
        "set_pumps": {
            "ids": some(network.pumps),
            **few(curve=[at], power_kw=5, speed=0.9, pattern=pattern, closed=flag),
        },
        "set_valves": {
            "ids": some(network.valves),
            **few(kind=valve, setting=number(), curve_id=curve, status=one(["active", "open"])),
        },
        "move_nodes": {"positions": {one(nodes): at}},
        "set_bends": {"link": one(links), "bends": points()},
        "reconnect": {"link": one(links), "end": one(nodes)},
        "reverse": {"links": some(links)},
        "rename": {"kind": kind, "id": one(spaces[kind]), "new_id": name},
        "delete": {f"{kind}s": some(spaces[kind])},
        "set_pattern": {"id": name, "factors": [1.1] * rng.randint(1, 50)},
        "set_curve": {"id": curve or name, "points": [at]},
        "set_options": few(title="é", head_loss=one(["D-W", "C-M"]), default_pattern=pattern, duration_s=61),
        "apply_design": {"pipes": {one(links): {"diameter_mm": number(), "closed": flag}}},
    }
    op = one(choices)
    return EDIT.validate_python({"op": op, **choices[op]})


@settings(max_examples=100, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(STARTS), st.randoms(use_true_random=True))
def test_random_edits(start, rng):
    network = read_draft(start).network
    objections = network.epanet_objections
    for _ in range(15):
        edit = random_edit(rng, network)
        try:
            result = apply_edits(network, [edit])
        except InputError:
            continue
        changes, after = result.changes, result.draft.network
        for old, new, renamed, deleted, added in (
            (
                network.nodes(),
                after.nodes(),
                changes.renamed_nodes,
                changes.deleted_nodes,
                changes.added_nodes,
            ),
            (
                network.links(),
                after.links(),
                changes.renamed_links,
                changes.deleted_links,
                changes.added_links,
            ),
        ):
            assert {e.id for e in new} == {renamed.get(e.id, e.id) for e in old if e.id not in deleted} | {
                *added
            }
        assert after.epanet_objections == objections
        assert not any("not defined" in fault.message for fault in result.draft.faults)
        if not objections and not result.draft.problems():
            assert stock.counts(result.source) == (len(after.nodes()), len(after.links()))
        network = after
