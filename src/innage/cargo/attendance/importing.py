"""Putting an imported sheet, which is a job of one site, into a survey of a whole job.

Nothing that was typed elsewhere in the job changes its meaning. The sheet's cells keep their own units, the job takes
the settings that it lacks, and a contradiction is an error. No function changes its arguments.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from innage.cargo import columns, parcels
from innage.cargo.attendance import excerpts, import_settings, job_parcels, structure, titles
from innage.cargo.document import (
    MAX_TANKS,
    JobDocument,
    Rows,
    SiteDocument,
    Stage,
    SurveyDocument,
    SurveyKey,
    with_units,
    without,
    without_units,
)
from innage.cargo.identity import NO_PARCEL, ParcelId, tank_id
from innage.cargo.kinds import SiteKind
from innage.engine.errors import InnageError
from innage.gauging import trim_list
from innage.worksheet.fields import ParseContext, Texts

# The importer lets a typed value of these overrule the sheet's own, which would hide a contradiction.
_CHECKED_AFTER_READING = ("density_in", "water_is", "edition", *import_settings.CONVENTIONS)
_NOT_ABOUT_TANKS = ("reference", "compare", "vef", "tolerance")
# The settings that a tank inherits, each with the column in which a tank can have its own.
_INHERITED = {"density": "density", "sediment": "sediment", "vcf": "typed_vcf"}
_DRAFTS = (trim_list.DRAFT_FORWARD.name, trim_list.DRAFT_AFT.name)


def settings_for(job: JobDocument, key: SurveyKey) -> Texts:
    """Return the settings with which a sheet is to be read for a survey."""
    settings = {**job.settings, **job.site_with(key.site).settings}
    of_only_parcel = parcels.own_settings(job, job_parcels.implied(job))
    if "density_at" in of_only_parcel:  # The heading of the densities is checked against it.
        settings["density_at"] = of_only_parcel["density_at"]
    return {name: text for name, text in without(settings, *_CHECKED_AFTER_READING, *_NOT_ABOUT_TANKS).items() if text}


def known_parcels(job: JobDocument, context: ParseContext) -> dict[ParcelId, Texts]:
    """Return the settings of each of the job's named parcels, so that the importer does not ask for them again."""
    return {parcel: import_settings.of_parcel(job, parcel, context) for parcel in job_parcels.named(job)}


def has_both_surveys(imported: JobDocument) -> bool:
    return bool(imported.rows(Stage.BEFORE))


def with_import(
    job: JobDocument, key: SurveyKey, imported: JobDocument, context: ParseContext, row: int | None = None
) -> JobDocument:
    """Return the job with the imported tanks in a survey, from the index `row` down or, with None, as all its rows.

    A sheet that has both surveys replaces both of the site's, whatever `key.stage` and `row` are. Raise if the sheet
    contradicts the job, gives drafts to a shore survey, or would take the job past one of its limits.
    """
    if has_both_surveys(imported):
        incoming = {SurveyKey(key.site, stage): imported.survey(stage) for stage in Stage}
        row = None
    else:
        incoming = {key: imported.survey(Stage.AFTER)}
    read_with = settings_for(job, key)
    stated = {name: text for name, text in imported.settings.items() if text and text != read_with.get(name)}

    for target, survey in incoming.items():
        job = structure.with_survey_listed(job, target)
        job = _with_rows(job, target, [{}] * len(survey.rows), row)
    remainder = job = _with_implied_parcel_written(job, imported)
    job = _with_tables(job, key.site, imported)
    job, notes = import_settings.with_contract(job, key.site, imported, stated)
    for target, survey in incoming.items():
        rows = [_as_cells(cells, imported, stated, job, key.site) for cells in survey.rows]
        job = _with_rows(job, target, rows, row)
        job = _with_drafts_and_notes(job, target, survey, notes, keeps_notes=row is not None)
    for theirs, ours in dict.fromkeys(_matched_parcels(job, incoming, row or 0)):
        job = import_settings.with_liquid(job, ours, _liquid_of(imported, theirs, stated, context), remainder, context)
    import_settings.check_same_liquids(remainder, job, context)
    return _with_details(job.with_site(_with_particulars(job.site_with(key.site))), key.site, imported)


def _with_rows(job: JobDocument, key: SurveyKey, block: list[Texts], first: int | None) -> JobDocument:
    """Return the job with `block` written over a survey's rows from the index `first`, or with None in their place."""
    survey = job.survey_at(key)
    rows = block
    if first is not None:
        above = [survey.rows[index] if index < len(survey.rows) else {} for index in range(first)]
        rows = [*above, *block, *survey.rows[first + len(block) :]]
    if len(rows) > MAX_TANKS:
        raise InnageError(f"A survey holds at most {MAX_TANKS:,} tanks.")
    return job.with_survey_at(key, replace(survey, rows=tuple(rows)))


