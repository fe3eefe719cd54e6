"""Proofs that no size keeps a pipe, or a group of pipes, within its velocity and head-loss limits."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from loopwright.criteria import remedies
from loopwright.criteria.limits import TOLERANCE
from loopwright.criteria.proofs.branches import Branches
from loopwright.criteria.proofs.options import Options
from loopwright.criteria.proofs.state import TRICKLE_M3_S, State
from loopwright.criteria.reasons import Reason, Remedy
from loopwright.criteria.remedies import Reach
from loopwright.criteria.tables import Floats
from loopwright.criteria.topology import Flags
from loopwright.criteria.wording import in_case, named

_NARROWEST_MADE_MM = 15.0
_MOST_ADDED = 3
_STILL_M3_S = 1e-6


class _Need:
    """The least bore that each pipe needs, or with a sign of -1 the greatest, and in which state."""

    def __init__(self, pipes: int, sign: int) -> None:
        self.sign, self.bore_mm = sign, np.full(pipes, 0.0 if sign > 0 else np.inf)
        self.flow_m3_s, self.limit = np.zeros(pipes), np.zeros(pipes)
        self.state = np.zeros(pipes, dtype=np.intp)

    def add(self, state: int, bore_mm: Floats, flow_m3_s: Floats, limit: Floats) -> None:
        new = bore_mm * self.sign > self.bore_mm * self.sign
        self.bore_mm[new], self.flow_m3_s[new], self.limit[new] = bore_mm[new], flow_m3_s[new], limit[new]
        self.state[new] = state


def _bore_mm(flow_m3_s: Floats, velocity_m_s: Floats) -> Floats:
    return 1000 * np.sqrt(4 / np.pi * flow_m3_s / velocity_m_s)


class Sieve:
    """Rules out each choice that is `fast`, `steep` or `slow` in some load case, whatever the other pipes."""

    def __init__(self, options: Options, branches: Sequence[Branches]) -> None:
        self.options, self.states = options, [each.state for each in branches]
        pipes = len(options.names)
        self.fast, self.steep, self.slow = np.zeros((3, len(options.pipe)), dtype=np.bool_)
        self._for_speed, self._for_loss, self._for_scour = _Need(pipes, 1), _Need(pipes, 1), _Need(pipes, -1)
        self._widest: dict[str, list[tuple[Floats, Flags]]] = {"max_velocity": [], "head_loss": []}
        for number, each in enumerate(branches):
            self._sift(number, each)

    def _sift(self, number: int, branches: Branches) -> None:
        options, state = self.options, branches.state
        pipe, area, top, pipes = options.pipe, options.area_m2, options.last, len(options.names)
        low, high, enforced, head_loss = options.limits(state.case)
        least, most = branches.least_m3_s[:pipes], branches.most_m3_s[:pipes]
        slack = branches.slack_m3_s[:pipes]
        surely = np.maximum(least - slack, 0.0)[pipe]
        flowing = surely > TRICKLE_M3_S
        fast = np.where(options.built, surely / area > high + TOLERANCE, flowing)
        self.fast |= fast
        self._for_speed.add(number, _bore_mm(least, high[top]), least, high[top])
        self._widest["max_velocity"].append((least / area[top], fast[top]))

        slope = np.zeros(len(pipe))
        if np.isfinite(head_loss).any():
            slope = options.losses(surely).least_m / options.length_m * 1000
        steep = options.built & (slope > head_loss + TOLERANCE)
        self.steep |= steep
        if steep.any():
            # Head loss falls with the fourth to sixth power of the bore, so this closes in quickly.
            needed = options.diameter_mm
            for _ in range(6):
                excess = options.losses(least[pipe], needed).most_m / options.length_m * 1000 / head_loss
                needed = np.maximum(needed * excess**0.21, 1.0)
            self._for_loss.add(number, np.where(options.all(~steep), 0.0, needed[top]), least, head_loss[top])
        self._widest["head_loss"].append((slope[top], steep[top]))

        binding = enforced & (low > 0) & (state.open_if_built[pipe] | flowing)
        self.slow |= binding & ((most + slack)[pipe] / area < low - TOLERANCE)
        lowest = options.least(low, binding)
        binds = np.isfinite(lowest)
        self._for_scour.add(
            number, np.where(binds, _bore_mm(most, np.where(binds, lowest, 1)), np.inf), most, lowest
        )

    def too_narrow(self) -> Iterator[Reason]:
        fast = self.options.all(self.fast)
        yield from self._too_narrow("max_velocity", fast, self._for_speed)
        yield from self._too_narrow(
            "head_loss", self.options.all(self.fast | self.steep) & ~fast, self._for_loss
        )

    def _too_narrow(
        self, kind: Literal["max_velocity", "head_loss"], failing: Flags, need: _Need
    ) -> Iterator[Reason]:
        options, criteria = self.options, self.options.criteria
        found = sorted(np.flatnonzero(failing).tolist(), key=lambda i: -need.bore_mm[i])
        if not found:
            return
        names, worst = [options.names[i] for i in found], found[0]
        state = self.states[need.state[worst]]
        verb, unit = (("is too fast", "are too fast"), "m/s")
        if kind == "head_loss":
            verb, unit = (("loses too much head", "lose too much head"), "m/km")
        message = (
            f"{named('Pipe', names, *verb)} at every allowed size. Whatever the design, pipe {names[0]} "
            f"carries {_litres(need.flow_m3_s[worst])}{in_case(criteria, state.case.name)}, "
            "so it needs a bore of "
            f"{math.ceil(need.bore_mm[worst]):,} mm to stay within {need.limit[worst]:g} {unit}; "
            f"its widest is {options.diameter_mm[options.last[worst]]:,g} mm."
        )
        bores = {
            options.names[i]: float(max(self._for_speed.bore_mm[i], self._for_loss.bore_mm[i])) for i in found
        }
        reaches = [
            Reach(options.names[i], float(values[i]), each.number)
            for each, (values, missed) in zip(self.states, self._widest[kind], strict=True)
            for i in found
            if missed[i]
        ]
        fixes = [
            *remedies.wider_pipes(criteria, bores),
            *remedies.relax_pipes(criteria, kind, reaches),
            *remedies.keep_pipes(options.network, criteria, bores),
        ]
        yield Reason(
            kind=kind, message=message, pipes=names, case=state.case.name, proven=True, remedies=fixes
        )

    def too_wide(self) -> Iterator[Reason]:
        options = self.options
        narrow = self.fast | self.steep
        stuck = options.all(narrow | self.slow)
        failing = stuck & ~options.all(narrow)
        waivable = ~options.all(narrow | ~options.smallest)
        if found := np.flatnonzero(failing & waivable).tolist():
            yield self._too_slow(found)
        if found := np.flatnonzero(failing & ~waivable).tolist():
            yield self._between_sizes(found)
        yield from self._groups(narrow, stuck)

    def _too_slow(self, found: list[int]) -> Reason:
        options, criteria, need = self.options, self.options.criteria, self._for_scour
        still = [i for i in found if need.flow_m3_s[i] < _STILL_M3_S]
        found = sorted(found, key=lambda i: (need.flow_m3_s[i] < _STILL_M3_S, need.bore_mm[i]))
        names, worst = [options.names[i] for i in found], found[0]
        state = self.states[need.state[worst]]
        message = f"{named('Pipe', names, 'carries', 'carry')} too little water to reach the minimum velocity"
        message += " at any allowed size."
        if len(still) == len(found):
            message += " Next to no demand draws on " + ("it." if len(found) == 1 else "them.")
        else:
            message += (
                f" Pipe {names[0]} carries at most {_litres(need.flow_m3_s[worst])}"
                f"{in_case(criteria, state.case.name)}, so it would need a bore of "
                f"{need.bore_mm[worst]:.3g} mm or less to reach {need.limit[worst]:g} m/s."
            )
            if still:
                message += f" Next to no demand draws on {named('pipe', [options.names[i] for i in still])}."
        return _slow_reason(
            message, names, state, remedies.relax_min_velocity(criteria) + self._fitting(found)
        )

    def _between_sizes(self, found: list[int]) -> Reason:
        options, criteria, worst = self.options, self.options.criteria, found[0]
        names = [options.names[i] for i in found]
        wide = (
            self._for_speed
            if self._for_speed.bore_mm[worst] >= self._for_loss.bore_mm[worst]
            else self._for_loss
        )
        fast, slow = self.states[wide.state[worst]], self.states[self._for_scour.state[worst]]
        message = (
            f"Every allowed size is either too narrow or too wide for {named('pipe', names)}. "
            f"Pipe {names[0]} needs a bore of at least {math.ceil(wide.bore_mm[worst]):,} mm"
            f"{in_case(criteria, fast.case.name)}, "
            f"and at most {math.floor(self._for_scour.bore_mm[worst]):,} mm to reach "
            f"{self._for_scour.limit[worst]:g} m/s{in_case(criteria, slow.case.name)}."
        )
        return _slow_reason(
            message, names, slow, self._fitting(found) + remedies.relax_min_velocity(criteria, waivable=False)
        )

    def _fitting(self, found: list[int]) -> list[Remedy]:
        """A few new sizes that would put all these pipes within their limits."""
        criteria, bores = self.options.criteria, list[float]()
        for i in sorted(found, key=lambda i: self._for_scour.bore_mm[i]):
            least = max(self._for_speed.bore_mm[i], self._for_loss.bore_mm[i], _NARROWEST_MADE_MM)
            rule = criteria.pipes.get(self.options.names[i])
            if rule is not None and rule.sizes is not None:
                return []
            if not bores or bores[-1] < least:
                bores.append(math.floor(self._for_scour.bore_mm[i]))
            if bores[-1] < least or len(bores) > _MOST_ADDED:
                return []
        taken = {size.diameter_mm for size in criteria.catalog}
        return [] if taken.intersection(bores) else remedies.add_sizes(criteria, bores)

    def _groups(self, narrow: Flags, stuck: Flags) -> Iterator[Reason]:
        options, criteria = self.options, self.options.criteria
        index = {name: i for i, name in enumerate(options.names)} if criteria.groups else {}

        def shares_a_size(group: list[str], usable: Flags) -> bool:
            spans = [slice(options.first[index[name]], options.last[index[name]] + 1) for name in group]
            return bool(set.intersection(*(set(options.size[s][usable[s]].tolist()) for s in spans)))

        wide_enough, usable = ~narrow, ~(narrow | self.slow)
        groups = [
            group for group in criteria.groups if group and not any(stuck[index[name]] for name in group)
        ]
        if not (split := [group for group in groups if not shares_a_size(group, usable)]):
            return
        slow = all(shares_a_size(group, wide_enough) for group in split)
        patch = {"groups": [group for group in criteria.groups if group not in split]}
        names = [name for group in split for name in group]
        others = f" The same goes for {len(split) - 1} more of the groups." if split[1:] else ""
        yield Reason(
            kind="min_velocity" if slow else "max_velocity",
            message=f"No one size keeps the group of {named('pipe', split[0])} within limits.{others}",
            pipes=names,
            proven=True,
            remedies=[
                remedies.patch_remedy(f"Size {named('pipe', names)} separately", patch),
                *(remedies.relax_min_velocity(criteria, waivable=False) if slow else []),
            ],
        )


def _slow_reason(message: str, pipes: list[str], state: State, fixes: list[Remedy]) -> Reason:
    return Reason(
        kind="min_velocity", message=message, pipes=pipes, case=state.case.name, proven=True, remedies=fixes
    )


def _litres(flow_m3_s: float) -> str:
    litres = flow_m3_s * 1000
    return f"{litres:,.0f} L/s" if litres >= 100 else f"{litres:.3g} L/s"
