"""Letters of protest and statements of facts, made from a job on the command line."""

from pathlib import Path

import pytest
from support import pdf_pages, pdf_text
from whole_jobs import CONTEXT, SHIP_AFTER, SHIP_BEFORE, calculate, loading, tank, with_declared, with_tanks

from innage.storage import jobs

JOB = Path("job.innage")
STATEMENT = "job paper job.innage statement --pdf p.pdf"
WATER = "job paper job.innage protest --free-water --pdf p.pdf"


def save(job):
    JOB.write_bytes(jobs.to_bytes(job, CONTEXT, calculate(job)))


def wet_loading():
    job = with_tanks(loading(), SHIP_BEFORE, tank("1P", 10, free_water="1"), tank("1S", "empty"), tank("2P", "empty"))
    wet = (tank("1P", 1000, free_water="4.5"), tank("1S", 900, free_water="2"))
    return with_tanks(job, SHIP_AFTER, *wet, tank("2P", 100))


def test_a_protest_on_free_water_lists_the_wet_tanks_before_and_after(cli):
    save(wet_loading())
    cli(WATER)
    text = pdf_text("p.pdf")
    assert "1P 1.000 4.500 3.500 1S 0.000 2.000 2.000 Total 1.000 6.500 5.500" in text
    assert "This is an increase of 5.500 m³." in text
    assert "2P" not in text


def test_a_protest_on_free_water_can_be_about_the_first_survey_alone(cli):
    save(wet_loading())
    cli(WATER, "--stage=before")
    assert "found it in 1 tank. The total before loading was 1.000 m³." in pdf_text("p.pdf")


def test_a_protest_on_free_water_is_rechecked(cli):
    save(wet_loading())
    cli(WATER, "--issue")
    assert "Change in free water: 5.500 m³" in cli("check p.pdf").out


def test_a_protest_on_free_water_needs_free_water(cli):
    save(loading())
    assert "has free water" in cli(WATER, status=2).err


def test_a_letter_prints_no_warnings(cli):
    job = wet_loading()
    assert any(message.warning and message.warning.on_paper for message in calculate(job).messages)
    save(job)
    cli(WATER)
    assert "Warning" not in pdf_text("p.pdf") and "It had" not in pdf_text("p.pdf")


def test_protests_about_different_lines_are_separate_letters(cli):
    save(with_declared(loading(), "2100 m3"))
    for basis in ("ship", "shore"):
        assert "same subject" not in cli("job paper job.innage protest --issue --basis", basis).err
    assert [paper.serial for paper in jobs.read(JOB).job.papers] == ["", "2"]


@pytest.mark.parametrize("separator", [" ", "\n", "\n\n"])
def test_a_long_statement_runs_over_pages_and_loses_nothing(cli, separator):
    save(loading())
    sentences = [f"Event {number} was <b>noted</b> by the inspector on deck." for number in range(300)]
    Path("text.txt").write_text(separator.join(sentences))
    cli(STATEMENT, "--detail=Subject=Delay", "--text=text.txt")
    pages = pdf_pages("p.pdf")
    assert len(pages) > 2
    assert [sentence for sentence in sentences if not any(sentence in page for page in pages)] == []
    assert "Yours faithfully" in pages[-1]


def test_a_statement_is_issued_and_checked(cli):
    save(loading())
    cli(STATEMENT, "--issue", "--detail=Subject=Delay", "--detail=Wording=The hose burst.")
    assert "no figures to calculate" in cli("check p.pdf").out


def test_a_second_statement_does_not_take_the_text_of_the_first(cli):
    save(loading())
    cli(STATEMENT, "--issue", "--detail=Subject=Delay", "--detail=Wording=The hose burst.")
    assert "no subject and no text" in cli(STATEMENT, status=2).err


def test_a_correction_of_a_statement_starts_from_its_own_text(cli):
    save(loading())
    for subject in ("Delay", "Seals"):
        cli(STATEMENT, "--issue", f"--detail=Subject={subject}", f"--detail=Wording=About {subject}.")
    cli(STATEMENT, "--issue", "--reason=Addressee", "--corrects", jobs.read(JOB).job.papers[1].number)
    assert "About Seals." in pdf_text("p.pdf")
