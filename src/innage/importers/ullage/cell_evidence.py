"""Recognising the columns of an ullage report by their cells, where the headings do not say what they hold."""

from collections.abc import Sequence

from innage.importers.core import vocabulary
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, column_texts, holds_numbers, is_number
from innage.importers.core.headings import gauge_in, read_heading
from innage.importers.core.table_files import Row
from innage.importers.ullage import printed_tables
from innage.importers.ullage.header_values import commodity_named
from innage.importers.ullage.meanings import GAUGE_KIND, VCF_TABLE
from innage.worksheet.fields import ParseContext

_GAUGE_FOR_LETTER = {"u": "ullage", "i": "innage", "s": "innage", "d": "innage"}  # S is a sounding, and D is a dip.
_ROWS_SEARCHED = 100


def gauge_named(text: str) -> str:
    """Return "ullage" or "innage" if a cell says only which of the two was measured, or else ""."""
    if len(vocabulary.words(text)) != 1:
        return ""
    return str(gauge_in(text) or _GAUGE_FOR_LETTER.get(text.lower().rstrip("."), ""))


def field_shown_by(rows: Sequence[Row], position: int) -> str:
    """Return the field of a column whose cells all name a kind of gauge or a VCF table, or else ""."""
    texts = set(_texts_beside_figures(rows, position))
    if texts and all(map(printed_tables.is_name, texts)):
        return VCF_TABLE
    names_a_gauge_clearly = any(len(text) > 2 or gauge_named(text) == "ullage" for text in texts)
    if names_a_gauge_clearly and all(map(gauge_named, texts)):
        return GAUGE_KIND
    return ""


def holds_sides(rows: Sequence[Row], position: int) -> bool:
    """Return whether a column has only the sides of a ship, such as P and S."""
    texts = set(_texts_beside_figures(rows, position))
    return len(texts) > 1 and all(map(is_a_side, texts))


def is_a_side(text: str) -> bool:
    return vocabulary.to_english(text).strip("(). ") in vocabulary.word_group("sides")


def tells_tanks_apart(rows: Sequence[Row], position: int) -> bool:
    """Return whether a column has a different name in each row of figures."""
    names = [cell_text(cell_at(row, position)) for row in _rows_of_figures(rows)]
    return all(names) and len(set(names)) == len(names)


def _rows_of_figures(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows[:_ROWS_SEARCHED] if sum(map(is_number, row)) > 1]


def _texts_beside_figures(rows: Sequence[Row], position: int) -> list[str]:
    """Return the filled cells of a column in the rows of figures. There are none if the column has a figure itself."""
    return [] if holds_numbers(rows, position) else column_texts(_rows_of_figures(rows), position)


def parcel_column(unused: Sequence[SheetColumn], rows: Sequence[Row]) -> SheetColumn | None:
    """Return the first of some unused columns that holds the names of grades, and not those of an earlier cargo."""
    for column in unused:
        if column.position == 0 or holds_numbers(rows, column.position) or "last" in vocabulary.words(column.heading):
            continue
        texts = column_texts(rows[:_ROWS_SEARCHED], column.position)
        grades = [text for text in texts if commodity_named(text, ParseContext())]
        if len(grades) > 1 or (grades and len(texts) <= 2):
            return column
    return None


def tank_column(unused: Sequence[SheetColumn], rows: Sequence[Row]) -> SheetColumn | None:
    """Return the first of some unused columns that holds mostly words, and so can name the tanks."""
    for column in unused:
        if {"date", "time", "remarks"} & set(read_heading(column.heading).words):
            continue
        texts = column_texts(rows, column.position)
        if 2 * sum(map(is_number, texts)) < len(texts):
            return column
    return None
