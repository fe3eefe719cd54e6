"""The report as a PDF. Typst gets the document as JSON, so that no text in it can be run as code."""

import json
import tempfile
from dataclasses import fields, is_dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path
from unicodedata import east_asian_width

import typst

from loopwright.reports.compose import compose
from loopwright.reports.content import Run
from loopwright.reports.document import Table, printable

# Tagging for screen readers multiplies the time and size of long schedules.
_MAX_TAGGED_PIPES = 300


def render_pdf(run: Run) -> bytes:
    document = compose(run)
    paper = "a4" if run.shown.length.label == "m" else "us-letter"
    with tempfile.TemporaryDirectory(prefix="loopwright-") as name:
        folder = Path(name)
        (folder / "report.typ").write_bytes(files(__package__).joinpath("report.typ").read_bytes())
        (folder / "report.json").write_text(
            json.dumps(_plain(document), ensure_ascii=False), encoding="utf-8"
        )
        (folder / "criteria.json").write_text(document.criteria_json, encoding="utf-8")
        compiler = typst.Compiler(folder / "report.typ", folder, _fonts(), sys_inputs={"paper": paper})
        pdf = compiler.compile(format="pdf", pdf_tags=len(run.result.pipes) <= _MAX_TAGGED_PIPES)
    assert isinstance(pdf, bytes)
    return pdf


def font_folders() -> list[str]:
    return [str(files(package)) for package in ("font_source_sans_pro", "noto_cjk_sans_jp_regular")]


@cache
def _fonts() -> typst.Fonts:
    """The bundled faces, with the machine's own for any script that they lack."""
    return typst.Fonts(font_paths=font_folders())


def _plain(value: object) -> object:
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if is_dataclass(value):
        plain = {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
        return plain | {"widths": _widths(value)} if isinstance(value, Table) else plain
    return value


def _widths(table: Table) -> list[float]:
    """Each column's width in ems, estimated here because Typst would measure every cell."""
    columns = zip(*table.rows, strict=True) if table.rows else ([] for _ in table.headings)
    return [
        max(map(_ems, {*cells, *(heading.split() if table.kind == "schedule" else [heading])}))
        for heading, cells in zip(table.headings, columns, strict=True)
    ]


def _ems(text: str) -> float:
    def width(character: str) -> float:
        if character in "MWmw@%" or (not character.isascii() and east_asian_width(character) in "WF"):
            return 0.85 if character.isascii() else 1.0
        return 0.28 if character in " .,il" else 0.51 if character.isdigit() or character.islower() else 0.63

    return sum(map(width, text))
