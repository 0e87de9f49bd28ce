"""Pointing at a capacity table by flags, the answers that are remembered, and books of many tanks."""

import json

import openpyxl
import pytest
from support import write_csv
from tables import gauge

from innage.importers.capacity import meanings
from innage.importers.capacity.reading import CapacityReading
from innage.importers.core.questions import Answers, ColumnMeaning

LEVELS = range(0, 101, 10)
COLUMNS = ("--column", "1=innage cm", "--column", "2=unused", "--column", "3=volume m3")


def table(area, headings=("Aaa", "Bbb", "Ccc")):
    """Return the rows of a tank that holds `area` m³ for each centimetre. The second column is of no use."""
    return [list(headings), *([level, 7, area * level] for level in LEVELS)]


def book(*areas):
    return [row for number, area in enumerate(areas, 1) for row in [[f"Tank: T{number}"], *table(area), []]]


def volume(cli, tank, flags="", *more):
    return gauge(cli, f"--tank {tank} --innage 50cm {flags}", *more)["tov"]


def test_the_columns_of_one_tank_serve_every_tank_of_a_book(cli):
    cli("capacity import S --rows 3-13", write_csv("book.csv", book(1, 2, 3)), *COLUMNS)
    assert [volume(cli, tank) for tank in ("T1", "T2", "T3")] == ["50.000", "100.000", "150.000"]


def test_the_columns_serve_a_page_that_is_shifted(cli):
    shifted = [["", *row] for row in [["Tank: T2"], *table(2)]]
    cli("capacity import S --rows 3-13", write_csv("book.csv", [*book(1), *shifted]), *COLUMNS)
    assert volume(cli, "T2") == "100.000"


def test_the_rows_choose_between_two_tables_of_one_tank(cli):
    headings = ("Innage (cm)", "% full", "Volume (m3)")
    sheet = write_csv("T1.csv", [*table(1, headings), [], *table(2, headings)])
    assert "These rows were not used: 1 to 12." in cli("capacity import S --rows 15-25", sheet).out
    assert volume(cli, "T1") == "100.000"


def test_rows_that_are_cut_off_are_reported(cli):
    sheet = write_csv("T1.csv", table(1))
    assert "These rows were not used: 9 to 12." in cli("capacity import S --rows 2-8", sheet, *COLUMNS).out


def test_the_columns_are_remembered_for_the_layout(cli):
    cli("capacity import S", write_csv("T1.csv", table(1)), *COLUMNS)
    assert "earlier answers" in cli("capacity import Other", write_csv("T2.csv", table(2))).out
    assert cli("gauge --tables Other --innage 50cm --json").values[0]["tov"] == "100.000"


def test_remembered_columns_can_be_forgotten(cli):
    cli("capacity import S", write_csv("T1.csv", table(1)), *COLUMNS)
    assert "If none of these" in cli("capacity import S T1.csv --forget", status=2).err


def by_trim(name):
    return write_csv(name, [["Volumes in m3"], ["Innage (cm)", 0, 1], *([n, n + 9, n + 6] for n in LEVELS)])


def test_a_sign_is_remembered_for_the_same_ship(cli):
    cli("capacity import S --stern negative", by_trim("T1.csv"))
    cli("capacity import S", by_trim("T2.csv"))
    assert volume(cli, "T2", "--trim", "1 m head") == "56.000"


def test_a_sign_is_asked_again_for_another_ship(cli):
    cli("capacity import S --stern negative", by_trim("T1.csv"))
    assert "--stern positive" in cli("capacity import Other T1.csv", status=2).err


def test_a_remembered_unit_does_not_overrule_a_title(cli):
    rows = [["Innage (cm)", "Volume"], *([n, 10 * n] for n in LEVELS)]
    cli("capacity import S --volume-unit m3", write_csv("T1.csv", rows))
    cli("capacity import S", write_csv("T2.csv", [["Volumes in litres"], *rows]))
    assert volume(cli, "T2") == "500"


