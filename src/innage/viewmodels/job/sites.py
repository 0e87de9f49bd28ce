"""Giving a site of the job its name, its capacity tables and the particulars that the library keeps for it.

No function changes its arguments.
"""

from dataclasses import replace

from innage.cargo import columns
from innage.cargo.columns import Group, InputColumn
from innage.cargo.document import JobDocument, SiteDocument, SurveyKey, with_units, without, without_units
from innage.cargo.identity import tank_id
from innage.cargo.kinds import SiteKind
from innage.cargo.settings import GAUGE_UNIT
from innage.engine.capacity import Ship, TableKind
from innage.gauging.fields import REFERENCE_HEIGHT
from innage.gauging.names import same_ship
from innage.storage import tank_particulars
from innage.viewmodels.job.parts import Part
from innage.worksheet.fields import Texts, is_bare

_VESSEL = "vessel"
MAX_NAME_LENGTH = 60
GAUGING_NAMES = frozenset(column.name for column in columns.inputs_in(*columns.GAUGING_GROUPS))


def shown_site(job: JobDocument, part: Part) -> SiteDocument:
    """Return the site that a part belongs to. For a part of the whole job, return the first site."""
    return next((site for site in job.sites if site.key == part.site), job.sites[0])


def shown_survey(job: JobDocument, part: Part) -> SurveyKey:
    """Return the survey that a part shows. For any other part, return the job's first survey."""
    return part.survey or job.survey_keys[0]


def is_plain_sheet(job: JobDocument) -> bool:
    """Return whether a job is only a sheet of tanks, which may be a ship's or a terminal's."""
    return job.operation is None and len(job.sites) == 1


def has_readings(site: SiteDocument) -> bool:
    return any(survey.has_readings for survey in site.surveys.values())


def uses_gauges(site: SiteDocument) -> bool:
    """Return whether a site has capacity tables, or anything typed that only gauged tanks need."""
    rows = (*site.tanks.values(), *(row for survey in site.surveys.values() for row in survey.rows))
    return bool(site.ship or any(site.settings.values())) or any(not GAUGING_NAMES.isdisjoint(row) for row in rows)


def applies_to(column: InputColumn, job: JobDocument, site: SiteDocument) -> bool:
    """Return whether an input suits a site. In a plain sheet of tanks, which may be of either kind, all do."""
    if is_plain_sheet(job) or column.name == REFERENCE_HEIGHT.name:
        return True
    unsuited = (Group.SHORE, Group.ROOF_ZONE) if site.kind.floats else (Group.ON_BOARD,)
    return column.group not in unsuited


def _is_the_vessel(job: JobDocument, site: SiteDocument) -> bool:
    return site.key == next((other.key for other in job.sites if other.kind is SiteKind.SHIP), None)


def name_of(job: JobDocument, site: SiteDocument) -> str:
    """Return a site's name. That of the job's first ship is the vessel among the job's details."""
    return job.details.get(_VESSEL, site.name) if _is_the_vessel(job, site) else site.name


def with_name(job: JobDocument, site_key: str, name: str) -> JobDocument:
    site = job.site_with(site_key)
    if _is_the_vessel(job, site):
        details = {key: text for key, text in {**job.details, _VESSEL: name}.items() if text}
        job = replace(job, details=details)
    return job.with_site(replace(site, name=name))


def library_name(job: JobDocument, site: SiteDocument) -> str:
    """Return the name under which the library keeps a site's particulars, or "" if it has none."""
    return site.ship.name if site.ship else name_of(job, site).strip()


def readings_may_be_of_another(site: SiteDocument, ship: Ship) -> bool:
    """Return whether a site has readings, and has either no tables or those of a ship other than `ship`."""
    return has_readings(site) and not (site.ship and same_ship(site.ship.name, ship.name))


def gains_tanks(site: SiteDocument, ship: Ship | None) -> bool:
    """Return whether `ship` is another edition of a site's tables, and has a tank that the site's edition lacks."""
    if not (ship and site.ship and same_ship(site.ship.name, ship.name)):
        return False
    return not set(map(tank_id, ship.tanks)) <= set(map(tank_id, site.ship.tanks))


