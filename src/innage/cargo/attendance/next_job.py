"""Making the job for the discharge port from that of a loading."""

from collections.abc import Iterator
from dataclasses import replace

from innage.cargo.attendance import excerpts, experience, structure, titles
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import ParcelSummary, Party
from innage.cargo.document import JobDocument, LoadPortFigure, SiteDocument, Stage, SurveyDocument, SurveyKey
from innage.cargo.kinds import DeclaredKind, Operation, SiteKind
from innage.cargo.quantities import Total
from innage.cargo.settings import COMPARABLE_TOTALS
from innage.engine.errors import InnageError
from innage.worksheet.numbers import plain

_DETAILS_KEPT = ("vessel", experience.VOYAGE, "client", "cargo")
# These hold only for the load port. A typed VCF is for the temperature that the cargo had there.
_SETTINGS_DROPPED = ("vef", "transfer_density", "vcf", "atmosphere")


def at_discharge_port(report: AttendanceReport) -> JobDocument:
    """Return the discharge that follows a loading, with no readings. It has the decimal mark of the report.

    It keeps the ship with its tables and tanks, the contract, the parcels, the bills of lading and the figures that the
    voyage analysis needs from the load port. Raise if the job is not the loading of a ship.
    """
    job = report.document
    ships = [_without_readings(job, site) for site in job.sites if site.kind is SiteKind.SHIP]
    if job.operation is not Operation.LOAD or not ships:
        raise InnageError("Only the loading of a ship can be continued at the discharge port.")
    discharge = JobDocument(
        settings=job.settings,
        parcels=job.parcels,
        sites=tuple(ships),
        details={key: job.details[key] for key in _DETAILS_KEPT if key in job.details},
        operation=Operation.DISCHARGE,
        declared=tuple(figure for figure in job.declared if figure.kind is DeclaredKind.BILL_OF_LADING),
        load_port=tuple(entry for summary in report.parcels for entry in _load_port(report, summary)),
        job_id=structure.new_id(),
    )
    return structure.with_new_site(discharge.without_settings(*_SETTINGS_DROPPED), SiteKind.SHORE)


def warnings(report: AttendanceReport) -> list[str]:
    """Return a sentence for each thing that the discharge would lack for its voyage analysis."""
    job = report.document
    ships = [site for site in job.sites if site.kind is SiteKind.SHIP]
    sentences = []
    for key in (SurveyKey(site.key, stage) for site in ships for stage in Stage):
        if key not in report.surveys or not report.surveys[key].is_complete or report.first_error(key):
            title = titles.survey_title(job, key)
            sentences.append(f'The survey "{title}" is not complete, so its figures cannot be carried over.')
    if len(ships) > 1:
        sentences.append("The job has several ships, so the load port's figures cannot be carried over.")
    for summary in report.parcels:
        if not any(figure.kind is DeclaredKind.BILL_OF_LADING for figure in summary.declared):
            subject = summary.id.name if summary.id and summary.id.name else "The cargo"
            sentences.append(f"{subject} has no bill of lading.")
    return sentences


def _without_readings(job: JobDocument, site: SiteDocument) -> SiteDocument:
    """Return a ship whose first survey lists the tanks and the parcels with which it sailed."""
    site = structure.with_particulars_of_rows(site)
    sailing = excerpts.complete_rows(job, SurveyKey(site.key, Stage.AFTER))
    rows = tuple({name: row[name] for name in ("tank", "parcel") if name in row} for row in sailing if row.get("tank"))
    surveys = {Stage.BEFORE: SurveyDocument(rows), Stage.AFTER: SurveyDocument()}
    return replace(site, surveys=surveys, stages=tuple(Stage))


def _load_port(report: AttendanceReport, summary: ParcelSummary) -> Iterator[LoadPortFigure]:
    """Yield the OBQ and the sailing figure in every total and unit, with those of the bill of lading first."""
    ship = summary.figure(Party.SHIP)
    if summary.id is None or ship is None or len(ship.movements) > 1 or not ship.movements[0].by_stage:
        return
    by_stage = ship.movements[0].by_stage
    any_survey = next(iter(by_stage.values()))
    bills = [figure for figure in summary.declared if figure.kind is DeclaredKind.BILL_OF_LADING]
    bases = [(figure.total, figure.quantity.unit) for figure in bills]
    for total in (Total.TCV, *map(Total, COMPARABLE_TOTALS)):
        bases += [(total, unit) for unit in any_survey.in_every_unit(total)]
    mark = report.context.mark
    vef = plain(report.contract.vef, mark) if report.contract.vef else ""

    def text(stage: Stage, total: Total, unit: str) -> str:
        number = by_stage[stage].in_every_unit(total).get(unit) if stage in by_stage else None
        return "" if number is None else f"{plain(number, mark)} {unit}"

    for total, unit in dict.fromkeys(bases):
        obq = text(Stage.BEFORE, total, unit)
        sailing = text(Stage.AFTER, total, unit)
        yield LoadPortFigure(summary.id.name, total.value, obq, sailing, vef, unit)
