"""How imported tanks and a chosen ship join a cargo job. Each function leaves the job that it is given unchanged."""

from dataclasses import replace

from innage.cargo import flat
from innage.cargo.document import JobDocument, Stage
from innage.engine.capacity import Ship
from innage.gauging.names import same_ship
from innage.viewmodels.job.rows import written_over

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
    """Return the job with the imported tanks written from `row` down, or else in place of the whole survey."""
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
    """Return the job with these tables. Its vessel follows them, unless the user has typed another name."""
    vessel = job.details.get("vessel", "")
    follows = not vessel or (job.ship is not None and same_ship(vessel, job.ship.name))
    if ship and follows and not same_ship(vessel, ship.name):
        job = replace(job, details={**job.details, "vessel": ship.name})
    return job.with_ship(ship)


def is_for_another_vessel(job: JobDocument, vessel: str) -> bool:
    """Return whether `vessel` is neither the job's vessel nor that of its tables. A blank name matches any."""
    known = [name for name in (job.details.get("vessel"), job.vessel) if name]
    return bool(vessel and known) and not any(same_ship(vessel, name) for name in known)
