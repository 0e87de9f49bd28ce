"""The user's answers about a layout, kept so that the same form needs none the next time."""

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
    """Of one calculator and one row of headings. A row is known by its label, since its number changes."""

    def __init__(self, calculator: str, layout: Layout) -> None:
        self._key = hashlib.sha256(
            fold("\n".join([calculator, *layout.headings])).encode(errors="replace")
        ).hexdigest()[:20]
        self._store = Store("layouts")
        self.answers = Answers()  # without the rows
        self.rows: dict[str, str] = {}  # the kind, by label
        with suppress(InnageError), validation.parsing("A layout"):
            kept = self._store.record("layouts")[self._key]
            places = {
                int(place): ColumnMeaning(*text.split(" ")) for place, text in validation.texts(kept["columns"]).items()
            }
            columns = {place: meaning for place, meaning in places.items() if 0 <= place < len(layout.columns)}
            self.answers = Answers(columns, {}, validation.texts(kept["parcels"]), validation.texts(kept["settings"]))
            self.rows = validation.texts(kept["rows"])

    def save(self, answers: Answers, rows: Mapping[str, str]) -> None:
        """The sheet has been read whether or not this can be saved."""
        merged = self.answers.merged_with(answers)
        if (merged._replace(rows={}), self.rows | dict(rows)) != (self.answers, self.rows):
            self._save(
                {
                    "columns": {str(place): " ".join(meaning) for place, meaning in merged.columns.items()},
                    "rows": self.rows | dict(rows),
                    "parcels": dict(merged.parcels),
                    "settings": dict(merged.settings),
                }
            )

    def forget(self) -> None:
        if self._key in self._store.record("layouts"):
            self._save(None)
        self.answers, self.rows = Answers(), {}

    def _save(self, record: validation.Record | None) -> None:
        others = [pair for pair in self._store.record("layouts").items() if pair[0] != self._key][-_MAX_LAYOUTS:]
        with suppress(InnageError):
            self._store.update(layouts=dict(others) | ({self._key: record} if record else {}))
