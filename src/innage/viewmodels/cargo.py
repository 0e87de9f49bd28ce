"""The cargo job being edited: its settings, its two sheets, and the way back from every edit."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.engine.capacity import Holds, Ship
from innage.engine.errors import InnageError
from innage.sheets.questions import Answers, Question
from innage.sheets.source import Sheet
from innage.sheets.ullage import reading
from innage.sheets.ullage.importing import Import
from innage.storage import jobs, shapes
from innage.survey import columns, parcels, report
from innage.survey.job import Job, with_units, without_units
from innage.survey.settings import GAUGING
from innage.viewmodels.cargo_form import CargoForm
from innage.viewmodels.cargo_rows import Rows, fitted, with_cells, with_every_tank, written_over
from innage.viewmodels.clipboard import Block
from innage.viewmodels.undoing import Edits, Snapshot
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.fields import Context, Texts
from innage.worksheet.numbers import split
from innage.worksheet.spelling import pretty, unit_in

_OF_ONE_CARGO = (
    "base",
    "reference",
    "vef",
    "density",
    "sediment",
    "transfer_density",
    "vcf",
    "dcf",
    "density_at",
    *GAUGING,
)


class CargoModel(QObject):
    """`interrupted` comes before any change but typing: a cell's editor must close then, for its row may move."""

    calculated = Signal()
    interrupted = Signal()
    replaced = Signal()
    paste_in_doubt = Signal(object, int)  # a block with headings that leaves a question open, and its row

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.form = CargoForm(context, self._commodities)
        self.on_opening = False  # the grid shows the opening sheet
        self.path: Path | None = None
        self.certified: Job | None = None  # as last issued, and so safe in the register
        self.certified_as = ""
        self.print_units: tuple[str, ...] = ()  # as last ticked for this job's certificate
        self._job = Job({})  # its settings are in the form
        self._saved = self.job()
        self._edits = Edits(self._snapshot)
        self._before_typing: Snapshot | None = None
        self._blank = report.calculate(Job({}), context, explain=False)
        self.form.edited.connect(self._calculate)
        self._calculate()

    @property
    def rows(self) -> Rows:
        return self._job.opening if self.on_opening else self._job.tanks

    @property
    def _other_rows(self) -> Rows:
        return self._job.tanks if self.on_opening else self._job.opening

    @property
    def started(self) -> bool:
        return any(self._job.tanks) or any(self._job.opening)

    @property
    def has_readings(self) -> bool:
        """More than the names of a ship's tanks."""
        return any(row.keys() - {"tank"} for row in self._job.tanks + self._job.opening)

    @property
    def ship(self) -> Ship | None:
        return self._job.ship

    @property
    def unsaved(self) -> bool:
        return self.started and self.job() != self._saved

    def job(self) -> Job:
        return self._job._replace(settings=self.form.inputs())

    def report(self, only: str = "") -> Calculation:
        """With the working and the tables, which typing does not wait for."""
        context = self.form.context
        return report.calculate(parcels.only(self.job(), only, context) if only else self.job(), context)

    def parcel_names(self) -> list[str]:
        return [name for name in parcels.names(self._job) if name]

    def _commodities(self, general: str) -> list[str]:
        job = self._job._replace(settings={"commodity": general})
        return [parcels.commodity_of(job, name, self.form.context) for name in parcels.names(job)]

    def needs_a_commodity(self) -> bool:
        """Not if every parcel has its own."""
        return not all(name and parcels.own(self._job, name).get("commodity") for name in parcels.names(self._job))

    def set_parcel(self, name: str, own: Texts) -> None:
        others = {
            other: each for other, each in self._job.parcels.items() if parcels.key_of(other) != parcels.key_of(name)
        }
        self._job = self._job._replace(parcels=others | {name: own})
        self._calculate()

    def working(self, row: int) -> Calculation | None:
        found = report.tank_calculations(self.job(), self.on_opening, self.form.context, explain=True)
        return found[row] if row < len(found) else None

    def _calculate(self) -> None:
        job, context = self.job(), self.form.context
        self.calculation = self._blank  # never stale, should the rest fail
        self.tanks: list[Calculation | None] = []
        try:
            self.tanks = report.tank_calculations(job, self.on_opening, context)
            self.calculation = report.calculate(job, context, explain=False)
        finally:
            self.calculated.emit()

    def notice(self) -> str:
        found = self.calculation
        if not self.started:
            return "Type the tanks, paste them from a spreadsheet, or import an ullage sheet."
        if found.errors:
            labels = {k: self.form.fields[k].label if k in self.form.fields else k.capitalize() for k in found.errors}
            reason = first_error(found.errors, found.inputs, labels)
            return (
                f"{'Cannot compare' if found.results else 'No totals'}. {reason}{'' if reason.endswith('?') else '.'}"
            )
        return " ".join(found.warnings)

    def names_in_use(self) -> set[str]:
        """Of the cells and the settings that are filled in."""
        return set(self.form.inputs()).union(*self._job.tanks, *self._job.opening)

    def choose_ship(self, ship: Ship | None) -> None:
        """Her tanks fill a sheet that has no readings yet, and her units become its units."""
        self._remember(whole=True)
        units, fresh = {}, not self.has_readings
        self._job = self._job._replace(ship=ship)
        if ship and fresh:
            table = next(iter(ship.tanks.values())).tables[Holds.VOLUMES]
            units = {"gauge_unit": table.gauge_unit, "volume_unit": table.unit}
            self._job = self._job._replace(tanks=(), opening=(), details={"vessel": ship.name, **self._job.details})
            self._show(with_every_tank(self.rows, self._other_rows, self.ship))
        self.form.load(units, self.form.context.mark, keep_others=True)

    def keep_unit(self, setting: str, old: str) -> None:
        """After a setting has changed, gives its old unit to the cells that had none of their own."""
        self._stop_typing()
        before = self._snapshot(whole=True)
        self._edits.push(before._replace(job=before.job._replace(settings={**before.job.settings, setting: old})))
        self._job = self._job.with_each_row(lambda row: with_units(row, {setting: pretty(old)}))
        self._calculate()

    def change_settings(self, settings: Texts) -> None:
        self._remember(whole=True)
        self.form.load(settings, self.form.context.mark, keep_others=True)

    def add_her_tanks(self) -> None:
        self._edit(with_every_tank(self.rows, self._other_rows, self.ship))

    def show_sheet(self, opening: bool) -> None:
        self._stop_typing()
        self.on_opening = opening
        self._calculate()

    def set_details(self, details: Texts) -> None:
        """Those that are not named stay."""
        merged = {**self._job.details, **details}
        self._job = self._job._replace(details={key: text for key, text in merged.items() if text.strip()})
        self.calculated.emit()

    def dismiss_notes(self) -> None:
        self._remember()
        job = self._job.with_each_row(lambda row: {k: text for k, text in row.items() if k != columns.THEIRS.name})
        self._job = job._replace(notes=(), opening_notes=())
        self._calculate()

    def type(self, row: int, name: str, text: str) -> None:
        """A keystroke in a cell. `commit` makes all its keystrokes one edit, and `revert` drops them."""
        self._before_typing = self._before_typing or self._snapshot()
        self._show(with_cells(self.rows, [(row, name, text)]))

    def commit(self) -> None:
        before, self._before_typing = self._before_typing, None
        if before and (before.job.tanks, before.job.opening) != (self._job.tanks, self._job.opening):
            self._edits.push(before)

    def revert(self) -> None:
        before, self._before_typing = self._before_typing, None
        self._go_to(before)

    def set_cells(self, cells: Iterable[tuple[int, str, str]]) -> None:
        self._edit(with_cells(self.rows, cells))

    def paste(self, block: Block, row: int, names: Sequence[str]) -> None:
        """Into the columns `names` from `row` down. A block with headings is read like a file."""
        if len(block) > 1 and len(block[0]) > 2 and not any(split(cell)[0] for cell in block[0]) and any(block[0]):
            sheet = Sheet("", block.__iter__, len(block), separator="\t")
            if len((found := reading.find([sheet])).used) > 2:
                context = self.form.context._replace(ship=self.ship)
                try:
                    job = Import(found, self.import_settings(replacing=False), Answers(), context).job()
                except Question:
                    return self.paste_in_doubt.emit(sheet, row)
                return self.take(job, row)
        if any(cell for line in block for cell in line[len(names) :]):
            raise InnageError(f"The block is too wide: from this cell there is room for {len(names)} columns.")
        return self.set_cells(
            (row + down, name, cell) for down, line in enumerate(block) for name, cell in zip(names, line, strict=False)
        )

    def fill_down(self, rows: Sequence[int], names: Sequence[str]) -> None:
        """From the first of the rows or, where there is only one, from the row above."""
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if source >= 0:
            cells = self.rows[source] if source < len(self.rows) else {}
            self.set_cells((row, name, cells.get(name, "")) for row in rows for name in names)

    def add_tank(self, row: int) -> None:
        self._edit(fitted((*self.rows[:row], {}, *self.rows[row:])))

    def remove_tanks(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        self._edit(fitted(cells for row, cells in enumerate(self.rows) if row not in gone))

    def import_settings(self, replacing: bool) -> Texts:
        """What a sheet being read must agree with: the job's settings, if any of its tanks will stay."""
        staying = any(self._other_rows) if replacing else self.has_readings
        chosen = (
            {} if self.has_readings else {"commodity": self.form.texts["commodity"]}
        )  # for this sheet, and no other
        return self.form.inputs() if staying else chosen

    def take(self, imported: Job, row: int | None = None) -> None:
        """Imported tanks, written over as many rows from `row` down, or else in place of the whole sheet."""
        rows, notes, settings = imported.tanks, imported.notes, {"density_in": "", **imported.settings}
        if row is not None and not imported.opening:
            rows = written_over(self.rows, row, rows)
            notes = (self._job.opening_notes if self.on_opening else self._job.notes) + notes
        self._remember(whole=True)
        if row is None and self.has_readings and (imported.opening or not any(self._other_rows)):  # another job
            self._job, self.path, settings = Job({}), None, dict.fromkeys(_OF_ONE_CARGO, "") | settings
            self.certified_as, self.print_units = "", ()
        self._job = self._job._replace(
            parcels={**self._job.parcels, **imported.parcels}, ship=imported.ship or self.ship
        )
        if imported.opening:
            self.on_opening, self._job = False, self._job._replace(opening=imported.opening, opening_notes=())
        if self.on_opening:
            self._job = self._job._replace(opening=rows, opening_notes=notes)
        else:
            self._job = self._job._replace(tanks=rows, notes=notes)
        self.form.load(settings, self.form.context.mark, keep_others=True)

    def replace(self, job: Job, mark: str = ".", path: Path | None = None) -> None:
        self._remember(whole=True)
        job = job.restated(mark, self.form.context.mark)
        settings = dict(job.settings)
        for name, setting in columns.UNITS.items():  # a job from the command line may lack its units
            if job.tanks and (unit := unit_in(job.tanks[0].get(name, ""))):
                settings.setdefault(setting, unit)
        self._job = job.with_each_row(lambda row: without_units(row, settings))
        self.on_opening, self.path, self.certified_as, self.print_units = False, path, "", ()
        self.form.load(settings, self.form.context.mark)
        self.replaced.emit()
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
        self._stop_typing()
        self._go_to(self._edits.back())

    def redo(self) -> None:
        self._stop_typing()
        self._go_to(self._edits.forward())

    def set_context(self, context: Context) -> None:
        self._stop_typing()
        if context.mark != self.form.context.mark:
            marks = self.form.context.mark, context.mark
            self._job, self._saved = self._job.restated(*marks), self._saved.restated(*marks)
            self._edits.clear()  # they were typed under the other mark
        self.form.set_context(context)

    def state(self) -> dict[str, Any]:
        job = jobs.to_record(self.job(), self.form.context)
        return {"job": job, "path": str(self.path or ""), "unsaved": self.unsaved}

    def restore(self, state: dict[str, Any]) -> None:
        with suppress(InnageError), shapes.reading("The cargo sheet"):
            job, context = jobs.from_record(state["job"])
            self.replace(job, context.mark)
            self.path = Path(state["path"]) if state["path"] else None
            self._edits.drop_empty_jobs()
            if not state["unsaved"]:
                self._mark_saved()

    def _edit(self, rows: Rows) -> None:
        self._stop_typing()
        if rows != self.rows:
            self._remember()
            self._show(rows)

    def _show(self, rows: Rows) -> None:
        self._job = self._job._replace(opening=rows) if self.on_opening else self._job._replace(tanks=rows)
        self._calculate()

    def _stop_typing(self) -> None:
        self.interrupted.emit()
        self.commit()

    def _snapshot(self, whole: bool = False) -> Snapshot:
        return Snapshot(self.job(), self.on_opening, self.path, whole)

    def _remember(self, whole: bool = False) -> None:
        self._stop_typing()
        self._edits.push(self._snapshot(whole))

    def _go_to(self, snapshot: Snapshot | None) -> None:
        if snapshot is None:
            return
        self.on_opening = snapshot.on_opening
        if snapshot.whole:
            self._job, self.path = snapshot.job, snapshot.path
            self.form.load(snapshot.job.settings, self.form.context.mark)
        else:
            self._job = snapshot.job._replace(details=self._job.details, parcels=self._job.parcels, ship=self.ship)
            self._calculate()
