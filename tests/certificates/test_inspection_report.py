"""The inspection report: what it binds, when it refuses, and what `check` finds in it."""

import io
import json
from pathlib import Path

import pypdf
import pytest
from PySide6.QtGui import QPdfWriter
from support import ROOT, pdf_pages
from whole_jobs import CONTEXT, SHIP_AFTER, calculate, loading, tank, with_tanks

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus
from innage.certificates import binding, job_paper, pagination, pdf, recheck
from innage.certificates.certificate import Enclosure
from innage.certificates.pages import Pages, print_pages
from innage.certificates.register import Register, handover
from innage.certificates.verdict import Status
from innage.storage import jobs
from innage.storage.store import Store

JOB = Path("a.innage")
REPORT = Path("report.pdf")
PAPER = "job paper a.innage"


@pytest.fixture(autouse=True)
def job_file(home):
    jobs.save(JOB, loading(), CONTEXT)


def issue(cli, words, *more):
    cli(f"{PAPER} {words} --brief --issue", *more)
    return jobs.load(JOB)[0].papers[-1].number


@pytest.fixture
def numbers(cli, once):
    """Issue three papers of one page each, out of order, and return their numbers in the order of the attendance."""

    def issue_three():
        quantity = issue(cli, "quantity")
        ullage = issue(cli, "ullage --stage after")
        return [issue(cli, "shore --stage before"), ullage, quantity]

    return once("numbers", issue_three)


@pytest.fixture
def report(cli, numbers, once):
    return once("report", lambda: issue(cli, f"report --pdf {REPORT}"))


def misread():
    job = with_tanks(jobs.load(JOB)[0], SHIP_AFTER, tank("1P", 1000), tank("1S", 1010))
    jobs.save(JOB, job, CONTEXT)


def status():
    return papers.state(calculate(jobs.load(JOB)[0]), PaperKey(PaperKind.REPORT)).status


def record():
    return json.loads(pdf.Pdf(REPORT.read_bytes(), "").attachment())


def rewrite(pages, attached=None):
    """Write the report again with these of its pages, given by index or as pages, and perhaps another record."""
    reader = pypdf.PdfReader(io.BytesIO(REPORT.read_bytes()))
    writer = pypdf.PdfWriter()
    for page in pages:
        writer.add_page(reader.pages[page] if isinstance(page, int) else page)
    writer.add_attachment(pdf.ATTACHMENT, json.dumps(attached or record()).encode())
    writer.write(REPORT)


def test_the_papers_follow_the_cover_as_they_were_issued(numbers, report):
    issued = [digest for number in numbers for digest in pdf.Pdf(Register().get(number).pdf, "").page_digests()]
    assert pdf.Pdf(REPORT.read_bytes(), "").page_digests()[1:] == issued


def test_the_cover_has_the_quantity_and_the_contents(numbers, report):
    cover = " ".join(pdf_pages(REPORT)[0].split())
    assert "2,000.000" in cover
    assert f"Ullage report: Ship, after loading {numbers[1]} 3" in cover


def test_no_bound_paper_claims_to_end_the_report(numbers, report):
    for number, page in zip(numbers, pdf_pages(REPORT)[1:], strict=True):
        assert f"End of paper No. {number}" in page
        assert "End of document" not in page


def test_each_paper_has_a_bookmark(report):
    reader = pypdf.PdfReader(REPORT)
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline}
    assert list(marks.values()) == [0, 1, 2, 3]
    assert marks["Ullage report: Ship, after loading"] == 2


def test_it_checks_and_keeps_the_keys_of_the_json(cli, report):
    verdict = json.loads(cli(f"check {REPORT} --json").out)
    assert list(verdict) == ["number", "details", "status", "faults", "signatures", "warnings", "figures"]
    assert (verdict["number"], verdict["status"], verdict["faults"]) == (report, "current", [])


def test_it_names_the_usual_papers_that_are_not_issued(cli, numbers):
    assert "Summary of quantities" in cli(f"{PAPER} report --issue").err


def test_a_job_with_no_issued_paper_gives_a_draft_of_drafts(cli):
    cli(f"{PAPER} report --brief --pdf {REPORT}")
    assert "Certificate of quantity: Gasoil" in [paper["title"] for paper in record()["papers"]]
    assert all("DRAFT" in page for page in pdf_pages(REPORT))
    cli(f"check {REPORT}")


def test_it_is_not_issued_before_its_papers(cli):
    assert "Issue the job's papers first" in cli(f"{PAPER} report --issue", status=2).err
    assert Register().search() == []


def test_it_is_not_issued_with_a_paper_that_is_out_of_date(cli, numbers):
    misread()
    assert f"out of date: {numbers[1]} (Ullage report" in cli(f"{PAPER} report --issue", status=2).err


def test_a_draft_stands_in_for_a_paper_that_is_out_of_date(cli, numbers):
    misread()
    cli(f"{PAPER} report --pdf {REPORT}")
    assert [paper["record"]["number"] for paper in record()["papers"]] == [numbers[0], "", numbers[2]]


def test_it_does_not_bind_a_paper_that_another_copy_of_the_job_has_superseded(cli, numbers):
    before = JOB.read_bytes()
    correction = issue(cli, f"quantity --corrects {numbers[2]} --reason typo")
    JOB.write_bytes(before)
    assert f"has {correction} in its place" in cli(f"{PAPER} report --issue", status=2).err


def test_it_does_not_bind_a_paper_that_is_not_in_the_register(cli, numbers, laptop):
    laptop("bob", "BOB")
    assert "not in this computer's register" in cli(f"{PAPER} report --issue", status=2).err


