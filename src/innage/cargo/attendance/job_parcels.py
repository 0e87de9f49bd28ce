"""The parcels of a whole job."""

from innage.cargo import parcels
from innage.cargo.document import JobDocument, SiteDocument
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id, tank_id


def named(job: JobDocument) -> list[ParcelId]:
    """Return the parcels that have a name: first those that the job defines, and then those that only tanks name."""
    names = dict.fromkeys((*job.parcels, *(name for site in job.sites for name in site.parcel_names)))
    return [parcel for parcel in dict.fromkeys(map(parcel_id, names)) if parcel.name]


def implied(job: JobDocument) -> ParcelId:
    """Return the parcel of every tank that names none, or `NO_PARCEL` if there is no such parcel.

    That is the job's only named parcel. In a sheet of tanks with no operation, a tank that is left blank among named
    ones does not belong to it, as in Innage 1.1.0.
    """
    candidates = named(job)
    if len(candidates) == 1 and (job.operation or not any(site.parcel_names for site in job.sites)):
        return candidates[0]
    return NO_PARCEL


def listed(job: JobDocument) -> list[ParcelId]:
    """Return all the job's parcels. `NO_PARCEL` is among them if a tank with oil has no parcel, or if no other is."""
    candidates = named(job)
    if not candidates:
        return [NO_PARCEL]
    if implied(job) == NO_PARCEL and any(_has_oil_without_parcel(site, bool(job.operation)) for site in job.sites):
        return [*candidates, NO_PARCEL]
    return candidates


def _has_oil_without_parcel(site: SiteDocument, inherits: bool) -> bool:
    """Return whether a tank holds oil and has no parcel. With `inherits`, it may take that of the other survey."""
    blank = [row for survey in site.surveys.values() for row in survey.rows_without_parcel]
    if blank and inherits:
        with_parcel = {tank_id(tank) for survey in site.surveys.values() for tank in survey.parcels_by_tank}
        blank = [row for row in blank if tank_id(row.get("tank", "")) not in with_parcel]
    return any(map(parcels.may_hold_oil, blank))
