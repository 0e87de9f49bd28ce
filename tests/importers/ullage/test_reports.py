"""Tests of whole ullage reports, as CSV files and as workbooks."""

import openpyxl
import pytest
from support import TANK_HEADINGS, TANK_TOTALS, TANKS, write_csv, write_ullage_report

CARGO = "cargo --commodity products --json"


def totals(result):
    return {key: result.values[0][key] for key in TANK_TOTALS}


@pytest.mark.parametrize("mark", ["point", "comma"])
def test_a_ships_report_is_read_without_warnings(cli, mark):
    result = cli(f"{CARGO} --decimal-mark {mark}", write_ullage_report("ship.xlsx"))
    assert totals(result) == TANK_TOTALS
    assert result.objects[0]["warnings"] == []


def test_the_same_report_is_read_from_csv(cli):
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
def test_rows_below_the_table_are_not_tanks(cli, below):
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, *below]))) == TANK_TOTALS


@pytest.mark.parametrize("index", [0, 2, 4])
@pytest.mark.parametrize("doubtful", [["4P"], ["4P", "see note", "", "n/a", "n/a"], ["4P", 500], ["Tank 4"]])
def test_a_doubtful_tank_is_never_dropped(cli, doubtful, index):
    rows = [TANK_HEADINGS, *TANKS[:index], doubtful, *TANKS[index:], ["Total"]]
    assert doubtful[0] in cli(CARGO, write_csv("in.csv", rows), status=2).err


def test_a_tank_after_a_total_counts(cli):
    rows = [TANK_HEADINGS, *TANKS[:2], ["Total port", 1560.114], *TANKS[2:]]
    assert totals(cli(CARGO, write_csv("in.csv", rows))) == TANK_TOTALS


def test_an_incomplete_tank_after_a_total_is_not_dropped(cli):
    rows = [TANK_HEADINGS, *TANKS[:2], ["Total port", 1560.114], ["4P", 500], *TANKS[2:]]
    assert "4P" in cli(CARGO, write_csv("in.csv", rows), status=2).err


def test_a_total_that_disagrees_is_reported(cli):
    result = cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, ["Total", 3000]]))
    assert "2822.764" in result.objects[0]["warnings"][0]


def workbook_with_percentages():
    book = openpyxl.Workbook()
    for row in [TANK_HEADINGS, *([*tank[:5], tank[5] / 100] for tank in TANKS)]:
        book.active.append(row)
        book.active.cell(book.active.max_row, 6).number_format = "0.00%"
    return book


def test_a_percentage_is_read_as_excel_shows_it(cli):
    workbook_with_percentages().save("percent.xlsx")
    assert totals(cli(f"{CARGO} percent.xlsx")) == TANK_TOTALS


def test_an_excel_error_in_a_cell_is_quoted(cli):
    book = workbook_with_percentages()
    book.active["C3"] = "#REF!"
    book.save("error.xlsx")
    assert "#REF!" in cli(f"{CARGO} error.xlsx", status=2).err


def test_the_commodity_is_not_guessed(cli):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS])
    assert "commodity" in cli("cargo in.csv", status=2).err


def test_a_base_that_contradicts_the_heading_is_refused(cli):
    write_csv("in.csv", [TANK_HEADINGS, *TANKS])
    assert "contradicts" in cli(f"{CARGO} in.csv --base 20C", status=2).err


def test_the_base_is_not_guessed(cli):
    write_csv("baseless.csv", [[heading.replace("@15C", "") for heading in TANK_HEADINGS], *TANKS])
    assert "base" in cli(f"{CARGO} baseless.csv", status=2).err


def test_a_grade_that_contradicts_the_commodity_is_a_question(cli):
    write_csv("mixed.csv", [[*TANK_HEADINGS, "Grade"], [*TANKS[0], "Crude"], [*TANKS[1], "Toluene"]])
    assert "--parcel Crude=crude" in cli(f"{CARGO} mixed.csv", status=2).err


