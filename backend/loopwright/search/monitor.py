"""On the caller's thread: has EPANET confirm each better design, and reports progress."""

import time
from collections.abc import Callable

from loopwright.hydraulics.epanet import Epanet
from loopwright.hydraulics.solver.record import Ints
from loopwright.hydraulics.verification import verify
from loopwright.search.director import Director
from loopwright.search.results import CurvePoint, Design, Progress, Stage

_MOST_CURVE_POINTS = 400
# Confirming designs may take this share of one core.
_SHARE = 0.1
_SMALLEST_FRONT, _LARGEST_FRONT, _FRONT_S = 10, 40, 4.0


class Monitor:
    def __init__(
        self, director: Director, epanet: Epanet, on_progress: Callable[[Progress], None] | None
    ) -> None:
        self._director, self._epanet, self._on_progress = director, epanet, on_progress
        self.confirmed: Ints | None = None
        self.curve: list[CurvePoint] = []
        self._unreported: Design | None = None
        self._tpsvr_reported = False
        self._next_check_s, self._check_s = 0.0, 1e-3

    @property
    def front_size(self) -> int:
        """As many designs of a trade-off as can be verified in a few seconds."""
        return int(min(max(_FRONT_S / self._check_s, _SMALLEST_FRONT), _LARGEST_FRONT))

    @property
    def evaluations(self) -> int:
        return sum(worker.evaluations for worker in self._director.workers)

    def judge(self, design: Ints, thorough: bool = False) -> Design:
        problem = self._director.problem
        inp = problem.write(design)
        return Design(
            inp, verify(problem.network, inp, problem.criteria, epanet=self._epanet, thorough=thorough)
        )

    def confirm(self, design: Ints, thorough: bool = False) -> Design:
        """Keeps the design if EPANET finds it feasible, and no dearer than the last."""
        clock, began = self._director.clock, time.monotonic()
        point = clock.seconds, self.evaluations, self._director.stage
        judged = self.judge(design, thorough)
        took = time.monotonic() - began
        # The first check is slow, as it starts EPANET and fills caches.
        usual_s = took if self.curve else took / 4
        self._next_check_s, self._check_s = clock.seconds + usual_s * (1 / _SHARE - 1), took
        clock.reserve_s = 1.5 * took + usual_s * self.front_size * self._director.request.trade_off
        cost = judged.assessment.cost
        if judged.assessment.status == "feasible" and (not self.curve or cost <= self.curve[-1].cost):
            self.confirmed = design
            if not self.curve or cost < self.curve[-1].cost:
                self._unreported = judged
                self.curve.append(
                    CurvePoint(seconds=point[0], evaluations=point[1], cost=cost, stage=point[2])
                )
            if len(self.curve) > _MOST_CURVE_POINTS:
                del self.curve[1:-1:2]
        return judged

    def look(self) -> None:
        run, clock = self._director.run, self._director.clock
        best = run.best.best if run else None
        if run is None or best is None or not best.standing.holds or clock.seconds < self._next_check_s:
            return
        is_news = not self.curve or best.standing.cost < self.curve[-1].cost * (1 - 1e-9)
        if (
            is_news
            and clock.left_s > clock.reserve_s
            and self.confirm(best.design).assessment.status != "feasible"
        ):
            run.best.discard(best)

    def report(self, stage: Stage | None = None) -> None:
        improved, self._unreported = self._unreported, None
        if self._on_progress:
            director = self._director
            stage = stage or director.stage
            # TPSVR's one iteration can begin and end between two reports, yet it belongs on the curve.
            if stage in ("tpsvr", "flows", "sizes") and not self._tpsvr_reported:
                stage, self._tpsvr_reported = "tpsvr", True
            iterations = sum(worker.iterations for worker in director.workers)
            cost = self.curve[-1].cost if self.curve else None
            self._on_progress(
                Progress(
                    iterations,
                    self.evaluations,
                    director.clock.seconds,
                    stage,
                    cost,
                    improved,
                )
            )
