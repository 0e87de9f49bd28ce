"""The workbook of a whole job."""

from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from whole_jobs import CONTEXT, SHIP_AFTER, calculate, loading, tank, with_settings, with_tanks

from innage.cargo.attendance import structure
from innage.cargo.kinds import SiteKind
from innage.engine.errors import InnageError
from innage.exporters import job_workbook
from innage.importers import example
from innage.storage import jobs

SURVEYS = {
    "Ship, before loading": "ship --stage before",
    "Ship, after loading": "ship --stage after",
    "Shore, opening": "shore --stage before",
    "Shore, closing": "shore --stage after",
}


def exported(job):
    job_workbook.save(Path("job.xlsx"), calculate(job))
    return openpyxl.load_workbook("job.xlsx")


def row_of(sheet, label):
    return next(row for row in sheet.iter_rows() if row[0].value == label)


def test_it_has_the_summary_and_a_sheet_for_each_survey():
    assert exported(loading()).sheetnames == ["Summary", *SURVEYS, "Gauges and method"]


def test_figures_are_numbers_with_their_decimals():
    cell = row_of(exported(loading())["Summary"], "Ship, loaded")[1]
    assert (cell.value, cell.number_format, cell.font.bold) == (1990, "#,##0.000", True)


def test_the_gauges_are_listed_as_they_were_read():
    rows = [row for row in exported(example.job())["Gauges and method"].values if row[0] == "4S"]
    assert 331.7 in rows[-1]


def test_a_shore_tanks_roof_is_listed():
    rows = [row for row in exported(example.job())["Gauges and method"].values if row[0] == "TK 101"]
    assert any(62.5 in row or "62.5 MT" in row for row in rows)


def test_typed_text_never_becomes_a_formula():
    job = replace(with_tanks(loading(), SHIP_AFTER, tank("=1+1", 5)), details={"client": "=A1", "vessel": "=A2"})
    cells = [cell for sheet in exported(job) for row in sheet.iter_rows() for cell in row]
    assert {cell.value: cell.data_type for cell in cells if str(cell.value).startswith("=")} == dict.fromkeys(
        ("=1+1", "=A1", "=A2"), "s"
    )


@pytest.mark.parametrize("names", [("A/B", "C"), ("A name that is much too long", "C"), ("Ada", "ADA")])
def test_sites_whose_names_cannot_name_a_sheet_are_numbered(names):
    job = loading()
    for name in names:
        job = structure.with_new_site(job, SiteKind.BARGE, name)
    assert exported(job).sheetnames[-3:-1] == ["Barge 2, before loading", "Barge 2, after loading"]


def test_a_survey_with_an_error_says_so():
    sheet = exported(with_tanks(loading(), SHIP_AFTER, tank("1P", "lots")))["Ship, after loading"]
    assert any('"lots"' in str(row[0]) for row in sheet.values)


def test_another_kind_of_file_is_refused():
    with pytest.raises(InnageError, match="xlsx"):
        job_workbook.save(Path("job.csv"), calculate(loading()))


@pytest.mark.parametrize(
    "make_job",
    [
        example.job,
        loading,
        lambda: with_settings(example.job(), edition="1980", vcf_places="4", density_in="air"),
        lambda: with_tanks(loading(), SHIP_AFTER, tank("1P", "empty")),
    ],
)
def test_each_survey_is_imported_again_with_the_same_results(cli, make_job):
    jobs.save(Path("first.innage"), make_job(), CONTEXT)
    (first,) = cli("job show first.innage --json --output job.xlsx").objects
    cli("job new again.innage --operation load")
    for sheet, where in SURVEYS.items():
        cli(f"job survey again.innage job.xlsx --site {where} --sheet", sheet)
    (again,) = cli("job show again.innage --json").objects
    assert [survey["results"] for survey in again["surveys"]] == [survey["results"] for survey in first["surveys"]]
