"""EPANET processes that stay open between requests, so that an edit is recoloured at once."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from loopwright.hydraulics.epanet import Epanet

MAX_IDLE = 2
TIME_LIMIT_S = 60


class Solvers:
    def __init__(self) -> None:
        self._idle: list[Epanet] = []
        self._lock = threading.Lock()

    @contextmanager
    def borrowed(self) -> Iterator[Epanet]:
        """One request has the process to itself, so a model that hangs it holds up no other."""
        with self._lock:
            epanet = self._idle.pop() if self._idle else Epanet(TIME_LIMIT_S)
        try:
            yield epanet
        finally:
            with self._lock:
                self._idle.append(epanet)
                while len(self._idle) > MAX_IDLE:
                    self._idle.pop(0).close()

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()
