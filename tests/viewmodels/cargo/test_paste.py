"""Pasted figures stay in their own tanks, and calculated ones stay calculated."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import job_document
from whole_jobs import SHIP_AFTER, SHIP_BEFORE

from innage.importers import example
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.column_groups import ColumnChoice
from innage.viewmodels.cargo.grid import SurveyGrid
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job.parts import Part

ROW = ["tank", "parcel", "ullage", "water_gauge", "tov", "free_water", "temperature"]


@pytest.fixture
def model(session):
    session.cargo().replace(job_document({}))
    return SurveyModel(session.cargo())


@pytest.fixture
def copy_cells(session, model):
    """Open the example after loading, and return a function that gives the block that Ctrl+V would paste."""
    model.cargo.replace(example.job(), part=Part.of_survey(SHIP_AFTER))

    def copy(rows, names):
        grid = SurveyGrid(model, ColumnChoice(model, session))
        for name in names:
            grid.choice.set_shown(name, True)
        grid.refresh()
        copied = grid.copy(rows, [KEYS.index(name) for name in names])
        return clipboard.read(clipboard.write(copied), clipboard.calculated_positions(copied))

    return copy


def show_empty_survey(model):
    model.cargo.show_part(Part.of_survey(SHIP_BEFORE))
    model.set_rows(())


@pytest.mark.parametrize("line_end", ["\r\n", "\n"])
@pytest.mark.parametrize(
    "column", [["12", '"', '"', "0", "5"], ['"', "0", '"', "5"], ['"', '3"', "5"], ["1", '""', "5"]]
)
def test_ditto_marks_keep_their_rows(model, column, line_end):
    model.paste(clipboard.read(line_end.join(column) + line_end), 0, ["free_water"])
    assert [row.get("free_water") for row in model.rows] == column


def test_ditto_marks_keep_their_columns():
    assert clipboard.read('1P\t"\t"\t5\r\n') == [["1P", '"', '"', "5"]]


def test_a_quoted_cell_of_two_lines_is_one_cell_beside_a_ditto_mark():
    assert clipboard.read('"TOV\nm3"\tTemp\r\n5\t"\r\n') == [["TOV\nm3", "Temp"], ["5", '"']]


@given(st.lists(st.lists(st.text('"\t\n1a').map(str.strip), min_size=2, max_size=2), min_size=1))
def test_what_is_copied_is_read_back(block):
    assert clipboard.read(clipboard.write(block)) == block


def test_gauged_rows_pasted_on_the_other_sheet_are_still_looked_up(model, copy_cells):
    block = copy_cells(range(len(model.rows)), ROW)
    show_empty_survey(model)
    model.paste(block, 0, ROW)
    assert model.rows == model.cargo.document.survey_at(SHIP_AFTER).rows


def test_a_calculated_volume_pasted_beside_a_gauge_is_left_out(model, copy_cells):
    model.paste(copy_cells([0], ["tov", "free_water"]), 1, ["tov", "free_water"])
    assert not model.rows[1].keys() & {"tov", "free_water"}


def test_a_calculated_volume_pasted_without_a_gauge_is_kept(model, copy_cells):
    block = copy_cells([2], ["tov", "free_water"])
    model.cargo.replace(job_document({}))
    model.paste(block, 0, ["tov", "free_water"])
    assert model.rows == ({"tov": block[0][0], "free_water": block[0][1]},)


def test_a_typed_volume_is_pasted_with_its_gauge(model, copy_cells):
    model.set_cells([(0, "tov", "500")])
    block = copy_cells([0], ROW)
    show_empty_survey(model)
    model.paste(block, 0, ROW)
    assert model.rows[0]["tov"] == "500"
