"""What the subroutines share during a run."""

from loopwright.hydraulics.solver.record import Floats, Ints, Record, floats, ints
from loopwright.search.model.records import Trial
from loopwright.search.tpsvr.path_finding import Paths
from loopwright.search.tpsvr.size_ranges import Sizes


class State(Record):
    trial: Trial
    paths: Paths
    sizes: Sizes
    initial: Ints  # the solution from processes 8 and 9
    kept: Ints  # the best solution of universal reduction
    listed: Ints
    ppd: Floats  # by link: its sort key in the set, or infinity when it is not a member
    ppi: Floats
    hops: Ints
    queue: Ints


def new_state(trial: Trial, paths: Paths, sizes: Sizes) -> State:
    links, nodes = trial.topology.links, trial.topology.nodes
    return State(
        trial=trial,
        paths=paths,
        sizes=sizes,
        initial=ints(links),
        kept=ints(links),
        listed=ints(max(links, nodes)),
        ppd=floats(links),
        ppi=floats(links),
        hops=ints(nodes),
        queue=ints(nodes),
    )
