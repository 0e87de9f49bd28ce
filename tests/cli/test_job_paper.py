"""The `innage job paper` command."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT, pdf_text
from whole_jobs import CONTEXT, SHIP_AFTER, calculate, loading, tank, with_declared, with_tanks

from innage.cargo.attendance.papers import states
from innage.importers import example
from innage.storage import jobs

JOB = Path("a.innage")
PAPER = "job paper a.innage"


@pytest.fixture(autouse=True)
def job_file(home):
    jobs.save(JOB, with_declared(loading(), "2020 m3"), CONTEXT)


def issue(cli, words, *more):
    return re.search(r"Issued certificate (\S+)", cli(f"{PAPER} {words} --issue", *more).out)[1]


def statuses():
    report = calculate(jobs.load(JOB)[0])
    return [states.issued_state(report, paper).status for paper in report.document.papers]


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        ("ullage --stage before", "10.000"),
        ("shore", "2,000.000"),
        ("shore --stage before", "5,000.000"),
        ("quantity --site ship", "1,990.000"),
        ("quantity --basis shore --only gasoil", "2,000.000"),
        ("summary", "2,020"),
        ("protest --site ship", "30.000 m³"),
    ],
)
def test_a_draft_has_its_figure_and_leaves_the_job_unchanged(cli, words, printed):
    before = JOB.read_bytes()
    cli(f"{PAPER} {words} --pdf draft.pdf")
    assert printed in pdf_text(Path("draft.pdf"))
    assert JOB.read_bytes() == before


def test_an_issued_paper_checks_and_is_listed_in_the_job(cli):
    number = issue(cli, "ullage --stage after --pdf paper.pdf")
    cli("check paper.pdf")
    assert [paper.number for paper in jobs.load(JOB)[0].papers] == [number]
    assert statuses() == ["issued"]


def test_a_paper_with_decimal_commas_is_not_out_of_date(cli):
    jobs.save(JOB, example.job(), CONTEXT)
    issue(cli, "summary --decimal-mark comma")
    assert statuses() == ["issued"]


def test_a_paper_is_listed_even_if_its_pdf_cannot_be_written(cli):
    assert "was issued and is in the register" in cli(f"{PAPER} summary --issue --pdf missing/paper.pdf", status=2).err
    assert statuses() == ["issued"]


def test_a_correction_supersedes_the_outdated_paper(cli):
    number = issue(cli, "ullage --stage after --detail Client=Ada")
    jobs.save(JOB, with_tanks(jobs.load(JOB)[0], SHIP_AFTER, tank("1P", 1234), tank("1S", 1000)), CONTEXT)
    assert f"{number}  Ullage report: Ship, after loading  out of date" in re.sub(
        " {2,}", "  ", cli("job show a.innage").out
    )
    issue(cli, f"ullage --stage after --pdf new.pdf --corrects {number} --reason Misread")
    assert statuses() == ["superseded", "issued"]
    assert "Ada" in pdf_text(Path("new.pdf"))


@pytest.mark.parametrize("in_case", [str.upper, str.lower])
def test_a_paper_cannot_correct_one_on_another_subject(cli, in_case):
    number = in_case(issue(cli, "ullage --stage after"))
    assert "cannot correct" in cli(f"{PAPER} summary --issue --corrects {number} --reason Misread", status=2).err


def test_a_second_copy_gets_a_warning(cli):
    number = issue(cli, "summary")
    assert f"{number} is on the same subject" in cli(f"{PAPER} summary --issue").err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("ullage --pdf a.pdf", "Use --stage."),
        ("ullage --site barge --pdf a.pdf", "no such survey"),
        ("ullage --stage after --only Gasoil --pdf a.pdf", "--only does not apply"),
        ("quantity --basis barge --pdf a.pdf", "--basis shore-delivered"),
        ("vef --pdf a.pdf", "voyages"),
        ("summary", "Give --pdf"),
        ("summary --pdf a.innage", "must not replace"),
    ],
)
def test_a_paper_that_cannot_be_made_says_why(cli, words, message):
    assert message in cli(f"{PAPER} {words}", status=2).err


def test_a_certificate_of_quantity_asks_for_its_parcel(cli):
    jobs.save(JOB, replace(example.job(), declared=()), CONTEXT)
    assert "Gasoline, Gasoil. Use --only." in cli(f"{PAPER} quantity --pdf a.pdf", status=2).err


def test_a_job_of_an_earlier_release_is_copied_before_it_is_rewritten(cli):
    old = ROOT / "tests/data/format-1/job.innage"
    shutil.copy(old, JOB)
    issue(cli, "ullage")
    assert Path("a (old format).innage").read_bytes() == old.read_bytes()
    assert statuses() == ["issued"]
