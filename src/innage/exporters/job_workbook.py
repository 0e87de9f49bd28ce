"""Writing a whole job as a workbook that can be sent to a client: its summary, a sheet for each survey, and the gauges.

A survey's sheet can be imported again, and then gives the same results.
"""

import re
from pathlib import Path

from innage.cargo.attendance import message_lines, overview, summary_tables, titles
from innage.cargo.attendance.records import checks
from innage.cargo.attendance.records import tables as record_tables
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.document import SurveyKey
from innage.cargo.kinds import RecordKind, SiteKind
from innage.cargo.report import gauge_tables, tables, tank_table
from innage.cargo.report import overview as survey_overview
from innage.engine.errors import InnageError
from innage.exporters import cargo_workbook, spreadsheets
from innage.exporters.report_sheet import ReportSheet

_SUMMARY = "Summary"
_METHOD = "Gauges and method"
_MAX_SHEET_NAME = 31
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")
_DETAIL_LABELS = {"client": "Client", "job": "Job reference", "place": "Place", "inspected": "Date of inspection"}


def save(path: Path, report: AttendanceReport) -> None:
    """Write the workbook, replacing any file that exists. What cannot be calculated yet is named and left out."""
    if path.suffix.lower() != ".xlsx":
        raise InnageError(f'The workbook of a job must be an .xlsx file, and "{path.name}" is not.')
    with spreadsheets.new_workbook(path) as book:
        _write_summary(ReportSheet(book, _SUMMARY, landscape=False), report)
        for key, name in _sheet_names(report).items():
            _write_survey(ReportSheet(book, name, landscape=True), report, report.surveys[key])
        if any(result.is_complete for result in report.surveys.values()):
            _write_method(ReportSheet(book, _METHOD, landscape=False), report)
        for kind in RecordKind:
            if any(report.document.record(kind)):
                _write_record(ReportSheet(book, kind.label, landscape=True), report, kind)


def _write_record(sheet: ReportSheet, report: AttendanceReport, kind: RecordKind) -> None:
    """Write the time log or the samples. Nothing follows their lines, so that the sheet can be read again."""
    lines, *others = record_tables.tables(report, kind)
    sheet.add_title(kind.label)
    sheet.add_note(lines.note)
    sheet.add_section("To be checked", [message.text for message in checks.messages(report.document, kind)])
    for table in (*others, lines._replace(note="")):
        sheet.add_table(table)
    sheet.finish()


def _sheet_names(report: AttendanceReport) -> dict[SurveyKey, str]:
    """Return each survey's title. If Excel cannot take one of them, the sites of that kind are numbered instead."""
    job = report.document
    names = {key: titles.survey_title(job, key) for key in report.surveys}
    folded = [name.casefold() for name in names.values()]
    unusable_kinds = {
        job.site_with(key.site).kind
        for key, name in names.items()
        if len(name) > _MAX_SHEET_NAME or _NOT_IN_SHEET_NAMES.search(name) or folded.count(name.casefold()) > 1
    }
    for key in names:
        kind = job.site_with(key.site).kind
        if kind in unusable_kinds:
            number = [site.key for site in job.sites if site.kind is kind].index(key.site) + 1
            names[key] = f"{kind.label} {number}, {titles.stage_title(job, key).lower()}"
    return names


def _write_summary(sheet: ReportSheet, report: AttendanceReport) -> None:
    details = report.document.details
    sheet.add_title(overview.heading(report))
    sheet.add_pairs((label, details[name]) for name, label in _DETAIL_LABELS.items() if details.get(name))
    for summary in report.summaries:
        for table in summary_tables.tables(report, summary):
            sheet.add_table(table)
    sheet.add_table(overview.surveys_table(report))
    sheet.add_section("Still needed", message_lines.errors(report))
    sheet.add_section("Warnings", message_lines.warnings(report))
    sheet.finish()


def _write_method(sheet: ReportSheet, report: AttendanceReport) -> None:
    """Write each survey's conventions, gauges and corrections. On its own sheet, these would hinder an import."""
    sheet.add_title(_METHOD)
    for result in report.surveys.values():
        if not result.is_complete:
            continue
        sheet.add_heading(titles.survey_title(report.document, result.key))
        sheet.add_pairs(_particulars(report, result))
        (part,) = tank_table.survey_parts(result.report.site)
        gauges = gauge_tables.gauges(part, report.context.mark)
        for table in (*gauges, *tables.temperatures(part), tables.corrections(part)):
            if len(table.headings) > 1:
                sheet.add_table(table)
    sheet.finish()


def _particulars(report: AttendanceReport, result: SurveyResult) -> list[tuple[str, str]]:
    """Return the label and the text of each setting and fact that a survey's figures depend on."""
    site = report.document.site_with(result.key.site)
    stated = dict(survey_overview.stated(result.report).values())
    facts = {fact.value: text for fact, text in survey_overview.facts(result.report).items()}
    return list((({"Name": site.name} if site.name else {}) | stated | facts).items())


def _write_survey(sheet: ReportSheet, report: AttendanceReport, result: SurveyResult) -> None:
    sheet.add_title(titles.survey_title(report.document, result.key))
    site = report.document.site_with(result.key.site)
    where = site.name or (report.document.vessel if site.kind is SiteKind.SHIP else "")
    sheet.add_note(", ".join(filter(None, (where, result.typed.time))))
    if result.is_complete:
        (table,) = cargo_workbook.tank_tables(result.report).values()
        sheet.add_tanks(table)
    else:
        stopping = [message.text for message in result.messages if message.stops_results]
        sheet.add_section("This survey has no totals yet", stopping or ["It has no readings."])
    sheet.finish()
