"""Networks opened in EPANET, to be solved again and again with other pipes."""

import contextlib
import itertools
import threading
import time
import weakref
from collections.abc import Iterator
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from loopwright.criteria.cases import case_time_s
from loopwright.criteria.schema import Case
from loopwright.errors import EpanetError
from loopwright.hydraulics.epanet.process import Child
from loopwright.hydraulics.epanet.states import (
    ACCURACY,
    CONVERGED_ERROR,
    TRIALS,
    Simulation,
    Solution,
    joined,
)
from loopwright.network.copies import epanet_copy
from loopwright.network.model import Network
from loopwright.network.units import LITRE_M3_S

# EPANET's codes for a pipe's diameter, roughness, minor loss and initial status, in the order set.
_PROPERTIES = np.array([0, 2, 3, 4], dtype=np.uint8)
_ACTIVE = 0x40  # the top byte of the status 2.0
_PART_BYTES = 16_000_000


class Epanet:
    """A child process that holds any number of sessions. It restarts after a crash or an interrupt.

    Threads may share it, each with its own sessions, but they then take turns.
    """

    def __init__(self, time_limit_s: float = 300.0) -> None:
        self.time_limit_s = time_limit_s
        self._lock = threading.RLock()
        self._keys = itertools.count(1)
        self._last: tuple[bytes, bytes] | None = None
        self._start()

    def _start(self) -> None:
        self._child = Child()
        self._stop = weakref.finalize(self, self._child.stop)

    def _text_of(self, network: Network) -> bytes:
        """Remembers the last copy, since one network is usually opened many times in a row."""
        last = self._last
        if last is None or last[0] != network.source:
            self._last = last = network.source, epanet_copy(network).text
        return last[1]

    def _running(self) -> Child:
        if not self._child.alive:
            self._stop()
            self._start()
        return self._child

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._stop()

    @property
    def version(self) -> str:
        with self._lock:
            number = self._running().call(self.time_limit_s, 0, "version")
        return f"{number // 10000}.{number // 100 % 100}.{number % 100}"

    def open_case(
        self,
        network: Network,
        case: Case | None = None,
        *,
        full_demand: bool = True,
        accuracy: float | None = ACCURACY,
    ) -> "Session":
        """Opens a network in a load case, or with None as the file stands, for a simulation.

        Without `full_demand` the file's own demand model applies; an `accuracy` of None keeps the
        file's own accuracy and trials. Close the session when done with it, or use it in `with`.
        """
        return Session(self, network, case, full_demand, accuracy)


