"""Changes a trial's design, and takes changes back."""

import math

from loopwright.hydraulics.solver.circuit import mark_stale
from loopwright.hydraulics.solver.compiling import inner, kernel
from loopwright.hydraulics.solver.friction import CLOSED
from loopwright.hydraulics.solver.record import Ints
from loopwright.hydraulics.solver.snapshot import AS_BUILT, SHUT
from loopwright.search.model.records import Trial


@inner
def _lay_one(trial: Trial, link: int, option: int) -> None:
    options = trial.options
    trial.cost += options.cost[option] - options.cost[trial.choice[link]]
    trial.choice[link] = option
    for index in range(trial.load_count):
        load = trial.loads[index]
        circuit = load.circuit
        status = circuit.status[link]
        if status == SHUT or (status == AS_BUILT and options.closed[option]):
            circuit.resistance[link], circuit.minor[link], circuit.linear[link] = 0.0, 0.0, CLOSED
            load.min_flow[link], load.max_flow[link] = 0.0, math.inf
        else:
            circuit.resistance[link] = options.resistance[option]
            circuit.minor[link] = options.minor[option] + circuit.valve_loss[link]
            circuit.linear[link] = options.linear[option]
            circuit.reynolds[link] = options.reynolds[option]
            circuit.relative_roughness[link] = options.relative_roughness[option]
            load.min_flow[link], load.max_flow[link] = (
                load.option_min_flow[option],
                load.option_max_flow[option],
            )
        mark_stale(circuit, link)


@kernel
def lay(trial: Trial, link: int, option: int) -> None:
    """Gives a link, and the rest of its group, one of its options."""
    options = trial.options
    rank, member = option - options.first[link], options.peer[link]
    _lay_one(trial, link, option)
    while member != link:
        _lay_one(trial, member, options.first[member] + rank)
        member = options.peer[member]


@inner
def price_change(trial: Trial, link: int, option: int) -> float:
    options = trial.options
    rank, member = option - options.first[link], options.peer[link]
    change = options.cost[option] - options.cost[trial.choice[link]]
    while member != link:
        change += options.cost[options.first[member] + rank] - options.cost[trial.choice[member]]
        member = options.peer[member]
    return float(change)


@inner
def lay_all(trial: Trial, choice: Ints) -> None:
    """Lays a whole design, in which each group follows its leader."""
    options = trial.options
    for link in range(trial.topology.links):
        if options.leader[link] < 0 or options.free[options.leader[link]] == link:
            lay(trial, link, choice[link])
    trial.cost = 0.0
    for link in range(trial.topology.links):
        trial.cost += options.cost[trial.choice[link]]


@kernel
def relay(trial: Trial) -> None:
    """Brings the circuits up to date after Python has written to `trial.choice`."""
    lay_all(trial, trial.choice)


@kernel
def keep_flows(trial: Trial) -> None:
    """Saves the last solution, for `restore_flows` to go back to."""
    for index in range(trial.load_count):
        load = trial.loads[index]
        if load.touched:
            for slot in range(load.circuit.memory_size):
                load.saved[slot] = load.circuit.memory[slot]
            load.touched = 0


@inner
def restore_flows(trial: Trial) -> None:
    """To be called once the design is again the one that was saved. Heads are not restored."""
    for index in range(trial.load_count):
        load = trial.loads[index]
        if load.touched:
            for slot in range(load.circuit.memory_size):
                load.circuit.memory[slot] = load.saved[slot]
            load.touched = 0
        load.circuit.stale_count = 0
