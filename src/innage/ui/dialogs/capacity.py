"""The dialog that previews capacity tables before they are imported."""

from itertools import pairwise

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCompleter,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSplitter,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.answers import AnswerButtons, QuestionLabel
from innage.ui.widgets.capacity import TableEditor
from innage.ui.widgets.capacity_pointing import PointingPage
from innage.ui.widgets.form import Form
from innage.viewmodels.capacity_import import CapacityImportModel, ListedTable
from innage.viewmodels.notice import WARNING_SIGN

_TANK, _SOURCE, _READ_AS = range(3)
_MAX_COLUMN_WIDTH = 20  # in lines of text


class _TableList(QTreeWidget):
    """The tables that were found. The user can leave one out, or rename its tank."""

    def __init__(self, model: CapacityImportModel) -> None:
        super().__init__()
        self._model = model
        self._shown_tables: list[ListedTable] = []
        self._items: list[QTreeWidgetItem] = []
        self.setRootIsDecorated(False)
        self.setAccessibleName("Tables found. Space leaves one out, and F2 renames its tank.")
        self.setHeaderLabels(["Tank (F2 renames it)", "From", "Read as"])
        self.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        rename = self.addAction("Rename the tank", self._rename)
        rename.setShortcut("F2")
        self.itemDoubleClicked.connect(lambda *_: self._rename())
        self.currentItemChanged.connect(lambda *_: model.select(max(self.currentIndex().row(), 0)))
        # The connection is queued, so that the item's editor has closed before the check starts.
        self.itemChanged.connect(self._item_edited, Qt.ConnectionType.QueuedConnection)

    def display(self) -> None:
        tables = self._model.tables
        with QSignalBlocker(self):
            if tables is not self._shown_tables:
                self._shown_tables = tables
                self.clear()
                self._items = [QTreeWidgetItem(self) for _ in tables]
            for item, table in zip(self._items, tables, strict=True):
                item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
                item.setCheckState(_TANK, Qt.CheckState.Checked if table.is_wanted else Qt.CheckState.Unchecked)
                for column, text in enumerate((table.tank, table.source, table.description)):
                    item.setText(column, text)
            if tables:
                self.setCurrentItem(self._items[self._model.selected])
        for column, least in ((_TANK, 11), (_SOURCE, 5)):
            width = max(self.sizeHintForColumn(column) + theme.em(self), theme.em(self, least))
            self.setColumnWidth(column, min(width, theme.em(self, _MAX_COLUMN_WIDTH)))
        self.resizeColumnToContents(_READ_AS)

    def _rename(self) -> None:
        if item := self.currentItem():
            self.editItem(item, _TANK)

    def _item_edited(self, item: QTreeWidgetItem) -> None:
        is_wanted = item.checkState(_TANK) == Qt.CheckState.Checked
        self._model.edit_table(self.indexOfTopLevelItem(item), item.text(_TANK), is_wanted)


