"""An imaginary town of any size, fed by gravity from a service reservoir on its edge."""

import math
import random

from loopwright.criteria.catalogs import bundled_sizes
from loopwright.criteria.schema import Criteria, Size
from loopwright.errors import InputError
from loopwright.examples.gravity import Row, gravity_inp
from loopwright.examples.streets import BLOCK_M, Cell, Plan, Street, Swell, is_main, lay_streets

_MIN_PRESSURE_M = 25.0
_SPARE_HEAD_M = 9.0
_USUAL_VELOCITY_M_S = 0.85
_SMALLEST_LAID_MM = 80.0
_CORNER_DEMAND_L_S = 0.9
_LARGEST_PVC_TOWN = 450
# A town of more pipes has lower demands, which keeps its trunk main within the catalog.
_FULL_DEMAND_PIPES = 3_000


def town_criteria(pipes: int) -> Criteria:
    """Criteria that a generated town of this many pipes can meet."""
    return Criteria(
        catalog=_catalog(pipes),
        min_pressure_m=_MIN_PRESSURE_M,
        min_velocity_m_s=0.3,
        max_velocity_m_s=2.0,
        min_velocity_rule="waive_smallest",
    )


def _catalog(pipes: int) -> list[Size]:
    return bundled_sizes("pvc-pn10" if pipes <= _LARGEST_PVC_TOWN else "ductile-iron", "H-W")


def generate_town(pipes: int, seed: int) -> bytes:
    """An .inp file with exactly this many pipes, sized by rule of thumb, at its peak demand."""
    if not 2 <= pipes <= 200_000:
        raise InputError(f"A generated town has 2 to 200,000 pipes, not {pipes:,}.")
    rng = random.Random(seed)
    plan = lay_streets(pipes - 1, rng)
    radius_m = max(math.hypot(*place) for place in plan.places.values()) + BLOCK_M
    elevations = _terrain(plan, radius_m, rng)
    demands = _demands(plan, radius_m, min(1.0, _FULL_DEMAND_PIPES / pipes), rng)

    # The reservoir stands beyond the gate, as a cell that the town does not use.
    reservoir, (x, y) = (plan.gate[0] - 1, 0), plan.places[plan.gate]
    away = 1 + 3 * BLOCK_M / (math.hypot(x, y) or 1)
    places = {**plan.places, reservoir: (x * away, y * away) if plan.gate != (0, 0) else (x - 3 * BLOCK_M, y)}
    tree = [(reservoir, plan.gate), *plan.tree]
    bends = {street: _bend(street, places, rng) for street in (*tree, *plan.loops)}
    lengths = {
        (a, b): round(math.dist(places[a], bend) + math.dist(bend, places[b]), 1)
        for (a, b), bend in bends.items()
    }
    sizes, losses = _rule_of_thumb(tree, plan.loops, demands, lengths, _catalog(pipes))
    head = math.ceil(max(elevations[c] + losses[c] for c in elevations) + _MIN_PRESSURE_M + _SPARE_HEAD_M)

    names = {cell: f"J{number}" for number, (_, cell) in enumerate(tree, 1)}
    junctions = [(name, elevations[cell], demands[cell]) for cell, name in names.items()]
    names[reservoir] = "Reservoir"
    ids = {street: f"P{number}" for number, street in enumerate(bends, 1)}
    offset = 100 * math.ceil(radius_m / 100) + 500

    def on_map(name: str, place: tuple[float, float]) -> Row:
        return name, round(place[0] + offset, 1), round(place[1] + offset, 1)

    return gravity_inp(
        title=["Generated town", f"An imaginary network of {pipes} pipes, from seed {seed}"],
        flow_units="LPS",
        junctions=junctions,
        reservoirs=[(names[reservoir], head)],
        pipes=[
            (name, names[s[0]], names[s[1]], lengths[s], sizes[s].diameter_mm, sizes[s].roughness or 0)
            for s, name in ids.items()
        ],
        coordinates=[on_map(name, places[cell]) for cell, name in names.items()],
        vertices=[on_map(name, bends[street]) for street, name in ids.items()],
        tags=[("LINK", name, "main" if is_main(street) else "street") for street, name in ids.items()],
    )


def _terrain(plan: Plan, radius_m: float, rng: random.Random) -> dict[Cell, float]:
    """Rolling ground that falls away from the reservoir's side."""
    hills, knolls = Swell(rng, 1.5 * radius_m + 500), Swell(rng, 550)
    gate = plan.places[plan.gate]
    return {
        cell: round(
            120 - 9 * math.dist(place, gate) / radius_m + 11 * hills(*place) + 2.5 * knolls(*place), 1
        )
        for cell, place in plan.places.items()
    }


def _demands(plan: Plan, radius_m: float, scale: float, rng: random.Random) -> dict[Cell, float]:
    """Litres per second: denser near the centre, with the odd school or works."""
    demands = {}
    for cell, place in plan.places.items():
        density = 1.7 - 1.2 * math.hypot(*place) / radius_m
        large = rng.uniform(3, 6) if rng.random() < 0.02 else 1.0
        demands[cell] = round(_CORNER_DEMAND_L_S * scale * density * large * rng.uniform(0.5, 1.3), 3)
    return demands


def _bend(street: Street, places: dict[Cell, tuple[float, float]], rng: random.Random) -> tuple[float, float]:
    (x, y), (u, v) = places[street[0]], places[street[1]]
    bow = rng.uniform(-1, 1) * (0.02 if is_main(street) else 0.08)
    return (x + u) / 2 - bow * (v - y), (y + v) / 2 + bow * (u - x)


def _rule_of_thumb(
    tree: list[Street],
    loops: list[Street],
    demands: dict[Cell, float],
    lengths: dict[Street, float],
    catalog: list[Size],
) -> tuple[dict[Street, Size], dict[Cell, float]]:
    """Each street's size, and the head lost on the way to each corner if the loops carried nothing."""
    carried = dict(demands)
    for feeder, cell in reversed(tree[1:]):
        carried[feeder] += carried[cell]
    usual = [size for size in catalog if size.diameter_mm >= _SMALLEST_LAID_MM]
    sizes = dict.fromkeys(loops, usual[0])
    losses = {tree[0][0]: 0.0}
    for street in tree:
        flow = carried[street[1]] / 1000
        bore = 1000 * math.sqrt(4 * flow / (math.pi * _USUAL_VELOCITY_M_S))
        size = sizes[street] = next((size for size in usual if size.diameter_mm >= bore), usual[-1])
        slope = 10.67 * (flow / (size.roughness or 1)) ** 1.852 / (size.diameter_mm / 1000) ** 4.871
        losses[street[1]] = losses[street[0]] + slope * lengths[street]
    return sizes, losses
