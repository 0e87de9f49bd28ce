"""The cargo job being edited: its settings, its two sheets, and the way back from every edit."""

import csv
import io
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.calculators import cargo, records, tank
from innage.calculators.calculation import Calculation, first_error
from innage.calculators.cargo import Job
from innage.calculators.fields import Context, Texts
from innage.calculators.numbers import split
from innage.calculators.spelling import unit_of
from innage.engine.errors import InnageError
from innage.storage import jobs
from innage.viewmodels.form import FormModel

Rows = tuple[Texts, ...]
UNITS = {"volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
_MOST_UNDONE = 200

EXAMPLE = Job(
    {"commodity": "products", "base": "15C", "edition": "1980", "air_convention": "table-56", "density_unit": "g/mL"},
    (
        {"tank": "Bunker 1", "tov": "161.68", "temperature": "34", "density": "0.9903"},
        {"tank": "Bunker 2", "tov": "161.28", "temperature": "36", "density": "0.9920"},
    ),
)


class _Snapshot(NamedTuple):
    sheets: tuple[Rows, Rows]
    side: int
    whole: tuple[Texts, Path | None] | None  # the settings and the file, where the edit replaced those too


class CargoModel(QObject):
    """`side` is the sheet in the grid: 0 for the only or closing sheet, 1 for the opening one."""

    calculated = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.form = FormModel([f._replace(default=UNITS.get(f.name, f.default)) for f in cargo.FIELDS], context)
        self.sheets: tuple[Rows, Rows] = ((), ())
        self.side = 0
        self.path: Path | None = None
        self.notes: list[str] = []  # what an import passed over
        self.certified: Job | None = None  # as last issued, and so safe in the register
        self._saved = self.job()
        self._undo: list[_Snapshot] = []
        self._redo: list[_Snapshot] = []
        self._before_typing: _Snapshot | None = None
        self.form.edited.connect(self._calculate)
        self._calculate()

    @property
    def rows(self) -> Rows:
        return self.sheets[self.side]

    @property
    def unsaved(self) -> bool:
        return any(any(rows) for rows in self.sheets) and self.job() != self._saved

    def job(self) -> Job:
        return Job(self.form.inputs(), *self.sheets)

    def report(self) -> Calculation:
        """With the working and the tables, which typing does not wait for."""
        return cargo.calculate(self.job(), self.form.context, notes=self.notes)

    def working(self, row: int) -> Calculation | None:
        found = cargo.tank_calculations(self.rows[row : row + 1], self.form.inputs(), self.form.context, explain=True)
        return found[0] if found else None

    def _calculate(self) -> None:
        job, context = self.job(), self.form.context
        self.calculation = cargo.calculate(Job({}), context, explain=False)  # never stale, should the rest fail
        self.tanks: list[Calculation | None] = []
        try:
            self.tanks = cargo.tank_calculations(self.rows, job.settings, context)
            self.calculation = cargo.calculate(job, context, explain=False, notes=self.notes)
        finally:
            self.calculated.emit()

    def notice(self) -> str:
        found = self.calculation
        if not any(any(rows) for rows in self.sheets):
            return "Type the tanks, paste them from a spreadsheet, or import an ullage sheet."
        if found.errors:
            labelled = {self.form.fields[k].label if k in self.form.fields else k.capitalize(): k for k in found.errors}
            errors = {label: found.errors[key] for label, key in labelled.items()}
            reason = first_error(errors, {label: found.inputs.get(key, "") for label, key in labelled.items()})
            return f"{'Cannot compare' if found.results else 'No totals'}. {reason}."
        return " ".join(found.warnings)

    def has_shore_cells(self) -> bool:
        return any(field.name in row for rows in self.sheets for row in rows for field in tank.SHORE_COLUMNS)

    def show_side(self, side: int) -> None:
        self.side = side
        self._calculate()

    def type(self, row: int, name: str, text: str) -> None:
        """A keystroke in a cell. `commit` makes all its keystrokes one edit, and `revert` drops them."""
        self._before_typing = self._before_typing or self._snapshot()
        self._show(self._with_cells([(row, name, text)]))

    def commit(self) -> None:
        before, self._before_typing = self._before_typing, None
        if before and before.sheets != self.sheets:
            self._push(before)

    def revert(self) -> None:
        before, self._before_typing = self._before_typing, None
        if before:
            self._go_to(before)

    def set_cells(self, cells: Iterable[tuple[int, str, str]]) -> None:
        self._edit(self._with_cells(cells))

    def paste(self, text: str, row: int, names: Sequence[str]) -> None:
        """A block, into the columns `names` from `row` down. One with headings is read like a file."""
        block = list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), delimiter="\t"))
        if len(block) > 1 and len(block[0]) > 2 and not any(split(cell)[0] for cell in block[0]):
            from innage.sheets import layout, source, ullage

            found = layout.find([source.Sheet("", block.__iter__, len(block), separator="\t")], ullage.FIELDS)
            if len(found.used) > 2:
                return self.take(*ullage.read_job(found, self.import_settings(replacing=False), self.form.context), row)
        if any(cell.strip() for line in block for cell in line[len(names) :]):
            raise InnageError(f"The block is too wide: from this cell there is room for {len(names)} columns.")
        return self.set_cells(
            (row + down, name, cell) for down, line in enumerate(block) for name, cell in zip(names, line, strict=False)
        )

    def fill_down(self, rows: Sequence[int], names: Sequence[str]) -> None:
        """From the first of the rows or, where there is only one, from the row above."""
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if 0 <= source < len(self.rows):
            self.set_cells((row, name, self.rows[source].get(name, "")) for row in rows for name in names)

    def add_tank(self, row: int) -> None:
        self._edit((*self.rows[:row], {}, *self.rows[row:]))

    def remove_tanks(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        self._edit(tuple(cells for row, cells in enumerate(self.rows) if row not in gone))

    def import_settings(self, replacing: bool) -> Texts:
        """What a sheet being read must agree with: the job's settings, if any of its tanks will stay."""
        staying = self.sheets[1 - self.side] if replacing else self.sheets[0] + self.sheets[1]
        return self.form.inputs() if any(staying) else {}

    def take(self, job: Job, notes: list[str], row: int | None = None) -> None:
        """Imported tanks, written over as many rows from `row` down, or else in place of the whole sheet."""
        rows, settings = job.tanks, dict(job.settings)
        if row is not None:
            rows = self._checked(
                (*self.rows[:row], *[{}] * (row - len(self.rows)), *rows, *self.rows[row + len(rows) :])
            )
        self._push(self._snapshot(whole=True))
        if row is None and any(self.rows) and not any(self.sheets[1 - self.side]):  # another job altogether
            self.path, settings = None, {"base": "", "reference": "", **settings}
        self.notes = notes
        self.sheets = self._with_rows(rows)
        self.form.load(settings, self.form.context.mark, keep_others=True)

    def replace(self, job: Job, mark: str = ".", path: Path | None = None) -> None:
        self._push(self._snapshot(whole=True))
        job = job.restated(mark, self.form.context.mark)
        settings = dict(job.settings)
        for name, setting in cargo.COLUMN_UNITS.items():  # a job from the command line may lack its units
            if job.tanks and (unit := unit_of(split(job.tanks[0].get(name, ""))[1])):
                settings.setdefault(setting, unit)
        tanks, opening = (tuple(cargo.without_units(row, settings) for row in rows) for rows in job[1:])
        self.sheets, self.side, self.path, self.notes = (tanks, opening), 0, path, []
        self.form.load(settings, self.form.context.mark)
        if path:
            self._mark_saved()

    def save(self, path: Path) -> None:
        jobs.save(path, self.job(), self.form.context)
        self.path = path
        self._mark_saved()

    def _mark_saved(self) -> None:
        self._saved = self.job()
        self.calculated.emit()

    def undo(self) -> None:
        self._travel(self._undo, self._redo)

    def redo(self) -> None:
        self._travel(self._redo, self._undo)

    def set_context(self, context: Context) -> None:
        if context.mark != self.form.context.mark:
            marks = self.form.context.mark, context.mark
            _, tanks, opening = self.job().restated(*marks)
            self.sheets, self._saved = (tanks, opening), self._saved.restated(*marks)
            self._undo, self._redo = [], []  # they were typed under the other mark
        self.form.set_context(context)

    def state(self) -> dict[str, Any]:
        job = jobs.to_record(self.job(), self.form.context)
        return {"job": job, "path": str(self.path or ""), "unsaved": self.unsaved}

    def restore(self, state: dict[str, Any]) -> None:
        with suppress(InnageError), records.reading("The cargo sheet"):
            job, context = jobs.from_record(state["job"])
            self.replace(job, context.mark)
            self.path = Path(state["path"]) if state["path"] else None
            self._undo = [snapshot for snapshot in self._undo if any(snapshot.sheets)]
            if not state["unsaved"]:
                self._mark_saved()

    def _with_cells(self, cells: Iterable[tuple[int, str, str]]) -> Rows:
        rows = list(self.rows)
        for row, name, text in cells:
            rows += [{}] * (row + 1 - len(rows))
            rows[row] = {key: typed for key, typed in {**rows[row], name: text}.items() if typed.strip()}
        return self._checked(tuple(rows))

    @staticmethod
    def _checked(rows: Rows) -> Rows:
        if len(rows) > cargo.MOST_TANKS:
            raise InnageError(f"A sheet holds at most {cargo.MOST_TANKS} tanks.")
        return rows

    def _edit(self, rows: Rows) -> None:
        if rows != self.rows:
            self._checked(rows)
            self._push(self._snapshot())
            self._show(rows)

    def _with_rows(self, rows: Rows) -> tuple[Rows, Rows]:
        return (rows, self.sheets[1]) if self.side == 0 else (self.sheets[0], rows)

    def _show(self, rows: Rows) -> None:
        if sum(map(bool, rows)) != sum(map(bool, self.rows)):  # what the import said of the tanks no longer holds
            self.notes = []
        self.sheets = self._with_rows(rows)
        self._calculate()

    def _snapshot(self, whole: bool = False) -> _Snapshot:
        return _Snapshot(self.sheets, self.side, (self.form.inputs(), self.path) if whole else None)

    def _push(self, snapshot: _Snapshot) -> None:
        self.commit()
        self._undo, self._redo = [*self._undo[-_MOST_UNDONE:], snapshot], []

    def _travel(self, source: list[_Snapshot], target: list[_Snapshot]) -> None:
        if source:
            snapshot = source.pop()
            target.append(self._snapshot(snapshot.whole is not None)._replace(side=snapshot.side))
            self._go_to(snapshot)

    def _go_to(self, snapshot: _Snapshot) -> None:
        self.sheets, self.side = snapshot.sheets, snapshot.side
        if snapshot.whole:
            self.path, self.notes = snapshot.whole[1], []
            self.form.load(snapshot.whole[0], self.form.context.mark)
        else:
            self._calculate()
