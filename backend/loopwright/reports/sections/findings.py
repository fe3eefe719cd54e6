"""What the design misses, what it costs, and what its owner should know."""

from loopwright.criteria.catalogs.bundled import has_illustrative_prices
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Block, Bullets, Paragraph, Section, Table
from loopwright.reports.messages import in_units
from loopwright.reports.quantities import bill_of_quantities
from loopwright.reports.units import MISSING, counted


def misses(run: Run) -> Section:
    reasons, units = run.result.reasons, run.shown
    blocks: list[Block] = [Bullets([wording.sentence(in_units(r.message, units, r.kind)) for r in reasons])]
    remedies = dict.fromkeys(in_units(remedy.label, units, r.kind) for r in reasons for remedy in r.remedies)
    if remedies:
        blocks += [Paragraph("Ways forward", "subheading"), Bullets([wording.sentence(r) for r in remedies])]
    blocks.append(Paragraph("The schedules mark every pipe and junction that is outside its limits.", "note"))
    return Section("What the design misses", blocks)


def quantities(run: Run) -> Section:
    units, items = run.shown, bill_of_quantities(run)
    price = wording.price_unit(units.price, (item.cost_per_m for item in items))
    table = Table(
        [
            "Item",
            units.diameter.heading("Bore"),
            "Pipes",
            units.length.heading("Length"),
            units.price.heading("Unit price"),
            units.money.heading("Amount"),
        ],
        "<>>>>>",
        [
            [
                item.description,
                units.diameter.number(item.diameter_mm),
                f"{item.pipes:,}",
                units.length.number(item.length_m),
                price.number(item.cost_per_m) if item.diameter_mm else MISSING,
                units.money.number(item.amount),
            ]
            for item in items
        ],
        total=[
            "Total",
            "",
            f"{sum(item.pipes for item in items):,}",
            units.length.number(sum(item.length_m for item in items)),
            "",
            units.money.number(run.result.cost),
        ],
    )
    notes = ["Amounts come from unrounded lengths, and cover pipe alone."]
    if has_illustrative_prices(run.criteria.catalog):
        notes.append(wording.ILLUSTRATIVE)
    if run.result.original_cost is None:
        notes.append("The catalog cannot price the uploaded sizes, so no saving is given.")
    return Section("Bill of quantities", [table, Paragraph(" ".join(notes), "note")])


def flushing_and_notices(run: Run) -> Section:
    slow = [pipe for pipe in run.result.pipes.values() if pipe.velocity_status in ("low", "waived")]
    existing = sum(pipe.choice != "new" for pipe in slow)
    if slow:
        share = f" ({existing:,} of them existing)" if existing else ""
        text = (
            f"The velocity is under the minimum in {counted(len(slow), 'pipe')}{share}, where sediment "
            "may settle. See the flushing schedule at the end of this report."
        )
    elif any(pipe.min_velocity_m_s for pipe in run.result.pipes.values()):
        text = "No open pipe runs under the minimum velocity, so none is listed for flushing."
    else:
        text = "The criteria set no minimum velocity, so no pipe is listed for flushing."
    notices = [wording.sentence(notice) for notice in wording.notices(run)]
    blocks: list[Block] = [Paragraph(text if notices else f"{text} There are no notices.")]
    return Section("Flushing and notices", [*blocks, Bullets(notices)] if notices else blocks)
