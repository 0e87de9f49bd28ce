"""Importing capacity tables: the preview, and the questions that the files leave open."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCompleter, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.gauging.fields import DATUM, REFERENCE_HEIGHT
from innage.importers.capacity import importer
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable
from innage.importers.core.questions import Answers, Option, Question, setting_option
from innage.progress import Progress
from innage.storage import ship_library
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.answers import AnswerButtons
from innage.ui.widgets.capacity import TableEditor
from innage.ui.widgets.form import Form
from innage.viewmodels.form import FormModel
from innage.worksheet.fields import ParseContext

_TANK, _SOURCE, _READ_AS = range(3)
_ANY_CASE = Qt.CaseSensitivity.CaseInsensitive


class ImportDialog(prompts.Dialog):
    """`ship` is what was saved."""

    def __init__(
        self, parent: QWidget, context: ParseContext, drafts: list[RawTable], name: str, notes: Sequence[str]
    ) -> None:
        super().__init__(parent, "Import capacity tables", 90, 46)
        self._drafts, self._mark, self._notes = drafts, context.mark, notes
        self._said: dict[str, str] = {}
        self._settled: dict[int, BuiltTable] = {}  # by the draft's id
        self.ship: Ship | None = None
        self.name = QLineEdit(name)
        self.name.setAccessibleName("Ship or terminal")
        self.name.setCompleter(
            QCompleter([entry.name for entry in ship_library.entries()], self, caseSensitivity=_ANY_CASE)
        )
        self.name.textChanged.connect(lambda _: self._conclude())
        self.measures = FormModel((REFERENCE_HEIGHT, DATUM), context)
        self.measures.edited.connect(self._conclude)
        self.tables = self._list()
        self.editor = TableEditor(context.mark)
        self.editor.mended.connect(self._settle)
        self.notice = basic.label("", wrap=True)
        self.notice.setMinimumHeight(theme.em(self, 2.2))
        self.answers = AnswerButtons(lambda index: self._answer(self._options[index].answers))
        self.trims = QLineEdit(placeholderText="Or type them, such as 1 m head, 0, 1 m stern")
        self.trims.setAccessibleName("The trim of each column")
        self.trims.returnPressed.connect(lambda: self._answer(setting_option("", "trims", self.trims.text()).answers))
        self.accept_button = basic.button("&Import", self._save)
        self.accept_button.setDefault(True)
        named = basic.column(basic.label("&Ship or terminal", self.name), self.name)
        named.setSpacing(2)
        top = basic.row((named, 2), (Form(self.measures, across=True), 2), None)
        again = basic.button("&Forget my answers", self._start_again)
        bar = basic.row(
            (self.answers, 1), (self.trims, 1), again, self.accept_button, basic.button("Cancel", self.reject)
        )
        self.setLayout(basic.column(top, (self.tables, 2), (self.editor, 5), self.notice, bar))
        self._fault: InnageError | None = None
        self._settle()
        if not self.answers.widgets:
            (self.accept_button if name else self.name).setFocus()

    def _list(self) -> QTreeWidget:
        tables = QTreeWidget()
        tables.setRootIsDecorated(False)
        tables.setAccessibleName("Tables found. Space leaves one out, and F2 renames its tank.")
        tables.setHeaderLabels(["Tank (F2 renames it)", "From", "Read as"])
        tables.setEditTriggers(QTreeWidget.EditTrigger.NoEditTriggers)
        for draft in self._drafts:
            item = QTreeWidgetItem(tables, [draft.tank, draft.source])
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setCheckState(_TANK, Qt.CheckState.Checked)
        rename = tables.addAction(
            "Rename the tank", lambda: tables.editItem(self._items()[tables.currentIndex().row()][0], _TANK)
        )
        rename.setShortcut("F2")
        tables.itemDoubleClicked.connect(lambda *_: rename.trigger())
        tables.setColumnWidth(_TANK, theme.em(self, 11))
        tables.setColumnWidth(_SOURCE, tables.sizeHintForColumn(_SOURCE) + theme.em(self))
        tables.currentItemChanged.connect(lambda *_: self._show_table())
        tables.itemChanged.connect(lambda *_: self._settle(), Qt.ConnectionType.QueuedConnection)
        return tables

    def _items(self) -> list[tuple[QTreeWidgetItem, RawTable]]:
        items = (self.tables.topLevelItem(place) for place in range(len(self._drafts)))
        return [(item, draft) for item, draft in zip(items, self._drafts, strict=True) if item]

    def _wanted(self) -> list[RawTable]:
        return [draft for item, draft in self._items() if item.checkState(_TANK) == Qt.CheckState.Checked]

    def _answer(self, answers: Answers) -> None:
        self._said |= answers.settings
        self._settle()

    def _start_again(self) -> None:
        self._said = {}
        self._settle()

    def _settle(self) -> None:
        """As far as the first question, whose table is then shown."""
        for item, draft in self._items():
            draft.tank = item.text(_TANK)
        self._settled, self._fault, wanted = {}, None, importer.with_headings_first(self._wanted())
        try:
            if prompts.run_long(self, "Checking the tables…", partial(self._work, wanted, self.name.text())) is None:
                raise InnageError("The check was cancelled.")
        except InnageError as error:
            self._fault = error
        self.tables.blockSignals(True)
        for item, draft in self._items():
            item.setText(_READ_AS, _read_as(self._settled.get(id(draft))))
            if self._fault and draft is next((each for each in wanted if id(each) not in self._settled), None):
                self.tables.setCurrentItem(item)
        self.tables.setCurrentItem(self.tables.currentItem() or self._items()[0][0])
        self.tables.blockSignals(False)
        self._show_table()
        self._options: Sequence[Option] = self._conclude()
        self.answers.offer(
            [option.label for option in self._options], self.accept_button if self.name.text() else self.name
        )

    def _work(self, drafts: list[RawTable], name: str, progress: Progress) -> bool:
        for draft, settled in importer.build_tables(drafts, self._said, self._mark, ship_library.find(name)):
            self._settled[id(draft)] = settled
            progress(len(self._settled), len(drafts))
        return True

    def _show_table(self) -> None:
        draft = self._drafts[max(self.tables.currentIndex().row(), 0)]
        self.editor.display(draft, self._settled.get(id(draft)))

    def _imported(self) -> tuple[importer.ImportResult, Ship | None]:
        """And the edition that it follows."""
        if self._fault:
            raise self._fault
        if not self._settled:
            raise InnageError("Tick at least one table.")
        if not self.name.text().strip():
            raise InnageError("Type the name of the ship or the terminal.")
        before, measures = (
            ship_library.find(self.name.text()),
            importer.read_measures(self.measures.inputs(), self._mark),
        )
        found = [(draft, self._settled[id(draft)]) for draft in self._wanted()]
        return importer.add_to_ship(before.name if before else self.name.text(), before, found, measures), before

    def _conclude(self) -> Sequence[Option]:
        """Says how things stand, and returns the answers to any question."""
        options: Sequence[Option] = ()
        needs_trims = False
        try:
            text, role = self._summary(*self._imported()), theme.MUTED
        except Question as question:
            text, role, options = question.text, theme.ACCENT, question.options
            needs_trims = "trims" in question.inputs
        except InnageError as error:
            text, role = f"⚠ {error}", theme.ERROR
        self.trims.setVisible(needs_trims)
        self.notice.setText(text)
        self.notice.setForegroundRole(role)
        self.notice.setFont(theme.font(self, 1, bold=role == theme.ACCENT))
        self.accept_button.setEnabled(role == theme.MUTED)
        return options

    def _summary(self, imported: importer.ImportResult, before: Ship | None) -> str:
        flawed = sum(bool(each.warnings) for each in self._settled.values())
        parts = [f"{imported.ship.name} will have {len(imported.ship.tanks)} tanks."]
        parts += ["Its present tables are kept for the jobs that used them."] * bool(before)
        parts += [f"⚠ Tables with something to look at: {flawed}. Type over a cell to mend it."] * bool(flawed)
        return " ".join([*parts, *imported.changes[:2], *self._notes[:2]])

    def _save(self) -> None:
        imported, before = self._imported()
        self.ship = ship_library.save(imported.ship, before)
        self.accept()


def _read_as(settled: BuiltTable | None) -> str:
    if settled is None:
        return ""
    return importer.describe_table(settled.table) + f" (⚠ {len(settled.warnings)})" * bool(settled.warnings)
