"""The bundled examples."""

from functools import cache

from loopwright.examples import EXAMPLES
from loopwright.service.errors import NotFoundError
from loopwright.service.networks.models import model_of
from loopwright.service.networks.outline import outline_of
from loopwright.service.networks.schemas import ExampleView, NetworkView
from loopwright.service.networks.store import create_network
from loopwright.service.schemas import Id
from loopwright.service.web.dependencies import Db, Owner, new_router

router = new_router("examples")


@router.get("/examples")
def list_examples() -> list[ExampleView]:
    return [_view(key) for key in EXAMPLES]


@router.post("/examples/{key}/open", status_code=201)
def open_example(key: Id, database: Db, owner: Owner) -> NetworkView:
    """Makes a network of the example, with its own criteria."""
    if key not in EXAMPLES:
        raise NotFoundError(f"There is no such example. Choose from {', '.join(EXAMPLES)}.")
    example = EXAMPLES[key]
    return create_network(database, owner, example.name, example.inp(), "Opened", example.criteria())


@cache
def _view(key: str) -> ExampleView:
    example = EXAMPLES[key]
    outline = outline_of(model_of(example.inp()))
    return ExampleView(
        key=key, name=example.name, description=example.description, credit=example.credit, outline=outline
    )
