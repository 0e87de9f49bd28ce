"""The errors and warnings of a whole job, each with the place that it points to."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from innage.cargo import checks, columns, error_text
from innage.cargo.document import SurveyDocument, SurveyKey, has_readings
from innage.cargo.errors import CargoError, ErrorCode, Place
from innage.cargo.identity import ParcelId, tank_id
from innage.cargo.kinds import RecordKind
from innage.cargo.results import JobReport, SurveyReport
from innage.cargo.settings import JOB_FIELDS, SURVEY_FIELDS
from innage.cargo.warnings import InTanks, ParcelWarning, TanksWarning, UnusedSetting
from innage.worksheet.warnings import CalculationWarning

_COLUMN_NAMES = {column.name for column in columns.INPUTS}
_SETTING_NAMES = {field.name for field in (*JOB_FIELDS, *SURVEY_FIELDS)}
_FROM_PARCEL = ("commodity", columns.DENSITY.name)
_MAX_NAMES = 12


class Level(Enum):
    """How serious a message is. The first two stop the results that depend on the input."""

    ERROR = auto()  # Something that was typed is wrong.
    NEEDED = auto()  # Something has not been typed yet.
    WARNING = auto()


class Message(NamedTuple):
    """One error or warning as a whole sentence, and its cause.

    With `rows`, `field` is a column of those rows of the survey. Otherwise it is a setting of the survey, of its site,
    of the parcel or of the job. A message with no survey is about the summary.
    """

    level: Level
    text: str
    field: str = ""
    survey: SurveyKey | None = None
    rows: tuple[int, ...] = ()
    parcel: ParcelId | None = None
    warning: CalculationWarning | None = None
    record: RecordKind | None = None  # With this, `rows` and `field` are those of the time log or the samples.

    @property
    def stops_results(self) -> bool:
        return self.level is not Level.WARNING


def of_error(error: CargoError, survey: SurveyKey | None = None, rows: tuple[int, ...] = ()) -> Message:
    level = Level.NEEDED if error.code in (ErrorCode.MISSING, ErrorCode.TANK_COUNT) else Level.ERROR
    sentence = error_text.describe(error)
    text = sentence[0].upper() + sentence[1:] + ("" if sentence.endswith("?") else ".")
    return Message(level, text, error.field, survey, rows, error.place.parcel)


def of_warning(
    warning: CalculationWarning, key: SurveyKey | None = None, survey: SurveyReport | None = None
) -> Message:
    """Return a warning's message. If the warning names tanks, it points to their rows in `survey`."""
    rows: tuple[int, ...] = ()
    if isinstance(warning, TanksWarning) and survey:
        tanks = set(map(tank_id, warning.tanks))
        rows = tuple(index for index, tank in enumerate(survey.rows) if tank and tank_id(tank.name) in tanks)
    parcel = warning.parcel if isinstance(warning, ParcelWarning) else None
    return Message(Level.WARNING, str(warning), warning.field, key, rows, parcel, warning)


def of_survey(
    key: SurveyKey, typed: SurveyDocument, report: JobReport, parcel_choices: Sequence[str]
) -> tuple[Message, ...]:
    """Return every error and warning of a survey that was calculated by itself. One with no readings yet has none."""
    if not typed.has_readings:
        return ()
    (survey,) = report.site.surveys
    messages = list(_errors(key, typed, report, parcel_choices))
    # The warnings of single tanks are shown even while another tank has an error.
    warnings = list(checks.collect_tank_warnings(survey.tanks, None))
    warnings += [warning for warning in report.warnings if not isinstance(warning, InTanks | UnusedSetting)]
    messages += [of_warning(warning, key, survey) for warning in warnings]
    return tuple(dict.fromkeys(messages))


def _errors(
    key: SurveyKey, typed: SurveyDocument, report: JobReport, parcel_choices: Sequence[str]
) -> Iterator[Message]:
    (survey,) = report.site.surveys
    yield from (of_error(error, key) for error in (*report.job.errors, *survey.survey.errors))
    not_gauged = {}
    for index, tank in enumerate(survey.rows):
        if tank is None or not tank.errors:
            continue
        if not has_readings(typed.rows[index]):
            not_gauged[index] = tank.name
            continue
        errors = {error.field: error for error in reversed(tank.errors)}
        if parcel_choices and not tank.parcel_id.name and "commodity" in errors:
            text = f"Tank {tank.name}: Parcel is needed. The job has {_first_names(list(parcel_choices))}."
            yield Message(Level.NEEDED, text, columns.PARCEL.name, key, (index,))
            errors = {field: error for field, error in errors.items() if error.text or field not in _FROM_PARCEL}
        for error in errors.values():
            is_inherited = error.field in _SETTING_NAMES and error.text and error.field not in typed.rows[index]
            if error.field in _COLUMN_NAMES and not is_inherited:
                yield of_error(error.at(Place(tank=tank.reading.tank_id)), key, (index,))
            elif not any(error.field == known.field for known in (*report.job.errors, *survey.survey.errors)):
                yield of_error(error.at(Place(parcel=tank.parcel_id if tank.parcel_id.name else None)), key)
    if not_gauged:
        text = f"Still to be gauged: {_first_names(list(not_gauged.values()))}."
        yield Message(Level.NEEDED, text, columns.TANK.name, key, tuple(not_gauged))
    if not any(tank.errors for tank in survey.tanks):
        yield from (of_error(error, key) for error in report.site.errors if error not in survey.survey.errors)


def _first_names(names: list[str]) -> str:
    more = len(names) - _MAX_NAMES
    return ", ".join(names[:_MAX_NAMES]) + (f" and {more} more" if more > 0 else "")
