"""How a job's papers are set: what shares a page, what lines up, and who signs."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pypdf
import pytest
from support import pdf_pages
from whole_jobs import (
    BARGE_AFTER,
    BARGE_BEFORE,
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
    with_tanks,
)

from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.cargo.document import Stage
from innage.cargo.kinds import Operation
from innage.certificates import job_paper, layout, pagination
from innage.certificates.blocks import BlockKind, table_block
from innage.importers import example
from innage.storage.store import Store
from innage.worksheet.calculation import Table

ULLAGE = PaperKey(PaperKind.ULLAGE, "ship", Stage.AFTER)
SHORE = PaperKey(PaperKind.SHORE, "shore")
SUMMARY = PaperKey(PaperKind.SUMMARY)
SIGNATURE = "signature and date"


def draft(job, key, details=None, **options):
    return job_paper.draft(calculate(job), key, Store("settings"), details)._replace(**{"brief": True, **options})


def pages_of(job, key, details=None, **options):
    Path("paper.pdf").write_bytes(pagination.certificate_pdf(draft(job, key, details, **options))[0])
    return pdf_pages("paper.pdf")


def ship_with(count):
    """Return a job whose tanks hold 1,000 m³ of oil each, and are shared between two parcels."""
    parcels = ("Gasoil", "Gasoline")
    rows = (tank(f"T{n}x", 1002, free_water="2", sediment="0.1", parcel=parcels[n % 2]) for n in range(count))
    return with_tanks(new_job(Gasoil=GASOIL, Gasoline=GASOLINE), SHIP_AFTER, *rows)


def roles(job, key, details=None):
    return [signatory.role for signatory in draft(job, key, details).signatories()]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_24_tanks_share_a_page_with_their_totals_and_the_signatures(paper):
    details = {"issuer": "Ada Ltd", "address": "1 Quay Road\nRotterdam", "client": "Bo", "remarks": "Calm sea."}
    (page,) = pages_of(ship_with(24), ULLAGE, details, paper=paper)
    assert all(text in page for text in ("T0x ", "T23x ", "Total Gasoil", "12,000.000", SIGNATURE))


def test_60_tanks_come_first_and_their_totals_are_repeated_with_the_signatures():
    first, last = pages_of(ship_with(60), ULLAGE)
    assert "T0x " in first and SIGNATURE not in first
    assert last.index("T59x ") < last.index("in total") < last.rindex("30,000.000") < last.index(SIGNATURE)


def test_the_signatures_are_at_the_foot_of_the_page():
    pages_of(loading(), ULLAGE)
    heights = []

    def note_height(text, matrix, text_matrix, font, size):
        if "Inspector" in text:
            heights.append(text_matrix[5] * matrix[3] + matrix[5])

    pypdf.PdfReader("paper.pdf").pages[0].extract_text(visitor_text=note_height)
    (height,) = heights
    assert 48 < height < 120  # in points from the bottom of the page


def test_the_working_starts_on_a_new_page():
    signed, appendix, *_ = pages_of(loading(), ULLAGE, brief=False)
    assert SIGNATURE in signed and "Appendix" not in signed and "Appendix" in appendix


def test_an_empty_tank_prints_no_density():
    (page,) = pages_of(with_tanks(new_job(), SHIP_AFTER, tank("1P", "empty"), tank("1S", 10)), ULLAGE)
    assert "850" not in page[page.index("1P") : page.index("1S")] and "850" in page[page.index("1S") :]


def test_the_signed_page_has_no_hash_and_no_command():
    job = example.job()
    edition = job.sites[0].ship.edition[:8]
    signed, *appendix = pages_of(job, ULLAGE, brief=False)
    assert edition not in signed and "innage check" not in signed and "can be rechecked in Innage" in signed
    assert edition in appendix[-1]


def test_a_shore_tank_has_its_opening_its_closing_and_its_delivery_side_by_side():
    job = loading()
    job = job.with_survey_at(SHORE_BEFORE, replace(job.survey_at(SHORE_BEFORE), time="07:30"))
    job = job.with_survey_at(SHORE_AFTER, replace(job.survey_at(SHORE_AFTER), time="19:45"))
    (page,) = pages_of(job, SHORE)
    assert "Opening Closing Delivered Time 07:30 19:45" in page and "5,000.000 3,000.000 2,000.000" in page


def test_shore_tanks_are_paired_by_name_and_each_says_which_way_it_moved():
    job = with_tanks(loading(), SHORE_BEFORE, tank("T1", 5000), tank("T2", 100))
    (page,) = pages_of(with_tanks(job, SHORE_AFTER, tank("T2", 150), tank("T1", 3000)), SHORE)
    assert "Opening Closing Delivered Opening Closing Received" in page
    assert "5,000.000 3,000.000 2,000.000 100.000 150.000 50.000" in page and "Delivered 1,950.000" in page


@pytest.mark.parametrize(
    ("key", "expected"),
    [(ULLAGE, ["Chief officer"]), (SHORE, ["Terminal"]), (SUMMARY, ["Chief officer", "Terminal"])],
)
def test_the_usual_roles_suit_the_paper(key, expected):
    assert roles(loading(), key) == ["Inspector", *expected]


def test_all_three_sign_a_bunker_survey_report():
    job = new_job(Operation.BUNKERING)
    for survey, volume in ((SHIP_BEFORE, 10), (SHIP_AFTER, 510), (BARGE_BEFORE, 900), (BARGE_AFTER, 399)):
        job = with_tanks(job, survey, tank("1", volume))
    assert roles(job, SUMMARY) == ["Inspector", "Chief engineer", "Barge master"]


def test_the_chief_officers_name_is_never_printed_as_the_terminals():
    signatories = draft(loading(), SHORE, {"other_party": "A. Mate"}).signatories()
    assert signatories[1:] == [("Chief officer", "A. Mate"), ("Terminal", "")]


def test_a_role_that_was_typed_is_not_added_again():
    assert roles(loading(), SHORE, {"other_party_role": "Terminal"}) == ["Inspector", "Terminal"]


def test_24_tanks_of_six_parcels_still_share_a_page_with_the_signatures():
    job = new_job(**{f"Grade {n}": GASOIL for n in range(6)})
    rows = (tank(f"T{n}x", 1002, free_water="2", sediment="0.1", parcel=f"Grade {n % 6}") for n in range(24))
    (page,) = pages_of(with_tanks(job, SHIP_AFTER, *rows), ULLAGE, paper="Letter")
    assert all(text in page for text in ("T23x ", "Total Grade 5", SIGNATURE))


def test_the_opening_and_closing_tables_have_the_same_columns_and_widths():
    job = with_tanks(loading(), SHIP_BEFORE, tank("1P", "empty"), tank("1S", "empty"))
    document = next(layout.arrangements(draft(job, ULLAGE._replace(stage=None))))
    opening, closing = (block for block in document.blocks if block.kind is BlockKind.TABLE)
    assert [column.text for column in opening.columns] == [column.text for column in closing.columns]
    assert opening.widths == closing.widths != ()


def test_a_certificate_of_quantity_lists_its_totals_in_the_chosen_units():
    (page,) = pages_of(loading(), PaperKey(PaperKind.QUANTITY), units=("MT-vacuo",))
    assert "(GSV) 2,000.000 m³" in page and "Gross weight in vacuo 1,700.000 MT in vacuo" in page


def test_a_tanks_volume_cites_its_method_and_table_1_only_for_rounding():
    first = calculate(loading()).surveys[SHIP_AFTER].survey.tanks[0]
    method, rule = first.results["gsv"].source.split("; rounding: ")
    assert "12.1" in method and rule == "API MPMS 11.5.1, Table 1"


@pytest.mark.parametrize("count", range(62, 132, 6))
def test_the_last_samples_stay_with_the_signatures(count):
    job = replace(new_job(), samples=tuple({"number": str(n), "source": f"T{n}x"} for n in range(count)))
    last = pagination.certificate_pages(draft(job, PaperKey(PaperKind.SAMPLES))).html[-1]
    assert f"T{count - 1}x" in last and SIGNATURE in last


def test_a_protest_of_60_wet_tanks_has_its_total_on_the_signed_page():
    *_, last = pages_of(ship_with(60), PaperKey(PaperKind.PROTEST, "ship", Stage.AFTER))
    assert "Total 120.000" in last and "Yours faithfully" in last


def summary_with_wet_tanks(count):
    job = with_tanks(loading(), SHIP_BEFORE, *(tank(f"T{n}", "empty") for n in range(count)))
    job = with_tanks(job, SHIP_AFTER, *(tank(f"T{n}", 400, free_water="2") for n in range(count)))
    return " ".join(pages_of(job, SUMMARY))


def test_many_tanks_with_more_free_water_share_one_warning():
    text = summary_with_wet_tanks(5)
    assert "Ship, after loading: Free water has increased in 5 tanks: T0, T1, T2, T3, T4." in text
    assert "It had none before" not in text


def test_a_few_tanks_with_more_free_water_each_have_their_figures():
    assert summary_with_wet_tanks(4).count("It had none before") == 4


def test_a_letter_keeps_a_figure_and_its_unit_on_one_line():
    (page,) = pagination.certificate_pages(draft(ship_with(2), PaperKey(PaperKind.PROTEST, "ship", Stage.AFTER))).html
    assert "The total after loading was 4.000\u00a0m³." in page


def test_a_heading_in_capitals_gets_a_wider_column():
    table = Table("", ("OBQ or ROB", "obq or rob"), ((Decimal(1), Decimal(1)),))
    capitals, small_letters = table_block(table, ".").column_widths()
    assert capitals > small_letters


@pytest.mark.parametrize("count", [30, 36, 42])
def test_the_last_line_of_a_statement_stays_with_the_signatures(count):
    details = {"Subject": "Seals", "Wording": "\n".join(f"Valve V{n}x was sealed." for n in range(count))}
    *_, last = pages_of(loading(), PaperKey(PaperKind.STATEMENT), details)
    assert f"V{count - 1}x" in last and "Yours faithfully" in last
