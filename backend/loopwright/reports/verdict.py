"""The label that an infeasible design carries inside its own .inp file."""

import codecs
import hashlib
import re
from dataclasses import replace

from loopwright.search.results import Outcome

LABEL = "INFEASIBLE: this Loopwright design misses its limits. Do not build it."
_LABEL_LINE = re.compile(re.escape(LABEL) + r"(\r\n|\n|\r)")
_TITLE_LINE = re.compile(r"(?:\A|(?<=[\r\n]))[ \t]*\[TITLE\][^\r\n]*(\r\n|\n|\r)", re.IGNORECASE)
_END_LINE = re.compile(r"[\r\n][ \t]*\[END\]", re.IGNORECASE)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "latin-1"),
)


def with_verdict(inp: bytes, feasible: bool) -> bytes:
    """The file with the label as its first title line, or without one left by an earlier run."""
    mark, codec = _encoding(inp)
    end = len(inp) - len(inp) % len(" ".encode(codec))
    text = inp[len(mark) : end].decode(codec, "surrogatepass")
    if feasible:
        text = _LABEL_LINE.sub("", text)
    elif not _LABEL_LINE.search(text):
        text = _labelled(text)
    return mark + text.encode(codec, "surrogatepass") + inp[end:]


def labelled(outcome: Outcome) -> Outcome:
    """The outcome with its verdict in its file, and the checksum of that file in its result."""
    inp = with_verdict(outcome.inp, outcome.result.status == "feasible")
    checksum = {"design_sha256": hashlib.sha256(inp).hexdigest()}
    verification = outcome.result.verification.model_copy(update=checksum)
    return replace(outcome, inp=inp, result=outcome.result.model_copy(update={"verification": verification}))


def _labelled(text: str) -> str:
    end = _END_LINE.search(text)
    if title := _TITLE_LINE.search(text, 0, end.start() + 1 if end else len(text)):
        return text[: title.end()] + LABEL + title[1] + text[title.end() :]
    newline = found[0] if (found := re.search(r"\r\n|\n|\r", text)) else "\n"
    return f"[TITLE]{newline}{LABEL}{newline}{text}"


def _encoding(inp: bytes) -> tuple[bytes, str]:
    """The byte-order mark, and a codec that keeps every byte. Latin-1 does so for all 8-bit files."""
    for mark, codec in _MARKS:
        if inp.startswith(mark):
            return mark, codec
    if b"\0" in inp[:2]:
        return b"", "utf-16-be" if inp[0] == 0 else "utf-16-le"
    return b"", "latin-1"
