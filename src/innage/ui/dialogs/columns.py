"""The preview of a spreadsheet: how its columns were understood, and any question that they leave open."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QWidget

from innage.engine.errors import InnageError
from innage.importers.core import table_files
from innage.importers.core.layout import Layout, cell_at, cell_text
from innage.importers.core.questions import Answers, ColumnMeaning, Option, Question
from innage.importers.core.table_files import Row, Sheet
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.answers import AnswerButtons
from innage.ui.widgets.whole_columns import WholeColumns
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import pretty

_SHOWN_COLUMNS = 60
CHOOSER_ROWS = 2  # "Read as" and "Unit"


def read_sheets(parent: QWidget, path: Path) -> list[Sheet] | None:
    return prompts.run_long(parent, "Reading the file…", partial(table_files.open_sheets, path, None))


class ColumnsDialog(prompts.Dialog):
    """A field and a unit can be chosen above each column. A subclass reads the sheet, in `locate` and `trial`."""

    def __init__(self, parent: QWidget, title: str, path: Path | None, sheets: list[Sheet], mark: str, go: str) -> None:
        super().__init__(parent, title, 84, 42)
        self.path, self.sheets, self.mark = path, sheets, mark
        self.found: Layout
        self.answers = Answers()
        self.choosers: dict[int, tuple[basic.ComboBox, basic.ComboBox]] = {}
        self.sheet = basic.ComboBox("Sheet", letters=16)
        self.sheet.on_change(self.understand)
        self.encoding = basic.ComboBox("Encoding", {"": "As detected", **table_files.CODE_PAGES}, letters=14)
        self.encoding.on_change(self._decode)
        self.grid, self.cells = WholeColumns(), QStandardItemModel(self)
        self.grid.setModel(self.cells)
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.setAccessibleName("The file's columns")
        self.grid.setEditTriggers(WholeColumns.EditTrigger.NoEditTriggers)
        self.notice = basic.label("", wrap=True)
        self.notice.setMinimumHeight(theme.em(self, 2))
        self._answers = AnswerButtons(self.answer)
        self.go = basic.button(go, self.finish)
        self.go.setDefault(True)
        self._forget = basic.button("&Forget my answers", self._start_again, "Those remembered for this layout, too")
        buttons = basic.row((self._answers, 1), self._forget, self.go, basic.button("Cancel", self.reject))
        self.bar = basic.column(self.notice, buttons)

    @property
    def options(self) -> list[QWidget]:
        return self._answers.widgets

    def locate(self, name: str | None) -> Layout:
        raise NotImplementedError

    def trial(self) -> tuple[str, list[str]]:
        """Tries the present answers, shows the table, and returns a summary and any cautions."""
        raise NotImplementedError

    def forget(self) -> None:
        raise NotImplementedError

    def finish(self) -> None:
        raise NotImplementedError

    def file_row(self) -> list[QWidget]:
        if not self.sheets[0].separator:
            return [basic.label("&Sheet", self.sheet), self.sheet]
        return [basic.label("&Encoding", self.encoding), self.encoding] if self.path and self.sheets[0].note else []

    def understand(self, name: str | None = None) -> None:
        self.found, self.answers = self.locate(name), Answers()
        names = dict.fromkeys([*(sheet.name for sheet in self.sheets), self.found.sheet.name])
        self.sheet.offer({each: each for each in names}, self.found.sheet.name)
        self.cells.setRowCount(0)
        self.refresh()

    def _decode(self, encoding: str) -> None:
        if self.path:
            self.sheets = table_files.open_sheets(self.path, encoding or None)
            self.understand()

    def _start_again(self) -> None:
        self.forget()
        self.answers = Answers()
        self.refresh()

    def answer(self, answers: Answers) -> None:
        if name := answers.settings.get("sheet"):
            self.understand(name)
        else:
            self.answers = self.answers.merged_with(answers)
            self.refresh()

    def show_table(
        self, layout: Layout, fields: Mapping[str, Field], rows: Sequence[tuple[int, Row]], left: int = 0
    ) -> None:
        """`left` columns are kept free. The widgets are made once, so that the one in use keeps the focus."""
        if self.cells.rowCount() != len(rows) + CHOOSER_ROWS:
            self._build(layout, rows, left)
        for place, (name, unit) in self.choosers.items():
            column = layout.columns[place]
            units = fields[column.field].kind.units if column.field else ()
            unused = "(not needed)" if column.harmless else "(not used)"
            name.offer({"": unused} | {field.name: field.label for field in fields.values()}, column.field)
            unit.offer({"": "(in the cells)" if units else ""} | {each: pretty(each) for each in units}, column.unit)
            unit.setEnabled(bool(units))

    def _build(self, layout: Layout, rows: Sequence[tuple[int, Row]], left: int) -> None:
        filled = (c for c in layout.columns if any(cell_text(cell_at(row, c.position)) for _, row in rows) or c.field)
        columns = [column for column in filled if column.field or column.position < _SHOWN_COLUMNS]
        self.cells.clear()
        self.cells.setColumnCount(left + len(columns))
        self.cells.setRowCount(len(rows) + CHOOSER_ROWS)
        self.cells.setHorizontalHeaderLabels(["Row is"] * left + [column.heading[:40] for column in columns])
        self.cells.setVerticalHeaderLabels(["Read as", "Unit", *(str(number) for number, _ in rows)])
        self.choosers = {}
        for across, column in enumerate(columns, left):
            pair = (basic.ComboBox(f"Read {column.heading} as"), basic.ComboBox(f"Unit of {column.heading}"))
            self.choosers[column.position] = pair
            pair[0].on_change(partial(self._field_chosen, column.position))
            pair[1].on_change(partial(self._unit_chosen, column.position))
            for down, box in enumerate(pair):
                self.grid.setIndexWidget(self.cells.index(down, across), box)
            for down, (_, row) in enumerate(rows, CHOOSER_ROWS):
                self.cells.setItem(
                    down, across, QStandardItem(cell_text(cell_at(row, column.position), self.mark)[:80])
                )
            wide = self.fontMetrics().horizontalAdvance(column.heading[:40]) + theme.em(self, 1.5)
            self.grid.setColumnWidth(across, max(wide, theme.em(self, 8)))
        # With no current cell the grid would hand the focus to its first chooser, and Tab would skip all in between.
        chosen = self.grid.selectionModel()
        chosen.setCurrentIndex(self.cells.index(CHOOSER_ROWS, 0), chosen.SelectionFlag.NoUpdate)

    def _field_chosen(self, place: int, name: str) -> None:
        self.answer(Answers(columns={place: ColumnMeaning(name)}))

    def _unit_chosen(self, place: int, unit: str) -> None:
        self.answer(Answers(columns={place: ColumnMeaning(self.choosers[place][0].key(), unit)}))

    def refresh(self) -> None:
        options: Sequence[Option] = ()
        try:
            summary, cautions = self.trial()
        except Question as question:
            text, role, options = question.text, theme.ACCENT, question.options
        except InnageError as error:
            text, role = f"⚠ {error}", theme.ERROR
        else:
            lines = [f"{summary} {self.found.sheet.note}".strip(), *(f"⚠ {each}" for each in cautions[:4])]
            lines += [f"⚠ And {len(cautions) - 4} more."] * (len(cautions) > 4)
            text, role = "\n".join(lines), theme.WARNING if cautions else theme.MUTED
        self.notice.setText(text)
        self.notice.setForegroundRole(role)
        self.notice.setFont(theme.font(self, 1, bold=role == theme.ACCENT))
        self.go.setEnabled(role in (theme.WARNING, theme.MUTED))
        self._answers.offer(options, self.go)
