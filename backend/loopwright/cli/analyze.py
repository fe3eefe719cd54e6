"""`loopwright analyze`: one steady state of a file as it stands."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from loopwright.cli.files import read_file
from loopwright.cli.terminal import say_json, tell_notices
from loopwright.errors import InputError

NetworkFile = Annotated[Path, typer.Argument(metavar="NET.inp", help="An EPANET input file.")]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI units.")]
UnitsOption = Annotated[Literal["file", "si", "us"], typer.Option(help="Units of tables and reports.")]


def analyze(
    network_file: NetworkFile,
    time_h: Annotated[float, typer.Option(metavar="H", help="Hours into the demand patterns.")] = 0.0,
    criteria: Annotated[
        Path | None, typer.Option(metavar="FILE.json", help="Judge each element by these limits.")
    ] = None,
    units: UnitsOption = "file",
    as_json: JsonFlag = False,
) -> None:
    """Solve a network as it stands, and list velocities and pressures."""
    from loopwright.cli.tables import say_analysis
    from loopwright.criteria.checks import check_criteria, parse_criteria
    from loopwright.hydraulics import analysis
    from loopwright.network.reader import read_network
    from loopwright.reports.units import display_units

    if not 0 <= time_h <= 100_000:
        raise InputError(f"--time-h {time_h:g}: give a time from 0 to 100,000 hours")
    network = read_network(read_file(network_file, "network"))
    limits = parse_criteria(read_file(criteria, "criteria file")) if criteria else None
    if limits:
        tell_notices(check_criteria(network, limits))
    found = analysis.analyze(network, time_h, limits)
    if as_json:
        say_json(found.model_dump_json())
    else:
        say_analysis(network, found, display_units(network, units))
    tell_notices(found.notices)
