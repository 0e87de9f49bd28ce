"""The view-model of several of the open job's papers that are issued together, all or none."""

from collections.abc import Sequence
from dataclasses import replace

from innage.certificates import pagination, paper_details
from innage.certificates.register import Register, Stored
from innage.engine.errors import InnageError
from innage.progress import Progress
from innage.viewmodels.cargo.paper import PaperModel
from innage.viewmodels.cargo.paper_viewer import paper_model
from innage.viewmodels.cargo.papers import PaperLine
from innage.viewmodels.paper_draft import INSPECTOR_DETAILS, SIGNED_BY, SignatureLine
from innage.viewmodels.session import Session


class PaperBatch:
    """The papers of these lines, in the order in which they are numbered. Creating it raises if one is not ready."""

    def __init__(self, session: Session, lines: Sequence[PaperLine]) -> None:
        self._session = session
        self.papers = [paper_model(session, line) for line in lines]
        self.reason = next((paper.reason for paper in self.papers if paper.reason), "")  # Every correction gets it.

    @property
    def superseded(self) -> list[str]:
        return [paper.corrects for paper in self.papers if paper.corrects]

    @property
    def needs_an_issuer(self) -> bool:
        return self.papers[0].needs_an_issuer

    def signature_lines(self) -> list[SignatureLine]:
        """Return the inputs for the job's signatories. A letter's receiver is typed in that letter's own dialog."""
        lines: dict[str, SignatureLine] = {}
        for paper in self.papers:
            for line in paper.signature_lines()[SIGNED_BY]:
                if paper in self._papers_signed_by(line.name_key):
                    lines.setdefault(line.name_key, line)
        return list(lines.values())

    def signatory(self, key: str) -> str:
        """Return the role or the name that is printed under a key of `signature_lines`."""
        return self._papers_signed_by(key)[0].details.get(key, "")

    def set_signatory(self, key: str, text: str) -> None:
        for paper in self._papers_signed_by(key):
            paper.details[key] = text

    def _papers_signed_by(self, key: str) -> list[PaperModel]:
        return [paper for paper in self.papers if key not in paper_details.own_signatory_keys(paper.key)]

    def _remember_signatories(self) -> None:
        """Put the signatories into the job, and keep the inspector for the next one."""
        typed = {key: self.signatory(key) for line in self.signature_lines() for key in (line.role_key, line.name_key)}
        cargo = self._session.cargo()
        details = {key: text for key, text in {**cargo.document.details, **typed}.items() if text.strip()}
        cargo.edit(replace(cargo.document, details=details))
        inspector = {key: typed[key] for key in INSPECTOR_DETAILS}
        self._session.set(details=self._session.settings.texts("details") | inspector)

    def descriptions(self) -> list[str]:
        return [f"{one.title} (supersedes {one.corrects})" if one.corrects else one.title for one in self.papers]

    def warnings(self, progress: Progress) -> list[str]:
        """Return each warning once, with the papers that it is about. Another thread may call this."""
        papers_by_warning: dict[str, list[PaperModel]] = {}
        for done, paper in enumerate(self.papers):
            progress(done, len(self.papers))
            found = [*paper.warnings(paper.pages()), *paper.printed_warnings(), *paper.register_warnings(progress)]
            for warning in dict.fromkeys(found):
                papers_by_warning.setdefault(warning, []).append(paper)
        return [f"{warning} ({self._names(papers)})" for warning, papers in papers_by_warning.items()]

    def _names(self, papers: Sequence[PaperModel]) -> str:
        return "Every paper" if len(papers) == len(self.papers) > 1 else "; ".join(paper.title for paper in papers)

    def store(self, progress: Progress) -> list[Stored]:
        """Issue all the papers, and return them for `finish`. If this raises, none has been issued.

        It emits no signal, so another thread may call it.
        """
        if self.superseded and not self.reason.strip():
            raise InnageError(f"Give the reason for superseding {', '.join(self.superseded)}.")
        for paper in self.papers:
            paper.reason = self.reason
            if paper.refusal:
                raise InnageError(paper.refusal)
        drafts = [paper.draft() for paper in self.papers]
        station = self._session.settings.get("station", "")
        return Register(progress=progress).issue_all(drafts, pagination.certificate_pdf, station)

    def finish(self, issued: Sequence[Stored]) -> None:
        """List all the papers in the job in one change, and save the job at once."""
        self._remember_signatories()
        pairs = zip(self.papers, issued, strict=True)
        self._session.cargo().add_paper(*(entry for paper, stored in pairs for entry in paper.entries_for_job(stored)))
        self._session.job_files().keep()
        if self._session.correcting in self.superseded:
            self._session.correct("")
        self._session.register_changed.emit()
