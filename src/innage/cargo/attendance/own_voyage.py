"""A finished job as a row of its ship's history of voyages."""

from typing import NamedTuple

from innage.cargo import voyage_figures
from innage.cargo.attendance import experience, job_parcels
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Party, PartyFigure
from innage.cargo.document import Stage
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.quantities import Total
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.worksheet.numbers import plain
from innage.worksheet.unit_names import pretty

# The document that has the shore's figure at the port of each operation.
_DOCUMENTS = {Operation.LOAD: DeclaredKind.BILL_OF_LADING, Operation.DISCHARGE: DeclaredKind.OUTTURN}


class OwnVoyage(NamedTuple):
    row: dict[str, str]  # It has every cell except the number of the voyage.
    shore_source: str  # Such as "Shore, delivered" or "Bill of lading".


def operation(report: AttendanceReport) -> str:
    """Return "load" or "discharge", by the kind of job or else by the way the cargo moved, or "" if neither says."""
    if stated := experience.operation_of(report.document):
        return stated
    ship = report.whole_job.figure(Party.SHIP)
    if ship is None or ship.quantities is None or len(ship.movements[0].by_stage) < len(Stage):
        return ""
    return (Operation.LOAD if ship.movements[0].is_received else Operation.DISCHARGE).value


def of_job(report: AttendanceReport) -> OwnVoyage:
    """Return the job's row: the ship's TCV with its OBQ or ROB, the shore's TCV, and the date, port and cargo.

    If the shore was not surveyed, its figure is the declared TCV. Raise if either figure is lacking.
    """
    job = report.document
    ship = report.whole_job.figure(Party.SHIP)
    if ship is None or ship.quantities is None or len(ship.movements) > 1:
        raise InnageError("The job can be added when it has one ship, and that ship's surveys are complete.")
    tcv = ship.quantities[Total.TCV]
    if tcv.value <= 0:
        raise InnageError(f'"{ship.label}" must be above 0. Check that its two surveys are not swapped.')
    shore, source = _surveyed_shore(report) or _declared_shore(report, tcv.unit)
    (movement,) = ship.movements
    on_board = [quantities[Total.TCV].value for quantities in movement.by_stage.values()]
    volumes = {"ship": Quantity(max(on_board), tcv.unit), "shore": shore}
    if len(on_board) > 1:
        volumes["obq"] = Quantity(min(on_board), tcv.unit)
    row = {name: f"{plain(number, report.context.mark)} {unit}" for name, (number, unit) in volumes.items()}
    row |= voyage_figures.description(job.details, job_parcels.named(job), movement.site.surveys[Stage.AFTER].time)
    return OwnVoyage(row, source)


def _is_started(figure: PartyFigure) -> bool:
    return any(survey.has_readings for movement in figure.movements for survey in movement.site.surveys.values())


def _surveyed_shore(report: AttendanceReport) -> tuple[Quantity, str] | None:
    """Return the TCV that the shore tanks moved, or None if they were not surveyed or a barge took part too."""
    others = [figure for figure in report.whole_job.figures if figure.party in (Party.SHORE, Party.BARGE)]
    started = list(filter(_is_started, others))
    if len(started) != 1 or started[0].party is not Party.SHORE:
        return None
    shore = started[0]
    if shore.quantities is None:
        raise InnageError("The job can be added when the shore's surveys are complete.")
    tcv = shore.quantities[Total.TCV]
    return Quantity(tcv.value, tcv.unit), shore.label


def _declared_shore(report: AttendanceReport, unit: str) -> tuple[Quantity, str]:
    """Return the TCV that is declared for the whole cargo, or else the sum of those declared for its parcels."""
    kind = _DOCUMENTS.get(report.document.operation) if report.document.operation else None
    for summaries in ((report.whole_job,), report.parcels):
        by_parcel = [
            [
                figure
                for figure in summary.declared
                if kind in (None, figure.kind) and (figure.total, figure.quantity.unit) == (Total.TCV, unit)
            ]
            for summary in summaries
        ]
        if all(len(figures) == 1 for figures in by_parcel):
            first, *others = (figures[0] for figures in by_parcel)
            total = sum((figure.quantity.number for figure in others), first.quantity.number)
            return Quantity(total, unit), first.kind.label
    document = kind.label.lower() if kind else "other party"
    raise InnageError(
        f"The shore's TCV is needed. Complete the shore's surveys, or type the {document}'s TCV in {pretty(unit)} "
        "on the summary, for every parcel."
    )
