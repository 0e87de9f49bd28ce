"""The view-model of the selected tank's pane, which has the inputs that only some tanks need."""

from collections.abc import Iterable

from innage.cargo import columns
from innage.cargo.attendance.messages import Level
from innage.cargo.columns import Group, InputColumn
from innage.cargo.document import without_units
from innage.storage import tank_particulars
from innage.viewmodels.cargo.column_groups import PANE_INPUTS
from innage.viewmodels.cargo.grid_rows import inherited_cells
from innage.viewmodels.cargo.stop_gauge import StopGaugeModel
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job.rows import row_at
from innage.viewmodels.job.sites import applies_to
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import pretty

_OTHERS = [column for column in PANE_INPUTS if column not in columns.PARTICULARS]
READINGS = sorted(_OTHERS, key=lambda column: column.group not in (Group.GAS, Group.TEMPERATURES, Group.TAPE))
PARTICULARS = [column for column in PANE_INPUTS if column in columns.PARTICULARS]
BOOK = columns.inputs_in(Group.BOOK)


class TankPaneModel:
    """Reads and edits the cells of the tank in one row of the survey."""

    def __init__(self, survey: SurveyModel) -> None:
        self._survey = survey
        self.stop_gauge = StopGaugeModel(survey)
        self.row = 0
        self.typed: Texts = {}
        self.inherited: Texts = {}
        self.errors: Texts = {}
        self._filled: set[str] = set()

    def show_row(self, row: int) -> None:
        survey = self._survey
        self.row = row
        self.typed = row_at(survey.rows, row)
        name = self.typed.get(columns.TANK.name, "")
        measures = tank_particulars.library_measures(survey.site.ship, name, self.mark, survey.settings)
        inherited = inherited_cells(self.typed, survey.tank(row), survey.settings)
        self._filled = {*self.typed, *inherited}
        self.inherited = {**without_units(measures, survey.settings), **inherited}
        errors = (message for message in survey.messages if row in message.rows and message.level is Level.ERROR)
        self.errors = {message.field: message.text for message in errors}

    @property
    def mark(self) -> str:
        return self._survey.cargo.context.mark

    def type(self, name: str, text: str) -> None:
        self._survey.type(self.row, name, text)

    def finish_typing(self) -> None:
        self._survey.cargo.commit()

    def unit(self, column: InputColumn) -> str:
        """Return the unit of a number that is typed without one, or "" if the job gives none."""
        return pretty(self._survey.settings.get(column.unit_setting, ""))

    def is_shown(self, column: InputColumn) -> bool:
        """Return whether an input suits this kind of site and the tank's commodity, or is filled in anyway."""
        survey = self._survey
        if self.holds_any([column]):
            return True
        if column.group is Group.GAS:
            tank = survey.tank(self.row)
            return tank is not None and tank.reading.is_gas
        return applies_to(column, survey.cargo.document, survey.site)

    def holds_any(self, wanted: Iterable[InputColumn]) -> bool:
        return any(column.name in self._filled for column in wanted)
