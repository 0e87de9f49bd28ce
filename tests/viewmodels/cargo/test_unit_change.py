import pytest

from innage.viewmodels.cargo.unit_change import TypedFigures, UnitChangeModel


@pytest.fixture
def guard(cargo):
    return UnitChangeModel(cargo)


def choose(cargo, guard, setting, key):
    cargo.form.type(setting, key)
    return guard.question_after(setting)


@pytest.mark.parametrize(
    ("answer", "tov", "unit"),
    [(TypedFigures.KEEP_UNIT, "100 m³", "L"), (TypedFigures.RELABEL, "100", "L"), (None, "100", "m3")],
)
def test_the_answer_decides_what_the_figures_mean(cargo, guard, answer, tov, unit):
    guard.answer(choose(cargo, guard, "volume_unit", "L"), answer)
    assert (cargo.rows[0]["tov"], cargo.form.texts["volume_unit"]) == (tov, unit)


def test_a_unit_that_no_figure_uses_is_not_asked_about(cargo, guard):
    cargo.set_cells([(0, "tov", "100 bbl")])
    assert choose(cargo, guard, "volume_unit", "L") is None


def test_a_unit_that_was_loaded_is_not_asked_about(cargo, guard):
    cargo.change_settings({"volume_unit": "L"})
    assert guard.question_after("volume_unit") is None


def test_another_base_under_metric_densities_is_asked_about(cargo, guard):
    assert "densities are at 15 °C" in choose(cargo, guard, "base", "60F").text


def test_another_base_under_api_gravities_is_not_asked_about(cargo, guard):
    cargo.set_cells([(0, "density", "35 API")])
    assert choose(cargo, guard, "base", "60F") is None
