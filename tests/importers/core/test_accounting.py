"""Every filled cell is used, known to be harmless, or reported."""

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
    assert account_of(["Offset", "15"]).warnings() == ['Row 1 says "Offset 15", which was not used.']


def test_the_rest_of_a_partly_used_cell_is_still_judged():
    account = account_of(["Reference height 10 m; add 15 cm"])
    account.use_text(1, "Reference height 10 m;")
    assert account.warnings() == ['Row 1 says "add 15 cm", which was not used.']


def test_a_value_under_its_label_is_judged_with_that_label():
    assert account_of(["Voyage", "Berth"], ["24", "7"]).warnings() == []


def test_a_title_that_names_the_unit_in_use_is_harmless():
    account = account_of(["Volumes in m3"], ["Gauges in feet"])
    account.expect("m3", "cm")
    assert account.warnings() == ['Row 2 says "Gauges in feet", which was not used.']


def test_an_unused_column_of_text_is_reported():
    assert table_account("Method", "Ullage", "Sounding").warnings() == ['The column "Method" was not used.']


def test_a_harmless_column_is_not_reported():
    assert table_account("Seal", "10442", harmless=True).warnings() == []


def test_an_unused_column_of_zeros_and_dashes_is_not_reported():
    assert table_account("Offset", "0.00", "-").warnings() == []


def test_each_remark_in_a_table_is_judged_as_a_note():
    account = table_account("Remarks", "Sealed", "Add 12 m3 for the line", harmless=True)
    assert account.warnings() == ['Row 3 says "Add 12 m3 for the line", which was not used.']


def test_a_column_with_too_many_different_remarks_is_reported_as_a_whole():
    rows = [["Volume", "Remarks"], *([1, f"seal {number}"] for number in range(1001))]
    account = CellAccount(Sheet("", rows.__iter__, len(rows)))
    account.use_rows(1)
    account.use_table(range(2, 1003), [SheetColumn(0, "Volume", "volume"), SheetColumn(1, "Remarks")])
    assert account.warnings() == ['The column "Remarks" was not used.']
