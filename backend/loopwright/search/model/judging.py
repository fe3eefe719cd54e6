"""Solves a trial's design, measures how far it misses each limit, and remembers the best."""

import math

from loopwright.hydraulics.solver.circuit import ROUGH, TIGHT, call_solver
from loopwright.hydraulics.solver.compiling import inlined, inner, kernel
from loopwright.hydraulics.solver.friction import CLOSED
from loopwright.hydraulics.solver.snapshot import CONSTANT_POWER, EMITTER, POWER_CURVE
from loopwright.hydraulics.solver.vector_math import larger, smaller
from loopwright.search.model.records import (
    BY_COST,
    BY_FAST,
    BY_PRESSURE,
    BY_SLOW_LENGTH,
    HIGH_HEAD,
    KINDS,
    LOW_HEAD,
    RESERVE,
    TANK_LEVEL,
    TOO_FAST,
    TOO_SLOW,
    Load,
    Stairs,
    Trial,
)

NOT_CONVERGED = 1e12


@inlined
def spent(trial: Trial) -> bool:
    return trial.evaluations >= trial.budget or trial.signal.stop != 0


@inlined
def is_open(load: Load, link: int) -> bool:
    return bool(load.circuit.gradient[link] < 0.5 * CLOSED)


@inlined
def stair_cost(stairs: Stairs, stair: int, head: float) -> float:
    step, last = stairs.first[stair], stairs.first[stair + 1] - 1
    buckets = stairs.first_bucket[stair + 1] - stairs.first_bucket[stair]
    place = smaller(larger((head - stairs.head[step]) * stairs.buckets_per_m[stair], 0.0), buckets - 1.0)
    step = stairs.bucket[stairs.first_bucket[stair] + int(place)]
    while step < last and stairs.head[step + 1] <= head:
        step += 1
    return float(stairs.cost[step])


@inner
def _inflow(trial: Trial, load: Load, node: int) -> float:
    inflow = 0.0
    for index in range(trial.options.node_first[node], trial.options.node_first[node + 1]):
        link = trial.options.node_link[index]
        inflow += load.circuit.flow[link] * (1.0 if trial.topology.end[link] == node else -1.0)
    return inflow


@inner
def _resilience(trial: Trial, load: Load) -> float:
    """Todini's index: surplus power at the junctions, over the most that there could be."""
    topology, circuit = trial.topology, load.circuit
    surplus, available = 0.0, 0.0
    for node in range(topology.sources, topology.nodes):
        demand = circuit.demand[node]
        if demand > 0.0:
            surplus += demand * (circuit.head[node] - load.required_head[node])
        available -= demand * (load.required_head[node] if demand > 0.0 else circuit.head[node])
    for node in range(topology.sources):
        available -= circuit.head[node] * _inflow(trial, load, node)
    for device in range(circuit.devices.count):
        if POWER_CURVE <= circuit.devices.kind[device] <= CONSTANT_POWER:
            link = circuit.devices.link[device]
            available -= circuit.flow[link] * circuit.loss[link]
        elif circuit.devices.kind[device] == EMITTER:
            link = circuit.devices.link[device]
            node, outlet = topology.start[link], topology.end[link]
            if circuit.devices.sign[device] < 0.0:
                node, outlet = outlet, node
            flow = circuit.devices.sign[device] * circuit.flow[link]
            surplus += flow * (circuit.head[node] - load.required_head[node])
            available += flow * (circuit.head[outlet] - load.required_head[node])
    return surplus / available if available > 0.0 else 0.0


