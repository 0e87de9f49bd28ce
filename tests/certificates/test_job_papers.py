"""A job's papers: what they print and store, and how they are checked and corrected."""

import json
from dataclasses import replace

import pytest
from pypdf import PdfReader
from whole_jobs import (
    GASOIL,
    GASOLINE,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.cargo.document import LoadPortFigure, Stage
from innage.cargo.kinds import Operation
from innage.certificates import job_paper, pages, pagination, pdf, qt, recheck
from innage.certificates.register import Register
from innage.importers import example
from innage.storage.store import Store

ULLAGE = PaperKey(PaperKind.ULLAGE, "ship", Stage.AFTER)
SHORE = PaperKey(PaperKind.SHORE, "shore")


@pytest.fixture(autouse=True)
def application():
    qt.application()


def draft(job, key, **options):
    return job_paper.draft(calculate(job), key, Store("settings"), **options)


def issue(job, key, **options):
    return Register().issue(draft(job, key, **options), pagination.certificate_pdf)


@pytest.fixture
def written(tmp_path):
    def write(job, key, **options):
        path = tmp_path / "paper.pdf"
        path.write_bytes(pagination.certificate_pdf(draft(job, key, **options))[0])
        return path

    return write


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def two_grades():
    job = new_job(VLSFO=GASOIL, Mogas=GASOLINE)
    job = with_tanks(job, SHORE_BEFORE, tank("T1", 5000, parcel="VLSFO"), tank("T2", 9876, parcel="Mogas"))
    job = with_tanks(job, SHORE_AFTER, tank("T1", 3000), tank("T2", 8765))
    job = with_tanks(job, SHIP_BEFORE, tank("1P", "empty"), tank("2P", 3, parcel="Mogas"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1990, parcel="VLSFO"), tank("2P", 1110))
    return with_declared(with_declared(job, "2043 m3", parcel="VLSFO"), "1154 m3", parcel="Mogas")


def discharge():
    job = with_tanks(new_job(Operation.DISCHARGE), SHIP_BEFORE, tank("1P", 2000))
    job = with_declared(with_tanks(job, SHIP_AFTER, tank("1P", 5)), "2010 m3", "tcv")
    job = with_tanks(with_tanks(job, SHORE_BEFORE, tank("T1", 100)), SHORE_AFTER, tank("T1", 2090))
    return replace(job, load_port=(LoadPortFigure("Gasoil", "tcv", obq="4 m3", sailing="2005 m3", unit="m3"),))


def sheet():
    job = with_tanks(new_job(None), SHIP_BEFORE, tank("1P", 2000))
    return with_declared(with_tanks(job, SHIP_AFTER, tank("1P", 500)), "1510 m3")


@pytest.mark.parametrize("job", [with_settings(two_grades(), vef="1.002"), discharge(), sheet(), example.job()])
def test_every_usual_paper_can_be_made_and_checks(job, written):
    report = calculate(job)
    needs_more = (PaperKind.TIME_LOG, PaperKind.SAMPLES, PaperKind.REPORT)  # Each has tests of its own.
    keys = [key for key in papers.usual_papers(report) if key.kind not in needs_more]
    assert keys
    for key in keys:
        assert recheck.check(written(job, key)).errors == [], key


def test_a_delivery_is_printed_as_a_positive_quantity(written):
    text = text_of(written(loading(), SHORE))
    assert "Shore tank report" in text
    assert "Gasoil Delivered, gross (GSV) 2,000.000" in text


def test_a_survey_states_its_stage_time_and_drafts(written):
    job = with_tanks(new_job(), SHIP_BEFORE, tank("1P", 10))
    survey = replace(job.survey_at(SHIP_BEFORE), time="4 Mar 2026 0310", drafts={"trim": "1.5 m by the stern"})
    text = text_of(written(job.with_survey_at(SHIP_BEFORE, survey), ULLAGE._replace(stage=Stage.BEFORE)))
    for words in ("Stage Before loading", "Date of inspection 4 March 2026", "Time 03:10", "1.5 m by the stern"):
        assert words in text


@pytest.mark.parametrize(("basis", "gsv"), [("", "2000.000"), ("ship", "1990.000"), ("ship_vef", "1996.989")])
def test_a_certificate_of_quantity_is_on_the_chosen_basis(basis, gsv):
    key = PaperKey(PaperKind.QUANTITY, parcel="VLSFO", basis=basis)
    job = with_settings(two_grades(), vef="0.9965")
    (stored,) = draft(job, key).record()["calculations"]
    assert stored["results"]["gsv"]["value"] == gsv


@pytest.mark.parametrize(
    ("key", "secrets"),
    [
        (ULLAGE, ["2043", "1154", "9876", "5000"]),
        (PaperKey(PaperKind.QUANTITY, parcel="VLSFO"), ["2043", "1154", "9876", "Mogas", "1990"]),
        (PaperKey(PaperKind.PROTEST, parcel="VLSFO"), ["1154", "9876", "Mogas", "5000"]),
    ],
)
def test_a_paper_stores_no_figure_that_it_is_not_made_from(key, secrets):
    stored = json.dumps(draft(two_grades(), key).record()["calculations"][0]["job"])
    assert [secret for secret in secrets if secret in stored] == []


def test_a_protest_states_its_line_of_the_summary(written):
    key = PaperKey(PaperKind.PROTEST, parcel="VLSFO", basis="ship-received/shore-delivered/gsv/m3/0")
    assert "is 10.000 m³, or 0.500 %, less than the shore" in text_of(written(two_grades(), key))


def test_a_changed_reading_in_the_attachment_fails_the_check(tmp_path):
    certificate = draft(loading(), SHORE)
    record = certificate.record()
    record["calculations"][0]["job"]["sites"][0]["surveys"]["after"]["tanks"][0]["tov"] = "3100"
    path = tmp_path / "forged.pdf"
    path.write_bytes(pdf.sealed(pages.to_pdf(pagination.certificate_pages(certificate)), record))
    errors = recheck.check(path).errors
    label = "Shore tank report: Delivered: Gross standard volume (GSV)"
    assert f"{label} is stored as 2000.000 m3, but recomputes to 1900.000 m3." in errors


def test_a_correction_lists_the_readings_and_the_results_that_changed():
    first = issue(loading(), ULLAGE)
    job = with_tanks(loading(), SHIP_AFTER, tank("1P", 1000), tank("1S", 1010))
    changes = draft(job, ULLAGE, corrects=first.entry.number, reason="Misread").changes
    assert changes[0] == ("1S: TOV", "1000 m³", "1010 m³")
    assert ("Gross standard volume (GSV)", "2,000.000 m³", "2,010.000 m³") in changes
    assert len(changes) == 3  # The third is the weight.


def test_the_register_shows_and_finds_the_job_and_the_place():
    issue(replace(loading(), details={"place": "Fujairah", "Voyage": "12"}), SHORE)
    (entry,) = Register().search("fujairah loading")
    assert (entry.job, entry.place, entry.subject) == ("Loading, voyage 12", "Fujairah", "Shore tank report")
