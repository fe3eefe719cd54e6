"""Refusals that the service makes on purpose. Each has its HTTP status."""

from loopwright.errors import LoopwrightError


class RefusalError(LoopwrightError):
    status = 400


class NotSignedInError(RefusalError):
    status = 401


class ForbiddenError(RefusalError):
    status = 403


class NotFoundError(RefusalError):
    """Also what another user's things answer, so that their existence stays private."""

    status = 404


class ConflictError(RefusalError):
    status = 409


class TooManyError(RefusalError):
    status = 429


class UnavailableError(RefusalError):
    status = 503
