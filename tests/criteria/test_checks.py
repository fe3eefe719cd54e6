import json

import pytest
from loopwright.criteria.checks import check_criteria, parse_criteria
from loopwright.errors import InputError

from tests.sketches import LOOP, criteria_of, sketch

ROW = {"name": "a", "diameter_mm": 100, "cost_per_m": 1}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_criteria_keep_the_difference_between_null_and_absent(encoding):
    document = {"version": 1, "catalog": [ROW], "cases": [{"min_pressure_m": None}, {}]}
    assert parse_criteria(json.dumps(document).encode(encoding)).model_dump() == document


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('{"catalog": [],\n oops}', "line 2: the criteria are not valid JSON"),
        (b'{"currency": "\xe9"}', "UTF-8"),
        ("[" * 100_000, "nest too deeply"),
        ("[]", "JSON object"),
        ('{"catalog": [], "catalog": []}', '"catalog" twice'),
        ({}, "catalog is missing"),
        (
            {"catalog": [ROW], "min_presure_m": 1},
            'unknown key "min_presure_m"; did you mean "min_pressure_m"',
        ),
        (
            {"catalog": [ROW], "pipes": {"P": {"size": []}}},
            'unknown key "size" in pipes.P; did you mean "sizes"',
        ),
        ({"catalog": [{**ROW, "diameter_mm": -1}]}, "catalog[0].diameter_mm: input should be greater than 0"),
        ({"catalog": [ROW], "min_pressure_m": float("nan")}, "min_pressure_m: input should be a finite"),
        ({"catalog": [ROW], "cases": [{"time_h": True}]}, "cases[0].time_h: input should be a number"),
        ({"catalog": [ROW], "version": 2}, "version"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_document_is_refused_with_the_place_and_cause(source, words):
    with pytest.raises(InputError) as refusal:
        parse_criteria(source)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"junctions": {"R": {}}}, 'no junction "R": it is a reservoir'),
        ({"pipes": {"9": {}}}, 'no pipe "9"'),
        ({"groups": [["1", "9"]]}, 'group 1: the network has no pipe "9"'),
        (
            {"cases": [{"name": "fire", "extra_demand_l_s": {"Z": 1}}]},
            'case "fire": the network has no junction',
        ),
        ({"cases": [{"closed": ["9"]}]}, 'case 1: the network has no link "9"'),
        ({"pipes": {"1": {"sizes": ["75"]}}}, 'no size "75"'),
        ({"pipes": {"1": {"sizes": []}}}, "list of sizes is empty"),
        ({"catalog": [ROW, ROW]}, '2 sizes have the name "a"'),
        ({"catalog": [{**ROW, "roughness": 0.1}]}, "does not suit the network's Hazen-Williams"),
        ({"catalog": [{**ROW, "diameter_mm": 0.1}]}, "not the bore of a water pipe"),
        ({"cases": [{"name": "a"}, {"name": "a"}]}, '2 cases have the name "a"'),
        ({"min_pressure_m": 30, "max_pressure_m": 20}, "minimum pressure, 30 m, is above the maximum, 20 m"),
        ({"max_pressure_m": 20, "junctions": {"B": {"min_pressure_m": 30}}}, "junction B: the minimum"),
        ({"max_pressure_m": 20, "cases": [{}, {"min_pressure_m": 30}]}, 'in case "case 2": the minimum'),
        ({"min_velocity_m_s": 1, "pipes": {"3": {"max_velocity_m_s": 0.5}}}, "pipe 3: the minimum velocity"),
        ({"min_velocity_m_s": 1, "cases": [{"max_velocity_m_s": 0.5}]}, "the minimum velocity"),
        ({"groups": [["1", "2"], ["2", "3"]]}, "pipe 2 is in groups 1 and 2"),
        ({"groups": [["1", "2"]], "pipes": {"2": {"action": "keep"}}}, "pipe 2 is kept"),
        (
            {"groups": [["1", "2"]], "pipes": {"1": {"sizes": ["50"]}, "2": {"sizes": ["100"]}}},
            "no size in common",
        ),
        ({"pipes": {"5": {"action": "optional"}}}, "cannot close a check valve"),
        ({"pipes": {"4": {"action": "optional"}}}, "a control in the file"),
        ({"cases": [{"closed": ["5"]}]}, "pipe 5 has a check valve"),
        ({"pipes": {"1": {"relining": {"roughness": 120, "cost_per_m": 1}}}}, 'needs the action "upgrade"'),
        (
            {"pipes": {"1": {"action": "upgrade", "relining": {"roughness": 1, "cost_per_m": 1}}}},
            "does not suit",
        ),
    ],
)
def test_criteria_that_cannot_apply_are_refused_with_the_reason(keys, words):
    network = sketch(LOOP, pipes=LOOP["pipes"] + " 0 CV", controls="LINK 4 CLOSED AT TIME 3")
    with pytest.raises(InputError) as refusal:
        check_criteria(network, criteria_of(**keys))
    assert words in str(refusal.value)


@pytest.mark.parametrize(("formula", "suits", "does_not"), [("D-W", 0.1, 130), ("C-M", 0.011, 0.1)])
def test_roughness_is_judged_by_the_files_formula(formula, suits, does_not):
    network = sketch(LOOP, options=f"HEADLOSS {formula}")
    assert check_criteria(network, criteria_of(catalog=[{**ROW, "roughness": suits}], min_pressure_m=1)) == []
    with pytest.raises(InputError, match="does not suit"):
        check_criteria(network, criteria_of(catalog=[{**ROW, "roughness": does_not}]))


def test_a_network_without_junctions_is_refused():
    with pytest.raises(InputError, match="no junctions"):
        check_criteria(sketch(reservoirs="R 10, S 5", pipes="1 R S 10 100 130"), criteria_of())


def test_doubtful_criteria_get_notices():
    catalog = [ROW, {"name": "b", "diameter_mm": 200, "cost_per_m": 0.5}]
    criteria = criteria_of(catalog=catalog, extended_period=True)
    notices = " ".join(check_criteria(sketch(LOOP, status="4 Closed"), criteria))
    for words in ("no minimum pressure", "no duration", "closes pipe 4", "costs less"):
        assert words in notices


def test_criteria_are_read_from_a_path(tmp_path):
    path = tmp_path / "criteria.json"
    with pytest.raises(InputError, match="Cannot read"):
        parse_criteria(path)
    path.write_text(json.dumps({"catalog": [ROW]}))
    assert parse_criteria(path).catalog[0].name == "a"


@pytest.mark.parametrize("change", [{"min_pressure_m": float("nan")}, {"min_velocity_rule": "waive"}])
def test_criteria_that_were_copied_without_validation_are_still_refused(change):
    criteria = parse_criteria({"catalog": [ROW]}).model_copy(update=change)
    with pytest.raises(InputError, match=next(iter(change))):
        check_criteria(sketch(LOOP), criteria)


def test_a_document_in_place_of_criteria_is_told_what_to_call():
    with pytest.raises(TypeError, match="parse_criteria"):
        check_criteria(sketch(LOOP), {"catalog": [ROW]})
