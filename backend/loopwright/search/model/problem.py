"""A network and its criteria as tables: each link's options, and each load's limits."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from loopwright.criteria.cases import load_cases
from loopwright.criteria.choices import Choice, same_pipe
from loopwright.criteria.limits import TOLERANCE, max_head_loss_m_km, velocity_band
from loopwright.criteria.schema import Case, Criteria
from loopwright.criteria.tables import choices_per_metre, pressure_table
from loopwright.hydraulics.solver.compiling import kernel
from loopwright.hydraulics.solver.friction import FORMULAS, Coefficients, friction, pipe_coefficients
from loopwright.hydraulics.solver.record import Floats, Ints, as_ints, floats
from loopwright.hydraulics.solver.snapshot import Moment, Snapshot, take_snapshot
from loopwright.network.model import Network
from loopwright.network.writer import PipeChange, write_pipes

# The search allows itself a fifth of the tolerance, so that a value exactly on a limit passes.
SLACK = TOLERANCE / 5
# Demand behind a closed link shows as a fall of head this great, where no pressure limit catches it.
_CUT_OFF_M = 2000.0


class Filling(NamedTuple):
    """By node: what a tank must take in, and the metres of level that a shortfall would cost it."""

    min_inflow: Floats
    level_per_inflow: Floats


class Loading(NamedTuple):
    """One steady state and its limits: on head by node, and on flow by option."""

    case: Case
    snapshot: Snapshot
    min_head: Floats
    max_head: Floats
    min_flow: Floats
    max_flow: Floats
    required_head: Floats  # for the resilience index
    filling: Filling | None = None  # for a step taken from the simulation of the whole day


@dataclass(frozen=True, slots=True)
class Problem:
    """A design is an array that gives, for each pipe in file order, its index in `choices`.

    Those are priced by the metre, and pipes that are alike share one list.
    The options of all pipes are numbered in one run, pipe p's from `first[p]`.
    """

    network: Network
    criteria: Criteria
    choices: list[list[Choice]]
    groups: list[list[int]]
    first: Ints
    cost: Floats
    bore_mm: Floats
    roughness: Floats
    closed: Ints
    coefficients: Coefficients
    length_m: Floats
    formula: int
    loadings: list[Loading]

    def cost_of(self, design: Ints) -> float:
        return float(self.cost[self.first[:-1] + design].sum())

    def pipe_arrays(self, design: Ints) -> tuple[Floats, Floats, Ints]:
        option = self.first[:-1] + design
        return self.bore_mm[option], self.roughness[option], self.closed[option]

    def write(self, design: Ints) -> bytes:
        changes = {}
        for pipe, choices, index in zip(
            self.network.pipes.values(), self.choices, design.tolist(), strict=True
        ):
            if (choice := choices[index]).kind != "kept":
                closed = None if choice.closed == pipe.closed else choice.closed
                changes[pipe.id] = PipeChange(choice.diameter_mm, choice.roughness, closed)
        return write_pipes(self.network, changes)

    def nearest_design(self, network: Network) -> Ints:
        """Each pipe as it is in `network` where that is a choice, and else the next size up."""
        design = []
        for pipe_id, choices in zip(self.network.pipes, self.choices, strict=True):
            pipe = network.pipes.get(pipe_id) or self.network.pipes[pipe_id]
            fitting = [(n, c) for n, c in enumerate(choices) if c.closed == pipe.closed]
            same = (
                n
                for n, c in fitting
                if c.kind == "not_built" or same_pipe(c, pipe.diameter_mm, pipe.roughness)
            )
            wider = (n for n, c in fitting if c.diameter_mm >= pipe.diameter_mm * 0.999)
            design.append(next(same, next(wider, len(choices) - 1)))
        for group in self.groups:
            widest = max(design[member] for member in group)
            for member in group:
                design[member] = widest
        return as_ints(design)


def _align(choices: list[list[Choice]], group: list[int]) -> None:
    """Leaves the members of a group the same choices, in the same order."""

    def name(choice: Choice) -> tuple[bool, str]:
        return (True, choice.size.name) if choice.size else (False, "relined" * (choice.kind == "relined"))

    by_name = [{name(choice): choice for choice in choices[pipe]} for pipe in group]
    shared = [key for key in by_name[0] if all(key in member for member in by_name)]
    for pipe, member in zip(group, by_name, strict=True):
        choices[pipe] = [member[key] for key in shared] or choices[pipe][:1]


@kernel
def _flow_at_loss(
    formula: int, resistance: float, minor: float, reynolds: float, rough: float, loss: float
) -> float:
    flow = math.sqrt(loss / (resistance + minor))
    for _ in range(60):
        per_flow, _gradient = friction(formula, flow, reynolds, rough)
        flow *= math.sqrt(loss / (flow * (resistance * per_flow + minor * flow)))
    return flow


def _flow_limits(problem: Problem, case: Case) -> tuple[Floats, Floats]:
    """Velocity and head-loss limits, as limits on the flow through each option."""
    criteria, bands, steepest = problem.criteria, [], []
    known: dict[object, Floats] = {}
    for pipe, choices in zip(problem.network.pipes, problem.choices, strict=True):
        steepest.append(max_head_loss_m_km(criteria, case, pipe))
        if id(choices) not in known:
            each = [velocity_band(criteria, case, pipe, choice) for choice in choices]
            known[id(choices)] = np.array([(band.low * band.enforced, band.high) for band in each])
        bands.append(known[id(choices)])
    low, high = np.concatenate([np.zeros((0, 2)), *bands]).T
    area = np.pi * (problem.bore_mm / 1000) ** 2 / 4
    min_flow, max_flow = np.maximum(low - SLACK, 0) * area, (high + SLACK) * area
    loss = np.repeat((np.array(steepest) + SLACK) * problem.length_m / 1000, np.diff(problem.first))
    for option in np.flatnonzero(np.isfinite(loss)):
        resistance, minor, reynolds, rough = (column[option] for column in problem.coefficients)
        limit = _flow_at_loss(problem.formula, resistance, minor, reynolds, rough, loss[option])
        max_flow[option] = min(max_flow[option], limit)
    return min_flow, max_flow


def make_loading(problem: Problem, case: Case, moment: Moment | None = None) -> Loading:
    network, snapshot = problem.network, take_snapshot(problem.network, case, moment)
    nodes, count = len(snapshot.fixed_head), len(network.junctions)
    elevation = np.array([junction.elevation_m for junction in network.junctions.values()])
    low, high = pressure_table(network, problem.criteria, case)
    min_head, max_head, required = floats(nodes, -math.inf), floats(nodes, math.inf), floats(nodes)
    min_head[:count], max_head[:count] = elevation + low - SLACK, elevation + high + SLACK
    thirsty = np.flatnonzero(snapshot.demand[:count] > 0)
    min_head[thirsty] = np.maximum(min_head[thirsty], elevation[thirsty] - _CUT_OFF_M)
    required[:count] = elevation + np.where(np.isfinite(low), low, 0.0)

    def flow_terms(of: Case) -> object:
        return of.model_dump(include={"min_velocity_m_s", "max_velocity_m_s", "max_head_loss_m_km"})

    alike = next((other for other in problem.loadings if flow_terms(other.case) == flow_terms(case)), None)
    min_flow, max_flow = (alike.min_flow, alike.max_flow) if alike else _flow_limits(problem, case)
    return Loading(case, snapshot, min_head, max_head, min_flow, max_flow, required)


def build_problem(network: Network, criteria: Criteria) -> Problem:
    pipes = list(network.pipes.values())
    place = {pipe.id: index for index, pipe in enumerate(pipes)}
    choices = choices_per_metre(network, criteria)
    groups = [sorted({place[pipe] for pipe in group}) for group in criteria.groups if len(set(group)) > 1]
    for group in groups:
        _align(choices, group)
    counts = as_ints([len(of_pipe) for of_pipe in choices])
    rows = {id(alike): alike for alike in choices}
    tables = {key: np.array([choice[1:5] for choice in alike], float) for key, alike in rows.items()}
    table = np.concatenate([np.zeros((0, 4)), *(tables[id(of_pipe)] for of_pipe in choices)])
    bore_mm, roughness, cost_per_m, closed = table.T.copy()
    length_m, minor_loss = np.array([(pipe.length_m, pipe.minor_loss) for pipe in pipes]).reshape(-1, 2).T
    coefficients = pipe_coefficients(
        network.options, np.repeat(length_m, counts), bore_mm, roughness, np.repeat(minor_loss, counts)
    )
    problem = Problem(
        network=network,
        criteria=criteria,
        choices=choices,
        groups=groups,
        first=as_ints(np.concatenate([[0], np.cumsum(counts)])),
        cost=cost_per_m * np.repeat(length_m, counts),
        bore_mm=bore_mm,
        roughness=roughness,
        closed=as_ints(closed),
        coefficients=coefficients,
        length_m=length_m,
        formula=FORMULAS[network.options.head_loss],
        loadings=[],
    )
    for case in load_cases(network, criteria):
        problem = replace(problem, loadings=[*problem.loadings, make_loading(problem, case)])
    return problem
