"""One steady state of a file as it stands."""

from contextlib import nullcontext

import numpy as np

from loopwright.criteria.catalogs.bundled import (
    DEFAULT_MAX_VELOCITY_M_S,
    DEFAULT_MIN_PRESSURE_M,
    DEFAULT_MIN_VELOCITY_M_S,
)
from loopwright.criteria.checks import check_case
from loopwright.criteria.choices import Choice, action_for
from loopwright.criteria.schema import Case, Criteria, Size
from loopwright.criteria.wording import named
from loopwright.errors import EpanetError, Fault, InputError
from loopwright.hydraulics.elements import junction_results, pipe_results
from loopwright.hydraulics.epanet import Epanet, Solution
from loopwright.hydraulics.readings import Gauge, Reading
from loopwright.hydraulics.results import Analysis
from loopwright.hydraulics.verification.notices import file_notices
from loopwright.network.bulk import collector_paused
from loopwright.network.model import Network
from loopwright.network.problems import find_problems

_USUAL_LIMITS = Criteria(
    catalog=[Size(name="unused", diameter_mm=1, cost_per_m=0)],
    default_action="keep",
    min_pressure_m=DEFAULT_MIN_PRESSURE_M,
    pressure_at="demand",
    min_velocity_m_s=DEFAULT_MIN_VELOCITY_M_S,
    max_velocity_m_s=DEFAULT_MAX_VELOCITY_M_S,
)


@collector_paused()
def analyze(
    network: Network,
    time_h: float = 0.0,
    criteria: Criteria | None = None,
    *,
    case: Case | None = None,
    epanet: Epanet | None = None,
) -> Analysis:
    """Solves the network at `time_h` with its own demand model, or in a load case with demands in full.

    Statuses are against the criteria's limits, or else 0.5 to 2 m/s and 20 m where there is demand.
    Raises `InputError` for islands and for demand that is cut off from every source.
    """
    state = solvable_case(network, time_h, case)
    with (
        nullcontext(epanet) if epanet else Epanet() as engine,
        engine.open_case(network, state, full_demand=case is not None) as session,
    ):
        solution = session.solve()
    gauge = existing_gauge(network, criteria)
    reading = usable_reading(gauge, solution, state)
    notices = file_notices(network)
    if not solution.converged:
        notices.append(
            f"EPANET did not converge (relative error {solution.relative_error:.1e}), so do not rely on "
            "these results. Look for valves, pumps or controls that work against each other."
        )
    if placeholders := _placeholders(network):
        notices.append(f"{placeholders} Pressures and velocities mean little until the network is sized.")
    if negative := [
        name for name, p in zip(network.junctions, reading.pressure_m, strict=True) if p < -0.001
    ]:
        notices.append(f"The pressure is negative at {named('junction', negative)}.")
    return Analysis(
        time_h=state.time_h,
        pipes=pipe_results(gauge, [reading], excused=np.zeros(len(network.pipes), dtype=np.bool_)),
        junctions=junction_results(gauge, [reading]),
        notices=notices,
    )


def _placeholders(network: Network) -> str:
    names = [pipe.id for pipe in network.pipes.values() if pipe.diameter_mm < 1]
    return f"{named('Pipe', names, 'is', 'are')} under 1 mm wide, probably as a placeholder." if names else ""


def solvable_case(network: Network, time_h: float, case: Case | None) -> Case:
    """The state asked for, once neither it nor the network's layout stands in the way."""
    if case is None and not 0 <= time_h <= 100_000:
        raise InputError(f"The time must be from 0 to 100,000 hours, not {time_h:g}.")
    if problems := find_problems(network):
        raise InputError(Fault(p.message, element=p.nodes[0] if p.nodes else None) for p in problems)
    if case is None:
        return Case(time_h=time_h)
    check_case(network, case)
    return case


def existing_gauge(network: Network, criteria: Criteria | None) -> Gauge:
    """Every pipe counts as kept, though one that has a catalog size's bore takes that row's limits."""
    criteria = criteria or _USUAL_LIMITS
    rows = {round(size.diameter_mm, 2): size for size in criteria.catalog}
    built = []
    for name, pipe in network.pipes.items():
        size = rows.get(round(pipe.diameter_mm, 2))
        if size and action_for(criteria, name) in ("keep", "upgrade"):
            size = None
        built.append(Choice("kept", pipe.diameter_mm, pipe.roughness, 0.0, pipe.closed, size))
    return Gauge(network, criteria, built)


def usable_reading(gauge: Gauge, solution: Solution, case: Case) -> Reading:
    if not (np.isfinite(solution.relative_error) and np.isfinite(solution.heads_m).all()):
        cause = _placeholders(gauge.network) or (
            "Look for extreme diameters, lengths or demands, and for valves that cut part of it off."
        )
        raise EpanetError(f"EPANET cannot solve the network. {cause}")
    reading = gauge.read(solution, case)
    wanting = np.flatnonzero(reading.dry & (gauge.topology.demands_m3_s(case) != 0))
    if len(wanting):
        ids = list(gauge.network.junctions)
        names = [ids[i] for i in wanting]
        message = f"Closed links cut the demand at {named('junction', names)} off from every source."
        raise InputError([Fault(message, element=names[0])])
    return reading
