"""What the grid of a survey shows."""

import pytest
from PySide6.QtCore import Qt
from support import TANK_HEADINGS, TANKS
from whole_jobs import GASOIL, GASOLINE, SHIP_AFTER, SHORE_AFTER, loading, new_job, tank, with_settings, with_tanks

from innage.cargo.attendance.messages import Level
from innage.cargo.document import JobDocument
from innage.importers import example
from innage.viewmodels.cargo.grid_rows import KEYS

INPUTS = ["tank", "tov", "free_water", "temperature", "density", "sediment"]


def test_an_inherited_density_is_shown_but_is_not_in_the_editor(grid_of):
    grid = grid_of(loading())
    cell = grid.index(0, KEYS.index("density"))
    assert (cell.data(), cell.data(Qt.ItemDataRole.EditRole)) == ("850", "")


def test_a_cell_with_a_warning_is_marked_and_has_it_as_its_tool_tip(grid_of):
    grid = grid_of(example.job())
    (message,) = grid.survey.messages
    row = message.rows[0]
    assert grid.rows[row].marks["water_gauge"].level is Level.WARNING
    assert "free water" in grid.index(row, KEYS.index("water_gauge")).data(Qt.ItemDataRole.ToolTipRole)


def test_a_row_says_what_its_pane_holds(grid_of):
    grid = grid_of(example.job(), SHORE_AFTER)
    assert [row.in_pane for row in grid.rows[:2]] == ["Table shell, Ambient, Roof weight", ""]


def test_a_keystroke_remakes_only_its_own_row(grid_of):
    grid = grid_of(loading())
    changed = []
    grid.rows_changed.connect(changed.extend)
    grid.survey.type(1, "tov", "1001")
    assert changed == [1]


def test_a_tank_among_several_parcels_is_asked_for_its_parcel(grid_of):
    grid = grid_of(with_tanks(new_job(Gasoil=GASOIL, Gasoline=GASOLINE, Jet=GASOIL), SHIP_AFTER, tank("1P", 100)))
    assert [(message.field, message.text) for message in grid.survey.messages] == [
        ("parcel", "Tank 1P: Parcel is needed. The job has Gasoil, Gasoline, Jet.")
    ]
    assert grid.rows[0].error.text == "Type its parcel"


def test_the_results_have_their_units_even_if_the_job_has_chosen_none(grid_of):
    job = with_tanks(new_job(), SHIP_AFTER, tank("1P", "100 bbl"))
    grid = grid_of(with_settings(job, volume_unit="", weight_unit=""))
    headings = [grid.headerData(KEYS.index(key), Qt.Orientation.Horizontal) for key in ("tov", "gsv", "weight_air")]
    assert headings == ["TOV\n", "GSV\nbbl", "Gross in air\nMT"]


def paste(grid, row, block):
    grid.survey.paste([list(map(str, cells)) for cells in block], row, INPUTS)


def gsv(grid):
    return grid.totals()[-1][KEYS.index("gsv")]


@pytest.fixture
def sheet(grid_of):
    """Return the grid of a sheet into which four tanks have been pasted."""
    units = {"volume_unit": "m3", "temperature_unit": "C", "density_unit": "g/mL", "weight_unit": "MT"}
    grid = grid_of(JobDocument({"commodity": "products", "base": "15C", **units}))
    paste(grid, 0, TANKS)
    return grid


def test_a_paste_touches_only_its_own_rows(sheet):
    paste(sheet, 1, [TANK_HEADINGS, TANKS[1]])
    assert gsv(sheet) == "2,793.870"


def test_a_pasted_total_is_an_error(sheet):
    paste(sheet, 4, [["TOTAL", 2822.764, 0, 20, 0.8]])
    assert gsv(sheet) == ""
    assert any("is a total" in message.text for message in sheet.survey.messages)
