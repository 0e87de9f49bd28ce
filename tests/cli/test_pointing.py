"""Pointing at a table with --rows and --column, and what is remembered of it."""

import json
import re
import shlex
import shutil
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from support import write_csv

RELEASED = Path(__file__).parents[1] / "data/release-1.1.0"
HEADINGS = ["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"]
UNKNOWN_HEADINGS = ["Ubu", "Kelo", "Sarn", "Wib"]
COLUMNS = ["--column=1=tank", "--column=2=tov m3", "--column=3=temperature C", "--column=4=density kg/m3"]
VCF = "batch vcf in.csv --commodity products --base 15C --json"


def tanks(*volumes):
    return [[f"{number}P", volume, 15, 850] for number, volume in enumerate(volumes, 1)]


@pytest.fixture
def survey(cli):
    """Write rows to a file and calculate it. The result has its total TOV and its warnings."""

    def run(rows, *flags, separator=",", status=0):
        write_csv("in.csv", rows, separator)
        found = cli("cargo in.csv --commodity products --base 15C --json", *flags, status=status)
        if not status:
            found.tov = Decimal(found.values[0]["tov"])
            found.warnings = " ".join(found.objects[0]["warnings"])
        return found

    return run


def test_a_file_without_headings_is_read_by_the_numbers_of_its_columns(survey):
    found = survey(tanks(100, 200), "--rows=1-2", *COLUMNS)
    assert (found.tov, found.warnings) == (300, "")


def test_a_file_without_a_table_says_how_to_point(survey):
    assert "--rows FIRST-LAST" in survey(tanks(100, 200), status=2).err.splitlines()[-1]


def test_a_question_ends_with_none_of_these(survey):
    last_line = survey([["Tank", "TOV", *HEADINGS[2:]], *tanks(100)], status=2).err.splitlines()[-1]
    assert re.match("If none of these.*--rows.*--column", last_line)


def test_a_question_names_a_column_without_a_heading_by_its_number(survey):
    assert '"Column 2" has no unit' in survey(tanks(100), "--rows=1", *COLUMNS, "--column=2=tov", status=2).err


def test_a_table_far_down_the_sheet_is_read_by_its_headings(survey):
    assert survey([*[[]] * 80, HEADINGS, *tanks(100, 200)], "--rows=82-83").tov == 300


def test_headings_of_two_lines_are_joined_and_the_head_of_the_form_is_not(survey):
    rows = [["Vessel", "Star"], ["Tank", "TOV", "Temp", "Density @15C"], ["", "m3", "C", "kg/m3"], *tanks(100)]
    assert '"Tank" as tank, "TOV m3" as tov' in survey(rows, "--rows=4-4").err


def test_the_headings_may_be_among_the_pointed_rows(survey):
    assert survey([["Ullage report"], HEADINGS, *tanks(100, 200)], "--rows=1-4").tov == 300


def test_the_title_of_a_parcel_under_the_headings_is_kept(survey):
    found = survey([HEADINGS, ["Gasoil"], *tanks(100), ["Jet A1"], ["2P", 50, 15, 800]], "--rows=3-5")
    assert [parcel["name"] for parcel in found.objects[0]["parcels"]] == ["Gasoil", "Jet A1"]


@pytest.mark.parametrize(("rows", "tov"), [("2-3", 300), ("6-7", 70)])
def test_either_of_two_tables_can_be_chosen(survey, rows, tov):
    assert survey([HEADINGS, *tanks(100, 200), [], HEADINGS, *tanks(30, 40)], "--rows", rows).tov == tov


def test_two_tables_of_one_sheet_can_be_the_opening_and_the_closing(survey):
    found = survey([HEADINGS, *tanks(30, 40), [], HEADINGS, *tanks(100, 200)], "--rows=6-7", "--opening-rows=2-3")
    assert Decimal(found.values[0]["transferred_gsv"]) == 230


def test_their_sheet_has_its_own_rows(survey):
    write_csv("theirs.csv", [*[[]] * 70, HEADINGS, *tanks(100, 290)])
    flags = ["--their-sheet=theirs.csv", "--reference=390m3", "--compare=gsv"]
    assert "--their-rows" in survey([HEADINGS, *tanks(100, 200)], *flags, status=2).err
    assert "290" in survey([HEADINGS, *tanks(100, 200)], *flags, "--their-rows=72-73").out


@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_decimal_commas_are_not_taken_for_the_separator(survey, separator):
    rows = [["1P", "100,5", "15,0", "850,0"], ["2P", "200,25", "15,0", "850,0"]]
    assert survey(rows, "--rows=1-2", *COLUMNS, separator=separator).tov == Decimal("300.75")


def test_a_table_can_run_across_the_sheet(survey):
    across = list(zip(UNKNOWN_HEADINGS, *tanks(100, 200, 300), strict=True))
    assert survey([["Port:", "Sines"], *across], "--rows=2-5", "--across", *COLUMNS).tov == 600


