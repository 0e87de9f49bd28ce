"""The grid of a survey of LPG. The expected masses were calculated independently, by the gas law."""

import pytest
from cargo_models import ship_named
from gas_jobs import FULL, PROPANE, discharge
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, new_job

from innage.cargo.kinds import Operation
from innage.engine.capacity import TableKind
from innage.viewmodels.cargo.grid_rows import KEYS
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part


@pytest.fixture
def show(grid_of):
    return lambda job: grid_of(job, SHIP_BEFORE)


def cells(grid, row, *keys):
    return [grid.rows[row].cells[KEYS.index(key)] for key in keys]


def totals(grid, *keys):
    return [grid.totals()[-1][KEYS.index(key)] for key in keys]


def type_volume(grid, text):
    for length in range(1, len(text) + 1):
        grid.survey.type(0, "tank_volume", text[:length])
    grid.cargo.commit()


def test_the_columns_for_oil_give_way_unless_they_are_filled(show):
    assert "free_water" not in show(discharge()).shown
    assert "free_water" in show(discharge(FULL | {"free_water": "1"})).shown


def test_the_top_of_the_capacity_table_is_shown_in_grey(show):
    ship = ship_named("Alpha")
    grid = show(sites.with_tables(new_job(Operation.DISCHARGE, Propane=PROPANE), "ship", ship))
    top = next(iter(ship.tanks.values())).tables[TableKind.VOLUMES].full
    assert cells(grid, 0, "tank_volume") == [str(top)]
    assert "tank_volume" in grid.rows[0].inherited


def test_a_pressure_that_is_neither_gauge_nor_absolute_is_marked_in_its_cell(show):
    grid = show(discharge(FULL | {"vapour_pressure": "8.5 bar"}))
    assert "gauge or absolute" in grid.rows[0].marks["vapour_pressure"].text


def test_the_advice_about_z_is_marked_on_the_pressure(show):
    assert show(discharge()).rows[0].marks.keys() == {"vapour_pressure"}


def test_the_heading_names_a_typed_air_factor_in_place_of_the_convention(show):
    grid = show(discharge(Propane=PROPANE | {"air_factor": "0.99775"}))
    assert grid.survey.methods(grid.choice.has_gas).split(" · ")[2:] == ["air factor 0.99775", "M 44.097, Z 1"]


def test_a_typed_volume_is_undone_in_one_step(show):
    grid = show(discharge())
    type_volume(grid, "1800")
    grid.cargo.undo()
    assert cells(grid, 0, "tank_volume", "weight_vacuo") == ["1750", "814.320"]


def test_the_volume_is_filled_down(show):
    grid = show(discharge(FULL, FULL | {"tank": "2"}))
    grid.survey.fill_down([1], ["tank_volume"])
    assert totals(grid, "weight_vacuo") == ["1,628.640"]


def test_the_volume_that_is_typed_in_one_survey_serves_the_other(show):
    grid = show(discharge())
    type_volume(grid, "1800")
    grid.cargo.show_part(Part.of_survey(SHIP_AFTER))
    assert cells(grid, 0, "tank_volume") == ["1800"]
