"""The page on which the user selects the rows of a capacity table, and says what each of its columns is."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QLineEdit, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.answers import QuestionLabel
from innage.ui.widgets.row_picker import RowPicker
from innage.viewmodels.capacity_pointing import FIELD_CHOICES, CapacityPointing

# The widths of a column's number, its first cell, its field, its unit and its trim or list, in lines of text
_WIDTHS = (1.5, 4.5, 13, 9.5, 7.5)
_HEADINGS = ("", "First cell", "Read as", "Unit", "Trim or list")
_HEADING_ROWS = 3
_ROWS_SHOWN_ABOVE = 9
_MEASURED_ROWS = 1000


def _aligned_row(*widgets: QWidget) -> QWidget:
    for widget, width in zip(widgets, _WIDTHS, strict=True):
        widget.setFixedWidth(theme.em(widget, width))
    return basic.holder(basic.row(*widgets, None))


class ColumnInputs:
    """The inputs that say what one column is. `widget` holds them in a row."""

    def __init__(self, model: CapacityPointing, position: int) -> None:
        self._model = model
        self._position = position
        name = f"column {position + 1}"
        self.first_cell = basic.label("")
        self.first_cell.setForegroundRole(theme.MUTED)
        self.field = basic.ComboBox(f"Read {name} as", FIELD_CHOICES)
        self.field.on_change(partial(model.choose_field, position))
        self.unit = basic.ComboBox(f"Unit of {name}")
        self.unit.on_change(partial(model.choose_unit, position))
        self.at = QLineEdit()
        self.at.setAccessibleName(f"Trim or list of {name}")
        self.at.textEdited.connect(partial(model.type_trim_or_list, position))
        self.widget = _aligned_row(basic.label(str(position + 1)), self.first_cell, self.field, self.unit, self.at)
        for box in (self.field, self.unit):
            box.view().setMinimumWidth(theme.em(box, 16))
        self._shown_field: str | None = None

    def display(self, first_cell: str) -> None:
        choice = self._model.choice(self._position)
        metrics = self.first_cell.fontMetrics()
        self.first_cell.setText(metrics.elidedText(first_cell, Qt.TextElideMode.ElideRight, self.first_cell.width()))
        self.field.select(choice.field)
        if choice.field != self._shown_field:
            self._shown_field = choice.field
            self.unit.offer(choice.unit_choices, choice.unit)
        self.unit.setVisible(bool(choice.unit_choices))
        self.at.setVisible(choice.takes_trim_or_list)
        self.at.setPlaceholderText("if it has one" if choice.field == "volume" else "")
        if self.at.text() != choice.at:
            self.at.setText(choice.at)


class PointingPage(QWidget):
    """The whole sheet beside a list of its columns. `use` and `go_back` are called by its two buttons."""

    def __init__(self, model: CapacityPointing, use: Callable[[], None], go_back: Callable[[], None]) -> None:
        super().__init__()
        self.model = model
        self.columns: list[ColumnInputs] = []
        sheets = {str(index): label for index, label in enumerate(model.sheet_labels)}
        self.sheet = basic.ComboBox("Sheet", sheets, letters=24)
        self.sheet.select(str(model.sheet))
        self.sheet.on_change(lambda key: model.choose_sheet(int(key)))
        self.picker = RowPicker()
        self.picker.changed.connect(lambda: model.choose_rows(self.picker.rows()))
        self._column_area = basic.scroller(lines_wide=sum(_WIDTHS) + 3)
        self._column_area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.notice = QuestionLabel(min_lines=2.2)
        self.use_button = basic.primary("&Use these rows", use)
        self.back_button = basic.button("Bac&k", go_back)

        sheet_row = basic.holder(basic.row(basic.label("&Sheet", self.sheet), (self.sheet, 1)))
        headings = [basic.label(text) for text in _HEADINGS]
        for heading in headings:
            heading.setForegroundRole(theme.MUTED)
        rows = basic.column(basic.title("The table's rows"), sheet_row, (self.picker, 1))
        columns = basic.column(basic.title("Its columns"), _aligned_row(*headings), (self._column_area, 1))
        middle = basic.row((rows, 1), columns)
        middle.setSpacing(16)
        for side in (rows, columns):
            side.setSpacing(6)
        layout = basic.column((middle, 1), basic.row((self.notice, 1), self.back_button, self.use_button))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        sheet_row.setVisible(len(model.sheet_labels) > 1)
        self.setFocusProxy(self.picker)

        model.sheet_changed.connect(self._display_sheet)
        model.changed.connect(self._display)
        self._display_sheet()
        self._display()

    def _display_sheet(self) -> None:
        model = self.model
        with QSignalBlocker(self.picker):
            self.picker.display(model.cells, model.rows)
        QTimer.singleShot(0, self, self._bring_table_into_view)  # The grid has its size only once it is shown.
        self.columns = [ColumnInputs(model, position) for position in range(model.cells.column_count)]
        self._column_area.setWidget(basic.holder(basic.column(*(inputs.widget for inputs in self.columns), None)))
        self.setTabOrder(self.columns[-1].at if self.columns else self.picker.last, self.back_button)
        self.setTabOrder(self.back_button, self.use_button)

    def _bring_table_into_view(self) -> None:
        """Scroll to the table's headings, and narrow the columns to the table, because the sheet has little room."""
        if self.model.rows is None:
            return
        first, last = self.model.rows
        grid = self.picker.grid
        rows = range(max(first - 1 - _HEADING_ROWS, 0), min(last, first + _MEASURED_ROWS))
        for column in self.model.first_cells():
            widest = max(grid.fontMetrics().horizontalAdvance(self.model.cells.text(row, column)) for row in rows)
            width = max(widest + theme.em(self, 1.5), theme.em(self, 3.5))
            grid.setColumnWidth(column, min(width, grid.columnWidth(column)))
        top = grid.model().index(max(first - 1 - _ROWS_SHOWN_ABOVE, 0), 0)
        grid.scrollTo(top, grid.ScrollHint.PositionAtTop)

    def _display(self) -> None:
        first_cells = self.model.first_cells()
        for position, inputs in enumerate(self.columns):
            inputs.widget.setVisible(position in first_cells)
            if position in first_cells:
                inputs.display(first_cells[position])
        self.notice.display(self.model.notice)
        self.use_button.setEnabled(self.model.is_complete)
