"""The results of a whole job as `innage job show --json` prints them. A key is never removed or changed."""

from collections import Counter

from innage.cargo import flat
from innage.cargo.attendance import message_lines
from innage.cargo.attendance.records import checks, pumping, rates
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import ParcelSummary
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.identity import NO_PARCEL, ParcelId
from innage.cargo.kinds import RecordKind
from innage.storage.result_records import results_record
from innage.storage.validation import Record
from innage.worksheet.calculation import Result


def as_json(report: AttendanceReport) -> Record:
    """Return the surveys, the parcels and the messages. A result that cannot be calculated yet is left out."""
    job = report.document
    log = pumping.analyse(job)
    hours = {one.parcel: results_record({"net_pumping_hours": rates.net_hours(one)}) for one in log.pumping}
    if len(report.parcels) == 1 and report.parcels[0].id:
        hours[report.parcels[0].id] = hours.get(NO_PARCEL, {})
    of_records = [(kind, message) for kind in RecordKind for message in checks.messages(job, kind)]
    errors = [f"{kind.label}: {message.text}" for kind, message in of_records if message.stops_results]
    warnings = [f"{kind.label}: {message.text}" for kind, message in of_records if not message.stops_results]
    return {
        "surveys": [_survey(report, result) for result in report.surveys.values()],
        "parcels": [
            {
                "name": parcel.id.name if parcel.id else "",
                "results": _summary_results(parcel) | _hours_of(hours, parcel),
            }
            for parcel in report.parcels
        ],
        "results": _summary_results(report.all_parcels or report.parcels[0]) | hours.get(NO_PARCEL, {}),
        "warnings": message_lines.warnings(report) + warnings,
        "errors": message_lines.errors(report) + errors,
    }


def _hours_of(hours: dict[ParcelId, Record], parcel: ParcelSummary) -> Record:
    return hours.get(parcel.id, {}) if parcel.id and parcel.id.name else {}


def _survey(report: AttendanceReport, result: SurveyResult) -> Record:
    site = report.document.site_with(result.key.site)
    return {
        "site": site.kind.value,
        "name": site.name,
        "stage": result.key.stage.key,
        "time": result.typed.time,
        "results": results_record(flat.results(result.report.site.sums, None)) if result.is_complete else {},
    }


def _summary_results(summary: ParcelSummary) -> Record:
    results: dict[str, Result] = {}
    figure_counts = Counter(figure.party for figure in summary.figures)
    for figure in summary.figures:
        if figure.quantities is None:
            continue
        prefix = f"{figure.party}_"
        if figure_counts[figure.party] > 1:  # In a transfer, one shore site delivers and another receives.
            prefix += "received_" if figure.is_received else "delivered_"
        results |= {prefix + key: result for key, result in figure.quantities.results.items()}
        for line in summary.compared:
            if line.figure is figure and line.against in summary.declared[:1]:
                results[f"{prefix}difference"] = line.difference.quantity
                results[f"{prefix}difference_percent"] = line.difference.percent
    return results_record(results)
