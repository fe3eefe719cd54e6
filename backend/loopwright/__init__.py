"""Least-cost pipe sizing for looped water networks, verified with EPANET.

    network = loopwright.read_network("town.inp")
    outcome = loopwright.optimize(network, loopwright.default_criteria(network), time_limit_s=30)

Names are loaded on first use, so that importing the package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from loopwright.criteria.catalogs import bundled_sizes, default_criteria
    from loopwright.criteria.checks import parse_criteria
    from loopwright.criteria.schema import Case, Criteria, PipeRule, PressureLimits, Relining, Size
    from loopwright.errors import EpanetError, InputError, LoopwrightError
    from loopwright.hydraulics.analysis import analyze
    from loopwright.network.model import Network
    from loopwright.network.reader import read_network
    from loopwright.search.optimize import optimize
    from loopwright.search.results import Outcome, Progress, Result

__all__ = [
    "Case",
    "Criteria",
    "EpanetError",
    "InputError",
    "LoopwrightError",
    "Network",
    "Outcome",
    "PipeRule",
    "PressureLimits",
    "Progress",
    "Relining",
    "Result",
    "Size",
    "analyze",
    "bundled_sizes",
    "default_criteria",
    "optimize",
    "parse_criteria",
    "read_network",
]

_MODULES = {
    "criteria.catalogs": ("bundled_sizes", "default_criteria"),
    "criteria.checks": ("parse_criteria",),
    "criteria.schema": ("Case", "Criteria", "PipeRule", "PressureLimits", "Relining", "Size"),
    "errors": ("EpanetError", "InputError", "LoopwrightError"),
    "hydraulics.analysis": ("analyze",),
    "network.model": ("Network",),
    "network.reader": ("read_network",),
    "search.optimize": ("optimize",),
    "search.results": ("Outcome", "Progress", "Result"),
}


def __getattr__(name: str) -> object:
    if name == "__version__":
        from importlib.metadata import version

        return version("loopwright")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"loopwright.{module}"), name)
    raise AttributeError(f"module 'loopwright' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
