"""Cutting one site, or one survey, out of a whole job.

An excerpt is a job of one site that needs nothing else: each row has its tank's particulars and its parcel, and the
other party's figure is among its settings. It is what is calculated, explained, and attached to a certificate.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from innage.cargo import columns, parcels
from innage.cargo.attendance import experience, job_parcels
from innage.cargo.document import (
    DeclaredDocument,
    JobDocument,
    Rows,
    SiteDocument,
    Stage,
    SurveyDocument,
    SurveyKey,
    without,
)
from innage.cargo.identity import NO_PARCEL, ParcelId, TankId, parcel_id, tank_id
from innage.cargo.kinds import SiteKind
from innage.worksheet.fields import ParseContext, Texts

# These settings concern the quantity that moved, so one survey by itself has no use for them.
_MOVEMENT_SETTINGS = ("transfer_density", "vef")
_DECLARED_SETTINGS = ("reference", "compare")


def of_survey(job: JobDocument, key: SurveyKey, context: ParseContext) -> JobDocument:
    """Return one survey as a job of a single sheet, with no comparison."""
    site = job.site_with(key.site)
    survey = replace(site.surveys[key.stage], rows=complete_rows(job, key))
    excerpt = _excerpt(job, site, {Stage.BEFORE: SurveyDocument(), Stage.AFTER: survey}, context)
    return excerpt.without_settings(*_MOVEMENT_SETTINGS, *_DECLARED_SETTINGS)


def of_site(
    job: JobDocument, site_key: str, context: ParseContext, declared: Sequence[DeclaredDocument] | None = None
) -> JobDocument:
    """Return a site's surveys as one job, compared with the first of the `declared` figures for each parcel.

    Without `declared`, the job's own declared figures are used. If the job has an operation and only one of the site's
    surveys has readings, return that survey alone.
    """
    site = job.site_with(site_key)
    started = [stage for stage in Stage if site.surveys[stage].has_readings]
    if job.operation and len(started) == 1:
        return of_survey(job, SurveyKey(site_key, started[0]), context)
    surveys = {
        stage: replace(site.surveys[stage], rows=complete_rows(job, SurveyKey(site_key, stage))) for stage in Stage
    }
    excerpt = _excerpt(job, site, surveys, context)
    if site.kind is not SiteKind.SHIP:
        excerpt = excerpt.without_settings("vef")
    elif vef := experience.vef_text(job, context):
        excerpt = replace(excerpt, settings={**excerpt.settings, "vef": vef})
    for figure in reversed(job.declared if declared is None else declared):
        excerpt = _compared_with(excerpt, figure, job_parcels.listed(job))
    return excerpt


def complete_rows(job: JobDocument, key: SurveyKey) -> Rows:
    """Return a survey's rows with what they inherit: their tank's particulars, and their parcel if they name none."""
    site = job.site_with(key.site)
    particulars = {tank_id(name): texts for name, texts in site.tanks.items()}
    only_parcel = job_parcels.implied(job)
    parcel_elsewhere = _parcels_in_other_survey(site, key.stage) if job.operation else {}

    def complete(row: Texts) -> Texts:
        if not row:
            return row
        tank = tank_id(row.get(columns.TANK.name, ""))
        parcel = only_parcel.name or parcel_elsewhere.get(tank, "")
        inherited = particulars.get(tank, {})
        if parcel:
            inherited = {**inherited, columns.PARCEL.name: parcel}
        return {**inherited, **row} if inherited else row

    return tuple(map(complete, site.surveys[key.stage].rows))


def _parcels_in_other_survey(site: SiteDocument, stage: Stage) -> dict[TankId, str]:
    other = Stage.AFTER if stage is Stage.BEFORE else Stage.BEFORE
    return {tank_id(tank): parcel for tank, parcel in site.surveys[other].parcels_by_tank.items()}


def _excerpt(
    job: JobDocument, site: SiteDocument, surveys: Mapping[Stage, SurveyDocument], context: ParseContext
) -> JobDocument:
    excerpt = JobDocument(
        settings={**job.settings, **site.settings},
        parcels=job.parcels,
        sites=(SiteDocument(site.ship, surveys),),
        details=job.details,
        paper_details=job.paper_details,
    )
    present = parcels.listed(excerpt)
    if parcels.has_no_cargo(excerpt):
        # Tanks that are all empty need no commodity if the job has its parcels, so their names are kept.
        return replace(excerpt, parcels={parcel.name: {} for parcel in job_parcels.named(job)} or job.parcels)
    if len(present) == 1 and len(job_parcels.listed(job)) > 1:
        return as_one_of_several(excerpt, present[0], context)
    return replace(excerpt, parcels={name: own for name, own in job.parcels.items() if parcel_id(name) in present})


def as_one_of_several(excerpt: JobDocument, parcel: ParcelId, context: ParseContext) -> JobDocument:
    """Return an excerpt that has only one of its job's parcels, with just the settings that apply to that parcel."""
    settings = parcels.effective_settings(excerpt, parcel, context, alone=False)
    own = {parcel.name: {"commodity": settings["commodity"]}} if parcel.name and settings["commodity"] else {}
    return replace(excerpt, settings={name: text for name, text in settings.items() if text}, parcels=own)


def _compared_with(excerpt: JobDocument, figure: DeclaredDocument, all_parcels: Sequence[ParcelId]) -> JobDocument:
    """Return the excerpt with a declared figure among its settings, unless it lacks the parcels of that figure."""
    present = parcels.listed(excerpt)
    parcel = parcel_id(figure.parcel)
    typed = {name: text for name, text in (("reference", figure.value), ("compare", figure.total)) if text}
    if parcel == NO_PARCEL and set(all_parcels) <= set(present):
        if len(all_parcels) == 1:  # An only parcel's own figure would take the place of the job's.
            excerpt = excerpt.without_settings(*_DECLARED_SETTINGS)
        return replace(excerpt, settings={**without(excerpt.settings, "reference"), **typed})
    if parcel != NO_PARCEL and parcel in present:
        return parcels.with_own_settings(excerpt, parcel, {**parcels.own_settings(excerpt, parcel), **typed})
    return excerpt
