"""Tags, descriptions, and the mark on a pipe whose length follows the drawing."""

from typing import Literal

from loopwright.errors import InputError
from loopwright.network import tokens
from loopwright.network.edits.editing import Editing
from loopwright.network.edits.geometry import follows_drawing, measure
from loopwright.network.edits.schema import SetElements
from loopwright.network.edits.sheet import Row
from loopwright.network.reading.context import shown
from loopwright.network.reading.drawing import description
from loopwright.network.reading.links import AUTO_LENGTH


def labelled_rows(
    editing: Editing, edit: SetElements, space: Literal["node", "link"], kind: str
) -> list[Row]:
    """The rows of an edit's elements, once its tag and description are set on them."""
    rows = [editing.find(space, name, kind) for name in dict.fromkeys(edit.ids)]
    if "tag" in edit.model_fields_set:
        tag = editing.checked_text(edit.tag or "")
        if any(c in ' ;"' for c in tag):
            raise InputError(f'The tag "{shown(tag)}" must be one word, without ";" or quotes.')
        for row in rows:
            new = [[space.upper(), row.words[0], tag]] if tag else []
            editing.sheet.replace_rows("TAGS", editing.sheet.naming("TAGS", space, row.words[0]), new)
    if "description" in edit.model_fields_set:
        text = editing.checked_text(edit.description or "")
        if AUTO_LENGTH in text:
            raise InputError(f"A description cannot hold {AUTO_LENGTH}, which marks a drawn length.")
        for row in rows:
            set_comment(editing, row, f"{text} {AUTO_LENGTH}".strip() if follows_drawing(row) else text)
    return rows


def set_comment(editing: Editing, row: Row, text: str) -> None:
    if tokens.comment(row.text) != text:
        editing.sheet.rewrite(row, tokens.with_comment(row.text, text))


def set_auto_length(editing: Editing, pipe: Row, follows: bool) -> None:
    if follows != follows_drawing(pipe):
        set_comment(editing, pipe, f"{description(pipe.text)} {AUTO_LENGTH * follows}".strip())
    measure(editing, [pipe])
