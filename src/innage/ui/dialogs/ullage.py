"""Importing an ullage sheet."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from innage.cargo import parcels
from innage.cargo.document import Stage
from innage.engine.capacity import Ship
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.ullage import table_search
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.ui import theme
from innage.ui.dialogs.columns import CHOOSER_ROWS, ColumnsDialog
from innage.ui.widgets import basic
from innage.ui.widgets.ship_bar import ShipChooser
from innage.viewmodels.cargo.sheet_import import SheetImport
from innage.viewmodels.columns import ColumnsModel, Spreadsheet, TrialResult
from innage.viewmodels.job.model import CargoModel

_KINDS = {RowKind.TANK: "Tank", RowKind.TITLE: "Title", RowKind.TOTAL: "Total", RowKind.NOTE: "Note"}
_MAX_ROWS = 300


class UllageImportModel(ColumnsModel):
    """An ullage sheet for the cargo job. A block that was pasted is written from `row` down."""

    def __init__(self, spreadsheet: Spreadsheet, cargo: CargoModel, row: int | None = None) -> None:
        super().__init__(spreadsheet, cargo.form.context.mark)
        self._cargo = cargo
        self._row = row
        self._sheet_import: SheetImport
        self._vessel: str | None = None  # that of the sheet for which the tables were last suggested
        self.belongs_to_job = False
        self.ship: Ship | None = None
        self.lines: list[ReportRow] = []
        self.choose_sheet()

    @property
    def names_another_vessel(self) -> bool:
        return self._sheet_import.names_another_vessel

    def _find_layout(self, sheet_name: str | None) -> Layout:
        sheets = self.spreadsheet.sheets
        layout = table_search.find_tanks(
            sheets, sheet_name if any(sheet.name == sheet_name for sheet in sheets) else None
        )
        self._sheet_import = SheetImport(self._cargo, layout, self._row)
        if self._vessel != self._sheet_import.vessel:
            self._vessel = self._sheet_import.vessel
            self.belongs_to_job = False
            self.ship = self._sheet_import.suggested_ship()
        self._sheet_import.belongs_to_job = self.belongs_to_job
        self.lines = []
        return layout

    def set_belongs_to_job(self, belongs: bool) -> None:
        self.belongs_to_job = belongs
        self._sheet_import.belongs_to_job = belongs
        self.choose_ship(self._sheet_import.suggested_ship())

    def choose_ship(self, ship: Ship | None) -> None:
        self.ship = ship
        self.choose_sheet(self.layout.sheet.name)

    def choose_row_kind(self, number: int, kind: str) -> None:
        if kind:
            self._add_answers(Answers(rows={number: kind}))

    def _import(self) -> UllageImport:
        return self._sheet_import.read(self.answers, self.ship)

    def _run_trial(self) -> TrialResult:
        found = self._import()
        lines = found.rows[:_MAX_ROWS]
        self._preview(found.layout, FIELDS, [(line.number, line.raw_cells) for line in lines])
        self.lines = lines
        job = found.job()
        opening = job.rows(Stage.BEFORE)
        parts = [f"Tanks found: {len(job.rows(Stage.AFTER))}{f', and {len(opening)} on opening' if opening else ''}."]
        if names := [parcel.name for parcel in parcels.listed(job) if parcel.name]:
            parts.append(f"Parcels: {', '.join(names)}.")
        parts += found.remarks
        parts += ["Your earlier answers were used."] * found.recalled
        cautions = list(job.survey(Stage.AFTER).notes)
        effect = self._sheet_import.effect(job)
        if self._sheet_import.is_another_vessels:
            cautions.insert(0, effect)
        elif effect:
            parts.append(effect)
        return TrialResult(" ".join(parts), cautions)

    def _forget_saved_answers(self) -> None:
        SavedMapping("cargo", self.layout).forget()

    def apply(self) -> None:
        found = self._import()
        self._sheet_import.apply(found.job())
        found.remember("")


class UllageDialog(ColumnsDialog[UllageImportModel]):
    leading_headings = ("Row is",)

    def __init__(self, parent: QWidget, spreadsheet: Spreadsheet, cargo: CargoModel, row: int | None = None) -> None:
        super().__init__(parent, spreadsheet.import_title, UllageImportModel(spreadsheet, cargo, row), "&Import")
        self.kinds: dict[int, basic.ComboBox] = {}
        self.tables = ShipChooser()
        self.same_job = basic.tick("It &belongs to the open job", False, self.model.set_belongs_to_job)
        self.tables.activated.connect(self._ship_chosen)
        top = basic.row(*self.file_row(), basic.label("Gauges by the &tables of", self.tables), self.tables, None)
        top.addWidget(self.same_job)
        self.setLayout(basic.column(top, (self.grid, 1), self.bar))
        self.display()
        self.focus_next_step()

    def _ship_chosen(self) -> None:
        try:
            self.model.choose_ship(self.tables.ship())
        finally:
            self.tables.show_ship(self.model.ship)

    def display(self) -> None:
        if not self.tables.shows(self.model.ship):
            self.tables.show_ship(self.model.ship)
        with QSignalBlocker(self.same_job):
            self.same_job.setChecked(self.model.belongs_to_job)
        self.same_job.setVisible(self.model.names_another_vessel)
        super().display()

    def _display_grid(self) -> None:
        super()._display_grid()
        self._show_kinds(self.model.lines)

    def _show_kinds(self, lines: list[ReportRow]) -> None:
        self.grid.setColumnWidth(0, theme.em(self, 6.5))
        for down, line in enumerate(lines, CHOOSER_ROWS):
            if self.grid.indexWidget(place := self.cells.index(down, 0)) is None:
                self.kinds[line.number] = basic.ComboBox(f"Row {line.number} is")
                self.kinds[line.number].on_change(partial(self.model.choose_row_kind, line.number))
                self.grid.setIndexWidget(place, self.kinds[line.number])
            offered = {str(kind): label for kind, label in _KINDS.items()}
            if line.kind is RowKind.HEADINGS:
                offered = {"": "Headings"}
            elif line.question:
                offered = {"": "Which?"} | offered
            self.kinds[line.number].offer(offered, "" if line.question else str(line.kind))

    def finish(self) -> None:
        self.model.apply()
        self.accept()
