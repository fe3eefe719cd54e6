"""Signing in and out."""

from datetime import timedelta

from fastapi import Request, Response

from loopwright.service.accounts import credentials
from loopwright.service.accounts.schemas import SignIn, UserView
from loopwright.service.web.dependencies import Config, Db, new_router

router = new_router("session")


@router.post("/session")
def sign_in(body: SignIn, request: Request, response: Response, database: Db, settings: Config) -> UserView:
    lifetime = timedelta(days=settings.session_days)
    address = request.client.host if request.client else ""
    user, secret = credentials.sign_in(database, body.name, body.password, address, lifetime)
    # Behind a proxy that ends TLS, only the page's origin shows that the browser uses HTTPS.
    secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    response.set_cookie(
        credentials.COOKIE,
        secret,
        max_age=int(lifetime.total_seconds()),
        secure=secure,
        httponly=True,
        samesite="strict",
    )
    return user


@router.delete("/session", status_code=204)
def sign_out(request: Request, response: Response, database: Db) -> None:
    with database.write() as session:
        credentials.sign_out(session, request.cookies.get(credentials.COOKIE, ""))
    response.delete_cookie(credentials.COOKIE)
