"""The list of the open job's papers: those that it usually needs, and all that have been issued from it."""

from pathlib import Path
from typing import NamedTuple

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperState, PaperStatus, states
from innage.cargo.document import IssuedPaper, Stage
from innage.certificates.register import Register, viewer_copies
from innage.engine.errors import InnageError
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.parts import Part, PartKind

_PARTS = {PaperKind.VEF: PartKind.VEF, PaperKind.VOYAGE: PartKind.VOYAGE}


def part_of(key: PaperKey | None) -> Part:
    """Return the part of the job that shows a paper's figures, or with None the list of papers."""
    if key is None:
        return Part(PartKind.PAPERS)
    if key.site:
        return Part(PartKind.SURVEY, key.site, key.stage or Stage.AFTER)
    return Part(_PARTS.get(key.kind, PartKind.SUMMARY))


class PaperLine(NamedTuple):
    """One paper in the list."""

    key: PaperKey
    title: str
    state: PaperState

    @property
    def note(self) -> str:
        state = self.state
        if state.status is PaperStatus.SUPERSEDED:
            return f"By {state.superseded_by}."
        if state.status is PaperStatus.OUT_OF_DATE:
            return f"The job has changed since it was issued. {state.lacks}".strip()
        return state.lacks

    @property
    def can_preview(self) -> bool:
        return not self.state.lacks and self.state.status is not PaperStatus.SUPERSEDED

    @property
    def can_correct(self) -> bool:
        return self.state.status in (PaperStatus.ISSUED, PaperStatus.OUT_OF_DATE)


class PapersModel:
    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo

    def lines(self) -> list[PaperLine]:
        """Return the usual papers, then any others that are current, and then those that are superseded."""
        report = self._cargo.report
        job = report.document
        issued = {paper: self._issued_line(paper) for paper in job.papers}
        current = {paper: line for paper, line in issued.items() if line.can_correct}
        lines = []
        for key in papers.usual_papers(report):
            own = [current.pop(paper) for paper in states.current_papers(job, key) if paper in current]
            lines += own or [PaperLine(key, papers.title(job, key), states.unissued_state(report, key))]
        return [*lines, *current.values(), *(line for line in issued.values() if not line.can_correct)]

    def _issued_line(self, paper: IssuedPaper) -> PaperLine:
        key = PaperKey.of_issued(paper)
        state = states.issued_state(self._cargo.report, paper)
        if state.status is not PaperStatus.SUPERSEDED and (successor := _successor_in_register(paper)):
            state = PaperState(PaperStatus.SUPERSEDED, number=paper.number, superseded_by=successor)
        return PaperLine(key, papers.title(self._cargo.document, key), state)

    def copy_for_viewer(self, line: PaperLine) -> Path:
        """Write a copy of an issued paper's PDF for a PDF viewer to open, and return its path."""
        return viewer_copies.write(Register(wait=0).get(line.state.number))


def _successor_in_register(paper: IssuedPaper) -> str:
    """Return the number of a correction that was issued without this job, such as one from another laptop, or ""."""
    try:
        entries = Register(wait=0).search(paper.number)
    except InnageError:  # The Register tab says what is wrong with it.
        return ""
    same = (entry for entry in entries if (entry.number, entry.issued) == (paper.number, paper.issued))
    return next((entry.superseded_by for entry in same), "")
