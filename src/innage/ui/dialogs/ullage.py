"""Importing an ullage sheet."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from innage.cargo import parcels
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.core.table_files import Sheet
from innage.importers.ullage import sheet_reader
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.importer import Import
from innage.importers.ullage.lines import Line, RowKind
from innage.ui import theme
from innage.ui.dialogs.columns import CHOOSER_ROWS, ColumnsDialog
from innage.ui.widgets import basic
from innage.ui.widgets.ship_bar import ShipChooser
from innage.viewmodels.cargo.job import CargoModel
from innage.viewmodels.cargo.sheet_import import SheetImport

_KINDS = {RowKind.TANK: "Tank", RowKind.TITLE: "Title", RowKind.TOTAL: "Total", RowKind.NOTE: "Note"}
_MAX_ROWS = 300


class UllageDialog(ColumnsDialog):
    """A block that was pasted has no `path`, and is written from `row` down."""

    def __init__(
        self, parent: QWidget, path: Path | None, sheets: list[Sheet], model: CargoModel, row: int | None = None
    ) -> None:
        super().__init__(
            parent, f"Import {path.name}" if path else "Paste", path, sheets, model.form.context.mark, "&Import"
        )
        self._model, self._row = model, row
        self.kinds: dict[int, basic.ComboBox] = {}
        self._sheet_import: SheetImport
        self._vessel: str | None = None  # that of the sheet for which the tables were last suggested
        self.tables = ShipChooser()
        self.same_job = basic.tick("It &belongs to the open job", False, self._same_job_ticked)
        self.tables.activated.connect(lambda _: self.understand(self.found.sheet.name))
        top = basic.row(*self.file_row(), basic.label("Gauges by the &tables of", self.tables), self.tables, None)
        top.addWidget(self.same_job)
        self.setLayout(basic.column(top, (self.grid, 1), self.bar))
        self.understand()
        (self.options[0] if self.options else self.go).setFocus()

    def locate(self, name: str | None) -> Layout:
        layout = sheet_reader.find(self.sheets, name if any(sheet.name == name for sheet in self.sheets) else None)
        self._sheet_import = SheetImport(self._model, layout, self._row)
        if self._vessel != self._sheet_import.vessel:
            self._vessel = self._sheet_import.vessel
            with QSignalBlocker(self.same_job):
                self.same_job.setChecked(False)
            self.tables.show_ship(self._sheet_import.suggested_ship())
        self._sheet_import.belongs_to_job = self.same_job.isChecked()
        self.same_job.setVisible(self._sheet_import.names_another_vessel)
        return layout

    def _same_job_ticked(self, ticked: bool) -> None:
        self._sheet_import.belongs_to_job = ticked
        self.tables.show_ship(self._sheet_import.suggested_ship())
        self.understand(self.found.sheet.name)

    def _import(self) -> Import:
        return self._sheet_import.read(self.answers, self.tables.ship())

    def trial(self) -> tuple[str, list[str]]:
        found = self._import()
        lines = found.reading.lines[:_MAX_ROWS]
        self.show_table(found.reading.layout, FIELDS, [(line.number, line.row) for line in lines], left=1)
        self._show_kinds(lines)
        job = found.job()
        parts = [f"Tanks found: {len(job.tanks)}{f', and {len(job.opening)} on opening' if job.opening else ''}."]
        if names := [name for name in parcels.names(job) if name]:
            parts.append(f"Parcels: {', '.join(names)}.")
        parts += found.reading.remarks
        parts += ["Your earlier answers were used."] * found.recalled
        cautions = list(job.notes)
        effect = self._sheet_import.effect(job)
        if self._sheet_import.is_another_vessels:
            cautions.insert(0, effect)
        elif effect:
            parts.append(effect)
        return " ".join(parts), cautions

    def _show_kinds(self, lines: list[Line]) -> None:
        self.grid.setColumnWidth(0, theme.em(self, 6.5))
        for down, line in enumerate(lines, CHOOSER_ROWS):
            if self.grid.indexWidget(place := self.cells.index(down, 0)) is None:
                self.kinds[line.number] = basic.ComboBox(f"Row {line.number} is")
                self.kinds[line.number].on_change(partial(self._kind_chosen, line.number))
                self.grid.setIndexWidget(place, self.kinds[line.number])
            offered = {str(kind): label for kind, label in _KINDS.items()}
            if line.kind is RowKind.HEADINGS:
                offered = {"": "Headings"}
            elif line.question:
                offered = {"": "Which?"} | offered
            self.kinds[line.number].offer(offered, "" if line.question else str(line.kind))

    def _kind_chosen(self, number: int, kind: str) -> None:
        if kind:
            self.answer(Answers(rows={number: kind}))

    def forget(self) -> None:
        SavedMapping("cargo", self.found).forget()

    def finish(self) -> None:
        found = self._import()
        self._sheet_import.apply(found.job())
        found.remember("")
        self.accept()
