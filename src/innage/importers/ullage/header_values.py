"""What a sheet says once, outside its table: "Density @15°C: 850.0", "Grade: Gasoil"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from innage.cargo import parcels
from innage.importers.core import vocabulary
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import cell_at, cell_text, is_number
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import FIELDS, Rank, sense
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import unit_of

_FIGURES = ("density", "sediment", "temperature", "free_water")
_BETWEEN_PAIRS = re.compile(r"\s{2,}|[;|\n]|,\s|\s[-–—/]\s|\((?=[^)]*[a-zA-Z]{3}[^)]*[0-9]{2})")
_ENDS_IN_A_FIGURE = re.compile(r"(.*[^\s@])(?<!\bat)\s+(<?\s*[-+]?[0-9][0-9.,]*(?:\s*[^\s0-9()][^\s()]*)?)\)?")


class Given(NamedTuple):
    field: str
    cell: object
    label: str

    @property
    def unit(self) -> str:
        unit = read_heading(self.label).unit
        return unit if unit in FIELDS[self.field].kind.units else ""


def in_row(row: Row, below: Row = ()) -> Iterator[Given]:
    """A value stands in its label's cell, or in the next that is filled, or else in the cell below."""
    weather = vocabulary.words(" ".join(map(cell_text, row))) & vocabulary.word_group("weather")
    for found in _pairs(row, below):
        if not (weather and found.field in ("density", "temperature") and not read_heading(found.label).base):
            yield found


def _pairs(row: Row, below: Row) -> Iterator[Given]:
    for place, cell in enumerate(row):
        if not isinstance(cell, str) or is_number(cell):
            continue
        following = [*(each for each in row[place + 1 :] if cell_text(each)), "", ""]
        for part in filter(None, (part.strip() for part in _BETWEEN_PAIRS.split(cell[:300]))):
            if (
                found := _within(part if "(" in part else part.rstrip(")"))
                or _pair(part, following[0], following[1])
                or _pair(part, cell_at(below, place), "", figures_only=True)
            ):
                yield found


def _within(text: str) -> Given | None:
    label, colon, value = text.replace("=", ":").partition(":")
    if colon:
        return _pair(label, value.strip(), "")
    found = _ENDS_IN_A_FIGURE.fullmatch(text)
    based = found and re.fullmatch(r"(15|20|60)([.,]0)?", found[2])
    return _pair(found[1], found[2], "", figures_only=True) if found and not based else None


def _pair(label: str, value: object, after: object, figures_only: bool = False) -> Given | None:
    found, text = sense(label.strip(": ")), cell_text(value)
    if found.field in ("parcel", "commodity") and not figures_only:
        words = vocabulary.words(label)
        named = words <= {"grade", "product", "cargo", "commodity", "fuel", "name", "type", "of", "description"}
        return Given("parcel", text, label) if named and text and not text.endswith(":") else None
    digits, rest = numbers.split(text.lstrip("< "))
    if found.field not in _FIGURES or found.rank == Rank.DOUBTFUL or not digits:
        return None
    units, more = FIELDS[found.field].kind.units, read_heading(rest)
    if rest and unit_of(rest) not in units:
        return (
            Given(found.field, digits, f"{label} {rest}")
            if found.field == "density" and set(more.words) <= {"in", "air", "vacuo"}
            else None
        )
    return Given(found.field, value, f"{label} {cell_text(after)}" if unit_of(cell_text(after)) in units else label)


def commodity_named(name: str, context: ParseContext) -> str:
    """By its everyday name, in any of the languages."""
    return parcels.commodity_named(name, context) or parcels.commodity_named(vocabulary.to_english(name), context)
