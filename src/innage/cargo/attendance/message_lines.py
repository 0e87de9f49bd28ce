"""A whole job's messages as lines of text, each after the title of its survey, for a terminal or a workbook."""

from innage.cargo.attendance import titles
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import SurveyKey


def warnings(report: AttendanceReport) -> list[str]:
    return [line_of(report, message) for message in report.messages if not message.stops_results]


def errors(report: AttendanceReport) -> list[str]:
    """Return everything that stops a result: what is wrong, and what has not been typed yet."""
    not_started = [key for key, result in report.surveys.items() if not result.is_started]
    lines = [_titled(report, key, "It has no readings yet.") for key in not_started]
    return lines + [line_of(report, message) for message in report.messages if message.stops_results]


def line_of(report: AttendanceReport, message: Message) -> str:
    return _titled(report, message.survey, message.text) if message.survey else message.text


def _titled(report: AttendanceReport, key: SurveyKey, text: str) -> str:
    return f"{titles.survey_title(report.document, key)}: {text}"