class Session:
    """One network in EPANET. Pipe arrays are in file order; those left out are as in the file."""

    def __init__(
        self, epanet: Epanet, network: Network, case: Case | None, full_demand: bool, accuracy: float | None
    ) -> None:
        self.network = network
        self._epanet, self._key = epanet, next(epanet._keys)
        self._full_demand, self._accuracy = full_demand, accuracy
        self._text = epanet._text_of(network)
        self._junction_index = {name: i for i, name in enumerate(network.junctions, 1)}
        rows = [(p.diameter_mm, p.roughness, p.minor_loss, not p.closed) for p in network.pipes.values()]
        self._as_read = np.array(rows, dtype=np.float64).reshape(-1, 4)
        units = network.units
        roughness = units.darcy_roughness_mm if network.options.head_loss == "D-W" else 1.0
        self._pipe_units = np.array([units.diameter_mm, roughness, 1.0, 1.0])
        self._child: Child | None = None
        self._shut: tuple[list[str], bool] = ([], True)
        self.set_case(case)
        with epanet._lock:
            self._connect()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        with self._epanet._lock, contextlib.suppress(EpanetError):
            self._child = None
            if (child := self._epanet._child).alive:
                child.call(self._epanet.time_limit_s, self._key, "close")

    def set_case(self, case: Case | None, *, hold_closed: bool = True) -> None:
        """Moves to another load case, which is far cheaper than opening it.

        Without `hold_closed`, the file's controls and pump patterns may reopen the case's closed links.
        """
        self._case = case = case or Case()
        closed = set(case.closed)
        controlled = {control.link for control in self.network.controls}
        shut = sorted(link for link in closed if link in controlled or link not in self.network.pipes)
        self._closed_pipes = [i for i, p in enumerate(self.network.pipes) if p in closed] if closed else []
        # Shutting a pump, a valve or a controlled pipe cannot be undone in an open project.
        if (wanted := (shut, hold_closed or not shut)) != self._shut:
            self._shut, self._child = wanted, None
        self._configured = False

    def set_accuracy(self, accuracy: float | None) -> None:
        self._accuracy, self._configured = accuracy, False

    def _call(self, method: str, *arguments: object) -> Any:
        with self._epanet._lock:
            assert self._child is not None
            return self._child.call(self._epanet.time_limit_s, self._key, method, *arguments)

    def _open(self, child: Child) -> None:
        network, limit_s = self.network, self._epanet.time_limit_s
        links = network.links()
        pumps = enumerate(network.pumps.values(), len(network.pipes) + 1)
        powered = [i for i, pump in pumps if pump.power_kw is not None and network.units.metric]
        counts = len(network.nodes()), len(links), len(network.pipes)
        child.call(limit_s, self._key, "open", self._text, *counts, powered, self._full_demand)
        if self._shut[0]:
            shut = [i for i, link in enumerate(links, 1) if link.id in self._shut[0]]
            child.call(limit_s, self._key, "shut", shut, self._shut[1])
        self._pipes, self._child, self._configured, self._sound = self._as_read, child, False, False

    def _connect(self) -> None:
        if (child := self._epanet._running()) is not self._child:
            self._open(child)
        if not self._configured:
            case, per_litre = self._case, LITRE_M3_S / self.network.units.flow_m3_s
            extra = [(self._junction_index[j], q * per_litre) for j, q in case.extra_demand_l_s.items()]
            self._call("set_case", case_time_s(case), case.demand_factor, extra)
            self._call("set_accuracy", self._accuracy, TRIALS)
            self._configured = True

    def _begin(self, method: str, given: tuple[ArrayLike | None, ...], warm: bool) -> Any:
        """Sends the pipe properties that differ from those EPANET holds."""
        pipes = self._as_read.copy()
        for column, values in enumerate(given[:2]):
            if values is not None:
                pipes[:, column] = values
        if given[2] is not None:
            pipes[:, 3] = np.logical_not(given[2])
        pipes[self._closed_pipes, 3] = 0.0
        with self._epanet._lock:
            self._connect()
            changed = pipes != self._pipes
            # EPANET rescales a minor loss with the diameter; setting it afresh keeps round-off out.
            changed[:, 2] = changed[:, 0] & (pipes[:, 2] > 0)
            rows, columns = np.nonzero(changed)
            links = (rows + 1).astype(np.intc).tobytes()
            values = (pipes[rows, columns] / self._pipe_units[columns]).tobytes()
            try:
                reply = self._call(
                    method, links, _PROPERTIES[columns].tobytes(), values, warm and self._sound
                )
            except BaseException:
                self._child = None  # some of the changes may have been made
                raise
            self._pipes = pipes
            return reply

    @property
    def _converged_error(self) -> float:
        # A file may ask for no better than 0.1.
        return 0.1 if self._accuracy is None else max(self._accuracy, CONVERGED_ERROR)

    def solve(
        self,
        diameter_mm: ArrayLike | None = None,
        roughness: ArrayLike | None = None,
        closed: ArrayLike | None = None,
        *,
        warm: bool = False,
    ) -> Solution:
        """The case's steady state. `warm` starts from the last flows: quicker, but not repeatable."""
        _, error, heads, flows, status, outflows = self._begin(
            "solve", (diameter_mm, roughness, closed), warm
        )
        units = self.network.units
        heads_m = np.frombuffer(heads) * units.length_m
        flows_m3_s = np.frombuffer(flows) * units.flow_m3_s
        finite = bool(np.isfinite(heads_m).all() and np.isfinite(flows_m3_s).all())
        self._sound = finite and error < self._converged_error
        is_open = np.frombuffer(status, np.uint8) != 0
        outflows_m3_s = np.frombuffer(outflows) * units.flow_m3_s
        return Solution(heads_m, flows_m3_s, is_open, outflows_m3_s, error, self._sound)

    def simulate(
        self,
        diameter_mm: ArrayLike | None = None,
        roughness: ArrayLike | None = None,
        closed: ArrayLike | None = None,
    ) -> Simulation:
        """The file's extended-period simulation, every hydraulic step of it."""
        return joined(list(self.simulate_in_parts(diameter_mm, roughness, closed)))

    def simulate_in_parts(
        self,
        diameter_mm: ArrayLike | None = None,
        roughness: ArrayLike | None = None,
        closed: ArrayLike | None = None,
    ) -> Iterator[Simulation]:
        """The simulation, a bounded number of steps at a time. It may be abandoned at any point."""
        self._begin("begin", (diameter_mm, roughness, closed), False)
        self._sound = False
        most = max(1, _PART_BYTES // (8 * (len(self.network.nodes()) + len(self.network.links()))))
        limit_s, began = self._epanet.time_limit_s, time.monotonic()
        progress = "running"
        while progress == "running":
            if time.monotonic() - began > limit_s:
                raise EpanetError(f"EPANET's simulation did not end within {limit_s:g} s.")
            steps, progress = self._call("advance", most)
            yield self._simulation(steps, progress == "complete")

    def _simulation(self, steps: list[tuple[Any, ...]], complete: bool) -> Simulation:
        network, count = self.network, len(steps)
        times, errors, heads, flows, status, settings = zip(*steps, strict=True)
        heads_m = np.frombuffer(b"".join(heads)).reshape(count, -1) * network.units.length_m
        flows_m3_s = np.frombuffer(b"".join(flows)).reshape(count, -1) * network.units.flow_m3_s
        codes = np.frombuffer(b"".join(status), np.uint8).reshape(count, -1)
        finite = np.isfinite(heads_m).all(axis=1) & np.isfinite(flows_m3_s).all(axis=1)
        floors = [tank.elevation_m for tank in network.tanks.values()]
        gravity = network.options.specific_gravity
        per_unit = [1.0] * len(network.pumps)
        per_unit += [network.units.setting(valve.kind, gravity) for valve in network.valves.values()]
        return Simulation(
            times_s=np.array(times, dtype=np.int64),
            heads_m=heads_m,
            flows_m3_s=flows_m3_s,
            open=codes != 0,
            settings=np.frombuffer(b"".join(settings)).reshape(count, len(per_unit)) * per_unit,
            active=codes[:, len(network.pipes) :] == _ACTIVE,
            tank_levels_m=heads_m[:, heads_m.shape[1] - len(floors) :] - floors,
            step_converged=finite & (np.array(errors) < self._converged_error),
            complete=complete,
        )
