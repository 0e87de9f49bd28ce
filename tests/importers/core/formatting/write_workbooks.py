"""Write the workbooks that test_as_shown.py reads. Run this by hand after a change. It needs LibreOffice.

XlsxWriter writes formatted.xlsx, which has a sheet for each kind of formatting. LibreOffice saves it again as xls, as
ods and as xlsx, so that the tests read what a real spreadsheet program writes.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

FOLDER = Path(__file__).parent
ORDINARY_FORMATS = [
    "0.000",
    "#,##0.00;[Red]-#,##0.00",
    '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)',
    "+0.0;-0.0;0.0",
    "0.000;-0.000;;@",
    "0.00E+00",
    "# ?/8",
    "#,##0.00 [$€-407]",
    "#\\ ##0",
]


def add_table(book, name):
    sheet = book.add_worksheet(name)
    for number, row in enumerate([["Tank", "TOV", "Temp"], ["1P", 1000, 25], ["1S", 2000, 45], ["2P", 1500, 26]]):
        sheet.write_row(number, 0, row)
    return sheet


def add_struck(book):
    struck = book.add_format({"font_strikeout": True})
    add_table(book, "struck row").write_row("A3", ["1S", 2000, 45, ""], struck)
    add_table(book, "struck cell").write("C3", 45, struck)
    sheet = add_table(book, "struck part")
    sheet.write_rich_string("B3", struck, "2000", " 2050")
    sheet.write_rich_string("B4", "1550 ", struck, "1500")
    sheet = book.add_worksheet("struck column")
    sheet.set_column("B:B", None, struck)
    sheet.write_row("A1", ["1P", 1000, 25])


def add_number_formats(book):
    def styled(code):
        return book.add_format({"num_format": code})

    sheet = add_table(book, "unit")
    sheet.write("C3", 45, styled('0.0" °F"'))
    sheet.write("B2", 24.386, styled('#,##0.000\\ "m³";-#,##0.000\\ "m³"'))
    add_table(book, "scale").write_column("B2", [1000, 2000], styled("#,##0,"))
    sheet = add_table(book, "text")
    sheet.write_column("C2", [1.5, -2], styled('0.0" m aft";0.0" m fwd"'))
    sheet.write("B2", 308, styled('0"-"00'))
    add_table(book, "hidden value").write_row("A3", ["1S", 2000], styled(";;;"))

    sheet = book.add_worksheet("ordinary")
    for number, code in enumerate(ORDINARY_FORMATS):
        sheet.write_row(number, 0, [1234.5, -2, 0, "text"], styled(code))
    sheet.write_rich_string("E1", book.add_format({"bold": True}), "Vessel:", " Example Star")
    sheet.merge_range("E2:F3", "Ullage report", book.add_format())
    sheet.write_blank("E4", None, book.add_format({"font_strikeout": True}))
    sheet.write_comment("A1", "Checked by the chief officer")
    sheet.set_row(20, options={"hidden": True})
    sheet.set_column("H:Z", options={"hidden": True})


def add_unseen(book):
    sheet = add_table(book, "merge")
    sheet.merge_range("C2:C4", 25, book.add_format())
    sheet.write_column("C3", [45, 25])
    sheet = add_table(book, "hidden")
    sheet.set_row(2, options={"hidden": True})
    sheet.set_column("B:C", options={"hidden": True})
    add_table(book, "comment").write_comment("B3", "Includes 12 m3\nof water")


def main():
    source = FOLDER / "formatted.xlsx"
    with xlsxwriter.Workbook(source) as book:
        add_struck(book)
        add_number_formats(book)
        add_unseen(book)
    with tempfile.TemporaryDirectory() as scratch:
        for kind in ("xlsx", "xls", "ods"):
            subprocess.run(["soffice", "--headless", "--convert-to", kind, "--outdir", scratch, source], check=True)
            shutil.copy(Path(scratch, f"formatted.{kind}"), FOLDER / f"libreoffice.{kind}")


if __name__ == "__main__":
    main()
