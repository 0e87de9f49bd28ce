"""Starting a job, and adding or removing its sites and surveys. No function changes its arguments."""

from dataclasses import replace
from itertools import count
from uuid import uuid4

from innage.cargo import columns, parcels
from innage.cargo.attendance import titles
from innage.cargo.document import (
    MAX_SURVEYS,
    DeclaredDocument,
    JobDocument,
    SiteDocument,
    Stage,
    SurveyDocument,
    SurveyKey,
    without,
)
from innage.cargo.identity import TankId, parcel_id, tank_id
from innage.cargo.kinds import DeclaredKind, Operation, SiteKind
from innage.cargo.settings import SITE_FIELDS
from innage.engine.errors import InnageError
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import squash

_USUAL_SITES = {
    Operation.LOAD: (SiteKind.SHIP, SiteKind.SHORE),
    Operation.DISCHARGE: (SiteKind.SHIP, SiteKind.SHORE),
    Operation.BUNKERING: (SiteKind.SHIP, SiteKind.BARGE),
    Operation.TRANSFER: (SiteKind.SHORE,),
}
_PARTICULARS = [column.name for column in columns.PARTICULARS]


def new_job(operation: Operation | None, settings: Texts) -> JobDocument:
    """Return a job with the surveys that such an operation usually has. With None, it is a single sheet of tanks.

    Its tons are rounded to 3 places, unless `settings` says otherwise.
    """
    job = JobDocument(settings={"ton_places": "3", **settings}, operation=operation, job_id=new_id())
    if operation is None:
        return job
    sites = (SiteDocument(key=kind.value, kind=kind, stages=tuple(Stage)) for kind in _USUAL_SITES[operation])
    return replace(job, sites=tuple(sites))


def new_id() -> str:
    return uuid4().hex


def with_new_site(
    job: JobDocument, kind: SiteKind, name: str = "", stages: tuple[Stage, ...] = tuple(Stage)
) -> JobDocument:
    """Return the job with another site as its last. Raise if the job would have too many surveys."""
    taken = {site.key for site in job.sites} | {paper.site for paper in job.papers}
    keys = (kind.value if number == 1 else f"{kind}-{number}" for number in count(1))
    site = SiteDocument(key=next(key for key in keys if key not in taken), kind=kind, name=name, stages=stages)
    return checked(replace(job, sites=(*job.sites, site)))


def with_survey_listed(job: JobDocument, key: SurveyKey) -> JobDocument:
    """Return the job with a survey added to one of its sites. Raise if the job would have too many surveys."""
    site = job.site_with(key.site)
    stages = tuple(stage for stage in Stage if stage is key.stage or stage in site.listed_stages)
    return checked(job.with_site(replace(site, stages=stages)))


def with_both_stages(site: SiteDocument) -> SiteDocument:
    return replace(site, stages=tuple(Stage))


def without_survey(job: JobDocument, key: SurveyKey) -> JobDocument:
    """Return the job without a survey, and without its site if that has no other. Raise if it is the job's only one."""
    if job.survey_keys == [key]:
        raise InnageError("A job needs at least one survey.")
    site = job.site_with(key.site)
    stages = tuple(stage for stage in site.listed_stages if stage is not key.stage)
    if not stages:
        return replace(job, sites=tuple(other for other in job.sites if other is not site))
    return job.with_site(replace(site, stages=stages, surveys={**site.surveys, key.stage: SurveyDocument()}))


def find_site(job: JobDocument, wanted: str = "") -> SiteDocument:
    """Return the site whose kind, name, title or key is `wanted`, or with "" the only site that has readings.

    Raise if there is none, or if there are several.
    """
    if wanted:
        candidates = [
            site for site in job.sites if squash(wanted) in map(squash, (site.kind, site.name, _choice(job, site)))
        ]
        candidates = candidates or [site for site in job.sites if site.key == wanted]
    else:
        started = [site for site in job.sites if any(survey.has_readings for survey in site.surveys.values())]
        candidates = started or [job.sites[0]]
    if len(candidates) == 1:
        return candidates[0]
    names = ", ".join(_choice(job, site) for site in candidates or job.sites)
    problem = "The job has several sites" if candidates else f'The job has no site "{wanted}"'
    raise InputNeeded(f"{problem}. Choose one of: {names}.", "site")


