"""The pane in which two bracketing rows are copied from the ship's book, for the selected tank."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

from innage.cargo.columns import UNIT_SETTINGS
from innage.gauging import book
from innage.gauging.fields import GAUGE_CORRECTION
from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import pretty

_ADVICE = "Copy the rows on either side of its gauge. Column B is only for a book that has a column for each trim."


class BookPane(QWidget):
    def __init__(self, model: CargoModel) -> None:
        super().__init__()
        self._model, self._row = model, 0
        self.edits: dict[str, basic.NumberEdit] = {}
        self.note = basic.label("", wrap=True)
        self.note.setForegroundRole(theme.MUTED)
        volumes, trim = self._bracket(book.OF_VOLUMES, "Volume"), self._bracket(book.OF_TRIM, "Trim correction")
        known = self._edit(GAUGE_CORRECTION, "e.g. -12 mm")
        side = basic.column(self.note, basic.row(basic.label("Or a known correction", known), known, None))
        layout = basic.row(volumes, trim, (side, 1))
        layout.setSpacing(theme.em(self, 1.5))
        whole = basic.column(layout, None)
        whole.setContentsMargins(4, 4, 4, 0)
        self.setLayout(whole)
        self.setFocusProxy(self.edits[book.OF_VOLUMES.gauges[0].name])

    def _bracket(self, bracket: book.Bracket, title: str) -> QLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        for column, text in enumerate(("Gauge", f"{title} A", "B")):
            grid.addWidget(basic.label(text), 0, column)
        unit = "" if bracket is book.OF_VOLUMES else "e.g. 41 mm"
        for row, (gauge, cells) in enumerate(zip(bracket.gauges, bracket.cells, strict=True), 2):
            for column, field in enumerate((gauge, *cells)):
                grid.addWidget(self._edit(field, unit if column else ""), row, column)
        grid.addWidget(basic.label("at a trim of"), 1, 0)
        for column, field in enumerate(bracket.trims, 1):
            grid.addWidget(self._edit(field, f"e.g. {column} m stern"), 1, column)
        return grid

    def _edit(self, field: Field, example: str) -> basic.NumberEdit:
        edit = self.edits[field.name] = basic.NumberEdit(lambda: self._model.form.context.mark)
        edit.setAccessibleName(field.label)
        edit.setToolTip(field.help)
        edit.setPlaceholderText(example)
        edit.setFixedWidth(theme.em(self, 7.5 if example or field.name[-1] in "ab" else 5.5))
        edit.textEdited.connect(partial(self._typed, field.name))
        edit.editingFinished.connect(self._model.commit)
        return edit

    def _typed(self, name: str, text: str) -> None:
        self._model.type(self._row, name, text)

    def display(self, row: int) -> None:
        self._row, settings = row, self._model.form.texts
        cells = self._model.rows[row] if row < len(self._model.rows) else {}
        for name, edit in self.edits.items():
            if edit.text().strip() != cells.get(name, ""):
                edit.setText(cells.get(name, ""))
            if name in UNIT_SETTINGS:
                edit.setPlaceholderText(pretty(settings[UNIT_SETTINGS[name]]))
        self.note.setText(f"For tank {cells.get('tank') or row + 1}. {_ADVICE}")
