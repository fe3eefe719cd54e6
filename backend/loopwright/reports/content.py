"""A finished run, which every report and schedule is made from."""

from dataclasses import dataclass, field
from functools import cached_property

from loopwright.criteria.schema import Criteria
from loopwright.network.model import Network
from loopwright.reports.units import DisplayUnits, UnitSystem, display_units
from loopwright.search.results import Result


@dataclass(frozen=True)
class Run:
    """`network` is the one that was uploaded, and `design` the .inp file that the user receives.

    `interrupted` says that the search was stopped, or resumed from a saved design. `searches` counts those
    that the run was split into, of which the result's seed and the budget describe one.
    """

    name: str
    network: Network = field(repr=False)
    criteria: Criteria = field(repr=False)
    result: Result = field(repr=False)
    design: bytes = field(repr=False)
    time_limit_s: float | None = None
    max_evaluations: int | None = None
    units: UnitSystem = "file"
    interrupted: bool = False
    searches: int = 1

    @cached_property
    def shown(self) -> DisplayUnits:
        return display_units(self.network, self.units, self.criteria.currency)

    @property
    def feasible(self) -> bool:
        return self.result.status == "feasible"
