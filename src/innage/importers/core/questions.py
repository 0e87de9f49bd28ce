"""The questions that Innage asks when a file can be read in more than one way, and the user's answers.

They are plain data. The window makes buttons of them, and the command line makes flags.
"""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Field, Texts

# Two columns may share one of these fields: metres and centimetres make one gauge, and "3" and "P" one tank's name.
JOINABLE_FIELDS = ("tank", "ullage", "innage", "water_gauge")

_MAX_LISTED_HEADINGS = 20
_QUOTED_HEADING_LENGTH = 40
# The labels of these fields would be unclear in a sentence.
_NOUNS = {
    "tov": "observed volume (TOV)",
    "ship": "ship's figure",
    "shore": "shore's figure",
    "ambient": "ambient temperature",
    "shell_reference": "shell temperature that the capacity table assumes",
    "shell_coefficient": "expansion coefficient of the steel",
    "side": "survey (opening or closing)",
    "gauge_kind": "kind of gauge",
}


class ColumnMeaning(NamedTuple):
    """The field that a column holds, and its unit. An empty field means that the column is not used."""

    field: str
    unit: str = ""


class Answers(NamedTuple):
    """The user's answers about an imported file: what its columns and rows are, its commodities and settings."""

    columns: Mapping[int, ColumnMeaning] = MappingProxyType({})  # by the column's position, from 0
    rows: Mapping[int, str] = MappingProxyType({})  # the kind of each row, by its number
    parcels: Texts = MappingProxyType({})  # the commodity of each parcel, by its name
    settings: Texts = MappingProxyType({})  # by the input's name, or by a key from `scoped_key`
    table_rows: tuple[int, int] | None = None  # the numbers of the first and the last row of figures, as in the file
    across: bool = False  # Each of `table_rows` is a column of the table.

    def merged_with(self, later: "Answers") -> "Answers":
        """Return these answers updated with later ones.

        If `later` gives a field to a column, any earlier answer that gave that field to another column is dropped.
        So two columns are joined by naming both in one answer. They stay joined if a later answer only changes the
        unit of one of them.
        """
        reassigned = {
            meaning.field
            for position, meaning in later.columns.items()
            if meaning.field and not self._stays_joined(position, meaning.field)
        }
        columns = {position: meaning for position, meaning in self.columns.items() if meaning.field not in reassigned}
        return Answers(
            {**columns, **later.columns},
            {**self.rows, **later.rows},
            {**self.parcels, **later.parcels},
            {**self.settings, **later.settings},
            later.table_rows or self.table_rows,
            later.across if later.table_rows else self.across,
        )

    def _stays_joined(self, position: int, field: str) -> bool:
        return field in JOINABLE_FIELDS and position in self.columns and self.columns[position].field == field


class Option(NamedTuple):
    """One choice that an importer's question offers: its label, and the answers that choosing it gives."""

    label: str
    answers: Answers
    headings: Sequence[str] = ()  # all the table's headings, so that a column in the answers can be named
    needs_typing: bool = False  # The user must type something in afterwards, so only the window offers it.


class Question(InputNeeded):
    """An import cannot go on until the user chooses one of the options, or types one of the inputs."""

    def __init__(self, text: str, options: Sequence[Option], inputs: Sequence[str] = ()) -> None:
        super().__init__(text, *inputs)
        self.text = text
        self.options = options


class NoTableFound(InnageError):
    """The table could not be found or read. The user can point at its rows instead."""


def noun_for(field: Field) -> str:
    """Return the name of a field as it is written inside a sentence, such as "vapour temperature" or "S&W"."""
    if field.name in _NOUNS:
        return _NOUNS[field.name]
    label = field.label.replace("Temp.", "Temperature").replace("temp.", "temperature")
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def no_column_text(noun: str, headings: Sequence[str]) -> str:
    """Return the sentences which say that no column holds a required field, and list the headings."""
    listed = ", ".join(f'"{text[:_QUOTED_HEADING_LENGTH]}"' for text in headings[:_MAX_LISTED_HEADINGS] if text)
    return f"No column was recognised as the {noun}. The headings are: {listed}."


def which_column_text(noun: str, headings: Sequence[str]) -> str:
    """Return the question about which of several columns holds a field."""
    listed = " and ".join(f'"{heading}"' for heading in headings)
    return f"{listed} could each be the {noun}. Which column is it?"


def column_option(label: str, headings: Sequence[str], position: int, field: str, unit: str = "") -> Option:
    return Option(label, Answers(columns={position: ColumnMeaning(field, unit)}), headings)


def row_option(label: str, number: int, kind: str) -> Option:
    return Option(label, Answers(rows={number: kind}))


def setting_option(label: str, name: str, text: str) -> Option:
    return Option(label, Answers(settings={name: text}))


def scoped_key(name: str, scope: str) -> str:
    """Return the key of a setting that applies only within a scope, such as one file of a folder."""
    return f"{name} {scope}".strip()


def setting_name(key: str) -> str:
    """Return the name of the input that a setting's key is for, without any scope."""
    return key.partition(" ")[0]
