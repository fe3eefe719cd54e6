"""Head loss in a pipe, with EPANET's formulas and its rounded constants, in SI."""

import math
from typing import NamedTuple

import numpy as np

from loopwright.hydraulics.solver.compiling import inlined
from loopwright.hydraulics.solver.record import Floats
from loopwright.hydraulics.solver.vector_math import exp, larger, log
from loopwright.network.model import Options
from loopwright.network.units import CFS_M3_S, FOOT_M

HAZEN_WILLIAMS, DARCY_WEISBACH, CHEZY_MANNING = range(3)
FORMULAS = {"H-W": HAZEN_WILLIAMS, "D-W": DARCY_WEISBACH, "C-M": CHEZY_MANNING}

# Linear resistances, in m per m³/s. EPANET treats a closed link as a very thin open one.
CLOSED = 1e8 * FOOT_M / CFS_M3_S
OPEN_VALVE = 1e-6 * FOOT_M / CFS_M3_S
NO_FLOW = 1e-14
_SWAMEE_JAIN = 0.25 * math.log(10.0) ** 2


class Coefficients(NamedTuple):
    resistance: Floats
    minor: Floats
    reynolds: Floats  # Reynolds number at unit flow
    relative_roughness: Floats  # ε / 3.7 D


def minor_coefficient(k: Floats, diameter_mm: Floats) -> Floats:
    return 0.02517 * k / (diameter_mm / 1000 / FOOT_M) ** 4 * FOOT_M / CFS_M3_S**2


def pipe_coefficients(
    options: Options, length_m: Floats, diameter_mm: Floats, roughness: Floats, minor_loss: Floats
) -> Coefficients:
    diameter_m = diameter_mm / 1000
    feet = diameter_m / FOOT_M
    area = np.pi * feet**2 / 4
    if options.head_loss == "H-W":
        per_length = 4.727 / (roughness**1.852 * feet**4.871) / CFS_M3_S**1.852
    elif options.head_loss == "D-W":
        per_length = 1 / (64.4 * feet * area**2) / CFS_M3_S**2
    else:
        per_length = (roughness / (1.49 * area)) ** 2 * (feet / 4) ** -1.333 / CFS_M3_S**2
    return Coefficients(
        per_length * length_m,
        minor_coefficient(minor_loss, diameter_mm),
        4 / (np.pi * diameter_m * options.viscosity_m2_s),
        roughness / (3.7 * diameter_mm),
    )


@inlined
def hazen_williams(flow: float) -> tuple[float, float]:
    """For a positive flow and unit resistance: loss over flow, and the gradient of the loss."""
    power = exp(0.852 * log(flow))
    return power, 1.852 * power


@inlined
def darcy_weisbach(flow: float, reynolds: float, relative_roughness: float) -> tuple[float, float]:
    """As `hazen_williams`: laminar below Re 2,000, Swamee-Jain above 4,000, and a cubic between."""
    re = flow * reynolds
    viscous = 5.74 * exp(-0.9 * log(larger(re, 4000.0)))
    total = relative_roughness + viscous
    logarithm = log(total)
    inverse = 1.0 / (logarithm * total)
    f = _SWAMEE_JAIN * (inverse * total) ** 2
    slope = 1.8 * f * viscous * inverse  # df / d(ln Re)

    t = re * (1 / 2000) - 1.0
    square = 3 * f - 0.5 * slope - 0.032
    cube = 0.5 * slope - 2 * f + 0.032
    if re < 4000.0:
        f = 0.032 + t * (-0.032 + t * (square + t * cube))
        slope = (t + 1.0) * (-0.032 + t * (2 * square + 3 * t * cube))
    per_flow, gradient = f * flow, (2 * f + slope) * flow
    if re < 2000.0:
        per_flow = gradient = 64.0 / reynolds
    return per_flow, gradient


@inlined
def friction(formula: int, flow: float, reynolds: float, relative_roughness: float) -> tuple[float, float]:
    if formula == HAZEN_WILLIAMS:
        return hazen_williams(flow)
    if formula == DARCY_WEISBACH:
        return darcy_weisbach(flow, reynolds, relative_roughness)
    return flow, 2.0 * flow
