"""One line of a summary's differences as a job of one site, which can be explained or protested."""

from dataclasses import replace
from typing import NamedTuple

from innage.cargo import parcels
from innage.cargo.attendance import excerpts, titles
from innage.cargo.attendance.declared import Declared
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Compared, ParcelSummary, Party, leading
from innage.cargo.document import JobDocument
from innage.cargo.identity import ParcelId
from innage.cargo.kinds import DeclaredKind
from innage.cargo.quantities import Total
from innage.engine.errors import InnageError
from innage.worksheet.numbers import plain


class LineKey(NamedTuple):
    """Identifies a comparison while its figures change."""

    parcel: ParcelId | None  # None stands for all the parcels.
    ours: str  # This is the label of our figure.
    against: tuple[DeclaredKind, tuple[int, ...]] | str  # A declared figure's kind and positions, or a party's label.
    total: Total


def key_of(summary: ParcelSummary, compared: Compared) -> LineKey:
    other = compared.against
    against = (other.kind, other.positions) if isinstance(other, Declared) else other.label
    return LineKey(summary.id, compared.figure.label, against, compared.total)


def find(report: AttendanceReport, key: LineKey) -> Compared | None:
    """Return the comparison that a key identifies, or None if the job no longer has it."""
    summary = report.summary_of(key.parcel)
    if summary is None:
        return None
    return next((compared for compared in summary.compared if key_of(summary, compared) == key), None)


def usual_line(summary: ParcelSummary) -> Compared | None:
    """Return the comparison that leads a summary: against the first other figure, with the VEF if there is one."""
    if not summary.compared:
        return None
    same_other = [line for line in summary.compared if line.their_name == summary.compared[0].their_name]
    figure = next((line.figure for line in same_other if line.figure.party is Party.SHIP_VEF), same_other[0].figure)
    return leading([line for line in same_other if line.figure is figure])


def excerpt(report: AttendanceReport, parcel: ParcelId | None, compared: Compared) -> JobDocument:
    """Return the site and the parcel of a comparison as a job of one site, with the other figure among its settings.

    It has the VEF only if the comparison is with the VEF. Raise if our figure is the sum of several sites, or negative.
    """
    job = report.document
    figure = compared.figure
    if len(figure.movements) > 1:
        names = " and ".join(titles.site_title(job, movement.site) for movement in figure.movements)
        raise InnageError(
            f'"{figure.label}" is the sum of {names}, so it cannot be treated as one set of readings. '
            "Choose a line that starts from a single site."
        )
    if compared.ours < 0:
        raise InnageError(f'"{figure.label}" is negative. Check first that its two surveys are not swapped.')
    site = excerpts.of_site(job, figure.movements[0].site.key, report.context, declared=())
    if parcel is not None and len(parcels.listed(site)) > 1:
        site = parcels.only(site, parcel.label, report.context)
    site = site.without_settings("reference", "compare")
    if figure.party is not Party.SHIP_VEF:
        site = site.without_settings("vef")
    theirs = f"{plain(compared.theirs.number, report.context.mark)} {compared.theirs.unit}"
    return replace(site, settings={**site.settings, "reference": theirs, "compare": compared.total.value})
