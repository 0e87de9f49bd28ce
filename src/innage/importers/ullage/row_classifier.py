"""Deciding whether each row of an ullage report is a tank, a title, a total or a note.

A total is known by its sum, in any language.
"""

import re
from collections.abc import Sequence
from decimal import Decimal

from innage.importers.core import vocabulary
from innage.importers.core.questions import Answers, Question, row_option, setting_option
from innage.importers.ullage import header_values, row_wording
from innage.importers.ullage.report_rows import CONFIRMED_VALUES, ReportRow, RowKind
from innage.importers.ullage.row_wording import could_name_a_tank, has_digit, is_tank_number
from innage.importers.ullage.stages import STAGE_FIELD, names_a_stage
from innage.importers.ullage.sums import RunningSums, TanksAbove
from innage.worksheet.fields import ParseContext

_OPTION_LABELS = {
    RowKind.TANK: "A tank",
    RowKind.TOTAL: "A total",
    RowKind.TITLE: "The name of a parcel",
    RowKind.NOTE: "A note: do not count it",
}
_ROWS_LOOKED_AHEAD = 4
_MAX_LISTED_TANKS = 20


def classify(rows: Sequence[ReportRow], answers: Answers, context: ParseContext) -> None:
    """Set the `kind` of each row in place, and a `note` on any row that the user should be warned of.

    A row whose kind is uncertain gets the likeliest one, and a `question` that is stored and not raised. If the user
    has said that blank tanks are empty, their TOV cells are set to "empty".
    """
    _RowClassifier(rows, answers, context).classify()


