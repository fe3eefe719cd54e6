"""Phrases that name elements in messages."""

from collections.abc import Sequence

from loopwright.criteria.schema import Criteria

_MOST_NAMED = 6


def listed(names: Sequence[str]) -> str:
    """For example "1", "1 and 2", or "1, 2, 3, 4, 5 and 9 more"."""
    if len(names) > _MOST_NAMED:
        return f"{', '.join(names[: _MOST_NAMED - 1])} and {len(names) - _MOST_NAMED + 1:,} more"
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def named(noun: str, names: Sequence[str], singular: str = "", plural: str = "") -> str:
    """For example "pipe 1 is" or "pipes 1 and 2 are"."""
    one = len(names) == 1
    return f"{noun}{'' if one else 's'} {listed(names)} {singular if one else plural}".rstrip()


def in_case(criteria: Criteria, name: str) -> str:
    """Names the load case, unless the criteria know only the one."""
    return f' in case "{name}"' if len(criteria.cases) > 1 or criteria.extended_period else ""
