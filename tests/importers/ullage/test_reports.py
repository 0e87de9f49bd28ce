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
@pytest.mark.parametrize("doubtful", [["4P"], ["4P", "see note", "", "n/a", "n/a"], ["4P", 500], ["Tank 4"]])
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
    assert "--parcel Crude=crude" in cli(f"{CARGO} mixed.csv", status=2).err
    book = openpyxl.load_workbook(write_ullage_report("two.xlsx"))
    book.copy_worksheet(book["Ullages"])
    book.save("two.xlsx")
    assert "Several sheets" in cli(f"{CARGO} two.xlsx", status=2).err
    assert totals(cli(f"{CARGO} two.xlsx --sheet ullages")) == TANK_TOTALS


def test_opening_and_closing_in_different_units(cli):
    write_csv("closing.csv", [TANK_HEADINGS, *TANKS])
    write_csv("opening.csv", [["Tank", "TOV (L)", "Temp (F)", "Density (kg/m3)"], ["SLOP", 100000, 59, 800]])
    assert cli(f"{CARGO} closing.csv --opening opening.csv").values[0]["transferred_gsv"] == "2693.870"


@pytest.mark.parametrize(
    "row", [["", 2822.764, 0, 20, 0.8], ["All tanks", 2822.764, 0, 20, 0.8], ["4 tanks", 2822.764, 0, 20, 0.8, "TOTAL"]]
)
def test_a_total_with_averages_is_no_tank(cli, row):
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, row]))) == TANK_TOTALS


def test_full_rows_below_the_total(cli):
    table = [TANK_HEADINGS, *TANKS, ["Total", 2822.764]]
    found = cli(CARGO, write_csv("in.csv", [*table, ["B/L figure", 2800, 0, 20, 0.8]]))
    assert totals(found) == TANK_TOTALS and "B/L" in found.objects[0]["warnings"][0]
    assert "below the total" in cli(CARGO, write_csv("in.csv", [*table, ["5P", 28, 0, 20, 0.8]]), status=2).err


@pytest.mark.parametrize("row", [["Terminal 3"], ["Master slop", "", 3.2]])
def test_a_tank_with_an_official_name_is_kept(cli, row):
    assert row[0] in cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, row]), status=2).err


@pytest.mark.parametrize("rows", [[["5P", 0, 0, 0, 0]], [["5P", "EMPTY"]], [[], ["A. Smith"]], [TANK_HEADINGS]])
def test_rows_that_add_nothing(cli, rows):
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS, *rows]))) == TANK_TOTALS


@pytest.mark.parametrize(
    ("place", "heading", "reason"),
    [
        (4, "Observed density (kg/L)", "hydrometer"),
        (4, "Density @ 30 °C (kg/L)", "30c"),
        (4, "SG 15/4", "60 °F"),
        (1, "TOV (1000 bbl)", "1000"),
        (1, "TOV (Imp gal)", "imp"),
        (1, "Gross observed volume (m3)", "deducted"),
    ],
)
def test_a_heading_that_would_be_misread_is_refused(cli, place, heading, reason):
    headings = [*TANK_HEADINGS[:place], heading, *TANK_HEADINGS[place + 1 :]]
    assert reason in cli(f"{CARGO} --base 15C", write_csv("in.csv", [headings, *TANKS]), status=2).err


def test_the_base_density_wins_over_an_observed_one(cli):
    rows = [["Observed density (kg/L)", *TANK_HEADINGS], *([0.7, *tank] for tank in TANKS)]
    assert totals(cli(CARGO, write_csv("in.csv", rows))) == TANK_TOTALS


def test_a_second_table_has_its_own_order_and_units(cli):
    other = ["Tank", "Temp (C)", "Density @15C (kg/L)", "TOV (L)", "S&W %", "Free water (m3)"]
    later = [[tank, heat, density, round(tov * 1000), sw, water] for tank, tov, water, heat, density, sw in TANKS[2:]]
    assert totals(cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS[:2], other, *later]))) == TANK_TOTALS
    other[2] = "Density @20C (kg/L)"
    assert "another kind" in cli(CARGO, write_csv("in.csv", [TANK_HEADINGS, *TANKS[:2], other, *later]), status=2).err


def test_a_merged_density_and_a_hidden_row(cli):
    book = openpyxl.Workbook()
    for row in [TANK_HEADINGS, *TANKS]:
        book.active.append(row)
    book.active.merge_cells("E2:E3")
    book.active.row_dimensions[4].hidden = True
    book.save("in.xlsx")
    found = cli(f"{CARGO} in.xlsx")
    assert totals(found) == TANK_TOTALS and found.objects[0]["warnings"] == [
        "Hidden rows were read like the others: 4."
    ]


def test_an_export_of_shore_tanks_and_both_sheets_reads_back(cli):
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
    before = cli(f"{CARGO} closing.csv --opening opening.csv --output both.xlsx").values
    assert cli(f"{CARGO} both.xlsx --sheet 2 --opening-sheet 1").values == before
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
