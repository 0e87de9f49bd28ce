"""The words for a job's sites and surveys, and for the way in which its cargo is expected to move."""

from innage.cargo.document import JobDocument, SiteDocument, Stage, SurveyKey
from innage.cargo.kinds import Operation, SiteKind


def receives(operation: Operation | None, kind: SiteKind) -> bool | None:
    """Return whether a site of this kind should gain cargo, or None if the operation does not say."""
    if operation in (None, Operation.TRANSFER):
        return None
    ship_receives = operation is not Operation.DISCHARGE
    return ship_receives == (kind is SiteKind.SHIP)


def moved_word(operation: Operation | None, kind: SiteKind, is_received: bool) -> str:
    """Return the trade's word for a site's movement: loaded, discharged, received or delivered."""
    if kind is SiteKind.SHIP and operation in (Operation.LOAD, Operation.DISCHARGE):
        return "loaded" if is_received else "discharged"
    return "received" if is_received else "delivered"


def site_title(job: JobDocument, site: SiteDocument) -> str:
    """Return "Ship" or "Shore", followed by the site's name if the job has another site of that kind."""
    if job.operation is None and len(job.sites) == 1:
        return "Tanks"
    if sum(other.kind is site.kind for other in job.sites) == 1:
        return site.kind.label
    return f"{site.kind.label} {name_or_number(job, site)}"


def in_a_sentence(title: str) -> str:
    """Return a title such as "Ship with VEF" as it is written in the middle of a sentence."""
    return title[0].lower() + title[1:]


def name_or_number(job: JobDocument, site: SiteDocument) -> str:
    """Return a site's name, or else its number among the job's sites of that kind."""
    keys = [other.key for other in job.sites if other.kind is site.kind]
    return site.name or str(keys.index(site.key) + 1)


def stage_title(job: JobDocument, key: SurveyKey) -> str:
    """Return when a survey is taken, such as "Before loading" or "Closing"."""
    site = job.site_with(key.site)
    if job.operation is None and site.listed_stages == (Stage.AFTER,):
        return "Readings"
    if job.operation is None or site.kind is SiteKind.SHORE:
        return key.stage.value
    event = "transfer" if job.operation is Operation.TRANSFER else job.operation.label.lower()
    return f"{key.stage.name.capitalize()} {event}"


def survey_title(job: JobDocument, key: SurveyKey) -> str:
    """Return a survey's full title, such as "Ship, after loading"."""
    site = site_title(job, job.site_with(key.site))
    if job.operation is None and len(job.survey_keys) == 1:
        return site
    return f"{site}, {stage_title(job, key).lower()}"
