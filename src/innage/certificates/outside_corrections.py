"""Corrections of a job's papers that the register has, but that the job does not record.

They were issued from another copy of the job, such as a colleague's, so this copy may still have the wrong figures.
"""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from innage.cargo.document import IssuedPaper, JobDocument
from innage.certificates.register import rows
from innage.certificates.register.database import Database
from innage.certificates.register.lineage import Lineage
from innage.engine.errors import InnageError
from innage.storage import paths


class Corrected(NamedTuple):
    """A paper that is current in its job, with the corrections that follow it in the register, the latest last."""

    paper: IssuedPaper
    corrections: tuple[IssuedPaper, ...]  # They have no digest, so they are out of date in a job that lists them.

    @property
    def latest(self) -> IssuedPaper:
        return self.corrections[-1]


def in_register(job: JobDocument) -> tuple[Corrected, ...]:
    """Return the job's current papers that the register has superseded, or none if the register cannot be read."""
    superseded = {paper.corrects for paper in job.papers}
    current = tuple(paper for paper in job.papers if paper.number not in superseded)
    if not current:
        return ()
    path = paths.register()
    try:
        status = path.stat()
        return _read(path, (status.st_mtime_ns, status.st_size), current)
    except (InnageError, OSError):  # The Register tab says what is wrong with it.
        return ()


def find(job: JobDocument) -> list[Corrected]:
    """Return the job's papers whose latest correction the job does not list."""
    listed = {paper.number for paper in job.papers}
    return [corrected for corrected in in_register(job) if corrected.latest.number not in listed]


def leading_to(found: Iterable[Corrected], number: str) -> list[IssuedPaper]:
    """Return the corrections that end with the one of this number. A job lists them when it supersedes that one."""
    return [paper for corrected in found if corrected.latest.number == number for paper in corrected.corrections]


def warning(job: JobDocument) -> str:
    """Return the warning for any paper that is made from the job, or "" if it has no outside corrections."""
    names = ", ".join(f"{corrected.paper.number} by {corrected.latest.number}" for corrected in find(job))
    if not names:
        return ""
    return f"This copy of the job may have old figures, because its papers were corrected from another copy: {names}."


@lru_cache(maxsize=1)
def _read(path: Path, _stamp: tuple[int, int], papers: tuple[IssuedPaper, ...]) -> tuple[Corrected, ...]:
    """Read the corrections. The window asks at every keystroke, so the answer is kept until the file changes."""
    found = []
    with Database(path, wait=0).reading() as db:
        lineage = Lineage(db)
        for paper in papers:
            for listing in rows.listings(db, "number = ? AND issued = ?", paper.number, paper.issued):
                corrections = [paper]
                for later in lineage.later_versions(listing.sha256):
                    corrects = corrections[-1].number
                    corrections.append(
                        paper._replace(number=later.number, issued=later.issued, digest="", corrects=corrects)
                    )
                if corrections[1:]:
                    found.append(Corrected(paper, tuple(corrections[1:])))
    return tuple(found)
