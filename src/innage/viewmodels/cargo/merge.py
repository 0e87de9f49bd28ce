"""How imported tanks and a chosen ship join a cargo job. Each function leaves the job that it is given unchanged."""

from innage.cargo.document import JobDocument
from innage.cargo.settings import GAUGING
from innage.engine.capacity import Ship
from innage.gauging.names import same_ship
from innage.viewmodels.cargo.rows import written_over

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
    *GAUGING,
)


def with_import(job: JobDocument, imported: JobDocument, on_opening: bool, row: int | None) -> JobDocument:
    """Return the job with the imported tanks written from `row` down, or else in place of the whole sheet."""
    job = job._replace(
        parcels={**job.parcels, **imported.parcels},
        details={**imported.details, **job.details},
        ship=imported.ship or job.ship,
    )
    if imported.opening:
        return job._replace(tanks=imported.tanks, notes=imported.notes, opening=imported.opening, opening_notes=())
    rows, notes = imported.tanks, imported.notes
    if row is not None:
        rows = written_over(job.opening if on_opening else job.tanks, row, rows)
        notes = (job.opening_notes if on_opening else job.notes) + notes
    if on_opening:
        return job._replace(opening=rows, opening_notes=notes)
    return job._replace(tanks=rows, notes=notes)


def with_ship(job: JobDocument, ship: Ship | None) -> JobDocument:
    """Return the job with these tables. Its vessel follows them, unless the user has typed another name."""
    vessel = job.details.get("vessel", "")
    follows = not vessel or (job.ship is not None and same_ship(vessel, job.ship.name))
    if ship and follows and not same_ship(vessel, ship.name):
        job = job._replace(details={**job.details, "vessel": ship.name})
    return job._replace(ship=ship)


def is_for_another_vessel(job: JobDocument, vessel: str) -> bool:
    """Return whether `vessel` is neither the job's vessel nor that of its tables. A blank name matches any."""
    known = [name for name in (job.details.get("vessel"), job.vessel) if name]
    return bool(vessel and known) and not any(same_ship(vessel, name) for name in known)
