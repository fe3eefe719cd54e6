"""Legacy code pages. An .inp file does not name its own, and EPANET never needs to know."""

import codecs

WESTERN = "cp1252"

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
    return WESTERN
