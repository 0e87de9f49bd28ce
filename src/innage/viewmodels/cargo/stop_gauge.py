"""The view-model of the stop gauge in the selected tank's pane. Its target is not part of the job."""

from contextlib import suppress
from typing import NamedTuple

from PySide6.QtCore import Signal

from innage.cargo import columns, settings, stop_gauge
from innage.cargo.quantities import Total
from innage.cargo.results import TankReport
from innage.engine.capacity import TableKind, Tank
from innage.engine.errors import InputError
from innage.engine.units import VOLUMES, WEIGHTS, Quantity
from innage.gauging import observed_volume, trim_list
from innage.gauging.stop_gauge import TARGET
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.figures import Figure, figure
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet import lengths
from innage.worksheet.amounts import Amount
from innage.worksheet.calculation import Result
from innage.worksheet.fields import Choice, Field
from innage.worksheet.numbers import localize
from innage.worksheet.worksheet import Worksheet, read_fields

MEDIUM = "medium"
_FIELDS = (
    Field(TARGET, "Target", Amount((*VOLUMES, *WEIGHTS)), "The final volume or weight in the tank."),
    Field(
        MEDIUM,
        "Weight is",
        Choice({"air": "in air", "vacuo": "in vacuo"}),
        "A weight in air is converted by the method in the job's contract.",
        blank_label="Choose…",
    ),
)
_LABELS = {
    field.name: field.label for field in (*settings.JOB_FIELDS, *settings.SURVEY_FIELDS, *columns.FIELDS, *_FIELDS)
}
_TITLE = "Stop gauge"
_VOLUME_MEANING = "The target is the final TOV, including any free water and what is in the tank now."
_WEIGHT_MEANING = "The target is the final gross weight of the cargo, including what is in the tank now."
_LIQUID_ONLY = "It is the weight of the liquid only, without the vapour."
# The results that lead from a weight to the TOV, with their names in a sentence.
_ALLOWANCES = {
    "vcf": "VCF",
    "ctsh": "CTSh",
    "shrinkage": "shrinkage",
    "roof": "roof",
    Total.FREE_WATER.value: "free water",
}


class StopAnswer(NamedTuple):
    gauge: Figure = Figure(_TITLE)
    others: tuple[Figure, ...] = ()
    notice: Notice = Notice()  # It says what is missing or wrong, or else gives the warnings.
    explanation: str = ""


