"""What a batch of edits did to the IDs of a network, so that criteria and selections can follow."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Changes:
    """Keys and deleted IDs are as before the batch. Values and added IDs are as after it."""

    renamed_nodes: dict[str, str]
    renamed_links: dict[str, str]
    deleted_nodes: list[str]
    deleted_links: list[str]
    added_nodes: list[str]
    added_links: list[str]
    split_links: dict[str, list[str]]
    removed_controls: list[str]
    removed_rules: list[str]
    notes: list[str]


@dataclass(slots=True, eq=False)
class _Element:
    before: str | None
    now: str | None
    cut_from: str | None = None


class Lineage:
    """Follows the nodes, or the links, that a batch touches."""

    def __init__(self) -> None:
        self._all: list[_Element] = []
        self._current: dict[str, _Element] = {}

    def add(self, name: str, cut_from: str | None = None) -> None:
        parent = self._find(cut_from) if cut_from else None
        self._current[name] = _Element(None, name, (parent.before or parent.cut_from) if parent else None)
        self._all.append(self._current[name])

    def rename(self, name: str, new_name: str | None) -> None:
        """A new name of None deletes the element."""
        element = self._find(name)
        del self._current[name]
        element.now = new_name
        if new_name is not None:
            self._current[new_name] = element

    def renamed(self) -> dict[str, str]:
        return {e.before: e.now for e in self._all if e.before and e.now and e.before != e.now}

    def deleted(self) -> list[str]:
        return [e.before for e in self._all if e.before and not e.now]

    def added(self) -> list[str]:
        return [e.now for e in self._all if e.now and not e.before]

    def split(self) -> dict[str, list[str]]:
        parts: dict[str, list[str]] = {}
        for element in self._all:
            if element.cut_from and element.now:
                parts.setdefault(element.cut_from, []).append(element.now)
        return parts

    def _find(self, name: str) -> _Element:
        if name not in self._current:
            self._current[name] = _Element(name, name)
            self._all.append(self._current[name])
        return self._current[name]
