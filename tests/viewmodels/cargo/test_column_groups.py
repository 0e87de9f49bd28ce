import pytest
from cargo_models import ship_named, typed_job

from innage.viewmodels.cargo.column_groups import ColumnGroupsModel, OptionalColumns


@pytest.fixture
def groups(cargo):
    return ColumnGroupsModel(cargo)


def test_ticking_a_set_shows_its_columns(groups):
    assert "ambient" in groups.hidden_columns()
    groups.set_shown(OptionalColumns.SHORE, True)
    assert "ambient" not in groups.hidden_columns()


def test_a_column_that_is_filled_in_cannot_be_hidden(groups, cargo):
    cargo.set_cells([(0, "ambient", "20")])
    groups.set_shown(OptionalColumns.SHORE, False)
    assert "ambient" not in groups.hidden_columns()


def test_a_column_stays_when_its_last_cell_is_cleared(groups, cargo):
    cargo.set_cells([(0, "ambient", "20")])
    cargo.set_cells([(0, "ambient", "")])
    assert "ambient" not in groups.hidden_columns()


def test_another_job_shows_only_its_own_columns(groups, cargo):
    cargo.set_cells([(0, "ambient", "20")])
    cargo.replace(typed_job())
    assert groups.shown == set()


def test_a_ship_brings_the_gauges_in_place_of_the_tcv(groups, cargo):
    cargo.choose_ship(ship_named("Alpha"))
    assert groups.hidden_columns() & {"ullage", "tcv"} == {"tcv"}


def test_the_net_totals_come_with_sediment(groups, cargo):
    net = {"nsv", "net_weight_vacuo", "net_weight_air"}
    assert net <= groups.hidden_columns()
    cargo.set_cells([(0, "sediment", "1")])
    assert not net & groups.hidden_columns()
