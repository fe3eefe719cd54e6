"""Writes the .inp text of a gravity network with Hazen-Williams pipes, in metric units."""

from collections.abc import Iterable, Sequence

Row = Sequence[str | float]


def _section(name: str, columns: Sequence[str], rows: Iterable[Row]) -> list[str]:
    def line(lead: str, cells: Row) -> str:
        return lead + " ".join(f"{c if isinstance(c, str) else f'{c:.10g}':<11}" for c in cells).rstrip()

    return [f"[{name}]", *([line(";", columns)] if columns else []), *(line(" ", row) for row in rows), ""]


def gravity_inp(
    *,
    title: Sequence[str],
    flow_units: str,
    junctions: Iterable[Row],
    reservoirs: Iterable[Row],
    pipes: Iterable[Row],
    coordinates: Iterable[Row],
    vertices: Iterable[Row] = (),
    tags: Iterable[Row] = (),
) -> bytes:
    pipe_columns = ("ID", "Node1", "Node2", "Length", "Diameter", "Roughness", "MinorLoss", "Status")
    lines = [
        *("[TITLE]", *title, ""),
        *_section("JUNCTIONS", ("ID", "Elevation", "Demand"), junctions),
        *_section("RESERVOIRS", ("ID", "Head"), reservoirs),
        *_section("PIPES", pipe_columns, ((*pipe, 0, "Open") for pipe in pipes)),
        *_section("TAGS", (), tags),
        *_section("OPTIONS", (), (("Units", flow_units), ("Headloss", "H-W"))),
        *_section("COORDINATES", ("Node", "X", "Y"), coordinates),
        *_section("VERTICES", ("Link", "X", "Y"), vertices),
        "[END]\n",
    ]
    return "\n".join(lines).encode("ascii")
