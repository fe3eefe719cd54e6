"""The criteria, catalog and load cases, as used."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from loopwright.criteria.cases import load_cases
from loopwright.criteria.schema import Case, Part, PipeRule
from loopwright.reports import wording
from loopwright.reports.content import Run
from loopwright.reports.document import Block, Facts, Paragraph, Section, Table
from loopwright.reports.units import MISSING, DisplayUnits, Unit, counted, trimmed

_RULES = {
    "strict": "Enforced in every new pipe",
    "waive_smallest": "Enforced in new pipes, except those already at their smallest size",
    "advisory": "Reported, but not enforced",
}
_ACTIONS = {
    "size": "take a catalog size",
    "keep": "kept as they are",
    "optional": "take a catalog size, or are not built",
    "upgrade": "kept, relined or replaced",
}
_FORMULAS = {"H-W": "Hazen-Williams", "D-W": "Darcy-Weisbach", "C-M": "Chezy-Manning"}
_MAX_LISTED = 60


def criteria_facts(run: Run) -> list[tuple[str, str]]:
    criteria, units, network = run.criteria, run.shown, run.network
    counts = Counter(type(element).__name__.lower() for element in (*network.nodes(), *network.links()))
    pressure = _band(units.pressure, criteria.min_pressure_m, criteria.max_pressure_m)
    where = "every junction" if criteria.pressure_at == "all" else "junctions with demand"
    facts = [
        ("Network", ", ".join(counted(count, noun) for noun, count in counts.items())),
        ("Head-loss formula", _FORMULAS[network.options.head_loss]),
        ("Pressure", f"{pressure}, at {where}" if pressure else "No general limit"),
        (
            "Velocity",
            _band(units.velocity, criteria.min_velocity_m_s or None, criteria.max_velocity_m_s)
            or "No general limit",
        ),
    ]
    if any(pipe.min_velocity_m_s for pipe in run.result.pipes.values()):
        facts.append(("Minimum velocity", _RULES[criteria.min_velocity_rule]))
    if criteria.max_head_loss_m_km:
        facts.append(("Head loss", f"At most {units.head_loss.brief(criteria.max_head_loss_m_km)}"))
    if criteria.min_resilience:
        facts.append(("Resilience index", f"At least {trimmed(criteria.min_resilience)}"))
    others = ", unless they have a rule of their own" if criteria.pipes else ""
    facts.append(("Pipes", f"{_ACTIONS[criteria.default_action].capitalize()}{others}"))
    if not any(size.roughness for size in criteria.catalog):
        facts.append(("Roughness", "Each pipe keeps its own, as in the file"))
    if criteria.extended_period:
        text = (
            "Pressure limits and the maximum velocity hold at every step of the file's simulation. "
            f"Each tank ends at most {units.head.brief(0.1)} under the lower of its starting level "
            "and its end level in the uploaded network"
        )
        facts.append(("Whole day", text))
    return facts


def criteria_section(run: Run) -> Section:
    cases = [
        [c.name, wording.clock(c.time_h), _conditions(run, c)] for c in load_cases(run.network, run.criteria)
    ]
    blocks: list[Block] = [
        Facts(criteria_facts(run)),
        Paragraph("Load cases", "subheading"),
        Table(["Case", "Time (h:min)", "Conditions"], "<<<", cases),
    ]
    if rules := _own_rules(run):
        blocks += [
            Paragraph("Rules for single elements", "subheading"),
            Table(["Rule", "Applies to"], "<<", rules),
        ]
    return Section("Criteria", [*blocks, Paragraph("Catalog", "subheading"), _catalog(run)])


def _band(unit: Unit, low: float | None, high: float | None) -> str:
    if low is not None and high is not None:
        return f"{unit.brief(low).removesuffix(unit.label)}to {unit.brief(high)}"
    if low is not None:
        return f"At least {unit.brief(low)}"
    return "" if high is None else f"At most {unit.brief(high)}"


def _limits(part: Part, units: DisplayUnits) -> list[str]:
    """The limits that a part gives, those that it lifts included."""
    kinds = {
        "min_pressure_m": ("minimum pressure", units.pressure),
        "max_pressure_m": ("maximum pressure", units.pressure),
        "min_velocity_m_s": ("minimum velocity", units.velocity),
        "max_velocity_m_s": ("maximum velocity", units.velocity),
        "max_head_loss_m_km": ("maximum head loss", units.head_loss),
    }
    return [
        f"no {words}" if getattr(part, key) is None else f"{words} {unit.brief(getattr(part, key))}"
        for key, (words, unit) in kinds.items()
        if key in part.model_fields_set
    ]


def _listed(noun: str, names: Iterable[str]) -> str:
    names = list(names)
    more = f" and {len(names) - _MAX_LISTED:,} more in criteria.json" if len(names) > _MAX_LISTED else ""
    return f"{noun}{'s' if len(names) > 1 else ''} {', '.join(names[:_MAX_LISTED])}{more}"


def _joined(phrases: list[str]) -> str:
    return wording.sentence("; ".join(phrases)).removesuffix(".")


def _conditions(run: Run, case: Case) -> str:
    units = run.shown
    phrases = [
        "demands as in the file"
        if case.demand_factor == 1
        else f"demands times {trimmed(case.demand_factor)}",
        *(
            f"{units.flow.brief(flow)} more at junction {name}"
            for name, flow in case.extra_demand_l_s.items()
        ),
        *([f"{_listed('link', case.closed)} closed"] if case.closed else []),
        *_limits(case, units),
        *(
            f"{limit} at junction {name}"
            for name, own in case.junctions.items()
            for limit in _limits(own, units)
        ),
    ]
    if not run.criteria.cases and run.network.patterns:
        phrases[0] += ", at the time of greatest total demand"
    return _joined(phrases)


def _pipe_rule(rule: PipeRule, units: DisplayUnits) -> list[str]:
    phrases = [_ACTIONS[rule.action]] if rule.action else []
    if rule.sizes is not None:
        phrases.append(f"sizes {', '.join(rule.sizes)} only")
    if rule.cost_factor != 1:
        phrases.append(f"cost factor {trimmed(rule.cost_factor)}")
    if lining := rule.relining:
        roughness = trimmed(units.roughness.of(lining.roughness))
        phrases.append(f"relining to roughness {roughness} at {units.price.text(lining.cost_per_m)}")
    return phrases + _limits(rule, units)


def _own_rules(run: Run) -> list[list[str]]:
    """One row for all the elements that share a rule."""
    shared: dict[tuple[str, str], list[str]] = defaultdict(list)
    for name, limits in run.criteria.junctions.items():
        shared[_joined(_limits(limits, run.shown)), "Junction"].append(name)
    for name, rule in run.criteria.pipes.items():
        shared[_joined(_pipe_rule(rule, run.shown)), "Pipe"].append(name)
    rows = [[text, _listed(noun, names)] for (text, noun), names in shared.items() if text]
    return rows + [["Take one size", _listed("Pipe", group)] for group in run.criteria.groups]


def _catalog(run: Run) -> Table:
    units, sizes = run.shown, run.criteria.catalog
    price = wording.price_unit(units.price, (size.cost_per_m for size in sizes))
    columns = {
        "Size": [size.name for size in sizes],
        units.diameter.heading("Bore"): [units.diameter.number(size.diameter_mm) for size in sizes],
        price.heading("Unit price"): [price.number(size.cost_per_m) for size in sizes],
    }
    if any(size.roughness for size in sizes):
        columns[units.roughness.heading("Roughness")] = [
            trimmed(units.roughness.of(s.roughness)) if s.roughness else "as in the file" for s in sizes
        ]
    for key, words in (("min_velocity_m_s", "Minimum"), ("max_velocity_m_s", "Maximum")):
        if any(key in size.model_fields_set for size in sizes):
            limits = [getattr(size if key in size.model_fields_set else run.criteria, key) for size in sizes]
            columns[units.velocity.heading(words)] = [
                units.velocity.number(v) if v else MISSING for v in limits
            ]
    return Table(list(columns), "<".ljust(len(columns), ">"), list(zip(*columns.values(), strict=True)))
