"""`loopwright serve` and `loopwright worker`."""

from pathlib import Path
from typing import Annotated

import typer

DataDir = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Where the data is kept. Default: loopwright-data.")
]
Slots = Annotated[
    int | None,
    typer.Option(min=1, max=256, metavar="N", help="Searches at once. Default: one a core, up to 8."),
]


def serve(
    host: Annotated[
        str | None, typer.Option(help="Default: 127.0.0.1. Any address but loopback requires sign-in.")
    ] = None,
    port: Annotated[int | None, typer.Option(min=1, max=65535, metavar="N", help="Default: 8000.")] = None,
    data_dir: DataDir = None,
    slots: Slots = None,
    worker: Annotated[
        bool | None,
        typer.Option(help="Also run jobs here. Default: yes, unless LOOPWRIGHT_BROKER_URL is set."),
    ] = None,
) -> None:
    """Serve the pages and the API."""
    from loopwright.service import serving
    from loopwright.service.settings import load_settings

    settings = load_settings(host=host, port=port, data_dir=data_dir, worker_slots=slots, serve_worker=worker)
    serving.serve(settings)


def worker(data_dir: DataDir = None, slots: Slots = None) -> None:
    """Run the jobs of a server that has the same database."""
    from loopwright.service import serving
    from loopwright.service.settings import load_settings

    serving.work(load_settings(data_dir=data_dir, worker_slots=slots))
