"""Files going in and out: their names, types and headers."""

import json
import re
import unicodedata
from typing import Any
from urllib.parse import quote

from fastapi import Response, UploadFile
from pydantic import BaseModel

MEDIA_TYPES = {
    "inp": "application/octet-stream",
    "pdf": "application/pdf",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "json": "application/json",
    "geojson": "application/geo+json",
    "png": "image/png",
    "jpeg": "image/jpeg",
    "webp": "image/webp",
}


def documented(*extensions: str) -> dict[str, Any]:
    """The arguments that describe a route as answering with a file."""
    binary: dict[str, Any] = {"schema": {"type": "string", "format": "binary"}}
    content = {MEDIA_TYPES[kind]: {"schema": {}} if "json" in kind else binary for kind in extensions}
    return {"response_class": Response, "responses": {200: {"content": content}}}


def attachment(content: bytes, title: str, extension: str) -> Response:
    """A download named after the user's own text, with a plain name for clients that need one."""
    name = re.sub(r'[\\/:*?"<>|\s]+', " ", printable(title)).strip(" .")[:120] or "loopwright"
    unaccented = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    plain = re.sub(r"[^\w.() -]", "_", unaccented).strip(" .") or "loopwright"
    disposition = f"attachment; filename=\"{plain}.{extension}\"; filename*=UTF-8''{quote(name, safe='')}"
    headers = {"Content-Disposition": f"{disposition}.{extension}"}
    return Response(content, media_type=MEDIA_TYPES[extension], headers=headers)


def json_attachment(document: object, title: str) -> Response:
    return attachment(json.dumps(document, indent=2, ensure_ascii=False).encode() + b"\n", title, "json")


def title_of(upload: UploadFile, otherwise: str) -> str:
    """The file's name without folders or extension."""
    name = re.split(r"[\\/]", printable(upload.filename or "").replace("%22", '"'))[-1]
    return re.sub(r"\.\w{1,4}$", "", name).strip()[:200] or otherwise


def printable(text: str) -> str:
    return "".join(letter for letter in text if unicodedata.category(letter) not in ("Cc", "Cs"))


def as_json(document: BaseModel) -> Response:
    """Serialises in the route's own thread; FastAPI would do it in the event loop, and stall others."""
    return Response(document.model_dump_json(), media_type="application/json")
