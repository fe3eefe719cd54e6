"""Serves the built pages, and the API's documentation, from this package alone."""

from importlib.resources import files
from pathlib import Path

from fastapi import FastAPI, Response
from fastapi.responses import HTMLResponse
from starlette.exceptions import HTTPException
from starlette.staticfiles import StaticFiles
from starlette.types import Receive, Scope, Send

# FastAPI's own page loads from a CDN and runs an inline script, which our policy forbids.
DOCS_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Loopwright API</title>
<link rel="stylesheet" href="/docs/swagger/swagger-ui.css"></head>
<body><div id="docs"></div>
<script src="/docs/swagger/swagger-ui-bundle.js"></script><script src="/docs/start.js"></script>
</body></html>"""
DOCS_SCRIPT = 'SwaggerUIBundle({url: "/openapi.json", dom_id: "#docs", validatorUrl: null});'


class Pages(StaticFiles):
    """An address that is not a file is a place in the application, which index.html draws."""

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "websocket":
            return await send({"type": "websocket.close", "code": 1008})
        await super().__call__(scope, receive, send)

    async def check_config(self) -> None:
        """The API works without the pages."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        if scope["path"].startswith("/api/"):
            raise HTTPException(404, "There is no such route.")
        asset = scope["path"].startswith("/assets/")
        try:
            response = await super().get_response(path, scope)
        except HTTPException as error:
            if error.status_code != 404 or asset:
                raise
            if not Path(str(self.directory), "index.html").is_file():
                raise HTTPException(404, "The pages have not been built. Run `make pages`.") from None
            response = await super().get_response("index.html", scope)
        response.headers["Cache-Control"] = "max-age=31536000, immutable" if asset else "no-cache"
        return response


def serve_pages(app: FastAPI, folder: Path) -> None:
    @app.get("/docs", include_in_schema=False)
    async def docs_page() -> Response:
        return HTMLResponse(DOCS_PAGE)

    @app.get("/docs/start.js", include_in_schema=False)
    async def docs_script() -> Response:
        return Response(DOCS_SCRIPT, media_type="text/javascript")

    app.mount("/docs/swagger", StaticFiles(directory=str(files("fastapi_offline") / "static")))
    # As the default rather than a mount, so that a wrong method on a real route still answers 405.
    app.router.default = Pages(directory=folder, check_dir=False)
