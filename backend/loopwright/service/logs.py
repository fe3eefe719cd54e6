"""One log format for the server and the workers."""

import logging
from contextvars import ContextVar

# A slot runs one shard at a time and names it here, so that the library's lines carry it too.
current_job: ContextVar[str] = ContextVar("current_job", default="")


def configure_logging(level: str) -> None:
    handler = logging.StreamHandler()
    handler.addFilter(_name_job)
    layout = "%(asctime)s %(levelname)s pid=%(process)d %(job_label)s%(message)s"
    logging.basicConfig(level=level, format=layout, handlers=[handler], force=True)
    for talkative in ("alembic", "celery", "kombu", "numba", "uvicorn"):
        logging.getLogger(talkative).setLevel(logging.WARNING)
    if level == "DEBUG":
        logging.getLogger("uvicorn").setLevel(logging.INFO)


def _name_job(record: logging.LogRecord) -> bool:
    job = getattr(record, "job", None) or current_job.get()
    record.job_label = f"job={job} " if job else ""
    return True