def _choice(job: JobDocument, site: SiteDocument) -> str:
    """Return the words that choose a site among the job's others, such as "shore" or "barge 1"."""
    if site.name or sum(other.kind is site.kind for other in job.sites) == 1:
        return site.name or site.kind.value
    return f"{site.kind} {titles.name_or_number(job, site)}"


def checked(job: JobDocument) -> JobDocument:
    """Return the job, or raise if it has too many surveys."""
    if len(job.survey_keys) > MAX_SURVEYS:
        raise InnageError(f"A job holds at most {MAX_SURVEYS} surveys.")
    return job


def with_starting_rows(job: JobDocument, key: SurveyKey) -> JobDocument:
    """Return the job with an empty survey's tanks listed, but none of their readings.

    The tanks and their parcels are those of the site's other survey. Otherwise the tanks are those of its tables,
    or else those that its particulars name.
    """
    site = job.site_with(key.site)
    survey = site.surveys[key.stage]
    if any(survey.rows):
        return job
    named = [row for other in site.surveys.values() for row in other.rows if row.get("tank")]
    rows = [{name: row[name] for name in ("tank", "parcel") if name in row} for row in named]
    if not rows:
        rows = [{"tank": name} for name in (site.ship.tanks if site.ship else site.tanks)]
    return job.with_survey_at(key, replace(survey, rows=tuple(rows)))


def from_sheet(sheet: JobDocument) -> JobDocument:
    """Return a one-site job, as Innage 1.1.0, an import or a certificate has it, in the form of a whole job.

    The other party's figures become declared figures, and what belongs to the site or to a tank moves there. No result
    changes: `excerpts.of_site` gives the same job back.
    """
    named_by_tanks = parcels.listed(sheet)
    own = {name: texts for name, texts in sheet.parcels.items() if parcel_id(name) in named_by_tanks and name}
    declared = [
        DeclaredDocument(DeclaredKind.OTHER, name, texts.get("compare") or sheet.settings.get("compare", ""), figure)
        for name, texts in (*own.items(), ("", sheet.settings))
        if (figure := texts.get("reference"))
    ]
    if len(named_by_tanks) == 1:  # An only parcel's own figure replaces the job's.
        declared = declared[:1]
    site_settings = {field.name: sheet.settings[field.name] for field in SITE_FIELDS if field.name in sheet.settings}
    site = with_particulars_of_rows(replace(sheet.site, settings=site_settings))
    job = replace(
        sheet,
        settings=without(sheet.settings, *site_settings),
        parcels=own,
        sites=(site,),
        declared=(*sheet.declared, *declared),
    )
    return job.without_settings("reference")


def with_particulars_of_rows(site: SiteDocument) -> SiteDocument:
    """Return the site with each particular moved from its rows to its tank, if all the tank's rows have the same."""
    rows_by_tank: dict[TankId, list[Texts]] = {}
    for row in (row for survey in site.surveys.values() for row in survey.rows if row.get("tank")):
        rows_by_tank.setdefault(tank_id(row["tank"]), []).append(row)
    moved = {tank: _shared_particulars(rows) for tank, rows in rows_by_tank.items()}
    tanks = {tank_id(name): texts for name, texts in site.tanks.items()}
    tanks |= {tank: {**tanks.get(tank, {}), **texts} for tank, texts in moved.items() if texts}

    def without_moved(survey: SurveyDocument) -> SurveyDocument:
        rows = (without(row, *moved.get(tank_id(row.get("tank", "")), ())) for row in survey.rows)
        return replace(survey, rows=tuple(rows))

    return replace(site.with_each_survey(without_moved), tanks={tank.name: texts for tank, texts in tanks.items()})


def _shared_particulars(rows: list[Texts]) -> dict[str, str]:
    first = rows[0]
    return {
        name: first[name]
        for name in _PARTICULARS
        if name in first and all(row.get(name) == first[name] for row in rows)
    }
