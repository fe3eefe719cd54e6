"""`loopwright catalog`, and the reading of `--catalog`."""

from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from loopwright.criteria.schema import Size
    from loopwright.network.model import HeadLossFormula

HintsOption = Annotated[
    list[str] | None, typer.Option(metavar="KEY=VALUE", help="Answers a question about the price list.")
]


def load_catalog(
    source: str, hints: list[str] | None, head_loss: "HeadLossFormula"
) -> tuple[list["Size"], str]:
    """The sizes and currency of a bundled catalog or a price list."""
    from loopwright.criteria.catalogs import bundled_sizes

    return bundled_sizes(source, head_loss), ""
