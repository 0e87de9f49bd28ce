"""The adapter between the model and the flat names of flags, job files and JSON.

Those know one site with two lists of tanks. They distinguish the surveys by prefixes: `opening_trim`, `opening_gsv` and
`transferred_gsv`. No other module makes or reads such a name.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from innage.cargo import settings
from innage.cargo.document import JobDocument, Stage, SurveyDocument, without
from innage.cargo.errors import CargoError
from innage.cargo.model import Inputs, Job
from innage.cargo.quantities import Measurement, Quantities
from innage.cargo.results import Comparison, Totals
from innage.worksheet.calculation import Result
from innage.worksheet.fields import Field, Texts

_PREFIXES = {Stage.BEFORE: "opening_", Stage.AFTER: ""}
_TRANSFERRED_PREFIX = "transferred_"
TANK_LISTS = {Stage.AFTER: "tanks", Stage.BEFORE: "opening"}  # The keys of the surveys' rows in JSON.


def prefixed(stage: Stage, name: str) -> str:
    """Return the flat name of one survey's setting, result or list of notes."""
    return _PREFIXES[stage] + name


def _survey_field(stage: Stage, field: Field) -> Field:
    if stage is Stage.AFTER:
        return field
    label = f"{stage.value} {field.label.lower()}"
    return field._replace(name=prefixed(stage, field.name), label=label, help=f"For the {stage.value.lower()} sheet.")


SURVEY_FIELDS = tuple(_survey_field(stage, field) for stage in reversed(Stage) for field in settings.SURVEY_FIELDS)
# Every setting, in the order of the flags and of the paper.
FIELDS = (
    *(field for field in settings.JOB_FIELDS if field not in settings.GAUGING_FIELDS),
    *SURVEY_FIELDS,
    *settings.GAUGING_FIELDS,
)
GAUGING_NAMES = tuple(field.name for field in (*SURVEY_FIELDS, *settings.GAUGING_FIELDS))


def document(flat_settings: Texts, tanks: Iterable[Texts] = (), opening: Iterable[Texts] = ()) -> JobDocument:
    """Return a job with these settings. `tanks` is its closing survey, or its only one if there is no `opening`."""
    job = JobDocument().with_rows(Stage.AFTER, tuple(tanks)).with_rows(Stage.BEFORE, tuple(opening))
    return with_settings(job, flat_settings)


def settings_of(job: JobDocument) -> dict[str, str]:
    """Return the job's settings together with the drafts of its surveys."""
    drafts = {prefixed(stage, name): text for stage in Stage for name, text in job.survey(stage).drafts.items()}
    return {**job.settings, **drafts}


def with_settings(job: JobDocument, flat_settings: Texts) -> JobDocument:
    """Return the job with all of its settings and drafts replaced."""
    for stage in Stage:
        job = job.with_survey(stage, _with_drafts(job.survey(stage), stage, flat_settings))
    return replace(job, settings=without(flat_settings, *(field.name for field in SURVEY_FIELDS)))


def _with_drafts(survey: SurveyDocument, stage: Stage, flat_settings: Texts) -> SurveyDocument:
    names = {prefixed(stage, field.name): field.name for field in settings.SURVEY_FIELDS}
    return replace(survey, drafts={name: flat_settings[flat] for flat, name in names.items() if flat in flat_settings})


def inputs_of(job: Job) -> Inputs:
    """Return the parsed settings and drafts that are filled in, in the order of `FIELDS`."""
    inputs = dict(job.inputs)
    for site in job.sites:
        for survey in site.surveys:
            inputs |= {prefixed(survey.stage, name): entry for name, entry in survey.inputs.items()}
    return {field.name: inputs[field.name]._replace(field=field) for field in FIELDS if field.name in inputs}


def setting_name(error: CargoError) -> str:
    """Return the flat name of the setting that an error is about."""
    return prefixed(error.place.stage, error.field) if error.place.stage else error.field


def outcome_key(measurement: Measurement, *, is_transfer: bool) -> str:
    """Return the key of the quantity transferred or, for a single survey, of the quantity on hand."""
    return _TRANSFERRED_PREFIX + measurement.key if is_transfer else measurement.key


def results(totals: Totals, comparison: Comparison | None) -> dict[str, Result]:
    """Return the totals and the comparison of a site or a parcel, by their keys in JSON."""
    if totals.transferred is None:
        return {**totals.outcome.results, **comparison_results(comparison)}
    flat_results: dict[str, Result] = {}
    for stage, quantities in totals.by_stage.items():
        for key, result in _titled(quantities, stage.value).items():
            flat_results[prefixed(stage, key)] = result._replace(minor=True)
    for key, result in _titled(totals.transferred, "Transferred").items():
        flat_results[_TRANSFERRED_PREFIX + key] = result
    return flat_results | comparison_results(comparison)


def _titled(quantities: Quantities, title: str) -> Mapping[str, Result]:
    return {key: result._replace(label=f"{title}: {result.label}") for key, result in quantities.results.items()}


def comparison_results(comparison: Comparison | None) -> dict[str, Result]:
    if comparison is None:
        return {}
    difference = {"difference": comparison.difference.quantity, "difference_percent": comparison.difference.percent}
    if not (comparison.ours_with_vef and comparison.difference_with_vef):
        return difference
    return {
        "vef_adjusted": comparison.ours_with_vef,
        **difference,
        "vef_difference": comparison.difference_with_vef.quantity,
        "vef_difference_percent": comparison.difference_with_vef.percent,
    }