def test_columns_can_be_volumes_for_trims_and_corrections_for_lists(cli):
    sheet = write_csv("T1.csv", [["A", "B", "C", "D"], *([n, n + 9, n + 6, 20] for n in LEVELS)])
    named = ("A=innage cm", "B=volume m3 at even keel", "C=volume at 2 ft stern", "D=correction mm at 1 port")
    cli("capacity import S", sheet, *(word for text in named for word in ("--column", text)))
    assert volume(cli, "T1", "--trim", "2 ft stern", "--list", "1 port") == "58.000"  # 52 cm + 6


def test_a_column_can_be_the_empty_volume(cli):
    sheet = write_csv("T1.csv", [[n, 100 - n] for n in LEVELS])
    cli("capacity import S --full-capacity 120", sheet, "--column", "1=innage cm", "--column", "2=empty m3")
    assert volume(cli, "T1") == "70.000"


def test_the_columns_of_a_grid_can_add_to_the_gauge(cli):
    sheet = write_csv(
        "T1.csv", [["cm", "First metre", "Second metre"], *([n, 3 * n, 3 * n + 300] for n in (0, 40, 90))]
    )
    cli("capacity import S", sheet, "--column", "2=volume L", "--column", "3=volume L at gauge + 1 m")
    assert gauge(cli, "--innage 150cm")["tov"] == "450"


def test_a_table_can_run_across(cli):
    rows = [["Add 15 cm"], ["Innage (cm)", *LEVELS], ["Volume (m3)", *(2 * n for n in LEVELS)]]
    assert "Add 15 cm" in cli("capacity import S --across --rows 2-3", write_csv("T1.csv", rows)).out
    assert volume(cli, "T1") == "100.000"


def test_rows_can_be_pointed_at_after_a_line_of_text(cli):
    rows = table(1, ("Innage (cm)", "% full", "Volume (m3)"))
    cli("capacity import S --rows 7-13", write_csv("T1.csv", [*rows[:5], ["Continued"], *rows[5:]]))
    assert volume(cli, "T1") == "50.000"


def test_a_gauge_can_be_in_feet_point_inches(cli):
    rows = [["Gauge", "bbl"], *([f"{n // 12}.{n % 12:02d}", 10 * n] for n in range(30))]
    cli("capacity import S --gauge-unit ft.in", write_csv("T1.csv", rows))
    assert gauge(cli, "--innage", "1 ft 10 in")["tov"] == "220.00"


def test_one_sheet_of_a_workbook_can_be_chosen(cli):
    workbook = openpyxl.Workbook()
    for name, area in (("Old", 1), ("New", 2)):
        sheet = workbook.create_sheet(name)
        for row in table(area):
            sheet.append(row)
    workbook.save("book.xlsx")
    cli("capacity import S book.xlsx --sheet New --tank T1", *COLUMNS)
    assert volume(cli, "T1") == "100.000"


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        (("--column", "1=depth"), "must be one of ullage"),
        (("--column", "1=innage m3"), 'The unit of "innage"'),
        (("--column", "3=volume at 2"), "must name its side"),
        (("--column", "9=volume"), "Column 9 of T1.csv is empty"),
        (("--column", "Zzz=volume"), "the heading or the number of one column"),
        (("--rows", "50-60"), "hold no figures"),
        (("--sheet", "Zzz"), "There is no sheet"),
    ],
)
def test_pointing_that_cannot_be_true_is_refused(cli, flags, reason):
    assert reason in cli("capacity import S", write_csv("T1.csv", table(1)), *flags, status=2).err


def test_typed_trims_overrule_headings_that_can_be_read(cli):
    cli("capacity import S", by_trim("T1.csv"), "--trims", "0,2 m stern")
    assert volume(cli, "T1", "--trim", "2 m stern") == "56.000"


