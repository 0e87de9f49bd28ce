"""The dialog that previews capacity tables before they are imported."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCompleter, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.answers import AnswerButtons, QuestionLabel
from innage.ui.widgets.capacity import TableEditor
from innage.ui.widgets.form import Form
from innage.viewmodels.capacity_import import CapacityImportModel

_TANK, _SOURCE, _READ_AS = range(3)


class CapacityImportDialog(prompts.Dialog):
    """The dialog in which the user checks and corrects imported capacity tables, and saves them under a ship."""

    def __init__(self, parent: QWidget, model: CapacityImportModel) -> None:
        super().__init__(parent, "Import capacity tables", 84, 43)
        self.model = model
        self.name = QLineEdit(model.name)
        self.name.setAccessibleName("Ship or terminal")
        completer = QCompleter(model.known_names(), self, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive)
        self.name.setCompleter(completer)
        basic.style_suggestions(completer)
        self.name.textChanged.connect(model.set_name)
        self.tables = QTreeWidget()
        self._items = self._fill_list()
        self.editor = TableEditor(model.cells, model.mark)
        self.editor.edited.connect(self._check)
        self.notice = QuestionLabel(min_lines=2.2)
        self.answers = AnswerButtons(model.choose_answer)
        self.trims = QLineEdit(placeholderText="Or type them, such as 1 m head, 0, 1 m stern")
        self.trims.setAccessibleName("The trim of each column")
        self.trims.returnPressed.connect(lambda: model.answer_trims(self.trims.text()))
        self.accept_button = basic.primary("&Import", self._save)
        self.accept_button.setDefault(True)

        name_column = basic.column(basic.label("&Ship or terminal", self.name), self.name)
        name_column.setSpacing(2)
        top = basic.row((name_column, 2), (Form(model.measures, across=True), 2), None)
        forget = basic.link("&Forget my answers", model.forget_answers)
        cancel = basic.button("Cancel", self.reject)
        bar = basic.row((self.answers, 1), (self.trims, 1), forget, self.accept_button, cancel)
        self.setLayout(basic.column(top, (self.tables, 2), (self.editor, 5), self.notice, bar))

        model.check_needed.connect(self._check)
        model.changed.connect(self._display_notice)
        self._check()
        if not self.answers.widgets:
            self._next_step().setFocus()

    def _fill_list(self) -> list[QTreeWidgetItem]:
        tables = self.tables
        tables.setRootIsDecorated(False)
        tables.setAccessibleName("Tables found. Space leaves one out, and F2 renames its tank.")
        tables.setHeaderLabels(["Tank (F2 renames it)", "From", "Read as"])
        tables.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        items = [QTreeWidgetItem(tables, [table.tank, table.source]) for table in self.model.tables]
        for item in items:
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setCheckState(_TANK, Qt.CheckState.Checked)
        tables.setColumnWidth(_TANK, theme.em(self, 11))
        tables.setColumnWidth(_SOURCE, tables.sizeHintForColumn(_SOURCE) + theme.em(self))
        rename = tables.addAction("Rename the tank", lambda: tables.editItem(items[self.model.selected], _TANK))
        rename.setShortcut("F2")
        tables.itemDoubleClicked.connect(lambda *_: rename.trigger())
        tables.currentItemChanged.connect(lambda *_: self.model.select(max(tables.currentIndex().row(), 0)))
        # The connection is queued, so that the item's editor has closed before the check starts.
        tables.itemChanged.connect(self._item_edited, Qt.ConnectionType.QueuedConnection)
        return items

    def _item_edited(self, item: QTreeWidgetItem) -> None:
        is_wanted = item.checkState(_TANK) == Qt.CheckState.Checked
        self.model.edit_table(self.tables.indexOfTopLevelItem(item), item.text(_TANK), is_wanted)

    def _check(self) -> None:
        model = self.model
        prompts.run_long(self, "Checking the tables…", model.check)
        model.show_check()
        with QSignalBlocker(self.tables):
            for item, table in zip(self._items, model.tables, strict=True):
                item.setText(_READ_AS, table.description)
            self.tables.setCurrentItem(self._items[model.selected])
        self.answers.offer(model.answer_labels, self._next_step())

    def _next_step(self) -> QWidget:
        """Return the widget that takes the focus when no question is open."""
        return self.accept_button if self.model.name else self.name

    def _display_notice(self) -> None:
        self.notice.display(self.model.notice)
        self.trims.setVisible(self.model.asks_for_trims)
        self.accept_button.setEnabled(self.model.is_ready)

    def _save(self) -> None:
        self.model.save()
        self.accept()
