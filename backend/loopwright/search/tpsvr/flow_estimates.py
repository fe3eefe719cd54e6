"""Process 4: an estimate of each pipe's flow, from the paths."""

import numpy as np

from loopwright.hydraulics.solver.record import Floats
from loopwright.search.model.model import Model
from loopwright.search.tpsvr.path_finding import Paths

# A path from a source below the junction, as through a pump, still gets a share.
_LEAST_FALL_M = 1.0


def estimate_flows(model: Model, paths: Paths) -> Floats:
    """With several loads, each pipe's greatest estimate."""
    nodes, estimates = model.topology.node_origin, []
    length = paths.distance[paths.upstream] + model.options.length
    for loading in model.loadings:
        source_head = loading.snapshot.fixed_head[nodes][paths.source[paths.upstream]]
        fall = np.maximum(source_head - loading.required_head[nodes][paths.downstream], _LEAST_FALL_M)
        slope = fall / np.maximum(length, 1.0)  # equation 12
        share = slope / np.bincount(paths.downstream, slope)[paths.downstream]
        flow = loading.snapshot.demand[nodes][paths.downstream] * share  # equation 13
        for link in paths.order[::-1].tolist():
            if (feeder := paths.feeder[paths.upstream[link]]) >= 0:
                flow[feeder] += flow[link]
        estimates.append(np.abs(flow))
    return np.asarray(np.max(estimates, axis=0))
