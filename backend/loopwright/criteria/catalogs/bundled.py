"""The catalogs that ship with Loopwright. Bores are from makers' tables; prices are illustrative."""

import math
from dataclasses import dataclass

from loopwright.criteria.cases import peak_time_h
from loopwright.criteria.schema import Criteria, Size
from loopwright.errors import InputError
from loopwright.network.model import HeadLossFormula, Network

DEFAULT_MIN_PRESSURE_M = 20.0
DEFAULT_MIN_VELOCITY_M_S = 0.5
DEFAULT_MAX_VELOCITY_M_S = 2.0


@dataclass(frozen=True, slots=True)
class Catalog:
    """`sizes` carry no roughness, since its meaning depends on a network's head-loss formula."""

    name: str
    description: str
    sizes: list[Size]
    roughness: dict[HeadLossFormula, float]


# Minimum wall thickness by outside diameter, both in mm.
# fmt: off
_PE_SDR17 = {50: 3.0, 63: 3.8, 75: 4.5, 90: 5.4, 110: 6.6, 125: 7.4, 140: 8.3, 160: 9.5, 180: 10.7,
             200: 11.9, 225: 13.4, 250: 14.8}
_PE_SDR11 = {50: 4.6, 63: 5.8, 75: 6.8, 90: 8.2, 110: 10.0, 125: 11.4, 140: 12.7, 160: 14.6, 180: 16.4,
             200: 18.2, 225: 20.5, 250: 22.7}
_PVC_10_BAR = {50: 2.4, 63: 3.0, 75: 3.6, 90: 4.3, 110: 5.3, 125: 6.0, 140: 6.7, 160: 7.7, 180: 8.6,
               200: 9.6, 225: 10.8, 250: 11.9, 280: 13.4, 315: 15.0, 355: 16.9, 400: 19.1, 450: 21.5,
               500: 23.9, 560: 26.7, 630: 30.0}
_PVC_16_BAR = {50: 3.7, 63: 4.7, 75: 5.6, 90: 6.7, 110: 8.2, 125: 9.3, 140: 10.4, 160: 11.9, 180: 13.4,
               200: 14.9, 225: 16.7, 250: 18.6, 280: 20.8, 315: 23.4, 355: 26.3, 400: 29.7}
_IRON_NOMINAL = (60, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200,
                 1400, 1600, 1800, 2000)
# fmt: on


def _laying_cost(diameter_mm: float) -> float:
    return 18 + 0.11 * diameter_mm


def _plastic(name: str, material: str, walls: dict[int, float], cost_per_litre: float) -> Catalog:
    """Prices a metre as its trench plus the volume of its wall."""
    sizes = [
        Size(
            name=f"{material} {outside}",
            diameter_mm=round(outside - 2 * wall, 1),
            cost_per_m=round(
                _laying_cost(outside) + cost_per_litre * math.pi * (outside - wall) * wall / 1000, 1
            ),
        )
        for outside, wall in walls.items()
    ]
    description = f"Outside diameters of {min(walls)} to {max(walls)} mm. Prices are illustrative."
    return Catalog(name, description, sizes, {"H-W": 140.0, "D-W": 0.01, "C-M": 0.009})


def _ductile_iron() -> Catalog:
    sizes = [
        Size(name=f"DI {dn}", diameter_mm=dn, cost_per_m=round(_laying_cost(dn) + 16 + 0.028 * dn**1.48, 0))
        for dn in _IRON_NOMINAL
    ]
    description = "Cement-lined, DN 60 to 2000, with the nominal size as the bore. Prices are illustrative."
    return Catalog("Ductile iron", description, sizes, {"H-W": 130.0, "D-W": 0.1, "C-M": 0.011})


BUNDLED: dict[str, Catalog] = {
    "pe-pn10": _plastic("PE100 SDR17, 10 bar", "PE", _PE_SDR17, 4.6),
    "pe-pn16": _plastic("PE100 SDR11, 16 bar", "PE", _PE_SDR11, 4.6),
    "pvc-pn10": _plastic("PVC-U, 10 bar", "PVC", _PVC_10_BAR, 5.0),
    "pvc-pn16": _plastic("PVC-U, 16 bar", "PVC", _PVC_16_BAR, 5.0),
    "ductile-iron": _ductile_iron(),
}


def bundled_sizes(key: str, head_loss: HeadLossFormula) -> list[Size]:
    """A bundled catalog's sizes, with the roughness of its material under a head-loss formula."""
    if key not in BUNDLED:
        raise InputError(f"there is no bundled catalog {key!r}; choose from {', '.join(BUNDLED)}")
    catalog = BUNDLED[key]
    if head_loss not in catalog.roughness:
        raise InputError(f"the head-loss formula {head_loss!r} is not one of {', '.join(catalog.roughness)}")
    return [size.model_copy(update={"roughness": catalog.roughness[head_loss]}) for size in catalog.sizes]


def default_catalog(network: Network) -> str:
    """PVC, unless its widest size could not carry the network's peak demand."""
    time_s = round(peak_time_h(network) * 3600)
    demand = sum(max(0.0, network.demand_m3_s(junction, time_s)) for junction in network.junctions.values())
    area_m2 = math.pi / 4 * (BUNDLED["pvc-pn10"].sizes[-1].diameter_mm / 1000) ** 2
    return "pvc-pn10" if demand <= area_m2 * DEFAULT_MAX_VELOCITY_M_S else "ductile-iron"


def default_criteria(network: Network) -> Criteria:
    """20 m at junctions with demand, 0.5 to 2.0 m/s, and a bundled catalog."""
    return Criteria(
        catalog=bundled_sizes(default_catalog(network), network.options.head_loss),
        min_pressure_m=DEFAULT_MIN_PRESSURE_M,
        pressure_at="demand",
        min_velocity_m_s=DEFAULT_MIN_VELOCITY_M_S,
        max_velocity_m_s=DEFAULT_MAX_VELOCITY_M_S,
    )


def has_illustrative_prices(sizes: list[Size]) -> bool:
    """Whether any size is a bundled one at its bundled price."""
    bundled = {(s.name, s.diameter_mm, s.cost_per_m) for catalog in BUNDLED.values() for s in catalog.sizes}
    return any((size.name, size.diameter_mm, size.cost_per_m) in bundled for size in sizes)
