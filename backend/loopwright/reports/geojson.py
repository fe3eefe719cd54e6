"""The design as GeoJSON (RFC 7946): longitude and latitude, with results in SI units."""

import json
from collections.abc import Mapping, Sequence

from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from loopwright.errors import InputError
from loopwright.network.model import Network, Point
from loopwright.reports.content import Run


def locate(network: Network, crs: str) -> tuple[dict[str, Point], dict[str, list[Point]]]:
    """The longitude and latitude of each node that has coordinates, and of each link's vertices."""
    if not network.coordinates:
        raise InputError("the network has no coordinates, so it cannot be written as GeoJSON")
    try:
        system = CRS.from_user_input(crs)
        transformer = Transformer.from_crs(system, "OGC:CRS84", always_xy=True)
    except (ProjError, ValueError):
        raise InputError(
            f"{crs[:80]!r} is not a known coordinate system; give a code such as EPSG:25830"
        ) from None
    if not (system.is_projected or system.is_geographic):
        raise InputError(f"{crs[:80]!r} is not a coordinate system for maps; give a code such as EPSG:25830")

    def placed(points: Sequence[Point], element: str) -> list[Point]:
        found = list(transformer.itransform(points)) if points else []
        for (x, y), (longitude, latitude) in zip(points, found, strict=True):
            if not (abs(longitude) <= 180 and abs(latitude) <= 90):
                raise InputError(
                    f"{element} at ({x:g}, {y:g}) is not on Earth in {crs[:80]}; check the system"
                )
        return [(round(longitude, 8), round(latitude, 8)) for longitude, latitude in found]

    nodes = dict(zip(network.coordinates, placed(list(network.coordinates.values()), "a node"), strict=True))
    return nodes, {
        name: placed(bends, f"a vertex of link {name}") for name, bends in network.vertices.items()
    }


def render_geojson(run: Run, crs: str) -> bytes:
    """An element without coordinates keeps its properties, and has a null geometry."""
    network, result = run.network, run.result
    places, vertices = locate(network, crs)
    features = []

    def add(element: str, name: str, geometry: object, properties: Mapping[str, object]) -> None:
        labels = {"id": name, "element": element, "design": result.status}
        features.append({"type": "Feature", "geometry": geometry, "properties": {**labels, **properties}})

    for link in network.links():
        line = None
        if link.start in places and link.end in places:
            route = [places[link.start], *vertices.get(link.id, ()), places[link.end]]
            line = {"type": "LineString", "coordinates": route}
        facts: dict[str, object] = {"from": link.start, "to": link.end}
        if pipe := network.pipes.get(link.id):
            facts |= {"length_m": pipe.length_m, "uploaded_diameter_mm": pipe.diameter_mm}
            facts |= json.loads(result.pipes[link.id].model_dump_json())
        add(type(link).__name__.lower(), link.id, line, facts)
    for node in network.nodes():
        point = {"type": "Point", "coordinates": places[node.id]} if node.id in places else None
        facts = {}
        if junction := network.junctions.get(node.id):
            facts = {"elevation_m": junction.elevation_m} | json.loads(
                result.junctions[node.id].model_dump_json()
            )
        add(type(node).__name__.lower(), node.id, point, facts)
    collection = {
        "type": "FeatureCollection",
        "name": run.name,
        "status": result.status,
        "features": features,
    }
    return json.dumps(collection, separators=(",", ":"), allow_nan=False).encode()
