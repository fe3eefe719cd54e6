"""What the search's kernels work on. Nodes and links are in the solver's order."""

import math

from loopwright.hydraulics.solver.circuit import Circuit
from loopwright.hydraulics.solver.record import Floats, Ints, Record
from loopwright.hydraulics.solver.topology import Topology

# The kinds of miss. Heads are in metres; flows are relative to their limits.
LOW_HEAD, HIGH_HEAD, TOO_FAST, TOO_SLOW, RESERVE, TANK_LEVEL = range(6)
KINDS = 6
# A design's standing is compared in this order; the first three are zero when it is feasible.
BY_PRESSURE, BY_FAST, BY_SLOW_LENGTH, BY_COST = range(4)


class Options(Record):
    """Link k may take options `first[k]` to `last[k]`, narrowest first. Pumps and valves have one."""

    first: Ints
    last: Ints
    cost: Floats
    bore: Floats  # 0 where the pipe is not built
    closed: Ints
    resistance: Floats
    minor: Floats
    linear: Floats
    reynolds: Floats
    relative_roughness: Floats
    length: Floats  # by link
    peer: Ints  # the next member of the link's group, in a ring
    free: Ints  # one link for each decision
    decisions: int
    leader: Ints  # the link's entry in `free`, or -1
    node_first: Ints  # the links at node n are node_link[node_first[n] : node_first[n + 1]]
    node_link: Ints


class Stairs(Record):
    """For each node that feeds folded branches, their least cost as a step function of its head."""

    count: int
    node: Ints
    first: Ints
    head: Floats  # where each step begins
    cost: Floats
    first_bucket: Ints
    bucket: Ints  # the step at evenly spaced heads, to start a look-up from
    buckets_per_m: Floats


class Load(Record):
    """One steady state, solved for the trial's design."""

    circuit: Circuit
    min_head: Floats
    max_head: Floats
    required_head: Floats
    option_min_flow: Floats
    option_max_flow: Floats
    min_flow: Floats  # by link, for the option that it has now
    max_flow: Floats
    weight: Floats  # by node, on its shortfall of head
    saved: Floats
    from_day: int  # one step of the whole day, in which each tank must take in enough
    min_inflow: Floats  # by source
    level_per_inflow: Floats
    touched: int = 0
    penalty: float = 0.0
    share: float = 0.0  # of the penalty of the design that was last kept


class Signal(Record):
    stop: int = 0


class Trial(Record):
    """One thread's candidate design, how it fared, and the best that it has seen."""

    topology: Topology
    options: Options
    stairs: Stairs
    signal: Signal
    loads: list[Load]
    load_count: int
    load_order: Ints  # the likeliest to fail comes first
    choice: Ints
    miss: Floats
    weight: Floats
    best_choice: Ints
    best_head: Floats
    best_standing: Floats
    random: int
    day_check: int = 0  # the address of a C function that adds the whole day's misses
    min_resilience: float = -math.inf
    resilience: float = 0.0
    best_resilience: float = 0.0
    cost: float = 0.0
    branch_cost: float = 0.0
    slow_length: float = 0.0
    penalty: float = 0.0
    standing_penalty: float = 0.0  # what the loads not yet solved are assumed to add, by their shares
    evaluations: int = 0
    budget: int = 2**62
    improvements: int = 0
    shown: int = 0
