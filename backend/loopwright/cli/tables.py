"""Results as text for the terminal."""

from collections.abc import Sequence

from loopwright.cli.terminal import say, say_table, tell
from loopwright.criteria.catalogs.bundled import has_illustrative_prices
from loopwright.criteria.reasons import Reason
from loopwright.criteria.schema import Size
from loopwright.hydraulics.results import Analysis
from loopwright.network.model import Network
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.messages import in_units
from loopwright.reports.quantities import bill_of_quantities
from loopwright.reports.units import DisplayUnits, counted, fixed, trimmed

MAX_FLAG_LENGTH = 1000


def say_analysis(network: Network, analysis: Analysis, units: DisplayUnits) -> None:
    say_table(
        [
            "Pipe",
            units.diameter.heading("Bore"),
            units.flow.heading("Flow"),
            units.velocity.heading("Velocity"),
            units.head_loss.heading("Head loss"),
            "Status",
        ],
        (
            [
                name,
                units.diameter.number(pipe.diameter_mm),
                units.flow.number(pipe.flow_l_s),
                units.velocity.number(pipe.velocity_m_s),
                units.head_loss.number(pipe.head_loss_m_km),
                pipe.velocity_status,
            ]
            for name, pipe in analysis.pipes.items()
        ),
        "<>>>><",
    )
    say()
    say_table(
        [
            "Junction",
            units.head.heading("Elevation"),
            units.flow.heading("Demand"),
            units.head.heading("Head"),
            units.pressure.heading("Pressure"),
            "Status",
        ],
        (
            [
                name,
                units.head.number(network.junctions[name].elevation_m),
                units.flow.number(junction.demand_l_s),
                units.head.number(junction.head_m),
                units.pressure.number(junction.pressure_m),
                junction.pressure_status,
            ]
            for name, junction in analysis.junctions.items()
        ),
        "<>>>><",
    )
    say(
        f"\n{counted(len(analysis.pipes), 'pipe')} and {counted(len(analysis.junctions), 'junction')} "
        f"at {analysis.time_h:g} h."
    )
    if analysis.junctions:
        name, lowest = min(analysis.junctions.items(), key=lambda entry: entry[1].pressure_m)
        say(f"Lowest pressure: {units.pressure.text(lowest.pressure_m)} at junction {name}")
    if analysis.pipes:
        name, fastest = max(analysis.pipes.items(), key=lambda entry: entry[1].velocity_m_s)
        say(f"Highest velocity: {units.velocity.text(fastest.velocity_m_s)} in pipe {name}")


def say_summary(run: Run) -> None:
    result, units = run.result, run.shown
    if run.feasible:
        proof = ", and proven the cheapest" if result.proven_optimal else ""
        say(f"Feasible: verified with EPANET {result.verification.epanet_version}{proof}.")
    else:
        say("INFEASIBLE: this is the closest design found, and it misses its limits.")
    facts = [("Cost", units.money.text(result.cost))]
    if saving := wording.saving(run):
        facts.append((saving[0], f"{saving[1]} against the uploaded sizes"))
    if result.resilience is not None:
        facts.append(("Resilience index", f"{result.resilience:.3f}"))
    for margin in result.verification.margins:
        limit, element, unit = wording.margin_words(margin, units)
        case = f" in {margin.case}" if result.cases else ""
        figures = f"limit {unit.brief(margin.limit)}, margin {wording.signed(unit, margin.margin)}"
        facts.append((limit, f"{element}{case}: {unit.text(margin.value, 1)} ({figures})"))
    if result.front:
        facts.append(("Trade-off", f"{counted(len(result.front), 'design')} on the front"))
    spent = f"{counted(result.evaluations, 'evaluation')} in {result.seconds:.1f} s"
    facts.append(("Search", f"{result.method}, seed {result.seed}, {spent}"))
    for label, text in facts:
        say(f"  {label:<18} {text}")
    say()
    say_table(
        ["Size", "Pipes", units.length.heading("Length"), units.money.heading("Amount")],
        (
            [
                item.description,
                f"{item.pipes:,}",
                units.length.number(item.length_m),
                units.money.number(item.amount),
            ]
            for item in bill_of_quantities(run)
        ),
        "<>>>",
    )
    if has_illustrative_prices(run.criteria.catalog):
        say(wording.ILLUSTRATIVE)


def say_catalog(sizes: Sequence[Size], currency: str) -> None:
    def cells(size: Size) -> list[str]:
        rest = (size.roughness, size.min_velocity_m_s, size.max_velocity_m_s)
        figures = [fixed(size.diameter_mm, 1), fixed(size.cost_per_m, 2)]
        return [size.name, *figures, *("" if value is None else trimmed(value) for value in rest)]

    price = f"Price ({currency}/m)" if currency else "Price per m"
    headings = ["Name", "Bore (mm)", price, "Roughness", "Min (m/s)", "Max (m/s)"]
    say_table(headings, map(cells, sizes), "<>>>>>")


def tell_reasons(reasons: Sequence[Reason], units: DisplayUnits) -> None:
    proven = any(reason.proven for reason in reasons)
    tell(
        "Infeasible: no design can meet these limits."
        if proven
        else "Infeasible: no feasible design was found."
    )
    for reason in reasons:
        tell(f"- {in_units(reason.message, units, reason.kind)}")
        for remedy in reason.remedies:
            label, flag = in_units(remedy.label, units, reason.kind), remedy.flag
            if len(flag) > MAX_FLAG_LENGTH:
                flag = "too many flags to list; --json gives them"
            tell(f"    {label}: {flag}" if flag else f"    {label}")
