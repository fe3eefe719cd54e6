"""The units and number formats in which results are shown."""

import math
from dataclasses import dataclass
from typing import Literal

from loopwright.network.model import Network
from loopwright.network.units import FOOT_M, INCH_MM, LITRE_M3_S, Units

UnitSystem = Literal["file", "si", "us"]

MISSING = "\N{EN DASH}"
_PSI_PER_M = 0.4333 / FOOT_M  # EPANET's own factor, so that its pressures and ours agree
_FLOWS = {
    "CFS": ("ft³/s", 3),
    "GPM": ("gpm", 1),
    "MGD": ("Mgal/d", 3),
    "IMGD": ("imp. Mgal/d", 3),
    "AFD": ("acre-ft/d", 3),
    "LPS": ("L/s", 2),
    "LPM": ("L/min", 1),
    "MLD": ("ML/d", 3),
    "CMH": ("m³/h", 1),
    "CMD": ("m³/d", 1),
    "CMS": ("m³/s", 4),
}


def fixed(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return MISSING
    return f"{value:z,.{decimals}f}" if abs(value) < 1e15 else f"{value:.0e}"


def trimmed(value: float, decimals: int = 4) -> str:
    """A figure as someone would type it, without trailing zeros."""
    text = fixed(value, decimals)
    return text.rstrip("0").rstrip(".") if "." in text else text


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@dataclass(frozen=True, slots=True)
class Unit:
    """`factor` turns the SI figure of the results into this unit."""

    label: str
    factor: float
    decimals: int

    def of(self, value: float) -> float:
        return value * self.factor

    def number(self, value: float | None, extra_decimals: int = 0) -> str:
        return MISSING if value is None else fixed(self.of(value), self.decimals + extra_decimals)

    def text(self, value: float, extra_decimals: int = 0) -> str:
        return f"{self.number(value, extra_decimals)} {self.label}".strip()

    def brief(self, value: float) -> str:
        """For limits and other figures that the user typed."""
        return f"{trimmed(self.of(value), self.decimals)} {self.label}".strip()

    def heading(self, name: str) -> str:
        return f"{name} ({self.label})" if self.label else name


@dataclass(frozen=True, slots=True)
class DisplayUnits:
    length: Unit
    head: Unit
    diameter: Unit
    velocity: Unit
    pressure: Unit
    flow: Unit
    head_loss: Unit
    roughness: Unit
    money: Unit
    price: Unit


def display_units(network: Network, system: UnitSystem = "file", currency: str = "") -> DisplayUnits:
    units = {"file": network.units, "si": Units("LPS", "METERS"), "us": Units("GPM", "PSI")}[system]
    length, per_m = ("m", 1.0) if units.metric else ("ft", 1 / FOOT_M)
    psi = _PSI_PER_M * network.options.specific_gravity
    pressures = {
        "PSI": Unit("psi", psi, 2),
        "KPA": Unit("kPa", psi * 6.895, 1),
        "BAR": Unit("bar", psi * 0.068948, 3),
        "FEET": Unit("ft", 1 / FOOT_M, 2),
    }
    roughnesses = {
        "H-W": Unit("C", 1.0, 0),
        "C-M": Unit("n", 1.0, 4),
        "D-W": Unit("mm" if units.metric else "0.001 ft", 1 / units.darcy_roughness_mm, 4),
    }
    flow, flow_decimals = _FLOWS[units.flow]
    return DisplayUnits(
        length=Unit(length, per_m, 1),
        head=Unit(length, per_m, 2),
        diameter=Unit("mm", 1.0, 1) if units.metric else Unit("in", 1 / INCH_MM, 2),
        velocity=Unit(f"{length}/s", per_m, 2),
        pressure=pressures.get(units.pressure, Unit("m", 1.0, 2)),
        flow=Unit(flow, LITRE_M3_S / units.flow_m3_s, flow_decimals),
        head_loss=Unit("m/km" if units.metric else "ft/kft", 1.0, 2),
        roughness=roughnesses[network.options.head_loss],
        money=Unit(currency, 1.0, 2),
        price=Unit(f"{currency}/{length}" if currency else f"per {length}", 1 / per_m, 2),
    )
