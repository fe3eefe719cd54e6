"""The two-loop network. Its published data hold no diameters or coordinates: these are our own."""

from loopwright.criteria.schema import Criteria, Size
from loopwright.examples.gravity import gravity_inp

AUTHORS = "Alperovits and Shamir (1977)"

# ID, elevation in m, demand in m³/h
_JUNCTIONS = [(2, 150, 100), (3, 160, 100), (4, 155, 120), (5, 150, 270), (6, 165, 330), (7, 160, 200)]
# From, to, and a diameter in inches to start from
_PIPES = [(1, 2, 24), (2, 3, 16), (2, 4, 16), (4, 5, 12), (4, 6, 14), (6, 7, 10), (3, 5, 12), (5, 7, 10)]
_PLACES_KM = {1: (2, 2), 2: (1, 2), 3: (0, 2), 4: (1, 1), 5: (0, 1), 6: (1, 0), 7: (0, 0)}
_INCHES = (1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24)
_COSTS = (2, 5, 8, 11, 16, 23, 32, 50, 60, 90, 130, 170, 300, 550)


def inp() -> bytes:
    return gravity_inp(
        title=["Two-loop network", f"After {AUTHORS}"],
        flow_units="CMH",
        junctions=_JUNCTIONS,
        reservoirs=[(1, 210)],
        pipes=[(n, a, b, 1000, inches * 25.4, 130) for n, (a, b, inches) in enumerate(_PIPES, 1)],
        coordinates=[(node, x * 1000, y * 1000) for node, (x, y) in _PLACES_KM.items()],
    )


def criteria() -> Criteria:
    bores = [round(inches * 25.4, 1) for inches in _INCHES]
    catalog = [
        Size(name=f"{mm:g}", diameter_mm=mm, cost_per_m=c) for mm, c in zip(bores, _COSTS, strict=True)
    ]
    return Criteria(catalog=catalog, min_pressure_m=30, min_velocity_m_s=0.5, max_velocity_m_s=2.0)
