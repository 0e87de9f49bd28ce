"""The OBQ report, the ROB report and the dry tank certificate."""

from dataclasses import replace
from pathlib import Path

import pytest
from support import pdf_text
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, calculate, loading, new_job, tank, with_tanks

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKind, catalogue
from innage.cargo.kinds import Operation
from innage.certificates import job_paper, pagination, recheck
from innage.storage.store import Store

RESIDUES = (
    tank("1P", 10, residue="liquid", free_water="1.5"),
    tank("1S", 4, residue="non-liquid"),
    tank("2P", 2, residue="free-water"),
    tank("2S", "empty"),
)


def written(job, survey):
    report = calculate(job)
    draft = job_paper.draft(report, papers.paper_of_survey(report, survey), Store("settings"))
    Path("paper.pdf").write_bytes(pagination.certificate_pdf(draft._replace(brief=True))[0])
    return pdf_text("paper.pdf")


def test_it_is_the_usual_paper_of_the_ship_before_loading():
    kinds = [key.kind for key in papers.usual_papers(calculate(loading()))]
    assert kinds[:2] == [PaperKind.OBQ, PaperKind.ULLAGE] and kinds.count(PaperKind.ULLAGE) == 1


def test_it_adds_up_each_class():
    text = written(with_tanks(new_job(), SHIP_BEFORE, *RESIDUES), SHIP_BEFORE)
    assert "OBQ report" in text and "Total 8.500 4.000 3.500" in text


def test_it_passes_the_check():
    written(with_tanks(new_job(), SHIP_BEFORE, *RESIDUES), SHIP_BEFORE)
    assert recheck.check(Path("paper.pdf")).errors == []


def test_after_discharge_it_is_the_rob_report():
    assert "ROB report" in written(with_tanks(new_job(Operation.DISCHARGE), SHIP_AFTER, *RESIDUES), SHIP_AFTER)


def test_with_nothing_on_board_it_is_a_dry_tank_certificate():
    text = written(with_tanks(new_job(), SHIP_BEFORE, tank("1P", "empty"), tank("1S", 0)), SHIP_BEFORE)
    assert "Dry tank certificate" in text and "1P Empty 1S Empty" in text and "850" not in text


def test_a_dry_tank_certificate_has_the_drafts():
    job = with_tanks(new_job(), SHIP_BEFORE, tank("1P", "empty"))
    survey = replace(job.survey_at(SHIP_BEFORE), drafts={"draft_forward": "3.2 m", "draft_aft": "5.7 m"})
    assert "2.5 m by the stern" in written(job.with_survey_at(SHIP_BEFORE, survey), SHIP_BEFORE)


@pytest.mark.parametrize(
    ("volumes", "title"), [(["empty"], "Dry tank certificate"), ([], "OBQ report"), (["empty", "x"], "OBQ report")]
)
def test_the_list_calls_it_dry_only_when_the_survey_is_complete(volumes, title):
    tanks = (tank(f"{number}P", volume) for number, volume in enumerate(volumes, 1))
    report = calculate(with_tanks(new_job(), SHIP_BEFORE, *tanks))
    assert catalogue.printed_title(report, papers.paper_of_survey(report, SHIP_BEFORE)).startswith(title)


def test_a_volume_too_small_to_print_is_not_called_dry():
    assert "OBQ report" in written(with_tanks(new_job(), SHIP_BEFORE, tank("1P", "0.0002")), SHIP_BEFORE)


def test_a_net_weight_is_printed_with_the_sediment_that_gave_it():
    text = written(with_tanks(new_job(), SHIP_BEFORE, tank("1P", 10, sediment="0.37")), SHIP_BEFORE)
    assert "S&W" in text and " 0.37 " in text
