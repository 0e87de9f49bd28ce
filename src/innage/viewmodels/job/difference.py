"""The difference between the cargo job and another party's figure, and its explanation."""

from dataclasses import replace
from typing import NamedTuple

from innage.cargo import parcels
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.explain import Finding, explain
from innage.progress import Progress
from innage.viewmodels.job.model import CargoModel


class _Search(NamedTuple):
    """A finished search for an explanation, and what it was made for."""

    job: JobDocument
    parcel: str
    finding: Finding


class DifferenceModel:
    """The latest explanation of the other party's figure, for the page and the certificate, until the job changes.

    `parcel` is the parcel that is compared, or "" for the whole job.
    """

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self.parcel = ""
        self._their_survey: JobDocument | None = None
        self._figures_of_their_survey: list[str | None] = []
        self._search: _Search | None = None
        cargo.replaced.connect(self._forget)

    def _forget(self) -> None:
        self._their_survey = None
        self._search = None

    def compared_parcels(self) -> list[str]:
        """Return the names of the parcels that are compared with another party's figure. "" is the whole job.

        Those whose difference is greater than the tolerance come first.
        """
        site = self._cargo.report.site
        comparisons = {"": site.comparison} | {parcel.id.label: parcel.comparison for parcel in site.subtotals}
        past_tolerance = {name: compared.past_tolerance for name, compared in comparisons.items() if compared}
        return sorted(past_tolerance, key=lambda name: not past_tolerance[name])

    def set_their_survey(self, survey: JobDocument | None) -> None:
        """Set the other party's survey. It is used only until the other party's figures in the job change."""
        self._their_survey = survey
        self._figures_of_their_survey = self._their_figures()

    def explain(self, progress: Progress) -> Finding:
        """Search for what explains the difference of the chosen parcel or the job. Keep the finding and return it.

        It emits no signal, so another thread may call it.
        """
        job = self._job_without_details()
        context = self._cargo.form.context
        ours = parcels.only(job, self.parcel, context) if self.parcel else job
        theirs = self._their_survey if self._figures_of_their_survey == self._their_figures() else None
        if theirs and self.parcel and len(parcels.listed(theirs)) > 1:
            theirs = parcels.only(theirs, self.parcel, context)
        finding = explain(ours, context, progress, theirs)
        self._search = _Search(job, self.parcel, finding)
        return finding

    @property
    def is_explained(self) -> bool:
        return self.finding(self.parcel) is not None

    def finding(self, parcel: str) -> Finding | None:
        """Return what the last search found, or None if it was for another parcel or the job has changed since."""
        search = self._search
        if search and search.parcel == parcel and search.job == self._job_without_details():
            return search.finding
        return None

    def _their_figures(self) -> list[str | None]:
        job = self._cargo.job()
        return [settings.get("reference") for settings in (job.settings, *job.parcels.values())]

    def _job_without_details(self) -> JobDocument:
        return replace(self._cargo.job(), details={}, paper_details={})
