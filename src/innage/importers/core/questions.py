"""What Innage asks when a file can be read in two ways, and the answers."""

import re
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.worksheet.fields import Texts

_NONE: Mapping[str, str] = MappingProxyType({})
_UNSAFE = re.compile(r'["$`\\!]|%.*%|^-|^[0-9]*$')  # for a shell, or as a heading


class Meaning(NamedTuple):
    """What a column is. No field means that it is not used."""

    field: str
    unit: str = ""


class Answers(NamedTuple):
    columns: Mapping[int, Meaning] = MappingProxyType({})  # by place
    rows: Mapping[int, str] = MappingProxyType({})  # the kind of each, by number
    parcels: Texts = _NONE  # the commodity of each, by name
    settings: Texts = _NONE  # by flag, with underscores

    def and_(self, later: "Answers") -> "Answers":
        """A field that goes to another column is taken from the one that had it."""
        taken = {meaning.field for meaning in later.columns.values()}
        columns = {
            place: meaning for place, meaning in self.columns.items() if not meaning.field or meaning.field not in taken
        }
        return Answers(
            {**columns, **later.columns},
            {**self.rows, **later.rows},
            {**self.parcels, **later.parcels},
            {**self.settings, **later.settings},
        )


class Option(NamedTuple):
    label: str
    flag: str  # ready to paste
    answers: Answers


class Question(InnageError):
    def __init__(self, text: str, options: Sequence[Option]) -> None:
        super().__init__(text)
        self.text, self.options = text, options

    def __str__(self) -> str:
        lines = (f"\n  {option.label}:\n    {option.flag}" for option in self.options)
        return f"{self.text} Add the flag that applies.{''.join(lines)}" if self.options else self.text


def column_option(label: str, headings: Sequence[str], place: int, field: str, unit: str = "") -> Option:
    """The column goes by its number where its heading is not unique, or a shell would change it."""
    heading = headings[place]
    name = place + 1 if _UNSAFE.search(heading) or headings.count(heading) > 1 else heading
    meaning = f"{field} {unit}".strip()
    return Option(label, f'--column "{name}={meaning}"', Answers(columns={place: Meaning(field, unit)}))


def row_option(label: str, number: int, kind: str) -> Option:
    return Option(label, f"--row {number}={kind}", Answers(rows={number: kind}))


def setting_option(label: str, name: str, text: str) -> Option:
    return Option(label, f"--{name.replace('_', '-')} {quoted(text)}", Answers(settings={name: text}))


def quoted(text: str) -> str:
    if re.fullmatch(r"[\w./=-]+", text):
        return text
    return "'" + text.replace("'", "'\\''") + "'" if re.search(r'["$`\\!]', text) else f'"{text}"'
