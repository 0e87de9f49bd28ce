"""The values that a report gives once, outside its table, such as "Density @15°C: 850.0" or "Grade: Gasoil"."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from innage.cargo import parcels
from innage.cargo.identity import ParcelId, parcel_id
from innage.importers.core import vocabulary
from innage.importers.core.cells import cell_at, cell_text, is_number
from innage.importers.core.headings import read_heading
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import FIELDS, meaning_of
from innage.importers.ullage.meanings import Certainty
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import unit_of

FIGURE_FIELDS = ("density", "temperature", "sediment", "free_water")
_GRADE_LABEL_WORDS = frozenset("grade product cargo commodity fuel name type of description".split())
_BETWEEN_ENTRIES = re.compile(r"\s{2,}|[;|\n]|,\s|\s[-–—/]\s|\((?=[^)]*[a-zA-Z]{3}[^)]*[0-9]{2})")
_LABEL_AND_FIGURE = re.compile(r"(.*[^\s@])(?<!\bat)\s+(<?\s*[-+]?[0-9][0-9.,]*(?:\s*[^\s0-9()][^\s()]*)?)\)?")
_BASE_TEMPERATURE = re.compile(r"(15|20|60)([.,]0)?")
_MAX_CELL_LENGTH = 300


class HeaderValue(NamedTuple):
    """A grade or a figure that an ullage report gives outside its tanks' rows, with its label and its field."""

    field: str
    cell: object
    label: str

    @property
    def unit(self) -> str:
        """The unit in the label, or "" if it has none that suits the field."""
        unit = read_heading(self.label).unit
        return unit if unit in FIELDS[self.field].kind.units else ""

    @property
    def quoted(self) -> str:
        """The label and the value in quotation marks, for a message."""
        return f'"{self.label} {cell_text(self.cell)}"'


def in_row(row: Row, row_below: Row = ()) -> list[HeaderValue]:
    """Return the labelled grades and figures in a row, such as "Density: 850.0".

    A value is in its label's cell, or in the next filled cell, or else under the label in `row_below`. In a row about
    the weather, a density or a temperature is that of the sea or the air, and is left out unless it has a base.
    """
    values = list(_labelled_values(row, row_below))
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


def _labelled_values(row: Row, row_below: Row) -> Iterator[HeaderValue]:
    for position, cell in enumerate(row):
        if not isinstance(cell, str) or is_number(cell):
            continue
        cells_to_the_right = [other for other in row[position + 1 :] if cell_text(other)]
        for part in _BETWEEN_ENTRIES.split(cell[:_MAX_CELL_LENGTH]):
            entry = part.strip()
            if not entry:
                continue
            value = (
                _value_within(entry)
                or _grade_or_figure(entry, cell_at(cells_to_the_right, 0), cell_at(cells_to_the_right, 1))
                or _figure(entry, cell_at(row_below, position))
            )
            if value:
                yield value


def _value_within(entry: str) -> HeaderValue | None:
    """Return the value in a text that holds both a label and its value."""
    if "(" not in entry:
        entry = entry.rstrip(")")
    label, colon, text = entry.replace("=", ":").partition(":")
    if colon:
        return _grade_or_figure(label, text.strip())
    match = _LABEL_AND_FIGURE.fullmatch(entry)
    if not match or _BASE_TEMPERATURE.fullmatch(match[2]):  # The 15 of "Density 15" is its base.
        return None
    return _figure(match[1], match[2])


def _grade_or_figure(label: str, cell: object, next_cell: object = "") -> HeaderValue | None:
    if meaning_of(label.strip(": ")).field not in ("parcel", "commodity"):
        return _figure(label, cell, next_cell)
    name = cell_text(cell)
    if name and not name.endswith(":") and vocabulary.words(label) <= _GRADE_LABEL_WORDS:
        return HeaderValue("parcel", name, label)
    return None


def _figure(label: str, cell: object, next_cell: object = "") -> HeaderValue | None:
    """Return the figure in a cell, if the label clearly names its field. `next_cell` may hold its unit."""
    meaning = meaning_of(label.strip(": "))
    digits, suffix = numbers.split(cell_text(cell).lstrip("< "))
    if meaning.field not in FIGURE_FIELDS or meaning.certainty == Certainty.DOUBTFUL or not digits:
        return None
    units = FIELDS[meaning.field].kind.units
    if suffix and unit_of(suffix) not in units:
        # A density may be followed by its base and its medium, as in "850 kg/m3 at 15 C in air".
        if meaning.field == "density" and set(read_heading(suffix).words) <= {"in", "air", "vacuo"}:
            return HeaderValue(meaning.field, digits, f"{label} {suffix}")
        return None
    if unit_of(cell_text(next_cell)) in units:
        label = f"{label} {cell_text(next_cell)}"
    return HeaderValue(meaning.field, cell, label)
