"""The line of the summary's differences that the user has chosen, and its explanation."""

from dataclasses import replace
from typing import NamedTuple

from innage.cargo import parcels
from innage.cargo.attendance import differences
from innage.cargo.attendance.breakdown import Explainer
from innage.cargo.attendance.differences import LineKey
from innage.cargo.attendance.summary import Compared
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.explain import Finding
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.progress import Progress
from innage.viewmodels.job.model import CargoModel


class _Search(NamedTuple):
    """A finished search for an explanation, and what it was made for."""

    job: JobDocument
    compared: Compared
    finding: Finding


class _TheirSurvey(NamedTuple):
    """The other party's readings, and the line and the figure for which they were given."""

    survey: JobDocument
    mark: str  # This is the decimal mark in which `survey` is written.
    line: LineKey | None
    figure: Quantity


class DifferenceModel:
    """The latest explanation of a difference, for the page and for the papers, until the job's figures change.

    `line` is the comparison that is explained next.
    """

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self.line: LineKey | None = None
        self._theirs: list[_TheirSurvey] = []  # The latest is first.
        self._search: _Search | None = None
        cargo.replaced.connect(self._forget)

    def _forget(self) -> None:
        self.line = None
        self._theirs = []
        self._search = None

    @property
    def compared(self) -> Compared | None:
        """The chosen comparison, or None if the job does not have it."""
        return differences.find(self._cargo.report, self.line) if self.line else None

    def excerpt(self) -> JobDocument:
        """Return the chosen comparison as a job of one site. Raise if there is none, or if it cannot be explained."""
        compared = self.compared
        if self.line is None or compared is None:
            raise InnageError("There is no difference to explain. Type a declared figure on the Summary page.")
        return differences.excerpt(self._cargo.report, self.line.parcel, compared)

    def add_their_survey(self, survey: JobDocument) -> None:
        """Add a survey of the other party. It is used only for the chosen line, and until their figure changes."""
        if compared := self.compared:
            self._theirs.insert(0, _TheirSurvey(survey, self._cargo.context.mark, self.line, compared.theirs))

    def drop_their_latest_survey(self) -> None:
        del self._theirs[:1]

    def explain(self, progress: Progress) -> Finding:
        """Search for what explains the chosen line. Keep the finding and return it.

        It emits no signal, so another thread may call it.
        """
        self.excerpt()  # This raises if the line cannot be explained.
        report = self._cargo.report
        compared = self.compared
        summary = report.summary_of(self.line.parcel) if self.line else None
        assert compared is not None
        assert summary is not None
        their_sheets = [
            self._restated(theirs)
            for theirs in self._theirs
            if (theirs.line, theirs.figure) == (self.line, compared.theirs)
        ]
        finding = Explainer(report, summary, progress).explain(compared, their_sheets)
        self._search = _Search(self._figures_of_job(), compared, finding)
        return finding

    def finding(self, compared: Compared | None) -> Finding | None:
        """Return what the last search found, or None if it was for another line or the job has changed since."""
        search = self._search
        if search and search.compared == compared and search.job == self._figures_of_job():
            return search.finding
        return None

    def _restated(self, theirs: _TheirSurvey) -> JobDocument:
        """Return their survey with our decimal mark, and with only the parcel of the chosen line."""
        survey = theirs.survey.restated(theirs.mark, self._cargo.context.mark)
        parcel = self.line.parcel if self.line else None
        if parcel is not None and len(self._cargo.report.parcels) > 1 and len(parcels.listed(survey)) > 1:
            return parcels.only(survey, parcel.label, self._cargo.context)
        return survey

    def _figures_of_job(self) -> JobDocument:
        return replace(self._cargo.document, details={}, paper_details={}, papers=())
