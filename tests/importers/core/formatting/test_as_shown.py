"""Formatting that changes what a cell means, in each type of workbook. write_workbooks.py writes the files."""

from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from innage.importers.core.table_files import open_sheets

FILES = ["formatted.xlsx", "libreoffice.xlsx", "libreoffice.xls", "libreoffice.ods"]


def read(path):
    """Return the rows and the warnings of each sheet, by its name."""
    return {sheet.name: (list(sheet.rows()), list(sheet.warnings)) for sheet in open_sheets(Path(path))}


@pytest.fixture(scope="module", params=FILES)
def sheets(request):
    return read(Path(__file__).parent / request.param)


def test_a_struck_row_is_left_out_and_the_other_rows_keep_their_numbers(sheets):
    rows, warnings = sheets["struck row"]
    assert rows[1:] == [["1P", 1000, 25], ["", "", ""], ["2P", 1500, 26]]
    assert warnings == ["Rows that are struck out were left out: 3."]


def test_a_struck_cell_is_left_out(sheets):
    rows, warnings = sheets["struck cell"]
    assert rows[2] == ["1S", 2000, ""]
    assert warnings == ["Cells that are struck out were left out: C3."]


def test_a_cell_is_struck_by_the_style_of_its_column(sheets):
    assert sheets["struck column"] == ([["1P", "", 25]], ["Cells that are struck out were left out: B1."])


def test_the_struck_part_of_a_text_is_left_out(sheets):
    rows, warnings = sheets["struck part"]
    assert [rows[2][1], rows[3][1]] == ["2050", "1550"]
    assert warnings == ["The part of these cells that is struck out was left out: B3:B4."]


def test_a_unit_in_a_number_format_is_read_as_it_is_shown(sheets):
    rows, warnings = sheets["unit"]
    assert [row[2] for row in rows[1:]] == [25, "45 °F", 26]
    assert warnings == []


def test_a_figure_with_a_unit_cannot_be_taken_for_thousands(sheets):
    assert sheets["unit"][0][1][1] == "24.3860 m³"


def test_a_scale_in_a_number_format_is_reported(sheets):
    rows, warnings = sheets["scale"]
    assert rows[1][1] == 1000
    assert warnings == ["A number format shows these cells divided by 1000, but their full values were read: B2:B3."]


def test_the_text_that_a_number_format_shows_for_each_sign_is_reported(sheets):
    assert sorted(sheets["text"][1]) == [
        f'A number format shows the text "{text}" in these cells, and that text was not used: {cell}.'
        for text, cell in (("-", "B2"), ("m aft", "C2"), ("m fwd", "C3"))
    ]


def test_a_value_that_its_format_hides_is_reported(sheets):
    rows, warnings = sheets["hidden value"]
    assert rows[2] == ["1S", 2000, 45]
    assert warnings == ["A number format hides the values of these cells, which were read like the others: A3, B3."]


def test_a_value_under_a_merge_is_not_used_and_is_reported_if_it_differs(sheets):
    rows, warnings = sheets["merge"]
    assert [row[2] for row in rows[1:]] == [25, "", ""]
    assert warnings == ["Other values are hidden under merged cells, and were not used: C3."]


def test_hidden_rows_and_columns_are_read_and_reported(sheets):
    rows, warnings = sheets["hidden"]
    assert rows[2] == ["1S", 2000, 45]
    assert warnings == ["Hidden rows were read like the others: 3.", "Hidden columns were read like the others: B, C."]


def test_a_comment_that_may_change_a_figure_is_quoted(sheets):
    rows, warnings = sheets["comment"]
    assert rows[2] == ["1S", 2000, 45]
    assert warnings == ['The comment on B3 says "Includes 12 m3 of water", which was not used.']


def test_ordinary_formatting_changes_nothing_and_gives_no_warning(sheets):
    rows, warnings = sheets["ordinary"]
    assert {tuple(row[:4]) for row in rows} == {(1234.5, -2, 0, "text")}
    assert rows[0][4] == "Vessel: Example Star"
    assert warnings == []


def test_a_part_with_its_own_font_is_kept_in_a_struck_cell():
    book = openpyxl.Workbook()
    book.active["A1"] = CellRichText("2000", TextBlock(InlineFont(b=True), " 2050"))
    book.active["A1"].font = Font(strike=True)
    book.save("in.xlsx")
    assert read("in.xlsx")["Sheet"][0] == [["2050"]]


def test_the_notice_before_a_threaded_comment_is_not_quoted():
    with xlsxwriter.Workbook("in.xlsx") as book:
        notice = "[Threaded comment]\n\nYour version of Excel allows you to read this threaded comment.\n\nComment:\n"
        book.add_worksheet("A").write_comment("A1", f"{notice}    Add 15 cm")
    assert read("in.xlsx")["A"][1] == ['The comment on A1 says "Add 15 cm", which was not used.']


def test_the_warnings_of_a_long_sheet_are_few_and_short():
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet = book.add_worksheet("A")
        struck = book.add_format({"font_strikeout": True})
        for row in range(0, 200, 2):
            sheet.write(row, 0, 1, struck)
            sheet.write(row + 1, 0, 1, book.add_format({"num_format": f'0" lot {row}"'}))
            sheet.write_comment(row + 1, 0, "Add 15 cm")
    warnings = read("in.xlsx")["A"][1]
    assert warnings[0].endswith("37, 39 and 80 more.")
    assert warnings[6] == "Other number formats that were not used: 95."
    assert warnings[12:] == ["Other comments that were not used: 95."]
