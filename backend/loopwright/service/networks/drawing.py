"""A network as the map and the editor need it."""

from pydantic import BaseModel, Field

from loopwright.criteria.cases import peak_time_h
from loopwright.network.layout import metres_per_unit
from loopwright.network.model import Control, Junction, Options, Pipe, Point, Pump, Reservoir, Tank, Valve
from loopwright.service.networks.models import Model
from loopwright.service.networks.schemas import ProblemView, UnitFactors


class Drawing(BaseModel):
    """One revision, in SI, with elements in file order."""

    revision: int
    title: str
    units: UnitFactors
    options: Options
    junctions: list[Junction]
    reservoirs: list[Reservoir]
    tanks: list[Tank]
    pipes: list[Pipe]
    pumps: list[Pump]
    valves: list[Valve]
    positions: dict[str, Point] = Field(description="Every node, laid out where the file does not place it.")
    unplaced: list[str] = Field(description="The nodes whose position is not from the file.")
    metres_per_unit: tuple[float, float] = Field(description="The scale of the coordinates, along x and y.")
    vertices: dict[str, tuple[Point, ...]]
    node_tags: dict[str, str]
    link_tags: dict[str, str]
    node_descriptions: dict[str, str]
    link_descriptions: dict[str, str]
    patterns: dict[str, tuple[float, ...]]
    curves: dict[str, tuple[Point, ...]] = Field(description="In the file's own units.")
    controls: list[Control]
    rule_count: int
    peak_time_h: float
    problems: list[ProblemView]
    notices: list[str]
    epanet_objections: list[str] = Field(description="Why EPANET would reject or misread the file.")


def drawing_of(model: Model, revision: int) -> Drawing:
    network = model.draft.network
    # The reader's own objects need no validation, which takes long for a large network.
    return Drawing.model_construct(
        revision=revision,
        title=network.title,
        units=UnitFactors.model_validate(network.units),
        options=network.options,
        junctions=list(network.junctions.values()),
        reservoirs=list(network.reservoirs.values()),
        tanks=list(network.tanks.values()),
        pipes=list(network.pipes.values()),
        pumps=list(network.pumps.values()),
        valves=list(network.valves.values()),
        positions=model.positions,
        unplaced=[node for node in model.positions if node not in network.coordinates],
        metres_per_unit=metres_per_unit(network, model.positions),
        vertices=network.vertices,
        node_tags=network.node_tags,
        link_tags=network.link_tags,
        node_descriptions=network.node_descriptions,
        link_descriptions=network.link_descriptions,
        patterns=network.patterns,
        curves=network.curves,
        controls=list(network.controls),
        rule_count=network.rule_count,
        peak_time_h=peak_time_h(network),
        problems=[ProblemView.model_validate(problem) for problem in model.problems],
        notices=list(network.notices),
        epanet_objections=list(network.epanet_objections),
    )