def test_across_needs_the_rows(survey):
    assert "--across needs --rows" in survey(tanks(100), "--across", status=2).err


@pytest.mark.parametrize("rows", ["0-3", "5-2", "a-b", "", "1-2-3"])
def test_rows_that_are_not_a_range_are_refused(survey, rows):
    assert "such as 7-24" in survey(tanks(100), "--rows", rows, status=2).err


def test_rows_below_the_end_of_the_file_are_refused(survey):
    assert "nothing in rows 7 to 9" in survey(tanks(100), "--rows=7-9", status=2).err


def test_the_sheet_is_asked_for_if_several_have_figures_in_those_rows(cli):
    book = openpyxl.Workbook()
    for name, volume in (("One", 100), ("Two", 200)):
        book.create_sheet(name).append(tanks(volume)[0])
    book.save("in.xlsx")
    command = "cargo in.xlsx --commodity products --base 15C --json --rows 1"
    assert "--sheet Two" in cli(command, *COLUMNS, status=2).err
    assert Decimal(cli(command, *COLUMNS, "--sheet=Two").values[0]["tov"]) == 200


def test_a_batch_calculates_only_the_pointed_rows(cli):
    write_csv("in.csv", [["Sarn", "Wib"], [15, 850], [15, 860], [99, 99]])
    found = cli(VCF, "--rows=2-3", "--column=1=temperature C", "--column=2=density kg/m3")
    assert [(each["row"], Decimal(each["results"]["vcf"]["value"])) for each in found.objects] == [(2, 1), (3, 1)]


def form(vessel, *volumes, headings=(UNKNOWN_HEADINGS,)):
    """Return a form whose table is below row 60, and is followed by a sum with a label in an unknown language."""
    head = [["Vessel:", vessel], ["Port:", "Sines"], *[[]] * 60]
    return [*head, *headings, *tanks(*volumes), ["Zumma", sum(volumes)]]


@pytest.mark.parametrize("volumes", [(10,), (10, 20, 30, 40)], ids=["fewer rows", "more rows"])
def test_the_next_file_of_the_form_needs_no_answers(survey, volumes):
    survey(form("Star", 100, 200), "--rows=64-65", *COLUMNS)
    found = survey([["Date:", "4 March 2026"], *form("Moon", *volumes)])
    assert found.tov == sum(volumes)
    assert "earlier answers" in found.err


def test_a_form_without_headings_is_known_by_its_head(survey):
    survey(form("Star", 100, 200, headings=()), "--rows=63-64", *COLUMNS)
    assert survey(form("Moon", 10, 20, 30, headings=())).tov == 60


def test_a_table_across_the_sheet_is_remembered(survey):
    survey(zip(UNKNOWN_HEADINGS, *tanks(100, 200), strict=True), "--rows=1-4", "--across", *COLUMNS)
    assert survey(zip(UNKNOWN_HEADINGS, *tanks(10, 20, 30), strict=True)).tov == 60


def test_a_choice_of_some_tanks_does_not_cut_the_next_file_short(survey):
    rows = [HEADINGS, *tanks(100, 200, 400)]
    assert survey(rows, "--rows=2-3").tov == 300
    assert survey(rows).tov == 700


def test_tanks_after_the_text_that_ended_the_table_before_are_read(survey):
    survey([HEADINGS, *tanks(100), ["Total", 100]], "--rows=2-2")
    rows = [HEADINGS, *tanks(100), ["Total", 100], ["2P", 50, 15, 850], ["Total", 50]]
    assert survey(rows, "--row=4=tank").tov == 150


def test_a_remembered_choice_of_one_table_warns_of_the_other(survey):
    survey([HEADINGS, *tanks(100), [], HEADINGS, *tanks(30)], "--rows=5-5")
    found = survey([HEADINGS, *tanks(100, 200), [], HEADINGS, *tanks(30, 40)])
    assert found.tov == 70
    assert "Only rows 6 to 7 were read" in found.warnings


def test_other_headings_do_not_get_the_answers(survey):
    survey(form("Star", 100, 200), "--rows=64-65", *COLUMNS)
    survey(form("Star", 100, 200, headings=[["Ubu", "Kelo", "Wib", "Sarn"]]), status=2)


def test_a_bare_file_of_figures_asks_before_it_takes_the_columns_of_another(survey):
    survey(tanks(100, 200), "--rows=1-2", *COLUMNS)
    question = survey(tanks(10, 20, 30), status=2).err
    assert "column 2 was TOV in m³" in question
    flags = shlex.split(re.search("^    (--.*)", question, re.MULTILINE)[1])
    assert survey(tanks(10, 20, 30), *flags).tov == 60


def test_pointing_at_a_bare_file_of_figures_does_not_bring_the_columns_of_another(survey):
    survey(tanks(100, 200), "--rows=1-2", *COLUMNS)
    assert "recognised as the observed volume" in survey(tanks(10, 20), "--rows=1-2", status=2).err


