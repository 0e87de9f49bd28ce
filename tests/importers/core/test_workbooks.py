"""What a workbook shows, in each format. 1000 m³ at 15 °C with 2.5 % S&W are 975 m³ net."""

import re
import zipfile
from pathlib import Path

import odf.opendocument
import odf.table
import odf.text
import openpyxl
import pytest
import xlsxwriter
import xlwt
from support import HYDROMETER, write_csv

CARGO = "cargo --commodity crude --json"
HEADINGS = ["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)", "S&W"]
TANK = ["1P", 1000, 15, 850]


def xlsx(last, edit=lambda xml: xml):
    book = openpyxl.Workbook()
    book.active.append(HEADINGS)
    book.active.append([*TANK, {"percent": 0.025, "error": "#REF!", "formula": "=1+1"}[last]])
    book.active["E2"].number_format = "0.0%"
    book.save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile("in.xlsx", "w") as edited:
        for name in plain.namelist():
            edited.writestr(name, edit(plain.read(name).decode()) if "sheet1" in name else plain.read(name))
    return "in.xlsx"


def without_references(last):
    return xlsx(last, lambda xml: re.sub(r' r="\w+"', "", xml))


def prefixed(last):
    return xlsx(last, lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="))


def xls(last):
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    for down, row in enumerate([HEADINGS, TANK]):
        for across, cell in enumerate(row):
            sheet.write(down, across, cell)
    if last == "percent":
        sheet.write(1, 4, 0.025, xlwt.easyxf(num_format_str="0.0%"))
    else:
        sheet.row(1).set_cell_error(4, "#REF!")
    book.save("in.xls")
    return "in.xls"


def ods(last):
    def cell(text, **kind):
        made = odf.table.TableCell(**kind)
        if text:
            made.addElement(odf.text.P(text=str(text)))
        return made

    ends = {
        "percent": cell("2.5%", valuetype="percentage", value=0.025),
        "error": cell("#REF!", formula="of:=#REF!", valuetype="string", stringvalue=""),
        "formula": cell("", formula="of:=1+1"),
    }
    figures = [cell(each, valuetype="float", value=each) for each in TANK[1:]]
    document, table = odf.opendocument.OpenDocumentSpreadsheet(), odf.table.Table(name="A")
    for cells in (
        [cell(text, valuetype="string") for text in HEADINGS],
        [cell("1P", valuetype="string"), *figures, ends[last]],
    ):
        table.addElement(row := odf.table.TableRow())
        for each in cells:
            row.addElement(each)
    document.spreadsheet.addElement(table)
    document.save("in.ods")
    return "in.ods"


@pytest.mark.parametrize("write", [xlsx, without_references, prefixed, xls, ods])
def test_a_percentage_is_read_as_it_is_shown(cli, write):
    assert cli(CARGO, write("percent")).values[0]["nsv"] == "975.000"


@pytest.mark.parametrize("write", [xlsx, without_references, prefixed, xls, ods])
def test_an_error_cell_is_named(cli, write):
    assert "E2: #REF!" in cli(CARGO, write("error"), status=2).err


def zero_for_a_formula(_):
    with xlsxwriter.Workbook("in.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, [*TANK, "=1+1"])
    return "in.xlsx"


@pytest.mark.parametrize("write", [xlsx, prefixed, zero_for_a_formula, ods])
def test_a_formula_that_was_never_calculated(cli, write):
    assert "E2: a formula with no stored value" in cli(CARGO, write("formula"), status=2).err


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"<html><table></table></html>", "web page"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    ],
)
def test_the_true_cause_is_named(cli, data, reason):
    Path("in.xls").write_bytes(data)
    assert reason in cli(f"{CARGO} in.xls", status=2).err


@pytest.mark.parametrize(("word", "encoding"), [("Норма", "cp1251"), ("Yoğun", "cp1254")])
def test_a_single_word_in_a_code_page(cli, word, encoding):
    write_csv("in.csv", [["Density (kg/m3)", "Temp (C)", "Remark"], [834, 27, word]], encoding=encoding)
    assert word in cli(f"batch {HYDROMETER} in.csv").out


def test_another_sheet_that_lists_tanks_is_named(cli):
    book = openpyxl.load_workbook(xlsx("percent"))
    slops = book.create_sheet("Slops")
    for row in (["Tank", "Volume (m3)"], ["SP", 50]):
        slops.append(row)
    book.save("in.xlsx")
    assert '"Slops"' in cli(f"{CARGO} in.xlsx").objects[0]["warnings"][0]
