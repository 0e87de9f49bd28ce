"""One paper, made from a job: the part of the job that it needs, calculated again by itself."""

from dataclasses import dataclass
from typing import ClassVar

from innage.cargo.attendance import report as reports
from innage.cargo.attendance.papers import catalogue, scope, states
from innage.cargo.attendance.papers.keys import PaperKey
from innage.cargo.attendance.papers.kind import Kind
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.kinds import SiteKind
from innage.engine.errors import InnageError
from innage.worksheet.calculation import Result
from innage.worksheet.fields import ParseContext


@dataclass(frozen=True)
class JobPaper:
    """A paper's key, and the report of the reduced job from which it is printed and checked."""

    key: PaperKey
    report: AttendanceReport
    job_id: str = ""
    digest: str = ""  # The whole job keeps this, to find out later whether the paper is out of date.
    site_kinds: frozenset[SiteKind] = frozenset(SiteKind)  # These are the kinds of site in the whole job.

    calculator: ClassVar[str] = "job"  # A certificate knows each of its calculations by such a name.

    @property
    def kind(self) -> Kind:
        return catalogue.KINDS[self.key.kind]

    @property
    def title(self) -> str:
        return self.kind.printed_title(self.report, self.key)

    @property
    def context(self) -> ParseContext:
        return self.report.context

    @property
    def scope(self) -> scope.Scope:
        return self.kind.scope(self.report, self.key)

    def results(self) -> dict[str, Result]:
        """Return its figures. Raise `Lacking` if its job does not give them."""
        self.kind.scope(self.report, self.key)
        return self.kind.results(self.report, self.key)


def make(report: AttendanceReport, key: PaperKey) -> JobPaper:
    """Return a paper of a whole job, with the basis of its key filled in. Raise `Lacking` if it cannot be made yet."""
    kind = catalogue.KINDS[key.kind]
    key = kind.completed(report, key)
    smaller = scope.reduced(report, kind.scope(report, key))
    job = report.document
    site_kinds = frozenset(site.kind for site in job.sites)
    paper = JobPaper(
        key, reports.calculate(smaller, report.context), job.job_id, states.digest(report, key), site_kinds
    )
    printed = {name: (result.value, result.unit) for name, result in paper.results().items()}
    for name, result in kind.results(report, key).items():
        if printed.get(name) != (result.value, result.unit):
            raise InnageError(f'The paper cannot be made, because its "{result.label}" would differ from the job\'s.')
    return paper