def test_forget_drops_the_place_of_the_table(survey):
    survey(form("Star", 100, 200), "--rows=64-65", *COLUMNS)
    survey(form("Star", 100, 200), "--forget", status=2)
    survey(form("Star", 100, 200), status=2)


def test_a_batch_remembers_its_table(cli):
    write_csv("in.csv", [*[[]] * 70, ["Sarn", "Wib"], [15, 850], ["Checked by the laboratory"]])
    cli(VCF, "--rows=72-72", "--column=1=temperature C", "--column=2=density kg/m3")
    write_csv("in.csv", [*[[]] * 70, ["Sarn", "Wib"], [15, 850], [15, 860], ["Checked by the laboratory"]])
    assert [each["row"] for each in cli(VCF).objects] == [72, 73]


def test_a_damaged_place_is_ignored(survey, home):
    survey([HEADINGS, *tanks(100), ["Total", 100]], "--rows=2-2")
    path = home / "layouts.json"
    path.write_text(path.read_text().replace('"skipped": 0', '"skipped": "many"'))
    assert "earlier answers" not in survey([HEADINGS, *tanks(100)]).err


def test_answers_of_version_1_still_apply_after_the_file_is_upgraded(survey, cli, home):
    home.mkdir(exist_ok=True)
    shutil.copy(RELEASED / "home/layouts.json", home)
    survey(form("Star", 100, 200), "--rows=64-65", *COLUMNS)
    assert json.loads((home / "layouts.json").read_text())["version"] == 2
    assert cli("cargo --commodity crude --json", RELEASED / "layout.csv").values[0]["tov"] == "1000.000"


def test_a_batch_reports_the_figures_below_the_pointed_rows(cli):
    write_csv("in.csv", [HEADINGS[2:], [15, 850], [25, 860]])
    assert 'Row 3 says "25 860"' in cli(VCF, "--rows=2-2").err


def voyages(count):
    """Return a list in which the ship's figure is 0.1 % above the shore's in every voyage."""
    return [["Ubu", "Kelo", "Sarn"], *([f"V{number}", 1001 * number, 1000 * number] for number in range(1, count + 1))]


VOYAGE_COLUMNS = ["--column=1=voyage", "--column=2=ship m3", "--column=3=shore m3"]


def test_voyages_are_read_from_the_pointed_rows_only(cli):
    write_csv("in.csv", [*voyages(6), ["V7", 9990, 10000]])
    found = cli("vef in.csv --json --rows=2-7", *VOYAGE_COLUMNS)
    assert (found.values[0]["vef"], found.values[0]["qualifying"]) == ("1.0010", "6")
    assert "Row 8" in " ".join(found.objects[0]["warnings"])


def test_the_answers_about_voyages_are_remembered_until_they_are_forgotten(cli):
    write_csv("in.csv", voyages(6))
    cli("vef in.csv", *VOYAGE_COLUMNS)
    write_csv("in.csv", voyages(8))
    assert cli("vef in.csv --json").values[0]["qualifying"] == "8"
    cli("vef in.csv --forget", status=2)


def test_a_survey_of_a_job_can_be_pointed_at(cli):
    write_csv("in.csv", tanks(100, 200, 400))
    cli("job new a.innage --operation load --commodity products --base 15C")
    cli("job survey a.innage in.csv --site ship --stage after --rows 1-2", *COLUMNS)
    surveys = cli("job show a.innage --json").objects[0]["surveys"]
    after = next(each for each in surveys if (each["site"], each["stage"]) == ("ship", "after"))
    assert Decimal(after["results"]["tov"]["value"]) == 300


def test_repeating_the_flag_of_a_column_settles_which_of_two_is_meant(survey):
    rows = [["Tank", "Kelo", "Ubu", *HEADINGS[2:]], ["1P", 100, 200, 15, 850]]
    flags = ["--column=Kelo=tov m3", "--column=Ubu=tov m3"]
    question = survey(rows, *flags, status=2).err
    first_option = shlex.split(re.search("^    (--.*)", question, re.MULTILINE)[1])
    assert survey(rows, *flags, *first_option, "--column=Kelo=tov m3").tov == 100


def test_a_tank_below_the_pointed_rows_is_reported(survey):
    assert "3P 400" in survey([HEADINGS, *tanks(100, 200, 400)], "--rows=2-3").warnings


def test_a_column_that_the_user_left_out_gives_no_warning(survey):
    rows = [["1P", 100, 15, 850, 7.5]]
    assert "Column 5" in survey(rows, "--rows=1", *COLUMNS).warnings
    assert survey(rows, "--rows=1", *COLUMNS, "--column=5=").warnings == ""


def test_a_unit_of_a_file_is_remembered(survey):
    rows = [["Tank", "Kelo", *HEADINGS[2:]], *tanks(1000)]
    survey(rows, "--column=2=tov hL")
    assert survey(rows).tov == 100_000  # in litres
