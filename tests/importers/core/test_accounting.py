"""Every filled cell is used, known to be harmless, or reported."""

import pytest

from innage.importers.core.accounting import CellAccount
from innage.importers.core.cells import SheetColumn
from innage.importers.core.table_files import Sheet


def account_of(*rows):
    return CellAccount(Sheet("", rows.__iter__, len(rows)))


def table_account(heading, *cells, harmless=False):
    account = account_of(["Tank", heading], *(["1P", cell] for cell in cells))
    account.use_rows(1)
    columns = [SheetColumn(0, "Tank", "tank"), SheetColumn(1, heading, harmless=harmless)]
    account.use_table(range(2, 2 + len(cells)), columns)
    return account


def test_a_figure_that_the_importer_overlooks_is_reported():
    assert account_of(["Offset", "15"]).report().warnings == ['Row 1 says "Offset 15", which was not used.']


def test_the_rest_of_a_partly_used_cell_is_still_judged():
    account = account_of(["Reference height 10 m; add 15 cm"])
    account.use_text(1, "Reference height 10 m;")
    assert account.report().warnings == ['Row 1 says "add 15 cm", which was not used.']


def test_a_value_under_its_label_is_judged_with_that_label():
    assert account_of(["Voyage", "Berth"], ["24", "7"]).report().warnings == []


def test_a_title_that_names_the_unit_in_use_is_harmless():
    account = account_of(["Volumes in m3"], ["Gauges in feet"])
    account.expect("m3", "cm")
    assert account.report().warnings == ['Row 2 says "Gauges in feet", which was not used.']


def test_an_unused_column_of_text_is_reported():
    assert table_account("Method", "Ullage", "Sounding").report().warnings == ['The column "Method" was not used.']


def test_a_harmless_column_is_not_reported():
    assert table_account("Seal", "10442", harmless=True).report().warnings == []


def test_an_unused_column_of_zeros_and_dashes_is_not_reported():
    assert table_account("Offset", "0.00", "-").report().warnings == []


def test_each_remark_in_a_table_is_judged_as_a_note():
    account = table_account("Remarks", "Sealed", "Add 12 m3 for the line", harmless=True)
    assert account.report().warnings == ['Row 3 says "Add 12 m3 for the line", which was not used.']


def test_a_column_with_too_many_different_remarks_is_reported_as_a_whole():
    rows = [["Volume", "Remarks"], *([1, f"seal {number}"] for number in range(1001))]
    account = CellAccount(Sheet("", rows.__iter__, len(rows)))
    account.use_rows(1)
    account.use_table(range(2, 1003), [SheetColumn(0, "Volume", "volume"), SheetColumn(1, "Remarks")])
    assert account.report().warnings == ['The column "Remarks" was not used.']


FORM = (["Vessel:", "Example Star"], ["Port:", "Example Bay"], ["Date:", "2026-05-04"])


def test_an_unknown_field_of_a_form_is_listed_without_a_warning():
    assert account_of(*FORM, ["Track", "3"]).report() == ([], ['These fields of the form were not used: "Track 3".'])


@pytest.mark.parametrize("field", ["Offset|3", "Zuschlag|15 cm", "Zuschlag|12 m3", "Zuschlag|-3", "Zuschlag|1.0035"])
def test_a_field_of_a_form_that_looks_like_a_correction_gives_a_warning(field):
    unused = account_of(*FORM, field.split("|")).report()
    assert (len(unused.warnings), unused.remarks) == (1, [])