class _RowClassifier:
    """Sets the kind of each row of an ullage report from the top down, using the tanks that it has seen above."""

    def __init__(self, rows: Sequence[ReportRow], answers: Answers, context: ParseContext) -> None:
        self._rows = rows
        self._answers = answers
        self._context = context
        self._tanks = TanksAbove()
        self._is_below_grand_total = False  # A title or a row of headings ends this.
        self._rows_naming_a_stage = [row for row in rows if names_a_stage(row.text)]

        called_totals = {row.number for row in rows if row_wording.is_called_a_total(row)}
        totals_with_volume = [row.number for row in rows if row.volume and row.number in called_totals]
        self._last_total_number = max(totals_with_volume, default=0)

        # A total may also be above its tanks, so the volumes are added up from the bottom as well.
        self._sums_from_bottom = RunningSums()
        self._volume_count_below: dict[int, int] = {}
        for row in reversed(rows):
            self._volume_count_below[row.number] = len(self._sums_from_bottom)
            if row.volume and row.number not in called_totals and not row.is_gauged:
                self._sums_from_bottom.add(row.volume)

        labels = [row.label for row in rows if row.volume is not None and row.number not in called_totals]
        half_have_digits = 2 * sum(map(has_digit, labels)) >= len(labels)
        self._tanks_are_numbered = half_have_digits or any(map(is_tank_number, labels))
        self._tanks_are_named = 3 * sum(map(bool, labels)) >= len(labels)

    def classify(self) -> None:
        for index, row in enumerate(self._rows):
            if answer := self._answers.rows.get(row.number):
                row.kind = RowKind.NOTE if answer == CONFIRMED_VALUES else RowKind(answer)
                if answer == RowKind.NOTE and row.volume:
                    row.note = _not_a_tank_note(row)
            elif row.kind is None:
                row.kind = self._kind(row, self._rows[index + 1 : index + 1 + _ROWS_LOOKED_AHEAD])
            if row.kind is RowKind.TANK:
                self._tanks.add(row)
            elif row.kind is not RowKind.NOTE:
                self._is_below_grand_total = row.is_grand_total
        self._offer_blank_tanks_as_empty()

    def _kind(self, row: ReportRow, rows_below: Sequence[ReportRow]) -> RowKind:
        if not row.columns:
            return RowKind.NOTE
        if row_wording.numbers_the_columns(row):
            row.is_understood = True
            return RowKind.NOTE
        if row_wording.is_called_a_total(row):
            self._check_total(row)
            return RowKind.TOTAL
        if row.volume is None and not row.is_empty:
            return self._kind_without_volume(row, rows_below)
        if not row.has_readings and "commodity" not in row.cells and row_wording.is_remark(row):
            return RowKind.NOTE
        if row.is_gauged:
            if could_name_a_tank(row.label) and not self._is_below_grand_total:
                return RowKind.TANK
        elif row.volume and (self._is_a_sum(row, min_count=2) or self._repeats_last_tank(row)):
            return self._tank_or_total(row)
        return self._tank_or_note(row)

    def _check_total(self, row: ReportRow) -> None:
        """Set `is_grand_total` on a row that is called a total. Add a note or a question if it is not a sum."""
        is_last_total = row.number >= self._last_total_number
        row.is_grand_total = bool(self._tanks.rows) and is_last_total and row_wording.names_the_grand_total(row.label)
        if not row.volume or row.is_gauged or self._tanks.any_gauged:
            return
        if vocabulary.words(row.label) & {"avg", "difference"} or self._is_a_sum(row, min_count=1):
            return
        start = f"Row {row.number} gives a total TOV of {row.volume:f}"
        if row.has_readings and has_digit(row.label):
            _ask(row, "is called a total, but is not the sum of any tanks", RowKind.TANK, RowKind.TOTAL)
        elif all(other.kind is RowKind.NOTE for other in self._rows_naming_a_stage):
            row.note = f"{start}, but the tanks add up to {self._tanks.volume:f}."
        else:  # The tanks above may be those of two surveys, and their sum would then mean nothing.
            row.note = f"{start}, which is not a sum of its tanks."

    def _is_a_sum(self, row: ReportRow, min_count: int) -> bool:
        """Return whether a row's volume is the sum of at least `min_count` tanks above or directly below the row."""
        volume = row.volume or Decimal(0)
        if self._tanks.add_up_to(volume, min_count):
            return True
        if min_count > 1 and could_name_a_tank(row.label):
            return False
        return self._sums_from_bottom.ends_with(volume, min_count, self._volume_count_below[row.number])

    def _repeats_last_tank(self, row: ReportRow) -> bool:
        """Return whether a row has the volume of the tank above it, as the subtotal of a single tank does."""
        if not self._tanks.rows or vocabulary.words(row.label) & vocabulary.word_group("tanks"):
            return False
        last = self._tanks.rows[-1]
        return last.volume == row.volume and has_digit(last.label)

    def _tank_or_total(self, row: ReportRow) -> RowKind:
        """Return the kind of a row whose volume is a sum of tanks, but which is not called a total.

        A row that is taken as a total may also get a note or a question.
        """
        label = row.label
        if is_tank_number(label) or names_a_stage(label):
            return RowKind.TANK
        is_sum_of_several = self._is_a_sum(row, min_count=2)
        if has_digit(label) and row_wording.label_pattern(label) in self._tanks.label_patterns:
            if is_sum_of_several:
                row.note = f'Row {row.number}, "{label}", equals the sum of other tanks, but was taken as a tank.'
            return RowKind.TANK
        if label:
            is_surely_a_total = self._tanks_are_numbered and (self._is_a_grade(label) or not could_name_a_tank(label))
        else:
            is_surely_a_total = (self._tanks_are_named and is_sum_of_several) or not row.has_readings
        if not is_surely_a_total:
            _ask(row, "equals the sum of other tanks", RowKind.TOTAL, RowKind.TANK)
        elif label:
            row.note = f'Row {row.number}, "{label}", is a sum of tanks, and was taken as a total.'
        return RowKind.TOTAL

    def _is_a_grade(self, label: str) -> bool:
        """Return whether a label names a grade and no tank. It may have digits, as Jet A-1 does."""
        without_digits = re.sub(r"\d", "", label)
        return bool(header_values.commodity_named(label, self._context)) and not could_name_a_tank(without_digits)

    def _tank_or_note(self, row: ReportRow) -> RowKind:
        """Return the kind of a row that is empty, or has a volume that is not a sum of tanks.

        The row may also get a note or a question.
        """
        if not row.volume:
            return RowKind.TANK if row.label or row.has_readings else RowKind.NOTE
        is_another_figure = row_wording.names_another_figure(row.label)
        is_unlike_tanks = self._is_named_unlike_tanks(row)
        if self._is_below_grand_total:
            is_note = is_another_figure or (is_unlike_tanks and not row.has_readings)
        else:
            is_note = is_another_figure and not row.has_readings
        if is_note:
            row.note = _not_a_tank_note(row)
            return RowKind.NOTE

        is_complete = row.has_readings and bool(row.cells.get("tank"))
        is_suspect = is_unlike_tanks and (not is_complete or self._tanks.could_have_total(row.volume))
        if self._is_below_grand_total:
            _ask(row, "looks like a tank, but is below the total", RowKind.TANK, RowKind.NOTE)
        elif is_another_figure or is_suspect:
            _ask(row, "has a volume, but is not named like the tanks", RowKind.TANK, RowKind.TOTAL, RowKind.NOTE)
        return RowKind.TANK

    def _is_named_unlike_tanks(self, row: ReportRow) -> bool:
        if names_a_stage(row.text):
            return False
        if name := row.cells.get("tank"):
            return self._tanks_are_numbered and not could_name_a_tank(name)
        return self._tanks_are_named and any(column.field == "tank" for column in row.columns)

    def _kind_without_volume(self, row: ReportRow, rows_below: Sequence[ReportRow]) -> RowKind:
        is_above_tanks = any(below.volume is not None or below.is_empty for below in rows_below)
        is_numbered = is_tank_number(row.label)
        has_values = bool(header_values.in_row(row.raw_cells))
        is_filled_like_a_tank = row.label == row.cells.get("tank") and row.has_readings and not has_values
        if not is_numbered and (not is_filled_like_a_tank or self._is_a_grade(row.label)):
            if is_above_tanks and self._names_parcel_or_stage(row):
                return RowKind.TITLE
            if has_values or self._is_prose(row, is_above_tanks=is_above_tanks):
                return RowKind.NOTE
        if row.cells.keys() - {"tank", "parcel", STAGE_FIELD}:
            return RowKind.TANK  # The calculation will report that its volume is missing.
        if _is_above_opening_and_closing(rows_below):
            return RowKind.NOTE
        if could_name_a_tank(row.label):
            self._handle_blank_tank(row, may_be_title=is_above_tanks and not is_numbered)
            return RowKind.TANK
        if is_above_tanks and len(row.texts) == 1:
            _ask(row, "is a single text above some tanks", RowKind.TITLE, RowKind.NOTE)
            return RowKind.TITLE
        return RowKind.NOTE

    def _names_parcel_or_stage(self, row: ReportRow) -> bool:
        if header_values.grades_among(header_values.in_row(row.raw_cells)):
            return True
        if "grade" in vocabulary.words(row.excerpt) or names_a_stage(row.excerpt):
            return True
        return bool(header_values.commodity_named(row_wording.name_in_title(row.raw_cells), self._context))

    def _is_prose(self, row: ReportRow, *, is_above_tanks: bool) -> bool:
        """Return whether a row without a volume is ordinary text, and not a tank that lacks its volume."""
        if row_wording.is_footer_or_form_line(row):
            return "tank" in row.cells or not row.has_readings
        readings = [row.cells[field] for field in ("free_water", "temperature", "density") if field in row.cells]
        has_figures = bool(readings) and (
            has_digit(row.label) or any(text[0].isdigit() and len(vocabulary.words(text)) < 2 for text in readings)
        )
        if has_figures and not self._is_below_grand_total:
            return False
        if row_wording.is_general_text(row):
            return True
        if is_above_tanks:
            return False
        return self._is_below_grand_total or row.follows_blank_row or not could_name_a_tank(row.label)

    def _handle_blank_tank(self, row: ReportRow, *, may_be_title: bool) -> None:
        """Mark a tank that has only its name as empty if the user has said so, or else attach a question to its row.

        With `may_be_title`, the question also offers to take the row as the name of a parcel.
        """
        if self._answers.settings.get("blank_tanks"):
            row.cells["tov"] = "empty"
            row.note = f"Tank {row.label} has no volume, and was taken as empty."
        elif may_be_title:
            _ask(row, "has no volume", RowKind.TITLE, RowKind.NOTE)
        else:
            _ask(row, "has no volume", RowKind.NOTE)

    def _offer_blank_tanks_as_empty(self) -> None:
        """Add an option to the question of each blank tank, which answers for all of them at once."""
        blanks = [row for row in self._tanks.rows if row.question and row.volume is None]
        names = ", ".join(row.label for row in blanks[:_MAX_LISTED_TANKS])
        all_empty = setting_option(f"These tanks are empty: {names}", "blank_tanks", "empty")
        for row in blanks:
            if row.question:
                row.question = Question(row.question.text, [all_empty, *row.question.options])


def _ask(row: ReportRow, reason: str, *kinds: RowKind) -> None:
    """Attach a question to a row that asks what the row is, with `kinds` as the options."""
    options = [row_option(_OPTION_LABELS[kind], row.number, kind) for kind in kinds]
    row.question = Question(f'Row {row.number}, "{row.excerpt}", {reason}. What is it?', options)


def _not_a_tank_note(row: ReportRow) -> str:
    return f'Row {row.number} was not taken as a tank: "{row.excerpt}".'


def _is_above_opening_and_closing(rows_below: Sequence[ReportRow]) -> bool:
    """Return whether the first volume in the next three rows is labelled with a stage, such as "Opening".

    In that layout, the row above holds the tank's name.
    """
    for row in rows_below[:3]:
        if row.volume is not None:
            return names_a_stage(row.label) and not has_digit(row.label)
    return False