def with_tables(job: JobDocument, site_key: str, ship: Ship | None) -> JobDocument:
    """Return the job with these capacity tables for one of its sites.

    The site takes their name, unless the user has typed a name that is not that of the previous tables. It takes their
    tanks if it has no readings, and their units where no typed figure depends on the old ones.
    """
    site = job.site_with(site_key)
    changed = replace(site, ship=ship)
    if ship is None:
        return job.with_site(changed)
    table = next(iter(ship.tanks.values())).tables[TableKind.VOLUMES]
    if not has_readings(site):
        changed = _with_gauge_unit(_with_tanks_of(changed, ship), table.gauge_unit)
    elif not site.settings.get(GAUGE_UNIT.name) and not _has_bare_gauges(site):
        changed = _with_gauge_unit(changed, table.gauge_unit)
    others_have_tables = any(other.ship for other in job.sites if other is not site)
    has_figures = job.declared or any(has_readings(other) or any(other.tanks.values()) for other in job.sites)
    if not others_have_tables and not has_figures:
        job = replace(job, settings={**job.settings, "volume_unit": table.unit})
    job = job.with_site(changed)

    name = name_of(job, site)
    follows_tables = not name or (site.ship is not None and same_ship(name, site.ship.name))
    return with_name(job, site_key, ship.name) if follows_tables and not same_ship(name, ship.name) else job


def _with_tanks_of(site: SiteDocument, ship: Ship) -> SiteDocument:
    """Return the site with the ship's tanks as the rows of each listed survey. A tank keeps its parcel."""
    surveys = dict(site.surveys)
    for stage in site.listed_stages:
        old_rows = {tank_id(row.get(columns.TANK.name, "")): row for row in surveys[stage].rows}
        rows = tuple({**old_rows.get(tank_id(name), {}), columns.TANK.name: name} for name in ship.tanks)
        surveys[stage] = replace(surveys[stage], rows=rows)
    return replace(site, surveys=surveys)


def _with_gauge_unit(site: SiteDocument, unit: str) -> SiteDocument:
    """Return the site with another gauge unit. Its particulars keep the unit in which they were typed."""
    settings = {**site.settings, GAUGE_UNIT.name: unit}
    tanks = {name: without_units(with_units(texts, site.settings), settings) for name, texts in site.tanks.items()}
    return replace(site, settings=settings, tanks=tanks)


def _has_bare_gauges(site: SiteDocument) -> bool:
    rows = (*site.tanks.values(), *(row for survey in site.surveys.values() for row in survey.rows))
    return any(
        columns.UNIT_SETTINGS.get(name) == GAUGE_UNIT.name and is_bare(text)
        for row in rows
        for name, text in row.items()
    )


def particulars_of(site: SiteDocument, tank: str) -> Texts:
    return next((texts for name, texts in site.tanks.items() if tank_id(name) == tank_id(tank)), {})


def with_particular(site: SiteDocument, tank: str, name: str, text: str) -> SiteDocument:
    """Return the site with one particular of a tank changed. A blank text removes it."""
    stored_name = next((other for other in site.tanks if tank_id(other) == tank_id(tank)), tank)
    texts = without(site.tanks.get(stored_name, {}), name) | ({name: text} if text else {})
    tanks = {**site.tanks, stored_name: texts}
    if not texts:
        del tanks[stored_name]
    return replace(site, tanks=tanks)


def particulars_with_units(job: JobDocument, site: SiteDocument) -> dict[str, Texts]:
    """Return a site's particulars in the form that the library keeps, in which they need no setting of the job."""
    settings = {**job.settings, **site.settings}
    return {name: with_units(texts, settings) for name, texts in site.tanks.items() if texts}


def with_kept_particulars(job: JobDocument, site_key: str, old_name: str, mark: str) -> JobDocument:
    """Return the job with what the library keeps for those of a site's tanks that have no particulars of their own.

    Particulars that are the same as those kept under the site's `old_name` are not its own. Raise if the library
    cannot be read.
    """
    site = job.site_with(site_key)
    name = library_name(job, site)
    if not name or same_ship(name, old_name):
        return job
    of_old_name = tank_particulars.load(old_name, mark) if old_name else {}
    old = {tank_id(tank): texts for tank, texts in of_old_name.items()}
    foreign = {tank for tank, texts in particulars_with_units(job, site).items() if old.get(tank_id(tank)) == texts}
    tanks = {tank_id(tank): texts for tank, texts in site.tanks.items() if tank not in foreign}
    for tank, texts in tank_particulars.load(name, mark).items():
        if not tanks.get(tank_id(tank)):
            tanks[tank_id(tank)] = texts
    return job.with_site(replace(site, tanks={tank.name: texts for tank, texts in tanks.items()}))
