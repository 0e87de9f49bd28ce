"""Saving the user's answers about a spreadsheet, so that a file with the same headings needs none next time."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress

from innage.engine.errors import InnageError
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.storage import validation
from innage.storage.store import Store
from innage.worksheet.unit_names import fold

_MAX_LAYOUTS = 200


class SavedMapping:
    """The saved answers for one calculator and one row of headings.

    Answers about what a row is, such as a tank or a total, are kept in `rows` and not in `answers`. They are stored by
    the row's label, because the row's number may differ in the next file.
    """

    def __init__(self, calculator: str, layout: Layout) -> None:
        identity = fold("\n".join([calculator, *layout.headings]))
        self._key = hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:20]
        self._store = Store("layouts")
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
        self.answers = Answers(
            columns=columns,
            parcels=validation.texts(record["parcels"]),
            settings=validation.texts(record["settings"]),
        )
        self.rows = validation.texts(record["rows"])

    def save(self, answers: Answers, rows: Mapping[str, str]) -> None:
        """Write the saved answers to disk, with the new ones added. This object itself is not updated.

        `rows` has the kind of each row by its label, and is saved in place of `answers.rows`. A failure to write is
        ignored, because the import has succeeded.
        """
        all_answers = self.answers.merged_with(answers)._replace(rows={})
        all_rows = {**self.rows, **rows}
        if all_answers == self.answers and all_rows == self.rows:
            return
        self._write(
            {
                "columns": {str(position): " ".join(meaning) for position, meaning in all_answers.columns.items()},
                "rows": all_rows,
                "parcels": dict(all_answers.parcels),
                "settings": dict(all_answers.settings),
            }
        )

    def forget(self) -> None:
        if self._key in self._store.record("layouts"):
            self._write(None)
        self.answers = Answers()
        self.rows = {}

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