def test_trims_in_degrees_are_not_read_as_metres(cli):
    rows = [["Trim in degrees"], ["Innage (cm)", "Even keel", "1 stern"], *([n, n + 9, n + 6] for n in LEVELS)]
    assert "Use --trims" in cli("capacity import S --volume-unit m3", write_csv("T1.csv", rows), status=2).err


@pytest.mark.parametrize("heading", ["12 in stern", "30.48 cm stern"])
def test_trims_in_a_small_unit_are_not_read_as_metres(cli, heading):
    rows = [["Innage (cm)", "Even keel", heading], *([n, n + 9, n + 6] for n in LEVELS)]
    cli("capacity import S --volume-unit m3", write_csv("T1.csv", rows))
    assert volume(cli, "T1", "--trim", "1 ft stern") == "56.000"


def test_the_size_of_a_tank_is_no_scale_and_no_heading(cli):
    rows = [["Shell 12 x 10 m"], ["Diameter", 12, "Height", 10], *table(1, ("Innage (cm)", "% full", "Volume (m3)"))]
    cli("capacity import S", write_csv("T1.csv", rows))
    assert volume(cli, "T1") == "50.000"


def test_a_word_of_a_heading_that_is_not_understood_is_reported(cli):
    sheet = write_csv("T1.csv", table(1, ("Innage (cm)", "% full", "Volume of displacers (m3)")))
    assert '"displacers" in it' in cli("capacity import S", sheet).out


def test_a_figure_in_a_heading_that_is_not_understood_is_reported(cli):
    sheet = write_csv("T1.csv", table(1, ("Innage (cm) + 15", "% full", "Volume (m3)")))
    assert '"15" in it' in cli("capacity import S", sheet).out


def test_a_book_names_the_tanks_that_it_could_not_read(cli):
    rows = [*book(1, 2), ["Tank: T3"], *table(3)[:2], [], ["Tank: T4"], ["Tank: T5"], *table(5)]
    summary = json.loads(cli("capacity import S --json", write_csv("book.csv", rows), *COLUMNS).out)
    assert (summary["tanks"], sorted(summary["unread"])) == (["T1", "T2", "T5"], ["T3", "T4"])


def test_a_tank_that_a_book_has_twice_is_imported_under_two_names(cli):
    cli("capacity import S", write_csv("book.csv", [*book(1, 2), ["Tank: T1"], *table(4)]), *COLUMNS)
    assert gauge(cli, "--innage 50cm --tank", "T1 (2)")["tov"] == "200.000"


def test_a_note_on_every_page_is_quoted_once(cli):
    rows = [row for number in range(1, 9) for row in (["Add 15 cm"], [f"Tank: T{number}"], *table(number))]
    assert cli("capacity import S", write_csv("book.csv", rows), *COLUMNS).out.count("Warning") == 1


def test_a_list_of_contents_is_no_table(cli):
    rows = [["Sounding Tables"], ["", "Contents"], [1, "Fresh water", 5], [2, "Gas oil", 9], [3, "Ballast", 14]]
    assert "holds no capacity table" in cli("capacity import S", write_csv("book.csv", rows), status=2).err


def text_rows(rows):
    return [list(map(str, row)) for row in rows]


def test_building_a_book_reports_its_progress():
    reading = CapacityReading.from_rows(text_rows(book(1, 2, 3)))
    columns = {0: meanings.make("innage", "cm"), 1: meanings.make(""), 2: meanings.make("volume", "m3")}
    steps = []
    reading.build(reading.find(Answers(columns=columns)), {}, ".", "S", lambda *step: steps.append(step))
    assert steps == [(1, 3), (2, 3), (3, 3)]


def test_the_suggestion_is_the_table_as_it_was_read():
    reading = CapacityReading.from_rows(text_rows(table(1, ("Ullage (mm)", "% full", "Litres"))))
    reading.find(Answers())
    columns = {0: ColumnMeaning("ullage", "mm"), 1: ColumnMeaning(""), 2: ColumnMeaning("volume", "L")}
    assert reading.suggestion(0) == Answers(columns=columns, table_rows=(2, 12))
