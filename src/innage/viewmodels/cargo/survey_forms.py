"""The forms above a survey's grid: its time and drafts, its site's settings, and the settings of a sheet of tanks."""

from dataclasses import replace
from datetime import datetime

from innage.cargo.attendance.records import dating
from innage.cargo.document import JobDocument, SurveyKey, without
from innage.cargo.settings import CELL_UNITS, METHOD_FIELDS, SITE_FIELDS, SURVEY_FIELDS
from innage.gauging import trim_list
from innage.gauging.fields import TAPE_CORRECTION
from innage.liquids import methods
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job.form import JobForm, settings_form
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.sites import shown_site
from innage.viewmodels.unit_system import UnitSystem
from innage.worksheet import dates
from innage.worksheet.fields import Field, FieldType, Texts
from innage.worksheet.numbers import localize

TIME = Field(
    "time", "Gauged", FieldType(), "The local date and time. If you type only a time, such as 0310, the date is added."
)
# A plain sheet of tanks has these above its grid, and also those of `COMMODITY_SETTINGS` that its commodity needs.
SHEET_SETTINGS = ("commodity", "base", "volume_unit", "weight_unit", "temperature_unit", "density_unit")
COMMODITY_SETTINGS = tuple(field.name for field in methods.OWN_FIELDS if not field.rare)


def completed_time(text: str, job: JobDocument, key: SurveyKey, now: datetime) -> str:
    """Return the time that was typed for a survey, with its date. Unreadable text is unchanged."""
    moment = now if text.strip().lower() == "now" else dates.read_moment(text)
    if (time_of_day := dates.read_time_of_day(text)) is not None:
        moment = dating.of_survey(job, key, time_of_day, now)
    return dates.written_moment(moment) if moment else text


class SurveyForm(JobForm):
    """The time, drafts, trim, list and tape correction of the survey that is shown."""

    def __init__(self, survey: SurveyModel, system: UnitSystem) -> None:
        self._survey = survey
        super().__init__(survey.cargo, (TIME, *SURVEY_FIELDS), self._read_survey, self._write_survey)
        is_us = system is UnitSystem.US
        starting_units = dict.fromkeys((trim_list.DRAFT_FORWARD.name, trim_list.DRAFT_AFT.name), "ft" if is_us else "m")
        starting_units[TAPE_CORRECTION.name] = "in" if is_us else "mm"
        self.units |= {name: unit for name, unit in starting_units.items() if not self.texts[name]}

    def _read_survey(self, job: JobDocument) -> Texts:
        survey = job.survey_at(self._survey.key)
        return {**survey.drafts, TIME.name: survey.time}

    def _write_survey(self, job: JobDocument, texts: Texts) -> JobDocument:
        key = self._survey.key
        survey = replace(job.survey_at(key), drafts=without(texts, TIME.name), time=texts.get(TIME.name, ""))
        return job.with_survey_at(key, survey)

    def finish_typing(self, name: str) -> None:
        if name == TIME.name:
            completed = completed_time(self.texts[name], self.cargo.document, self._survey.key, datetime.now())
            if completed != self.texts[name]:
                self.type(name, completed)
        super().finish_typing(name)

    def take_present_time(self) -> None:
        self.fill({TIME.name: dates.written_moment(datetime.now())})

    @property
    def trim_from_drafts(self) -> str:
        """The trim in words, if the drafts give it and none is typed."""
        trim = self._survey.result.survey.survey.trim_list.trim
        if trim is None or self.texts[trim_list.TRIM.name]:
            return ""
        return localize(trim_list.trim_in_words(trim), self.context.mark)


def site_form(cargo: CargoModel) -> JobForm:
    """Return the form with the settings of the site that is shown."""

    def write(job: JobDocument, texts: Texts) -> JobDocument:
        return job.with_site(replace(shown_site(job, cargo.part), settings=texts))

    return JobForm(cargo, SITE_FIELDS, lambda job: shown_site(job, cargo.part).settings, write)


def sheet_form(cargo: CargoModel) -> JobForm:
    """Return the form with the job's commodity, base and units."""
    return settings_form(cargo, (*METHOD_FIELDS, *CELL_UNITS))
