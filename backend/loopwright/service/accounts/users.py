"""Accounts, which an administrator manages on the command line."""

import re

from argon2 import PasswordHasher
from sqlalchemy import delete, exists, select, update
from sqlalchemy.orm import Session

from loopwright.errors import InputError
from loopwright.service.database.tables import (
    CatalogRow,
    CredentialRow,
    NetworkRow,
    SignInAttemptRow,
    UserRow,
)

MIN_PASSWORD_LENGTH = 10
MAX_PASSWORD_LENGTH = 1000
hasher = PasswordHasher()


def accounts_exist(session: Session) -> bool:
    return bool(session.scalar(select(exists(UserRow.id))))


def all_users(session: Session) -> list[UserRow]:
    return list(session.scalars(select(UserRow).order_by(UserRow.name)))


def user_named(session: Session, name: str) -> UserRow | None:
    return session.scalar(select(UserRow).where(UserRow.name == name.casefold()))


def find_user(session: Session, name: str) -> UserRow:
    user = user_named(session, name)
    if user is None:
        raise InputError(f"There is no user named {name!r}")
    return user


def hash_password(password: str) -> str:
    if not MIN_PASSWORD_LENGTH <= len(password) <= MAX_PASSWORD_LENGTH:
        raise InputError(f"A password has {MIN_PASSWORD_LENGTH} to {MAX_PASSWORD_LENGTH} characters")
    return hasher.hash(password)


def add_user(session: Session, name: str, password_hash: str, admin: bool) -> UserRow:
    """The first user is an administrator, and is given whatever was stored before."""
    if not re.fullmatch(r"\w[\w.@+-]{0,99}", name):
        raise InputError("A user name has up to 100 letters, digits and the signs . @ + - _")
    if user_named(session, name):
        raise InputError(f"There is already a user named {name!r}")
    first = not accounts_exist(session)
    user = UserRow(name=name.casefold(), password_hash=password_hash, admin=admin or first)
    session.add(user)
    session.flush()
    if first:
        for table in (NetworkRow, CatalogRow):
            session.execute(update(table).where(table.owner_id.is_(None)).values(owner_id=user.id))
    return user


def set_password(session: Session, user: UserRow, password_hash: str) -> None:
    """Also signs the user out of every browser, and forgets failed attempts."""
    user.password_hash = password_hash
    session.execute(delete(SignInAttemptRow).filter_by(name=user.name))
    sessions = (CredentialRow.user_id == user.id) & CredentialRow.expires_at.is_not(None)
    session.execute(delete(CredentialRow).where(sessions))


def revoke_credentials(session: Session, user: UserRow) -> None:
    session.execute(delete(CredentialRow).where(CredentialRow.user_id == user.id))


def remove_user(session: Session, user: UserRow, heir: UserRow) -> None:
    if heir is user:
        raise InputError("The user's networks and catalogs must go to someone else")
    for table in (NetworkRow, CatalogRow):
        session.execute(update(table).where(table.owner_id == user.id).values(owner_id=heir.id))
    session.delete(user)
