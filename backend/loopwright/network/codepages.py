"""Legacy code pages. An .inp file does not name its own, and EPANET never needs to know."""

import codecs
import re
from collections.abc import Callable
from itertools import islice

WESTERN = "cp1252"
CODE_PAGES = {
    WESTERN: "Western European (Windows-1252)",
    "cp1251": "Cyrillic (Windows-1251)",
    "gbk": "Chinese (GBK)",
    "cp932": "Japanese (Shift JIS)",
}

_SAMPLE = 5000
_HIGH_RUN = re.compile(rb"(?:[\x81-\x9f][\x40-\x7e](?=[\x80-\xff])|[\x80-\xff])+")
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
# Each of these code pages keeps the everyday characters of its script in one range.
_COMMON_LETTERS: dict[str, Callable[[str], bool]] = {
    "cp932": lambda letter: b"\x82\x00" <= letter.encode("cp932", "replace") < b"\x99\x00",
    "gbk": lambda letter: (
        b"\xb0\xa1" <= (code := letter.encode("gbk", "replace")) < b"\xd8" and code[1] > 0xA0
    ),
    "cp1251": lambda letter: letter.encode("cp1251", "replace") >= b"\xc0",
}

# Windows-1252 with its five unassigned bytes filled in, so that any bytes survive a round trip.
_WESTERN_TABLE = "".join(bytes([n]).decode(WESTERN, "ignore") or chr(n) for n in range(256))
_WESTERN_MAP = {ord(character): n for n, character in enumerate(_WESTERN_TABLE)}


def decode(data: bytes, encoding: str) -> str:
    if encoding == WESTERN:
        return codecs.charmap_decode(data, "strict", _WESTERN_TABLE)[0]
    return data.decode(encoding)


def encode(text: str, encoding: str) -> bytes:
    if encoding == WESTERN:
        return codecs.charmap_encode(text, "strict", _WESTERN_MAP)[0]
    return text.encode(encoding)


def guess_code_page(data: bytes) -> str:
    """For bytes that are not UTF-8. A wrong guess changes how names look, and never the bytes written."""
    runs = [match[0] for match in islice(_HIGH_RUN.finditer(data), _SAMPLE)]
    # Accents are scattered among plain letters, while other scripts fill whole words.
    if sum(len(run) for run in runs if len(run) > 3) * 2 <= sum(map(len, runs)):
        return WESTERN
    for encoding, common in _COMMON_LETTERS.items():
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        letters = [match[0] for match in islice(_NOT_ASCII.finditer(text), _SAMPLE)]
        if 2 * sum(map(common, letters)) > len(letters) and text.encode(encoding, "replace") == data:
            return encoding
    return WESTERN
