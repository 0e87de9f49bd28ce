"""What the report of one survey says about its tanks."""

from whole_jobs import SHORE_BEFORE, calculate, new_job, tank, with_tanks

from innage.cargo.attendance import papers
from innage.certificates import job_paper, sections
from innage.certificates.blocks import BlockKind
from innage.storage.store import Store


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
