"""The dialog in which the capacity tables of ships and terminals are imported, viewed, corrected and exported."""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QApplication, QListWidget, QWidget

from innage.engine.capacity import Ship
from innage.progress import Progress
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.dialogs.capacity import CapacityImportDialog
from innage.ui.dialogs.tank_name import TankNameDialog
from innage.ui.widgets import basic
from innage.ui.widgets.capacity import TableEditor
from innage.ui.widgets.form import Form
from innage.viewmodels.capacity_import import CapacityImportModel, OpenedFile
from innage.viewmodels.ships import IMPORT_SUFFIXES, SHIP_SUFFIX, ShipFileImport, ShipsModel

_SHIP_FILES = f"Ship files (*{SHIP_SUFFIX})"
_IMPORT_PATTERNS = " ".join(f"*{suffix}" for suffix in IMPORT_SUFFIXES)
_TABLE_FILES = f"Tables and ships ({_IMPORT_PATTERNS});;All files (*)"


class _Edits(Enum):
    KEEP = auto()
    DISCARD = auto()


class ShipsDialog(prompts.Dialog):
    """The library of ships. Accepting it gives the chosen ship to the job. It imports `path` first, if there is one."""

    def __init__(self, parent: QWidget, model: ShipsModel, path: Path | None = None, site_name: str = "") -> None:
        super().__init__(parent, "Ships and terminals", 84, 43)
        self.model = model
        self._site_name = site_name  # It is offered as the name of new tables.
        self.chooser = basic.ComboBox("Ship or terminal", letters=24)
        self.chooser.on_change(self._ship_chosen)
        self.export_button = basic.button("E&xport…", self._export)
        self.remove_button = basic.button("&Remove…", self._remove)
        file_button = basic.button("Import a &file…", self._import_file)
        folder_button = basic.button("Import a f&older…", self._import_folder)
        self.paste_button = basic.button("&Paste a table…", self._paste)
        self.tables = QListWidget()
        self.tables.setAccessibleName("Tables")
        self.tables.currentRowChanged.connect(self._table_chosen)
        self.tables.itemDoubleClicked.connect(lambda _: self._rename_tank())
        self.rename_button = basic.button(
            "Re&name the tank…", self._rename_tank, "You can also press F2 in the list of tables"
        )
        rename_action = self.tables.addAction("Rename the tank", self.rename_button.click)
        rename_action.setShortcut("F2")
        rename_action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.editor = TableEditor(model.cells, model.context.mark)
        self.editor.edited.connect(model.check_edited_table)
        self._form = Form(model.measures, across=True)
        self.notice = basic.Note(2)
        self.keep_button = basic.button(
            "&Keep my changes", self._keep, "Save them as a new edition. Earlier jobs keep their own tables."
        )
        self.use_button = basic.primary("&Use for the job", self.accept)
        self.use_button.setDefault(True)

        ship_widgets = (
            basic.label("&Ship or terminal", self.chooser),
            self.chooser,
            self.export_button,
            self.remove_button,
        )
        top = basic.row(*ship_widgets, None, file_button, folder_button, self.paste_button)
        table_list = basic.column((self.tables, 1), self.rename_button)
        middle = basic.row(table_list, (basic.column((self.editor, 1), self._form), 1))
        bar = basic.row((self.notice, 1), self.keep_button, self.use_button, basic.button("Close", self.reject))
        self.setLayout(basic.column(top, (middle, 1), bar))

        model.ship_changed.connect(self._display_ship)
        model.changed.connect(self._display)
        self._display_ship()
        self._display()
        first_focus = self.chooser if model.ship else file_button
        first_focus.setFocus()
        if path:
            QTimer.singleShot(0, self, partial(self._import_path, path))

    def _display_ship(self) -> None:
        model = self.model
        self.chooser.offer({name: name for name in model.names}, model.name)
        with QSignalBlocker(self.tables):
            self.tables.clear()
            self.tables.addItems(model.table_labels)
        widest = self.tables.sizeHintForColumn(0) + theme.em(self, 2)
        self.tables.setFixedWidth(min(max(widest, theme.em(self, 12)), theme.em(self, 16)))
        for button in (self.export_button, self.remove_button, self.use_button):
            button.setEnabled(bool(model.name))
        self.rename_button.setEnabled(model.ship is not None)
        self._form.setEnabled(model.ship is not None)

    def _display(self) -> None:
        model = self.model
        self.chooser.select(model.name)
        with QSignalBlocker(self.tables):
            self.tables.setCurrentRow(model.table_index)
        self.notice.display(model.notice)
        self.keep_button.setEnabled(model.can_keep)

    def _ship_chosen(self, name: str) -> None:
        if self._may_leave_table():
            self.model.choose_ship(name)

    def _table_chosen(self, row: int) -> None:
        if row >= 0 and self._may_leave_table():
            self.model.choose_table(row)

    def _may_leave_table(self) -> bool:
        """Offer to keep any edits. Return False if the user cancels, and then the edits stay in the table."""
        if not self.model.is_edited:
            return True
        if self.model.can_keep:
            answer = prompts.ask(
                self, "The table has unsaved changes. Keep them?", {_Edits.KEEP: "&Keep", _Edits.DISCARD: "&Discard"}
            )
        else:
            text = f"The table has changes that cannot be kept until this error is fixed:\n\n{self.model.notice.text}"
            answer = prompts.ask(self, text, {_Edits.DISCARD: "&Discard"})
        try:
            if answer is _Edits.KEEP:
                self.model.keep_edits()
            elif answer is _Edits.DISCARD:
                self.model.discard_edits()
        finally:
            # If the edits are still there, the lists go back to their table. A click selects its row only after this.
            self._display()
            QTimer.singleShot(0, self, self._display)
        return answer is not None

    def _keep(self) -> None:
        self.model.keep_edits()
        self.model.choose_ship(self.model.name)

    def _rename_tank(self) -> None:
        if self._may_leave_table():
            TankNameDialog(self, self.model).run()

    def done(self, result: int) -> None:
        if self._may_leave_table():
            super().done(result)

    def _import_file(self) -> None:
        if path := prompts.open_path(self, "Import tables", _TABLE_FILES):
            self._import_path(path)

    def _import_folder(self) -> None:
        if path := prompts.open_folder(self, "Import a folder of tables"):
            self._import_path(path)

    def _import_path(self, path: Path) -> None:
        if ShipFileImport.accepts(path):
            self._import_ship_file(path)
        else:
            self._import_tables(partial(OpenedFile.read, path))

    def _paste(self) -> None:
        text = QApplication.clipboard().text()
        self._import_tables(lambda _: OpenedFile.from_paste(text))

    def _import_ship_file(self, path: Path) -> None:
        ship_file = prompts.run_long(self, "Reading the ship…", lambda _: ShipFileImport(path))
        if ship_file is None:
            return
        question = f"{ship_file.name} is already in the library. The tables in this file will replace its tables."
        if ship_file.replaces_a_ship() and not prompts.confirm(self, question, "&Import"):
            return
        self._show_imported(ship_file.save_tables())
        if warnings := ship_file.save_voyages_and_particulars():
            prompts.tell(self, " ".join(warnings))

    def _import_tables(self, read: Callable[[Progress], OpenedFile]) -> None:
        opened = prompts.run_long(self, "Opening the file…", read)
        if opened is None:
            return
        import_model = CapacityImportModel(self.model.context, opened, self._site_name)
        prompts.run_long(self, "Reading the tables…", import_model.check)
        if import_model.was_cancelled:
            return
        if CapacityImportDialog(self, import_model).run() and import_model.saved_ship:
            self._show_imported(import_model.saved_ship)

    def _show_imported(self, ship: Ship) -> None:
        self.model.note_new_edition(ship)
        if self._may_leave_table():
            self.model.reload(ship.name)
            self.use_button.setFocus()
        else:
            self.model.refresh_names()

    def _export(self) -> None:
        if not self._may_leave_table():
            return
        if path := prompts.save_path(self, "Export the ship", self.model.suggested_file_name, _SHIP_FILES):
            self.model.export(path)

    def _remove(self) -> None:
        question = (
            f"Remove {self.model.name}, with all its editions? Jobs and certificates keep the rows that they used."
        )
        if prompts.confirm(self, question, "&Remove"):
            self.model.remove()
