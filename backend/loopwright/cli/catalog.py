"""`loopwright catalog`, and the reading of `--catalog`."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from loopwright.cli.analyze import JsonFlag
from loopwright.cli.files import check_outputs, check_suffix, read_file, write_file
from loopwright.cli.terminal import say, say_json, say_table, tell_notices
from loopwright.errors import Fault, InputError

if TYPE_CHECKING:
    from loopwright.criteria.catalogs.reading import Question, Reading
    from loopwright.network.model import HeadLossFormula

HintsOption = Annotated[
    list[str] | None, typer.Option(metavar="KEY=VALUE", help="Answers a question about the price list.")
]


def catalog(
    source: Annotated[
        str | None, typer.Argument(metavar="[FILE|NAME]", help="Left out, lists the bundled catalogs.")
    ] = None,
    hint: HintsOption = None,
    head_loss: Annotated[
        Literal["H-W", "D-W", "C-M"], typer.Option(help="The formula for a bundled catalog's roughness.")
    ] = "H-W",
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="C.csv|C.xlsx", help="Export the catalog.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Show how a price list is read, or show and export a bundled catalog."""
    from loopwright.cli.tables import say_catalog
    from loopwright.criteria.catalogs import BUNDLED
    from loopwright.criteria.catalogs.exporting import catalog_csv, catalog_xlsx

    if source is None:
        if output or as_json:
            raise InputError(f"name a price list, or one of {', '.join(BUNDLED)}")
        say_table(
            ["Name", "Pipe", "Sizes"], [[key, c.name, c.description] for key, c in BUNDLED.items()], "<<<"
        )
        return
    exporters = {".csv": catalog_csv, ".xlsx": catalog_xlsx}
    check_suffix("--output", output, exporters)
    check_outputs([("--output", output)], [Path(source)])
    reading = load_catalog(source, hint, head_loss)
    if output:
        write_file(output, exporters[output.suffix.lower()](reading.sizes, reading.currency))
    if as_json:
        say_json(reading.model_dump_json(include={"sizes", "currency", "notes", "warnings"}))
    else:
        say_catalog(reading.sizes, reading.currency)
        say("\n".join(["", *reading.notes, *([f"Wrote {output}"] if output else [])]))


def load_catalog(source: str, pairs: list[str] | None, head_loss: "HeadLossFormula") -> "Reading":
    """A bundled catalog or a price list. A question about the list is an error that gives its answers."""
    from loopwright.criteria.catalogs import BUNDLED, bundled_sizes
    from loopwright.criteria.catalogs.importing import read_price_list
    from loopwright.criteria.catalogs.reading import Reading

    path = Path(source)
    if not path.is_file() and source.lower() in BUNDLED:
        return Reading(
            sizes=bundled_sizes(source.lower(), head_loss), notes=[BUNDLED[source.lower()].description]
        )
    if not path.exists():
        raise InputError(f"the catalog {source} is neither a file nor one of {', '.join(BUNDLED)}")
    if malformed := [pair for pair in pairs or () if "=" not in pair]:
        raise InputError(f"--hint {malformed[0]}: write it as KEY=VALUE")
    hints = dict(pair.split("=", 1) for pair in pairs or ())
    data = read_file(path, "price list")
    try:
        reading = read_price_list(data, path.name, hints)
    except InputError as error:
        raise InputError(Fault(f"{path}: {fault}") for fault in error.faults) from None
    if reading.questions:
        raise InputError(Fault(f"{path}: {_asked(question)}") for question in reading.questions)
    tell_notices(f"{path}: {warning}" for warning in reading.warnings)
    return reading


def _asked(question: "Question") -> str:
    answers = (f"    {o.label}: --hint {shlex.quote(f'{question.key}={o.value}')}" for o in question.options)
    return "\n".join([question.text, *answers])
