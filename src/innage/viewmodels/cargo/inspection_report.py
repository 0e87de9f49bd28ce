"""The view-model of the open job's inspection report, while it is prepared and issued."""

from collections.abc import Callable
from functools import partial

from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.certificates import binding, job_paper
from innage.certificates.binding import Binding
from innage.certificates.certificate import Certificate
from innage.progress import Progress
from innage.viewmodels.cargo.paper import PaperModel
from innage.viewmodels.paper_draft import SIGNED_BY, SignatureLine
from innage.viewmodels.session import Session


def is_report(key: PaperKey) -> bool:
    return key.kind is PaperKind.REPORT


def collector(session: Session) -> Callable[[Progress], Binding]:
    """Return a task that collects the papers of the open job's report. Another thread may run it."""
    report = session.cargo().report
    settings = session.settings

    def make_draft(key: PaperKey) -> Certificate:
        draft = job_paper.draft(report, key, settings, units=settings.get("paper_units", "").split())
        return draft._replace(brief=not settings.get("paper_working", False))

    return partial(binding.collect, report, make_draft)


class InspectionReportModel(PaperModel):
    """The report of the papers that `collector` has returned. Only its cover changes as the user types."""

    def __init__(self, session: Session, papers: Binding) -> None:
        super().__init__(session, PaperKey(PaperKind.REPORT))
        self._binding = papers

    @property
    def refusal(self) -> str:
        return self._binding.refusal

    def signature_lines(self) -> dict[str, list[SignatureLine]]:
        """Return the inputs for the people whom the cover names. They sign the papers, and not the cover."""
        return {"Named on the cover": super().signature_lines()[SIGNED_BY]}

    def draft(self) -> Certificate:
        previous = self.replaceable[self.corrects].record if self.corrects else None
        return self._binding.applied_to(super().draft(), previous)

    def _advice(self) -> list[str]:
        return [*filter(None, [self._binding.left_out]), *super()._advice()]
