"""Exit codes and plain printing. Lines are never wrapped, so IDs and flags can be copied whole."""

import io
import re
import sys
from collections.abc import Iterable, Sequence
from unicodedata import east_asian_width

FAILED = 1
BAD_INPUT = 2
INFEASIBLE = 3
INTERRUPTED = 130

# A file's text must not be able to send the terminal escape sequences.
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def say(text: str = "") -> None:
    """Prints part of the answer, on standard output."""
    print(_CONTROLS.sub("?", text))


def tell(text: str = "") -> None:
    """Prints a message, on standard error."""
    print(_CONTROLS.sub("?", text), file=sys.stderr)


def tell_notices(notices: Iterable[str]) -> None:
    for notice in dict.fromkeys(notices):
        tell(f"Notice: {notice}")


def say_json(document: str) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.write(document.encode() + b"\n")
    sys.stdout.buffer.flush()


def say_table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> None:
    """`align` has a `<` or `>` for each column. Rich's tables take seconds over a large network."""
    body = list(rows)
    widths = [max(map(_width, column)) for column in zip(headings, *body, strict=True)]

    def line(cells: Sequence[str]) -> str:
        padded = (
            cell + " " * (width - _width(cell)) if side == "<" else " " * (width - _width(cell)) + cell
            for cell, width, side in zip(cells, widths, align, strict=True)
        )
        return "  ".join(padded).rstrip()

    say("\n".join(map(line, [headings, ["-" * width for width in widths], *body])))


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (east_asian_width(c) in "WF") for c in text)
