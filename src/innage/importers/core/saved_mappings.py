"""Saving the user's answers about a spreadsheet, so that a file with the same headings needs none next time."""

from collections.abc import Mapping
from contextlib import suppress

from innage.engine.errors import InnageError
from innage.importers.core import table_places
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.importers.core.table_places import TablePlace
from innage.storage import validation
from innage.storage.store import Store

_MAX_LAYOUTS = 200
_VERSION = 2  # Version 1 had no tables' places, and no units of files.


def places(calculator: str) -> dict[str, TablePlace]:
    """Return the places of the tables that the user has pointed at, by the keys of their layouts, oldest first."""
    found = {}
    for key, record in Store("layouts", _VERSION).record("layouts").items():
        with suppress(InnageError), validation.parsing("A layout"):
            if record["calculator"] == calculator:
                found[key] = _read_place(record["table"])
    return found


def _read_place(stored: validation.Record) -> TablePlace:
    return TablePlace(
        anchor=validation.valid_text(stored["anchor"]),
        skipped=abs(int(stored["skipped"])),
        end=validation.valid_text(stored["end"]),
        is_last=bool(stored["is_last"]),
        rows_across=abs(int(stored["rows_across"])),
    )


class SavedMapping:
    """The saved answers for one calculator and one row of headings.

    Answers about what a row is, such as a tank or a total, are kept in `rows` and not in `answers`. They are stored by
    the row's label, because the row's number may differ in the next file.

    Two tables that have no headings may look alike and hold different things. The saved columns of such a table are in
    `unconfirmed_columns`, and its `answers` are empty.
    """

    def __init__(self, calculator: str, layout: Layout) -> None:
        self._calculator = calculator
        self._layout = layout
        self._key = table_places.digest([calculator, *table_places.form_of(layout)])
        self._store = Store("layouts", _VERSION)
        self._place: TablePlace | None = None
        self.unconfirmed_columns: dict[int, ColumnMeaning] = {}
        self.answers = Answers()
        self.rows: dict[str, str] = {}
        # A record that is missing or damaged only means that the questions are asked again.
        with suppress(InnageError), validation.parsing("A layout"):
            self._load(self._store.record("layouts")[self._key], len(layout.columns))

    def _load(self, record: validation.Record, column_count: int) -> None:
        columns = {}
        for position, text in validation.texts(record["columns"]).items():
            meaning = ColumnMeaning(*text.split(" "))
            if 0 <= int(position) < column_count:
                columns[int(position)] = meaning
        if "table" in record:
            self._place = _read_place(record["table"])
        if not table_places.is_recognisable(self._layout):
            self.unconfirmed_columns = columns
            return
        self.answers = Answers(
            columns=columns,
            parcels=validation.texts(record["parcels"]),
            settings=validation.texts(record["settings"]),
        )
        self.rows = validation.texts(record["rows"])

    def adds_to(self, answers: Answers) -> bool:
        """Return whether the table's place, or what a column is, comes from the saved answers and not from these."""
        return self._layout.is_recalled or self.answers.merged_with(answers).columns != answers.columns

    def save(self, answers: Answers, rows: Mapping[str, str]) -> None:
        """Write the saved answers to disk, with the new ones added. This object itself is not updated.

        `rows` has the kind of each row by its label, and is saved in place of `answers.rows`. If `answers` point at the
        table, its place is saved. A failure to write is ignored, because the import has succeeded.
        """
        all_answers = self.answers.merged_with(answers)._replace(rows={}, table_rows=None, across=False)
        all_rows = {**self.rows, **rows}
        place = table_places.place_of(self._layout) if answers.table_rows and self._layout.pointing else self._place
        if all_answers == self.answers and all_rows == self.rows and place == self._place:
            return
        record: validation.Record = {
            "columns": {str(position): " ".join(meaning) for position, meaning in all_answers.columns.items()},
            "rows": all_rows,
            "parcels": dict(all_answers.parcels),
            "settings": dict(all_answers.settings),
        }
        if place:
            record = {**record, "calculator": self._calculator, "table": place._asdict()}
        self._write(record)

    def forget(self) -> None:
        if self._key in self._store.record("layouts"):
            self._write(None)
        self.answers = Answers()
        self.rows = {}
        self._place = None

    def _write(self, record: validation.Record | None) -> None:
        """Store this layout's record as the newest, or remove the stored record if `record` is None.

        The oldest records are dropped when there are too many. A failure to write is ignored.
        """
        others = [(key, other) for key, other in self._store.record("layouts").items() if key != self._key]
        layouts = dict(others[-_MAX_LAYOUTS:])
        if record:
            layouts[self._key] = record
        with suppress(InnageError):
            self._store.update(layouts=layouts)
