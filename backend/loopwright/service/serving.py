"""Runs the server and the workers until they are told to end."""

import gc
import logging
import signal
import socket
import threading
from contextlib import ExitStack, closing

from loopwright.errors import InputError
from loopwright.service.accounts.users import accounts_exist
from loopwright.service.database.migrate import open_database
from loopwright.service.logs import configure_logging
from loopwright.service.settings import Settings
from loopwright.service.worker.supervisor import supervised_slots

log = logging.getLogger(__name__)
DATABASE_PATIENCE_S = 60


def serve(settings: Settings) -> None:
    configure_logging(settings.log_level)
    with ExitStack() as stack:
        listener = stack.enter_context(_listen(settings))
        with closing(open_database(settings, DATABASE_PATIENCE_S)) as database, database.read() as session:
            if settings.exposed and not accounts_exist(session):
                log.warning("Nobody can sign in yet. Make an account with `loopwright users add NAME`.")
        ending = _ending_on_signals()
        if settings.serve_runs_jobs:
            stack.enter_context(supervised_slots(settings))
        else:
            log.info("This process runs no jobs; `loopwright worker` does.")
        _run_api(settings, listener, ending)


def work(settings: Settings) -> None:
    configure_logging(settings.log_level)
    open_database(settings, DATABASE_PATIENCE_S).close()
    ending = _ending_on_signals()
    with supervised_slots(settings):
        while not ending.wait(1):
            pass


def _run_api(settings: Settings, listener: socket.socket, ending: threading.Event) -> None:
    import uvicorn  # here, so that the workers start while the application loads

    from loopwright.service.app import create_app

    config = uvicorn.Config(
        create_app(settings),
        log_config=None,
        server_header=False,
        timeout_graceful_shutdown=3,
        timeout_keep_alive=30,
        ws_max_size=4096,
        ws_per_message_deflate=False,
    )
    # Cached networks are many small objects without cycles, which the collector would scan again and again.
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
    host = f"[{settings.host}]" if ":" in settings.host else settings.host
    place = "its database" if settings.database_url else settings.data_dir.resolve()
    log.info(
        "Loopwright is at http://%s:%d, with its data in %s. Ctrl-C ends it.", host, settings.port, place
    )
    if not ending.is_set():
        uvicorn.Server(config).run([listener])


def _listen(settings: Settings) -> socket.socket:
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        return socket.create_server((settings.host, settings.port), family=family, backlog=2048)
    except OSError as error:
        reason = str(error.strerror).partition(" (")[0]
        raise InputError(f"Cannot listen on {settings.host}, port {settings.port}: {reason}") from None


def _ending_on_signals() -> threading.Event:
    ending = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: ending.set())
    return ending