@pytest.mark.parametrize(
    ("module", "limit", "value", "message"),
    [(pdf, "MAX_PAGES", 3, "4 pages"), (pdf, "MAX_MB", 0, "larger than"), (binding, "MAX_ENCLOSURES", 2, "at most 2")],
)
def test_a_report_beyond_a_limit_takes_no_number(cli, numbers, monkeypatch, module, limit, value, message):
    monkeypatch.setattr(module, limit, value)
    assert message in cli(f"{PAPER} report --issue", status=2).err
    assert len(Register().search()) == 3


def test_an_edit_to_one_of_its_papers_outdates_it(report):
    assert status() is PaperStatus.ISSUED
    misread()
    assert status() is PaperStatus.OUT_OF_DATE


def test_a_new_paper_outdates_it(cli, report):
    issue(cli, "summary")
    assert status() is PaperStatus.OUT_OF_DATE


def test_check_names_a_paper_that_has_been_superseded(cli, numbers, report):
    issue(cli, f"quantity --corrects {numbers[2]} --reason typo")
    standing = recheck.check(REPORT).standing
    assert standing.status is Status.SUPERSEDED
    assert f"- Certificate of quantity: Gasoil ({numbers[2]})" in standing.message


def test_its_correction_lists_the_paper_that_was_replaced(cli, numbers, report):
    correction = issue(cli, f"quantity --corrects {numbers[2]} --reason typo")
    issue(cli, f"report --corrects {report} --reason typo --pdf {REPORT}")
    assert record()["changes"] == [["Certificate of quantity: Gasoil", numbers[2], correction]]
    assert f"This report corrects and supersedes No. {report}." in pdf_pages(REPORT)[0]
    assert status() is PaperStatus.ISSUED


@pytest.mark.parametrize(
    ("pages", "error"),
    [
        ([0, 1, 3], "Ullage report: Ship, after loading ({1}): its page 1 is missing."),
        ([1, 2, 3], "The cover: its page 1 is missing."),
        ([0, 1, 3, 2], "its page 1 has been moved."),
        ([0, 1, 2, 3, 3], "Page 5 of the file has been added."),
    ],
)
def test_check_finds_a_page_that_is_removed_moved_or_added(numbers, report, laptop, pages, error):
    laptop("client")
    rewrite(pages)
    (found,) = recheck.check(REPORT).errors
    assert found.endswith(error.format(*numbers))


def test_check_names_the_paper_whose_page_was_replaced(cli, numbers, report, laptop):
    misread()
    cli(f"{PAPER} ullage --stage after --pdf other.pdf")
    laptop("client")
    rewrite([0, 1, pypdf.PdfReader("other.pdf").pages[0], 3])
    (found,) = recheck.check(REPORT).errors
    assert f"({numbers[1]}): its page 1 has been changed" in found


def test_check_calculates_each_paper_again(numbers, report, laptop):
    laptop("client")
    forged = record()
    quantity = forged["papers"][2]["record"]
    quantity["calculations"][0]["results"]["gsv"]["value"] = "2100.000"
    quantity["digest"] = pdf.record_digest(quantity)
    forged["digest"] = pdf.record_digest(forged)
    rewrite(range(4), forged)
    (found,) = recheck.check(REPORT).errors
    assert numbers[2] in found
    assert "stored as 2100.000 m3, but recomputes to 2000.000" in found


def test_it_can_be_issued_after_a_hand_over(cli, numbers, laptop):
    handover.write(Path("job.innage-handover"), *jobs.load(JOB))
    laptop("bob", "BOB")
    handover.receive(Path("job.innage-handover"))
    assert issue(cli, f"report --pdf {REPORT}").startswith("BOB-")
    cli(f"check {REPORT}")


def test_a_reprint_has_every_page(numbers, report):
    assert print_pages(QPdfWriter("printed.pdf"), Pages(**Register().get(report).pages))
    assert all(number in page for number, page in zip([report, *numbers], pdf_pages(Path("printed.pdf")), strict=True))


@pytest.mark.parametrize("name", ["1.0.0/certificates/cargo.pdf", "1.1.0/certificates/protest.pdf"])
def test_a_certificate_of_an_earlier_release_can_be_bound(qapp, name):
    old = pdf.Pdf((ROOT / f"tests/data/release-{name}").read_bytes(), name)
    pages = {"title": "", "label": "", "paper": "A4", "landscape": False, "draft": False, "logo": ""}
    pages["html"] = [""] * len(old.reader.pages)
    enclosure = Enclosure("Old", json.loads(old.attachment()), pages, old.reader.stream.getvalue())
    cover = job_paper.draft(calculate(loading()), PaperKey(PaperKind.REPORT), Store("settings"))
    REPORT.write_bytes(pagination.certificate_pdf(cover._replace(enclosures=(enclosure,)))[0])
    assert recheck.check(REPORT).errors == []


def test_a_landscape_paper_is_turned_to_fill_the_printed_page(qapp):
    wide = Pages("Wide", "No. 2", "A4", True, False, "", ["<p>wide</p>"])
    cover = wide._replace(landscape=False, html=["<p>cover</p>"], enclosed=[wide._asdict()])
    assert print_pages(QPdfWriter("printed.pdf"), cover)
    page = pypdf.PdfReader("printed.pdf").pages[1]
    assert "wide" in page.extract_text(orientations=90)


def test_the_cover_names_the_inspector(cli, numbers):
    issue(cli, f"report --pdf {REPORT}", "--signatory", "Inspector=A. Name")
    assert "Inspector A. Name" in " ".join(pdf_pages(REPORT)[0].split())
