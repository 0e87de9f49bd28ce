"""Updating the user's answers about a file with later ones."""

from innage.importers.core.questions import Answers, ColumnMeaning

JOINED = Answers(columns={1: ColumnMeaning("ullage", "m"), 2: ColumnMeaning("ullage", "mm")})


def test_one_answer_can_give_a_gauge_two_columns():
    assert Answers(columns={4: ColumnMeaning("ullage")}).merged_with(JOINED) == JOINED


def test_correcting_the_unit_of_a_joined_column_keeps_the_other_column():
    merged = JOINED.merged_with(Answers(columns={2: ColumnMeaning("ullage", "cm")}))
    assert merged.columns == {1: ("ullage", "m"), 2: ("ullage", "cm")}


def test_giving_a_gauge_to_another_column_corrects_the_earlier_answer():
    assert JOINED.merged_with(Answers(columns={4: ColumnMeaning("ullage")})).columns == {4: ("ullage", "")}


def test_the_pointed_rows_stay_until_other_rows_are_given():
    pointed = Answers(table_rows=(3, 9)).merged_with(JOINED)
    assert pointed.table_rows == (3, 9)
    assert pointed.merged_with(Answers(table_rows=(4, 5))).table_rows == (4, 5)
