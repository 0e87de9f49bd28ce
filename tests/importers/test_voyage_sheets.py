"""Rules of reading a list of voyages that tests/corpus/voyages does not show."""

import pytest

from innage.engine.errors import InnageError
from innage.importers.core.questions import Answers, ColumnMeaning, Question
from innage.importers.core.table_files import Sheet
from innage.importers.voyages import importer
from innage.worksheet.voyages import rows_of

SIX = [f"{number},{1001 * number},{1000 * number}" for number in range(11, 17)]


def read(*lines, **answers):
    rows = [line.split(",") for line in lines]
    layout = importer.find([Sheet("", rows.__iter__, len(rows), separator=",")])
    text, (warnings, _) = importer.read(layout, Answers(**answers), ".")
    return rows_of(text), warnings


def test_a_column_that_only_repeats_the_band_is_not_asked_about():
    voyages, warnings = read("Voyage,Ship,Shore,Qualifies", *(f"{line},Y" for line in SIX), "17,1100,1000,N")
    assert (len(voyages), warnings) == (7, [])


def test_a_yes_under_include_or_exclude_is_asked_about():
    with pytest.raises(Question, match="which voyages count"):
        read("Voyage,Ship,Shore,Include/Exclude", *(f"{line},Y" for line in SIX), "17,1002,1000,N")


def test_a_voyage_without_a_tick_is_left_out():
    voyages, _ = read("Voyage,Ship,Shore,Use", "1,1001,1000,x", "2,2002,2000,", columns={3: ColumnMeaning("included")})
    assert [voyage["excluded"] for voyage in voyages] == ["", "Use: blank"]


def test_a_voyage_is_excluded_if_one_of_its_grades_is():
    (voyage,), _ = read("Voyage,Grade,Ship,Shore,Excluded", "1,Jet,600,599,", "1,Gasoil,401,401,leak")
    assert (voyage["ship"], voyage["cargo"], voyage["excluded"]) == ("1001", "Jet, Gasoil", "leak")


def test_an_unlabelled_sum_of_grades_is_not_added_to_them():
    lines = ("Voyage,Ship,Shore", "1,600,599", ",401,401", ",1001,1000")
    (voyage,), _ = read(*lines, settings={"same_voyage": "add"})
    assert (voyage["ship"], voyage["shore"]) == ("1001", "1000")


def test_rows_with_one_name_can_be_separate_voyages():
    voyages, _ = read("Voyage,Ship,Shore", "1,600,599", "1,401,401", settings={"same_voyage": "separate"})
    assert [voyage["ship"] for voyage in voyages] == ["600", "401"]


def test_a_grade_with_a_damaged_figure_names_its_row():
    with pytest.raises(InnageError, match='Row 3: "4O1"'):
        read("Voyage,Grade,Ship,Shore", "1,Jet,600,599", "1,Gasoil,4O1,401")


def test_the_latest_voyages_may_stand_above_a_dry_docking():
    voyages, _ = read("Voyage,Ship,Shore", SIX[0], "Dry dock", SIX[1], rows={3: "exclude-below"})
    assert [voyage["excluded"] for voyage in voyages] == ["", "Dry dock"]


def test_a_port_that_is_called_total_is_not_dropped_in_silence():
    _, warnings = read("Port,Ship,Shore", "Total Quay,1001,1000", "Sines,2002,2000")
    assert warnings == ['Row 2 says "Total Quay 1001 1000", and was not read as a voyage.']


def test_a_loss_that_the_figures_do_not_explain_is_reported():
    _, warnings = read("Voyage,Ship,Shore,Pipeline loss", "1,1001,1000,7")
    assert warnings == ['The column "Pipeline loss" was not used.']


def test_weights_in_air_and_in_vacuo_are_unlike():
    _, warnings = read("Voyage,Ship MT in air,Shore MT in vacuo", *SIX)
    assert warnings == ["The ship's and the shore's figures are of different kinds: air, vacuo."]


def test_a_scale_that_both_headings_have_needs_no_question():
    (voyage,), _ = read("Voyage,Ship (1000 bbl),OBQ,Shore (1000 bbl)", "1,500,1,498")
    assert (voyage["ship"], voyage["obq"]) == ("500000 bbl", "1000 bbl")
