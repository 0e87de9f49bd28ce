"""The values that a report gives once, outside its table, such as "Density @15°C: 850.0" or "Grade: Gasoil"."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from innage.cargo import parcels
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.importers.core import labelled_values, vocabulary
from innage.importers.core.cells import cell_text
from innage.importers.core.headings import read_heading
from innage.importers.core.labelled_values import Labelled, Source
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import FIELDS, meaning_of
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import unit_of

FIGURE_FIELDS = ("density", "temperature", "sediment", "free_water")
_GRADE_LABEL_WORDS = frozenset("grade product cargo commodity fuel name type of description".split())


class HeaderValue(NamedTuple):
    """A grade or a figure that an ullage report gives outside its tanks' rows, with its label and its field."""

    field: str
    cell: object
    label: str
    sources: tuple[Source, ...]  # where its label and its value are written
    warning: str = ""  # why it may not be a reading of this cargo
    grade: ParcelId = NO_PARCEL  # It is set if the value is given for one grade.

    @property
    def row_number(self) -> int:
        return max(source.row_number for source in self.sources)

    @property
    def unit(self) -> str:
        """The unit in the label, or "" if it has none that suits the field."""
        unit = read_heading(self.label).unit
        return unit if unit in FIELDS[self.field].kind.units else ""

    @property
    def quoted(self) -> str:
        """The label and the value in quotation marks, for a message."""
        return f'"{self.label} {cell_text(self.cell)}"'


def in_row(row: Row) -> list[HeaderValue]:
    """Return the grades and figures in a row whose labels are clear, such as "Density: 850.0"."""
    return [value for value in with_doubtful(row, (), 0) if not value.warning]


def with_doubtful(row: Row, row_below: Row, number: int) -> list[HeaderValue]:
    """Return the labelled grades and figures in the row with this number, or under its labels in `row_below`.

    In a row about the weather, a density or a temperature is that of the sea or the air, and is left out unless it has
    a base.
    """
    values = []
    for ways in labelled_values.candidates(row, row_below, number):
        found = [value for value in map(_grade_or_figure, ways) if value]
        if found:
            values.append(min(found, key=lambda value: bool(value.warning)))
    if values and vocabulary.words(" ".join(map(cell_text, row))) & vocabulary.word_group("weather"):
        return [value for value in values if not _could_be_weather(value)]
    return values


def grades_among(values: Iterable[HeaderValue]) -> list[ParcelId]:
    """Return the different grades that the values name, each as it is first spelled."""
    return list(dict.fromkeys(parcel_id(str(value.cell)) for value in values if value.field == "parcel"))


def commodity_named(name: str, context: ParseContext) -> str:
    """Return the commodity that has this everyday name in any of the known languages, or ""."""
    return parcels.commodity_named(name, context) or parcels.commodity_named(vocabulary.to_english(name), context)


def grade_in(text: str, context: ParseContext) -> str:
    """Return the longest name of a grade within a text, such as "Gasoil" in "Gasoil total (m3)", or ""."""
    words = re.sub(r"\(.*?\)|[:,]", " ", text).split()
    for size in (3, 2, 1):
        for start in range(len(words) - size + 1):
            name = " ".join(words[start : start + size])
            if commodity_named(name, context):
                return name
    return ""


def _could_be_weather(value: HeaderValue) -> bool:
    return value.field in ("density", "temperature") and not read_heading(value.label).base


def _grade_or_figure(labelled: Labelled) -> HeaderValue | None:
    label = labelled.label
    if meaning_of(label.strip(": ")).field not in ("parcel", "commodity"):
        return figure(labelled)
    name = cell_text(labelled.cell)
    if labelled.may_be_a_name and name and not name.endswith(":") and vocabulary.words(label) <= _GRADE_LABEL_WORDS:
        return HeaderValue("parcel", name, label, labelled.sources)
    return None


def figure(labelled: Labelled) -> HeaderValue | None:
    """Return the figure after a label, if the label names a field that a report may give once for several tanks."""
    label, cell = labelled.label, labelled.cell
    meaning = meaning_of(label.strip(": "))
    digits, suffix = numbers.split(cell_text(cell).lstrip("< "))
    if meaning.field not in FIGURE_FIELDS or not digits:
        return None
    units = FIELDS[meaning.field].kind.units
    if suffix and unit_of(suffix) not in units:
        # A density may be followed by its base and its medium, as in "850 kg/m3 at 15 C in air".
        if meaning.field != "density" or not set(read_heading(suffix).words) <= {"in", "air", "vacuo"}:
            return None
        label, cell = f"{label} {suffix}", digits
    elif unit_of(cell_text(labelled.next_cell)) in units:
        label = f"{label} {cell_text(labelled.next_cell)}"
    return HeaderValue(meaning.field, cell, label, labelled.sources, meaning.warning)
