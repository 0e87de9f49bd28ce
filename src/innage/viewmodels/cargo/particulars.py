"""The view-models of a site's table of tank particulars, and of keeping them in the library."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Signal

from innage.cargo import columns
from innage.cargo.attendance.messages import Level
from innage.cargo.document import MAX_TANKS, JobDocument, Rows, SiteDocument, with_units, without, without_units
from innage.cargo.identity import TankId, tank_id
from innage.storage import tank_particulars
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.cell_grid import CellGrid
from innage.viewmodels.cargo.editor import RowEditor
from innage.viewmodels.cargo.grid_rows import GridRow, Mark
from innage.viewmodels.clipboard import Block
from innage.viewmodels.job import sites
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import row_at
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import squash
from innage.worksheet.worksheet import read_fields

COLUMNS = (columns.TANK, *columns.PARTICULARS)
_TANK = columns.TANK.name
_FIELDS = [column.field for column in columns.PARTICULARS]
_MIN_ROWS = 12


def _known_tanks(site: SiteDocument) -> dict[TankId, None]:
    """Return the tanks of a site's tables and surveys, in order."""
    in_surveys = (row[_TANK] for survey in site.surveys.values() for row in survey.rows if _TANK in row)
    return dict.fromkeys(map(tank_id, (*(site.ship.tanks if site.ship else ()), *in_surveys)))


class ParticularsEditor(RowEditor):
    """The particulars of the site that is shown, as a row for each tank.

    A row with no name, or with the name of an earlier row, is kept here but not in the job.
    """

    rows_set = Signal()  # The rows have changed, even if the job has not.

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__(cargo)
        self._rows: Rows = ()
        self._rows_are_for: SiteDocument | None = None
        self.last_written: SiteDocument | None = None

    @property
    def site(self) -> SiteDocument:
        return sites.shown_site(self.cargo.document, self.cargo.part)

    @property
    def rows(self) -> Rows:
        site = self.site
        if site != self._rows_are_for:
            by_tank = {tank_id(name): texts for name, texts in site.tanks.items()}
            tanks = _known_tanks(site) | dict.fromkeys(by_tank)
            self._rows = tuple({_TANK: tank.name, **by_tank.get(tank, {})} for tank in tanks)
            self._rows_are_for = site
        return self._rows

    def _job_with(self, rows: Rows) -> JobDocument:
        known = _known_tanks(self.site)
        by_tank: dict[TankId, Texts] = {}
        for row in rows:
            if _TANK in row:
                by_tank.setdefault(tank_id(row[_TANK]), without(row, _TANK))
        tanks = {tank.name: texts for tank, texts in by_tank.items() if texts or tank not in known}
        self._rows = rows
        site = replace(self.site, tanks=tanks)
        self._rows_are_for = site
        self.last_written = site
        return self.cargo.document.with_site(site)

    def set_rows(self, rows: Rows) -> None:
        super().set_rows(rows)
        self.rows_set.emit()

    def paste(self, block: Block, row: int, names: Sequence[str]) -> None:
        """Paste a block. A first row of headings chooses the columns, and a column of names chooses the rows."""
        by_label = {squash(column.label): column.name for column in COLUMNS}
        headings = [by_label.get(squash(cell), "") for cell in block[0]] if block else []
        if headings and all(headings):
            names = headings
            block = block[1:]
        if not names or names[0] != _TANK:
            super().paste(block, row, names)
            return
        indexes = {tank_id(cells[_TANK]): index for index, cells in enumerate(self.rows) if _TANK in cells}
        block = [cells for cells in block if any(cells)]
        next_index = len(self.rows)
        for cells in block:
            if tank_id(cells[0]) not in indexes:
                indexes[tank_id(cells[0])] = next_index
                next_index += 1
        self._paste_into(block, [indexes[tank_id(cells[0])] for cells in block], names)


