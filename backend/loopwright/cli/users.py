"""`loopwright users`: the accounts of a server. Once there is one, everyone must sign in."""

import sys
from typing import Annotated

import typer

from loopwright.cli.backup import stored_data
from loopwright.cli.serve import DataDir
from loopwright.cli.terminal import say, say_table, tell

users = typer.Typer(help="Manage a server's accounts.", no_args_is_help=True, rich_markup_mode=None)
UserName = Annotated[str, typer.Argument(metavar="NAME")]


@users.command()
def add(
    name: UserName,
    admin: Annotated[bool, typer.Option("--admin", help="May read the metrics.")] = False,
    data_dir: DataDir = None,
) -> None:
    """Make an account. Asks for its password, or reads it from standard input."""
    from loopwright.service.accounts.users import add_user, hash_password

    password_hash = hash_password(_ask_password())
    with stored_data(data_dir, create=True) as database, database.write() as session:
        user = add_user(session, name, password_hash, admin)
    tell(f"Added {user.name}{', an administrator' if user.admin else ''}")


@users.command("list")
def list_users(data_dir: DataDir = None) -> None:
    """List the accounts."""
    from loopwright.service.accounts.users import all_users

    with stored_data(data_dir) as database, database.read() as session:
        rows = [
            (u.name, "administrator" if u.admin else "user", f"{u.created_at:%F}") for u in all_users(session)
        ]
    say_table(("Name", "Role", "Added"), rows, "<<<")


@users.command()
def password(name: UserName, data_dir: DataDir = None) -> None:
    """Set a new password, and sign the user out of every browser."""
    from loopwright.service.accounts.users import find_user, hash_password, set_password

    password_hash = hash_password(_ask_password())
    with stored_data(data_dir) as database, database.write() as session:
        set_password(session, find_user(session, name), password_hash)
    tell(f"Changed the password of {name}")


@users.command()
def token(name: UserName, data_dir: DataDir = None) -> None:
    """Print a new API token. It is shown only this once."""
    from loopwright.service.accounts.credentials import issue
    from loopwright.service.accounts.users import find_user

    with stored_data(data_dir) as database, database.write() as session:
        secret = issue(session, find_user(session, name))
    say(secret)


@users.command()
def revoke(name: UserName, data_dir: DataDir = None) -> None:
    """End all of a user's API tokens and sessions."""
    from loopwright.service.accounts.users import find_user, revoke_credentials

    with stored_data(data_dir) as database, database.write() as session:
        revoke_credentials(session, find_user(session, name))
    tell(f"Revoked the tokens and sessions of {name}")


@users.command()
def remove(
    name: UserName,
    give_to: Annotated[str, typer.Option(metavar="NAME", help="Who gets the user's networks and catalogs.")],
    data_dir: DataDir = None,
) -> None:
    """Remove an account, and hand its work to another."""
    from loopwright.service.accounts.users import find_user, remove_user

    with stored_data(data_dir) as database, database.write() as session:
        remove_user(session, find_user(session, name), find_user(session, give_to))
    tell(f"Removed {name}")


def _ask_password() -> str:
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.readline().rstrip("\r\n")
