"""Which columns a survey's grid shows. An input that has no column is seen in the selected tank's pane."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from innage.cargo import columns
from innage.cargo.attendance import job_parcels
from innage.cargo.columns import Column, Group
from innage.cargo.quantities import Total
from innage.engine.capacity import Ship, TableKind
from innage.viewmodels.cargo import gas
from innage.viewmodels.cargo.grid_rows import GAUGED_VOLUMES, INPUTS, KEYS
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.session import Session

# These inputs are not in the tank's pane, so their columns cannot be dropped while they are filled in.
GRID_INPUTS = [*columns.inputs_in(Group.PARCEL, Group.GAUGE, Group.MAIN), *gas.GRID_INPUTS]
PANE_INPUTS = [column for column in INPUTS if column not in (columns.TANK, *GRID_INPUTS)]

_GRID_INPUT_NAMES = {column.name for column in GRID_INPUTS}
_GAUGES = (columns.ULLAGE.name, columns.INNAGE.name)
_USUAL = {columns.TEMPERATURE.name, columns.DENSITY.name, columns.VCF.name, columns.GSV.name, Total.WEIGHT_AIR.value}
_WITH_SEDIMENT = {columns.NSV.name, Total.NET_WEIGHT_AIR.value}
# A plain sheet of typed volumes has room for these, and a block that is pasted into it may include the S&W.
_IN_TYPED_SHEET = {columns.SEDIMENT.name, Total.GOV.value, Total.WEIGHT_VACUO.value, Total.WEIGHT_AIR.value}
_WITH_GAS = {column.name for column in (*gas.GRID_INPUTS, columns.LIQUID_WEIGHT, columns.VAPOUR_WEIGHT)}
_WITH_GAS |= {Total.WEIGHT_VACUO.value, Total.WEIGHT_AIR.value}
# In a job that has only LPG, these make room for the vapour. An input that is filled in stays.
_GIVE_WAY_TO_GAS = {column.name for column in (columns.WATER_GAUGE, columns.FREE_WATER, columns.SEDIMENT, columns.VCF)}
_GIVE_WAY_TO_GAS |= {Total.GOV.value, GAUGED_VOLUMES[columns.FREE_WATER.name].name}
_SHORE_INPUTS = {column.name for column in columns.inputs_in(Group.SHORE)}
_SESSION_KEY = "survey_columns"


class ColumnChoice(QObject):
    """The columns that are `shown`: the usual ones for the survey, as changed by the user for its site."""

    changed = Signal()  # It is emitted when the user adds or drops a column.

    def __init__(self, survey: SurveyModel, session: Session) -> None:
        super().__init__()
        self._survey = survey
        self._session = session
        self._choices = session.store.record(_SESSION_KEY)  # It has the job's ID, and what was chosen for each site.
        self._may_shrink = True
        self.shown: frozenset[str] = frozenset()
        self.required: set[str] = set()
        self._ship: Ship | None = None
        self._parcels_source: tuple[object, ...] = ()
        self._is_gas: list[bool] = []  # It has an entry for each of the job's parcels.

    def start_again(self) -> None:
        """Let the next `refresh` take away the columns that are no longer needed."""
        self._may_shrink = True

    def refresh(self) -> None:
        """Choose the columns again. None vanishes under the cursor merely because its last cell has been cleared."""
        if self._survey.site.ship is not self._ship:
            self._ship = self._survey.site.ship
            self.start_again()
        self._follow_parcels()
        used = self._names_in_use()
        self.required = used & _GRID_INPUT_NAMES
        shown = self._usual(used)
        for name, is_shown in self._site_choices().items():
            shown = shown | {name} if is_shown and self._suits_cargo(name) else shown - {name}
        shown |= {columns.TANK.name, self._main_result, *self.required}
        if shown.isdisjoint(_GAUGES):
            shown.add(columns.TOV.name)
        if not self._may_shrink:
            shown |= self.shown
        self._may_shrink = False
        repeated = {column.name for name, column in GAUGED_VOLUMES.items() if name in shown}
        self.shown = frozenset(shown - repeated)

    def _follow_parcels(self) -> None:
        """Find which parcels are LPG. Typing in a tank changes none of them, so the last answer is kept."""
        cargo = self._survey.cargo
        job = cargo.document
        listed = job_parcels.listed(job)
        source = (listed, job.settings, job.parcels, cargo.context)
        if source != self._parcels_source:
            self._parcels_source = source
            had_gas = self.has_gas
            self._is_gas = [gas.is_gas(job, parcel, cargo.context) for parcel in listed]
            if self.has_gas != had_gas:
                self.start_again()

    @property
    def has_gas(self) -> bool:
        return any(self._is_gas)

    @property
    def _main_result(self) -> str:
        """The result that cannot be dropped. For LPG it is the weight, because the GSV leaves out the vapour."""
        return Total.WEIGHT_VACUO.value if self.has_gas else columns.GSV.name

    def _suits_cargo(self, name: str) -> bool:
        return self.has_gas or name not in gas.NAMES

    def offered(self, candidates: Iterable[Column]) -> list[Column]:
        """Return the columns that the user can choose. Those for gas are only for a job with LPG."""
        optional = (column for column in candidates if column.name != self._main_result)
        return [column for column in optional if self._suits_cargo(column.name) or column.name in self.shown]

    def _names_in_use(self) -> set[str]:
        result = self._survey.result
        inputs = set[str]().union(*(tank.reading.inputs for tank in result.survey.tanks))
        return (inputs - {columns.PARCEL.name}).union(*self._survey.rows)

    def _usual(self, used: set[str]) -> set[str]:
        ship = self._survey.site.ship
        usual = set(_USUAL)
        if ship:
            usual |= {columns.WATER_GAUGE.name, columns.PERCENT_FULL.name}
            usual |= {column.name for column in GAUGED_VOLUMES.values()}
            if used.isdisjoint(_GAUGES):
                usual.add(next(iter(ship.tanks.values())).tables[TableKind.VOLUMES].gauge.value)
        else:
            usual |= GAUGED_VOLUMES.keys()
        if len(self._is_gas) > 1:
            usual.add(columns.PARCEL.name)
        if used & _SHORE_INPUTS:
            usual.add(Total.GOV.value)
        if columns.SEDIMENT.name in used:
            usual = (usual | _WITH_SEDIMENT) - {Total.WEIGHT_AIR.value}
        if self._survey.is_plain_sheet and not ship:
            usual |= _IN_TYPED_SHEET
        if self.has_gas:
            usual |= _WITH_GAS
        if all(self._is_gas):
            usual -= _GIVE_WAY_TO_GAS
            if ship:  # The gauge's results take its place.
                usual.remove(columns.GSV.name)
        return usual

    @property
    def has_gauges(self) -> bool:
        return not self.shown.isdisjoint(_GAUGES)

    @property
    def reading_column(self) -> str:
        """The column in which a tank's gauge or its volume is typed."""
        return next(name for name in (*_GAUGES, columns.TOV.name) if name in self.shown)

    def _site_choices(self) -> dict[str, bool]:
        chosen = self._choices.get(f"site {self._survey.key.site}")
        if self._choices.get("job") != self._survey.cargo.document.job_id or not isinstance(chosen, dict):
            return {}
        return {name: bool(is_shown) for name, is_shown in chosen.items() if name in KEYS}

    def set_shown(self, name: str, is_shown: bool) -> None:
        self._choose({**self._site_choices(), name: is_shown})

    def reset(self) -> None:
        """Go back to the usual columns."""
        self._choose({})

    def _choose(self, chosen: dict[str, bool]) -> None:
        job_id = self._survey.cargo.document.job_id
        others = self._choices if self._choices.get("job") == job_id else {}
        self._choices = {**others, "job": job_id, f"site {self._survey.key.site}": chosen}
        self._session.remember(**{_SESSION_KEY: self._choices})
        self.start_again()
        self.changed.emit()
