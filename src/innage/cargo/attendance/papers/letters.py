"""Giving each of a job's letters its own key, so that a new one never supersedes another by accident."""

from collections.abc import Iterable
from itertools import count

from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.document import JobDocument


def new_letter(job: JobDocument, key: PaperKey, drafts: Iterable[PaperKey] = ()) -> PaperKey:
    """Return the key with the first serial that no issued letter has, and none of the `drafts`."""
    taken = {other.subject_in(job) for other in (*map(PaperKey.of_issued, job.papers), *drafts)}
    candidates = (key._replace(serial=str(number) if number > 1 else "") for number in count(1))
    return next(candidate for candidate in candidates if candidate.subject_in(job) not in taken)


def protest_on(job: JobDocument, key: PaperKey) -> PaperKey:
    """Return the key of the current protest that has the same subject and basis, or else that of a new letter."""
    superseded = {paper.corrects for paper in job.papers}
    for paper in reversed(job.papers):
        if paper.kind == PaperKind.PROTEST and paper.basis == key.basis and paper.number not in superseded:
            candidate = key._replace(serial=paper.serial)
            if candidate.subject_in(job) == PaperKey.of_issued(paper).subject_in(job):
                return candidate
    return new_letter(job, key)
