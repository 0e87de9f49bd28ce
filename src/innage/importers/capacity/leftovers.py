"""Accounting for the cells of a sheet that are in no capacity table: titles, notes, other columns and other figures."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence

from innage.engine.capacity import CapacityTable
from innage.importers.capacity import particulars, tank_names
from innage.importers.capacity.runs import TextRow
from innage.importers.capacity.sheets import SourceSheet
from innage.importers.core import notes
from innage.importers.core.accounting import CellAccount, Unused

_MAX_LISTED_RANGES = 5
_MAX_FRONT_ROWS = 100  # More rows than these before the first table are the front matter of a book.
# The labels of values that a table's head may give, and that change none of its figures.
_EXPECTED_LABELS = ("frame", "frames", "location", "compartment", "standard", "temperature")
_CONTENTS = re.compile(r"contents?: ([^\W\d]+[ /]?){1,3}", re.IGNORECASE)
_CHAPTER_NUMBER = re.compile(r"[0-9]{1,2}(\.[0-9]{1,2})* (?=[^\W\d]{3})")


class Leftovers:
    """Tells a `CellAccount` what the importer used of one sheet, and reports the runs of figures that it did not."""

    def __init__(self, sheet: SourceSheet) -> None:
        self.sheet = sheet
        self._rows = list(sheet.rows)
        self.account = CellAccount(sheet.sheet._replace(rows=self._rows.__iter__))
        self.account.expect(*_EXPECTED_LABELS)
        self._numbers_by_text: dict[str, list[int]] = defaultdict(list)
        self._skipped: list[tuple[int, int]] = []

    @property
    def texts(self) -> tuple[str, ...]:
        """The sheet's rows of text, each once."""
        return tuple(self._numbers_by_text)

    def add_text(self, rows: Iterable[TextRow]) -> None:
        """Keep some rows of text to be judged later. What only describes a tank is harmless."""
        for row in rows:
            self._rows[row.number - 1] = row.cells
            self._numbers_by_text[row.text].append(row.number)
            self._use_entries(row.number, particulars.describes_the_tank)

    def use_texts(self, texts: Iterable[str]) -> None:
        """Record that these rows of text were acted on, wherever they stand."""
        for text in texts:
            self.account.use_rows(*self._numbers_by_text.get(text, ()))

    def use_units(self, units: Collection[str]) -> None:
        """Record the units that the tables were read in. A sentence that says no more about the tables is harmless."""
        self.account.expect(*units)
        self.use_texts(text for text in self._numbers_by_text if particulars.is_routine_sentence(text, units))

    def use_particulars(self, titles: Sequence[str], table: CapacityTable) -> None:
        """Record the reference height in a table's titles, and any capacity there that agrees with the table."""
        stated = particulars.reference_height(titles, table)
        for title in titles:
            if not any(map(str.isdigit, title)):
                continue
            for number in self._numbers_by_text.get(title, ()):
                if stated and stated.text in title:
                    self._use_phrase(number, stated.text)
                self._use_entries(number, lambda entry: particulars.agrees_with_capacity(entry, table))

    def _use_entries(self, number: int, is_used: Callable[[particulars.Entry], bool]) -> None:
        for entry in filter(is_used, particulars.entries(self._rows[number - 1])):
            for position in entry.positions:
                self.account.use_cell(number, position)

    def _use_phrase(self, number: int, phrase: str) -> None:
        """Record that a phrase of a row was used. It may be a part of one cell, or a label and its value in two."""
        cells = self._rows[number - 1]
        self._use_entries(number, lambda entry: " ".join(cells[position] for position in entry.positions) == phrase)
        self.account.use_text(number, phrase)

    def use_tank_name(self, titles: Iterable[TextRow], tank: str) -> None:
        """Record that a tank's name was taken from the titles, with the numbers of its chapter and its section."""
        for title in titles:
            chapter = _CHAPTER_NUMBER.match(title.text)
            if _only_names_the_tank(title.text, tank) or (chapter and notes.is_harmless(title.text[chapter.end() :])):
                self.account.use_rows(title.number)
            elif tank in title.text:
                self._use_phrase(title.number, tank)

    def skip(self, numbers: Sequence[int]) -> None:
        """Record that these rows of figures are not imported. They are reported together, and not cell by cell."""
        if numbers:
            self.account.use_rows(*numbers)
            self._skipped.append((numbers[0], numbers[-1]))

    def skip_front_matter(self, end: int) -> None:
        """Report the rows before the row `end` as a whole, if they are many pages that come before the first table."""
        if end > _MAX_FRONT_ROWS and any(last < end for _, last in self._skipped):
            self._skipped = [(first, last) for first, last in self._skipped if last >= end]
            self.skip(range(1, end))

    def report(self) -> Unused:
        """Report everything that was not used and is not known to be harmless."""
        warnings, remarks = self.account.report()
        if self._skipped:
            ranges = [f"{first} to {last}" if first < last else str(first) for first, last in sorted(self._skipped)]
            more = f" and {len(ranges) - _MAX_LISTED_RANGES} more ranges" if len(ranges) > _MAX_LISTED_RANGES else ""
            warnings.insert(0, f"These rows were not used: {', '.join(ranges[:_MAX_LISTED_RANGES])}{more}.")
        return Unused(*([f"{self.sheet.source}: {text}" for text in texts] for texts in (warnings, remarks)))


def _only_names_the_tank(text: str, tank: str) -> bool:
    """Return whether a title is that of a tank's section, or only gives the tank's name and the name of its liquid."""
    rest = re.sub(rf"(?i:tank|compartment): {re.escape(tank)}", "", text).strip()
    return bool(tank_names.in_section_title(text) or _CONTENTS.fullmatch(rest))
