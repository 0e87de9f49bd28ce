"""The list of the open job's papers: those that it usually needs, and all that have been issued from it."""

from typing import NamedTuple

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperState, PaperStatus, catalogue, states
from innage.cargo.document import IssuedPaper, Stage
from innage.certificates import letter, outside_corrections, paper_details
from innage.certificates.certificate import SUBJECT
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity

_BADGES = {
    PaperStatus.LACKING: Notice("– Not ready"),
    PaperStatus.READY: Notice("→ Ready", Severity.PROMPT),
    PaperStatus.ISSUED: Notice("✓ Issued", Severity.SUCCESS),
    PaperStatus.OUT_OF_DATE: Notice(f"{WARNING_SIGN} Out of date", Severity.WARNING),
    PaperStatus.SUPERSEDED: Notice("× Superseded"),
}
_CORRECTED_ELSEWHERE = Notice(f"{WARNING_SIGN} Superseded", Severity.WARNING)


def part_of(key: PaperKey | None) -> Part:
    """Return the part of the job that shows a paper's figures, or with None the list of papers."""
    if key is None or key.kind in (PaperKind.STATEMENT, PaperKind.REPORT):
        return Part(PartKind.PAPERS)
    if key.site:
        return Part(PartKind.SURVEY, key.site, key.stage or Stage.AFTER)
    has_own_page = key.kind.value in tuple(PartKind)  # Such a page has the same stored name as its paper.
    return Part(PartKind(key.kind.value) if has_own_page else PartKind.SUMMARY)


class PaperLine(NamedTuple):
    """One paper in the list."""

    key: PaperKey
    title: str
    state: PaperState
    is_corrected_elsewhere: bool = False  # Another copy of the job has superseded it.

    @property
    def badge(self) -> Notice:
        return _CORRECTED_ELSEWHERE if self.is_corrected_elsewhere else _BADGES[self.state.status]

    @property
    def note(self) -> str:
        """The line under its title: its number, and what it lacks."""
        state = self.state
        if state.status is PaperStatus.SUPERSEDED:
            return f"{state.number}, superseded by {state.superseded_by}"
        return ". ".join(filter(None, (state.number, state.lacks)))

    @property
    def advice(self) -> str:
        """The words above its preview."""
        state = self.state
        match state.status:
            case PaperStatus.SUPERSEDED if self.is_corrected_elsewhere:
                return (
                    f"Do not use this paper. It was corrected by {state.superseded_by} from another copy of the job, "
                    "so this copy may have old figures. Continue in the other copy."
                )
            case PaperStatus.SUPERSEDED:
                return f"Do not use this paper. It is superseded by {state.superseded_by}."
            case PaperStatus.OUT_OF_DATE:
                return f"The job has changed since {state.number} was issued. {state.lacks}".strip()
            case PaperStatus.ISSUED:
                return f"Issued as {state.number}. It agrees with the job."
            case PaperStatus.READY if self._is_report:
                return 'This report combines the issued papers. Choose "Preview and issue" to see it.'
        return state.lacks or "This is a draft until you issue it."

    @property
    def needs_care(self) -> bool:
        """Whether its preview shows a paper that no longer holds."""
        return self.state.status in (PaperStatus.SUPERSEDED, PaperStatus.OUT_OF_DATE)

    @property
    def _is_report(self) -> bool:
        return self.key.kind is PaperKind.REPORT

    @property
    def is_letter(self) -> bool:
        return catalogue.KINDS[self.key.kind].is_letter

    @property
    def is_issued(self) -> bool:
        return bool(self.state.number)

    @property
    def is_due(self) -> bool:
        """Whether it should be issued, and can be."""
        return self.state.status in (PaperStatus.READY, PaperStatus.OUT_OF_DATE) and not self.state.lacks

    @property
    def can_tick(self) -> bool:
        """Whether it can be issued together with others. The report cannot, because it needs them issued first."""
        return self.is_due and not self._is_report

    @property
    def has_pages(self) -> bool:
        """Whether the page itself can show it. A draft of the report takes too long to collect."""
        return self.is_issued or self.can_tick

    @property
    def can_prepare(self) -> bool:
        """Whether its dialog can be opened. That is where a statement is written, and a report is drafted."""
        if self.state.status is PaperStatus.SUPERSEDED:
            return self.is_corrected_elsewhere
        return not self.state.lacks or self._is_report or self.key.kind is PaperKind.STATEMENT

    @property
    def part_with_missing_input(self) -> Part | None:
        """The part of the job in which to type what it lacks."""
        if not self.state.lacks or self.can_prepare:
            return None
        return Part.of_survey(self.state.lacking_survey) if self.state.lacking_survey else part_of(self.key)

    @property
    def can_correct(self) -> bool:
        return self.state.status in (PaperStatus.ISSUED, PaperStatus.OUT_OF_DATE)

    @property
    def can_issue_again(self) -> bool:
        """Whether the job has been changed already, so that only the correction remains to be issued."""
        return self.is_issued and self.is_due

    @property
    def is_history(self) -> bool:
        """Whether the job lists the paper that has taken its place."""
        return self.state.status is PaperStatus.SUPERSEDED and not self.is_corrected_elsewhere


class PapersModel:
    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo

    def lines(self) -> list[PaperLine]:
        """Return the usual papers and any others in the order of the attendance, and then those superseded."""
        job = self._cargo.document
        issued = {paper: self._issued_line(paper) for paper in job.papers}
        current = {paper: line for paper, line in issued.items() if not line.is_history}
        lines = []
        for key in (*papers.usual_papers(self._cargo.report), *paper_details.written_statements(job)):
            own = [current.pop(paper) for paper in states.current_papers(job, key) if paper in current]
            lines += own or [self._unissued_line(key)]
        superseded = [line for line in issued.values() if line.is_history]
        return [*sorted((*lines, *current.values()), key=_position), *superseded]

    def _unissued_line(self, key: PaperKey) -> PaperLine:
        state = states.unissued_state(self._cargo.report, key)
        details = paper_details.typed_for(self._cargo.document, key)
        if key.kind is PaperKind.STATEMENT and (missing := letter.missing_text(details)):
            state = PaperState(PaperStatus.LACKING, missing)
        return PaperLine(key, self._title(key), state)

    def _title(self, key: PaperKey) -> str:
        """Return a paper's title. That of a letter ends with the subject that was typed for it."""
        job = self._cargo.document
        subject = paper_details.typed_for(job, key).get(SUBJECT, "") if catalogue.KINDS[key.kind].is_letter else ""
        return ": ".join(filter(None, (catalogue.printed_title(self._cargo.report, key), subject.strip())))

    def _issued_line(self, paper: IssuedPaper) -> PaperLine:
        key = PaperKey.of_issued(paper)
        state = states.issued_state(self._cargo.report, paper)
        job = self._cargo.document
        for corrected in outside_corrections.in_register(job):
            if corrected.paper == paper:
                state = PaperState(PaperStatus.SUPERSEDED, number=paper.number, superseded_by=corrected.latest.number)
                return PaperLine(key, self._title(key), state, corrected in outside_corrections.find(job))
        return PaperLine(key, self._title(key), state)


def _position(line: PaperLine) -> tuple[int, int]:
    """Return a line's place: the surveys before the transfer, those after it, and then the rest as in the catalogue."""
    key = line.key
    kind_index = list(catalogue.KINDS).index(key.kind)
    if not key.site or line.is_letter:
        return len(Stage), kind_index
    return list(Stage).index(key.stage or Stage.AFTER), kind_index
