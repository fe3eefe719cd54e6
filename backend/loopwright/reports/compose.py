"""Puts a run's report together, in reading order."""

from datetime import date

from loopwright.network.layout import positions
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Document, shortened
from loopwright.reports.sections import findings, schedules, summary
from loopwright.reports.sections.comparison import comparison
from loopwright.reports.sections.criteria import criteria_section
from loopwright.reports.sections.search import search_section, whole_day
from loopwright.reports.sections.verification import verification
from loopwright.reports.verdict import LABEL


def compose(run: Run) -> Document:
    places = positions(run.network)
    sections = [
        None if run.feasible else findings.misses(run),
        findings.quantities(run),
        findings.flushing_and_notices(run),
        criteria_section(run),
        comparison(run, places),
        whole_day(run),
        search_section(run),
        verification(run),
    ]
    titles = (line.strip() for line in run.network.title.splitlines())
    today = date.today()
    return Document(
        title=shortened(run.name.strip() or "Water network", 120),
        subtitle=shortened(next((line for line in titles if line not in ("", LABEL, run.name)), ""), 200),
        date=f"{today.day} {today:%B %Y}",
        feasible=run.feasible,
        verdict=run.result.status.capitalize(),
        explanation=summary.explanation(run),
        warning="" if run.feasible else wording.WARNING,
        headlines=summary.headlines(run),
        summary=summary.summary(run),
        map=summary.overview_map(run, places),
        sections=[section for section in sections if section],
        schedules=schedules.schedules(run),
        criteria_json=run.criteria.model_dump_json(indent=1),
    )
