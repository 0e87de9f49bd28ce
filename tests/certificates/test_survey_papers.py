"""What the report of one survey says about its tanks."""

from dataclasses import replace
from pathlib import Path

from support import pdf_text
from whole_jobs import BARGE_BEFORE, SHORE_BEFORE, calculate, new_job, tank, with_tanks

from innage.cargo import columns
from innage.cargo.attendance import papers
from innage.cargo.kinds import Operation
from innage.cargo.report import gauge_tables
from innage.certificates import job_paper, pagination, sections
from innage.certificates.blocks import BlockKind
from innage.storage.store import Store
from innage.viewmodels.job import sites


def draft(job, survey):
    report = calculate(job)
    return job_paper.draft(report, papers.paper_of_survey(report, survey), Store("settings"))


def method_labels(*rows):
    section = sections.paper_section(draft(with_tanks(new_job(), SHORE_BEFORE, *rows), SHORE_BEFORE).job_paper, ())
    lines = next(block.rows for block in section.method if block.kind is BlockKind.LINES)
    return dict(dict(lines)["Method"])


def test_the_density_of_the_parcel_is_printed_only_if_a_tank_uses_it():
    own = tank("T1", 5000, density="848.2")
    assert "Density" in method_labels(own, tank("T2", 900))
    assert "Density" not in method_labels(own, tank("T2", "empty"))


def test_the_report_of_a_barge_is_headed_with_the_barge():
    job = replace(new_job(Operation.BUNKERING), details={"vessel": "Star"})
    job = with_tanks(sites.with_name(job, "barge", "Moon"), BARGE_BEFORE, tank("1P", 100))
    path = Path("barge.pdf")
    path.write_bytes(pagination.certificate_pdf(draft(job, BARGE_BEFORE))[0])
    text = " ".join(pdf_text(path).split())
    assert "Barge Moon Ship Star" in text
    assert "Stage Barge, before bunkering" in text


def test_the_gauges_of_a_column_have_the_same_decimal_places():
    rows = (tank("1P", 100, ullage="152 cm"), tank("1S", 100, ullage="149.5 cm"))
    tanks = calculate(with_tanks(new_job(), SHORE_BEFORE, *rows)).surveys[SHORE_BEFORE].survey.tanks
    assert list(map(str, gauge_tables.length_column(tanks, columns.ULLAGE, ".").cells)) == ["152.0", "149.5"]
