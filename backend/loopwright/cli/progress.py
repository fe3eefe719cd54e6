"""What the terminal shows during a search, and how Ctrl-C stops one."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from loopwright.cli.terminal import tell
from loopwright.search.results import Progress, Stage

LOG_INTERVAL_S = 5.0
_STAGES: dict[Stage, str] = {
    "preparing": "Preparing",
    "tpsvr": "TPSVR",
    "exact": "Exact search",
    "flows": "Refining flows",
    "sizes": "Refining sizes",
    "whole day": "Whole day",
    "trade-off": "Trade-off",
    "verifying": "Verifying",
}


@contextmanager
def stop_on_signal() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C or SIGTERM asks the search to stop; a second Ctrl-C interrupts it."""
    asked = threading.Event()

    def ask(*_: object) -> None:
        asked.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    earlier = {number: signal.signal(number, ask) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield asked.is_set
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)


@contextmanager
def showing_progress(
    time_limit_s: float | None, max_evaluations: int | None
) -> Iterator[Callable[[Progress], None]]:
    """A bar on a terminal; in a log, a line every few seconds."""
    if not sys.stderr.isatty():
        yield _logger()
        return
    from rich import progress as rich
    from rich.console import Console

    columns = (
        rich.TextColumn("{task.description:<14}", markup=False),
        rich.BarColumn(bar_width=20),
        rich.TimeElapsedColumn(),
        rich.TextColumn("{task.fields[figures]}", markup=False),
    )
    with rich.Progress(*columns, console=Console(stderr=True), redirect_stdout=False, transient=True) as bar:
        task = bar.add_task("Preparing", total=1.0 if time_limit_s or max_evaluations else None, figures="")

        def show(progress: Progress) -> None:
            spent = max(
                progress.seconds / time_limit_s if time_limit_s else 0.0,
                progress.evaluations / max_evaluations if max_evaluations else 0.0,
            )
            # A full bar would stop Rich's clock while the design is still being verified.
            bar.update(
                task, completed=min(spent, 0.999), description=_stage(progress), figures=_figures(progress)
            )

        yield show


def _logger() -> Callable[[Progress], None]:
    due_s = LOG_INTERVAL_S

    def log(progress: Progress) -> None:
        nonlocal due_s
        if progress.seconds >= due_s:
            due_s = progress.seconds + LOG_INTERVAL_S
            tell(f"{progress.seconds:.0f} s, {_stage(progress)}: {_figures(progress)}")

    return log


def _stage(progress: Progress) -> str:
    return _STAGES.get(progress.stage, progress.stage)


def _figures(progress: Progress) -> str:
    best = "none feasible yet" if progress.best_cost is None else f"best {progress.best_cost:,.0f}"
    return f"{best}, {progress.evaluations:,} evaluations"