def test_two_sheets_that_fit_equally_are_a_question(cli):
    book = openpyxl.load_workbook(write_ullage_report("two.xlsx"))
    book.copy_worksheet(book["Ullages"])
    book.save("two.xlsx")
    assert "Several sheets" in cli(f"{CARGO} two.xlsx", status=2).err
    assert totals(cli(f"{CARGO} two.xlsx --sheet ullages")) == TANK_TOTALS


def test_opening_and_closing_may_be_in_different_units(cli):
    write_csv("closing.csv", [TANK_HEADINGS, *TANKS])
    write_csv("opening.csv", [["Tank", "TOV (L)", "Temp (F)", "Density (kg/m3)"], ["SLOP", 100000, 59, 800]])
    assert cli(f"{CARGO} closing.csv --opening opening.csv").values[0]["transferred_gsv"] == "2693.870"


@pytest.mark.parametrize(
    "row", [["", 2822.764, 0, 20, 0.8], ["All tanks", 2822.764, 0, 20, 0.8], ["4 tanks", 2822.764, 0, 20, 0.8, "TOTAL"]]
)
def test_a_total_with_averages_is_not_a_tank(cli, row):
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, row]))) == TANK_TOTALS


def test_a_bill_of_lading_below_the_total_is_left_out_with_a_warning(cli):
    table = [TANK_HEADINGS, *TANKS, ["Total", 2822.764]]
    result = cli(CARGO, write_csv("in.csv", [*table, ["B/L figure", 2800, 0, 20, 0.8]]))
    assert totals(result) == TANK_TOTALS
    assert "B/L" in result.objects[0]["warnings"][0]


def test_a_tank_below_the_grand_total_is_a_question(cli):
    rows = [TANK_HEADINGS, *TANKS, ["Total", 2822.764], ["5P", 28, 0, 20, 0.8]]
    assert "below the total" in cli(CARGO, write_csv("in.csv", rows), status=2).err


@pytest.mark.parametrize("row", [["Terminal 3"], ["Master slop", "", 3.2]])
def test_a_tank_with_an_official_name_is_kept(cli, row):
    assert row[0] in cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, row]), status=2).err


@pytest.mark.parametrize("rows", [[["5P", 0, 0, 0, 0]], [["5P", "EMPTY"]], [[], ["A. Smith"]], [TANK_HEADINGS]])
def test_an_empty_tank_a_name_or_repeated_headings_add_nothing(cli, rows):
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, *rows]))) == TANK_TOTALS


@pytest.mark.parametrize(
    ("index", "heading", "reason"),
    [
        (4, "Observed density (kg/L)", "hydrometer"),
        (4, "Density @ 30 °C (kg/L)", "30c"),
        (4, "SG 15/4", "60 °F"),
        (1, "TOV (1000 bbl)", "1000"),
        (1, "TOV (Imp gal)", "imp"),
        (1, "Gross observed volume (m3)", "deducted"),
    ],
)
def test_a_heading_that_would_be_misread_is_refused(cli, index, heading, reason):
    headings = [*TANK_HEADINGS[:index], heading, *TANK_HEADINGS[index + 1 :]]
    assert reason in cli(f"{CARGO} --base 15C", write_csv("in.csv", [headings, *TANKS]), status=2).err


def test_the_base_density_wins_over_an_observed_one(cli):
    rows = [["Observed density (kg/L)", *TANK_HEADINGS], *([0.7, *tank] for tank in TANKS)]
    assert totals(cli(CARGO, write_csv("in.csv", rows))) == TANK_TOTALS


def write_two_tables(second_density_heading):
    other = ["Tank", "Temp (C)", second_density_heading, "TOV (L)", "S&W %", "Free water (m3)"]
    later = [[tank, temp, density, round(tov * 1000), sw, water] for tank, tov, water, temp, density, sw in TANKS[2:]]
    return write_csv("in.csv", [TANK_HEADINGS, *TANKS[:2], other, *later])


def test_a_second_table_has_its_own_order_and_units(cli):
    assert totals(cli(CARGO, write_two_tables("Density @15C (kg/L)"))) == TANK_TOTALS


