"""The checks that come before any route: host, origin, sign-in and size.

Everything under the API needs sign-in unless it is listed in OPEN, so a new route starts closed.
"""

from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from loopwright.service.accounts.credentials import COOKIE, identify
from loopwright.service.database.connection import OUTAGES
from loopwright.service.errors import ForbiddenError, NotSignedInError, RefusalError
from loopwright.service.settings import Settings, is_loopback
from loopwright.service.web.dependencies import API
from loopwright.service.web.problems import problem_for

OPEN = {f"{API}/{name}" for name in ("health", "ready", "status", "session")}
STRANGER_BODY_BYTES = 16 * 1024


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app, self.settings = app, settings
        self.headers = {
            "Content-Security-Policy": content_security_policy(settings),
            "X-Content-Type-Options": "nosniff",
            "X-Frame-Options": "DENY",
            "Cross-Origin-Opener-Policy": "same-origin",
            "Cross-Origin-Resource-Policy": "same-origin",
            # Tile servers ask for a referrer; this one names the site and never a network.
            "Referrer-Policy": "strict-origin",
            "Cache-Control": "no-store",
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self.app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in self.headers.items():
                    headers.setdefault(name, value)
            await send(message)

        connection = HTTPConnection(scope)
        try:
            self._check_host(connection)
            _check_origin(connection)
            limit = await self._admit(connection)
            _check_size(int(connection.headers.get("content-length", 0)), limit)
        except (RefusalError, HTTPException, *OUTAGES) as error:
            if scope["type"] == "websocket":
                return await send({"type": "websocket.close", "code": 1008})
            return await problem_for(error)(scope, receive, send_with_headers)
        await self.app(scope, _counting(receive, limit), send_with_headers)

    def _check_host(self, connection: HTTPConnection) -> None:
        """Another site can point its own name at this machine, but cannot pose as an address."""
        try:
            host = urlsplit("//" + connection.headers.get("host", "")).hostname or ""
            if is_loopback(host) or host in self.settings.host_names:
                return
            if self.settings.exposed and ip_address(host):
                return
        except ValueError:
            pass
        raise RefusalError("This server does not answer to that host name. See LOOPWRIGHT_ALLOWED_HOSTS.")

    async def _admit(self, connection: HTTPConnection) -> int:
        """Finds who is asking, and returns how large a body they may send."""
        path = connection.scope["path"]
        if not path.startswith(API):
            return STRANGER_BODY_BYTES
        scheme, _, token = connection.headers.get("authorization", "").partition(" ")
        secret = token.strip() if scheme.lower() == "bearer" else connection.cookies.get(COOKIE)
        visitor = await run_in_threadpool(identify, connection.state.database, self.settings, secret)
        connection.state.visitor = visitor
        if path in OPEN:
            return STRANGER_BODY_BYTES
        if not visitor.admitted:
            raise NotSignedInError("Sign in, or send an API token as `Authorization: Bearer TOKEN`.")
        return self.settings.max_body_bytes


def content_security_policy(settings: Settings) -> str:
    tiles = ""
    if settings.basemap_url:
        address = urlsplit(settings.basemap_url)
        host = address.netloc
        if "}" in host:  # {a-c}.tiles.example
            host = "*." + host.rpartition("}")[2].partition(".")[2]
        tiles = f" {address.scheme}://{host}"
    return (
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; "
        f"img-src 'self' data: blob:{tiles}; worker-src 'self' blob:; manifest-src 'self'; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    )


def _check_origin(connection: HTTPConnection) -> None:
    headers = connection.headers
    origin = headers.get("origin")
    foreign = origin is not None and origin.partition("://")[2].lower() != headers["host"].lower()
    # A link from elsewhere may open a page, but nothing from elsewhere may touch the API.
    if connection.scope["path"].startswith(API):
        foreign |= headers.get("sec-fetch-site") in ("cross-site", "same-site")
    if foreign:
        raise ForbiddenError("Requests from another site's page are refused.")


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise HTTPException(413, f"The request is larger than the limit of {limit / 2**20:.3g} MB.")


def _counting(receive: Receive, limit: int) -> Receive:
    size = 0

    async def receive_within_limit() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        _check_size(size, limit)
        return message

    return receive_within_limit
