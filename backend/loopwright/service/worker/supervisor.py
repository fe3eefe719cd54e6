"""Keeps a set of worker processes alive."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from loopwright.service.settings import Settings

log = logging.getLogger(__name__)


@contextmanager
def supervised_slots(settings: Settings) -> Iterator[None]:
    """Starts the slots, replaces any that dies, and leaves none behind."""
    slots = [_start(settings) for _ in range(settings.worker_slots)]
    log.info("Started %d worker processes. The first start compiles the solver.", len(slots))
    ending = threading.Event()

    def replace_the_dead() -> None:
        while not ending.wait(1):
            for index, slot in enumerate(slots):
                if slot.poll() is not None:
                    log.error(
                        "Worker process %d ended with status %d; starting another", slot.pid, slot.returncode
                    )
                    _dismiss(slot)
                    slots[index] = _start(settings)

    watcher = threading.Thread(target=replace_the_dead, name="supervisor", daemon=True)
    watcher.start()
    try:
        yield
    finally:
        ending.set()
        watcher.join()
        for slot in slots:
            _dismiss(slot)
        for slot in slots:
            try:
                slot.wait(5)
            except subprocess.TimeoutExpired:
                slot.kill()
                slot.wait()


def _start(settings: Settings) -> subprocess.Popen[bytes]:
    # One slot is one core, so the linear algebra libraries start no threads of their own.
    environment = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **os.environ}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "loopwright.service.worker.slot"],
        stdin=subprocess.PIPE,
        env=environment | settings.as_environment(),
        start_new_session=True,  # Ctrl-C reaches the supervisor alone, which ends the slots in order
    )


def _dismiss(slot: subprocess.Popen[bytes]) -> None:
    if slot.stdin:
        slot.stdin.close()
