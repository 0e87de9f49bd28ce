import json
from datetime import datetime
from pathlib import Path

import pytest
from support import pdf_pages

from innage import calculators
from innage.certificates import certificate, pagination, pdf, recheck, summary
from innage.certificates.pages import to_pdf
from innage.engine.errors import InnageError
from innage.logs.certified import certify_log
from innage.logs.entry import LogEntry
from innage.storage.store import Store
from innage.worksheet.fields import ParseContext

pytestmark = pytest.mark.usefixtures("qapp")

# ASTM D1555M, Examples 1 and 2: 34,546 L at 15 °C, and 29,869 kg in vacuo.
CAR = {"product": "p-xylene", "temperature": "31.7 C", "volume": "35129 L", "density": "0.8646 g/mL"}


def cars(count, **changes):
    return [LogEntry(CAR | changes, ".", f"Car {n}", datetime(2026, 3, 4, 9, n % 60)) for n in range(1, count + 1)]


def draft(entries, name="aromatic"):
    return certificate.draft((certify_log(calculators.get(name), entries, ParseContext()),), {}, Store("settings"))


def saved(paper):
    path = Path("log.pdf")
    path.write_bytes(pagination.certificate_pdf(paper)[0])
    return path


def text_of(paper):
    return [" ".join(page.split()) for page in pdf_pages(saved(paper))]


def errors_after(change):
    """Change the stored log, and seal it again so that only the recalculation can find the change."""
    paper = draft(cars(3))
    record = json.loads(json.dumps(paper.record()))
    change(record["calculations"][0])
    Path("log.pdf").write_bytes(pdf.sealed(to_pdf(pagination.certificate_pages(paper)), record))
    return recheck.check(Path("log.pdf")).errors


def test_twelve_rows_their_totals_and_the_signatures_share_a_page():
    page = text_of(draft(cars(12)))[0]
    assert all(text in page for text in ("Car 12", "414,552", "358,428", "p-Xylene", "signature and date"))


def test_the_headings_repeat_on_every_page_of_rows():
    pages = [page for page in text_of(draft(cars(200))._replace(brief=True)) if "Car " in page]
    assert len(pages) > 2
    assert all("Identification" in page and "In vacuo" in page for page in pages)


def test_the_appendix_has_the_working_of_the_first_row_unless_brief():
    assert "Row 1 (Car 1)" in " ".join(text_of(draft(cars(2))))
    assert "Appendix" not in " ".join(text_of(draft(cars(2))._replace(brief=True)))


def test_a_warning_is_printed_once_with_its_rows():
    assert text_of(draft(cars(1) + cars(3, density="pure")))[0].count("Rows 2 to 4: Estimate") == 1


def test_a_total_that_lacks_rows_is_not_the_registered_quantity():
    assert summary.summarize(draft(cars(2) + cars(1, base="20C", density="")).record()).quantity == ""


def test_the_register_lists_the_main_total():
    assert summary.summarize(draft(cars(2)).record()) == ("Aromatic VCF, log of 2 entries", "69092", "L")


@pytest.mark.parametrize("name", calculators.NAMES)
def test_a_log_of_any_calculator_passes_the_check(name):
    verdict = recheck.check(saved(draft([LogEntry(calculators.get(name).example, ".")] * 2, name)))
    assert verdict.compared >= 4 and not verdict.errors


def test_the_check_finds_a_changed_result():
    (error,) = errors_after(lambda log: log["rows"][1]["results"]["weight_vacuo"].update(value="29870"))
    assert error == "Row 2 (Car 2): Gross in vacuo is stored as 29870 kg, but recomputes to 29869 kg."


def test_the_check_finds_a_changed_total():
    (error,) = errors_after(lambda log: log["totals"][0].update(value="105388"))
    assert "stored as 105388 L, but recomputes to 105387 L" in error


def test_the_check_finds_a_removed_row():
    assert "is not a total of these rows" in errors_after(lambda log: log["rows"].pop())[0]


def test_the_check_finds_a_row_that_is_refused():
    assert "Row 1 (Car 1)" in errors_after(lambda log: log["rows"][0]["inputs"].update(temperature="500 C"))[0]


def test_a_row_with_an_error_refuses_the_paper():
    with pytest.raises(InnageError, match=r'Row 3 \(Car 1\): Temperature "500 C"'):
        draft(cars(2) + cars(1, temperature="500 C"))


@pytest.mark.parametrize(("count", "message"), [(0, "no entries"), (1001, "at most 1,000 rows")])
def test_no_rows_or_too_many_are_refused(count, message):
    with pytest.raises(InnageError, match=message):
        draft(cars(count))


def test_the_times_of_typing_are_not_printed():
    page = text_of(draft(cars(2)))[0]
    assert [text for text in ("09:01", "4 March", "log of") if text in page] == []


def test_both_weights_are_printed_large():
    log = certify_log(calculators.get("aromatic"), cars(2), ParseContext())
    assert [total.column.key for total in log.main_totals()] == ["standard_volume", "weight_vacuo", "weight_air"]


@pytest.mark.parametrize(("places", "note"), [("", "The VCF and the volumes are"), ("5", "The volumes are")])
def test_the_paper_says_what_is_used_unrounded(places, note):
    assert f"{note} used unrounded" in text_of(draft(cars(2, vcf_places=places)))[0]
