"""Bytes to lines and back, without losing a byte."""

import codecs
import re
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import mode

from loopwright.errors import InputError
from loopwright.network.codepages import WESTERN, decode, encode, guess_code_page

MAX_BYTES = 64 * 2**20
MAX_LINES = 3_000_000

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FORMATS = (
    (b"PK\x03\x04", "a ZIP archive or an Office document: unpack it and open the .inp file"),
    (b"\x1f\x8b", "a gzip archive: unpack it and open the .inp file"),
    (b"%PDF", "a PDF document, not an EPANET .inp file"),
    (b"SQLite format", "a SQLite database: export the model as an EPANET .inp file"),
    (b"\xd0\xcf\x11\xe0", "an Office document, not an EPANET .inp file"),
    (b"{\\rtf", "a rich-text document: save it as plain text"),
    (b"version https://git-lfs", "a Git LFS pointer: download the file that it points to"),
)
_LONE_CR = re.compile(r"\r(?!\r?\n)")
_LF_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_ANY_LINE = re.compile(r"[^\r\n]*(?:\r{0,2}\n|\r)|[^\r\n]+")
# Where most lines end in LF, a stray CR in a comment is part of the comment, as it is to EPANET.
_MIXED_LINE = re.compile(r"(?=[\s\S])[^\r\n;]*(?:;[^\n]*)?(?:\r{0,2}\n|\r|\Z)")


@dataclass(frozen=True, slots=True)
class Text:
    """A file's lines, each with its own line end. `padding` is the NULs or Ctrl-Z that trail them."""

    lines: list[str]
    encoding: str
    bom: bytes = b""
    padding: bytes = b""
    cr_ends: bool = False

    @property
    def wide(self) -> bool:
        return self.encoding.startswith(("utf-16", "utf-32"))

    @property
    def newline(self) -> str:
        return mode([line_end(line) for line in self.lines[:100]] or [""]) or "\n"

    def to_bytes(self, lines: Iterable[str]) -> bytes:
        """Other lines, as a file in this one's encoding."""
        return self.bom + encode("".join(lines), self.encoding) + self.padding

    def epanet_length(self, text: str) -> int:
        """EPANET's limits on IDs and lines count bytes."""
        return len(text) if text.isascii() else len(encode(text, "utf-8" if self.wide else self.encoding))


def line_end(line: str) -> str:
    return line[len(line.rstrip("\r\n")) :]


def read_text(source: bytes) -> Text:
    _refuse_other_formats(source)
    bom, encoding = next(((b, e) for b, e in _BOMS if source.startswith(b)), (b"", _guess_unicode(source)))
    body = source[len(bom) :]
    if encoding == "utf-8":
        try:
            whole = body.decode()
        except UnicodeDecodeError:
            encoding = WESTERN if bom else guess_code_page(body)
            whole = decode(body, encoding)
        odd = b""
    else:
        whole, odd = _decode_wide(body, encoding)
    text = whole.rstrip("\0\x1a")
    padding = encode(whole[len(text) :], encoding) + odd
    if re.match(r"\s*<(!doctype html|html|head|body)\b", text[:2000], re.IGNORECASE):
        raise InputError("This is an HTML page, not an EPANET .inp file: download the raw file again.")
    lone, feeds = text.count("\r") - text.count("\r\n"), text.count("\n")
    if lone + feeds > MAX_LINES:
        raise InputError(f"The file has more than {MAX_LINES:,} lines, which is the limit.")
    if not lone or not _LONE_CR.search(text.rstrip()):
        return Text(_LF_LINE.findall(text), encoding, bom, padding)
    lines = (_MIXED_LINE if feeds > lone else _ANY_LINE).findall(text)
    return Text(lines, encoding, bom, padding, any(line.endswith("\r") for line in lines[:-1]))


def _refuse_other_formats(source: bytes) -> None:
    if len(source) > MAX_BYTES:
        raise InputError(f"The file is larger than {MAX_BYTES // 2**20} MB, which is the limit.")
    if b"<EPANET2>" in source[:16]:
        raise InputError(
            "This is a binary EPANET project (.net). Open it in EPANET and export it as an .inp file "
            "(File > Export > Network)."
        )
    for magic, what in _OTHER_FORMATS:
        if source.startswith(magic):
            raise InputError(f"This is {what}.")


def _guess_unicode(source: bytes) -> str:
    """UTF-16 without a byte-order mark shows as a NUL in every other byte."""
    head = source[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if min(even, odd) * 8 < max(even, odd) > len(head) // 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _decode_wide(body: bytes, encoding: str) -> tuple[str, bytes]:
    end = len(body) - len(body) % (2 if encoding.startswith("utf-16") else 4)
    try:
        return body[:end].decode(encoding), body[end:]
    except UnicodeDecodeError as error:
        name = encoding[:6].upper()
        raise InputError(f"The file starts as {name} text but is damaged at byte {error.start:,}.") from None
