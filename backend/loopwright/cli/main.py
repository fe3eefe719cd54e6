"""The `loopwright` command. Commands import the engine only when they run, to keep start-up light."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from loopwright.cli.analyze import analyze
from loopwright.cli.backup import backup, restore
from loopwright.cli.catalog import catalog
from loopwright.cli.clean import clean
from loopwright.cli.example import example
from loopwright.cli.optimize import optimize
from loopwright.cli.serve import serve, worker
from loopwright.cli.terminal import BAD_INPUT, FAILED, INTERRUPTED, prepare_streams, tell
from loopwright.cli.users import users
from loopwright.errors import EpanetError, InputError, LoopwrightError

MAX_FAULTS_SHOWN = 100

app = typer.Typer(
    help="Find the cheapest pipe sizes for a looped water network, verified with EPANET.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command()(optimize)
app.command()(analyze)
app.command()(catalog)
app.command()(example)
app.command()(clean)
app.command()(serve)
app.command()(worker)
app.add_typer(users, name="users")
app.command()(backup)
app.command()(restore)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"loopwright {version('loopwright')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def _start_lightly() -> None:
    """A short run is mostly imports, and these take a quarter off them."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # No matrix here is worth a pool of threads.
    gc.set_threshold(200_000, 50, 100)
    atexit.register(gc.freeze)


def main() -> None:
    _start_lightly()
    prepare_streams()
    try:
        app(prog_name="loopwright")
    except InputError as error:
        for fault in error.faults[:MAX_FAULTS_SHOWN]:
            tell(f"Error: {fault}")
        if len(error.faults) > MAX_FAULTS_SHOWN:
            tell(f"... and {len(error.faults) - MAX_FAULTS_SHOWN:,} more faults")
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        if os.environ.get("LOOPWRIGHT_DEBUG"):
            raise
        if isinstance(error, LoopwrightError | OSError):
            tell(f"Error: {error}")
        else:
            tell(f"Internal error: {error!r}. Set LOOPWRIGHT_DEBUG=1 to see where it arose.")
        sys.exit(BAD_INPUT if isinstance(error, EpanetError) else FAILED)