class CapacityImportDialog(prompts.Dialog):
    """The dialog in which the user checks and corrects imported capacity tables, and saves them under a ship.

    The model's first `check` must have been done. While the user points at a table, `pointing` replaces `preview`.
    """

    def __init__(self, parent: QWidget, model: CapacityImportModel) -> None:
        super().__init__(parent, "Import capacity tables", 84, 43)
        self.model = model
        self.name = QLineEdit(model.name)
        self.name.setAccessibleName("Ship or terminal")
        completer = QCompleter(model.known_names(), self, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive)
        self.name.setCompleter(completer)
        basic.style_suggestions(completer)
        self.name.textChanged.connect(model.set_name)
        self.tables = _TableList(model)
        self.editor = TableEditor(model.cells, model.mark)
        self.editor.edited.connect(self._check)
        self.warnings = theme.set_look(QPlainTextEdit(readOnly=True, tabChangesFocus=True), theme.Look.WARNING_BOX)
        self.warnings.setAccessibleName("Warnings about the import")
        self.warnings.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.warnings.setMinimumHeight(theme.em(self, 3))
        self.notice = QuestionLabel(min_lines=1.2)
        self.answers = AnswerButtons(model.choose_answer)
        self.typed_answer = QLineEdit()
        self.none_button = basic.button("&None of these", self.point, "Select the table's rows, and name its columns")
        self.check_button = basic.button("Check &again", self._check)
        self.point_button = basic.button("Choose the r&ows…", self.point, "Select the table's rows in the whole sheet")
        self.forget_button = basic.link(
            "&Forget my answers", model.forget_answers, "Forget your answers, including those saved for this layout"
        )
        self.accept_button = basic.primary("&Import", self._save)
        self.accept_button.setDefault(True)

        self.preview = self._make_preview()
        self.pointing: PointingPage | None = None
        self._pages = basic.column(self.preview)
        self.setLayout(self._pages)

        model.check_needed.connect(self._check)
        model.changed.connect(self._display_notice)
        self._display_check()
        if model.must_point:
            self.point()
        else:
            self._next_step().setFocus()

    def _make_preview(self) -> QWidget:
        name_column = basic.column(basic.label("&Ship or terminal", self.name), self.name)
        name_column.setSpacing(2)
        top = basic.row((name_column, 2), (Form(self.model.measures, across=True), 2), None)
        parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for widget in (self.tables, self.editor, self.warnings):
            parts.addWidget(widget)
        parts.setSizes([theme.em(self, lines) for lines in (9, 18, 6)])
        self.answers.setSizePolicy(self.none_button.sizePolicy())
        answers = basic.row(self.answers, (self.typed_answer, 2), self.none_button, self.check_button, None)
        cancel = basic.button("Cancel", self.reject)
        bar = basic.row(self.point_button, self.forget_button, None, self.accept_button, cancel)
        return basic.holder(basic.column(top, (parts, 1), self.notice, answers, bar))

    def point(self) -> None:
        """Show the whole sheet in place of the preview."""
        self.pointing = PointingPage(self.model.start_pointing(), self._use_pointing, self._show_preview)
        self.preview.hide()
        self._pages.addWidget(self.pointing)
        self.pointing.show()
        self.pointing.use_button.setDefault(True)
        self.pointing.setFocus()

    def _use_pointing(self) -> None:
        assert self.pointing
        chosen = self.pointing.model
        self._show_preview()
        self.model.use_pointing(chosen)

    def _show_preview(self) -> None:
        assert self.pointing
        self.pointing.hide()
        self.pointing.deleteLater()
        self.pointing = None
        self.preview.show()
        self.accept_button.setDefault(True)
        self._next_step().setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Let Esc leave only the whole sheet, and let Enter give an answer without also importing."""
        focused = self.focusWidget()
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if event.key() == Qt.Key.Key_Escape and self.pointing:
            self._show_preview()
        elif is_enter and focused is self.typed_answer:
            self.model.type_answer(self.typed_answer.text())
        elif is_enter and isinstance(focused, QPushButton):
            focused.click()
        else:
            super().keyPressEvent(event)

    def _check(self) -> None:
        """Check the tables. The focus stays where the user is typing, and otherwise goes to the next step."""
        focused = self.focusWidget()
        is_typing = focused in (self.name, self.tables) or self.editor.isAncestorOf(focused)
        prompts.run_long(self, "Checking the tables…", self.model.check)
        self._display_check()
        next_focus = focused if is_typing else self._next_step()
        next_focus.setFocus()

    def _display_check(self) -> None:
        model = self.model
        model.show_check()
        self.tables.display()
        self.answers.offer(model.answer_labels, self.accept_button)
        for earlier, later in pairwise([self.warnings, *self.answers.widgets, self.typed_answer]):
            self.setTabOrder(earlier, later)
        self.answers.setVisible(bool(model.answer_labels))
        self.typed_answer.clear()
        self.typed_answer.setPlaceholderText(model.typing_hint)
        self.typed_answer.setAccessibleName(model.typing_hint)
        self.typed_answer.setVisible(bool(model.typing_hint))
        self.none_button.setVisible(model.question is not None)
        self.forget_button.setVisible(model.has_answers)

    def _next_step(self) -> QWidget:
        """Return the widget that the user needs next."""
        model = self.model
        if model.question:
            return self.answers.widgets[0] if self.answers.widgets else self.typed_answer
        if model.was_cancelled:
            return self.check_button
        if not model.tables:
            return self.point_button
        if not model.name:
            return self.name
        return self.accept_button if model.is_ready else self.tables

    def _display_notice(self) -> None:
        model = self.model
        self.notice.display(model.notice)
        text = "\n".join(f"{WARNING_SIGN} {warning}" for warning in model.warnings)
        if text != self.warnings.toPlainText():
            self.warnings.setPlainText(text)
        self.warnings.setVisible(bool(text))
        self.check_button.setVisible(model.was_cancelled)
        self.accept_button.setEnabled(model.is_ready)

    def _save(self) -> None:
        self.model.save()
        self.accept()
