"""`loopwright example`: the bundled networks, written out with their criteria."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from loopwright.cli.files import check_folder, write_file
from loopwright.cli.terminal import say, say_table
from loopwright.errors import InputError


def example(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Left out, lists them.")] = None,
    folder: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")] = Path("."),
) -> None:
    """Write a bundled example as NAME.inp, with its criteria as NAME.json."""
    from loopwright.examples import EXAMPLES

    if name is None:
        say_table(["Name", "Description"], [[key, e.description] for key, e in EXAMPLES.items()], "<<")
        return
    if name not in EXAMPLES:
        raise InputError(f"there is no example {name!r}; choose from {', '.join(EXAMPLES)}")
    chosen = EXAMPLES[name]
    network, criteria = folder / f"{name}.inp", folder / f"{name}.json"
    files = {network: chosen.inp(), criteria: chosen.criteria().model_dump_json(indent=2).encode() + b"\n"}
    check_folder("--folder", folder)
    for path, data in files.items():
        if path.exists() and (not path.is_file() or path.read_bytes() != data):
            raise InputError(f"{path} exists and differs from the example; move it, or give --folder")
    folder.mkdir(parents=True, exist_ok=True)
    for path, data in files.items():
        write_file(path, data)
    say(f"Wrote {network} and {criteria}. {chosen.credit}".rstrip())
    command = ["loopwright", "optimize", str(network), "--criteria", str(criteria), "--report", f"{name}.pdf"]
    say(f"Next: {shlex.join(command)}")
