from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from cargo_models import HEADINGS, import_sheet

from innage.cargo.document import Stage
from innage.viewmodels.cargo.book import BookModel
from innage.viewmodels.cargo.drafts import DraftsModel
from innage.viewmodels.cargo.tab import CargoTabModel
from innage.viewmodels.notice import Severity


@pytest.fixture
def tab(session):
    return CargoTabModel(session)


def test_a_blank_job_is_not_shown_as_an_error(tab):
    assert tab.notice.severity is Severity.INFO


def test_the_notice_says_why_there_are_no_totals(tab, cargo):
    cargo.set_cells([(0, "tov", "x")])
    assert tab.notice.severity is Severity.ERROR
    assert tab.notice.text.startswith("No totals. ")


def test_an_error_leaves_no_totals_and_nothing_to_export(tab, cargo):
    cargo.set_cells([(0, "tov", "x")])
    assert (tab.totals(), tab.is_ready) == (None, False)


def test_only_an_imports_warning_can_be_dismissed(tab, cargo):
    assert not tab.can_dismiss_notice
    import_sheet(cargo, HEADINGS, "1P,200,15,850", "Total,300")
    assert tab.can_dismiss_notice


def test_the_jobs_commodity_is_not_needed_when_every_parcel_has_one(tab, cargo):
    cargo.set_cells([(0, "parcel", "Lot 7")])
    assert tab.needs_commodity
    cargo.set_parcel("Lot 7", {"commodity": "crude"})
    assert not tab.needs_commodity


def test_the_file_label_says_whether_the_job_is_saved(tab, cargo):
    assert tab.file_label == "Job: not saved"
    cargo.save(Path("a.innage"))
    assert tab.file_label == "a.innage"
    cargo.set_cells([(0, "tov", "5")])
    assert tab.file_label == "a.innage: not saved"


def test_the_difference_is_ours_less_theirs(tab, cargo):
    cargo.change_settings({"reference": "98 m3", "compare": "gsv"})
    assert tab.difference().rows[0][1:] == (Decimal(2), "m³")


def test_a_blank_row_has_no_working(tab, cargo):
    assert tab.working(0).working
    assert tab.working(1) is None


def test_the_export_has_the_tanks(tab, cargo):
    tab.export(Path("out.xlsx"))
    assert any("1P" in row for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.values)


def test_the_example_is_drawn_as_a_ship(tab):
    tab.load_example()
    assert tab.plan().is_ship


def test_the_trim_is_that_of_the_survey_that_is_shown(cargo):
    cargo.change_settings({"draft_forward": "8 m", "draft_aft": "9 m"})
    assert DraftsModel(cargo).trim_placeholder() == "1 m by the stern"
    cargo.show_survey(Stage.BEFORE)
    assert DraftsModel(cargo).trim_placeholder() == "e.g. 0.5 m stern"


def test_the_book_names_a_tank_without_a_name_by_its_row(cargo):
    book = BookModel(cargo)
    book.row = 2
    assert book.note.startswith("For tank 3.")
