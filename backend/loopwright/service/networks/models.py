"""Parsed networks, kept by the checksum of their bytes, since the pages ask many things of each."""

import hashlib
import threading
from collections import OrderedDict

from loopwright.errors import InputError
from loopwright.network.layout import positions
from loopwright.network.model import Network, Point
from loopwright.network.problems import Problem
from loopwright.network.reader import Draft, read_draft

MAX_MODELS = 24
MAX_SOURCE_BYTES = 32 * 2**20


class Model:
    """A file that is read when first needed, once, however many requests want it together."""

    def __init__(self, inp: bytes, sha256: str, draft: Draft | None) -> None:
        self.inp, self.sha256 = inp, sha256
        self._lock = threading.RLock()
        self._draft = draft
        self._positions: dict[str, Point] | None = None
        self._problems: list[Problem] | None = None

    @property
    def draft(self) -> Draft:
        """The network as far as it can be read, which for unfinished work may have faults."""
        with self._lock:
            if self._draft is None:
                self._draft = read_draft(self.inp)
            return self._draft

    @property
    def network(self) -> Network:
        if self.draft.faults:
            raise InputError(self.draft.faults)
        return self.draft.network

    @property
    def problems(self) -> list[Problem]:
        with self._lock:
            if self._problems is None:
                self._problems = self.draft.problems()
            return self._problems

    @property
    def positions(self) -> dict[str, Point]:
        with self._lock:
            if self._positions is None:
                self._positions = positions(self.draft.network)
            return self._positions


_recent: OrderedDict[str, Model] = OrderedDict()
_lock = threading.Lock()


def remembered(sha256: str) -> Model | None:
    with _lock:
        if sha256 in _recent:
            _recent.move_to_end(sha256)
        return _recent.get(sha256)


def model_of(inp: bytes, draft: Draft | None = None) -> Model:
    sha256 = hashlib.sha256(inp).hexdigest()
    with _lock:
        model = _recent.setdefault(sha256, Model(inp, sha256, draft))
        _recent.move_to_end(sha256)
        while len(_recent) > 1 and (
            len(_recent) > MAX_MODELS or sum(len(m.inp) for m in _recent.values()) > MAX_SOURCE_BYTES
        ):
            _recent.popitem(last=False)
    return model
