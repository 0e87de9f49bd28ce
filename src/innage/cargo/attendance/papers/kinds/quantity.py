"""The certificate of quantity: one parcel, on the basis of the shore, the barge, the ship, or the ship with VEF."""

from innage.cargo.attendance import summary_tables, titles
from innage.cargo.attendance.papers import conditions, figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind
from innage.cargo.attendance.papers.scope import Lacking, Scope, parcel_name, summary_for
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Party, PartyFigure
from innage.cargo.document import JobDocument, SurveyKey
from innage.cargo.identity import ParcelId
from innage.cargo.quantities import Quantities, Total
from innage.cargo.report import gas
from innage.cargo.report.paper import Paper
from innage.cargo.report.print_units import PrintUnits
from innage.cargo.results import Totals
from innage.worksheet.calculation import Cell, Result, Table
from innage.worksheet.unit_names import pretty

_USUAL_ORDER = (Party.SHORE, Party.SHIP, Party.SHIP_VEF, Party.BARGE)
_LISTED = (Total.TCV, Total.GSV, Total.NSV, Total.WEIGHT_AIR, Total.NET_WEIGHT_AIR, Total.WEIGHT_VACUO)


class CertificateOfQuantity(Kind):
    takes_units = True

    def title(self, job: JobDocument) -> str:
        return "Certificate of quantity"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        if report.document.operation is None:
            return []
        return [PaperKey(PaperKind.QUANTITY, parcel=parcel_name(report, summary)) for summary in report.parcels]

    def choices(self, report: AttendanceReport, key: PaperKey) -> dict[str, str]:
        offered = summary_for(report, key.parcel).figures
        ordered = sorted(offered, key=lambda figure: (figure.quantities is None, _USUAL_ORDER.index(figure.party)))
        return {figures.figure_key(figure): figure.label for figure in ordered}

    def _figure(self, report: AttendanceReport, key: PaperKey) -> PartyFigure:
        summary = summary_for(report, key.parcel)
        if summary.id is None:
            raise Lacking(f"Choose one parcel: {', '.join(parcel.label for parcel in report.parcels)}.")
        if not summary.figures:
            raise Lacking(f"No tank holds {summary.label}.")
        return figures.find_figure(summary, key.basis or next(iter(self.choices(report, key))))

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        figure = self._figure(report, key)
        parcel = summary_for(report, key.parcel).id
        return Scope(figures.known_surveys(report, [figure]), parcel, vef=figure.party is Party.SHIP_VEF)

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        figure = self._figure(report, key)
        assert figure.quantities
        results = figures.totals("", "", figure.quantities)
        if figure.party is Party.SHIP_VEF and report.contract.vef:
            results["vef"] = figures.given("VEF", report.contract.vef)
        return results

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        figure = self._figure(report, key)
        assert figure.quantities
        surveys = [report.surveys[survey] for survey in figures.surveys_of(figure)]
        papers = [Paper(survey.report, units) for survey in surveys]  # Each raises if it lacks one of the units.
        tanks = [tank for survey in surveys for tank in survey.survey.tanks]
        totals = Totals({}, figure.quantities, any(movement.at_transfer_density for movement in figure.movements))
        parcel = summary_for(report, key.parcel).id
        assert parcel is not None
        certified = papers[0].quantities(figure.quantities)
        certified = certified._replace(rows=(*certified.rows, *_density_rows(report, parcel, figure)))
        return Content(
            details={**figures.site_names(report), "Basis": figure.label},
            answers=papers[0].answers_for(parcel.name, totals, tanks, figure.label),
            tables=[certified, _table(report, key, figure)],
            small_print=[*figures.vef_lines(report), *figures.method_lines(report)],
            warnings=figures.warnings(report),
        )


def _density_rows(report: AttendanceReport, parcel: ParcelId, figure: PartyFigure) -> list[tuple[Cell, ...]]:
    """Return one row if all the tanks have the same density, and otherwise the densities of each survey."""
    by_survey = [
        (titles.survey_title(report.document, key), span)
        for key in figures.surveys_of(figure)
        for span in conditions.densities(report.surveys[key], parcel)
    ]
    if len({span for _, span in by_survey}) == 1:
        labelled = [("Density", by_survey[0][1])]
    else:
        labelled = [(f"Density: {title}", span) for title, span in by_survey]
    rows: list[tuple[Cell, ...]] = [
        (label, span.lowest if span.lowest == span.highest else span.numbers(report.context.mark), span.unit)
        for label, span in labelled
    ]
    if density := figure.movements[0].transfer_density:
        rows.append(("Transfer density, used for these weights", density.number, pretty(density.unit)))
    return rows


def _table(report: AttendanceReport, key: PaperKey, figure: PartyFigure) -> Table:
    """Return the totals of each survey, and the quantity that they give."""
    job = report.document
    lines: list[tuple[str, str, Quantities]] = []
    for movement in figure.movements:
        for stage, quantities in movement.by_stage.items():
            survey = SurveyKey(movement.site.key, stage)
            lines.append((titles.survey_title(job, survey), job.survey_at(survey).time, quantities))
    shown = [figure]
    if figure.party is Party.SHIP_VEF:
        shown.insert(0, figures.find_figure(summary_for(report, key.parcel), Party.SHIP))
    lines += [(party.label, "", party.quantities) for party in shown if party.quantities]
    lines = [(name, time, sums.with_phases()) for name, time, sums in lines]
    moved = figure.quantities
    assert moved
    differing = [total for total in _LISTED if not all(sums.repeats_gross(total) for _, _, sums in lines)]
    listed = gas.with_phases(differing, moved.counts_vapour)
    labels = (f"{gas.label(total, moved.counts_vapour)}\n{pretty(lines[0][2][total].unit)}" for total in listed)
    headings = ["", "Time", *labels]
    rows: list[list[Cell]] = [[name, time, *(sums[total].value for total in listed)] for name, time, sums in lines]
    if not any(time for _, time, _ in lines):
        del headings[1]
        for row in rows:
            del row[1]
    note = summary_tables.transfer_density_note(figure.movements)
    return Table("From the surveys", tuple(headings), tuple(map(tuple, rows)), note, totalled=True)
