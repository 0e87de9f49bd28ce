"""The figures and the words of a letter of protest about the free water at one site.

Its key has the site. With a stage it is about that survey alone, and without one it compares the site's two surveys.
"""

from decimal import Decimal
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

from innage.cargo.attendance import titles
from innage.cargo.attendance.papers import figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content
from innage.cargo.attendance.papers.scope import Lacking, Scope, complete_surveys
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.warnings import FreeWaterGrew
from innage.cargo.document import JobDocument, Stage, SurveyKey
from innage.cargo.kinds import SiteKind
from innage.cargo.quantities import Total
from innage.worksheet.calculation import Cell, Result, Table
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty

_NOT_LISTED = "not listed"
_MAX_ROWS_IN_ONE_STRIP = 12
_GAP = "\u2003\u2003"  # This is the cell between the halves of a long table.


class _WetTank(NamedTuple):
    name: str
    volumes: list[Decimal | None]  # There is one for each survey. It is None if the survey does not list the tank.


def usual(report: AttendanceReport) -> list[PaperKey]:
    """Return a letter for each site at which the free water in a tank has grown."""
    grown = (message.survey for message in report.messages if isinstance(message.warning, FreeWaterGrew))
    return list(dict.fromkeys(PaperKey(PaperKind.PROTEST, survey.site) for survey in grown if survey))


def possible(report: AttendanceReport) -> list[PaperKey]:
    """Return a letter for each survey that found free water."""
    wet = (key for key, result in report.surveys.items() if result.totals and result.totals[Total.FREE_WATER].value)
    return [letter_about(report, survey) for survey in wet]


def letter_about(report: AttendanceReport, survey: SurveyKey) -> PaperKey:
    """Return the letter about a survey. That of a closing survey has the opening too, if it has readings."""
    opening = report.surveys.get(SurveyKey(survey.site, Stage.BEFORE))
    has_both = survey.stage is Stage.AFTER and opening is not None and opening.is_started
    return PaperKey(PaperKind.PROTEST, survey.site, None if has_both else survey.stage)


def scope(report: AttendanceReport, key: PaperKey) -> Scope:
    surveys = complete_surveys(report, _surveys(key))
    if len({_total(report, survey).unit for survey in surveys}) > 1:
        raise Lacking("The two surveys must be in the same unit of volume.")
    if not _wet_tanks(report, key):
        raise Lacking("No tank has free water.")
    return Scope(surveys)


def results(report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
    totals = {survey.stage: _total(report, survey) for survey in reversed(_surveys(key))}
    found = {
        f"{stage.key}_free_water": total._replace(label=f"Free water, {stage.value.lower()}", minor=False)
        for stage, total in totals.items()
    }
    if key.stage is None:
        change = totals[Stage.AFTER].value - totals[Stage.BEFORE].value
        found["free_water_change"] = figures.given("Change in free water", change, totals[Stage.AFTER].unit)
    return found


def content(report: AttendanceReport, key: PaperKey) -> Content:
    job = report.document
    surveys = _surveys(key)
    totals = [_total(report, survey).value for survey in surveys]
    unit = pretty(_total(report, surveys[0]).unit)
    tanks = _wet_tanks(report, key)
    headings = ["Tank", *(f"{titles.stage_title(job, survey)}\n{unit}" for survey in surveys)]
    if key.stage is None:
        headings.append(f"Change\n{unit}")
    table = _table(tuple(headings), list(map(_row, tanks)), _row(_WetTank("Total", [*totals])))
    amounts = [f"{grouped(total, report.context.mark)}\u00a0{unit}" for total in totals]
    count = "1 tank" if len(tanks) == 1 else f"{len(tanks)} tanks"
    sentences = [f"We gauged {_place(job, key.site)} for free water, and found it in {count}."]
    if key.stage:
        sentences.append(f"The total{_when(job, surveys[0])} was {amounts[0]}.")
    else:
        before, after = (_when(job, survey) for survey in surveys)
        sentences.append(f"The total was {amounts[0]}{before}, and {amounts[1]}{after}.")
        if totals[1] > totals[0]:
            increase = grouped(totals[1] - totals[0], report.context.mark)
            sentences.append(f"This is an increase of {increase}\u00a0{unit}.")
    return Content(
        details=figures.site_names(report),
        subject=f"Free water in {_place(job, key.site)}",
        paragraphs=[" ".join(sentences)],
        tables=[table],
    )


def _table(headings: tuple[str, ...], rows: list[tuple[Cell, ...]], total: tuple[Cell, ...]) -> Table:
    """Return the table of the tanks. A long one has its halves side by side, to leave room for the signatures."""
    if len(rows) <= _MAX_ROWS_IN_ONE_STRIP:
        return Table("Free water", headings, (*rows, total), totalled=True)
    blank = ("",) * len(headings)
    height = ceil(len(rows) / 2)
    pairs = ((*left, _GAP, *right) for left, right in zip_longest(rows[:height], rows[height:], fillvalue=blank))
    return Table("Free water", (*headings, _GAP, *headings), (*pairs, (*blank, _GAP, *total)), totalled=True)


def _surveys(key: PaperKey) -> list[SurveyKey]:
    return [SurveyKey(key.site, stage) for stage in Stage if key.stage in (None, stage)]


def _total(report: AttendanceReport, survey: SurveyKey) -> Result:
    totals = report.surveys[survey].totals
    assert totals
    return totals[Total.FREE_WATER]


def _wet_tanks(report: AttendanceReport, key: PaperKey) -> list[_WetTank]:
    surveys = [report.surveys[survey].tanks_by_id for survey in _surveys(key)]
    names = {tank_id: tank.name for survey in reversed(surveys) for tank_id, tank in survey.items()}
    tanks = []
    for tank_id, name in names.items():
        volumes = [one[tank_id].results[Total.FREE_WATER].value if tank_id in one else None for one in surveys]
        if any(volumes):
            tanks.append(_WetTank(name, volumes))
    return tanks


def _row(tank: _WetTank) -> tuple[Cell, ...]:
    cells: list[Cell] = [tank.name, *(_NOT_LISTED if volume is None else volume for volume in tank.volumes)]
    if len(tank.volumes) > 1:
        before, after = (volume or Decimal(0) for volume in tank.volumes)
        cells.append(after - before)
    return tuple(cells)


def _place(job: JobDocument, site_key: str) -> str:
    if job.operation is None:
        return "the tanks"
    kind = job.site_with(site_key).kind
    return "the shore tanks" if kind is SiteKind.SHORE else f"the {kind.label.lower()}'s tanks"


def _when(job: JobDocument, survey: SurveyKey) -> str:
    """Return words such as " before loading", with their leading space. A job's only survey needs none."""
    title = titles.stage_title(job, survey)
    if title == survey.stage.value:
        return f" at the {title.lower()} gauge"
    return f" {title.lower()}" if job.operation else ""
