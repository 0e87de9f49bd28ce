"""What a whole job is about, the totals of its surveys and its issued papers, for a terminal or a workbook."""

from innage.cargo.attendance import papers, titles
from innage.cargo.attendance.papers import PaperKey, states
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.quantities import Phase, Quantities, Total
from innage.cargo.report import gas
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
    has_vapour = any(totals.counts_vapour for totals in known)
    listed = gas.with_phases(_TOTALS, has_vapour) if known else []
    units = {total: known[0].with_phases()[total].unit for total in listed}
    rows = []
    for key, result in report.surveys.items():
        figures = [_cell(result.totals, total, unit) for total, unit in units.items()]
        rows.append((titles.survey_title(report.document, key), result.typed.time, *figures))
    headings = (_heading(total, unit, report.contract.base, has_vapour) for total, unit in units.items())
    return Table("Surveys", ("Survey", "Time", *headings), tuple(rows))


def papers_table(report: AttendanceReport) -> Table:
    """Return a row for each issued paper, which says whether it is out of date."""
    rows = tuple(
        (
            paper.number,
            papers.title(report.document, PaperKey.of_issued(paper)),
            str(states.issued_state(report, paper).status),
        )
        for paper in report.document.papers
    )
    return Table("Papers", ("Number", "Paper", "State"), rows)


def _cell(totals: Quantities | None, total: Total | Phase, unit: str) -> Cell:
    figure = gas.value(totals, total) if totals and totals.with_phases()[total].unit == unit else None
    return "" if figure is None else figure


def _heading(total: Total | Phase, unit: str, base: str, has_vapour: bool) -> str:
    at_base = f" at {BASE_NAMES[base]}" if total is Total.GSV else ""
    return f"{gas.label(total, has_vapour)}\n{pretty(unit)}{at_base}"
