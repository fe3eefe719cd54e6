"""The few SVG elements that figures need, and their colours."""

from collections.abc import Iterable
from html import escape
from typing import NamedTuple

from loopwright.hydraulics.results import VelocityStatus
from loopwright.network.model import Point
from loopwright.reports.document import Key, printable

FULL_WIDTH = 490.0
HALF_WIDTH = 238.0
INK = "#1c2733"
MUTED = "#5b6875"
GRID = "#e3e8ec"
FAINT = "#b6bfc7"
ACCENT = "#12507b"
ALARM = "#D55E00"
_FONTS = "'Source Sans Pro', 'Source Sans 3', 'Segoe UI', Helvetica, Arial, 'Noto Sans CJK JP', sans-serif"


class Stroke(NamedTuple):
    """`dashes` are in line widths. A `cored` line has a pale centre, which tells it apart without colour."""

    colour: str
    width: float = 1.6
    dashes: tuple[float, ...] = ()
    cored: bool = False


# In drawing order, so that what needs attention lies on top.
STATUS_STROKES: dict[VelocityStatus, Stroke] = {
    "closed": Stroke("#8b949c", 1.0, (5, 2.5, 0.1, 2.5)),
    "ok": Stroke("#009E73"),
    "waived": Stroke("#CC79A7", 1.8, (0.1, 1.8)),
    "low": Stroke("#0072B2", 1.6, (2.4, 2.2)),
    "high": Stroke(ALARM, 3.2, cored=True),
}


def picture(width: float, height: float, parts: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" width="{width:g}" '
        f'height="{height:g}" font-family="{_FONTS}">{"".join(parts)}</svg>'
    )


def lines(polylines: Iterable[Iterable[Point]], stroke: Stroke) -> str:
    data = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) for points in polylines)
    if not data:
        return ""
    shape = f'<path d="{data}" fill="none" stroke-linecap="round" stroke-linejoin="round"'
    pattern = " ".join(f"{dash * stroke.width:.2f}" for dash in stroke.dashes)
    dashes = f' stroke-dasharray="{pattern}"' if pattern else ""
    core = f'{shape} stroke="#fff" stroke-width="{stroke.width / 4:.2f}"/>' if stroke.cored else ""
    return f'{shape} stroke="{stroke.colour}" stroke-width="{stroke.width:.2f}"{dashes}/>{core}'


def dots(points: Iterable[Point], radius: float, fill: str, outline: str = "none", width: float = 0.7) -> str:
    arc = f"a{radius:.2f} {radius:.2f} 0 1 0"
    data = "".join(
        f"M{x - radius:.2f} {y:.2f}{arc} {2 * radius:.2f} 0{arc} {-2 * radius:.2f} 0z" for x, y in points
    )
    return f'<path d="{data}" fill="{fill}" stroke="{outline}" stroke-width="{width:g}"/>' if data else ""


def shapes(points: Iterable[Point], corners: Iterable[Point], fill: str) -> str:
    """One polygon, with corners relative to its centre, at each point."""
    corners = list(corners)
    data = "".join(
        "M" + "L".join(f"{x + dx:.1f} {y + dy:.1f}" for dx, dy in corners) + "z" for x, y in points
    )
    return f'<path d="{data}" fill="{fill}" stroke="#fff" stroke-width="0.6"/>' if data else ""


def box(x: float, y: float, width: float, height: float, fill: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{fill}"/>'


def label(x: float, y: float, text: str, anchor: str = "middle", size: float = 7.5, fill: str = MUTED) -> str:
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size:g}" fill="{fill}">'
        f"{escape(printable(text))}</text>"
    )


def line_key(stroke: Stroke, text: str) -> Key:
    return Key(picture(20, 10, [lines([[(2, 5), (18, 5)]], stroke)]), text)


def mark_key(mark: str, text: str) -> Key:
    """`mark` is drawn about the point (6, 5)."""
    return Key(picture(12, 10, [mark]), text)
