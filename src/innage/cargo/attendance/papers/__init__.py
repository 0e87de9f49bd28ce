"""The papers of a job: which there are, what each is made from, and whether it is out of date.

Each kind of paper is one file in `kinds`. Nothing here needs Qt: `certificates.job_paper` sets a paper on its pages.
"""

from innage.cargo.attendance.papers.catalogue import heading, paper_of_survey, title, usual_papers
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.states import PaperState, PaperStatus, state

__all__ = [
    "PaperKey",
    "PaperKind",
    "PaperState",
    "PaperStatus",
    "heading",
    "paper_of_survey",
    "state",
    "title",
    "usual_papers",
]
