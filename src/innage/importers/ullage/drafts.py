"""The drafts, the trim and the list that an ullage report states, which its gauges may need."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.engine.capacity import Ship, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import rescale
from innage.gauging import trim_list
from innage.gauging.trim_list import DRAFT_AFT, DRAFT_FORWARD, LIST, NOT_GIVEN, TRIM, TrimList
from innage.importers.core import labelled_values, vocabulary
from innage.importers.core.cells import row_texts
from innage.importers.core.headings import units_in
from innage.importers.core.labelled_values import Labelled, Source
from innage.importers.core.table_files import Row
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.unit_names import unit_of
from innage.worksheet.worksheet import read_fields

_FIELD_FOR_WORD = {
    "fore": DRAFT_FORWARD,
    "bow": DRAFT_FORWARD,
    "aft": DRAFT_AFT,
    "stern": DRAFT_AFT,
    "trim": TRIM,
    "list": LIST,
}
_TRIM_TOLERANCE_MM = 10
_LIST_TOLERANCE = Decimal("0.05")


class SheetDrafts(NamedTuple):
    """What follows from the drafts, the trim and the list in a report's head or foot."""

    settings: dict[str, str]  # The job takes these, because it has none of its own.
    notes: list[str]  # These say where the report disagrees with what is used.
    sources: list[Source]  # These texts were read.


def read(rows: Sequence[tuple[int, Row]], typed: Texts, ship: Ship, mark: str, file_mark: str) -> SheetDrafts:
    """Return the trim and the list in some numbered rows, compared with those that were `typed` and with the tables.

    Nothing is read if the rows give one of them twice with different values.
    """
    texts: dict[str, str] = {}
    sources: list[Source] = []
    for field, text, labelled in _stated(rows, mark, file_mark):
        if texts.setdefault(field.name, text) != text:
            return SheetDrafts({}, [], [])
        sources += labelled.sources
    stated = _trim_and_list(texts, mark)
    if stated == NOT_GIVEN:
        return SheetDrafts({}, [], [])

    given = _trim_and_list(typed, mark)
    result = SheetDrafts({}, [], sources)
    if stated.trim is not None:
        words = trim_list.trim_in_words(stated.trim)
        if given.trim is not None:
            if abs(rescale(stated.trim, "mm") - rescale(given.trim, "mm")) > _TRIM_TOLERANCE_MM:
                result.notes.append(f"The sheet's trim is {words}, but {trim_list.trim_in_words(given.trim)} was used.")
        elif _has_corrections(ship, TableKind.TRIM):
            result.settings.update({name: text for name, text in texts.items() if name != LIST.name})
        elif stated.trim.number:
            result.notes.append(f"The sheet's trim is {words}, but the tables have no correction for trim.")
    if stated.list is not None:
        words = trim_list.list_in_words(stated.list)
        if given.list is not None:
            if abs(stated.list - given.list) > _LIST_TOLERANCE:
                result.notes.append(f"The sheet's list is {words}, but {trim_list.list_in_words(given.list)} was used.")
        elif _has_corrections(ship, TableKind.LIST):
            result.settings[LIST.name] = texts[LIST.name]
        elif stated.list:
            result.notes.append(f"The sheet's list is {words}, but the tables have no correction for list.")
    return result


def _stated(rows: Sequence[tuple[int, Row]], mark: str, file_mark: str) -> Iterator[tuple[Field, str, Labelled]]:
    """Yield each draft, trim and list that is valid as it is written, with its text as it would be typed."""
    cells_by_number = dict(rows)
    for number, row in rows:
        about_drafts = [text for text in row_texts(row) if "draft" in vocabulary.words(text)]
        if any(_other_words(text) - {*_FIELD_FOR_WORD, "a", "mid", "avg"} for text in about_drafts):
            continue  # They may be the drafts of another time, such as those on arrival.
        units_of_row = units_in(" ".join(about_drafts))
        for ways in labelled_values.candidates(row, cells_by_number.get(number + 1, ()), number):
            for way in ways:
                field = _field_of(way.label)
                if not field:
                    continue
                unit = "" if field is LIST else "-".join(units_in(way.label) or units_of_row)
                text = labelled_values.typed_text(way.cell, field, unit, mark, file_mark)
                if labelled_values.is_valid(text, field, mark):
                    yield field, text, way
                    break


def _field_of(label: str) -> Field | None:
    words = _other_words(label)
    if letter := re.fullmatch(r"drau?[fgh]+t\W*([fa])\W*", label.lower()):
        words = {"fore" if letter[1] == "f" else "aft"}
    return _FIELD_FOR_WORD.get(words.pop()) if len(words) == 1 else None


def _other_words(text: str) -> set[str]:
    return {word for word in vocabulary.words(text) if not unit_of(word)} - {"draft", "deg", "observed"}


def _trim_and_list(texts: Texts, mark: str) -> TrimList:
    """Return the trim and the list that some inputs give, or neither if the inputs are invalid or incomplete."""
    try:
        return trim_list.read(read_fields(trim_list.FIELDS, texts, ParseContext(mark), []))
    except InnageError:
        return NOT_GIVEN


def _has_corrections(ship: Ship, kind: TableKind) -> bool:
    for tank in ship.tanks.values():
        if kind in tank.tables or (kind is TableKind.TRIM and tank.tables[TableKind.VOLUMES].columns):
            return True
    return False
