"""Writes a design into the user's own file, changing only the tokens that it must."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from loopwright.errors import InputError
from loopwright.network import tokens
from loopwright.network.bulk import collector_paused
from loopwright.network.document import Document, scan
from loopwright.network.model import Network, Pipe
from loopwright.network.reading.links import status_place
from loopwright.network.reading.operation import status_word
from loopwright.network.references import status_targets
from loopwright.network.text import line_end, read_text


@dataclass(frozen=True, slots=True)
class PipeChange:
    """None leaves a value alone. Darcy-Weisbach roughness is in mm. Closing a check valve removes it."""

    diameter_mm: float | None = None
    roughness: float | None = None
    closed: bool | None = None


@collector_paused()
def write_pipes(network: Network, changes: Mapping[str, PipeChange]) -> bytes:
    """The network's source with some pipes changed, and every other byte as it was."""
    text = read_text(network.source)
    lines = list(text.lines)
    switched: dict[str, bool] = {}
    for name, change in changes.items():
        pipe = network.pipes.get(name)
        if pipe is None:
            raise InputError(f"The network has no pipe {name}.")
        if fields := _sizes(network, pipe, change):
            lines[pipe.line - 1] = tokens.replace(lines[pipe.line - 1], fields)
        if change.closed is not None and change.closed != pipe.closed:
            switched[name] = change.closed
    if switched:
        _switch(network, scan(text), lines, switched)
    return text.to_bytes(lines)


def _sizes(network: Network, pipe: Pipe, change: PipeChange) -> dict[int, str]:
    units = network.units
    roughness_unit = units.darcy_roughness_mm if network.options.head_loss == "D-W" else 1.0
    fields = {}
    for place, name, old, new, unit in (
        (4, "diameter", pipe.diameter_mm, change.diameter_mm, units.diameter_mm),
        (5, "roughness", pipe.roughness, change.roughness, roughness_unit),
    ):
        if new is not None and not math.isclose(old, new, rel_tol=1e-9):
            if not 0 < new < math.inf:
                raise InputError(f"Pipe {pipe.id}: the {name} must be above zero, not {new}.")
            fields[place] = f"{new / unit:.10g}"
    return fields


def _switch(network: Network, document: Document, lines: list[str], switched: dict[str, bool]) -> None:
    """Sets each status where it takes effect: in the last [STATUS] row for the pipe, or else its own."""
    deciding = {
        name: (line, words)
        for line, words in document.rows["STATUS"]
        if status_word(words[-1])
        for name in status_targets(words, switched)
    }
    for name, closed in switched.items():
        pipe, word = network.pipes[name], "Closed" if closed else "Open"
        if name not in deciding or pipe.check_valve:
            lines[pipe.line - 1] = with_status(lines[pipe.line - 1], word)
        if name in deciding:
            line, words = deciding[name]
            if len(words) == 2:
                lines[line - 1] = tokens.replace(lines[line - 1], {1: word})
            else:
                _add_row(document, lines, line, name, word)


def _add_row(document: Document, lines: list[str], after: int, name: str, word: str) -> None:
    """A range covers other links too, so it stays, and a row after it overrides it."""
    newline = document.text.newline
    line = lines[after - 1]
    lines[after - 1] = f"{line}{'' if line_end(line) else newline}{tokens.quote(name)} {word}{newline}"


def with_status(line: str, word: str) -> str:
    """A [PIPES] row with this status, whether or not it had the field."""
    place = status_place(tokens.split(line.partition(";")[0]))
    return tokens.replace(line, {place or 7: word}, filler={6: "0"})
