"""The exact inverse of a batch of edits: the bytes to put back, and where."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from loopwright.network.codepages import encode
from loopwright.network.text import Text


@dataclass(frozen=True, slots=True)
class Splice:
    """In the edited file, the bytes from `start` to `stop` stand where `data` stood."""

    start: int
    stop: int
    data: bytes


def splices(text: Text, lines: Iterable[tuple[str, str]]) -> tuple[Splice, ...]:
    """Takes each line as it was and as it is."""
    found, offset = [], len(text.bom)
    for same, group in groupby(lines, key=lambda line: line[0] == line[1]):
        before, after = ("".join(side) for side in zip(*group, strict=True))
        stop = offset + len(encode(after, text.encoding))
        if not same:
            found.append(Splice(offset, stop, encode(before, text.encoding)))
        offset = stop
    return tuple(found)


def revert(source: bytes, undo: Sequence[Splice]) -> bytes:
    """The file as it was before the batch that gave `source` and `undo`."""
    parts, offset = [], 0
    for splice in undo:
        parts += [source[offset : splice.start], splice.data]
        offset = splice.stop
    return b"".join([*parts, source[offset:]])
