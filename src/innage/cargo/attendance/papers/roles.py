"""The usual roles of those who sign a job's papers beside the inspector."""

from typing import NamedTuple

from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.kinds import Operation, SiteKind


class UsualRole(NamedTuple):
    name: str
    signs: bool  # It has a line on this paper even if nothing has been typed for it.


def usual_roles(paper: JobPaper) -> list[UsualRole]:
    """Return the role for each line after the inspector's, or none if the paper does not suggest any.

    A party has the same line on all of a job's papers, because the names are typed once for the job.
    """
    operation = paper.report.document.operation
    if operation is None or paper.kind.is_letter:
        return []
    officer = "Chief engineer" if operation is Operation.BUNKERING else "Chief officer"
    names = {SiteKind.SHIP: officer, SiteKind.SHORE: "Terminal", SiteKind.BARGE: "Barge master"}
    signers = paper.kind.signers(paper.report, paper.key)
    if operation is Operation.TRANSFER:
        return [UsualRole(names[SiteKind.SHORE], signs=True)]
    order = [SiteKind.SHIP, SiteKind.BARGE, SiteKind.SHORE] if operation is Operation.BUNKERING else list(SiteKind)
    if order[-1] not in paper.site_kinds:  # Only the last can be left out without moving another party's line.
        order.pop()
    return [UsualRole(names[kind], kind in signers) for kind in order]
