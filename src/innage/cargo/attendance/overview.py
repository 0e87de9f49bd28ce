"""What a whole job is about, the totals of its surveys and its issued papers, for a terminal or a workbook."""

from innage.cargo.attendance import papers, titles
from innage.cargo.attendance.papers import PaperKey, states
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.quantities import Total
from innage.worksheet.calculation import Cell, Table
from innage.worksheet.unit_names import BASE_NAMES, pretty

_TOTALS = (Total.TOV, Total.FREE_WATER, Total.GSV, Total.WEIGHT_VACUO, Total.WEIGHT_AIR)


def heading(report: AttendanceReport) -> str:
    """Return the job's title, such as "Loading: Example Star"."""
    job = report.document
    operation = job.operation.label if job.operation else "Cargo"
    return f"{operation}: {job.vessel}" if job.vessel else operation


def surveys_table(report: AttendanceReport) -> Table:
    """Return a row for each survey, with its time, and with its totals if it is complete."""
    known = [result.totals for result in report.surveys.values() if result.totals]
    units = {total: known[0][total].unit for total in _TOTALS} if known else {}
    rows = []
    for key, result in report.surveys.items():
        figures: list[Cell] = [
            result.totals[total].value if result.totals and result.totals[total].unit == unit else ""
            for total, unit in units.items()
        ]
        rows.append((titles.survey_title(report.document, key), result.typed.time, *figures))
    headings = (_heading(total, unit, report.contract.base) for total, unit in units.items())
    return Table("Surveys", ("Survey", "Time", *headings), tuple(rows))


def papers_table(report: AttendanceReport) -> Table:
    """Return a row for each issued paper, which says whether the job's figures have outdated it."""
    rows = tuple(
        (
            paper.number,
            papers.title(report.document, PaperKey.of_issued(paper)),
            str(states.issued_state(report, paper).status),
        )
        for paper in report.document.papers
    )
    return Table("Papers", ("Number", "Paper", "State"), rows)


def _heading(total: Total, unit: str, base: str) -> str:
    at_base = f" at {BASE_NAMES[base]}" if total is Total.GSV else ""
    return f"{total.short_label}\n{pretty(unit)}{at_base}"
