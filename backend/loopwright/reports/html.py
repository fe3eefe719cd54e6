"""The report as one HTML page that loads nothing and runs nothing."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from string import ascii_uppercase

from loopwright.reports.compose import compose
from loopwright.reports.content import Run
from loopwright.reports.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Figures,
    Paragraph,
    Section,
    Table,
    printable,
)

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_TAGS = {"paragraph": "p", "note": "p", "subheading": "h3"}


def render_html(run: Run) -> bytes:
    document = compose(run)
    style = files(__package__).joinpath("report.css").read_text(encoding="utf-8")
    numbered = [
        *zip(map(str, range(1, len(document.sections) + 1)), document.sections, strict=True),
        *zip(ascii_uppercase, document.schedules, strict=False),
    ]
    links = "".join(f'<a href="#section-{number}">{_text(section.title)}</a>' for number, section in numbered)
    criteria = base64.b64encode(document.criteria_json.encode()).decode()
    warning = f'<p class="warning" role="alert">{_text(document.warning)}</p>' if document.warning else ""
    parts = [
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">',
        f"<title>{_text(document.title)}: pipe sizing report</title><style>{style}</style>",
        _printed_warning(document),
        f"</head><body>{warning}<main>",
        _page_one(document),
        f'<nav aria-label="Contents">{links}',
        f'<a download="criteria.json" href="data:application/json;base64,{criteria}">',
        "Save criteria.json</a></nav>",
        *(_section(number, section) for number, section in numbered),
        "</main></body></html>\n",
    ]
    return "\n".join(parts).encode()


def _text(text: str) -> str:
    return escape(printable(text))


def _printed_warning(document: Document) -> str:
    """Repeats the warning, which is Loopwright's own text, in the margin of every printed page."""
    if not document.warning:
        return ""
    rule = f'content: "{document.warning}"; color: #a3231b; font: bold 9pt sans-serif'
    return f"<style>@page {{ @top-center {{ {rule} }} }}</style>"


def _page_one(document: Document) -> str:
    headlines = "".join(
        f"<div><span>{_text(h.label)}</span><strong>{_text(h.figure)}</strong><span>{_text(h.detail)}</span></div>"
        for h in document.headlines
    )
    return (
        f'<header><p class="kicker"><b>Pipe sizing report</b><span>{_text(document.date)}</span></p>'
        f'<h1>{_text(document.title)}</h1><p class="subtitle">{_text(document.subtitle)}</p>'
        f'<p class="verdict {"feasible" if document.feasible else "infeasible"}">'
        f"<strong>{_text(document.verdict)}</strong> <span>{_text(document.explanation)}</span></p>"
        f'<div class="headlines">{headlines}</div>{_blocks([*document.summary, document.map])}</header>'
    )


def _section(number: str, section: Section) -> str:
    heading = f"<h2><span>{number}</span> {_text(section.title)}</h2>"
    return f'<section id="section-{number}">{heading}{_blocks(section.blocks)}</section>'


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Paragraph(text, "command"):
            parts = "</span> <span>--".join(map(_text, text.split(" --")))
            return f"<pre><span>{parts}</span></pre>"
        case Paragraph(text, kind):
            return f'<{_TAGS[kind]} class="{kind}">{_text(text)}</{_TAGS[kind]}>'
        case Bullets(items, style):
            tag = "ol" if style == "steps" else "ul"
            return f"<{tag}>{''.join(f'<li>{_text(item)}</li>' for item in items)}</{tag}>"
        case Facts(rows, style):
            entries = "".join(f"<dt>{_text(label)}</dt><dd>{_text(value)}</dd>" for label, value in rows)
            return f'<dl class="{style}">{entries}</dl>'
        case Table():
            return _table(block)
        case Figures():
            return _figures(block)


def _table(table: Table) -> str:
    def row(cells: Sequence[str], tag: str = "td", flagged: bool = False) -> str:
        opened = {"<": f"<{tag}>", ">": f'<{tag} class="n">'}
        inner = "".join(
            f"{opened[side]}{_text(cell)}</{tag}>" for cell, side in zip(cells, table.align, strict=True)
        )
        return f'<tr class="miss">{inner}</tr>' if flagged else f"<tr>{inner}</tr>"

    flagged = set(table.flagged)
    body = "\n".join(row(cells, flagged=i in flagged) for i, cells in enumerate(table.rows))
    total = f"<tfoot>{row(table.total)}</tfoot>" if table.total else ""
    head = f"<thead>{row(table.headings, 'th')}</thead>"
    narrow = " narrow" if table.align in ("<>", "<>>") else ""
    return f'<div class="{table.kind}{narrow}"><table>{head}<tbody>{body}</tbody>{total}</table></div>'


def _figures(block: Figures) -> str:
    pictures = "".join(
        f"<div><h4>{_text(one.title)}</h4>"
        f'<div role="img" aria-label="{_text(one.title)}">{one.svg}</div></div>'
        for one in block.figures
    )
    keys = "".join(f"<span>{key.svg}{_text(key.label)}</span>" for key in block.legend)
    caption = (
        f'<figcaption><p class="legend">{keys}</p><p class="note">{_text(block.caption)}</p></figcaption>'
    )
    return (
        f'<figure><div class="pictures{" halves" if block.halves else ""}">{pictures}</div>{caption}</figure>'
    )
