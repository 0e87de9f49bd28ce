"""The cargo job being edited: its settings, its two sheets, and the way back from every edit."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.cargo import columns, error_text, flat, parcels
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, Rows, Stage, with_units, without, without_units
from innage.cargo.identity import parcel_id
from innage.cargo.report import overview
from innage.cargo.results import JobReport, TankReport
from innage.engine.capacity import Ship, TableKind
from innage.engine.errors import InnageError
from innage.gauging.names import same_ship
from innage.importers.core.questions import Answers, Question
from innage.importers.core.table_files import Sheet
from innage.importers.ullage import table_search
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.vessel import vessel_named
from innage.storage import jobs, validation
from innage.viewmodels.clipboard import Block
from innage.viewmodels.job import merge
from innage.viewmodels.job.form import CargoForm
from innage.viewmodels.job.job_file import JobFile
from innage.viewmodels.job.rows import trim_blank_rows, with_cells, with_every_tank
from innage.viewmodels.job.undo import EditHistory, Snapshot, reinterpreted
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import OwnProduct, ParseContext, Texts
from innage.worksheet.numbers import split
from innage.worksheet.unit_names import pretty, squash, unit_in


class CargoModel(QObject):
    """`interrupted` comes before any change but typing: a cell's editor must close then, for its row may move."""

    calculated = Signal()
    interrupted = Signal()
    replaced = Signal()  # another job has taken the place of the open one
    paste_in_doubt = Signal(object, int)  # a block with headings that leaves a question open, and its row

    def __init__(self, context: ParseContext) -> None:
        super().__init__()
        self.form = CargoForm(context, self._commodities)
        self.stage = Stage.AFTER  # The survey that the grid shows.
        self.certified: JobDocument | None = None  # as last issued, and so safe in the register
        self.certified_as = ""
        self.print_units: tuple[str, ...] = ()  # as last ticked for this job's certificate
        self._job = JobDocument()  # its settings are in the form
        self._job_number = 0
        self._file = JobFile()
        self._settings = self.form.inputs()  # as they were before the latest change
        self._edits = EditHistory(self._snapshot)
        self._before_typing: Snapshot | None = None
        self._blank = calculate_document(JobDocument(), context, explain=False)
        self.form.loaded.connect(self._settings_loaded)
        self.form.edited.connect(self._settings_edited)
        self._calculate()

    @property
    def rows(self) -> Rows:
        return self._job.rows(self.stage)

    @property
    def _other_rows(self) -> Rows:
        return tuple(row for stage in Stage if stage is not self.stage for row in self._job.rows(stage))

    @property
    def started(self) -> bool:
        return any(self._job.all_rows)

    @property
    def has_readings(self) -> bool:
        """More than the names of a ship's tanks."""
        return any(row.keys() - {"tank"} for row in self._job.all_rows)

    @property
    def ship(self) -> Ship | None:
        return self._job.ship

    @property
    def path(self) -> Path | None:
        return self._file.path

    @property
    def unsaved(self) -> bool:
        has_work = self.started or self.path is not None
        return has_work and not self._file.holds(self.job(), self.form.context)

    def job(self) -> JobDocument:
        return flat.with_settings(self._job, self.form.inputs())

    def full_report(self, only: str = "") -> JobReport:
        """Return the report of the job, or of one parcel, with the working that `report` leaves out for speed."""
        context = self.form.context
        job = parcels.only(self.job(), only, context) if only else self.job()
        return calculate_document(job, context)

    def parcel_names(self) -> list[str]:
        return [parcel.name for parcel in parcels.listed(self._job) if parcel.name]

    def _commodities(self, general: str) -> list[str]:
        job = replace(self._job, settings={"commodity": general})
        return [parcels.commodity_of(job, parcel, self.form.context) for parcel in parcels.listed(job)]

    def needs_a_commodity(self) -> bool:
        """Return whether any parcel lacks a commodity of its own."""
        listed = parcels.listed(self._job)
        return not all(parcel.name and parcels.own_settings(self._job, parcel).get("commodity") for parcel in listed)

    def set_parcel(self, name: str, settings: Texts) -> None:
        self._job = parcels.with_own_settings(self._job, parcel_id(name), settings)
        self._calculate()

    @property
    def tanks(self) -> Sequence[TankReport | None]:
        """The results of each row in the grid. A blank row has none."""
        return self._tanks_in(self.report)

    def _tanks_in(self, report: JobReport) -> Sequence[TankReport | None]:
        survey = report.site.survey(self.stage)
        return survey.rows if survey else ()

    def working(self, row: int) -> Calculation | None:
        tanks = self._tanks_in(self.full_report())
        tank = tanks[row] if row < len(tanks) else None
        return overview.of_tank(tank, self.form.context) if tank else None

    def _calculate(self) -> None:
        self.report = self._blank  # If the calculation fails, no stale figure stays on the screen.
        try:
            self.report = calculate_document(self.job(), self.form.context, explain=False)
        finally:
            self.calculated.emit()

    def notice(self) -> str:
        """Return why there are no totals, or else the job's warnings."""
        if not self.started:
            return "Type the tanks, paste them from a spreadsheet, or import an ullage sheet."
        if not self.report.errors:
            return " ".join(map(str, self.report.warnings))
        consequence = "Cannot compare" if self.report.site.totals else "No totals"
        reason = error_text.describe(self.report.errors[0])
        full_stop = "" if reason.endswith("?") else "."
        return f"{consequence}. {reason[0].upper()}{reason[1:]}{full_stop}"

    def names_in_use(self) -> set[str]:
        """Of the cells and the settings that are filled in."""
        return set(self.form.inputs()).union(*self._job.all_rows)

    def is_for_another_vessel(self, vessel: str) -> bool:
        return merge.is_for_another_vessel(self._job, vessel)

    def readings_may_be_another_ships(self, ship: Ship) -> bool:
        return self.has_readings and not (self.ship and same_ship(self.ship.name, ship.name))

    def choose_ship(self, ship: Ship | None) -> None:
        """Her tanks fill a sheet that has no readings yet, and her units become its units."""
        self._remember(whole=True)
        units, fresh = {}, not self.has_readings
        self._job = merge.with_ship(self._job, ship)
        if ship and fresh:
            table = next(iter(ship.tanks.values())).tables[TableKind.VOLUMES]
            units = {"gauge_unit": table.gauge_unit, "volume_unit": table.unit}
            self._job = self._job.with_each_survey(lambda survey: replace(survey, rows=()))
            self._show(with_every_tank(self.rows, self._other_rows, self.ship))
        self.form.load(units, self.form.context.mark, keep_others=True)

    def _settings_loaded(self) -> None:
        self._settings = self.form.inputs()

    def _settings_edited(self) -> None:
        """Make a change that gives the figures another meaning, such as another unit, an edit of its own."""
        before = flat.with_settings(self._job, self._settings)
        self._settings = self.form.inputs()
        if reinterpreted(before, self._settings):
            self._stop_typing()
            self._edits.push(self._snapshot()._replace(job=before))
        self._calculate()

    def keep_unit(self, setting: str, old: str) -> None:
        """After the user has changed a unit, give the old one to the cells that had none of their own."""
        self._job = self._job.with_each_row(lambda row: with_units(row, {setting: pretty(old)}))
        self._calculate()

    def cancel_setting(self) -> None:
        """Take back the change of unit or base that the user has just made under the figures."""
        self._go_to(self._edits.cancel_last())

    def change_settings(self, settings: Texts) -> None:
        self._remember(whole=True)
        self.form.load(settings, self.form.context.mark, keep_others=True)

    def add_her_tanks(self) -> None:
        self._edit(with_every_tank(self.rows, self._other_rows, self.ship))

    def show_survey(self, stage: Stage) -> None:
        self._stop_typing()
        self.stage = stage
        self._calculate()

    def set_details(self, details: Texts) -> None:
        """Those that are not named stay."""
        merged = {**self._job.details, **details}
        self._job = replace(self._job, details={key: text for key, text in merged.items() if text.strip()})
        self.calculated.emit()

    def set_paper_details(self, papers: Mapping[str, Texts]) -> None:
        self._job = replace(self._job, paper_details={paper: own for paper, own in papers.items() if own})
        self.calculated.emit()

    def dismiss_notes(self) -> None:
        self._remember()
        job = self._job.with_each_row(lambda row: without(row, columns.THEIR_FIGURES.name))
        self._job = job.with_each_survey(lambda survey: replace(survey, notes=()))
        self._calculate()

    def type(self, row: int, name: str, text: str) -> None:
        """A keystroke in a cell. `commit` makes all its keystrokes one edit, and `revert` drops them."""
        self._before_typing = self._before_typing or self._snapshot()
        self._show(with_cells(self.rows, [(row, name, text)]))

    def commit(self) -> None:
        before, self._before_typing = self._before_typing, None
        if before and any(before.job.rows(stage) != self._job.rows(stage) for stage in Stage):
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
            if len((found := table_search.find_tanks([sheet])).used) > 2:
                if self.is_for_another_vessel(vessel_named(found)):
                    return self.paste_in_doubt.emit(sheet, row)
                context = self.form.context._replace(ship=self.ship)
                try:
                    job = UllageImport(found, self.import_settings(replacing=False), Answers(), context).job()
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
        self._edit(trim_blank_rows((*self.rows[:row], {}, *self.rows[row:])))

    def remove_tanks(self, rows: Iterable[int]) -> None:
        gone = set(rows)
        self._edit(trim_blank_rows(cells for row, cells in enumerate(self.rows) if row not in gone))

    def import_settings(self, replacing: bool) -> Texts:
        """What a sheet being read must agree with: the job's settings, if any of its tanks will stay."""
        staying = any(self._other_rows) if replacing else self.has_readings
        return self.form.inputs() if staying else self.settings_for_another_job()

    def settings_for_another_job(self) -> Texts:
        """Return the commodity if it was chosen before any readings, and so for the sheet that is being imported."""
        return {} if self.has_readings else {"commodity": self.form.texts["commodity"]}

    def import_starts_job(self, row: int | None, has_both_sheets: bool = False) -> bool:
        """Return whether an import would replace all of the job's readings."""
        return row is None and self.has_readings and (has_both_sheets or not any(self._other_rows))

    def take(self, imported: JobDocument, row: int | None = None) -> None:
        """Imported tanks, written over as many rows from `row` down, or else in place of the whole sheet."""
        if self.import_starts_job(row, has_both_sheets=bool(imported.rows(Stage.BEFORE))):
            self.take_as_another_job(imported)
        else:
            self._take(self._job, imported, row, {})

    def take_as_another_job(self, imported: JobDocument) -> None:
        """Undo brings the open job back, but not its file."""
        self._take(JobDocument(), imported, None, dict.fromkeys(merge.SETTINGS_OF_ONE_CARGO, ""))
        self._switch_job(self._job_number + 1)

    def _take(self, job: JobDocument, imported: JobDocument, row: int | None, cleared: Texts) -> None:
        joined = merge.with_import(job, imported, self.stage, row)
        self._remember(whole=True)
        self._job = joined
        if imported.rows(Stage.BEFORE):
            self.stage = Stage.AFTER
        settings = {**cleared, "density_in": "", **flat.settings_of(imported)}
        self.form.load(settings, self.form.context.mark, keep_others=True)

    def replace(self, job: JobDocument, mark: str = ".") -> None:
        """Start on another job. Undo does not go back to the one before, so ask about unsaved changes first."""
        self._stop_typing()
        self._edits.clear()
        job = job.restated(mark, self.form.context.mark)
        settings = flat.settings_of(job)
        rows = job.rows(Stage.AFTER)
        for name, setting in columns.UNIT_SETTINGS.items():  # a job from the command line may lack its units
            if rows and (unit := unit_in(rows[0].get(name, ""))):
                settings.setdefault(setting, unit)
        self._job = job.with_each_row(lambda row: without_units(row, settings))
        self.stage = Stage.AFTER
        self.form.load(settings, self.form.context.mark)
        self._switch_job(self._job_number + 1)

    def _switch_job(self, number: int) -> None:
        """Drop what belonged to the job that was open: its file, its certificate and any correction."""
        self._job_number = number
        self._file = JobFile()
        self.certified_as = ""
        self.print_units = ()
        self.replaced.emit()
        self.calculated.emit()

    def open(self, stored: jobs.StoredJob) -> None:
        self.replace(stored.job, stored.context.mark)
        self._file = JobFile(stored.path, stored.digest)
        self._file.mark_saved(self.job(), self.form.context)
        self.calculated.emit()

    def save(self, path: Path, overwrite: bool = False) -> None:
        """Raise `FileChanged` if the job's file has changed on disk, unless the user has agreed to overwrite it."""
        self._file.save(path, self.job(), self.form.context, overwrite)
        self.calculated.emit()

    def undo(self) -> None:
        self._stop_typing()
        self._go_to(self._edits.back())

    def redo(self) -> None:
        self._stop_typing()
        self._go_to(self._edits.forward())

    def set_context(self, context: ParseContext) -> None:
        self._stop_typing()
        used = parcels.products_used(self.job(), self.form.context)
        if context.mark != self.form.context.mark:
            marks = self.form.context.mark, context.mark
            self._job = self._job.restated(*marks)
            self._file.restate(*marks)
            self._edits.clear()  # they were typed under the other mark
        self.form.set_context(_with_removed_products(context, used))

    def state(self) -> dict[str, Any]:
        return {"job": jobs.to_record(self.job(), self.form.context), "unsaved": self.unsaved} | self._file.state()

    def restore(self, state: dict[str, Any]) -> None:
        """Bring back a session's job. It shows as saved only if its file has not changed meanwhile."""
        with suppress(InnageError), validation.parsing("The cargo sheet"):
            job, context = jobs.from_record(state["job"])
            self.set_context(_with_removed_products(self.form.context, context.products))
            self.replace(job, context.mark)
            self._file = JobFile.from_state(state)
            was_saved = not state["unsaved"] and not jobs.has_damaged_rows(state["job"])
            if was_saved and self._file.is_unchanged_on_disk():
                self._file.mark_saved(self.job(), context)
            self.calculated.emit()

    def _edit(self, rows: Rows) -> None:
        self._stop_typing()
        if rows != self.rows:
            self._remember()
            self._show(rows)

    def _show(self, rows: Rows) -> None:
        self._job = self._job.with_rows(self.stage, rows)
        self._calculate()

    def _stop_typing(self) -> None:
        self.interrupted.emit()
        self.commit()

    def _snapshot(self, whole: bool = False) -> Snapshot:
        return Snapshot(self.job(), self.stage, self._job_number, whole)

    def _remember(self, whole: bool = False) -> None:
        self._stop_typing()
        self._edits.push(self._snapshot(whole))

    def _go_to(self, snapshot: Snapshot | None) -> None:
        if snapshot is None:
            return
        self.stage = snapshot.stage
        mark = self.form.context.mark
        if snapshot.whole:
            self._job = snapshot.job
            self.form.load(flat.settings_of(snapshot.job), mark)
        else:
            now = self._job
            restored = replace(snapshot.job, details=now.details, paper_details=now.paper_details, parcels=now.parcels)
            self._job = restored.with_ship(now.ship)
            if settings := reinterpreted(snapshot.job, self.form.inputs()):
                self.form.load(settings, mark, keep_others=True)
            else:
                self._calculate()
        if snapshot.job_number != self._job_number:
            self._switch_job(snapshot.job_number)


def _with_removed_products(context: ParseContext, used: Mapping[str, OwnProduct]) -> ParseContext:
    """Return the context with the job's own copy of each product that the user has since removed."""
    defined = {squash(name) for name in context.products}
    removed = {name: product for name, product in used.items() if squash(name) not in defined}
    return context._replace(products={**context.products, **removed})
