"""`loopwright clean`: a copy of a file that desktop EPANET opens."""

from pathlib import Path
from typing import Annotated

import typer

from loopwright.cli.analyze import NetworkFile
from loopwright.cli.files import check_outputs, free_path, read_file, write_file
from loopwright.cli.terminal import say


def clean(
    network_file: NetworkFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="OUT.inp", help="[default: NET-clean.inp]")
    ] = None,
) -> None:
    """Write a copy of a network without the spellings that EPANET rejects."""
    from loopwright.network.copies import cleaned_copy
    from loopwright.network.reader import read_network

    output = output or free_path(f"{network_file.stem}-clean", ".inp")
    check_outputs([("--output", output)], [network_file])
    network = read_network(read_file(network_file, "network"))
    write_file(output, cleaned_copy(network))
    for objection in network.epanet_objections:
        say(f"Mended: {objection}")
    if not network.epanet_objections:
        say("Nothing in this file troubles EPANET.")
    say(f"Wrote {output}")
