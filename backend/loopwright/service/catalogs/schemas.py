"""What the catalog routes take and give."""

from typing import Annotated

from pydantic import Field, StringConstraints

from loopwright.criteria.schema import MAX_CATALOG_ROWS, Size
from loopwright.service.schemas import Body, Name, Note, View


class CatalogBody(Body):
    name: Name
    description: Note = ""
    currency: Annotated[str, StringConstraints(max_length=8, pattern=r"^[^\x00-\x1f]*$")] = ""
    sizes: list[Size] = Field(min_length=1, max_length=MAX_CATALOG_ROWS)


class CatalogView(View):
    """A bundled catalog can be copied, but not changed or deleted."""

    id: str
    name: str
    description: str
    currency: str
    bundled: bool = False
    sizes: list[Size]
