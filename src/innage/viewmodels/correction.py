"""Starting the correction of a paper that has been issued."""

from contextlib import suppress

from innage.cargo.attendance.papers import PaperKey, states
from innage.cargo.attendance.papers.scope import Lacking
from innage.cargo.document import JobDocument
from innage.certificates import job_paper, outside_corrections
from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.storage import job_index, jobs
from innage.viewmodels.cargo.papers import part_of
from innage.viewmodels.load_certificate import load_certificate
from innage.viewmodels.session import Session


class Correction:
    """The correction of the paper with this number. Creating it raises if the paper is missing or superseded.

    `job_id` is that of the paper's job, or None if no such job can be found.
    """

    def __init__(self, session: Session, number: str) -> None:
        self._session = session
        stored = Register(wait=0).get(number)
        if stored.entry.superseded_by:
            raise InnageError(f"{number} is already {stored.entry.status}. Correct the newer certificate instead.")
        self._entry = stored.entry
        self._record = stored.record
        self.is_of_a_job = job_paper.is_of_a_job(stored.record)
        self.job_id = self._find_job() if self.is_of_a_job else None

    def _find_job(self) -> str | None:
        job = self._session.cargo().document
        own_id = str(self._record.get("job_id", ""))
        if self._listed_key(job) or (own_id and own_id == job.job_id):
            return job.job_id
        if own_id and self._session.job_files().find(own_id):
            return own_id
        # An earlier start of this correction may have made a job from the certificate.
        for entry in job_index.listed():
            with suppress(InnageError):
                if self._entry.number in entry.words.split() and self._listed_key(jobs.read(entry.path).job):
                    return entry.job_id
        return None

    def _listed_key(self, job: JobDocument) -> PaperKey | None:
        """Return the paper's key if the job lists the paper, or an earlier one that it corrects."""
        for paper in (*job.papers, *(corrected.latest for corrected in outside_corrections.find(job))):
            if (paper.number, paper.issued) == (self._entry.number, self._entry.issued):
                return PaperKey.of_issued(paper)
        return None

    def start_in_open_job(self) -> None:
        """Show the part of the open job that the paper is about. A job that has lost the paper lists it again."""
        cargo = self._session.cargo()
        part = part_of(self._listed_key(cargo.document) or self._list_paper(is_as_issued=False))
        cargo.show_part(part if part.is_in(cargo.document) else part_of(None))
        self._session.correct(self._entry.number)

    def start_from_certificate(self) -> None:
        """Put the certificate's inputs into their tabs. Those of a job become a new job, which lists the paper."""
        page = load_certificate(self._session, self._record)
        if self.is_of_a_job:
            self._list_paper(is_as_issued=job_paper.paper_of(self._record) is not None)
            self._session.job_files().keep()
        self._session.page_requested.emit(page)
        self._session.correct(self._entry.number)

    def _list_paper(self, *, is_as_issued: bool) -> PaperKey:
        """Add the paper to the open job's list. Unless the job `is_as_issued`, the paper counts as out of date."""
        cargo = self._session.cargo()
        _, _, key = job_paper.job_from(self._record)
        digest = ""
        if is_as_issued:
            with suppress(Lacking):
                digest = states.digest(cargo.report, key)
        cargo.add_paper(key.as_issued(self._entry.number, self._entry.issued, digest))
        return key
