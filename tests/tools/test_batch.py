"""The three readings are quoted from Table 53B: 740.4, 803.6 and 842.3 kg/m³."""

import csv
import zipfile
from pathlib import Path

import odf.opendocument
import odf.table
import odf.text
import openpyxl
import pytest
import xlwt
from support import HYDROMETER, write_csv

from innage.importers.core import table_files

BATCH = f"batch {HYDROMETER}"
HEADINGS = ["Sample", "Observed density (kg/m³)", "Temp. (°C)"]
ROWS = [["001", 727.0, 30], ["002", 792.0, 31], ["003", 834.0, 27]]
REPORTED = ["740.4", "803.6", "842.3"]


def reported(cli, name, *more):
    return [row["reported"] for row in cli(f"{BATCH} --json", name, *more).values]


def test_a_lab_log_as_a_german_excel_saves_it(cli):
    rows = [
        ["Density log", "", "", ""],
        ["21.12.2026", "", "", ""],
        [],
        [*HEADINGS, "Remarks"],
        ["001", "727,0", "30,0", "Tank Süd"],
        ["002", "792,0", "31", "=see ticket"],
        ["", "", "", ""],
        ["003", "834", "27,0", ""],
        ["004", "", "26,5", "broken"],
        ["005", "0,8340", "27,0", ""],
    ]
    write_csv("log.csv", rows, ";", "cp1252")
    cli(f"{BATCH} log.csv --output out.csv", status=1)
    out = list(csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert [row["reported (kg/m³)"] for row in out] == ["740,4", "803,6", "842,3", "", ""]
    assert (out[0]["Sample"], out[0]["Remarks"], out[1]["Remarks"]) == ("001", "Tank Süd", "'=see ticket")
    assert out[3]["error"] == "reading is needed"
    assert "did you mean 0.8340 kg/L?" in out[4]["error"]
    assert [line["row"] for line in cli(f"{BATCH} log.csv --json", status=1).objects] == [5, 6, 8, 9, 10]


def test_units_in_cells_and_everyday_names(cli):
    rows = [
        ["Car", "PRODUCT", "Temperature", "Volume"],
        ["A-17", "Para-Xylene", "31.7 C", '"35,129.0 L"'],
        ["A-18", "toluene", "-10 °C", "40000 litres"],
        ["A-19", "Benzene", "4.0 C", "38000 L"],
    ]
    result = cli("batch aromatic --base 15C --json", write_csv("cars.txt", rows, "\t", "utf-16"), status=1)
    assert [row.get("standard_volume") for row in result.values] == ["34546", "41059", None]
    assert "5.6" in result.objects[2]["error"]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850"])
def test_encodings_and_separators(cli, separator, encoding):
    assert reported(cli, write_csv("in.csv", [HEADINGS, *ROWS], separator, encoding)) == REPORTED


def test_a_guessed_encoding_is_reported_with_the_flag_that_changes_it(cli):
    error = cli(BATCH, write_csv("in.csv", [HEADINGS, *ROWS], encoding="cp1252")).err
    assert "was read as cp1252. If names look wrong, give --encoding." in error


@pytest.mark.parametrize(
    "top",
    [
        [["id", "density_kg_m3", "temp_c"]],
        [["No.", "DENSITY [KG/M3]", '"TEMPERATURE, deg C"']],
        [["Sample", "Hydrometer reading kg/m3", "Sample temp °C"]],
        [["Sample", "Density", "Temp"], ["", "kg/m3", "°C"]],
        [["Sample", "Observed", "Observed"], ["", "density", "temperature"], ["", "(kg/m3)", "(C)"]],
        [["Density log"], ["Temperature:", "ambient 20 C"], [], HEADINGS],
        [["sep=,"], HEADINGS],
        [HEADINGS, ["", "-", "[-]"]],
    ],
)
def test_headings(cli, top):
    assert reported(cli, write_csv("in.csv", [*top, *ROWS])) == REPORTED


def test_look_alike_columns_are_not_taken(cli):
    rows = [["Density @15C (kg/m3)", "Ambient temp (C)", *HEADINGS], *([999, 5, *row] for row in ROWS)]
    assert reported(cli, write_csv("in.csv", rows)) == REPORTED


def test_a_column_of_units(cli):
    rows = [["Density", "Unit", "Temp", "Unit"], [0.727, "kg/L", 86, "F"]]
    assert reported(cli, write_csv("in.csv", rows)) == REPORTED[:1]


def test_xls_and_ods(cli):
    book, document = xlwt.Workbook(), odf.opendocument.OpenDocumentSpreadsheet()
    sheet, table = book.add_sheet("Log"), odf.table.Table(name="Log")
    for down, row in enumerate([HEADINGS, *ROWS]):
        line = odf.table.TableRow()
        for across, value in enumerate(row):
            sheet.write(down, across, value)
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            line.addElement(cell := odf.table.TableCell(**kind))
            cell.addElement(odf.text.P(text=str(value)))
        table.addElement(line)
    document.spreadsheet.addElement(table)
    book.save("in.xls")
    document.save("in.ods")
    assert reported(cli, "in.xls") == reported(cli, "in.ods") == REPORTED


def test_xlsx_output_has_real_numbers_and_no_formula(cli):
    texts = ["=1+1", "<r>x</r>", "http://example.com"]
    write_csv("in.csv", [HEADINGS, *([text, *row[1:]] for text, row in zip(texts, ROWS, strict=True))])
    cli(f"{BATCH} in.csv --all --output out.xlsx")
    headings, *rows = openpyxl.load_workbook("out.xlsx").active.rows
    assert [(row[0].value, row[0].data_type, row[0].hyperlink) for row in rows] == [(t, "s", None) for t in texts]
    assert (rows[0][3].value, rows[0][3].number_format, rows[0][4].number_format) == (740.4, "0.0", "0.00000")
    assert "density_20c (kg/m³)" in [cell.value for cell in headings]


@pytest.mark.parametrize(("other", "expected"), [("1,5", "24.386"), ("1.5", "24386"), ("2", "24386")])
def test_the_other_cells_decide_the_decimal_mark(cli, other, expected):
    result = cli("batch units --to L --json", write_csv("in.csv", [["Volume (L)"], ["24,386"], [other]], ";"))
    assert result.values[0]["quantity"] == expected
    assert bool(result.objects[0]["warnings"]) == (expected == "24386")


def test_an_ambiguous_number_fails_if_its_column_has_both_marks(cli):
    write_csv("marks.csv", [["No", "Volume (L)"], [1, "24,386"], [2, "1,5"], [3, "1.5"]], ";")
    assert "both decimal marks" in cli("batch units --to L --json marks.csv", status=1).objects[0]["error"]


def test_two_columns_for_one_field_are_asked_about(cli):
    write_csv("two.csv", [[*HEADINGS, "Temperature (F)"], *([*row, 0] for row in ROWS)])
    assert "could each be" in cli(f"{BATCH} two.csv", status=2).err
    assert reported(cli, "two.csv", "--column", "Temp. (°C)=temperature") == REPORTED


def test_columns_without_units_need_them_from_the_user(cli):
    write_csv("bare.csv", [["Sample", "Density", "Temp"], *ROWS])
    assert "units" in cli(f"{BATCH} bare.csv --json", status=1).objects[0]["error"]
    assert reported(cli, "bare.csv", "--column", "2=reading kg/m3", "--column", "temp=temperature C") == REPORTED


def test_a_row_that_a_decimal_comma_has_split_fails(cli):
    write_csv("split.csv", [HEADINGS, ["001", "727,0", "30,0"]])
    assert "more cells" in cli(f"{BATCH} split.csv --json", status=1).objects[0]["error"]


def test_a_batch_that_stops_leaves_no_output(cli, tmp_path):
    write_csv("in.csv", [HEADINGS, *ROWS * 1000, ['"open', 1, 2], *ROWS])
    before = Path("in.csv").read_bytes()
    for output in ("out.csv", "out.xlsx"):
        assert "quotation mark" in cli(f"{BATCH} in.csv --output {output}", status=2).err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_the_output_never_replaces_the_input(cli, tmp_path):
    before = Path(write_csv("in.csv", [HEADINGS, *ROWS])).read_bytes()
    assert "must not replace" in cli(f"{BATCH} in.csv --output ./in.csv", status=2).err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_a_file_with_too_many_rows_is_refused(cli):
    Path("long.csv").write_text("Temp (C)\n" + "1\n" * (table_files.MAX_ROWS + 1))
    assert "1,000,000" in cli("batch temperature long.csv", status=2).err


def test_a_file_that_is_too_large_is_refused(cli):
    with Path("big.csv").open("wb") as file:
        file.truncate(table_files.MAX_MB * 2**20 + 1)
    assert "100 MB" in cli("batch temperature big.csv", status=2).err


def test_a_workbook_with_too_many_cells_is_refused(cli):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save("wide.xlsx")
    assert "20,000,000" in cli("batch temperature wide.xlsx", status=2).err


def test_a_workbook_that_unpacks_too_large_is_refused(cli):
    with zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb, bomb.open("x", "w") as part:
        for _ in range(table_files.MAX_UNPACKED_MB + 1):
            part.write(bytes(2**20))
    assert "500 MB" in cli("batch temperature bomb.xlsx", status=2).err


def test_a_damaged_letter_does_not_change_the_encoding(cli):
    write_csv("in.csv", [HEADINGS, ["Süd", "７２７．０", 30], *ROWS[1:]])
    Path("in.csv").write_bytes(Path("in.csv").read_bytes().replace(b"002", b"0\xff2"))
    assert reported(cli, "in.csv") == REPORTED


def test_a_volume_at_another_base_is_refused(cli):
    write_csv("in.csv", [["Volume @20C (m3)"], [1000]])
    assert "15 °C" in cli("batch convert in.csv --density 30API --commodity crude --to MT", status=2).err


def test_an_absolute_pressure_is_refused(cli):
    write_csv("in.csv", [["API", "Temp (F)", "Pressure (bar abs)"], [30, 80, 2]])
    assert "abs" in cli("batch vcf in.csv --commodity crude", status=2).err


def test_a_test_temperature_beside_a_tank_temperature_is_asked_about(cli):
    write_csv("in.csv", [["API", "Test Temp (F)", "Tank Temp (F)"], [30, 80, 90]])
    assert "could each be" in cli(f"{BATCH} in.csv", status=2).err


def test_an_observed_volume_is_no_standard_one(cli):
    write_csv("in.csv", [["Gross observed volume (m3)", "Density @15C (kg/m3)"], [1000, 850]])
    assert "observed volume" in cli("batch convert in.csv --to MT", status=2).err


def test_a_run_tickets_volume_may_be_at_another_temperature(cli):
    write_csv("in.csv", [[*HEADINGS, "Opening temp (C)", "Gross volume (m3)"], [*ROWS[2], 15, 180]])
    assert '--column "Gross volume (m3)="' in cli(f"{BATCH} in.csv", status=2).err
    assert reported(cli, "in.csv", "--column", "Gross volume (m3)=") == reported(cli, "in.csv") == ["842.3"]


def test_a_grades_name_and_a_correction_with_its_unit(cli):
    write_csv("in.csv", [[*HEADINGS, "Product", "Correction (kg/m3)"], [*ROWS[2], "HSD", ""], [*ROWS[2], "EN590", 0.2]])
    assert reported(cli, "in.csv") == ["842.3", "842.5"]


def test_headings_that_come_again_in_another_order_are_refused(cli):
    rows = [["Density (kg/m3)", "Temp (C)", "Volume (L)"], [834, 27, 5], ["Density", "Temp", "Pressure"], [834, 27, 5]]
    assert "other columns" in cli(BATCH, write_csv("in.csv", rows), status=2).err


def test_each_row_of_a_long_sheet_keeps_its_own_result_or_error(cli):
    rows = [[n, "lost" if n % 7 == 0 else ROWS[n % 3][1], ROWS[n % 3][2]] for n in range(333)]
    write_csv("in.csv", [HEADINGS, *rows])
    outcome = cli(BATCH, "in.csv", status=1)
    _, *written = csv.reader(outcome.out.splitlines())
    assert [(row[0], row[3], "lost" in row[-1]) for row in written] == [
        (str(n), "", True) if n % 7 == 0 else (str(n), REPORTED[n % 3], False) for n in range(333)
    ]
    assert "Rows calculated: 285. Rows that failed: 48." in outcome.err


@pytest.mark.parametrize("heading", ["Lab bias", "Glass corrected yes/no"])
def test_a_column_is_quiet_only_if_all_of_its_heading_is_ordinary(cli, heading):
    write_csv("in.csv", [[*HEADINGS, "Tested by", heading], [*ROWS[2], "AB", 1]])
    lines = cli(BATCH, "in.csv").err.splitlines()
    assert [line for line in lines if "not used" in line] == [f'The column "{heading}" was not used.']
