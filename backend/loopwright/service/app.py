"""The web application."""

import asyncio
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from functools import cache, partial
from importlib.metadata import version
from typing import Any

from anyio import CapacityLimiter
from fastapi import FastAPI
from starlette.formparsers import MultiPartParser
from starlette.middleware.gzip import GZipMiddleware

from loopwright.service.accounts import routes as accounts
from loopwright.service.analysis import routes as analysis
from loopwright.service.analysis.solvers import Solvers
from loopwright.service.catalogs import routes as catalogs
from loopwright.service.database.connection import connect
from loopwright.service.jobs import download_routes
from loopwright.service.jobs import routes as jobs
from loopwright.service.jobs.broker import Broker
from loopwright.service.jobs.feed import Feed
from loopwright.service.jobs.recovery import keep_recovering
from loopwright.service.networks import backdrop_routes, criteria_routes, example_routes, revision_routes
from loopwright.service.networks import routes as networks
from loopwright.service.openapi import document
from loopwright.service.operations import routes as operations
from loopwright.service.operations.metrics import Metrics, TimeRequests
from loopwright.service.settings import Settings
from loopwright.service.sweeps import routes as sweeps
from loopwright.service.web.guard import Guard
from loopwright.service.web.pages import serve_pages
from loopwright.service.web.problems import handle_problems

RENDERERS = 2
_ROUTES = (
    operations,
    accounts,
    example_routes,
    networks,
    backdrop_routes,
    criteria_routes,
    revision_routes,
    analysis,
    catalogs,
    jobs,
    download_routes,
    sweeps,
)


def create_app(settings: Settings) -> FastAPI:
    """Touches nothing until it starts, and expects a database that has been migrated."""

    @asynccontextmanager
    async def lifespan(_app: FastAPI) -> AsyncIterator[dict[str, Any]]:
        with closing(connect(settings)) as database, closing(Solvers()) as solvers:
            feed = Feed(database)
            feeding, leaving = asyncio.create_task(feed.run()), threading.Event()
            threading.Thread(target=keep_recovering, args=(database, settings, leaving), daemon=True).start()
            yield {
                "settings": settings,
                "database": database,
                "broker": Broker(settings),
                "feed": feed,
                "solvers": solvers,
                "renderers": CapacityLimiter(RENDERERS),
                "metrics": Metrics(database, settings, feed),
            }
            feeding.cancel()
            leaving.set()

    app = FastAPI(
        title="Loopwright",
        version=version("loopwright"),
        description="Least-cost pipe sizing for water networks. Numbers are SI, with the unit in the name.",
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
    )
    # An upload stays in memory rather than in a shared temporary folder.
    MultiPartParser.spool_max_size = settings.max_body_bytes
    for module in _ROUTES:
        app.include_router(module.router)
    serve_pages(app, settings.pages_dir)
    handle_problems(app)
    app.add_middleware(GZipMiddleware, minimum_size=2048, compresslevel=2)
    app.add_middleware(Guard, settings=settings)
    app.add_middleware(TimeRequests)
    app.openapi = cache(partial(document, app))  # type: ignore[method-assign]
    return app
