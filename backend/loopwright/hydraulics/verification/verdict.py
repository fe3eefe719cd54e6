"""Reads a written design back, solves every state that the criteria ask for, and gives the verdict."""

import hashlib
import math
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field

import numpy as np

from loopwright.criteria.cases import load_cases
from loopwright.criteria.checks import check_criteria
from loopwright.criteria.reasons import Reason, Remedy
from loopwright.criteria.remedies import patch_remedy
from loopwright.criteria.schema import Case, Criteria
from loopwright.criteria.wording import in_case, named
from loopwright.hydraulics.elements import case_result, junction_results, pipe_results
from loopwright.hydraulics.epanet import Epanet, Session
from loopwright.hydraulics.epanet.process import EpanetRefusal
from loopwright.hydraulics.readings import Gauge, Reading
from loopwright.hydraulics.results import Assessment, Verification
from loopwright.hydraulics.verification.day import DayRun, run_day, tank_floors_m
from loopwright.hydraulics.verification.misses import cut_off_demand, missed_limits, tightest_margins
from loopwright.hydraulics.verification.notices import design_notices, file_notices, own_options_notices
from loopwright.hydraulics.verification.pricing import as_built
from loopwright.hydraulics.verification.resilience import resilience_index
from loopwright.hydraulics.verification.resized import read_resized
from loopwright.network.model import Network
from loopwright.network.reader import read_network

_RESILIENCE_TOLERANCE = 1e-6


@dataclass(slots=True)
class _States:
    """`readings` starts with one for each load case. `indices` skips cases without demand."""

    readings: list[Reading] = field(default_factory=list)
    indices: list[tuple[Case, float | None]] = field(default_factory=list)
    day: DayRun | None = None
    refusal: str = ""

    @property
    def resilience(self) -> float | None:
        known = [index for _, index in self.indices if index is not None]
        return min(known) if known and len(known) == len(self.indices) else None


def verify(
    network: Network,
    design: bytes,
    criteria: Criteria,
    *,
    epanet: Epanet | None = None,
    thorough: bool = True,
) -> Assessment:
    """Prices and judges `design`, an .inp file made from `network`.

    A search that calls this often can do without `thorough` until it ends. The limits are the same, but
    only the rows that changed are read back, the criteria themselves go unchecked, and there are no
    margins under the file's own accuracy.
    """
    if thorough:
        check_criteria(network, criteria)
    with nullcontext(epanet) if epanet else Epanet() as engine:
        resized = None if thorough else read_resized(network, design)
        written = resized or (network if design == network.source else read_network(design))
        built, reasons = as_built(network, written, criteria)
        gauge, cases = Gauge(written, criteria, built), load_cases(network, criteria)
        tight, loose = _solve(engine, network if resized else written, gauge, cases, thorough)
        reasons += _unsound(gauge, tight)
        reasons += missed_limits(network, gauge, tight.readings)
        if tight.day and tight.day.failed_at_h is None:
            reasons += _day_reasons(gauge, tight.day, tank_floors_m(network, criteria, engine))
        version = engine.version
    reasons += _too_little_reserve(criteria, tight)
    reasons = reasons or list(_unbalanced(gauge, tight.readings))
    own_margins = tightest_margins(written, loose.readings)
    notices = [*file_notices(network), *design_notices(gauge, tight.readings)]
    if not reasons:
        notices += own_options_notices(loose.readings, own_margins)
    waiving = criteria.min_velocity_rule == "waive_smallest"
    excused = np.array([c.kind != "new" or (waiving and c.smallest) for c in built], dtype=np.bool_)
    steady = tight.readings[: len(cases)] if len(cases) > 1 or tight.day else []
    return Assessment(
        status="infeasible" if reasons else "feasible",
        cost=math.fsum(choice.cost for choice in built),
        resilience=tight.resilience,
        pipes=pipe_results(gauge, tight.readings, excused),
        junctions=junction_results(gauge, tight.readings),
        cases=[case_result(gauge, reading, excused) for reading in steady],
        day=tight.day.series if tight.day else None,
        verification=Verification(
            epanet_version=version,
            margins=tightest_margins(written, tight.readings),
            margins_with_file_options=own_margins,
            network_sha256=hashlib.sha256(network.source).hexdigest(),
            design_sha256=hashlib.sha256(design).hexdigest(),
        ),
        notices=notices,
        reasons=reasons,
    )


def _solve(
    engine: Epanet, opened: Network, gauge: Gauge, cases: list[Case], thorough: bool
) -> tuple[_States, _States]:
    """The states at tight accuracy, and if `thorough` at the file's own."""
    islands, refusal = gauge.topology.unsupplied(), ""
    if not islands.any():
        try:
            with engine.open_case(opened) as session:
                tight = _states(session, gauge, cases)
                session.set_accuracy(None)
                return tight, _states(session, gauge, cases) if thorough else _States()
        except EpanetRefusal as error:
            refusal = str(error)
    return _States([gauge.unsolved(case, None, islands) for case in cases], refusal=refusal), _States()


