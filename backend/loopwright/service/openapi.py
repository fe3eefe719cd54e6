"""The OpenAPI document. `python -m loopwright.service.openapi` prints it."""

import json
import re
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import TypeAdapter

from loopwright.service.jobs.schemas import JobEvent
from loopwright.service.schemas import ProblemDocument

REFERENCE = "#/components/schemas/{model}"
PROBLEM = {
    "description": "A problem document",
    "content": {"application/problem+json": {"schema": {"$ref": REFERENCE.format(model="ProblemDocument")}}},
}


def document(app: FastAPI) -> dict[str, Any]:
    spec = get_openapi(
        title=app.title,
        version=app.version,
        description=app.description,
        routes=app.routes,
        separate_input_output_schemas=False,
    )
    schemas = spec["components"]["schemas"]
    unlisted: dict[str, Any] = {"JobEvent": JobEvent, "ProblemDocument": ProblemDocument}
    for name, model in unlisted.items():
        schema = TypeAdapter[Any](model).json_schema(ref_template=REFERENCE)
        schemas |= schema.pop("$defs") | {name: schema} | schemas
    del schemas["HTTPValidationError"], schemas["ValidationError"]
    operations = [operation for path in spec["paths"].values() for operation in path.values()]
    for operation in operations:
        operation["responses"].pop("422", None)
        operation["responses"]["default"] = PROBLEM
    # A response always holds every field, defaults included, and clients may count on that.
    sent = _reachable([operation.get("requestBody") for operation in operations], schemas)
    for name, schema in schemas.items():
        if name not in sent and "properties" in schema:
            schema["required"] = list(schema["properties"])
    spec["components"]["schemas"] = dict(sorted(schemas.items()))
    spec["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    spec["security"] = [{}, {"token": []}]  # a server without accounts needs none
    return spec


def _reachable(start: object, schemas: dict[str, Any]) -> set[str]:
    found: set[str] = set()
    waiting = [start]
    while waiting:
        names = set(re.findall(r'#/components/schemas/([^"]+)', json.dumps(waiting.pop()))) - found
        found |= names
        waiting += [schemas[name] for name in names]
    return found


if __name__ == "__main__":
    from loopwright.service.app import create_app
    from loopwright.service.settings import Settings

    print(json.dumps(create_app(Settings()).openapi(), indent=1))
