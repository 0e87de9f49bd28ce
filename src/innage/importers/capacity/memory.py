"""Remembering the answers about a layout of capacity tables, so that the next file of that layout needs none.

What the columns are is remembered for every ship. Signs and units differ between ships whose tables look alike, so
those answers are remembered only for the same ship. A table that has no headings has no layout to be known by.
"""

from contextlib import suppress

from innage.engine.errors import InnageError
from innage.importers.capacity import meanings
from innage.importers.capacity.pointing import OrderedMeanings
from innage.importers.core.cells import SheetColumn
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.core.table_files import Sheet
from innage.worksheet.fields import Texts

# These answers are about one tank or one import, and not about a layout.
_NOT_REMEMBERED = ("tank", "subtract", "full_capacity", "reference_height", "datum")


def _saved(layout: tuple[str, ...], ship: str | None) -> SavedMapping:
    columns = tuple(SheetColumn(position, heading) for position, heading in enumerate(layout))
    owner = "capacity" if ship is None else f"capacity of {ship}"
    return SavedMapping(owner, Layout(Sheet("", [].__iter__, 0), 1, columns))


def _has_headings(layout: tuple[str, ...]) -> bool:
    return len(layout) > 1


def columns(layout: tuple[str, ...]) -> OrderedMeanings:
    """Return the meanings that were saved for a layout's columns. A damaged record is ignored."""
    with suppress(InnageError, ValueError):
        return {int(index): meanings.parse(text) for index, text in _saved(layout, None).answers.settings.items()}
    return {}


def settings(layout: tuple[str, ...], ship: str) -> Texts:
    return _saved(layout, ship).answers.settings


def save_columns(layout: tuple[str, ...], ordered: OrderedMeanings) -> None:
    if _has_headings(layout):
        texts = {str(index): meanings.text_of(meaning) for index, meaning in ordered.items()}
        _saved(layout, None).save(Answers(settings=texts), {})


def save_settings(layout: tuple[str, ...], ship: str, answers: Texts) -> None:
    kept = {key: text for key, text in answers.items() if key not in _NOT_REMEMBERED}
    if _has_headings(layout) and kept:
        _saved(layout, ship).save(Answers(settings=kept), {})


def forget(layout: tuple[str, ...], ship: str) -> None:
    _saved(layout, None).forget()
    _saved(layout, ship).forget()
