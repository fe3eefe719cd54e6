"""The Hanoi trunk network. Its published data hold no diameters or coordinates: these are our own."""

from loopwright.criteria.schema import Criteria, Size
from loopwright.examples.gravity import gravity_inp

AUTHORS = "Fujiwara and Khang (1990)"

# fmt: off
# m³/h at junctions 2 to 32
_DEMANDS = (
    890, 850, 130, 725, 1005, 1350, 550, 525, 525, 500, 560, 940, 615, 280, 310, 865,
    1345, 60, 1275, 930, 485, 1045, 820, 170, 900, 370, 290, 360, 360, 105, 805,
)
# From, to, and length in m of pipes 1 to 34
_PIPES = (
    (1, 2, 100), (2, 3, 1350), (3, 4, 900), (4, 5, 1150), (5, 6, 1450), (6, 7, 450), (7, 8, 850),
    (8, 9, 850), (9, 10, 800), (10, 11, 950), (11, 12, 1200), (12, 13, 3500), (10, 14, 800),
    (14, 15, 500), (15, 16, 550), (17, 16, 2730), (18, 17, 1750), (19, 18, 800), (3, 19, 400),
    (3, 20, 2200), (20, 21, 1500), (21, 22, 500), (20, 23, 2650), (23, 24, 1230), (24, 25, 1300),
    (26, 25, 850), (27, 26, 300), (16, 27, 750), (23, 28, 1500), (28, 29, 2000), (29, 30, 1600),
    (30, 31, 150), (32, 31, 860), (25, 32, 950),
)
# Nodes 1 to 32, in m
_PLACES = (
    (5400, 100), (5400, 400), (5400, 1700), (6300, 1700), (7400, 1700), (8500, 2300), (8500, 2900),
    (8500, 4400), (8500, 6000), (7400, 6800), (7400, 7700), (7400, 8700), (4400, 8700), (6650, 6800),
    (6050, 6800), (5400, 6800), (5400, 4400), (5400, 2900), (5400, 2150), (3400, 1700), (3400, 500),
    (3400, 0), (3400, 4300), (3400, 5500), (3400, 6800), (4250, 6800), (4650, 6800), (1900, 4300),
    (400, 5200), (1100, 6800), (1500, 6800), (2400, 6800),
)
# fmt: on
_INCHES = (12, 16, 20, 24, 30, 40, 55, 75)


def inp() -> bytes:
    return gravity_inp(
        title=["Hanoi trunk network", f"After {AUTHORS}"],
        flow_units="CMH",
        junctions=[(node, 0, demand) for node, demand in enumerate(_DEMANDS, 2)],
        reservoirs=[(1, 100)],
        pipes=[(n, *pipe, 1905 if n <= 2 else 1016, 130) for n, pipe in enumerate(_PIPES, 1)],
        coordinates=[(node, *place) for node, place in enumerate(_PLACES, 1)],
    )


def criteria() -> Criteria:
    catalog = [
        Size(name=f"{inches} in", diameter_mm=round(inches * 25.4, 1), cost_per_m=round(1.1 * inches**1.5, 9))
        for inches in _INCHES
    ]
    return Criteria(catalog=catalog, min_pressure_m=30, min_velocity_m_s=0.5, max_velocity_m_s=2.0)
