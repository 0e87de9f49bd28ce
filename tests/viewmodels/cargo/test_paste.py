"""Pasted figures stay in their own tanks, and calculated ones stay calculated."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import job_document

from innage.cargo.document import Stage
from innage.importers import example
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.editor import TankEditor
from innage.viewmodels.cargo.grid import CargoGrid
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import ParseContext

ROW = ["tank", "parcel", "ullage", "water_gauge", "tov", "free_water", "temperature", "density"]


def copy_cells(model, rows, names):
    """Return the block that Ctrl+V would then paste."""
    copied = CargoGrid(model).copy(rows, [KEYS.index(name) for name in names])
    return clipboard.read(clipboard.write(copied), clipboard.calculated_positions(copied))


@pytest.fixture
def model(qapp):
    return CargoModel(ParseContext())


@pytest.mark.parametrize("line_end", ["\r\n", "\n"])
@pytest.mark.parametrize(
    "column", [["12", '"', '"', "0", "5"], ['"', "0", '"', "5"], ['"', '3"', "5"], ["1", '""', "5"]]
)
def test_ditto_marks_keep_their_rows(model, column, line_end):
    TankEditor(model).paste(clipboard.read(line_end.join(column) + line_end), 0, ["free_water"])
    assert [row.get("free_water") for row in model.rows] == column


def test_ditto_marks_keep_their_columns():
    assert clipboard.read('1P\t"\t"\t5\r\n') == [["1P", '"', '"', "5"]]


def test_a_quoted_cell_of_two_lines_is_one_cell_beside_a_ditto_mark():
    assert clipboard.read('"TOV\nm3"\tTemp\r\n5\t"\r\n') == [["TOV\nm3", "Temp"], ["5", '"']]


@given(st.lists(st.lists(st.text('"\t\n1a').map(str.strip), min_size=2, max_size=2), min_size=1))
def test_what_is_copied_is_read_back(block):
    assert clipboard.read(clipboard.write(block)) == block


def test_gauged_rows_pasted_on_the_other_sheet_are_still_looked_up(model):
    model.replace(example.job())
    block = copy_cells(model, range(len(model.rows)), ROW)
    model.show_survey(Stage.BEFORE)
    TankEditor(model).paste(block, 0, ROW)
    assert model.job().rows(Stage.BEFORE) == model.job().rows(Stage.AFTER)


def test_a_calculated_volume_pasted_beside_a_gauge_is_left_out(model):
    model.replace(example.job())
    TankEditor(model).paste(copy_cells(model, [0], ["tov", "free_water"]), 1, ["tov", "free_water"])
    assert not model.rows[1].keys() & {"tov", "free_water"}


def test_a_calculated_volume_pasted_without_a_gauge_is_kept(model):
    model.replace(example.job())
    block = copy_cells(model, [2], ["tov", "free_water"])
    model.replace(job_document({}))
    TankEditor(model).paste(block, 0, ["tov", "free_water"])
    assert model.rows == ({"tov": block[0][0], "free_water": block[0][1]},)


def test_a_typed_volume_is_pasted_with_its_gauge(model):
    model.replace(example.job())
    model.set_cells([(0, "tov", "500")])
    block = copy_cells(model, [0], ROW)
    model.show_survey(Stage.BEFORE)
    TankEditor(model).paste(block, 0, ROW)
    assert model.rows[0]["tov"] == "500"
