"""How a price list was read, and what is still to be asked about it."""

from collections.abc import Mapping
from typing import Literal

from pydantic import BaseModel

from loopwright.criteria.schema import Size

Role = Literal["name", "bore", "outside", "wall", "sdr", "price", "roughness", "min_velocity", "max_velocity"]
Hints = Mapping[str, str]


class Answer(BaseModel):
    value: str
    label: str


class Question(BaseModel):
    """Answered by reading the list again with the hint `key` set to one option's value."""

    key: str
    text: str
    options: list[Answer]


class Column(BaseModel):
    letter: str
    heading: str
    role: Role | None = None


class Row(BaseModel):
    line: int
    cells: list[str]
    use: Literal["heading", "size", "skipped"]


class Reading(BaseModel):
    """`sizes` is empty while there are `questions`. `warnings` are assumptions worth checking."""

    sizes: list[Size] = []
    currency: str = ""
    sheet: str | None = None
    columns: list[Column] = []
    rows: list[Row] = []
    notes: list[str] = []
    warnings: list[str] = []
    questions: list[Question] = []


class Ambiguous(Exception):
    """Ends a reading at the first thing that only the user can settle."""

    def __init__(self, key: str, text: str, options: Mapping[str, str]) -> None:
        super().__init__(text)
        answers = [Answer(value=value, label=label) for value, label in options.items()]
        self.question = Question(key=key, text=text, options=answers)
