"""The library of ships and terminals: looking at their tables, editing them, and importing or exporting a ship."""

from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.engine.capacity import Ship, TableKind, Tank
from innage.engine.errors import InnageError
from innage.gauging.fields import MEASURES
from innage.importers.capacity import importer, raw_table, sheets
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable
from innage.storage import paths, ship_library, ships, tank_particulars, tank_renaming, voyage_history
from innage.viewmodels.capacity_cells import CapacityCells
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity, error_notice
from innage.worksheet import lengths
from innage.worksheet.fields import ParseContext

SHIP_SUFFIX = paths.SHIP_SUFFIX
IMPORT_SUFFIXES = (*sheets.SUFFIXES, SHIP_SUFFIX)
_NO_SHIPS = Notice(
    "There is no ship or terminal yet. Import capacity tables from a file or a folder, or paste a table."
)


class ShipFileImport:
    """A ship file that has been read, but is not in the library yet. Another thread may read it."""

    def __init__(self, path: Path) -> None:
        self._file = ships.load(path)
        self.name = self._file.ship.name

    @staticmethod
    def accepts(path: Path) -> bool:
        return ships.is_ship_file(path)

    def replaces_a_ship(self) -> bool:
        key = ship_library.key_of(self.name)
        return any(ship_library.key_of(entry.name) == key for entry in ship_library.entries())

    def save_tables(self) -> Ship:
        return ship_library.save(self._file.ship)

    def save_voyages_and_particulars(self) -> list[str]:
        """Save the file's voyage histories and particulars of tanks in the library, and return any warnings.

        Anything that the library already has is kept as it is, unless it is damaged.
        """
        warnings = voyage_history.adopt(self.name, self._file.voyages)
        return warnings + tank_particulars.adopt(self.name, self._file.particulars)


class _TableKey(NamedTuple):
    tank: str
    kind: TableKind


