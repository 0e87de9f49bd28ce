"""The summary of quantities: for each parcel, what each party measured and declared, and the differences."""

from innage.cargo.attendance import summary_tables, titles
from innage.cargo.attendance.papers import conditions, figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind, Pairs
from innage.cargo.attendance.papers.scope import Lacking, Scope, summary_for
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import ParcelSummary, Party, PartyFigure
from innage.cargo.document import JobDocument
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.report.print_units import PrintUnits
from innage.worksheet.calculation import Result, Table, TableRole


class SummaryOfQuantities(Kind):
    """The summary of a job. It leaves out a party that has no readings, so it may have only the ship's figures."""

    def title(self, job: JobDocument) -> str:
        return "Bunker survey report" if job.operation is Operation.BUNKERING else "Summary of quantities"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        job = report.document
        return [PaperKey(PaperKind.SUMMARY)] if job.operation or job.declared or len(job.sites) > 1 else []

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        summaries = _summaries(report, key)
        started = [figure for summary in summaries for figure in _started(report, summary)]
        if not started:
            raise Lacking("No survey has readings yet.")
        surveys = figures.known_surveys(report, started)
        if error := report.first_error(None):
            raise Lacking(error)
        return Scope(
            surveys,
            summary_for(report, key.parcel).id if key.parcel else None,
            declared=tuple(sorted(figure.positions[0] for summary in summaries for figure in summary.typed_declared)),
            vef=any(figure.party is Party.SHIP_VEF for figure in started),
        )

    def signers(self, report: AttendanceReport, key: PaperKey) -> set[SiteKind]:
        is_bunkering = report.document.operation is Operation.BUNKERING
        signers = super().signers(report, key)
        return signers | {SiteKind.SHIP, SiteKind.BARGE} if is_bunkering and SiteKind.SHORE not in signers else signers

    def other_inputs(self, report: AttendanceReport, key: PaperKey) -> Pairs:
        return [("Allowance", f"{report.contract.tolerance.normalize():f} %")]

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        summaries = _summaries(report, key)
        results: dict[str, Result] = {}
        for summary in sorted(summaries, key=lambda summary: summary.id is not None):
            prefix = f"{summary.label}/" if len(summaries) > 1 else ""
            name = f"{summary.label}, " if len(summaries) > 1 else ""
            for figure in summary.figures:
                if figure.quantities:
                    results |= figures.totals(
                        f"{prefix}{figures.figure_key(figure)}/", name + figure.label, figure.quantities
                    )
            for index, declared in enumerate(summary.declared):
                label = f"{name}{declared.kind.label}: {declared.total.label}"
                results[f"{prefix}{declared.kind}/{index}/{declared.total}"] = figures.given(label, *declared.quantity)
            for line in summary.compared:
                stem = prefix + figures.line_key(summary, line)
                label = f"{name}{summary_tables.difference_label(line)}: {line.total.label}"
                results[stem] = line.difference.quantity._replace(label=label)
                results[f"{stem}/percent"] = line.difference.percent._replace(label=label, minor=True)
        return results

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        tables = [_table(report, summary) for summary in _summaries(report, key)]
        if tables:  # On a long paper, the last one stays with the signatures.
            tables[-1] = tables[-1]._replace(role=TableRole.TOTALS)
        small_print = figures.method_lines(report)
        if report.document.operation is Operation.BUNKERING:
            tables.insert(0, _surveys_table(report))
        else:
            small_print.insert(0, ("Surveys", _times(report)))
        return Content(
            details=figures.site_names(report),
            tables=tables,
            small_print=small_print,
            warnings=figures.warnings(report),
        )


def _times(report: AttendanceReport) -> Pairs:
    times = [(titles.survey_title(report.document, key), survey.typed.time) for key, survey in report.surveys.items()]
    return [(title, time) for title, time in times if time]


def _surveys_table(report: AttendanceReport) -> Table:
    """Return the time of each survey, with the temperatures and the densities of each parcel in it."""
    mark = report.context.mark
    rows = []
    for key, survey in report.surveys.items():
        title = titles.survey_title(report.document, key)
        for parcel in survey.parcel_totals:
            temperatures = conditions.text(conditions.temperatures(survey, parcel), mark)
            densities = conditions.text(conditions.densities(survey, parcel), mark)
            name = f"{title}: {parcel.label}" if report.all_parcels and parcel.name else title
            rows.append((name, survey.typed.time, temperatures, densities))
    return Table("Surveys", ("", "Time", "Temperature", "Density"), tuple(rows))


def _summaries(report: AttendanceReport, key: PaperKey) -> list[ParcelSummary]:
    """Return the summaries on the paper. A parcel with no tank and no declared figure is left out."""
    if key.parcel:
        return [summary_for(report, key.parcel)]
    used = [summary for summary in report.parcels if summary.declared or _started(report, summary)]
    if report.all_parcels and (len(used) > 1 or report.all_parcels.declared):
        used.append(report.all_parcels)
    return used


def _table(report: AttendanceReport, summary: ParcelSummary) -> Table:
    """Return a summary's quantities with its differences below them, in the same columns.

    To save room, the table of all the parcels together does not repeat the surveys.
    """
    quantities, *compared = summary_tables.tables(report, summary)
    surveys = {titles.survey_title(report.document, key) for key in report.surveys} if summary.id is None else set()
    kept = [index for index, row in enumerate(quantities.rows) if row[0] not in surveys]
    table = quantities._replace(
        title=summary.label if summary.id is None or summary.id.name else "Quantities",
        rows=tuple(quantities.rows[index] for index in kept),
        subtotals=tuple(position for position, index in enumerate(kept) if index in quantities.subtotals),
    )
    if not compared:
        return table
    (differences,) = compared
    blanks = ("",) * (len(differences.headings) - len(table.headings))
    return table._replace(
        headings=differences.headings,
        rows=(*((*row, *blanks) for row in table.rows), *differences.rows),
        note=f"{table.note} {differences.note}".strip(),
    )


def _started(report: AttendanceReport, summary: ParcelSummary) -> list[PartyFigure]:
    return [
        figure
        for figure in summary.figures
        if any(report.surveys[survey].is_started for survey in figures.surveys_of(figure))
    ]
