"""Backups. One is an SQLite file, whichever database it came from, so that migrations apply to it."""

import os
import shutil
import tempfile
from contextlib import closing
from pathlib import Path

from sqlalchemy import Connection, delete, exists, inspect, select, text, update
from sqlalchemy.exc import DBAPIError

from loopwright.errors import InputError
from loopwright.service.database.connection import Database, cause
from loopwright.service.database.migrate import migrate
from loopwright.service.database.tables import Row, ShardRow, SignInAttemptRow, SlotRow

_PASSING = {SlotRow.__tablename__, SignInAttemptRow.__tablename__}
_TABLES = [table for table in Row.metadata.sorted_tables if table.name not in _PASSING]


def back_up(database: Database, file: Path) -> None:
    """Copies one moment's data while others go on writing. The file appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=file.parent, prefix=".loopwright-") as folder:
        draft = Path(folder, "backup")
        draft.touch(mode=0o600)
        with closing(Database.at(draft)) as copy:
            migrate(copy)
            with database.read() as source, copy.write() as target:
                _copy(source.connection(), target.connection())
        os.replace(draft, file)


def restore(database: Database, file: Path) -> None:
    """Replaces everything in one transaction. Jobs that were running go on from their saved designs."""
    with tempfile.TemporaryDirectory(prefix="loopwright-") as folder:
        draft = shutil.copyfile(file, Path(folder, "backup"))
        with closing(Database.at(draft)) as copy:
            _check(copy, file)
            migrate(copy)
            with copy.read() as source, database.write() as target:
                if not database.sqlite:
                    names = ", ".join(table.name for table in _TABLES)
                    target.execute(text(f"lock table {names} in exclusive mode"))
                for table in reversed(_TABLES):
                    target.execute(delete(table))
                _copy(source.connection(), target.connection())
                target.execute(
                    update(ShardRow).where(ShardRow.claim.is_not(None)).values(state="queued", claim=None)
                )


def holds_data(database: Database) -> bool:
    with database.read() as session:
        return any(session.scalar(select(exists().select_from(table))) for table in _TABLES)


def _check(copy: Database, file: Path) -> None:
    try:
        with copy.read() as session:
            if not {"alembic_version", "revisions"} <= set(inspect(session.connection()).get_table_names()):
                raise InputError(f"{file} is not a Loopwright backup")
            if session.scalar(text("pragma quick_check")) != "ok":
                raise InputError(f"{file} is damaged")
    except DBAPIError as error:
        raise InputError(f"{file} is not a Loopwright backup, or is damaged: {cause(error)}") from None


def _copy(source: Connection, target: Connection) -> None:
    for table in _TABLES:
        for rows in source.execute(select(table).execution_options(yield_per=50)).mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in rows])
