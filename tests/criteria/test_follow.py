from loopwright.criteria.follow import follow_edits

from tests.sketches import criteria_of

CRITERIA = criteria_of(
    junctions={"1": {"min_pressure_m": None}},
    pipes={"1": {"action": "keep"}, "2": {"cost_factor": 2}},
    groups=[["2", "3"], ["4", "5", "6"]],
    cases=[
        {"name": "peak", "junctions": {"1": {"min_pressure_m": 5}}},
        {"name": "fire", "extra_demand_l_s": {"1": 30}},
        {"name": "burst", "closed": ["2"]},
    ],
)


def test_renames_apply_at_once_and_keep_nodes_and_links_apart():
    followed = follow_edits(CRITERIA, nodes={"1": "J"}, links={"1": "2", "2": "1"}).model_dump()
    assert followed["junctions"] == {"J": {"min_pressure_m": None}}
    assert followed["pipes"] == {"2": {"action": "keep"}, "1": {"cost_factor": 2}}
    assert followed["groups"][0] == ["1", "3"]
    assert followed["cases"][1:] == [
        {"name": "fire", "extra_demand_l_s": {"J": 30}},
        {"name": "burst", "closed": ["1"]},
    ]


def test_deletions_take_with_them_whatever_has_lost_its_point():
    followed = follow_edits(CRITERIA, nodes={"1": None}, links={"2": None, "4": None}).model_dump()
    assert (followed["junctions"], list(followed["pipes"])) == ({}, ["1"])
    assert followed["groups"] == [["5", "6"]]
    assert followed["cases"] == [{"name": "peak", "junctions": {}}]


def test_no_edits_change_nothing():
    assert follow_edits(CRITERIA).model_dump() == CRITERIA.model_dump()
