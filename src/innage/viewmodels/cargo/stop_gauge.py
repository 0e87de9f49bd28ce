"""The view-model of the stop gauge in the selected tank's pane. Its inputs are not part of the job."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import Signal

from innage.cargo import columns, settings, stop_gauge
from innage.cargo.attendance import excerpts
from innage.cargo.document import Stage
from innage.cargo.model import LiquidReading, Survey
from innage.cargo.parse import parse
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
from innage.viewmodels.job.rows import CellEdit, with_cells
from innage.viewmodels.notice import Notice, Severity
from innage.worksheet import lengths
from innage.worksheet.amounts import Amount
from innage.worksheet.calculation import Result
from innage.worksheet.fields import Choice, Field, without_unit
from innage.worksheet.numbers import localize
from innage.worksheet.worksheet import Worksheet, read_fields

MEDIUM = "medium"
TEMPERATURE = columns.TEMPERATURE.name
TRIM = trim_list.TRIM.name
_FIELDS = (
    Field(TARGET, "Target", Amount((*VOLUMES, *WEIGHTS)), "The final volume or weight in the tank."),
    Field(
        MEDIUM,
        "Weight is",
        Choice({"air": "in air", "vacuo": "in vacuo"}),
        "A weight in air is converted by the method in the job's contract.",
        blank_label="Choose…",
    ),
    columns.TEMPERATURE.field._replace(required=False, help="The temperature that you expect at the finish."),
    trim_list.TRIM._replace(help="The trim that you expect at the finish, such as 0.5 m stern."),
)
_LABELS = {
    field.name: field.label for field in (*settings.JOB_FIELDS, *settings.SURVEY_FIELDS, *columns.FIELDS, *_FIELDS)
}
_TITLE = "Stop gauge"
_VOLUME_MEANING = "The target is the final TOV, including any free water and what is in the tank now."
_WEIGHT_MEANING = "The target is the final gross weight of the cargo, including what is in the tank now."
_LIQUID_ONLY = "It is the weight of the liquid only, without the vapour."
_PROMPTS = {
    MEDIUM: "Choose whether the weight is in air or in vacuo.",
    TEMPERATURE: "Type the temperature that you expect at the finish.",
    TRIM: "Type the trim that you expect at the finish.",
    columns.DENSITY.name: 'Density is needed. Type it under "Parcels", or in the tank\'s row.',
}
# The results that lead from a weight to the TOV, with their names in a sentence.
_ALLOWANCES = {
    "vcf": "VCF",
    "ctsh": "CTSh",
    "shrinkage": "shrinkage",
    "roof": "roof",
    Total.FREE_WATER.value: "free water",
}


def tables_of(survey: SurveyModel, row: int) -> Tank | None:
    """Return the capacity tables of the tank in a row. A tank that has none has no stop gauge."""
    ship = survey.site.ship
    tank = survey.tank(row)
    if ship and tank:
        with suppress(InputError):
            return observed_volume.tank_of(ship, tank.reading.typed_name)
    return None


class StopAnswer(NamedTuple):
    gauge: Figure = Figure(_TITLE)
    others: tuple[Figure, ...] = ()
    notice: Notice = Notice()  # It says what is missing or wrong, or else gives the warnings.
    explanation: str = ""


class StopGaugeModel(FormModel):
    """A target, and its stop gauge in the selected tank. The inputs stay when another tank is selected.

    The expected temperature and trim replace those of the survey. They are cleared when another survey is shown.
    """

    calculated = Signal()

    def __init__(self, survey: SurveyModel) -> None:
        super().__init__(_FIELDS, survey.cargo.context)
        self._survey = survey
        self._row = 0
        self._has_unit = False
        self._shown_survey: object = None
        self.answer = StopAnswer()
        self.edited.connect(self._calculate)

    def has_tables(self, row: int) -> bool:
        return tables_of(self._survey, row) is not None

    def show_row(self, row: int) -> None:
        """Calculate for the tank in a row, as the job now is. The target starts in the unit of the first tank shown."""
        self._row = row
        if not self._has_unit and (tables := tables_of(self._survey, row)):
            self._has_unit = True
            self.units[TARGET] = tables.tables[TableKind.VOLUMES].unit
        survey = (self._survey.cargo.document.job_id, self._survey.key)
        if survey != self._shown_survey:
            self._shown_survey = survey
            self.units[TEMPERATURE] = self._survey.settings.get("temperature_unit") or self.units[TEMPERATURE]
            self.fill({TEMPERATURE: "", TRIM: ""})
        if self.context.mark != self._survey.cargo.context.mark:
            self.set_context(self._survey.cargo.context)
        else:
            self._calculate()

    def shown(self, name: str) -> bool:
        if name == TRIM:
            return self._survey.site.kind.floats
        return name == TARGET or self._is_weight

    def placeholders(self) -> dict[str, str]:
        """Return the survey's own temperature and trim, which are used while their fields are blank."""
        tank = self._survey.tank(self._row)
        temperature = tank.reading.inputs.get(TEMPERATURE) if tank else None
        trim = self._survey.result.survey.survey.trim_list.trim
        trim_words = trim_list.trim_in_words(trim).replace("by the ", "") if trim else "e.g. 0.5 m stern"
        return {
            TEMPERATURE: without_unit(temperature.text, self.units[TEMPERATURE]) if temperature else "",
            TRIM: localize(trim_words, self.context.mark),
        }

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
            survey = self._expected_survey()
            self._calculate_on(sheet, tank, survey)
        except InputError as error:
            return StopAnswer(notice=self._error_notice(error, tank, sheet), explanation=meaning)

        results = sheet.results
        other_kind = [results[key] for key in ("stop_ullage", "stop_innage") if key in results]
        others = [self._gauge(result) for result in other_kind if not result.minor]
        others.append(self._figure(results[Total.TOV.value]._replace(label="TOV at gauge")))
        if "percent_full" in results:
            others.append(self._figure(results["percent_full"]))
        warnings = " ".join(dict.fromkeys(map(str, sheet.warnings)))
        return StopAnswer(
            self._gauge(results["stop_gauge"])._replace(caption=self._caption(survey)),
            tuple(others),
            Notice(localize(warnings, self.context.mark), Severity.WARNING),
            f"{meaning} {self._weight_details(tank, sheet)}" if self._is_weight else meaning,
        )

    def _expected_survey(self) -> Survey:
        """Return the survey with the expected temperature and trim. Raise if one of them cannot be read."""
        inputs = self.inputs()
        values = read_fields(_FIELDS, inputs, self.context, [])
        survey = self._survey.result.survey.survey
        if values[TEMPERATURE]:
            key = self._survey.key
            rows = with_cells(self._survey.rows, [CellEdit(self._row, TEMPERATURE, inputs[TEMPERATURE])])
            job = self._survey.cargo.document.with_survey_at(key, replace(self._survey.typed, rows=rows))
            context = self._survey.cargo.context
            (site,) = parse(excerpts.of_survey(job, key, context), context).sites
            survey = next(parsed for parsed in site.surveys if parsed.stage is Stage.AFTER)
        if values[TRIM]:
            survey = replace(survey, trim_list=survey.trim_list._replace(trim=values[TRIM]))
        return survey

    def _calculate_on(self, sheet: Worksheet, tank: TankReport, expected: Survey) -> None:
        """Record the stop gauge. The tank keeps the free water that was found at the survey's own trim."""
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
        tank = replace(tank, reading=expected.rows[self._row] or tank.reading)
        if values[TEMPERATURE] and isinstance(tank.reading.liquid, LiquidReading) and tank.reading.liquid.typed_vcf:
            raise InputError(TEMPERATURE, "cannot be used, because this tank has a typed VCF")
        stop_gauge.calculate(tank, expected, survey.site.ship, target, in_air, sheet)

    def _error_notice(self, error: InputError, tank: TankReport, sheet: Worksheet) -> Notice:
        is_typed = error.field in {*self.inputs(), *tank.reading.inputs, *self._survey.typed.drafts}
        if error.field in _PROMPTS and not is_typed and error.reason.startswith("is needed"):
            return Notice(_PROMPTS[error.field], Severity.PROMPT)
        subject = _LABELS.get(error.field, error.field)
        if error.field == TARGET and "target_tov" in sheet.results:
            subject = f"The target's TOV, {self._figure(sheet.results['target_tov']).text},"
        text = f"{subject} {localize(error.reason, self.context.mark)}."
        return Notice(text, Severity.ERROR if is_typed else Severity.PROMPT)

    def _figure(self, result: Result) -> Figure:
        return figure(result.label, result.value, result.unit, self.context.mark)

    def _gauge(self, result: Result) -> Figure:
        if result.unit != "in":
            return self._figure(result)
        text = lengths.written(Quantity(result.value, result.unit))
        return Figure(result.label, text, text)

    def _caption(self, survey: Survey) -> str:
        """Return the trim and the list at which the stop gauge is to be read."""
        trim, heel = survey.trim_list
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
        tov = self._figure(results["target_tov"]).text
        details = f"It is a GSV of {gsv}, or a TOV of {tov} ({listed})."
        return f"{_LIQUID_ONLY} {details}" if tank.reading.is_gas else details
