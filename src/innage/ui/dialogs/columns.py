"""The base of the dialogs that preview a spreadsheet before it is read."""

from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import QItemSelectionModel
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QLayout, QStackedWidget, QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.answers import AnswerButtons, QuestionLabel
from innage.ui.widgets.growing_area import GrowingArea
from innage.ui.widgets.table_rows_page import TableRowsPage
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels.columns import ENCODINGS, ColumnsModel, PreviewColumn, PreviewTable, Spreadsheet

Model = TypeVar("Model", bound=ColumnsModel)

_CHOOSER_LABELS = ("Read as", "Unit")
CHOOSER_ROWS = len(_CHOOSER_LABELS)
_CHOOSE_ROWS_TIP = "Select the table's rows in the whole sheet"
_MAX_HEADING_LENGTH = 40
_MAX_CELL_LENGTH = 22  # A column is widened for a cell up to this length.
_MAX_MESSAGE_LINES = 9  # Longer messages scroll.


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

    A subclass passes `file_row()` and `grid` to `lay_out` with its own widgets, and implements `finish`.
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

        self.notice = QuestionLabel(min_lines=1)
        self.answers = AnswerButtons(model.choose_answer)
        self.accept_button = basic.primary(accept_caption, self.finish)
        self.accept_button.setDefault(True)
        forget = basic.link(
            "&Forget my answers", model.forget_answers, "Forget your answers, including those saved for this layout"
        )
        forget.setHidden(model.table_kind is None)  # Otherwise no answer is saved, and Cancel drops them all.
        self.none_of_these = basic.button("&None of these", model.start_choosing_rows, _CHOOSE_ROWS_TIP)
        self.choose_rows = basic.button("Choose the r&ows…", model.start_choosing_rows, _CHOOSE_ROWS_TIP)
        self.choose_rows.setVisible(model.table_kind is not None)
        self._table_description = basic.label("")
        self._table_description.setForegroundRole(theme.MUTED)
        self._messages = GrowingArea(self.notice, "Messages about the file", max_lines=_MAX_MESSAGE_LINES)
        self._answer_row = basic.holder(basic.row(self.answers, self.none_of_these, None))
        cancel = basic.button("Cancel", self.reject)
        self._buttons = basic.row(self.choose_rows, forget, None, self.accept_button, cancel)

        self.rows_page = TableRowsPage(model, self.reject)
        self._pages = QStackedWidget()
        model.changed.connect(self.display)

    def lay_out(self, top: QLayout | None, body: QLayout | QWidget) -> None:
        """Arrange the dialog, with the choices about the file at the top, and show the model."""
        preview = basic.column((body, 1), self._table_description, self._messages, self._answer_row, self._buttons)
        self._pages.addWidget(basic.holder(preview))
        self._pages.addWidget(self.rows_page)
        self.setLayout(basic.column(*([top] if top else []), (self._pages, 1)))
        self.display()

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
        """Give the focus to what the user is to do next, such as the first answer or the main button."""
        if self.model.row_choice:
            self.rows_page.picker.setFocus()
        elif self.answers.widgets:
            self.answers.widgets[0].setFocus()
        elif self.model.is_ready:
            self.accept_button.setFocus()
        else:
            self.grid.setFocus()

    def display(self) -> None:
        model = self.model
        self.sheet.offer(*model.sheet_choices)
        self.rows_page.display()
        if not model.row_choice:
            self._display_preview()
        page = 1 if model.row_choice else 0
        if page != self._pages.currentIndex():
            self._pages.setCurrentIndex(page)
            (self.rows_page.use_button if page else self.accept_button).setDefault(True)
            self.focus_next_step()

    def _display_preview(self) -> None:
        model = self.model
        self._display_grid()
        self._table_description.setText(model.table_description)
        self._table_description.setVisible(bool(model.table_description))
        self.notice.display(model.notice)
        self._messages.fit()
        self.accept_button.setEnabled(model.is_ready)
        self._answer_row.setVisible(bool(model.answer_labels))
        self.none_of_these.setVisible(model.table_kind is not None)
        self.answers.offer(model.answer_labels, self.accept_button)
        for earlier, later in pairwise([self._messages, *self.answers.widgets, self.none_of_these]):
            self.setTabOrder(earlier, later)

    def _display_grid(self) -> None:
        model = self.model
        if model.table is not self._shown_table:  # Otherwise the lists are kept, so the one in use keeps the focus.
            self._build_grid(model.table)
        for grid_column, (position, choosers) in enumerate(self.choosers.items(), len(self.leading_headings)):
            choosers.field.offer(*model.field_choices(position))
            units = model.unit_choices(position)
            choosers.unit.offer(*units)
            choosers.unit.setEnabled(bool(units.labels))
            label_width = max(self.fontMetrics().horizontalAdvance(box.currentText()) for box in choosers)
            needed = label_width + theme.em(self, 3.2)  # The list's arrow and margins take the rest.
            self.grid.setColumnWidth(grid_column, max(self.grid.columnWidth(grid_column), needed))
        for grid_row in range(CHOOSER_ROWS):
            self.grid.setRowHidden(grid_row, not model.has_table)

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
        texts = [column.heading[:_MAX_HEADING_LENGTH], *(text[:_MAX_CELL_LENGTH] for text in column.cells)]
        text_width = max(map(self.fontMetrics().horizontalAdvance, texts))
        self.grid.setColumnWidth(grid_column, max(text_width + theme.em(self, 1.5), theme.em(self, 8)))
