"""Building a large network in one go."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """The cycle collector would walk the growing rows again and again, which can triple the time taken."""
    was_running = gc.isenabled()
    if was_running:  # or a thread that found it off might turn it off again, for good
        gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
