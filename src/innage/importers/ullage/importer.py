"""Importing an ullage report with the user's answers, which are saved for other reports with the same headings."""

from innage.cargo import columns
from innage.cargo.document import JobDocument
from innage.cargo.identity import parcel_id
from innage.importers.core import file_units
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.ullage.commodities import KnownParcels
from innage.importers.ullage.heading_rules import FIELDS, meaning_of
from innage.importers.ullage.reader import UllageReader
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.worksheet.fields import ParseContext, Texts

_DEDUCTIONS = ("free_water", "water_gauge", "sediment", "tape_correction", "roof_volume", "roof_deduction")
# These describe the report's form. Any other setting belongs to one job, and is asked for again.
_REMEMBERED_SETTINGS = ("blank_tanks", "less_than")


class UllageImport:
    """An ullage report read with the user's present answers, and those saved from reports of the same form.

    `recalled` says whether any saved answer was used. With `forget`, the saved answers are deleted first. `known` is
    as for `UllageReader`.
    """

    def __init__(
        self,
        layout: Layout,
        settings: Texts,
        answers: Answers,
        context: ParseContext,
        forget: bool = False,
        known: KnownParcels | None = None,
    ) -> None:
        self._answers = answers
        self._saved = SavedMapping("cargo", layout)
        if forget:
            self._saved.forget()
        all_answers = _still_applicable(self._saved.answers, settings, known or {}).merged_with(answers)
        left_out = _deductions_left_out(layout, all_answers) - answers.columns.keys()
        self._reader = UllageReader(layout, settings, all_answers, context, known, left_out)
        row_kinds = self._saved_row_kinds()
        if row_kinds:
            with_rows = all_answers.merged_with(Answers(rows=row_kinds))
            self._reader = UllageReader(layout, settings, with_rows, context, known, left_out)
        self.recalled = bool(row_kinds) or layout.is_recalled or all_answers != Answers().merged_with(answers)

    @property
    def layout(self) -> Layout:
        """The table, with its columns as they were understood."""
        return self._reader.layout

    @property
    def rows(self) -> list[ReportRow]:
        """The rows under the headings, as they were understood."""
        return self._reader.rows

    @property
    def remarks(self) -> list[str]:
        """Sentences on how the report was read. There are none until `job` has been called."""
        return self._reader.remarks

    def job(self) -> JobDocument:
        """Return the job, or raise the first question or error. Call this only once."""
        return self._reader.job()

    def remember(self, commodity: str) -> None:
        """Save the user's answers for the next report that has the same headings.

        `commodity` is the commodity of the whole job. The answers about the parcels' commodities are not used again for
        a job that has a different commodity.
        """
        labels = {row.number: row.label for row in self.rows}
        row_kinds = {labels[number]: kind for number, kind in self._answers.rows.items() if labels.get(number)}
        settings = _remembered_settings(self._answers)
        if self._answers.parcels:
            settings["commodity"] = commodity
        self._saved.save(self._answers._replace(settings=settings), row_kinds)

    def _saved_row_kinds(self) -> dict[int, str]:
        """Return the user's saved answers about what each row is, such as a total or a note, by row number.

        Rows are matched by their labels. A row is skipped if the user has answered again, or if it is now clearly a
        tank.
        """
        kinds = {}
        for row in self.rows:
            kind = self._saved.rows.get(row.label, "")
            if kind not in list(RowKind) or row.number in self._answers.rows:
                continue
            is_plainly_a_tank = row.kind is RowKind.TANK and row.has_readings and not row.question
            if not is_plainly_a_tank:
                kinds[row.number] = kind
        return kinds


def _deductions_left_out(layout: Layout, answers: Answers) -> set[int]:
    """Return the positions of the columns of free water, S&W and other corrections that the answers leave out."""
    left_out = (column for column in layout.columns if answers.columns.get(column.position) == ColumnMeaning(""))
    return {column.position for column in left_out if meaning_of(column.heading).field in _DEDUCTIONS}


def _still_applicable(saved: Answers, settings: Texts, known: KnownParcels) -> Answers:
    """Return the saved answers, without the units and commodities that the job's settings now overrule."""
    meanings = {}
    for position, meaning in saved.columns.items():
        if meaning.field and meaning.field not in FIELDS:
            continue
        job_has_unit = settings.get(columns.UNIT_SETTINGS.get(meaning.field, ""))
        is_overruled = job_has_unit and file_units.input_unit(meaning.unit) == meaning.unit
        meanings[position] = ColumnMeaning(meaning.field) if is_overruled else meaning
    commodity = settings.get("commodity")
    has_another_commodity = bool(commodity) and saved.settings.get("commodity") != commodity
    unknown = {
        name: text for name, text in saved.parcels.items() if not known.get(parcel_id(name), {}).get("commodity")
    }
    parcels = {} if has_another_commodity else unknown
    return Answers(columns=meanings, parcels=parcels, settings=_remembered_settings(saved))


def _remembered_settings(answers: Answers) -> dict[str, str]:
    return {name: text for name, text in answers.settings.items() if name in _REMEMBERED_SETTINGS}
