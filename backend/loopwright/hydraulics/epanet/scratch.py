"""The folders in which EPANET keeps its files, and the removal of those that a kill has left behind."""

import contextlib
import shutil
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

if sys.platform != "win32":
    import fcntl

_PREFIX, _MARK = "loopwright-epanet-", "held"
# A younger mark may be about to be locked.
_SETTLED_S = 60


class Scratch:
    """A folder with a locked mark in it. The system lifts the lock however this process ends."""

    def __init__(self) -> None:
        _remove_abandoned(tempfile.gettempdir())
        self.folder = tempfile.mkdtemp(prefix=_PREFIX)
        self._mark = Path(self.folder, _MARK).open("wb")  # noqa: SIM115 (held until `remove`)
        if sys.platform != "win32":
            with contextlib.suppress(OSError):  # where locks fail, nothing counts as abandoned either
                fcntl.flock(self._mark, fcntl.LOCK_EX)

    def remove(self) -> None:
        self._mark.close()
        shutil.rmtree(self.folder, ignore_errors=True)


@cache
def _remove_abandoned(parent: str) -> None:
    if sys.platform == "win32":
        return
    for folder in list(Path(parent).glob(f"{_PREFIX}*")):
        with contextlib.suppress(OSError):
            path = folder / _MARK
            if path.is_file() and path.stat().st_mtime < time.time() - _SETTLED_S:
                with path.open("rb") as file:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    shutil.rmtree(folder)
