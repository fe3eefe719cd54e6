"""The changes of size that annealing proposes."""

from loopwright.hydraulics.solver.compiling import inner
from loopwright.hydraulics.solver.record import Ints, Record, ints
from loopwright.search.model.chance import below, uniform
from loopwright.search.model.records import Trial

MAX_CHANGES = 8


class Move(Record):
    count: int = 0
    link: Ints
    option: Ints
    before: Ints


def new_move() -> Move:
    return Move(link=ints(MAX_CHANGES), option=ints(MAX_CHANGES), before=ints(MAX_CHANGES))


@inner
def _add(trial: Trial, move: Move, link: int, step: int) -> bool:
    options = trial.options
    if options.leader[link] < 0 or step == 0:
        return False
    link = options.free[options.leader[link]]
    option = trial.choice[link] + step
    if not options.first[link] <= option <= options.last[link]:
        return False
    for index in range(move.count):
        if move.link[index] == link:
            return False
    move.link[move.count], move.option[move.count], move.before[move.count] = link, option, trial.choice[link]
    move.count += 1
    return True


@inner
def _onward(trial: Trial, link: int, node: int) -> tuple[int, int]:
    """Another link at one end of a link, and that link's far end."""
    options, topology = trial.options, trial.topology
    first, degree = options.node_first[node], options.node_first[node + 1] - options.node_first[node]
    other = options.node_link[first + below(trial, max(degree - 1, 1))]
    if other == link:
        other = options.node_link[first + degree - 1]
    return other, topology.start[other] + topology.end[other] - node


@inner
def propose_remedy(trial: Trial, move: Move, link: int, way: int) -> bool:
    """Resizes a pipe that is under suspicion, or its neighbours, which steer its flow."""
    kind, options = uniform(trial), trial.options
    node = trial.topology.start[link] if uniform(trial) < 0.5 else trial.topology.end[link]
    move.count = 0
    if kind < 0.4:
        return _add(trial, move, link, way)
    if kind < 0.6:
        steps = (
            trial.choice[link] - options.first[link] if way < 0 else options.last[link] - trial.choice[link]
        )
        return _add(trial, move, link, way * min(steps, 1 + below(trial, 2 * steps if way < 0 else 3)))
    if kind < 0.75:
        _add(trial, move, link, way)
    link, node = _onward(trial, link, node)
    while uniform(trial) < 0.5:
        link, node = _onward(trial, link, node)
    return _add(trial, move, link, 1 if uniform(trial) < 0.5 else -1)


@inner
def propose(trial: Trial, move: Move) -> bool:
    """False when the draw gives no move, as at the end of a catalog."""
    options, topology = trial.options, trial.topology
    link, kind = options.free[below(trial, options.decisions)], uniform(trial)
    way = 1 if uniform(trial) < 0.5 else -1
    node = topology.start[link] if uniform(trial) < 0.5 else topology.end[link]
    move.count = 0
    if kind < 0.03:
        option = options.first[link] + below(trial, options.last[link] - options.first[link] + 1)
        return _add(trial, move, link, option - trial.choice[link])
    if kind < 0.10:
        other = _onward(trial, link, node)[0]
        step = (trial.choice[other] - options.first[other]) - (trial.choice[link] - options.first[link])
        return _add(trial, move, link, step) and _add(trial, move, other, -step)
    if kind < 0.40:
        return _add(trial, move, link, way)
    if kind < 0.55:
        if not _add(trial, move, link, way):
            return False
        for _ in range(1 + below(trial, 4)):
            link, node = _onward(trial, link, node)
            _add(trial, move, link, way)
        return True
    if not _add(trial, move, link, -1):
        return False
    if kind < 0.75:
        link, node = _onward(trial, link, node)
        while uniform(trial) < 0.6:
            link, node = _onward(trial, link, node)
        return _add(trial, move, link, 1)
    if kind > 0.92:
        _add(trial, move, options.free[below(trial, options.decisions)], way)
    return _add(trial, move, options.free[below(trial, options.decisions)], 1)
