"""A log's report as the two Qt tables that the window shows: one of its rows, and one of its totals."""

from collections.abc import Sequence
from decimal import Decimal
from html import escape

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from innage.exporters.log_workbook import heading, row_note
from innage.logs.columns import SAMPLE, TIME, ColumnKind, LogColumn
from innage.logs.report import LogReport
from innage.viewmodels import log_text
from innage.viewmodels.log import LogModel
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet.calculation import Cell

Index = QModelIndex | QPersistentModelIndex
SIGN_COLUMN = 0
TIME_COLUMN = 1
SAMPLE_COLUMN = 2
_SIGN = LogColumn("sign", "", "", ColumnKind.SAMPLE)
_EDITING_SIGN = "→"
_NO_PARENT = QModelIndex()
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
# Qt asks for several roles of every cell that it paints, and comparing plain integers is much the quickest.
_DISPLAY = int(Qt.ItemDataRole.DisplayRole)
_ALIGNMENT = int(Qt.ItemDataRole.TextAlignmentRole)
_TOOL_TIP = int(Qt.ItemDataRole.ToolTipRole)
_SPOKEN = int(Qt.ItemDataRole.AccessibleTextRole)


class LogTableModel(QAbstractTableModel):
    """The rows of a log, after a column for their warning signs. It is empty until `show` is called."""

    def __init__(self, log: LogModel) -> None:
        super().__init__()
        self.log = log
        self.report: LogReport
        self.columns: Sequence[LogColumn] = ()
        self._row_count = 0
        self._figure_columns: set[int] = set()
        self._editing_row: int | None = None
        self._rows: dict[int, Sequence[Cell]] = {}

    def show(self, report: LogReport) -> None:
        self.beginResetModel()
        self.report = report
        self.columns = (_SIGN, *report.columns)
        self._row_count = self._count_rows()
        self._editing_row = self.log.editing_row
        self._rows = {}
        longest = self.log.figures.longest_cells
        self._figure_columns = {
            position for position, column in enumerate(self.columns) if isinstance(longest.get(column), Decimal)
        }
        self.endResetModel()

    def _count_rows(self) -> int:
        return len(self.report.records)

    def _cells(self, row: int) -> Sequence[Cell]:
        sign = WARNING_SIGN if self.note(row) else ""
        return (_EDITING_SIGN if row == self._editing_row else sign, *self.report.row(row))

    def cell(self, row: int, column: int) -> Cell:
        if row not in self._rows:
            self._rows[row] = self._cells(row)
        return self._rows[row][column]

    def note(self, row: int) -> str:
        """Return the whole text of a row's error and warnings."""
        return row_note(self.report.records[row])

    @property
    def has_signs(self) -> bool:
        return self._editing_row is not None or any(row.warnings or row.error for row in self.report.records)

    def holds_figures(self, column: int) -> bool:
        return column in self._figure_columns

    def is_figure(self, index: Index) -> bool:
        return isinstance(self.cell(index.row(), index.column()), Decimal)

    def bare_text(self, index: Index) -> str:
        """Return a cell as it is copied."""
        return log_text.bare(self.cell(index.row(), index.column()), self.report.context.mark)

    def longest_text(self, column: int) -> str:
        """Return the longest text of a column, without reading its rows."""
        if column == SIGN_COLUMN:
            return WARNING_SIGN
        if column == TIME_COLUMN:
            return "0000-00-00 00:00" if len(self.report.dates) > 1 else "00:00"
        return self.report.text(self.log.figures.longest_cells.get(self.columns[column], ""))

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self._row_count

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = _DISPLAY) -> object:
        if role == _DISPLAY:
            return self.report.text(self.cell(index.row(), index.column()))
        if role == _ALIGNMENT:
            return _RIGHT if index.column() in self._figure_columns else _LEFT
        if role == _TOOL_TIP:
            text = self._tip(index)
            return f"<p>{escape(text)}</p>" if text else None
        if role == _SPOKEN:
            if index.column() == SIGN_COLUMN:
                return self.note(index.row())
            return f"{heading(self.columns[index.column()])}: {self.data(index)}"
        return None

    def _tip(self, index: Index) -> str:
        """Return what may be out of sight: the time beside a sample, a row's warnings, or the whole of a long text."""
        row = index.row()
        if index.column() == SAMPLE_COLUMN:
            return f"{self.cell(row, TIME_COLUMN)} {self.cell(row, SAMPLE_COLUMN)}".strip()
        return self.note(row) or ("" if self.is_figure(index) else str(self.data(index)))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if role == _DISPLAY and orientation is Qt.Orientation.Horizontal:
            return f"{self.columns[section].heading}\n{self.columns[section].unit}"
        if role == _ALIGNMENT:
            return _RIGHT if section in self._figure_columns else _LEFT
        return None


class LogTotalsModel(LogTableModel):
    """The one row of a log's totals, with the same columns as its rows."""

    shows_time = True  # If it is false, the word in the hidden Time column is put before the count of the entries.

    def _count_rows(self) -> int:
        return 1

    def _cells(self, row: int) -> Sequence[Cell]:
        cells = dict(zip(self.report.columns, self.report.totals, strict=True))
        if self.report.errors and not self.shows_time:
            cells[SAMPLE] = f"{cells[TIME]}: {cells[SAMPLE]}"
        return ("", *cells.values())

    def note(self, row: int) -> str:
        return ""
