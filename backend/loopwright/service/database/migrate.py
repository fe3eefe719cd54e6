"""Brings a database up to this version's schema."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import Connection, text
from sqlalchemy.exc import DBAPIError

from loopwright.errors import InputError
from loopwright.service.database.connection import Database, cause, connect, wait_for
from loopwright.service.errors import UnavailableError
from loopwright.service.settings import Settings

_POSTGRES_LOCK = 0x4C4F4F50


def open_database(settings: Settings, patience_s: float = 5) -> Database:
    database = connect(settings)
    try:
        wait_for(database, min(patience_s, 5) if database.sqlite else patience_s)
        migrate(database)
    except DBAPIError as error:
        raise UnavailableError(f"The database cannot be opened: {cause(error)}") from None
    return database


def migrate(database: Database) -> None:
    """Holds a lock throughout, so of several processes that start together only one does the work."""
    with database.write() as session:
        if not database.sqlite:
            session.execute(text("select pg_advisory_xact_lock(:key)"), {"key": _POSTGRES_LOCK})
        try:
            command.upgrade(alembic_config(session.connection()), "head")
        except CommandError as error:
            raise InputError(f"The data was written by a newer version of Loopwright ({error})") from None


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
    return config
