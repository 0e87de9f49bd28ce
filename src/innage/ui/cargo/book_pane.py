"""The pane in which the user types the rows of a printed capacity table on either side of a tank's gauge."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

from innage.gauging import book
from innage.gauging.fields import GAUGE_CORRECTION
from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.cargo.book import BookModel
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import Field

# These are the widths of the inputs, in lines of text.
_NARROW = 5.5
_WIDE = 7.5


class BookPane(QWidget):
    """The inputs for the selected tank's volumes and trim corrections, copied from the ship's printed tables."""

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self._cargo = cargo
        self.model = BookModel(cargo)
        self.edits: dict[str, basic.NumberEdit] = {}
        self.note = basic.label("", wrap=True)
        self.note.setForegroundRole(theme.MUTED)
        volumes = self._bracket_layout(book.OF_VOLUMES, "Volume", "")
        trim = self._bracket_layout(book.OF_TRIM, "Trim correction", "e.g. 41 mm")
        correction = self._add_edit(GAUGE_CORRECTION, _WIDE, "e.g. -12 mm")

        correction_row = basic.row(basic.label("Or a known correction", correction), correction, None)
        parts = basic.row(volumes, trim, (basic.column(self.note, correction_row), 1))
        parts.setSpacing(theme.em(self, 1.5))
        layout = basic.column(parts, None)
        layout.setContentsMargins(4, 4, 4, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.edits[book.OF_VOLUMES.gauges[0].name])

    def _bracket_layout(self, bracket: book.Bracket, title: str, cell_example: str) -> QLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        for column, text in enumerate(("Gauge", f"{title} A", "B")):
            grid.addWidget(basic.label(text), 0, column)
        for row, (gauge, cells) in enumerate(zip(bracket.gauges, bracket.cells, strict=True), 2):
            grid.addWidget(self._add_edit(gauge, _NARROW), row, 0)
            for column, field in enumerate(cells, 1):
                grid.addWidget(self._add_edit(field, _WIDE, cell_example), row, column)
        # The trims are added last, so that Tab visits them last.
        grid.addWidget(basic.label("at a trim of"), 1, 0)
        for column, field in enumerate(bracket.trims, 1):
            grid.addWidget(self._add_edit(field, _WIDE, f"e.g. {column} m stern"), 1, column)
        return grid

    def _add_edit(self, field: Field, width: float, example: str = "") -> basic.NumberEdit:
        edit = basic.NumberEdit(lambda: self._cargo.form.context.mark)
        edit.setAccessibleName(field.label)
        edit.setToolTip(field.help)
        edit.setPlaceholderText(example)
        edit.setFixedWidth(theme.em(self, width))
        edit.textEdited.connect(partial(self.model.type, field.name))
        edit.editingFinished.connect(self._cargo.commit)
        self.edits[field.name] = edit
        return edit

    def display(self, row: int) -> None:
        self.model.row = row
        for name, edit in self.edits.items():
            text = self.model.text(name)
            if edit.text().strip() != text:
                edit.setText(text)
            unit = self.model.unit(name)
            if unit is not None:
                edit.setPlaceholderText(unit)
        self.note.setText(self.model.note)