def _states(session: Session, gauge: Gauge, cases: list[Case]) -> _States:
    network, states, released = gauge.network, _States(), []
    pipes = network.pipes.values()
    sizes = np.array([pipe.diameter_mm for pipe in pipes]), np.array([pipe.roughness for pipe in pipes])
    switched = {control.link for control in network.controls}
    switched |= {pump.id for pump in network.pumps.values() if pump.pattern}
    for position, case in enumerate(cases):
        number = position if gauge.criteria.cases else None
        session.set_case(case)
        solution = session.solve(*sizes)
        states.readings.append(reading := gauge.read(solution, case, number))
        if not reading.converged or reading.dry.any():
            states.indices.append((case, None))
        elif (reading.demand_l_s > 0).any():
            states.indices.append((case, resilience_index(gauge, solution, reading)))
        # An outage means that the link stays shut, yet EPANET lets a control reopen it. Both must hold.
        if switched.intersection(case.closed):
            session.set_case(case, hold_closed=False)
            released.append(gauge.read(session.solve(*sizes), case, number))
    states.readings += released
    if gauge.criteria.extended_period:
        session.set_case(None)
        states.day = run_day(gauge, session.simulate_in_parts(*sizes))
        states.readings += states.day.readings
    return states


def _unsound(gauge: Gauge, states: _States) -> Iterator[Reason]:
    """States whose pressures and velocities mean nothing."""
    # A tank that runs dry cuts its zone off, and the user needs a way forward from that too.
    only_in_day = not any(r.dry.any() for r in states.readings if r.pipe_time_h is None)
    for reason in cut_off_demand(gauge, states.readings):
        yield reason.model_copy(update={"remedies": [_skip_day()]}) if only_in_day else reason
    failed = next((r for r in states.readings if not r.converged and not r.dry.any()), None)
    if failed is None:
        return
    when, remedies = in_case(gauge.criteria, failed.case.name), []
    if states.day and failed.pipe_time_h is not None:
        when, remedies = f" at hour {states.day.failed_at_h:.4g} of the whole-day run", [_skip_day()]
    message = states.refusal or (
        f"EPANET does not converge{when}, so the design cannot be confirmed. "
        "Look for valves, pumps or controls that work against each other."
    )
    yield Reason(kind="not_converged", message=message, case=failed.case.name, remedies=remedies)


def _unbalanced(gauge: Gauge, readings: list[Reading]) -> Iterator[Reason]:
    """EPANET can settle on a state that is no solution, such as water drawn backwards through a pump."""
    if failing := next((reading for reading in readings if reading.unbalanced.any()), None):
        names = [name for name, off in zip(gauge.network.junctions, failing.unbalanced, strict=True) if off]
        message = (
            f"EPANET's flows do not balance at {named('junction', names)}"
            f"{in_case(gauge.criteria, failing.case.name)}: pumps or valves keep the water out."
        )
        yield Reason(kind="not_converged", message=message, junctions=names, case=failing.case.name)


def _skip_day() -> Remedy:
    label = "Check steady states only, without the whole day"
    return Remedy(label=label, patch={"extended_period": False}, flag="--no-extended-period")


def _day_reasons(gauge: Gauge, day: DayRun, floors: dict[str, float]) -> Iterator[Reason]:
    case = day.readings[0].case.name
    ends = {name: levels[-1] for name, levels in day.series.tank_levels_m.items()}
    if low := sorted((name for name in ends if ends[name] < floors[name]), key=lambda n: ends[n] - floors[n]):
        message = (
            f"{named('Tank', low, 'ends', 'end')} the whole-day run too low. "
            f"Tank {low[0]} ends at {ends[low[0]]:.2f} m, and must hold {floors[low[0]]:.2f} m."
        )
        yield Reason(kind="tank_level", message=message, junctions=low, case=case, remedies=[_skip_day()])
    pipes = zip(gauge.network.pipes, gauge.built, day.ever_open, strict=True)
    if opened := [name for name, choice, was_open in pipes if was_open and choice.kind == "not_built"]:
        patch = {"pipes": {name: {"action": "size"} for name in opened}}
        yield Reason(
            kind="not_allowed",
            message=f"A rule in the file opens {named('pipe', opened)}, which the design does not build.",
            pipes=opened,
            case=case,
            remedies=[patch_remedy(f"Always build {named('pipe', opened)}", patch)],
        )


def _too_little_reserve(criteria: Criteria, states: _States) -> Iterator[Reason]:
    wanted, index = criteria.min_resilience, states.resilience
    if wanted is None or (index is not None and index >= wanted - _RESILIENCE_TOLERANCE):
        return
    case, limit = None, None
    message = f"The resilience index must be {wanted:g}, but there is no demand, or no power to spare for it."
    if index is not None:
        case = next(case.name for case, value in states.indices if value == index)
        limit = math.floor(index * 100) / 100 if index >= 0.01 else None
        message = (
            f"The resilience index is {index:.4f}{in_case(criteria, case)}, under the {wanted:g} asked for."
        )
    remedy = Remedy(
        label=f"Accept a resilience index of {limit:g}" if limit else "Ask for no minimum resilience",
        patch={"min_resilience": limit},
        flag=f"--min-resilience {limit or 'none'}",
    )
    yield Reason(kind="resilience", message=message, case=case, remedies=[remedy])
