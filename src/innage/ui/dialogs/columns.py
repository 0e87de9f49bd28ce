"""The base of the dialogs that preview a spreadsheet before it is read."""

from functools import partial
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import QItemSelectionModel
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.answers import AnswerButtons, QuestionLabel
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels.columns import ENCODINGS, ColumnsModel, PreviewColumn, PreviewTable, Spreadsheet

Model = TypeVar("Model", bound=ColumnsModel)

_CHOOSER_LABELS = ("Read as", "Unit")
CHOOSER_ROWS = len(_CHOOSER_LABELS)
_MAX_HEADING_LENGTH = 40


def read_spreadsheet(parent: QWidget, path: Path) -> Spreadsheet | None:
    """Read a file while showing the progress. Return None if the user cancels."""
    return prompts.run_long(parent, "Reading the file…", partial(Spreadsheet.read, path))


def open_spreadsheet(parent: QWidget, title: str, path: Path | None = None) -> Spreadsheet | None:
    """Read the given file, or ask for one. Return None if the user cancels."""
    path = path or prompts.open_path(parent, title, prompts.SPREADSHEETS)
    return read_spreadsheet(parent, path) if path else None


class ColumnChoosers(NamedTuple):
    """The two drop-down lists above a column, in which its field and its unit are chosen."""

    field: basic.ComboBox
    unit: basic.ComboBox


class ColumnsDialog(prompts.Dialog, Generic[Model]):
    """A grid of a spreadsheet's cells, with a field and a unit to choose above each column.

    A subclass lays out `file_row()`, `grid` and `bar`, then calls `display`, and implements `finish`.
    """

    leading_headings: tuple[str, ...] = ()  # These columns come first, and the subclass fills them.

    def __init__(self, parent: QWidget, title: str, model: Model, accept_caption: str) -> None:
        super().__init__(parent, title, 84, 42)
        self.model = model
        self.choosers: dict[int, ColumnChoosers] = {}
        self._shown_table: PreviewTable | None = None

        self.sheet = basic.ComboBox("Sheet", letters=16)
        self.sheet.on_change(model.choose_sheet)
        self.encoding = basic.ComboBox("Encoding", ENCODINGS, letters=14)
        self.encoding.on_change(model.choose_encoding)

        self.cells = QStandardItemModel(self)
        self.grid = WholeColumns()
        self.grid.setModel(self.cells)
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.verticalHeader().setDefaultSectionSize(theme.em(self, 2))
        self.grid.setAccessibleName("The file's columns")
        self.grid.setEditTriggers(WholeColumns.EditTrigger.NoEditTriggers)

        self.notice = QuestionLabel(min_lines=2)
        self.answers = AnswerButtons(model.choose_answer)
        self.accept_button = basic.primary(accept_caption, self.finish)
        self.accept_button.setDefault(True)
        forget = basic.link("&Forget my answers", model.forget_answers, "Those remembered for this layout, too")
        buttons = basic.row((self.answers, 1), forget, self.accept_button, basic.button("Cancel", self.reject))
        self.bar = basic.column(self.notice, buttons)
        model.changed.connect(self.display)

    def finish(self) -> None:
        """Do what the dialog is for, and close it."""
        raise NotImplementedError

    def file_row(self) -> list[QWidget]:
        """Return the widgets that choose a workbook's sheet or a text file's encoding, if there is a choice."""
        if self.model.spreadsheet.is_workbook:
            return [basic.label("&Sheet", self.sheet), self.sheet]
        if self.model.spreadsheet.encoding_was_guessed:
            return [basic.label("&Encoding", self.encoding), self.encoding]
        return []

    def focus_next_step(self) -> None:
        """Give the focus to the first answer, or to the main button if there is no question."""
        if self.answers.widgets:
            self.answers.widgets[0].setFocus()
        else:
            self.accept_button.setFocus()

    def display(self) -> None:
        model = self.model
        self.sheet.offer(*model.sheet_choices)
        self._display_grid()
        self.notice.display(model.notice)
        self.accept_button.setEnabled(model.is_ready)
        self.answers.offer(model.answer_labels, self.accept_button)

    def _display_grid(self) -> None:
        model = self.model
        if model.table is not self._shown_table:  # Otherwise the lists are kept, so the one in use keeps the focus.
            self._build_grid(model.table)
        for position, choosers in self.choosers.items():
            choosers.field.offer(*model.field_choices(position))
            units = model.unit_choices(position)
            choosers.unit.offer(*units)
            choosers.unit.setEnabled(bool(units.labels))

    def _build_grid(self, table: PreviewTable | None) -> None:
        self._shown_table = table
        self.choosers = {}
        if table is None:
            self.cells.setRowCount(0)
            return
        headings = [*self.leading_headings, *(column.heading[:_MAX_HEADING_LENGTH] for column in table.columns)]
        self.cells.clear()
        self.cells.setColumnCount(len(headings))
        self.cells.setRowCount(CHOOSER_ROWS + len(table.row_numbers))
        self.cells.setHorizontalHeaderLabels(headings)
        self.cells.setVerticalHeaderLabels([*_CHOOSER_LABELS, *map(str, table.row_numbers)])
        for grid_column, column in enumerate(table.columns, len(self.leading_headings)):
            self._fill_column(grid_column, column)
        # With no current cell, the grid would pass the focus to its first list, and Tab would skip other widgets.
        first_cell = self.cells.index(CHOOSER_ROWS, 0)
        self.grid.selectionModel().setCurrentIndex(first_cell, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _fill_column(self, grid_column: int, column: PreviewColumn) -> None:
        choosers = ColumnChoosers(
            field=basic.ComboBox(f"Read {column.heading} as"),
            unit=basic.ComboBox(f"Unit of {column.heading}"),
        )
        choosers.field.on_change(partial(self.model.choose_field, column.position))
        choosers.unit.on_change(partial(self.model.choose_unit, column.position))
        self.choosers[column.position] = choosers
        for grid_row, box in enumerate(choosers):
            self.grid.setIndexWidget(self.cells.index(grid_row, grid_column), box)
        for grid_row, text in enumerate(column.cells, CHOOSER_ROWS):
            self.cells.setItem(grid_row, grid_column, QStandardItem(text))
        heading_width = self.fontMetrics().horizontalAdvance(column.heading[:_MAX_HEADING_LENGTH])
        self.grid.setColumnWidth(grid_column, max(heading_width + theme.em(self, 1.5), theme.em(self, 8)))
