"""Tables in the layouts that ships and terminals keep. Unless a test says otherwise, 1050 mm of ullage holds 895 m³."""

import re
import shlex
from pathlib import Path

import openpyxl
import pytest
from support import write_csv
from tables import ULLAGES, box, box_by_trim, gauge, trim_in_mm

ROWS = [[u, f"{(10000 - u) / 10:.1f}"] for u in ULLAGES]
HEAD = ["Ullage (mm)", "Volume (m3)"]


def lines(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


LAYOUTS = {
    "from the bottom up": lines([HEAD, *ROWS[::-1]]),
    "titles and a footer": lines([["MT Example Star"], ["Tank: 1P"], [], HEAD, *ROWS, [], ["Certified by the yard"]]),
    "units on their own row": lines([["Ullage", "Capacity"], ["MM", "M3"], *ROWS]),
    "decimal commas": lines([["Leerraum [mm]", "Volumen [m³]"], *ROWS], ";").replace(".", ","),
    "grouped gauges": lines([HEAD, *([f'"{u:,}"', v] for u, v in ROWS)]),
    "metres": lines([["Ullage m", "Cu. m"], *([f"{u / 1000:.3f}", v] for u, v in ROWS)], "\t"),
    "text from a PDF": lines([["Ullage_mm", "Volume_m3"], *ROWS], "   "),
    "units in the cells": lines([["Ullage", "Volume"], *([f"{u} mm", f"{v} m3"] for u, v in ROWS)]),
    "the other gauge last": lines([[*HEAD, "Sounding (mm)"], *([u, v, 10000 - u] for u, v in ROWS)]),
    "pages": lines([HEAD, *ROWS[:8], ["Page 1"], [], HEAD, *ROWS[8:]]),
    "pages side by side": lines([HEAD * 2, *([*a, *b] for a, b in zip(ROWS[:50], ROWS[51:], strict=True))]),
    "other columns": lines(
        [["No.", "Ullage (mm)", "Innage (mm)", "Volume (m3)", "m3/cm", "L.C.G (m)"]]
        + [[n, u, 10000 - u, v, 1, 80.5] for n, (u, v) in enumerate(ROWS, 1)]
    ),
    "the gauge last": lines(row[::-1] for row in [HEAD, *ROWS]),
    "exponents": lines([HEAD, *([u, f"{float(v):.4E}"] for u, v in ROWS)]),
    "a column for the tank": lines([["Tank", *HEAD], *(["1P", *row] for row in ROWS)]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_of_one_tank(cli, layout):
    Path("1P.csv").write_text(LAYOUTS[layout], "utf-8")
    cli("capacity import S 1P.csv")
    assert gauge(cli, "--tank 1P --ullage 1050mm")["tov"] == "895.000"


def halved(row):
    return [row[0], float(row[1]) / 2]


SEVERAL = {
    "side by side": [["Ullage", "Capacity"] * 2, ["MM", "M3"] * 2, ["1 PORT", "", "SLOP STBD", ""], [0, 0, 0, 0]]
    + [[*row, *halved(row)] for row in ROWS[5:-9]]
    + [["", "", *halved(row)] for row in ROWS[-9:]],
    "one gauge for all": [
        ["Volumes in m3"],
        ["Ullage (mm)", "1P", "Slop S"],
        *([*row, halved(row)[1]] for row in ROWS),
    ],
    "one under another": [["Tank 1P"], HEAD, *ROWS, [], ["Slop tank (S)"], *map(halved, ROWS)],
    "named in each row": [
        ["Tank", *HEAD],
        *(["1P", *row] for row in ROWS),
        *(["Slop S", *halved(row)] for row in ROWS),
    ],
}


@pytest.mark.parametrize("layout", SEVERAL)
def test_layouts_of_several_tanks(cli, layout):
    cli("capacity import S", write_csv("all.csv", SEVERAL[layout]))
    volumes = [gauge(cli, "--ullage 1050mm --tank", tank)["tov"] for tank in ("1P", "slop starboard")]
    assert volumes == ["895.000", "447.500"]


def test_a_sheet_for_each_tank_and_a_folder(cli):
    book = openpyxl.Workbook()
    book.active["A1"] = "Cover"
    for name, divisor in (("3P", 1), ("3S", 2)):
        sheet = book.create_sheet(name)
        for row in (["Ullage", "Trim by the head", None, "Trim by the stern"], ["mm", 2, 1, 1], ["", "m3", "m3", "m3"]):
            sheet.append(row)
        sheet.merge_cells("B1:C1")
        for u, v in ROWS:
            sheet.append([u, float(v) / divisor + 2, float(v) / divisor + 1, float(v) / divisor + 7])
    Path("ship").mkdir()
    book.save("ship/book.xlsx")
    box("ship/1P.csv")
    trim_in_mm("ship/1P-trim-mm.csv")
    assert "has no capacity table" in cli("capacity import S ship --stern negative").out
    assert gauge(cli, "--tank 3S --ullage 1050mm --trim", "1.5 m head")["tov"] == "449.000"
    assert gauge(cli, "--tank 1P --ullage 1000mm --trim", "1 m stern")["tov"] == "900.600"


@pytest.mark.parametrize(
    "rows",
    [
        [["Ft", "In", "Bbls"], *([n // 12 if n % 12 == 0 else "", n % 12, 10 * n] for n in range(300))],
        [["Gauge (ft-in)", "Barrels"], *([f"{n // 12}-{n % 12:02d}", 10 * n] for n in range(300))],
        [["Innage", "bbl"], *([f"{n // 12}'-{n % 12} 1/2", 10 * n + 5] for n in range(300))],
        [["Innage (ft)", "bbl"], *([n / 4, 30 * n] for n in range(100))],
        [["Barrels"], ["Feet", *range(12)], *([ft, *(120 * ft + 10 * n for n in range(12))] for ft in range(25))],
    ],
    ids=["two columns", "a dash", "fractions", "decimal feet", "inches across"],
)
def test_feet_and_inches(cli, rows):
    cli("capacity import S", write_csv("T1.csv", rows))
    assert gauge(cli, "--innage", "21 ft 9 3/4 in")["tov"] == "2617.50"


def answer(cli, command, *choices):
    """Add the flag under each chosen label, as a user would, and return the questions that were asked."""
    asked = []
    flags = []
    for choice in choices:
        asked.append(cli(command, *flags, status=2).err)
        flags += shlex.split(re.search(rf"^  {choice}.*:\n +(.+)", asked[-1], re.MULTILINE)[1])
    cli(command, *flags)
    return asked


def test_a_sign_is_asked_in_words_with_an_example(cli):
    (asked,) = answer(cli, f"capacity import S {box_by_trim()}", "2 m by the head")
    assert 'At an ullage of 5000 mm, the column headed "2" has 515.0 m³' in asked
    assert gauge(cli, "--ullage 1m --trim", "2 m head")["tov"] == "915.000"


def test_a_table_without_headings_is_offered_the_trims_of_another_tank(cli):
    cli(f"capacity import S {box_by_trim()} --stern positive")
    bare = box_by_trim("3P.csv", headings=False)
    answer(cli, f"capacity import S {bare}", "The same as 2P", "Millimetres", "Cubic metres")
    assert gauge(cli, "--tank 3P --ullage 1m --trim", "2 m stern")["tov"] == "915.000"


def test_a_table_without_headings_names_the_flag_for_its_trims(cli):
    assert "Use --trims." in cli("capacity import S", box_by_trim(headings=False), status=2).err


def test_what_a_table_of_corrections_does_not_say_is_asked(cli):
    cli(f"capacity import S {box_by_trim('3P.csv')} --stern positive")
    corrections = write_csv("x.csv", [["Gauge mm", -1, 1], [0, -4, 4], [10000, -8, 8]])
    answer(
        cli,
        f"capacity import S {corrections} --tank 3P",
        "Corrections for list",
        "Millimetres",
        "Ullages",
        "1° to port",
    )
    assert gauge(cli, "--tank 3P --ullage 0m --trim 0 --list", "1 starboard")["corrected_gauge"] == "4"


def test_thousands_or_decimals_are_asked(cli):
    table = write_csv("T1.csv", [["Dip cm", "Litres"], *([cm, f"{cm + 1}.250"] for cm in range(50))])
    answer(cli, f"capacity import S {table}", r"\d+250")
    assert gauge(cli, "--innage 10cm")["tov"] == "11250"


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        ("--gauge innage", "contradicts"),
        ("--gauge-unit cm", "contradicts"),
        ("--holds trim", "no column is headed"),
        ("--reference-height 5m", "too low"),
        ("--stern up", "must be one of"),
    ],
)
def test_a_flag_that_contradicts_the_file(cli, flags, reason):
    assert reason in cli(f"capacity import S {box()} {flags}", status=2).err
    assert cli("capacity list").out == ""


def test_columns_to_the_left_of_the_gauge_are_read(cli):
    rows = [[float(v) + 2, v, u, float(v) + 4, "?"] for u, v in ROWS]
    sheet = write_csv("1P.csv", [["1 m head", "Even keel", "Ullage (mm)", "1 m stern", "2 m stern"], *rows])
    assert '"2 m stern" was not used' in cli(f"capacity import S {sheet} --volume-unit m3").out
    assert cli("gauge --tables S --tank 1P --ullage 1050mm --json --trim", "0.5 m head").values[0]["tov"] == "896.000"


def test_a_column_that_could_be_either_gauge_s_is_refused(cli):
    sheet = write_csv(
        "1P.csv", [HEAD[::-1] * 2, *([*a[::-1], *b[::-1]] for a, b in zip(ROWS, ROWS[50:], strict=False))]
    )
    assert "Start each table with its gauge" in cli(f"capacity import S {sheet}", status=2).err


def test_a_trim_table_is_refused_before_its_volumes(cli):
    assert "no volumes yet" in cli(f"capacity import S {trim_in_mm()} --stern negative", status=2).err


def test_a_trim_table_is_refused_if_the_volumes_have_trim_columns(cli):
    cli(f"capacity import S {box_by_trim('1P.csv')} --stern positive")
    assert "needs no trim table" in cli(f"capacity import S {trim_in_mm()} --stern negative", status=2).err


def test_corrections_cannot_be_imported_as_volumes(cli):
    assert "does not hold volumes" in cli(f"capacity import S {trim_in_mm()} --holds volumes", status=2).err


def test_two_unnamed_tanks_in_one_table_are_refused(cli):
    table = write_csv("t.csv", [HEAD, *ROWS, *map(halved, ROWS)])
    assert "same gauges more than once" in cli("capacity import S", table, status=2).err


def test_a_table_whose_only_volumes_have_unreadable_gauges_is_refused(cli):
    table = write_csv("1P.csv", [HEAD, ["1-2-3", 900], [100, ""], [200, ""], ["4-5-6", 800]])
    assert "no row has both a gauge and a volume" in cli("capacity import S", table, status=2).err


def changed(row, cells):
    return [*ROWS[:row], *cells, *ROWS[row + 1 :]]


@pytest.mark.parametrize(
    ("rows", "warning", "tov"),
    [
        (changed(11, [[1100, "890.6"]]), "row 13: At 1100 mm, 890.6 does not fit", "895.300"),
        (
            changed(11, [[1100, "980.0"]]),
            "row 13: At 1100 mm, 980.0 makes the volume change in the wrong direction",
            "940.000",
        ),
        (changed(11, [[1100, ""]]), "row 13: At 1100 mm, the cell is blank", "895.000"),
        (changed(11, [[1100, "*"]]), 'row 13: At 1100 mm, "*" is not a number', "895.000"),
        (changed(11, [[1100, "89O.0"]]), 'row 13: At 1100 mm, "89O.0" is not a number', "895.000"),
        (changed(11, [["11O0", "890.0"]]), 'row 13: The gauge "11O0" cannot be read', "895.000"),
        (changed(11, [[7100, "890.0"]]), "row 13: The gauge 7100 mm is out of order", "895.000"),
        (changed(11, [[1100, "890.0"], [1100, "880.0"]]), "appears twice", "895.000"),
        ([*ROWS[:10], *ROWS[30:]], "row 12: Rows are missing between 900 mm and 3000 mm", "895.000"),
    ],
)
def test_what_looks_wrong_is_named_by_row_and_warned_of_where_it_counts(cli, rows, warning, tov):
    rows = [[u, v if u == 1100 or not v[-1:].isdigit() else f"{float(v):.3f}"] for u, v in rows]
    assert warning in cli("capacity import S", write_csv("1P.csv", [HEAD, *rows])).out
    (nearby,), (far_away,) = (cli(f"gauge --tables S --json --ullage {u}mm").objects for u in (1050, 5050))
    assert nearby["results"]["tov"]["value"] == tov
    assert "doubtful" in nearby["warnings"][0]
    assert far_away["warnings"] == []


def test_a_dummy_row_of_zeros_is_left_out(cli):
    assert (
        "row 2: This row has only zeros" in cli("capacity import S", write_csv("1P.csv", [HEAD, [0, 0], *ROWS[5:]])).out
    )
    assert "run from 500 mm" in cli("gauge --tables S --ullage 200mm", status=2).err


def test_a_row_of_zeros_at_the_bottom_of_the_tank_is_kept(cli):
    table = write_csv("1P.csv", [["Dip mm", "m3"], *([u, u] for u in ULLAGES)])
    assert "Warning" not in cli("capacity import T", table).out


def test_flat_stretches_and_uneven_steps_are_fine(cli):
    ullages = [*range(0, 100, 10), *range(100, 9000, 100), *range(9000, 10000, 20), 10003]
    rows = [[u, f"{(10003 - max(u, 300)) / 10:.2f}"] for u in ullages]
    assert "Warning" not in cli("capacity import S", write_csv("1P.csv", [HEAD, *rows])).out


@pytest.mark.parametrize("trim", ["0." + "0" * 30 + "1", "9" * 31])
def test_a_heading_too_long_to_be_a_trim_is_never_stored_as_one(cli, trim):
    rows = [["Ullage mm", "0 m stern", f"{trim} m stern"], *([u, v, v] for u, v in ROWS)]
    assert f'The column "{trim}' in cli("capacity import S --volume-unit m3", write_csv("1P.csv", rows)).out
    cli("capacity export S s.innage-ship")
    cli("capacity import T s.innage-ship")