def test_a_second_table_with_another_base_is_refused(cli):
    assert "another kind" in cli(CARGO, write_two_tables("Density @20C (kg/L)"), status=2).err


def test_a_merged_density_and_a_hidden_row_are_read(cli):
    book = openpyxl.Workbook()
    for row in [TANK_HEADINGS, *TANKS]:
        book.active.append(row)
    book.active.merge_cells("E2:E3")
    book.active.row_dimensions[4].hidden = True
    book.save("in.xlsx")
    result = cli(f"{CARGO} in.xlsx")
    assert totals(result) == TANK_TOTALS
    assert result.objects[0]["warnings"] == ["Hidden rows were read like the others: 4."]


def export_shore_tanks(cli):
    """Export two surveys to both.xlsx, and return their results."""
    shore = [
        "shell_reference",
        "ambient",
        "shell_coefficient",
        "roof_api",
        "roof_per_degree",
        "roof_weight",
        "insulated",
    ]
    first = [*TANKS[0], "15 C", "5 C", "0.0000096 /F", 35, "2 bbl"]
    write_csv("closing.csv", [[*TANK_HEADINGS, *shore], first, [*TANKS[1], "60 F", "", "", "", "", "9 MT", "yes"]])
    write_csv("opening.csv", [TANK_HEADINGS, *TANKS[2:]])
    return cli(f"{CARGO} closing.csv --opening opening.csv --output both.xlsx").values


def test_an_export_of_shore_tanks_and_both_surveys_reads_back(cli):
    before = export_shore_tanks(cli)
    assert cli(f"{CARGO} both.xlsx --sheet 2 --opening-sheet 1").values == before


def test_one_sheet_cannot_be_both_surveys(cli):
    export_shore_tanks(cli)
    assert "itself" in cli(f"{CARGO} both.xlsx --sheet 2 --opening-sheet 2", status=2).err


def test_a_saved_jobs_densities_keep_their_base(cli):
    cli(f"{CARGO} --output job.innage", write_csv("in.csv", [TANK_HEADINGS, *TANKS]))
    assert "contradicts" in cli("cargo job.innage --base 20C", status=2).err


@pytest.mark.parametrize("heading", ["S&W (%) %", "B.S.&W. content", "Sed. & Water (%)"])
def test_sediment_is_found_under_its_usual_headings(cli, heading):
    assert totals(cli(CARGO, write_csv("in.csv", [[*TANK_HEADINGS[:5], heading], *TANKS]))) == TANK_TOTALS


def test_a_lower_row_of_headings_is_never_read_alone(cli):
    assert '"T.O.V (CBM)" is an observed' in cli("batch convert --json", write_ullage_report("ship.xlsx"), status=2).err


@pytest.mark.parametrize("densities", [("35.1 api", "36.2 api"), ("0.85 SG", "0.86 SG"), ("0.85 SG", "36.2 api")])
def test_a_gravity_however_it_is_spelt_is_not_exported_as_at_the_base(cli, densities):
    tanks = [[f"T{n}", 1000, 30, density] for n, density in enumerate(densities)]
    write_csv("in.csv", [["Tank", "TOV (m3)", "Temp (C)", "Density"], *tanks])
    first = cli(f"{CARGO} in.csv --base 15C --output out.xlsx")
    texts = [cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.values for cell in row]
    assert not [text for text in texts if str(text).startswith("Density at")]
    assert totals(cli("cargo --json out.xlsx")) == totals(first)


def test_opening_and_closing_sheets_with_merged_cells_are_read_together(cli):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, volumes in (("Opening", (100, 200)), ("Closing", (500, 700))):
        sheet = book.create_sheet(name)
        sheet.append(["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"])
        sheet.append(["1P", volumes[0], 15, 830])
        sheet.append(["1S", volumes[1], 15])
        sheet.merge_cells("D2:D3")
    book.save("both.xlsx")

    assert cli(f"{CARGO} both.xlsx").values[0]["transferred_weight_vacuo"] == "747.0000"  # 900 m³ × 0.830
