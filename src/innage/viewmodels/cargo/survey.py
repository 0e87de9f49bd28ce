"""The view-model of the survey that is shown: its rows, its messages and the commands on it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from PySide6.QtCore import Signal

from innage.cargo import columns, parcels
from innage.cargo.attendance import job_parcels, titles
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.calculation import calculate_document
from innage.cargo.document import (
    JobDocument,
    Rows,
    SiteDocument,
    Stage,
    SurveyDocument,
    SurveyKey,
    has_readings,
    without,
    without_units,
)
from innage.cargo.report import overview
from innage.cargo.results import TankReport
from innage.gauging.fields import EMPTY
from innage.importers.ullage import table_search
from innage.liquids.air import AIR_CONVENTION
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.editor import RowEditor
from innage.viewmodels.cargo.plan import TankPlan, make_plan
from innage.viewmodels.cargo.sheet_import import ImportTarget, SheetImport
from innage.viewmodels.clipboard import Block
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.job import sites
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import CellEdit, missing_tanks, row_at, trim_blank_rows, with_cells
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Fact
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import split
from innage.worksheet.unit_names import BASE_NAMES

_MIN_HEADINGS = 3
_TANK_VOLUME = columns.TANK_VOLUME.name


class SurveyModel(RowEditor):
    """The survey that is shown. All its properties follow the job."""

    preview_needed = Signal(object, int)  # It carries a pasted `Spreadsheet` that raises a question, and its row.

    def __init__(self, cargo: CargoModel, defaults: Texts | None = None) -> None:
        super().__init__(cargo)
        self._defaults = defaults  # These are as for `ImportTarget`.

    @property
    def key(self) -> SurveyKey:
        return sites.shown_survey(self.cargo.document, self.cargo.part)

    @property
    def site(self) -> SiteDocument:
        return self.cargo.document.site_with(self.key.site)

    @property
    def typed(self) -> SurveyDocument:
        return self.cargo.document.survey_at(self.key)

    @property
    def rows(self) -> Rows:
        return self.typed.rows

    @property
    def result(self) -> SurveyResult:
        return self.cargo.report.surveys[self.key]

    @property
    def messages(self) -> list[Message]:
        return self.cargo.report.messages_of(self.key)

    @property
    def settings(self) -> Texts:
        """The settings of the job together with those of the survey's site."""
        return {**self.cargo.document.settings, **self.site.settings}

    @property
    def is_plain_sheet(self) -> bool:
        return sites.is_plain_sheet(self.cargo.document)

    @property
    def lacks_commodity(self) -> bool:
        job = self.cargo.document
        return not all(parcels.commodity_of(job, parcel, self.cargo.context) for parcel in job_parcels.listed(job))

    @property
    def title(self) -> str:
        return titles.survey_title(self.cargo.document, self.key)

    def methods(self, has_gas: bool) -> str:
        """Return the VCF tables that were used, the base, the conventions for air and gas, and any tape correction."""
        contract = self.cargo.report.contract
        tanks = self.result.survey.tanks
        parts = list(dict.fromkeys(tank.facts[Fact.TABLE] for tank in tanks if Fact.TABLE in tank.facts))
        if parts or self.settings.get("base"):
            air = AIR_CONVENTION.kind.show(contract.air_convention)
            parts.append(BASE_NAMES[contract.base])
            parts += gas.conventions(tanks, air, self.cargo.context.mark) if has_gas and tanks else [air]
        if tape := self.typed.drafts.get(columns.TAPE_CORRECTION.name):
            parts.append(f"tape correction {tape}")
        return " · ".join(part for part in parts if part)

    def tank(self, row: int) -> TankReport | None:
        tanks = self.result.survey.rows
        return tanks[row] if row < len(tanks) else None

    def tank_name(self, row: int) -> str:
        return row_at(self.rows, row).get(columns.TANK.name) or f"#{row + 1}"

    def working(self, row: int) -> Calculation | None:
        """Return the calculation, with its steps, of the tank in a row, or None if the row is blank."""
        if self.tank(row) is None:
            return None
        context = self.cargo.context
        tank = calculate_document(self.result.report.job.document, context).site.surveys[0].rows[row]
        return overview.of_tank(tank, context) if tank else None

    def plan(self) -> TankPlan:
        return make_plan(self.result.survey.tanks)

    def clipboard_text(self) -> str:
        """Return the survey's report as text. The survey must be complete."""
        report = calculate_document(self.result.report.job.document, self.cargo.context)
        return render.clipboard_text(overview.of_job(report))

    # Editing

    def _job_with(self, rows: Rows) -> JobDocument:
        return self.cargo.document.with_survey_at(self.key, replace(self.typed, rows=rows))

    def _job_with_cells(self, cells: Iterable[CellEdit]) -> JobDocument:
        """Return the job with some cells changed. A volume at 100 % goes to the tank's particulars, for every survey.

        It stays in its row if the tank has no name yet, or if the row already has a volume of its own.
        """
        others = []
        volumes = {}
        for index, name, text in cells:
            if name == _TANK_VOLUME:
                volumes[index] = text.strip()
            else:
                others.append(CellEdit(index, name, text))
        rows = with_cells(self.rows, others)
        site = self.site
        for index, volume in volumes.items():
            row = row_at(rows, index)
            if columns.TANK.name in row and _TANK_VOLUME not in row:
                site = sites.with_particular(site, row[columns.TANK.name], _TANK_VOLUME, volume)
            else:
                rows = with_cells(rows, [CellEdit(index, _TANK_VOLUME, volume)])
        job = self.cargo.document if site is self.site else self.cargo.document.with_site(site)
        return job.with_survey_at(self.key, replace(self.typed, rows=rows))

    def _cells_at(self, row: int) -> Texts:
        typed = row_at(self.rows, row)
        particulars = sites.particulars_of(self.site, typed.get(columns.TANK.name, ""))
        return {_TANK_VOLUME: particulars.get(_TANK_VOLUME, ""), **typed}

    def set_cells(self, cells: Iterable[CellEdit]) -> None:
        self.cargo.edit(self._job_with_cells(cells))

    @property
    def can_list_tanks(self) -> bool:
        return bool(missing_tanks(self.site, self.key.stage))

    def list_tanks(self) -> None:
        """Add the tanks that the survey lacks, from the site's other survey, or else its tables and particulars."""
        self.set_rows(trim_blank_rows((*self.rows, *missing_tanks(self.site, self.key.stage))))

    @property
    def ungauged_rows(self) -> list[int]:
        return [index for index, row in enumerate(self.rows) if row and not has_readings(row)]

    def mark_rest_empty(self, column_name: str) -> None:
        """Write "empty" into a column of each tank that has no reading."""
        self.set_cells(CellEdit(index, column_name, EMPTY) for index in self.ungauged_rows)

    def take_earlier_densities(self, rows: Iterable[int]) -> None:
        """Give the tanks in these rows the densities that they have in the site's first survey."""
        earlier = self.cargo.report.surveys[SurveyKey(self.key.site, Stage.BEFORE)].tanks_by_id
        name = columns.DENSITY.name
        cells = []
        for row in rows:
            if tank := self.tank(row):
                density = earlier[tank.reading.tank_id].reading.inputs[name].text
                cells.append(CellEdit(row, name, without_units({name: density}, self.settings)[name]))
        self.set_cells(cells)

    @property
    def has_import_notes(self) -> bool:
        """Whether any of the survey's warnings may have come with an import."""
        if self.typed.notes:
            return True
        has_warnings = any(message.warning for message in self.result.messages)
        return has_warnings and any(columns.THEIR_FIGURES.name in row for row in self.rows)

    def dismiss_notes(self) -> None:
        """Remove the notes of an import, and the imported sheet's own results, which were kept for comparison."""
        rows = tuple(without(row, columns.THEIR_FIGURES.name) for row in self.rows)
        self.cargo.edit(self.cargo.document.with_survey_at(self.key, replace(self.typed, rows=rows, notes=())))

    def paste(self, block: Block, row: int, names: Sequence[str]) -> None:
        """Paste a block into the columns `names`, from `row` down. Raise if it is too wide for them.

        A block with headings is imported like a file, and `names` is ignored. If that import needs an answer from the
        user, nothing is pasted, and `preview_needed` is emitted.
        """
        if not (_may_have_headings(block) and self._paste_by_headings(block, row)):
            super().paste(block, row, names)

    def _paste_by_headings(self, block: Block, row: int) -> bool:
        """Import a block, or ask for its preview. Return False if it turns out to have no headings."""
        spreadsheet = Spreadsheet.from_paste(block)
        layout = table_search.find_tanks(spreadsheet.sheets)
        if len(layout.used) < _MIN_HEADINGS:
            return False
        if not SheetImport(ImportTarget(self.cargo, defaults=self._defaults), layout, row).apply_without_asking():
            self.preview_needed.emit(spreadsheet, row)
        return True


def _may_have_headings(block: Block) -> bool:
    """Return whether the block has several rows and enough columns, and its first row has text but no number."""
    if len(block) < 2 or len(block[0]) < _MIN_HEADINGS:
        return False
    return any(block[0]) and not any(split(cell)[0] for cell in block[0])