@inner
def _measure(trial: Trial, load: Load) -> float:
    """Adds one load's misses to the trial's, and returns their penalty."""
    circuit, length = load.circuit, trial.options.length
    low, weighted, high = 0.0, 0.0, 0.0
    for node in range(trial.topology.nodes):
        short = larger(load.min_head[node] - circuit.head[node], 0.0)
        low += short
        weighted += short * load.weight[node]
        high += larger(circuit.head[node] - load.max_head[node], 0.0)
    fast, slow, slow_length = 0.0, 0.0, 0.0
    for link in range(trial.topology.links):
        flow, least, most = abs(circuit.flow[link]), load.min_flow[link], load.max_flow[link]
        is_slow = (flow < least) & is_open(load, link)
        ratio = flow / (least if is_slow else most)
        fast += larger(ratio - 1.0, 0.0)
        slow += 1.0 - ratio if is_slow else 0.0
        slow_length += length[link] * is_slow
    trial.miss[LOW_HEAD] += low
    trial.miss[HIGH_HEAD] += high
    trial.miss[TOO_FAST] += fast
    trial.miss[TOO_SLOW] += slow
    trial.slow_length += slow_length
    weight = trial.weight
    penalty = (
        weighted * weight[LOW_HEAD]
        + high * weight[HIGH_HEAD]
        + fast * weight[TOO_FAST]
        + slow * weight[TOO_SLOW]
    )
    if load.from_day:
        for node in range(trial.topology.sources):
            lacking = (
                max(load.min_inflow[node] - _inflow(trial, load, node), 0.0) * load.level_per_inflow[node]
            )
            trial.miss[TANK_LEVEL] += lacking
            penalty += lacking * weight[TANK_LEVEL]
    elif trial.min_resilience > -math.inf:
        resilience = _resilience(trial, load)
        trial.resilience = min(trial.resilience, resilience)
        lacking = max(trial.min_resilience - resilience, 0.0)
        trial.miss[RESERVE] += lacking
        penalty += lacking * weight[RESERVE]
    return float(penalty)


@inner
def try_first(trial: Trial, index: int) -> None:
    """Moves a load to the front of the order."""
    moved = index
    for position in range(trial.load_count):
        trial.load_order[position], moved = moved, trial.load_order[position]
        if moved == index:
            return


@inner
def _assess(trial: Trial, tolerance: float, allowance: float) -> bool:
    """False as soon as the branches' cost and the penalty exceed the allowance."""
    for kind in range(KINDS):
        trial.miss[kind] = 0.0
    trial.slow_length, trial.penalty, trial.branch_cost, trial.resilience = 0.0, 0.0, 0.0, math.inf
    expected = trial.standing_penalty
    for position in range(trial.load_count):
        index = trial.load_order[position]
        load = trial.loads[index]
        load.touched = 1
        if call_solver(load.circuit.solver, load.circuit, tolerance):
            load.penalty = _measure(trial, load)
            stairs, branch_cost = trial.stairs, 0.0
            for stair in range(stairs.count):
                branch_cost += stair_cost(stairs, stair, load.circuit.head[stairs.node[stair]])
            trial.branch_cost = branch_cost
        else:
            trial.miss[LOW_HEAD] += NOT_CONVERGED
            load.penalty = NOT_CONVERGED * trial.weight[LOW_HEAD]
        trial.penalty += load.penalty
        expected -= load.share * trial.standing_penalty
        if not trial.branch_cost + trial.penalty + expected <= allowance:
            try_first(trial, index)
            return False
    return True


@inner
def _beats_best(trial: Trial, record: bool) -> bool:
    miss, best = trial.miss, trial.best_standing
    pressure = miss[LOW_HEAD] + miss[HIGH_HEAD] + miss[TANK_LEVEL] + miss[RESERVE]
    cost = trial.cost + trial.branch_cost
    # Misses that differ by round-off alone leave the choice to the next key.
    for key, value in enumerate((pressure, miss[TOO_FAST], trial.slow_length)):
        if value > best[key] * (1 + 1e-4):
            return False
        if value < best[key] * (1 - 1e-4):
            break
    else:
        if not cost < best[BY_COST] * (1 - 1e-10):
            return False
    if record:
        best[BY_PRESSURE], best[BY_FAST], best[BY_SLOW_LENGTH] = pressure, miss[TOO_FAST], trial.slow_length
        best[BY_COST] = cost
    return True


@kernel
def judge(trial: Trial, allowance: float) -> bool:
    """One evaluation. False if the branches' cost and the penalty exceed the allowance."""
    trial.evaluations += 1
    if not _assess(trial, ROUGH, allowance):
        return False
    if _beats_best(trial, False) and not _assess(trial, TIGHT, allowance):
        return False
    if trial.day_check:
        call_solver(trial.day_check, trial.loads[0].circuit, allowance)
        if not trial.branch_cost + trial.penalty <= allowance:
            return False
    if _beats_best(trial, True):
        for link in range(trial.topology.links):
            trial.best_choice[link] = trial.choice[link]
        for node in range(trial.topology.nodes):
            trial.best_head[node] = trial.loads[0].circuit.head[node]
        trial.best_resilience = trial.resilience
        trial.improvements += 1
    return True
