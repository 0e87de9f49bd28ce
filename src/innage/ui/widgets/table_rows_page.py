"""The page of a preview on which the user selects the rows of the table."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from innage.engine.errors import InnageError
from innage.ui.widgets import basic
from innage.ui.widgets.answers import QuestionLabel
from innage.ui.widgets.row_picker import RowPicker
from innage.viewmodels.columns import ColumnsModel
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.row_choice import RowChoice

_INSTRUCTION = "Select the rows that contain the table's figures. You can then choose what each column is."


class TableRowsPage(QWidget):
    """The whole sheet, with the buttons that use the selected rows or go back. `cancel` closes the dialog."""

    def __init__(self, model: ColumnsModel, cancel: Callable[[], None]) -> None:
        super().__init__()
        self._model = model
        self._shown: RowChoice | None = None
        self.notice = QuestionLabel(min_lines=1)
        self.picker = RowPicker()
        self.picker.changed.connect(self._display_selection)
        self.across = basic.tick("The table runs across, with its &headings on the left", False, lambda _: None)
        self.use_button = basic.primary("&Use these rows", self._use_rows)
        self.back_button = basic.button("Bac&k", model.stop_choosing_rows)
        buttons = basic.row(self.across, None, self.back_button, self.use_button, basic.button("Cancel", cancel))
        layout = basic.column(self.notice, (self.picker, 1), buttons)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self) -> None:
        choice = self._model.row_choice
        is_new = choice is not self._shown
        self._shown = choice
        if choice and is_new:
            self.picker.display(choice.cells, choice.rows)
            self.across.setChecked(choice.across)
            self.back_button.setVisible(self._model.has_table or bool(self._model.answer_labels))

    def _display_selection(self) -> None:
        was_found = self._model.answer_labels or (self._shown and self._shown.table_was_found)
        self.notice.display(
            Notice(_INSTRUCTION if was_found else f"No table was found. {_INSTRUCTION}", Severity.PROMPT)
        )
        self.use_button.setEnabled(self.picker.rows() is not None)

    def _use_rows(self) -> None:
        if rows := self.picker.rows():
            try:
                self._model.choose_rows(rows, self.across.isChecked())
            except InnageError as error:
                self.notice.display(error_notice(error))
