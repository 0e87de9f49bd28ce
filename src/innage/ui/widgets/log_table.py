"""The table of a log, with a totals row that stays in view under it."""

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels.log import LogModel
from innage.viewmodels.log_table import SAMPLE_COLUMN, SIGN_COLUMN, TIME_COLUMN, LogTableModel, LogTotalsModel

_OFF = Qt.ScrollBarPolicy.ScrollBarAlwaysOff
_ON = Qt.ScrollBarPolicy.ScrollBarAlwaysOn
_CELL_PADDING = 16  # in pixels, for both sides together
_MAX_TEXT_WIDTH = 16  # This is in lines of text. A longer name is shortened, and its tool tip has all of it.


class _Cells(WholeColumns):
    """A read-only table without grid lines, in which a click or Ctrl+C copies a figure."""

    def __init__(self, name: str, cells: LogTableModel, parent: QWidget) -> None:
        super().__init__(parent)
        self.cells = cells
        self.setModel(cells)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setStyleSheet("QTableView { border: none; border-radius: 0; }")
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(_OFF)
        self.setVerticalScrollBarPolicy(_OFF)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionsClickable(False)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(1)
        self.clicked.connect(self._on_click)

    @property
    def highlights_one_cell(self) -> bool:
        ranges = self.selectionModel().selection()
        return ranges.count() == 1 and ranges.first().width() == ranges.first().height() == 1

    def _on_click(self, index: QModelIndex) -> None:
        if QApplication.keyboardModifiers():  # The user is extending the selection.
            return
        if self.cells.is_figure(index):
            self.copy_cell()
        else:
            self.select_current_row()

    def select_current_row(self) -> None:
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().select(self.currentIndex(), flags.ClearAndSelect | flags.Rows)

    def copy_cell(self) -> None:
        index = self.currentIndex()
        if index.isValid():
            basic.copy_figure(self.viewport(), self.cells.bare_text(index), self.visualRect(index).center())

    def copy(self) -> None:
        self.copy_cell()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)


class LogRows(_Cells):
    """The rows of a log. It asks its owner to copy, recall or remove them."""

    copy_requested = Signal()
    recall_requested = Signal()
    remove_requested = Signal()

    def highlighted_rows(self) -> list[int]:
        """Return the rows that have a highlighted cell."""
        selection = self.selectionModel().selection()
        spans = [selection.at(position) for position in range(selection.count())]
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def copy(self) -> None:
        if self.highlights_one_cell:
            self.copy_cell()
        else:
            self.copy_requested.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.recall_requested.emit()
        elif key == Qt.Key.Key_Delete:
            self.remove_requested.emit()
        elif key == Qt.Key.Key_Space:
            self.select_current_row()
        elif key == Qt.Key.Key_Escape and self.selectionModel().hasSelection():
            self.clearSelection()
        else:
            super().keyPressEvent(event)