class ParticularsGrid(CellGrid):
    """The table model of a site's particulars. `errors` has a sentence for each cell that cannot be used."""

    def __init__(self, editor: ParticularsEditor) -> None:
        super().__init__(editor, COLUMNS)
        self._editor = editor
        self.errors: list[str] = []
        self.shows_gauging = True  # Whether it has the columns that only gauged tanks need.

    def refresh(self) -> None:
        job = self.cargo.document
        site = self._editor.site
        rows = self._editor.rows
        settings = {**job.settings, **site.settings}
        used = set[str]().union(*rows)
        suited = {column.name for column in COLUMNS if sites.applies_to(column, job, site)}
        if not gas.has_gas(job, self.cargo.context):
            suited -= gas.NAMES
        if not self.shows_gauging:
            suited -= sites.GAUGING_NAMES
        self.shown = frozenset(suited | used)
        self._set_row_count(min(max(len(rows) + 1, _MIN_ROWS), MAX_TANKS))
        seen: set[TankId] = set()
        new_rows = [self._make_row(row_at(rows, index), site, settings, seen) for index in range(len(self.rows))]
        self._replace_rows({index: row for index, row in enumerate(new_rows) if row != self.rows[index]})
        self.errors = [mark.text for row in new_rows for mark in row.marks.values()]
        self._refresh_headings(settings)
        self.refreshed.emit()

    def _make_row(self, typed: Texts, site: SiteDocument, settings: Texts, seen: set[TankId]) -> GridRow:
        """Return a tank's row, and add the tank to `seen`."""
        context = self.cargo.context
        name = typed.get(_TANK, "")
        reasons = read_fields(_FIELDS, with_units(typed, settings), context, []).errors
        errors = {
            field.name: f"Tank {name}: {field.label} {reasons[field.name]}."
            for field in _FIELDS
            if field.name in reasons
        }
        if typed and not name:
            errors[_TANK] = "Type the name of the tank. A row without a name is not saved."
        elif name and tank_id(name) in seen:
            errors[_TANK] = f"Tank {name} is listed twice. Only its first row is saved."
        seen.add(tank_id(name))
        measures = tank_particulars.library_measures(site.ship, name, context.mark, settings) if name else {}
        inherited = without_units(without(measures, *typed), settings)
        cells = {**inherited, **typed}
        marks = {key: Mark(Level.ERROR, text) for key, text in errors.items()}
        return GridRow([cells.get(key, "") for key in self.keys], marks, frozenset(inherited))


class ParticularsKeeper:
    """Saves in the library the particulars that the user changes. Those that a job merely holds are not saved."""

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self._last: dict[str, Texts] = {}
        self._unsaved: dict[str, Texts] = {}
        self._edited: set[str] = set()
        self._name = ""
        self._mark = "."

    def start(self, site: SiteDocument) -> None:
        """Start to look for changes, from a site's particulars as they are now."""
        job = self._cargo.document
        self._last = sites.particulars_with_units(job, site)
        self._name = sites.library_name(job, site)
        self._mark = self._cargo.context.mark
        self._unsaved = {}
        self._edited = set()

    def note_changes(self, site: SiteDocument, is_edit: bool) -> bool:
        """Find the tanks that have changed, and return whether there is anything to save.

        `is_edit` says that the user made the change in the table. Any other change, such as an undo, counts only for
        the tanks that were edited there, so that undoing a load from the library does not clear the library.
        """
        if self._cargo.context.mark != self._mark:
            self.save()
            self.start(site)
        present = sites.particulars_with_units(self._cargo.document, site)
        changed = {tank for tank in self._last.keys() | present.keys() if self._last.get(tank) != present.get(tank)}
        if is_edit:
            self._edited |= changed
        self._unsaved |= {tank: present.get(tank, {}) for tank in changed & self._edited}
        self._last = present
        return bool(self._name and self._unsaved)

    def note_new_tanks(self) -> None:
        """Count as changed the tanks for which the library has nothing under the site's name."""
        if self._name:
            kept = set(map(tank_id, tank_particulars.load(self._name, self._mark)))
            self._unsaved |= {tank: texts for tank, texts in self._last.items() if tank_id(tank) not in kept}

    def save(self) -> None:
        """Save the changed tanks whose particulars are all valid. Raise if the library cannot be written."""
        context = self._cargo.context._replace(mark=self._mark)
        valid = {
            tank: texts for tank, texts in self._unsaved.items() if not read_fields(_FIELDS, texts, context, []).errors
        }
        self._unsaved = {}
        respelled = {tank_id(tank) for tank, texts in valid.items() if texts}
        valid = {tank: texts for tank, texts in valid.items() if texts or tank_id(tank) not in respelled}
        if self._name and valid:
            tank_particulars.save(self._name, valid, self._mark)
