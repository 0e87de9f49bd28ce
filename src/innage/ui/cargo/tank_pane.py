"""The selected tank's pane, with the inputs that only some tanks need."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QLayout, QListWidget, QStackedWidget, QWidget

from innage.cargo import columns
from innage.cargo.columns import InputColumn
from innage.gauging import book
from innage.ui import theme
from innage.ui.cargo.stop_gauge import StopGaugeView
from innage.ui.widgets import basic
from innage.viewmodels.cargo.tank_pane import BOOK, PARTICULARS, READINGS, TankPaneModel
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet.fields import Field

_SECTIONS: dict[str, Sequence[InputColumn]] = {
    "Other readings": READINGS,
    "Particulars": PARTICULARS,
    "Rows from the book": BOOK,
}
_COLUMNS = {column.name: column for column in columns.INPUTS}
_EXAMPLES = {
    "tape_correction": "e.g. -3 mm",
    "gauge_correction": "e.g. -12 mm",
    "vapour_shrinkage": "1",
    "vapour_space": "cargo or inert",
    "residue": "L, N or W",
    "tank_length": "e.g. 28 m",
    "gauge_from_aft": "e.g. 2 m",
    "breadth": "e.g. 14 m",
    "pipe": "yes or no",
    "insulated": "yes or no",
    "roof_weight": "e.g. 40 MT",
    **{field.name: "e.g. 41 mm" for row in book.OF_TRIM.cells for field in row},
    **{field.name: "e.g. 1 m stern" for bracket in (book.OF_VOLUMES, book.OF_TRIM) for field in bracket.trims},
}
_PARTICULARS_NOTE = (
    "A value typed here is for this survey only. Grey values come from the tank's particulars or tables."
)
_BOOK_NOTE = (
    "Copy the book's rows just below and above the gauge. Use column B only if the book has a column for each trim."
)
_FIELD_WIDTH = 6.6  # This is in lines of text.
_SPACING = 6


class TankPane(QWidget):
    """The sections of inputs, and the stop gauge. In the list of sections, a "+" marks those that hold something."""

    def __init__(self, model: TankPaneModel) -> None:
        super().__init__()
        self.model = model
        self.edits: dict[str, basic.NumberEdit] = {}
        self._labelled: dict[str, QWidget] = {}
        self._labels: dict[str, QLabel] = {}
        self._arranged: tuple[object, ...] = ()
        self.sections = QListWidget()
        self.sections.setAccessibleName("Sections of the tank's pane")
        self.sections.addItems([*_SECTIONS, "Stop gauge"])
        self.sections.setFixedWidth(theme.em(self, 10.5))
        self.sections.setMinimumHeight(theme.em(self, 3))
        self.sections.setCurrentRow(0)
        self.sections.setParent(self)  # Tab visits widgets in the order in which they get a parent.
        self._grids = {name: QGridLayout() for name in list(_SECTIONS)[:2]}
        readings, particulars = self._grids.values()
        self._stack = QStackedWidget()
        for page in (
            basic.column(self._fill(readings, READINGS), None),
            basic.column(self._fill(particulars, PARTICULARS), _note(_PARTICULARS_NOTE), None),
            basic.column(self._make_book(), _note(_BOOK_NOTE), None),
        ):
            self._stack.addWidget(basic.scroller(basic.holder(page)))
        self.stop_gauge = StopGaugeView(model.stop_gauge)
        self._stack.addWidget(basic.scroller(self.stop_gauge))
        self.sections.currentRowChanged.connect(self._stack.setCurrentIndex)
        self.sections.currentRowChanged.connect(self._display_stop_gauge)
        layout = basic.row(self.sections, (self._stack, 1))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def _make_edit(self, field: Field) -> basic.NumberEdit:
        edit = basic.NumberEdit(lambda: self.model.mark)
        edit.setAccessibleName(field.label)
        edit.setFixedWidth(theme.em(self, _FIELD_WIDTH))
        edit.textEdited.connect(partial(self.model.type, field.name))
        edit.editingFinished.connect(self.model.finish_typing)
        self.edits[field.name] = edit
        return edit

    def _make_labelled(self, field: Field) -> QWidget:
        edit = self._make_edit(field)
        self._labels[field.name] = basic.label("", edit)
        self._labels[field.name].setFont(theme.font(self, 0.92))
        layout = basic.column(self._labels[field.name], edit)
        layout.setSpacing(1)
        self._labelled[field.name] = basic.holder(layout)
        return self._labelled[field.name]

    def _fill(self, grid: QGridLayout, inputs: Sequence[InputColumn]) -> QLayout:
        grid.setSpacing(_SPACING)
        for index, column in enumerate(inputs):
            grid.addWidget(self._make_labelled(column.field), 0, index)
        return basic.row(grid, None)

    def _make_book(self) -> QLayout:
        volumes = self._make_bracket(book.OF_VOLUMES, "Volume")
        trim = self._make_bracket(book.OF_TRIM, "Correction")
        known = basic.column(self._make_labelled(columns.GAUGE_CORRECTION.field), None)
        layout = basic.row(volumes, trim, known, None)
        layout.setSpacing(theme.em(self))
        return layout

    def _make_bracket(self, bracket: book.Bracket, title: str) -> QLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        for column, text in enumerate(("Gauge", f"{title} A", "B")):
            grid.addWidget(basic.label(text), 0, column)
        for row, (gauge, cells) in enumerate(zip(bracket.gauges, bracket.cells, strict=True), 1):
            for column, field in enumerate((gauge, *cells)):
                grid.addWidget(self._make_edit(field), row, column)
        grid.addWidget(basic.label("at a trim of"), 3, 0)
        for column, field in enumerate(bracket.trims, 1):
            grid.addWidget(self._make_edit(field), 3, column)
        return grid

    def display(self, row: int) -> None:
        model = self.model
        model.show_row(row)
        for name, edit in self.edits.items():
            column = _COLUMNS[name]
            text = model.typed.get(name, "")
            if edit.text().strip() != text:
                edit.setText(text)
            edit.setToolTip(column.help)
            edit.setAccessibleDescription(model.errors.get(name, column.help))
            hint = "" if name in self._labels else model.unit(column)
            edit.setPlaceholderText(model.inherited.get(name) or hint or _EXAMPLES.get(name, ""))
        for name, label in self._labels.items():
            column = _COLUMNS[name]
            text = ", ".join(part for part in (column.label, model.unit(column)) if part)
            label.setText(f"{WARNING_SIGN} {text}" if name in model.errors else text)
            label.setForegroundRole(theme.ERROR if name in model.errors else theme.Role.WindowText)
        for index, (title, inputs) in enumerate(_SECTIONS.items()):
            self.sections.item(index).setText(f"{title}  +" if model.holds_any(inputs) else title)
        self._display_stop_gauge()
        self._arrange()

    def _display_stop_gauge(self) -> None:
        """Offer the stop gauge if the tank has tables, and calculate it only while its section is open."""
        item = self.sections.item(len(_SECTIONS))
        item.setHidden(not self.model.stop_gauge.has_tables(self.model.row))
        if self.sections.currentItem() is item:
            self.model.stop_gauge.show_row(self.model.row)
            if item.isHidden():
                self.sections.setCurrentRow(0)

    def _arrange(self) -> None:
        """Put the inputs that suit the site into as few rows as the width allows."""
        per_row = max((self.width() - self.sections.width()) // theme.em(self, _FIELD_WIDTH + 1.4), 2)
        shown = {name for name in self._labelled if self.model.is_shown(_COLUMNS[name]) or self.edits[name].hasFocus()}
        if (per_row, shown) == self._arranged:
            return
        self._arranged = (per_row, shown)
        for title, grid in self._grids.items():
            names = [column.name for column in _SECTIONS[title]]
            for name in names:
                grid.removeWidget(self._labelled[name])
                self._labelled[name].setVisible(name in shown)
            for index, name in enumerate(name for name in names if name in shown):
                grid.addWidget(self._labelled[name], index // per_row, index % per_row, Qt.AlignmentFlag.AlignLeft)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def focus_stop_gauge(self) -> None:
        self.sections.setCurrentRow(len(_SECTIONS))
        self.stop_gauge.target.take_focus()

    def focus_field(self, name: str) -> None:
        section = next(index for index, inputs in enumerate(_SECTIONS.values()) if _COLUMNS[name] in inputs)
        self.sections.setCurrentRow(section)
        self.edits[name].setFocus(Qt.FocusReason.TabFocusReason)


def _note(text: str) -> QLabel:
    label = basic.label(text, wrap=True)
    label.setForegroundRole(theme.MUTED)
    return label
