import openpyxl
import pytest
from support import TANK_HEADINGS, TANK_TOTALS, TANKS, write_csv, write_ullage_report

CARGO = "cargo --commodity products --json"


def totals(found):
    return {key: found.values[0][key] for key in TANK_TOTALS}


@pytest.mark.parametrize("mark", ["point", "comma"])
def test_a_ships_report(cli, mark):
    found = cli(f"{CARGO} --decimal-mark {mark}", write_ullage_report("ship.xlsx"))
    assert totals(found) == TANK_TOTALS and found.objects[0]["warnings"] == []


def test_the_same_report_saved_as_csv(cli):
    sheet = openpyxl.load_workbook(write_ullage_report("ship.xlsx"))["Ullages"]
    rows = [["" if cell is None else str(cell).replace(".", ",") for cell in row] for row in sheet.values]
    rows[3][3] = "T.O.V"
    assert totals(cli(CARGO, write_csv("ship.csv", rows, ";"))) == TANK_TOTALS


@pytest.mark.parametrize("output", ["report.xlsx", "job.innage"])
def test_what_is_exported_reads_back(cli, output):
    cli(f"{CARGO} --output {output}", write_ullage_report("ship.xlsx"))
    assert totals(cli(f"{CARGO} {output}")) == TANK_TOTALS


@pytest.mark.parametrize(
    "below", [[["", 2822.764]], [["Grand total", 2822.764], ["B/L figure", 2120]], [["Surveyor:"], ["A. N. Other"]]]
)
def test_rows_below_the_table_are_no_tanks(cli, below):
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, *below]))) == TANK_TOTALS


@pytest.mark.parametrize("place", [0, 2, 4])
@pytest.mark.parametrize("doubtful", [["4P"], ["4P", "n/a", "", "n/a", "see note"], ["4P", 500], ["Tank 4"]])
def test_a_doubtful_tank_is_never_dropped(cli, doubtful, place):
    rows = [TANK_HEADINGS, *TANKS[:place], doubtful, *TANKS[place:], ["Total"]]
    assert doubtful[0] in cli(CARGO, write_csv("in.csv", rows), status=2).err


def test_a_tank_after_a_total_counts(cli):
    rows = [TANK_HEADINGS, *TANKS[:2], ["Total port", 1560.114], *TANKS[2:]]
    assert totals(cli(CARGO, write_csv("in.csv", rows))) == TANK_TOTALS
    assert "4P" in cli(CARGO, write_csv("in.csv", [*rows[:4], ["4P", 500], *rows[4:]]), status=2).err


def test_a_total_that_disagrees_is_reported(cli):
    found = cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, ["Total", 3000]]))
    assert "2822.764" in found.objects[0]["warnings"][0]


def test_cells_are_read_as_excel_shows_them(cli):
    book = openpyxl.Workbook()
    for row in [TANK_HEADINGS, *([*tank[:5], tank[5] / 100] for tank in TANKS)]:
        book.active.append(row)
        book.active.cell(book.active.max_row, 6).number_format = "0.00%"
    book.save("percent.xlsx")
    assert totals(cli(f"{CARGO} percent.xlsx")) == TANK_TOTALS
    book.active["C3"] = "#REF!"
    book.save("error.xlsx")
    assert "#REF!" in cli(f"{CARGO} error.xlsx", status=2).err


def test_nothing_is_guessed(cli):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS])
    assert "commodity" in cli("cargo in.csv", status=2).err
    assert "contradicts" in cli(f"{CARGO} in.csv --base 20C", status=2).err
    write_csv("baseless.csv", [[heading.replace("@15C", "") for heading in TANK_HEADINGS], *TANKS])
    assert "base" in cli(f"{CARGO} baseless.csv", status=2).err
    write_csv("mixed.csv", [[*TANK_HEADINGS, "Grade"], [*TANKS[0], "Crude"], [*TANKS[1], "Toluene"]])
    assert "several commodities" in cli(f"{CARGO} mixed.csv", status=2).err
    book = openpyxl.load_workbook(write_ullage_report("two.xlsx"))
    book.copy_worksheet(book["Ullages"])
    book.save("two.xlsx")
    assert "Several sheets" in cli(f"{CARGO} two.xlsx", status=2).err
    assert totals(cli(f"{CARGO} two.xlsx --sheet ullages")) == TANK_TOTALS


def test_opening_and_closing_in_different_units(cli):
    write_csv("closing.csv", [TANK_HEADINGS, *TANKS])
    write_csv("opening.csv", [["Tank", "TOV (L)", "Temp (F)", "Density (kg/m3)"], ["SLOP", 100000, 59, 800]])
    assert cli(f"{CARGO} closing.csv --opening opening.csv").values[0]["transferred_gsv"] == "2693.870"
