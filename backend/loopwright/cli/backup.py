"""`loopwright backup` and `loopwright restore`, which both work while the server runs."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loopwright.cli.serve import DataDir
from loopwright.cli.terminal import tell
from loopwright.errors import InputError, LoopwrightError

if TYPE_CHECKING:
    from loopwright.service.database.connection import Database


@contextmanager
def stored_data(data_dir: Path | None, *, create: bool = False) -> Iterator["Database"]:
    """The server's database. Without `create`, a mistyped folder is an error rather than a new one."""
    from loopwright.service.database.connection import FILE_NAME, OUTAGES, cause
    from loopwright.service.database.migrate import open_database
    from loopwright.service.settings import load_settings

    settings = load_settings(data_dir=data_dir)
    if settings.database_url is None and not (settings.data_dir / FILE_NAME).is_file():
        if not create:
            raise InputError(f"{settings.data_dir.resolve()} holds no Loopwright data; see --data-dir")
        tell(f"Starting a new data folder, {settings.data_dir.resolve()}")
    try:
        with closing(open_database(settings)) as database:
            yield database
    except OUTAGES as error:
        raise LoopwrightError(f"The database failed, and nothing was changed: {cause(error)}") from None


def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The backup to write. It must not exist yet.")],
    data_dir: DataDir = None,
) -> None:
    """Copy all of a server's data into one file."""
    from loopwright.service.database.backup import back_up

    if file.exists():
        raise InputError(f"{file} exists already; choose another name")
    if not file.parent.is_dir():
        raise InputError(f"there is no folder {file.parent}")
    with stored_data(data_dir) as database:
        back_up(database, file)
    tell(f"Wrote {file}")


def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file written by `loopwright backup`.")],
    data_dir: DataDir = None,
    replace: Annotated[bool, typer.Option("--replace", help="Discard the data that is there now.")] = False,
) -> None:
    """Put a backup in place of a server's data."""
    from loopwright.service.database import backup

    if not file.is_file():
        raise InputError(f"there is no file {file}")
    with stored_data(data_dir, create=True) as database:
        if not replace and backup.holds_data(database):
            raise InputError("the server has data that restoring would discard; add --replace to do so")
        backup.restore(database, file)
    tell(f"Restored {file}")
