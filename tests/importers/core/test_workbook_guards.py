"""Workbooks that are refused before they are loaded, and locks that must not stop a good one."""

import errno
import io
import os
import re
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import odf.opendocument
import odf.table
import odf.text
import openpyxl
import pytest
import xlwt

CARGO = "cargo --commodity crude --json"
ROWS = [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", 1000, 15, 850]]


def rewrite(path, edit=lambda xml: xml, rename=lambda name: name):
    with zipfile.ZipFile(io.BytesIO(Path(path).read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(rename(name), edit(old.read(name).decode()) if "sheet1" in name else old.read(name))
    return path


def xlsx(stray=None):
    """`stray` is the row and the column of one more cell, counted from 1."""
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    if stray:
        book.active.cell(*stray, "x")
    book.save("in.xlsx")
    return "in.xlsx"


def xlsx_with_a_false_dimension(stray):
    return rewrite(xlsx(stray), lambda xml: re.sub(r'<dimension ref="[^"]*"', '<dimension ref="A1:D2"', xml))


def xlsx_without_cell_references(stray):
    last = re.compile(rf'<c r="[A-Z]+{stray[0]}"')
    return rewrite(xlsx(stray), lambda xml: re.sub(r' r="[A-Z]\w+"', "", last.sub("<c/>" * (stray[1] - 1) + "<c", xml)))


def xls(stray):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    for down, row in enumerate(ROWS):
        for across, cell in enumerate(row):
            sheet.write(down, across, cell)
    sheet.write(stray[0] - 1, stray[1] - 1, "x")
    book.save("in.xls")
    return "in.xls"


def ods(stray):
    def cell(value):
        made = odf.table.TableCell(valuetype="string")
        made.addElement(odf.text.P(text=str(value)))
        return made

    def add_row(cells, repeats=1):
        table.addElement(row := odf.table.TableRow(numberrowsrepeated=repeats))
        for each in cells:
            row.addElement(each)

    document, table = odf.opendocument.OpenDocumentSpreadsheet(), odf.table.Table(name="Sheet")
    for values in ROWS:
        add_row(map(cell, values))
    add_row([odf.table.TableCell()], stray[0] - len(ROWS) - 1)
    add_row([odf.table.TableCell(numbercolumnsrepeated=stray[1] - 1), cell("x")])
    add_row([odf.table.TableCell(numbercolumnsrepeated=1024)], 900_000)  # LibreOffice pads a sheet like this.
    document.spreadsheet.addElement(table)
    document.save("in.ods")
    return "in.ods"


WRITERS = [xlsx, xlsx_with_a_false_dimension, xlsx_without_cell_references, xls, ods]
PEAK_MEMORY = """
import resource, subprocess, sys
subprocess.run([sys.executable, "-m", "innage", *sys.argv[1:]], stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024)
"""


@pytest.fixture
def workbook_reader():
    """Start the process that reads a workbook as Innage does, and do not fork it."""


@pytest.mark.parametrize("write", WRITERS)
def test_a_stray_far_cell_is_refused_and_named(cli, write):
    error = cli(CARGO, write((65_536, 256)), status=2).err
    assert 'sheet, "Sheet", that reaches row 65,536 and column IV' in error


@pytest.mark.skipif(sys.platform != "linux", reason="It reads the peak memory as Linux reports it.")
@pytest.mark.parametrize("write", [xlsx_with_a_false_dimension, xls, ods])
def test_a_stray_far_cell_takes_little_memory(write):
    command = [sys.executable, "-c", PEAK_MEMORY, *CARGO.split(), write((65_536, 256))]
    assert int(subprocess.check_output(command)) < 200  # MiB


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_stray_cell_nearby_is_read(cli, write):
    assert cli(CARGO, write((500, 50))).values[0]["gsv"] == "1000.000"


def test_a_far_cell_with_only_a_format_is_ignored(cli):
    book = openpyxl.load_workbook(xlsx())
    book.active["XFD1048576"].number_format = "0.00"
    book.save("in.xlsx")
    assert cli(CARGO, "in.xlsx").values[0]["gsv"] == "1000.000"


def test_a_far_cell_on_a_hidden_xlsx_sheet_is_ignored(cli):
    book = openpyxl.load_workbook(xlsx())
    book.create_sheet("Old")["XFD1048576"] = "x"
    book["Old"].sheet_state = "hidden"
    book.save("in.xlsx")
    assert cli(CARGO, "in.xlsx").values[0]["gsv"] == "1000.000"


def xlsb(name):
    """Write ROWS as the smallest binary workbook that the reading library accepts."""

    def record(kind, data=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(data)]) + data

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    sheet = record(0x81) + record(0x94, struct.pack("<4I", 0, 1, 0, 3)) + record(0x91)
    for down, row in enumerate(ROWS):
        sheet += record(0, struct.pack("<I", down) + bytes(13))
        for across, cell in enumerate(row):
            sheet += record(6, struct.pack("<2I", across, 0) + text(str(cell)))
    book = record(0x9C, struct.pack("<2I", 0, 1) + text("rId1") + text("Sheet")) + record(0x90) + record(0x9D)
    link = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("_rels/.rels", link.format(f"{kinds}/officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/workbook.bin", book)
        archive.writestr("xl/_rels/workbook.bin.rels", link.format(f"{kinds}/worksheet", "worksheets/sheet1.bin"))
        archive.writestr("xl/worksheets/sheet1.bin", sheet + record(0x92))
    return name


@pytest.mark.parametrize("name", ["in.xlsb", "in.xlsx", "in.csv"])
def test_a_binary_workbook_is_refused_whatever_its_name(cli, name):
    assert "(xlsb). Open it in Excel, and save it as xlsx." in cli(CARGO, xlsb(name), status=2).err


def test_a_workbook_whose_error_cells_cannot_be_checked_is_refused(cli):
    path = rewrite(xlsx(), rename=lambda name: name.replace("xl/workbook.xml", "xl/Workbook.xml"))
    assert "save it as xlsx" in cli(CARGO, path, status=2).err


def test_an_ods_with_a_password_is_named_as_such(cli):
    with zipfile.ZipFile("in.ods", "w") as archive:
        archive.writestr("META-INF/manifest.xml", "<manifest:file-entry><manifest:encryption-data/>")
        archive.writestr("content.xml", bytes(range(256)))
    assert "password" in cli(CARGO, "in.ods", status=2).err


def test_an_xls_with_a_password_is_named_as_such(cli):
    path = Path(xls((3, 1)))
    write_access, file_pass = struct.pack("<2H", 0x5C, 112), struct.pack("<2H", 0x2F, 112)  # Two kinds of record.
    path.write_bytes(path.read_bytes().replace(write_access, file_pass, 1))
    assert "password" in cli(CARGO, path, status=2).err


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """Return the folder that holds temporary files during the test."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def lock(monkeypatch, owner, name, times, applies=lambda path: True):
    """Make the first calls of a function fail, as they do on Windows while a virus scanner holds the file."""
    real, failures = getattr(owner, name), iter(range(times))

    def locked(path, *args, **options):
        if applies(path) and next(failures, None) is not None:
            raise PermissionError(errno.EACCES, "The file is being used by another process", str(path))
        return real(path, *args, **options)

    monkeypatch.setattr(owner, name, locked)


def test_a_scratch_folder_that_cannot_be_removed_does_not_stop_the_import(cli, scratch, monkeypatch):
    path = xlsx()
    lock(monkeypatch, os, "unlink", 10_000)
    assert cli(CARGO, path).values[0]["gsv"] == "1000.000"


def test_the_scratch_folder_is_removed_after_a_short_lock(cli, scratch, monkeypatch):
    path = xlsx()
    lock(monkeypatch, os, "unlink", 3)
    cli(CARGO, path)
    assert not list(scratch.iterdir())


def test_a_short_lock_on_the_scratch_file_does_not_stop_the_import(cli, scratch, monkeypatch):
    lock(monkeypatch, Path, "open", 2, lambda path: scratch in path.parents)
    assert cli(CARGO, xlsx()).values[0]["gsv"] == "1000.000"


def test_a_lasting_lock_on_the_scratch_file_is_not_blamed_on_the_workbook(cli, scratch, monkeypatch):
    lock(monkeypatch, Path, "open", 100, lambda path: scratch in path.parents)
    assert f"Cannot read the temporary file {scratch}" in cli(CARGO, xlsx(), status=2).err
