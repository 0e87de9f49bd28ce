"""The batch's view-model, and through it the preview of columns that all imports share."""

from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from support import write_csv

from innage.engine.errors import InnageError
from innage.viewmodels.batch import BatchModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.notice import Severity
from innage.worksheet.fields import ParseContext

SAMPLES = [["Rho", "Temp (°C)"], [727, 30]]
TWO_TEMPERATURES = [["Reading (kg/m3)", "Temp (C)", "Temperature (C)"], [727, 30, 40]]
TABLE_53B = Decimal("740.4")  # The published density at 15 °C for that sample.


def open_batch(rows, calculator="hydrometer", encoding="utf-8"):
    spreadsheet = Spreadsheet.read(Path(write_csv("in.csv", rows, encoding=encoding)))
    model = BatchModel(spreadsheet, ParseContext(), calculator)
    model.defaults.load({"commodity": "products", "instrument": "glass-15C", "base": "15C"})
    return model


@pytest.fixture
def ready():
    model = open_batch(SAMPLES)
    model.choose_field(0, "reading")
    model.choose_unit(0, "kg/m3")
    return model


def test_it_is_not_ready_while_a_needed_column_is_missing():
    assert not open_batch(SAMPLES).is_ready


def test_it_is_ready_once_the_columns_are_chosen(ready):
    assert (ready.is_ready, ready.notice.severity) == (True, Severity.INFO)


def test_the_preview_has_the_first_results(ready):
    assert ready.results.rows[0][:2] == ("2", TABLE_53B)


def test_the_preview_leaves_out_an_empty_column():
    model = open_batch([["Reading (kg/m3)", "Colour", "Temp (C)"], [727, "", 30]])
    assert [column.heading for column in model.table.columns] == ["Reading (kg/m3)", "Temp (C)"]


def test_an_answer_keeps_the_same_table_of_cells(ready):
    table = ready.table
    ready.choose_unit(0, "g/mL")
    assert ready.table is table


def test_an_unused_column_has_no_units_to_choose(ready):
    ready.choose_field(0, "")
    assert ready.unit_choices(0).labels == {}


def test_two_columns_for_one_field_are_a_question():
    model = open_batch(TWO_TEMPERATURES)
    assert (model.is_ready, model.notice.severity) == (False, Severity.PROMPT)


def test_an_answer_closes_the_question():
    model = open_batch(TWO_TEMPERATURES)
    model.choose_answer(0)
    assert (model.answer_labels, model.results.rows[0][1]) == ([], TABLE_53B)


def test_the_form_leaves_out_the_fields_that_columns_give(ready):
    assert ready.fields_in_columns == {"reading", "temperature"}


def test_a_tab_without_a_batch_starts_with_the_first_calculator():
    assert open_batch(SAMPLES, calculator="register").calculator_choices.selected == "convert"


def test_a_guessed_encoding_can_be_changed():
    model = open_batch(SAMPLES, encoding="cp1252")
    assert model.spreadsheet.encoding_was_guessed


def test_it_saves_the_results(ready):
    ready.save(Path("out.xlsx"))
    assert openpyxl.load_workbook("out.xlsx").active["C2"].value == float(TABLE_53B)


def test_it_does_not_overwrite_the_file_that_it_reads(ready):
    before = Path("in.csv").read_bytes()
    with pytest.raises(InnageError):
        ready.save(Path("in.csv"))
    assert Path("in.csv").read_bytes() == before


def test_the_answers_serve_the_next_file_with_those_headings(ready):
    ready.save(Path("out.xlsx"))
    assert open_batch(SAMPLES).is_ready


def test_saved_answers_can_be_forgotten(ready):
    ready.save(Path("out.xlsx"))
    ready.forget_answers()
    assert not open_batch(SAMPLES).is_ready


def test_it_asks_for_a_base_that_nothing_gives(ready):
    ready.defaults.load({"commodity": "products", "instrument": "glass-15C"})
    assert (ready.is_ready, ready.results, ready.notice.severity) == (False, None, Severity.PROMPT)
    assert "base" in ready.notice.text


def test_a_column_can_give_the_base():
    model = open_batch([["Reading (kg/m3)", "Temp (C)", "Base"], [727, 30, "15C"]])
    model.defaults.load({"commodity": "products", "instrument": "glass-15C"})
    assert model.results.rows[0][:2] == ("2", TABLE_53B)
