"""`loopwright optimize`: size the pipes, and write the design and its documents."""

import math
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Option

from loopwright.cli.analyze import JsonFlag, NetworkFile, UnitsOption
from loopwright.cli.catalog import HintsOption, load_catalog
from loopwright.cli.files import free_path, read_file
from loopwright.cli.terminal import INFEASIBLE, say, say_json, tell, tell_notices
from loopwright.errors import InputError

Text = str | None
Texts = list[str] | None


def optimize(
    network_file: NetworkFile,
    criteria: Annotated[
        Path | None, Option(metavar="FILE.json", help="Catalog, limits and load cases. Flags override it.")
    ] = None,
    catalog: Annotated[Text, Option(metavar="FILE|NAME", help="A price list or a bundled catalog.")] = None,
    hint: HintsOption = None,
    add_size: Annotated[Texts, Option(metavar="NAME:BORE_MM:COST_PER_M", help="One more size.")] = None,
    currency: Annotated[Text, Option(metavar="TEXT", help="Printed beside every cost.")] = None,
    min_pressure: Annotated[Text, Option(metavar="M", help="Any limit may be 'none'.")] = None,
    max_pressure: Annotated[Text, Option(metavar="M", help="Greatest pressure.")] = None,
    pressure_at: Annotated[
        Literal["all", "demand"] | None, Option(help="Every junction, or those with demand.")
    ] = None,
    min_velocity: Annotated[Text, Option(metavar="M_S", help="Least velocity in new pipes.")] = None,
    max_velocity: Annotated[Text, Option(metavar="M_S", help="Greatest velocity.")] = None,
    min_velocity_rule: Annotated[
        Literal["strict", "waive_smallest", "advisory"] | None, Option(help="How the minimum is enforced.")
    ] = None,
    max_head_loss: Annotated[Text, Option(metavar="M_KM", help="Greatest head loss per km.")] = None,
    min_resilience: Annotated[Text, Option(metavar="INDEX", help="Least Todini index, 0 to 1.")] = None,
    junction_min_pressure: Annotated[Texts, Option(metavar="ID=M", help="One junction's minimum.")] = None,
    junction_max_pressure: Annotated[Texts, Option(metavar="ID=M", help="One junction's maximum.")] = None,
    pipe_min_velocity: Annotated[Texts, Option(metavar="ID=M_S", help="One pipe's minimum.")] = None,
    pipe_max_velocity: Annotated[Texts, Option(metavar="ID=M_S", help="One pipe's maximum.")] = None,
    keep: Annotated[Texts, Option(metavar="ID", help="Leave this pipe as it is, at no cost.")] = None,
    extended_period: Annotated[bool | None, Option(help="Hold over the file's whole simulation.")] = None,
    patch: Annotated[
        Texts, Option(metavar="JSON", help="Merged into the criteria, before other flags.")
    ] = None,
    method: Annotated[Literal["auto", "tpsvr"], Option(help="tpsvr is the published method alone.")] = "auto",
    seed: Annotated[int, Option(metavar="N", min=0, max=2**63 - 1, help="Seed of the search.")] = 1,
    time_limit: Annotated[float | None, Option(metavar="S", help="Seconds to search for.")] = None,
    max_evaluations: Annotated[
        int | None, Option(metavar="N", min=1, max=10**15, help="Hydraulic solutions to spend.")
    ] = None,
    workers: Annotated[int | None, Option(metavar="N", min=1, max=256, help="Parallel searches.")] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="OUT.inp", help="[default: NET-design.inp]")
    ] = None,
    overwrite_input: Annotated[bool, Option("--overwrite-input", help="Let --output be NET.inp.")] = False,
    report: Annotated[list[Path] | None, Option(metavar="R.pdf|R.html", help="Write a report.")] = None,
    schedule: Annotated[list[Path] | None, Option(metavar="S.xlsx|S.csv", help="Write a schedule.")] = None,
    geojson: Annotated[Path | None, Option(metavar="G.geojson", help="Write a GIS layer; see --crs.")] = None,
    crs: Annotated[Text, Option(metavar="EPSG:N", help="The file's coordinate system.")] = None,
    trade_off: Annotated[
        Path | None, Option(metavar="DIR", help="Write designs from cheapest to most resilient here.")
    ] = None,
    name: Annotated[Text, Option(metavar="TEXT", help="The title of reports. [default: NET]")] = None,
    units: UnitsOption = "file",
    as_json: JsonFlag = False,
) -> None:
    """Find the cheapest pipe sizes that meet the limits.

    Without --criteria: 20 m at junctions with demand, 0.5 to 2.0 m/s, and a bundled catalog. Flags are
    in SI units. Exit 0: feasible. 2: bad input. 3: infeasible. Ctrl-C keeps the best design so far.
    """
    from loopwright.cli.outputs import Outputs
    from loopwright.cli.overrides import build_criteria
    from loopwright.cli.progress import showing_progress, stop_on_signal
    from loopwright.cli.tables import say_summary, tell_reasons
    from loopwright.network.reader import read_network
    from loopwright.reports.content import Run
    from loopwright.reports.messages import in_units
    from loopwright.reports.verdict import labelled

    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(f"--time-limit {time_limit:g}: give a number of seconds above 0")
    if output is None and not as_json:
        output = free_path(f"{network_file.stem}-design", ".inp")
    outputs = Outputs(output, report or [], schedule or [], geojson, crs, trade_off)
    outputs.check(network_file, [criteria, Path(catalog) if catalog else None], overwrite_input)
    network = read_network(read_file(network_file, "network"))
    outputs.check_coordinates(network)
    if hint and catalog is None:
        raise InputError("--hint answers a question about the price list given to --catalog")
    prices = None if catalog is None else load_catalog(catalog, hint, network.options.head_loss)
    chosen = build_criteria(
        network,
        criteria,
        prices.sizes if prices else None,
        limits={
            "--min-pressure": min_pressure,
            "--max-pressure": max_pressure,
            "--min-velocity": min_velocity,
            "--max-velocity": max_velocity,
            "--max-head-loss": max_head_loss,
            "--min-resilience": min_resilience,
        },
        element_limits={
            "--junction-min-pressure": junction_min_pressure,
            "--junction-max-pressure": junction_max_pressure,
            "--pipe-min-velocity": pipe_min_velocity,
            "--pipe-max-velocity": pipe_max_velocity,
        },
        settings={
            "currency": currency or (prices.currency if prices else None) or None,
            "pressure_at": pressure_at,
            "min_velocity_rule": min_velocity_rule,
            "extended_period": extended_period,
        },
        patches=patch or [],
        keep=keep or [],
        added_sizes=add_size or [],
    )
    with stop_on_signal() as stopped, showing_progress(time_limit, max_evaluations) as show:
        from loopwright.search import optimize as search

        outcome = search.optimize(
            network,
            chosen,
            method=method,
            seed=seed,
            time_limit_s=time_limit,
            max_evaluations=max_evaluations,
            workers=workers,
            trade_off=trade_off is not None,
            on_progress=show,
            should_stop=stopped,
        )
        if interrupted := stopped():
            tell("Stopped; keeping the best design so far.")
    outcome = labelled(outcome)
    result = outcome.result
    title = name or network_file.stem
    run = Run(title, network, chosen, result, outcome.inp, time_limit, max_evaluations, units, interrupted)
    written = outputs.write(run, outcome.front)
    if as_json:
        say_json(result.model_dump_json())
    else:
        say_summary(run)
        say("\n".join(["", *(f"Wrote {path}" for path in written)]))
    tell_notices(in_units(notice, run.shown) for notice in result.notices)
    if result.status != "feasible":
        tell_reasons(result.reasons, run.shown)
        raise typer.Exit(INFEASIBLE)
