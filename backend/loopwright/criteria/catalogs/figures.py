"""Figures as people type them: decimal commas, thousands marks, fractions, units and currency signs."""

import math
import re
import unicodedata
from typing import NamedTuple

from loopwright.criteria.catalogs.sheets import Cell
from loopwright.network.units import FOOT_M, INCH_MM

DIAMETER_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH_MM}
VELOCITY_UNITS = {"m/s": 1.0, "ft/s": FOOT_M}
ROUGHNESS_UNITS = {"mm": 1.0, "millifeet": FOOT_M, "ft": FOOT_M * 1000, "in": INCH_MM, "m": 1000.0}

_METRE = r"m|lm|ml|lfm|lfdm|mtr|met(?:er|re|ro|ri)s?|м"
_FOOT = r"ft|lf|foot|feet"
_UNIT_WORDS = {
    "ft/s": r"\b(?:ft ?/ ?s(?:ec)?|ft s|fps)\b",
    "m/s": r"\b(?:m ?/ ?s(?:ec)?|m s|mps)\b",
    "millifeet": r"\b(?:millif[eo]+t|mft|0\.001 ft)\b",
    "mm": r"\b(?:mm|millimet\w+|мм)\b",
    "cm": r"\b(?:cm|centimet\w+)\b",
    "m": rf"\b(?:{_METRE})\b",
    "ft": rf"\b(?:{_FOOT})\b",
    "in": r"\b(?:in|ins|inch|inches|zoll|pulg\w*|pouces?|nps)\b|\"|''|\u2032|\u201d",
}
_CODES = (
    "EUR|USD|GBP|CHF|CAD|AUD|NZD|JPY|CNY|RMB|INR|BRL|MXN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|RUB|UAH|KES|NGN|EGP"
    "|MAD|AED|SAR|IDR|PHP|THB|VND|KRW|COP|CLP|ARS|PEN|SGD|HKD|PKR|ILS"
)
_CURRENCY = re.compile(
    rf"(?:\b(?:R|US|AU?|CA?|NZ|HK))?\$|[€£¥₹₽₺₩₪₫₱₦฿₴]|(?<![^\W\d_])(?:{_CODES}|eur|usd|gbp|zł|Kč|kr|Rs|Rp)(?![^\W\d_])"
)
_FIGURE = re.compile(
    r"([^\d]*?)(-?(?:\d(?:[\d.,]|[ '\u2019](?=\d{3}(?!\d)))*|[.,]\d+)(?:e[-+]?\d+)?)(.*)", re.S
)
_FRACTION = re.compile(r"([^\d-]*)(?:(\d{1,3})[ -]+)?(\d{1,2}) ?/ ?(2|4|8|16|32)(?!\d)(.*)", re.S)
_PER_LENGTH = re.compile(
    rf"(?<![\w.,])(\d{{1,4}}(?:[.,]\d{{1,2}})?|1[ ,.]?000)? ?(?:linear |lin\.? )?(km|{_METRE}|{_FOOT})\b"
)


class Figure(NamedTuple):
    """A cell's number as read with a decimal point and with a decimal comma, and the text around it."""

    with_point: float | None
    with_comma: float | None
    around: str = ""

    @property
    def ambiguous(self) -> bool:
        return None not in (self.with_point, self.with_comma) and self.with_point != self.with_comma

    @property
    def decimal_mark(self) -> str | None:
        """The mark that this cell proves, if it can be read in only one way."""
        return "point" if self.with_comma is None else "comma" if self.with_point is None else None


def plain(text: str) -> str:
    """Lower case, without accents, underscores or runs of spaces."""
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text)
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(letters.casefold().replace("_", " ").split())


def read_figure(cell: Cell) -> Figure | None:
    if not isinstance(cell, str):
        return Figure(cell, cell) if math.isfinite(cell) else None
    text = unicodedata.normalize("NFKC", re.sub("(?=[¼½¾⅛⅜⅝⅞])", " ", cell))
    text = text.replace("\u2044", "/").replace("\u2212", "-").strip().removeprefix("'")
    text = quoted[1] if (quoted := re.fullmatch(r'="(.*)"', text)) else text
    text = re.sub(r"(?<=\d)E(?=[-+]?\d)", "e", re.sub(r"(?<=\d)[.,][-\u2013]+", "", text))
    if fraction := _FRACTION.fullmatch(text):
        value = int(fraction[2] or 0) + int(fraction[3]) / int(fraction[4])
        return Figure(value, value, f"{fraction[1]} {fraction[5]}".strip())
    if not (found := _FIGURE.fullmatch(text)):
        return None
    figure = Figure(_value(found[2], ".", ","), _value(found[2], ",", "."), f"{found[1]} {found[3]}".strip())
    return None if figure.with_point is None and figure.with_comma is None else figure


def _value(digits: str, decimal: str, thousands: str) -> float | None:
    mark = rf"[{thousands} '\u2019]"
    whole = rf"\d*|[1-9]\d{{0,2}}(?:{mark}\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}"  # the last is India's
    if not re.fullmatch(rf"-?(?:{whole})(?:[{decimal}]\d*)?(?:e[-+]?\d+)?", digits):
        return None
    try:
        value = float(re.sub(mark, "", digits).replace(decimal, "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def unit_in(text: str, units: dict[str, float]) -> str | None:
    """The first of these units that the text names."""
    words = re.sub(r"(?<=\d)(?=[a-z])", " ", plain(text))
    return next((u for u, pattern in _UNIT_WORDS.items() if u in units and re.search(pattern, words)), None)


def priced_length_m(text: str) -> float | None:
    """The length that a price is for, from words such as "€/m", "per LF" or "per 100 ft"."""
    found = _PER_LENGTH.search(plain(_CURRENCY.sub(" ", text)))
    if not found:
        return None
    digits = found[1] or "1"
    count = 1000.0 if re.fullmatch("1[ ,.]000", digits) else float(digits.replace(",", "."))
    unit_m = 1000.0 if found[2] == "km" else FOOT_M if re.fullmatch(_FOOT, found[2]) else 1.0
    return count * unit_m or None


def currency_in(text: str) -> str:
    found = _CURRENCY.search(text)
    return "" if not found else found[0].upper() if len(found[0]) == 3 else found[0]


def is_decoration(text: str) -> bool:
    """Whether the text around a figure is only a unit, a currency or a label such as DN or PE."""
    words = _PER_LENGTH.sub(" ", plain(_CURRENCY.sub(" ", text)))
    for pattern in _UNIT_WORDS.values():
        words = re.sub(pattern, " ", words)
    labels = r"\b(?:dn|da|de|od|id|di|d|pe|hdpe|pvc|sdr|per|por|par|pro|euros?|c|r)\b"
    return not re.sub(rf"{labels}|[ø⌀φ/.:=*+ ]", "", words)
