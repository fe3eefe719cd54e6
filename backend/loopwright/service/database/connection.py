"""Transactions on SQLite or PostgreSQL."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from sqlite3 import Connection as SqliteConnection
from typing import Self

from sqlalchemy import URL, Connection, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, InterfaceError, OperationalError, TimeoutError
from sqlalchemy.orm import Session

from loopwright.errors import InputError
from loopwright.service.errors import UnavailableError
from loopwright.service.settings import Settings

log = logging.getLogger(__name__)

# What a database that is away, locked or out of space raises. Trying again later may succeed.
OUTAGES = (OperationalError, InterfaceError, TimeoutError)
FILE_NAME = "loopwright.db"


class Database:
    def __init__(self, url: URL) -> None:
        self.sqlite = url.get_backend_name() == "sqlite"
        self.engine = create_engine(
            url,
            connect_args={"timeout": 20} if self.sqlite else {"connect_timeout": 3},
            pool_pre_ping=not self.sqlite,
            pool_size=5,
            max_overflow=10,
            hide_parameters=True,
        )
        if self.sqlite:
            event.listen(self.engine, "connect", _prepare_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
        self._writer = self.engine.execution_options(writes=True)
        self._reader = self.engine
        if not self.sqlite:
            self._reader = self.engine.execution_options(isolation_level="REPEATABLE READ")

    @classmethod
    def at(cls, file: Path) -> Self:
        return cls(URL.create("sqlite", database=str(file)))

    @contextmanager
    def read(self) -> Iterator[Session]:
        """Sees the data as it was at one moment, and holds no writer up."""
        with Session(self._reader) as session:
            yield session

    @contextmanager
    def write(self) -> Iterator[Session]:
        """One transaction, which commits if the block ends normally. Keep slow work outside it."""
        with Session(self._writer, expire_on_commit=False) as session, session.begin():
            yield session

    def close(self) -> None:
        self.engine.dispose()


def connect(settings: Settings) -> Database:
    if settings.database_url is None:
        return Database.at(data_folder(settings) / FILE_NAME)
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        raise InputError(
            "LOOPWRIGHT_DATABASE_URL is not an address like postgresql://user@host/name"
        ) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return Database(url.set(drivername="postgresql+psycopg"))
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return Database(url)
    raise InputError("LOOPWRIGHT_DATABASE_URL must name a PostgreSQL database or an SQLite file")


def data_folder(settings: Settings) -> Path:
    try:
        settings.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        if settings.database_url is None and not (file := settings.data_dir / FILE_NAME).exists():
            file.touch(mode=0o600)  # the folder may be an existing one that others can read
    except OSError as error:
        raise InputError(f"The data folder {settings.data_dir} cannot be used: {error.strerror}") from None
    return settings.data_dir.resolve()


def wait_for(database: Database, patience_s: float) -> None:
    deadline = time.monotonic() + patience_s
    while True:
        try:
            with database.read() as session:
                session.execute(text("select 1"))
            return
        except OUTAGES as error:
            if time.monotonic() > deadline:
                raise UnavailableError(f"The database cannot be reached: {cause(error)}") from None
            log.warning("Waiting for the database: %s", cause(error))
            time.sleep(0.1 if database.sqlite else 1)


def clock(session: Session) -> float:
    """Seconds since 1970, by the database's clock."""
    if session.get_bind().dialect.name == "sqlite":
        return time.time()
    return float(session.execute(text("select extract(epoch from clock_timestamp())")).scalar_one())


def cause(error: Exception) -> str:
    """The driver's own words, without the statement."""
    return str(getattr(error, "orig", error)).strip().partition("\n")[0]


def _prepare_sqlite(connection: SqliteConnection, _record: object) -> None:
    connection.isolation_level = None  # transactions are begun below, so that they cover schema changes
    connection.execute("pragma journal_mode = wal")
    connection.execute("pragma foreign_keys = on")


def _begin_sqlite(connection: Connection) -> None:
    # A writer takes the lock at once: one that waits until its first change can only fail.
    connection.exec_driver_sql(
        "begin immediate" if connection.get_execution_options().get("writes") else "begin"
    )
