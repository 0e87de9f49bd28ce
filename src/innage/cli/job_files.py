"""What the `innage job` commands share: the job file's argument, its context, and finding a site or a parcel."""

import click

from innage.cargo.attendance import job_parcels, titles
from innage.cargo.document import JobDocument, SiteDocument
from innage.cargo.identity import ParcelId, parcel_id
from innage.cargo.kinds import SiteKind
from innage.cli import options
from innage.engine.errors import InnageError
from innage.storage.jobs import StoredJob
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import squash

FILE = click.Argument(["file"], type=options.PATH)
NAME = click.Option(["--name"], help="The site's name, if the job has several barges or terminals.")
SITE_KINDS = click.Choice([kind.value for kind in SiteKind])
STAGES = click.Choice(["before", "after"])


def context_of(stored: StoredJob, typed: ParseContext) -> ParseContext:
    """Return the job's own decimal mark, with this machine's products and, in their place, the job's own copies."""
    return ParseContext(stored.context.mark, {**typed.products, **stored.context.products})


def as_shown(stored: StoredJob, typed: ParseContext) -> tuple[JobDocument, ParseContext]:
    """Return the job written with the command's decimal mark, and the context in which to calculate it."""
    job = stored.job.restated(stored.context.mark, typed.mark)
    return job, context_of(stored, typed)._replace(mark=typed.mark)


def sites_called(job: JobDocument, kind: SiteKind, name: str) -> list[SiteDocument]:
    """Return the job's sites of one kind that have this name, or with "" all those of that kind.

    Among several, a site that has no name is called by its number, as in "Barge 1".
    """
    sites = [site for site in job.sites if site.kind is kind]
    if len(sites) == 1:
        return sites if squash(name) in ("", squash(sites[0].name)) else []
    return [site for site in sites if squash(name) in ("", squash(titles.name_or_number(job, site)))]


def parcel_called(job: JobDocument, name: str) -> ParcelId:
    """Return the job's parcel that has this name. Raise if there is none."""
    named = job_parcels.named(job)
    for parcel in named:
        if parcel == parcel_id(name):
            return parcel
    listed = f"The parcels are: {', '.join(parcel.name for parcel in named)}." if named else "The job names none yet."
    raise InnageError(f'There is no parcel "{name}". {listed}')