class StopGaugeModel(FormModel):
    """A target, and its stop gauge in the selected tank. The target stays when another tank is selected."""

    calculated = Signal()

    def __init__(self, survey: SurveyModel) -> None:
        super().__init__(_FIELDS, survey.cargo.context)
        self._survey = survey
        self._row = 0
        self._has_unit = False
        self.answer = StopAnswer()
        self.edited.connect(self._calculate)

    def has_tables(self, row: int) -> bool:
        return self._tables_of(row) is not None

    def _tables_of(self, row: int) -> Tank | None:
        ship = self._survey.site.ship
        tank = self._survey.tank(row)
        if ship and tank:
            with suppress(InputError):
                return observed_volume.tank_of(ship, tank.name if "tank" in tank.reading.inputs else None)
        return None

    def show_row(self, row: int) -> None:
        """Calculate for the tank in a row, as the job now is. The target starts in the unit of the first tank shown."""
        self._row = row
        if not self._has_unit and (tables := self._tables_of(row)):
            self._has_unit = True
            self.units[TARGET] = tables.tables[TableKind.VOLUMES].unit
        if self.context.mark != self._survey.cargo.context.mark:
            self.set_context(self._survey.cargo.context)
        else:
            self._calculate()

    def shown(self, name: str) -> bool:
        return name != MEDIUM or self._is_weight

    @property
    def _is_weight(self) -> bool:
        return self.units[TARGET] in WEIGHTS

    def _calculate(self) -> None:
        self.answer = StopAnswer()  # If the calculation fails unexpectedly, no old figure stays on the screen.
        try:
            self.answer = self._answer()
        finally:
            self.calculated.emit()

    def _answer(self) -> StopAnswer:
        meaning = _WEIGHT_MEANING if self._is_weight else _VOLUME_MEANING
        tank = self._survey.tank(self._row)
        if tank is None or not self.has_tables(self._row) or TARGET not in self.inputs():
            return StopAnswer(Figure(_TITLE, caption="Needs a target"), explanation=meaning)
        sheet = Worksheet()
        try:
            self._calculate_on(sheet, tank)
        except InputError as error:
            return StopAnswer(notice=self._error_notice(error, tank, sheet), explanation=meaning)

        results = sheet.results
        other_kind = [results[key] for key in ("stop_ullage", "stop_innage") if key in results]
        others = [self._gauge(result) for result in other_kind if not result.minor]
        others += [self._figure(results[key]) for key in (Total.TOV.value, "percent_full") if key in results]
        warnings = " ".join(dict.fromkeys(map(str, sheet.warnings)))
        return StopAnswer(
            self._gauge(results["stop_gauge"])._replace(caption=self._caption()),
            tuple(others),
            Notice(localize(warnings, self.context.mark), Severity.WARNING),
            f"{meaning} {self._weight_details(tank, sheet)}" if self._is_weight else meaning,
        )

    def _calculate_on(self, sheet: Worksheet, tank: TankReport) -> None:
        survey = self._survey
        values = read_fields(_FIELDS, self.inputs(), self.context, sheet.warnings)
        target = values[TARGET]
        if self._is_weight:
            if not values[MEDIUM]:
                raise InputError(MEDIUM, "is needed")
            if survey.result.parcel_choices and not tank.parcel_id.name:
                raise InputError(columns.PARCEL.name, "is needed")
        assert survey.site.ship is not None
        in_air = values[MEDIUM] == "air"
        stop_gauge.calculate(tank, survey.result.survey.survey, survey.site.ship, target, in_air, sheet)

    def _error_notice(self, error: InputError, tank: TankReport, sheet: Worksheet) -> Notice:
        if error.field == MEDIUM:
            return Notice("Choose whether the weight is in air or in vacuo.", Severity.PROMPT)
        subject = _LABELS.get(error.field, error.field)
        if error.field == TARGET and "target_tov" in sheet.results:
            subject = f"The target's TOV, {self._figure(sheet.results['target_tov']).text},"
        text = f"{subject} {localize(error.reason, self.context.mark)}."
        is_typed = error.field in {TARGET, *tank.reading.inputs, *self._survey.typed.drafts}
        return Notice(text, Severity.ERROR if is_typed else Severity.PROMPT)

    def _figure(self, result: Result) -> Figure:
        return figure(result.label, result.value, result.unit, self.context.mark)

    def _gauge(self, result: Result) -> Figure:
        if result.unit != "in":
            return self._figure(result)
        text = lengths.written(Quantity(result.value, result.unit))
        return Figure(result.label, text, text)

    def _caption(self) -> str:
        """Return the trim and the list at which the stop gauge is to be read."""
        trim, heel = self._survey.result.survey.survey.trim_list
        words = []
        if trim:
            words.append(trim_list.trim_in_words(trim))
        if heel is not None:
            words.append(trim_list.list_in_words(heel))
        return localize(f"To be read at {', '.join(words)}" if words else "To be read", self.context.mark)

    def _weight_details(self, tank: TankReport, sheet: Worksheet) -> str:
        results = sheet.results
        used = [key for key in _ALLOWANCES if key in results and results[key].value]
        listed = ", ".join(f"{_ALLOWANCES[key]} {self._figure(results[key]).text}" for key in used)
        gsv = self._figure(results["standard_volume"]).text
        details = f"GSV {gsv}, {listed}."
        return f"{_LIQUID_ONLY} {details}" if tank.reading.is_gas else details
