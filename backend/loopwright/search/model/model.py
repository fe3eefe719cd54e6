"""A problem, or the part of it that is left when branches are folded, in the solver's order."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from loopwright.hydraulics.solver.circuit import build_circuit
from loopwright.hydraulics.solver.friction import OPEN_VALVE
from loopwright.hydraulics.solver.newton import compiled_solver
from loopwright.hydraulics.solver.record import Floats, Ints, as_ints, floats, ints
from loopwright.hydraulics.solver.snapshot import SHUT
from loopwright.hydraulics.solver.topology import Topology, build_topology, places
from loopwright.search.model.laying import relay
from loopwright.search.model.problem import Filling, Loading, Problem
from loopwright.search.model.records import KINDS, Load, Options, Signal, Stairs, Trial

# The search keeps this far above a least resilience, which EPANET's verdict rounds differently.
_RESILIENCE_MARGIN = 1e-6


def no_stairs() -> Stairs:
    none, start = ints(0), ints(1)
    return Stairs(
        count=0,
        node=none,
        first=start,
        head=floats(0),
        cost=floats(0),
        first_bucket=start,
        bucket=none,
        buckets_per_m=floats(0),
    )


@dataclass(frozen=True, slots=True)
class Model:
    """Shared between threads. `unfold` completes a design from the heads of the nodes that remain."""

    problem: Problem
    topology: Topology
    options: Options
    option_origin: Ints  # the problem's number for each option; one past its last for a pump or valve
    loadings: list[Loading]
    stairs: Stairs
    unfold: Callable[[Ints, Floats], None] | None = None

    def new_trial(self, seed: int, signal: Signal) -> Trial:
        topology, least = self.topology, self.problem.criteria.min_resilience
        trial = Trial(
            topology=topology,
            options=self.options,
            stairs=self.stairs,
            signal=signal,
            loads=[self._new_load(loading) for loading in self.loadings],
            load_count=len(self.loadings),
            load_order=as_ints(range(len(self.loadings))),
            choice=self.options.last.copy(),
            miss=floats(KINDS),
            weight=floats(KINDS, 1.0),
            best_choice=self.options.last.copy(),
            best_head=floats(topology.nodes),
            best_standing=floats(4, math.inf),
            random=int(np.random.default_rng(seed % 2**128).integers(2**63)),
            min_resilience=-math.inf if least is None else least + _RESILIENCE_MARGIN,
        )
        relay(trial)
        return trial

    def _new_load(self, loading: Loading) -> Load:
        topology, snapshot = self.topology, loading.snapshot
        circuit = build_circuit(topology, snapshot, self.problem.formula, compiled_solver())
        filling = loading.filling or Filling(floats(len(snapshot.demand)), floats(len(snapshot.demand)))
        return Load(
            circuit=circuit,
            min_head=loading.min_head[topology.node_origin],
            max_head=loading.max_head[topology.node_origin],
            required_head=loading.required_head[topology.node_origin],
            option_min_flow=np.append(loading.min_flow, 0.0)[self.option_origin],
            option_max_flow=np.append(loading.max_flow, math.inf)[self.option_origin],
            min_flow=floats(topology.links),
            max_flow=floats(topology.links),
            weight=floats(topology.nodes, 1.0),
            saved=circuit.memory.copy(),
            from_day=loading.filling is not None,
            min_inflow=filling.min_inflow[topology.node_origin],
            level_per_inflow=filling.level_per_inflow[topology.node_origin],
        )

    def start_from(self, trial: Trial, design: Ints) -> None:
        ranks = np.append(design, 0)[np.minimum(self.topology.link_origin, len(design))]
        trial.choice[:] = self.options.first + ranks
        relay(trial)

    def design_of(self, choice: Ints, head: Floats | None = None) -> Ints:
        """Folded branches are sized only when the heads are given."""
        design, origin = ints(len(self.problem.choices)), self.topology.link_origin
        is_pipe = origin < len(design)
        design[origin[is_pipe]] = (choice - self.options.first)[is_pipe]
        if self.unfold is not None and head is not None:
            self.unfold(design, head)
        return design


def _options(problem: Problem, topology: Topology) -> tuple[Options, Ints]:
    pipes, links = len(problem.choices), topology.links
    pipe = np.minimum(topology.link_origin, pipes)
    counts = np.append(np.diff(problem.first), 1)[pipe]
    first = as_ints(np.cumsum(counts) - counts)
    origin = as_ints(np.arange(counts.sum()) + np.repeat(problem.first[pipe] - first, counts))

    def by_option(values: Floats | Ints, otherwise: float) -> Floats:
        return np.append(values, otherwise)[origin].astype(float)

    peer, follows = as_ints(range(links)), as_ints(range(links))
    place = places(topology.link_origin, max(pipes, topology.link_origin.max(initial=0) + 1))
    for group in problem.groups:
        members = place[group][place[group] >= 0]
        peer[members], follows[members] = np.roll(members, -1), members[:1]
    free = as_ints(np.flatnonzero((counts > 1) & (follows == np.arange(links))))
    ends = np.concatenate([topology.start, topology.end])
    not_built = np.zeros(len(problem.cost), bool)
    not_built[problem.first[:-1]] = [of_pipe[0].kind == "not_built" for of_pipe in problem.choices]
    coefficients = problem.coefficients
    options = Options(
        first=first,
        last=as_ints(first + counts - 1),
        cost=by_option(problem.cost, 0.0),
        bore=by_option(np.where(not_built, 0.0, problem.bore_mm), 0.0),
        closed=as_ints(by_option(problem.closed, 0)),
        resistance=by_option(coefficients.resistance, 0.0),
        minor=by_option(coefficients.minor, 0.0),
        linear=by_option(floats(len(problem.cost)), OPEN_VALVE),
        reynolds=by_option(coefficients.reynolds, 1.0),
        relative_roughness=by_option(coefficients.relative_roughness, 0.0),
        length=np.append(problem.length_m, 0.0)[pipe],
        peer=peer,
        free=free,
        decisions=len(free),
        leader=places(free, links)[follows],
        node_first=as_ints(np.concatenate([[0], np.cumsum(np.bincount(ends, minlength=topology.nodes))])),
        node_link=as_ints(np.argsort(ends, kind="stable") % max(links, 1)),
    )
    return options, origin


def may_close(problem: Problem) -> list[bool]:
    """The links that are closed in some load or design, or whose state can change."""
    snapshots = [loading.snapshot for loading in problem.loadings]
    closes = np.sum([snapshot.status == SHUT for snapshot in snapshots], axis=0) * 2 > len(snapshots)
    closes[: len(problem.choices)] |= problem.closed[problem.first[:-1]] > 0
    closes[[device.link for snapshot in snapshots for device in snapshot.devices]] = True
    return [bool(value) for value in closes]


def build_model(
    problem: Problem, links: list[int] | None = None, loadings: list[Loading] | None = None
) -> Model:
    loadings = loadings or problem.loadings
    snapshot = loadings[0].snapshot
    topology = build_topology(
        snapshot, range(len(snapshot.start)) if links is None else links, may_close(problem)
    )
    return Model(problem, topology, *_options(problem, topology), loadings, no_stairs())
