"""The view-model of the dialog that previews and imports an ullage sheet."""

from innage.cargo import parcels
from innage.cargo.document import JobDocument, Stage
from innage.engine.errors import InnageError
from innage.importers.core.questions import Answers
from innage.importers.ullage import table_search
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.viewmodels.cargo.sheet_import import ImportTarget, SheetImport
from innage.viewmodels.cargo.ship_list import ShipList
from innage.viewmodels.columns import RECALLED, Choices, ColumnsModel, Spreadsheet, TrialResult

_KIND_LABELS = {RowKind.TANK: "Tank", RowKind.TITLE: "Title", RowKind.TOTAL: "Total", RowKind.NOTE: "Note"}
_MAX_PREVIEW_ROWS = 300


class UllageImportModel(ColumnsModel):
    """The preview of an ullage sheet, and its import into a cargo job. A pasted block is written from `row` down."""

    def __init__(self, spreadsheet: Spreadsheet, target: ImportTarget, row: int | None = None) -> None:
        super().__init__(spreadsheet, target.cargo.context.mark)
        self.table_kind = table_search.TANKS
        self._target = target
        self._row = row
        self._sheet_import: SheetImport
        self._vessel: str | None = None  # The tables were last suggested for a sheet that names this vessel.
        self._previewed_rows: list[ReportRow] = []
        self.belongs_to_job = False
        self.ships = ShipList()
        self.choose_sheet()

    @property
    def may_be_another_job(self) -> bool:
        return self._sheet_import.may_be_another_job

    def row_kinds(self) -> dict[int, Choices]:
        """Return the kinds that the user can choose for each previewed row, by the row's number in the spreadsheet."""
        return {row.number: _kind_choices(row) for row in self._previewed_rows}

    def choose_row_kind(self, number: int, kind: str) -> None:
        if kind:
            self._add_answers(Answers(rows={number: kind}))

    def set_belongs_to_job(self, belongs: bool) -> None:
        self.belongs_to_job = belongs
        self._sheet_import.belongs_to_job = belongs
        self.ships.refresh(self._sheet_import.suggested_ship())
        self._read_again()

    def choose_ship(self, key: str) -> None:
        """Read the sheet again with other tables. If they cannot be read, the notice says so and the preview stays."""
        self.ships.key = key
        try:
            self.ships.ship(key)
        except InnageError:
            self.refresh()  # The trial meets the same error, and shows it.
        else:
            self._read_again()

    def apply(self) -> None:
        """Put the tanks into the job, and remember the answers for the next sheet with this layout."""
        importer = self._importer()
        self._sheet_import.apply(importer.job())
        importer.remember("")

    def _importer(self) -> UllageImport:
        return self._sheet_import.read(self.answers, self.ships.ship(self.ships.key))

    def _layout_changed(self) -> None:
        self._sheet_import = SheetImport(self._target, self.layout, self._row)
        if self._vessel != self._sheet_import.vessel:
            self._vessel = self._sheet_import.vessel
            self.belongs_to_job = False
            self.ships.refresh(self._sheet_import.suggested_ship())
        self._sheet_import.belongs_to_job = self.belongs_to_job
        self._previewed_rows = []

    def _run_trial(self) -> TrialResult:
        importer = self._importer()
        rows = importer.rows[:_MAX_PREVIEW_ROWS]
        self._preview(importer.layout, FIELDS, [(row.number, row.raw_cells) for row in rows])
        self._previewed_rows = rows
        job = importer.job()
        self._sheet_import.merged(job)  # This raises if the sheet contradicts the open job.
        sentences = [*_describe_tanks(job), *importer.remarks]
        if importer.recalled:
            sentences.append(RECALLED)
        warnings = list(job.survey(Stage.AFTER).notes)
        effect = self._sheet_import.effect(job)
        if self._sheet_import.names_another_vessel and not self.belongs_to_job:
            warnings.insert(0, effect)
        elif effect:
            sentences.append(effect)
        return TrialResult(" ".join(sentences), warnings)


def _describe_tanks(job: JobDocument) -> list[str]:
    counts = str(len(job.rows(Stage.AFTER)))
    if opening := job.rows(Stage.BEFORE):
        counts += f", and {len(opening)} in the opening survey"
    sentences = [f"Tanks found: {counts}."]
    if names := [parcel.name for parcel in parcels.listed(job) if parcel.name]:
        sentences.append(f"Parcels: {', '.join(names)}.")
    return sentences


def _kind_choices(row: ReportRow) -> Choices:
    if row.kind is RowKind.HEADINGS:
        return Choices({"": "Headings"}, "")
    labels = {str(kind): label for kind, label in _KIND_LABELS.items()}
    if row.question:
        return Choices({"": "Which?"} | labels, "")
    return Choices(labels, str(row.kind))
