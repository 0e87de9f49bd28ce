"""An importer's question, as the command line prints it."""

import pytest

from innage.cargo.columns import FIELDS
from innage.cli import import_options
from innage.cli.questions import question_message, with_pointing
from innage.importers.core.cells import SheetColumn
from innage.importers.core.layout import Layout
from innage.importers.core.questions import (
    Answers,
    ColumnMeaning,
    Option,
    Question,
    column_option,
    row_option,
    scoped_key,
    setting_option,
)

HEADINGS = ["Tank", "Temp (C)", "Vol", "Vol", "Cost in $", "15"]


def flags_for(option, *prefixing):
    return question_message(Question("Which?", [option]), *prefixing).splitlines()[-1].strip()


def test_each_option_is_listed_with_its_flag():
    question = Question("What is row 7?", [row_option("A tank", 7, "tank"), row_option("A total", 7, "total")])
    assert question_message(question).splitlines() == [
        "What is row 7? Add the flag that applies.",
        "  A tank:",
        "    --row 7=tank",
        "  A total:",
        "    --row 7=total",
    ]


def test_an_input_that_must_be_typed_is_named_by_its_flag():
    assert question_message(Question("Which unit?", [], ["volume_unit"])) == "Which unit? Use --volume-unit."


def test_a_column_is_named_by_its_heading():
    assert flags_for(column_option("", HEADINGS, 1, "temperature", "C")) == '--column "Temp (C)=temperature C"'


@pytest.mark.parametrize("number", [4, 5, 6], ids=["repeated", "unsafe in a shell", "a number"])
def test_a_column_is_named_by_its_number_if_its_heading_will_not_do(number):
    assert flags_for(column_option("", HEADINGS, number - 1, "tov")) == f'--column "{number}=tov"'


def test_an_option_about_two_columns_has_two_flags():
    answers = Answers(columns={2: ColumnMeaning("tov"), 1: ColumnMeaning("")})
    assert flags_for(Option("", answers, HEADINGS)) == '--column "3=tov" --column "Temp (C)="'


@pytest.mark.parametrize(
    ("name", "quoted"),
    [("EN590", "EN590=products"), ("Jet A1", '"Jet A1=products"'), ("Joe's $1", r"'Joe'\''s $1=products'")],
)
def test_a_value_is_quoted_for_the_shell(name, quoted):
    assert flags_for(Option("", Answers(parcels={name: "products"}))) == f"--parcel {quoted}"


def test_the_scope_of_a_setting_is_not_part_of_its_flag():
    assert flags_for(setting_option("", scoped_key("file_mark", "tank 1P.csv"), "comma")) == "--file-mark comma"


def test_only_the_flags_of_a_second_file_get_its_prefix():
    option = Option("", Answers(rows={7: "note"}, settings={"base": "15C"}))
    assert flags_for(option, "opening", ["row"]) == "--opening-row 7=note --base 15C"


def test_an_option_can_give_the_rows_of_the_table():
    assert flags_for(Option("", Answers(table_rows=(7, 12)))) == "--rows 7-12"


def test_the_flags_for_pointing_at_a_second_file_get_its_prefix():
    line = with_pointing(Question("Which?", []), "opening", ["rows"]).splitlines()[-1]
    assert line.startswith("If none of these")
    assert "--opening-rows FIRST-LAST" in line
    assert '--column "NUMBER=FIELD UNIT"' in line


def test_a_column_can_be_given_a_unit_that_only_files_have():
    layout = Layout(None, 1, (SheetColumn(0, "Volume"),))
    assert import_options.columns({"column": ["Volume=tov IMP-GAL"]}, layout, FIELDS) == {0: ("tov", "imp-gal")}
