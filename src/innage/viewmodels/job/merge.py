"""The functions that merge imported tanks, a ship's tables, units and products into a cargo job or its context.

No function changes its arguments.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from innage.cargo import columns, flat
from innage.cargo.document import JobDocument, Stage, SurveyDocument, without, without_units
from innage.cargo.settings import GAUGE_UNIT
from innage.engine.capacity import Ship, TableKind
from innage.gauging.names import same_ship
from innage.viewmodels.job.rows import with_every_tank, written_over
from innage.worksheet.fields import OwnProduct, ParseContext, Texts
from innage.worksheet.unit_names import squash, unit_in

# The settings that are cleared when an import starts another job.
SETTINGS_OF_ONE_CARGO = (
    "base",
    "reference",
    "vef",
    "density",
    "sediment",
    "transfer_density",
    "vcf",
    "dcf",
    "density_at",
    *flat.GAUGING_NAMES,
)


def with_import(job: JobDocument, imported: JobDocument, stage: Stage, row: int | None) -> JobDocument:
    """Return the job with the imported tanks in its survey `stage`, from `row` down or, with None, as all its rows.

    An import that has both surveys replaces both, whatever `stage` and `row` are. The import's ship and parcel settings
    replace the job's, but its details only add those that the job lacks.
    """
    job = replace(job, parcels={**job.parcels, **imported.parcels}, details={**imported.details, **job.details})
    job = job.with_ship(imported.ship or job.ship)
    if imported.rows(Stage.BEFORE):
        return replace(job, sites=imported.with_ship(job.ship).sites)
    old = job.survey(stage)
    new = imported.survey(Stage.AFTER)
    if row is None:
        return job.with_survey(stage, replace(old, rows=new.rows, notes=new.notes))
    return job.with_survey(stage, replace(old, rows=written_over(old.rows, row, new.rows), notes=old.notes + new.notes))


def with_ship(job: JobDocument, ship: Ship | None) -> JobDocument:
    """Return the job with this ship's capacity tables.

    The job's vessel becomes the ship's name, unless the user has typed a name that is not the previous ship's.
    """
    vessel = job.details.get("vessel", "")
    follows = not vessel or (job.ship is not None and same_ship(vessel, job.ship.name))
    if ship and follows and not same_ship(vessel, ship.name):
        job = replace(job, details={**job.details, "vessel": ship.name})
    return job.with_ship(ship)


def with_tanks_of(job: JobDocument, ship: Ship, stage: Stage) -> JobDocument:
    """Return the job with a named, empty row for each of the ship's tanks in the survey `stage`.

    All the rows that the job had, in either survey, are removed.
    """
    emptied = job.with_each_survey(lambda survey: replace(survey, rows=()))
    return emptied.with_rows(stage, with_every_tank((), (), ship))


def units_of(ship: Ship) -> Texts:
    """Return the settings that give a job the units of the ship's first table."""
    table = next(iter(ship.tanks.values())).tables[TableKind.VOLUMES]
    return {"gauge_unit": table.gauge_unit, "volume_unit": table.unit}


def with_units_in_settings(job: JobDocument) -> JobDocument:
    """Return the job with the unit removed from each cell whose unit is the same as in its job's or site's settings.

    A job from the command line may have no unit settings. These are then taken from the first row that has the unit.
    """
    for site in job.sites:
        first_row = next((row for stage in reversed(Stage) for row in site.surveys[stage].rows), {})
        units = {
            setting: unit
            for name, setting in columns.UNIT_SETTINGS.items()
            if (unit := unit_in(first_row.get(name, "")))
        }
        site_units = {
            name: unit for name, unit in units.items() if name == GAUGE_UNIT.name and name not in job.settings
        }
        job = replace(job, settings={**without(units, GAUGE_UNIT.name), **job.settings})
        site = replace(site, settings={**site_units, **site.settings})
        job = job.with_site(site.with_each_survey(partial(_without_units, settings={**job.settings, **site.settings})))
    return job


def _without_units(survey: SurveyDocument, settings: Texts) -> SurveyDocument:
    return replace(survey, rows=tuple(without_units(row, settings) for row in survey.rows))


def with_removed_products(context: ParseContext, used: Mapping[str, OwnProduct]) -> ParseContext:
    """Return the context with those products of `used` added whose names it does not define.

    `used` has a job's own copies of its products, so the job still works after the user has removed one.
    """
    defined = {squash(name) for name in context.products}
    removed = {name: product for name, product in used.items() if squash(name) not in defined}
    return context._replace(products={**context.products, **removed})


def is_for_another_vessel(job: JobDocument, vessel: str) -> bool:
    """Return whether `vessel` is neither the job's vessel nor that of its tables. A blank name matches any."""
    known = [name for name in (job.details.get("vessel"), job.vessel) if name]
    return bool(vessel and known) and not any(same_ship(vessel, name) for name in known)
