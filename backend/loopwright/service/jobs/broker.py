"""The Celery application. A message only says that there is work; the database says what."""

import logging
import queue
import threading
from contextlib import suppress
from typing import Any

from celery import Celery

from loopwright.service.database.connection import data_folder
from loopwright.service.settings import Settings

log = logging.getLogger(__name__)
TASK = "loopwright.look_for_work"


def celery_app(settings: Settings) -> Celery:
    options: dict[str, Any] = {"socket_connect_timeout": 2, "socket_timeout": 5, "max_retries": 0}
    if settings.broker_url is None:
        folder = data_folder(settings) / "broker"
        (folder / "messages").mkdir(parents=True, exist_ok=True)
        for table in folder.glob("control/*"):
            with suppress(OSError):
                if not table.stat().st_size:  # a crash left it empty, and kombu cannot read that
                    table.unlink()
        options = {
            "data_folder_in": str(folder / "messages"),
            "data_folder_out": str(folder / "messages"),
            "control_folder": str(folder / "control"),
            "polling_interval": 0.1,
        }
    app = Celery("loopwright", broker=settings.broker_url or "filesystem://localhost", set_as_current=False)
    app.conf.update(
        broker_transport_options=options,
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        task_default_queue="loopwright",
        task_ignore_result=True,
        task_publish_retry=False,
        worker_enable_remote_control=False,
        worker_prefetch_multiplier=1,
        worker_cancel_long_running_tasks_on_connection_loss=False,
    )
    return app


class Broker:
    """Sends from a thread of its own, so that a broker that is down holds nobody up."""

    def __init__(self, settings: Settings) -> None:
        self._app = celery_app(settings)
        self._outbox: queue.SimpleQueue[str] = queue.SimpleQueue()
        threading.Thread(target=self._send_all, name="broker", daemon=True).start()

    def announce(self, job_id: str, shards: int) -> None:
        """Wakes a worker for each shard. Call it after the commit."""
        for _ in range(shards):
            self._outbox.put(job_id)

    def reachable(self) -> bool:
        try:
            with self._app.connection_for_write() as connection:
                connection.ensure_connection(max_retries=0)
        except Exception:
            return False
        return True

    def _send_all(self) -> None:
        while True:
            job_id = self._outbox.get()
            try:
                with self._app.connection_for_write() as connection:
                    self._app.send_task(TASK, [job_id], connection=connection, ignore_result=True)
            except Exception as error:  # each transport has errors of its own
                message = "The broker is down (%s); workers will find the job in the database"
                log.warning(message, error, extra={"job": job_id})
