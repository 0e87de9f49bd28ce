"""The library of ships and terminals: looking at their tables, mending them, and bringing in more."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QListWidget, QWidget

from innage.engine.capacity import Ship, TableKind
from innage.engine.errors import InnageError
from innage.gauging.fields import MEASURES
from innage.importers.capacity import blocks, importer, raw_table
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable
from innage.progress import Progress
from innage.storage import ship_library, ships, voyage_history
from innage.storage.paths import SHIP_SUFFIX
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.dialogs.capacity import ImportDialog
from innage.ui.widgets import basic
from innage.ui.widgets.capacity import TableEditor
from innage.ui.widgets.form import Form
from innage.viewmodels import clipboard
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import Severity
from innage.worksheet import lengths
from innage.worksheet.fields import ParseContext

_SHIP_FILES = f"Ship files (*{SHIP_SUFFIX})"
_TABLE_FILES = f"Tables and ships ({' '.join('*' + each for each in (*blocks.SUFFIXES, SHIP_SUFFIX))});;All files (*)"
_EMPTY = "No ship or terminal yet. Import its capacity tables from a file or a folder, or paste one."


class ShipsDialog(prompts.Dialog):
    """It is accepted when `ship` is wanted for the job. `saved` has the editions that were made in it, by name."""

    def __init__(self, parent: QWidget, context: ParseContext, name: str, path: Path | None = None) -> None:
        super().__init__(parent, "Ships and terminals", 90, 46)
        self._context, self._changed = context, False
        self._shown: list[tuple[str, TableKind]] = []
        self._mended: tuple[RawTable, BuiltTable] | None = None
        self.ship: Ship | None = None
        self.saved: dict[str, Ship] = {}
        self.chooser = basic.ComboBox("Ship or terminal", letters=24)
        self.chooser.on_change(lambda _: self._show_ship())
        self.tables = QListWidget()
        self.tables.setAccessibleName("Tables")
        self.tables.setFixedWidth(theme.em(self, 12))
        self.tables.currentRowChanged.connect(lambda _: self._show_table())
        self.editor = TableEditor(context.mark)
        self.editor.mended.connect(self._mend)
        self.measures = FormModel(MEASURES, context)
        self.measures.edited.connect(partial(self._set_changed, True))
        self.notice = basic.Note(2)
        self.keep = basic.button("&Keep my changes", self._keep, "As a new edition. Earlier jobs keep theirs.")
        self.use = basic.button("&Use for the job", self.accept)
        self.use.setDefault(True)
        self._of_a_ship = [basic.button("E&xport…", self._export), basic.button("&Remove…", self._remove), self.use]
        sources = [
            basic.button(
                "Import a &file…", lambda: self.bring_in(prompts.open_path(self, "Import tables", _TABLE_FILES))
            ),
            basic.button(
                "Import a f&older…", lambda: self.bring_in(prompts.open_folder(self, "Import a folder of tables"))
            ),
            basic.button("&Paste a table…", self._paste),
        ]
        top = basic.row(
            basic.label("&Ship or terminal", self.chooser), self.chooser, *self._of_a_ship[:2], None, *sources
        )
        self._form = Form(self.measures, across=True)
        middle = basic.row(self.tables, (basic.column((self.editor, 1), self._form), 1))
        bar = basic.row((self.notice, 1), self.keep, self.use, basic.button("Close", self.reject))
        self.setLayout(basic.column(top, (middle, 1), bar))
        self._list(name)
        (self.chooser if self.ship else sources[0]).setFocus()
        if path:
            QTimer.singleShot(0, self, partial(self.bring_in, path))

    def _list(self, name: str) -> None:
        self.chooser.offer({entry.name: entry.name for entry in ship_library.entries()}, name)
        self._show_ship()

    def _show_ship(self) -> None:
        self._offer_to_keep()
        self.ship, self._shown, row = None, [], self.tables.currentRow()
        self.tables.clear()
        try:
            self.ship = ship_library.get(self.chooser.key()) if self.chooser.key() else None
        except InnageError as error:
            self.notice.say(str(error), Severity.ERROR)
        else:
            self.notice.say(_EMPTY)
        for tank in self.ship.tanks.values() if self.ship else ():
            for holds, table in tank.tables.items():
                self._shown.append((tank.name, holds))
                self.tables.addItem(f"{tank.name}, {holds}{' ⚠' * bool(table.anomalies)}")
        self.tables.setCurrentRow(row if 0 <= row < len(self._shown) else 0)
        for each in self._of_a_ship:
            each.setEnabled(bool(self.chooser.key()))
        self._form.setEnabled(self.ship is not None)

    def _show_table(self) -> None:
        self._offer_to_keep()
        if not (self.ship and 0 <= self.tables.currentRow() < len(self._shown)):
            self.editor.display(None, None)
            return
        name, holds = self._shown[self.tables.currentRow()]
        tank, mark = self.ship.tanks[name], self._context.mark
        self.measures.load({key: lengths.written(length).replace("−", "-") for key, length in tank.measures.items()})
        self._settle(raw_table.from_capacity_table(name, tank.tables[holds], mark))
        self._set_changed(False)

    def _settle(self, draft: RawTable) -> None:
        assert self.ship and draft.kind
        settled = None
        try:
            settled = importer.rebuild_table(draft, self.ship.tanks[draft.tank].tables[draft.kind], self._context.mark)
            self.notice.say(f"{draft.tank}: {importer.describe_table(settled.table)}. Type over a cell to mend it.")
        except InnageError as error:
            self.notice.say(str(error), Severity.ERROR)
        self._mended = (draft, settled) if settled else None
        self.editor.display(draft, settled)

    def _mend(self) -> None:
        if draft := self.editor.cells.draft:
            self._settle(draft)
            self._set_changed(True)

    def _set_changed(self, changed: bool) -> None:
        self._changed = changed
        self.keep.setEnabled(changed and self._mended is not None)

    def _offer_to_keep(self) -> None:
        if (
            self._changed
            and self._mended
            and prompts.ask(self, "The table has changes.", {True: "&Keep", False: "&Discard"})
        ):
            self._store()
        self._set_changed(False)

    def _keep(self) -> None:
        self._store()
        self._show_ship()

    def _store(self) -> None:
        assert self.ship and self._mended
        draft, settled = self._mended
        tank = self.ship.tanks[draft.tank]._replace(
            measures=importer.read_measures(self.measures.inputs(), self._context.mark)
        )
        if settled.table.text != tank.tables[settled.table.holds].text:
            tank = tank._replace(tables={**tank.tables, settled.table.holds: settled.table})
        importer.check_height(tank)
        self.ship = ship_library.save(
            ship_library.make_ship(self.ship.name, {**self.ship.tanks, tank.name: tank}), self.ship
        )
        self.saved[self.ship.name] = self.ship
        self._set_changed(False)

    def done(self, result: int) -> None:
        self._offer_to_keep()
        super().done(result)

    def bring_in(self, path: Path | None) -> None:
        if path and ships.is_ship_file(path):
            if read := prompts.run_long(self, "Reading the ship…", lambda _: ships.load(path)):
                self._adopt(read)
        elif path:
            self._preview(partial(blocks.read_path, path, None), path.name if path.is_dir() else "")

    def _adopt(self, read: ships.ShipFile) -> None:
        name = read.ship.name
        text = f"{name} is here already. The file's tables will take the place of its present ones."
        if name not in (entry.name for entry in ship_library.entries()) or prompts.confirm(self, text, "&Import"):
            self._took(ship_library.save(read.ship))
            if warnings := voyage_history.adopt(name, read.voyages):
                prompts.tell(self, " ".join(warnings))

    def _paste(self) -> None:
        rows = clipboard.read(QApplication.clipboard().text())
        self._preview(lambda _: (blocks.read_paste(rows), []), "")

    def _preview(self, read: Callable[[Progress], tuple[list[blocks.FigureBlock], list[str]]], name: str) -> None:
        """Only a folder suggests a name. Another ship's tables must never go unasked into the one that is shown."""

        def work(progress: Progress) -> tuple[list[RawTable], list[str]]:
            found, notes = read(progress)
            return importer.select_tank(raw_table.from_blocks(found, None), ""), notes

        if found := prompts.run_long(self, "Reading the tables…", work):
            dialog = ImportDialog(self, self._context, found[0], name, found[1])
            if dialog.run() and dialog.ship:
                self._took(dialog.ship)

    def _took(self, ship: Ship) -> None:
        self.saved[ship.name] = ship
        self._list(ship.name)
        self.use.setFocus()

    def _export(self) -> None:
        self._offer_to_keep()
        name = "".join(letter if letter.isalnum() else " " for letter in self.chooser.key()).strip() or "ship"
        if path := prompts.save_path(self, "Export the ship", name + SHIP_SUFFIX, _SHIP_FILES):
            ships.save(path, ship_library.get(self.chooser.key()), voyage_history.of_ship(self.chooser.key()))

    def _remove(self) -> None:
        text = (
            f"Remove {self.chooser.key()}, with all its editions? Jobs and certificates keep the rows that they used."
        )
        if prompts.confirm(self, text, "&Remove"):
            self._set_changed(False)
            ship_library.remove(self.chooser.key())
            self._list("")