def _with_implied_parcel_written(job: JobDocument, imported: JobDocument) -> JobDocument:
    """Return the job with its only parcel named in every row, if the sheet brings another parcel."""
    implied = job_parcels.implied(job)
    if implied == NO_PARCEL or set(parcels.listed(imported)) <= {implied, NO_PARCEL}:
        return job
    return job.with_each_row(lambda cells: {columns.PARCEL.name: implied.name, **cells} if cells else cells)


def _with_tables(job: JobDocument, site_key: str, imported: JobDocument) -> JobDocument:
    """Return the job with the sheet's capacity tables. Raise if the site's other gauges are looked up in others."""
    site = job.site_with(site_key)
    if imported.ship is None or imported.ship is site.ship:
        return job
    rows = (cells for survey in site.surveys.values() for cells in survey.rows)
    has_gauges = any(columns.ULLAGE.name in cells or columns.INNAGE.name in cells for cells in rows)
    if site.ship and has_gauges and site.ship.edition != imported.ship.edition:
        raise InnageError(
            f"{titles.site_title(job, site)} has other gauges that use its current capacity tables, "
            f"{site.ship.name}. All the surveys of a site must use the same edition of the same tables."
        )
    return job.with_site(replace(site, ship=imported.ship))


def _as_cells(cells: Texts, imported: JobDocument, stated: Texts, job: JobDocument, site_key: str) -> Texts:
    """Return an imported row with what it inherited from its sheet, and with each unit that is not the job's."""
    if not cells:
        return cells
    if parcels.may_hold_oil(cells):
        cells = {**{column: stated[name] for name, column in _INHERITED.items() if name in stated}, **cells}
    site = job.site_with(site_key)
    settings = {**job.settings, **site.settings}
    cells = without_units(with_units(cells, imported.settings), settings)
    tank = tank_id(cells.get(columns.TANK.name, ""))
    particulars = next((texts for name, texts in site.tanks.items() if tank_id(name) == tank), {})
    known = without_units(particulars, settings)
    return {name: text for name, text in cells.items() if known.get(name) != text}


def _with_drafts_and_notes(
    job: JobDocument, key: SurveyKey, imported: SurveyDocument, notes: list[str], *, keeps_notes: bool
) -> JobDocument:
    """Return the job with the sheet's drafts and notes. A trim replaces the survey's drafts, and drafts its trim."""
    if not job.site_with(key.site).kind.floats and any(field.name in imported.drafts for field in trim_list.FIELDS):
        raise InnageError("A shore survey has no drafts, trim or list.")
    survey = job.survey_at(key)
    drafts = survey.drafts
    if trim_list.TRIM.name in imported.drafts:
        drafts = without(drafts, *_DRAFTS)
    if any(name in imported.drafts for name in _DRAFTS):
        drafts = without(drafts, trim_list.TRIM.name)
    every_note = (*(survey.notes if keeps_notes else ()), *imported.notes, *notes)
    changed = replace(survey, drafts={**drafts, **imported.drafts}, notes=tuple(dict.fromkeys(every_note)))
    return job.with_survey_at(key, changed)


def _matched_parcels(
    job: JobDocument, incoming: Mapping[SurveyKey, SurveyDocument], first: int
) -> Iterator[tuple[ParcelId, ParcelId]]:
    """Yield each imported tank's parcel as the sheet names it, and as the job has it. A blank one may be inherited."""
    for key, survey in incoming.items():
        placed: Rows = excerpts.complete_rows(job, key)[first:]
        for theirs, ours in zip(survey.rows, placed, strict=False):
            if theirs.get(columns.PARCEL.name) or parcels.may_hold_oil(theirs):
                yield parcels.parcel_of(theirs), parcels.parcel_of(ours)


def _liquid_of(imported: JobDocument, parcel: ParcelId, stated: Texts, context: ParseContext) -> Texts:
    """Return the settings that came with the sheet, and that apply to one of its parcels."""
    own = parcels.own_settings(imported, parcel)
    applied = import_settings.of_parcel(imported, parcel, context)
    return {**{name: text for name, text in stated.items() if name in applied}, **own}


def _with_particulars(site: SiteDocument) -> SiteDocument:
    """Return the site with the rows' particulars moved to their tanks. A survey with no readings does not stop that."""
    not_started = {stage: survey for stage, survey in site.surveys.items() if not survey.has_readings}
    started = replace(site, surveys={**site.surveys, **dict.fromkeys(not_started, SurveyDocument())})
    moved = structure.with_particulars_of_rows(started)
    return replace(moved, surveys={**moved.surveys, **not_started})


def _with_details(job: JobDocument, site_key: str, imported: JobDocument) -> JobDocument:
    """Return the job with the sheet's details that it lacks. Only a ship's sheet can name the job's vessel."""
    is_ship = job.site_with(site_key).kind is SiteKind.SHIP
    details = imported.details if is_ship else without(imported.details, "vessel")
    return replace(job, details={**details, **job.details})