class ShipsModel(QObject):
    """The chosen ship, and the one of its tables that can be edited.

    Choosing another ship or table discards any edits, so ask first if `is_edited` is set.
    `ship_changed` is emitted when the lists of ships and tables change, and `changed` after any change.
    """

    ship_changed = Signal()
    changed = Signal()

    def __init__(self, context: ParseContext, name: str = "") -> None:
        super().__init__()
        self.context = context
        self.cells = CapacityCells()
        self.measures = FormModel(MEASURES, context)
        self.measures.edited.connect(self._mark_edited)
        self.ship: Ship | None = None
        self.table_index = 0
        self.notice = Notice()
        self._table_keys: list[_TableKey] = []
        self._built: BuiltTable | None = None
        self.is_edited = False
        self._new_editions: dict[str, Ship] = {}  # These are by each ship's key in the library.
        self.reload(name)

    @property
    def can_keep(self) -> bool:
        """Whether there are edits to save: the table or its tank's dimensions were edited, and the table is valid."""
        return self.is_edited and self._built is not None

    @property
    def tank_name(self) -> str:
        """The name of the chosen table's tank, or "" if there is no table."""
        return self._table_keys[self.table_index].tank if self._table_keys else ""

    @property
    def table_labels(self) -> list[str]:
        labels = []
        for key in self._table_keys:
            label = f"{key.tank}, {key.kind}"
            labels.append(f"{label} {WARNING_SIGN}" if self._tank(key).tables[key.kind].anomalies else label)
        return labels

    @property
    def suggested_file_name(self) -> str:
        stem = "".join(letter if letter.isalnum() else " " for letter in self.name).strip()
        return (stem or "ship") + SHIP_SUFFIX

    def newer_edition_of(self, ship: Ship | None) -> Ship | None:
        """Return the new edition of `ship` that was saved through this view-model, or None if there is none."""
        edition = self._new_editions.get(ship_library.key_of(ship.name)) if ship else None
        return None if edition is ship else edition

    def reload(self, name: str) -> None:
        """Read the list of ships again, and choose the named ship or else the first.

        Any edits that were not saved are discarded.
        """
        self.names = [entry.name for entry in ship_library.entries()]
        self.choose_ship(name if name in self.names else next(iter(self.names), ""))

    def refresh_names(self) -> None:
        """Read the list of ships again, and leave the chosen table and its edits as they are."""
        self.names = [entry.name for entry in ship_library.entries()]
        self.ship_changed.emit()
        self.changed.emit()

    def choose_ship(self, name: str) -> None:
        self.name = name
        self.ship = None
        self.notice = _NO_SHIPS
        try:
            if name:
                self.ship = ship_library.get(name)
        except InnageError as error:
            self.notice = error_notice(error)
        tanks = self.ship.tanks.values() if self.ship else ()
        self._table_keys = [_TableKey(tank.name, kind) for tank in tanks for kind in tank.tables]
        self.ship_changed.emit()
        self.choose_table(self.table_index if self.table_index < len(self._table_keys) else 0)

    def choose_table(self, index: int) -> None:
        self.table_index = index
        if self._table_keys:
            key = self._table_keys[index]
            tank = self._tank(key)
            measures = {name: lengths.written(length).replace("−", "-") for name, length in tank.measures.items()}
            self.measures.load(measures)
            self._build(raw_table.from_capacity_table(key.tank, tank.tables[key.kind], self.context.mark))
        else:
            self._built = None
            self.cells.show(None, None)
        self._mark_unedited()

    def check_edited_table(self) -> None:
        """Read the table again after one of its cells was edited."""
        if self.cells.raw:
            self._build(self.cells.raw)
            self._mark_edited()

    def keep_edits(self) -> None:
        """Save the edits as a new edition of the ship."""
        assert self.ship and self._built
        key = self._table_keys[self.table_index]
        tank = self._tank(key)._replace(measures=importer.read_measures(self.measures.inputs(), self.context.mark))
        if self._built.table.text != tank.tables[key.kind].text:
            tank = tank._replace(tables={**tank.tables, key.kind: self._built.table})
        importer.check_height(tank)
        edition = ship_library.make_ship(self.ship.name, {**self.ship.tanks, tank.name: tank})
        self.ship = ship_library.save(edition, self.ship)
        self.note_new_edition(self.ship)
        self._mark_unedited()

    def notice_for_tank_name(self, name: str) -> Notice:
        """Return why the chosen tank cannot be given this name, or else what renaming it does."""
        assert self.ship
        try:
            tank_renaming.checked_name(self.ship, self.tank_name, name)
        except InnageError as error:
            return error_notice(error) if name.strip() else Notice("Type the tank's new name.", Severity.PROMPT)
        return Notice("Renaming makes a new edition of the tables. Saved jobs and certificates keep the old name.")

    def can_rename_tank(self, name: str) -> bool:
        return name.strip() != self.tank_name and self.notice_for_tank_name(name).severity is Severity.INFO

    def rename_tank(self, name: str) -> None:
        """Save a new edition of the ship, in which the chosen tank has this name. Any edits are discarded."""
        assert self.ship
        self.note_new_edition(tank_renaming.rename_tank(self.ship, self.tank_name, name))
        self.choose_ship(self.name)

    def discard_edits(self) -> None:
        """Show the chosen table again as the library has it."""
        self.choose_table(self.table_index)

    def note_new_edition(self, ship: Ship) -> None:
        """Remember an edition that has just been saved, so that the open job can be offered it."""
        self._new_editions[ship_library.key_of(ship.name)] = ship

    def export(self, path: Path) -> None:
        particulars = tank_particulars.load(self.name, ".")
        ships.save(path, ship_library.get(self.name), voyage_history.of_ship(self.name), particulars)

    def remove(self) -> None:
        ship_library.remove(self.name)
        self.reload("")

    def _tank(self, key: _TableKey) -> Tank:
        assert self.ship
        return self.ship.tanks[key.tank]

    def _build(self, raw: RawTable) -> None:
        key = self._table_keys[self.table_index]
        try:
            self._built = importer.rebuild_table(raw, self._tank(key).tables[key.kind], self.context.mark)
        except InnageError as error:
            self._built = None
            self.notice = error_notice(error)
        else:
            description = importer.describe_table(self._built.table)
            self.notice = Notice(f"{key.tank}: {description}. To fix a cell, type in it.")
        self.cells.show(raw, self._built)

    def _mark_unedited(self) -> None:
        self.is_edited = False
        self.changed.emit()

    def _mark_edited(self) -> None:
        self.is_edited = True
        self.changed.emit()
