from dataclasses import replace

import pytest
from loopwright.reports.html import render_html
from loopwright.reports.messages import in_units
from loopwright.reports.sections.verification import repeat_note


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("It needs 20 m.", "min_pressure", "It needs 28.43 psi (20 m)."),
        ("Tank 2 ends at 3.05 m,", "tank_level", "Tank 2 ends at 10.01 ft (3.05 m),"),
        ("3e-05 m under its pressure", None, "0.000043 psi (3e-05 m) under its pressure"),
        ("Allow 3.048 to 6.096 m/s", None, "Allow 10 to 20 ft/s (3.048 to 6.096 m/s)"),
        ("Add 1,016 mm at 100 per m", None, "Add 40 in (1,016 mm) at 30.48 per ft (100 per m)"),
        ('Pipes 5 and 9 more in case "100 mm main"', None, 'Pipes 5 and 9 more in case "100 mm main"'),
    ],
)
def test_figures_in_messages_take_the_reader_s_units(feasible, text, kind, expected):
    assert in_units(text, replace(feasible, units="us").shown, kind) == expected
    assert in_units(text, replace(feasible, units="si").shown, kind) == text


def test_a_report_in_us_units_gives_its_misses_in_them(infeasible):
    assert "against a limit of 43.36 psi (30.5 m)" in render_html(replace(infeasible, units="us")).decode()


@pytest.mark.parametrize("change", [{"interrupted": True}, {"time_limit_s": 5}, {"max_evaluations": None}])
def test_only_a_spent_evaluation_budget_promises_the_same_design(feasible, change):
    assert "this same design" in repeat_note(feasible)
    assert "may reach another design" in repeat_note(replace(feasible, **change))
