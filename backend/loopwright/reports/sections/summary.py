"""Page one: the verdict, the cost, the tightest margins and the map."""

from collections.abc import Mapping, Sequence

from loopwright.criteria.catalogs.bundled import has_illustrative_prices
from loopwright.hydraulics.results import Margin
from loopwright.network.model import Point
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Block, Figure, Figures, Headline, Paragraph, Table, shortened
from loopwright.reports.figures import svg
from loopwright.reports.figures.labels import Labels
from loopwright.reports.figures.maps import status_keys, status_layers
from loopwright.reports.figures.plan import Plan
from loopwright.reports.units import counted

MAX_LABELLED_PIPES = 45


def explanation(run: Run) -> str:
    result = run.result
    epanet = f"EPANET {result.verification.epanet_version}"
    if not run.feasible:
        proven = any(reason.proven for reason in result.reasons)
        lead = "No design can meet these limits" if proven else "No design that meets the limits was found"
        return f"{lead}. This is the closest one, and must not be built. Section 1 says what it misses."
    scope = " in every load case" if len(result.cases) > 1 else ""
    if run.criteria.extended_period:
        scope += f"{' and' if scope else ''} over the whole simulation"
    slow = sum(pipe.velocity_status in ("low", "waived") for pipe in result.pipes.values())
    sentences = [f"Verified with {epanet}: the design meets every {'binding ' if slow else ''}limit{scope}."]
    if result.proven_optimal:
        sentences.append("No cheaper design does.")
    if slow:
        sentences.append(
            f"Flushing is needed in {counted(slow, 'pipe')} where the minimum velocity is not enforced."
        )
    return " ".join(sentences)


def headlines(run: Run) -> list[Headline]:
    result, units = run.result, run.shown
    illustrative = has_illustrative_prices(run.criteria.catalog)
    found = [
        Headline(
            "Cost",
            units.money.text(result.cost),
            "at illustrative prices" if illustrative else "at catalog prices",
        )
    ]
    if (before := result.original_cost) and run.feasible:
        change = before - result.cost
        detail = f"{abs(change) / before:.1%} of the uploaded {units.money.text(before)}"
        found.append(
            Headline("Saving" if change > -0.005 else "Extra cost", units.money.text(abs(change)), detail)
        )
    laid = {name: pipe.size for name, pipe in result.pipes.items() if pipe.choice == "new"}
    length = sum(run.network.pipes[name].length_m for name in laid)
    detail = f"{counted(len(laid), 'pipe')} in {counted(len(set(laid.values())), 'size')}"
    found.append(Headline("New pipe", units.length.text(length, -1), detail))
    if result.resilience is not None:
        found.append(Headline("Resilience", f"{result.resilience:z.3f}", "Todini's index"))
    return found


def margins_table(run: Run, margins: Sequence[Margin], extra_decimals: int = 0) -> Table:
    rows = []
    for margin in margins:
        limit, element, unit = wording.margin_words(margin, run.shown)
        figures = [unit.text(value, extra_decimals) for value in (margin.limit, margin.value)]
        margin_text = wording.signed(unit, margin.margin, extra_decimals)
        rows.append([limit, element, shortened(margin.case, 40), *figures, margin_text])
    flagged = [i for i, margin in enumerate(margins) if wording.is_miss(margin)]
    return Table(
        ["Criterion", "Where", "Load case", "Limit", "Result", "Margin"], "<<<>>>", rows, flagged=flagged
    )


def summary(run: Run) -> list[Block]:
    margins = run.result.verification.margins
    return [Paragraph("Tightest margins", "subheading"), margins_table(run, margins, 1)] if margins else []


def overview_map(run: Run, positions: Mapping[str, Point]) -> Figures:
    result = run.result
    plan = Plan(run.network, positions, svg.FULL_WIDTH, 400, margin=24)
    labels = Labels(plan)
    ringed = set()
    for margin in result.verification.margins:
        _, element, unit = wording.margin_words(margin, run.shown)
        if element not in ringed:
            point = plan.nodes[margin.element] if "pressure" in margin.kind else plan.middle(margin.element)
            labels.callout(point, f"{element}: {unit.text(margin.value)}")
            ringed.add(element)
    caption = ["Line width follows diameter.", *(["Rings mark the tightest margins."] if ringed else [])]
    if len(result.pipes) <= MAX_LABELLED_PIPES:
        for name in plan.nodes:
            if f"Junction {name}" not in ringed:
                labels.beside(plan.nodes[name], name, svg.INK)
        for name, pipe in result.pipes.items():
            if pipe.choice != "not_built":
                labels.beside(plan.middle(name), run.shown.diameter.brief(pipe.diameter_mm), svg.ACCENT)
    if result.cases:
        caption.append("Each element is shown in the load case that governs it.")
    if not run.network.coordinates:
        caption.append("The file has no coordinates, so the layout is schematic.")
    picture = plan.picture(status_layers(plan, result.pipes, result.junctions), labels.parts)
    legend = [*status_keys([(result.pipes, result.junctions)]), *plan.symbol_keys()]
    return Figures([Figure("The design, by velocity status", picture)], legend, " ".join(caption))