class LogTable(QWidget):
    """The rows and the totals. The totals follow the last row, or stay at the bottom when the rows scroll."""

    def __init__(self, model: LogModel) -> None:
        super().__init__()
        self._model = model
        self._totals_model = LogTotalsModel(model)
        self.rows = LogRows("Log", LogTableModel(model), self)
        self.rows.setAccessibleDescription("Enter edits a row, Delete removes it, and Space selects it.")
        self.rows.doubleClicked.connect(self.rows.recall_requested)
        self.totals = _Cells("Totals of the log", self._totals_model, self)
        self.totals.horizontalHeader().hide()
        self.totals.setFont(theme.font(self, 1, bold=True))
        self.totals.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.totals.setStyleSheet("QTableView { border: none; border-radius: 0; background: palette(window); }")
        self.rows.horizontalScrollBar().valueChanged.connect(self.totals.horizontalScrollBar().setValue)
        self.totals.horizontalScrollBar().valueChanged.connect(self.rows.horizontalScrollBar().setValue)
        self.setFocusProxy(self.rows)
        self.setMinimumHeight(theme.em(self, 7.5))

    def display(self) -> None:
        """Show the log as it is now. The current cell and the scrolling stay as they were, as far as they can."""
        current = self.rows.currentIndex()
        scrolled = self.rows.verticalScrollBar().value()
        report = self._model.report()
        self.rows.cells.show(report)
        self._totals_model.show(report)
        self.arrange()
        self.rows.verticalScrollBar().setValue(scrolled)
        if current.isValid():
            self.set_current(min(current.row(), len(report.records) - 1), current.column())

    def set_current(self, row: int, column: int = SAMPLE_COLUMN) -> None:
        """Scroll to a row, and make it the one where the keyboard starts. It is highlighted only with the focus."""
        flags = QItemSelectionModel.SelectionFlag
        index = self.rows.cells.index(row, min(column, self.rows.cells.columnCount() - 1))
        self.rows.selectionModel().setCurrentIndex(index, flags.Select if self.rows.hasFocus() else flags.NoUpdate)
        self.rows.scrollTo(index)

    def resizeEvent(self, event: QResizeEvent) -> None:
        bar = self.rows.verticalScrollBar()
        was_at_end = bar.value() == bar.maximum()
        self.arrange()
        if self.rows.hasFocus():  # A row must not move away between the two clicks of a double click.
            self.rows.scrollTo(self.rows.currentIndex())
        elif was_at_end:
            self.rows.scrollToBottom()

    def arrange(self) -> None:
        """Size the columns, and place the two tables."""
        if not self.rows.cells.columnCount():
            return
        row_height = self.rows.verticalHeader().defaultSectionSize()
        bar_size = self.rows.verticalScrollBar().sizeHint().width()
        heading_height = self.rows.horizontalHeader().sizeHint().height()
        wanted_height = heading_height + row_height * self.rows.cells.rowCount()
        needs_bar = wanted_height + row_height + bar_size > self.height()
        available = self.width() - (bar_size if needs_bar else 0)

        widths = self._column_widths(available)
        for table in (self.rows, self.totals):
            for column in range(table.cells.columnCount()):
                table.setColumnHidden(column, column not in widths)
                if column in widths:
                    table.setColumnWidth(column, widths[column])

        is_too_wide = sum(widths.values()) > available
        totals_height = row_height + (bar_size if is_too_wide else 0)
        whole_rows = (self.height() - totals_height - heading_height) // row_height
        rows_height = min(wanted_height, heading_height + whole_rows * row_height)
        self.rows.setVerticalScrollBarPolicy(_ON if needs_bar else _OFF)
        self.totals.setHorizontalScrollBarPolicy(_ON if is_too_wide else _OFF)
        self.rows.setGeometry(0, 0, self.width(), rows_height)
        self.totals.setGeometry(0, rows_height, available, totals_height)
        self.rows.updateGeometries()

    def _column_widths(self, available: int) -> dict[int, int]:
        """Return the width of each column that is shown. If space is short, Time is left out first."""
        cells = self.rows.cells
        widths = {column: self._width_to_fit(column) for column in range(cells.columnCount())}
        if not cells.has_signs:
            del widths[SIGN_COLUMN]
        shows_time = sum(widths.values()) <= available
        if shows_time != self._totals_model.shows_time:
            self._totals_model.shows_time = shows_time
            self._totals_model.show(cells.report)
            widths[SAMPLE_COLUMN] = self._width_to_fit(SAMPLE_COLUMN)
        if not shows_time:
            del widths[TIME_COLUMN]
        stretched = [column for column in widths if column != SIGN_COLUMN]
        share, remainder = divmod(max(available - sum(widths.values()), 0), len(stretched))
        for column in stretched:
            widths[column] += share
        widths[SAMPLE_COLUMN] += remainder
        return widths

    def _width_to_fit(self, column: int) -> int:
        cells = self.rows.cells
        width = self.rows.fontMetrics().horizontalAdvance(cells.longest_text(column)) + _CELL_PADDING
        if column == SIGN_COLUMN:
            return width
        if not cells.holds_figures(column):
            width = min(width, theme.em(self, _MAX_TEXT_WIDTH))
        total = str(self._totals_model.index(0, column).data())
        total_width = self.totals.fontMetrics().horizontalAdvance(total) + _CELL_PADDING
        return max(width, total_width, self.rows.horizontalHeader().sectionSizeFromContents(column).width())
