"""Signing in, and recognising the sessions and tokens that stand for a user."""

import hashlib
import secrets
import threading
from dataclasses import dataclass
from datetime import timedelta
from functools import cache

from argon2.exceptions import VerificationError
from sqlalchemy import delete, select, text
from sqlalchemy.orm import Session

from loopwright.service.accounts.schemas import UserView
from loopwright.service.accounts.users import accounts_exist, hasher, user_named
from loopwright.service.database.columns import now
from loopwright.service.database.connection import Database
from loopwright.service.database.tables import CredentialRow, SignInAttemptRow, UserRow
from loopwright.service.errors import NotSignedInError, TooManyError
from loopwright.service.settings import Settings

COOKIE = "loopwright_session"
ATTEMPT_MINUTES = 15
# The tight limit is on the pair, so that a stranger cannot lock a user out with a few guesses.
ATTEMPTS_PER_PAIR = 5
ATTEMPTS_PER_NAME_OR_ADDRESS = 30
_hashing = threading.Semaphore(2)  # each hash takes 64 MB


@dataclass(frozen=True, slots=True)
class Visitor:
    """Who a request is from. On a server without accounts, nobody is known and all are admitted."""

    sign_in_required: bool
    id: str | None = None
    user: UserView | None = None

    @property
    def admitted(self) -> bool:
        return self.user is not None or not self.sign_in_required


def identify(database: Database, settings: Settings, secret: str | None) -> Visitor:
    with database.read() as session:
        if secret:
            current = CredentialRow.expires_at.is_(None) | (CredentialRow.expires_at > now())
            holder = (
                select(UserRow).join(CredentialRow).where(CredentialRow.sha256 == _digest(secret), current)
            )
            if user := session.scalar(holder):
                return Visitor(True, user.id, UserView.model_validate(user))
        return Visitor(settings.exposed or accounts_exist(session))


def issue(session: Session, user: UserRow, lifetime: timedelta | None = None) -> str:
    """A new secret for the user. Only its digest is stored."""
    secret = "lw_" + secrets.token_urlsafe(32)
    expires_at = None if lifetime is None else now() + lifetime
    session.add(CredentialRow(sha256=_digest(secret), user_id=user.id, expires_at=expires_at))
    return secret


def sign_in(
    database: Database, name: str, password: str, address: str, lifetime: timedelta
) -> tuple[UserView, str]:
    name = name.casefold()
    with database.write() as session:
        _count_attempt(session, name, address, database.sqlite)
        user = user_named(session, name)
    # An unknown name costs the same time as a wrong password.
    if not _matches(user.password_hash if user else _decoy_hash(), password) or user is None:
        raise NotSignedInError("The name or the password is wrong.")
    with database.write() as session:
        session.execute(delete(SignInAttemptRow).filter_by(name=name, address=address))
        session.execute(delete(CredentialRow).where(CredentialRow.expires_at < now()))
        return UserView.model_validate(user), issue(session, user, lifetime)


def sign_out(session: Session, secret: str) -> None:
    session.execute(delete(CredentialRow).filter_by(sha256=_digest(secret)))


def _count_attempt(session: Session, name: str, address: str, locked: bool) -> None:
    """Counts before the password is looked at, so that guesses sent together are limited too."""
    if not locked:
        session.execute(text("lock table sign_in_attempts in exclusive mode"))
    since = now() - timedelta(minutes=ATTEMPT_MINUTES)
    session.execute(delete(SignInAttemptRow).where(SignInAttemptRow.created_at < since))
    related = (SignInAttemptRow.name == name) | (SignInAttemptRow.address == address)
    attempts = session.scalars(select(SignInAttemptRow).where(related)).all()
    of_name = {attempt.id for attempt in attempts if attempt.name == name}
    of_address = {attempt.id for attempt in attempts if attempt.address == address}
    if (
        len(of_name & of_address) >= ATTEMPTS_PER_PAIR
        or max(len(of_name), len(of_address)) >= ATTEMPTS_PER_NAME_OR_ADDRESS
    ):
        raise TooManyError(f"Too many attempts to sign in. Try again in {ATTEMPT_MINUTES} minutes.")
    session.add(SignInAttemptRow(name=name, address=address))


def _matches(password_hash: str, password: str) -> bool:
    try:
        with _hashing:
            return hasher.verify(password_hash, password)
    except VerificationError:
        return False


@cache
def _decoy_hash() -> str:
    return hasher.hash(secrets.token_urlsafe())


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
