from dataclasses import replace

import pytest
from whole_jobs import SHIP_AFTER, calculate, loading, new_job, tank, with_declared, with_tanks

from innage.cargo.quantities import Total
from innage.viewmodels.cargo.unit_change import SettingChange, TypedFigures, changed, question

LITRES = SettingChange("volume_unit", "L")


def loaded(job, total=Total.GSV):
    return calculate(job).parcels[0].figures[0].quantities[total].value


@pytest.mark.parametrize(("answer", "litres"), [(TypedFigures.KEEP_UNIT, 1_990_000), (TypedFigures.RELABEL, 1990)])
def test_the_answer_decides_what_the_figures_of_every_survey_mean(answer, litres):
    assert loaded(changed(loading(), LITRES, answer)) == litres


def test_the_density_of_a_parcel_keeps_its_unit_too():
    job = changed(loading(), SettingChange("density_unit", "g/mL"), TypedFigures.KEEP_UNIT)
    assert loaded(job, Total.WEIGHT_VACUO) == 1691.5


def test_the_question_quotes_a_typed_figure():
    assert "10 m³" in question(loading(), LITRES).text


def test_another_unit_in_a_blank_job_is_not_asked_about():
    assert question(new_job(), LITRES) is None


def test_a_unit_that_no_figure_uses_is_not_asked_about():
    assert question(with_tanks(new_job(), SHIP_AFTER, tank("1P", "100 bbl")), LITRES) is None


def test_another_base_under_the_metric_density_of_a_parcel_is_asked_about():
    assert "densities were typed for 15 °C" in question(new_job(), SettingChange("base", "60F")).text


def test_another_base_under_the_metric_density_of_a_tank_is_asked_about():
    job = with_tanks(new_job(Crude={"density": "35 API"}), SHIP_AFTER, tank("1P", 100, density="850"))
    assert "densities were typed for 15 °C" in question(job, SettingChange("base", "60F")).text


def test_another_base_under_a_declared_volume_is_asked_about():
    job = with_declared(new_job(Crude={"density": "35 API"}), "2000 m3")
    assert "2000 m3 is at 15 °C" in question(job, SettingChange("base", "20C")).text


def test_another_unit_that_moves_a_declared_volume_to_another_base_is_asked_about():
    barrels = SettingChange("volume_unit", "bbl")
    at_15c = with_declared(loading(), "2000 m3")
    at_60f = changed(at_15c, SettingChange("base", "60F"))
    assert "declared" not in question(at_15c, barrels).text
    assert "2000 m3 is at 60 °F. It will not be converted. Is it really at 15 °C?" in question(at_60f, barrels).text


def test_another_unit_under_a_temperature_of_zero_is_asked_about():
    job = with_tanks(new_job(), SHIP_AFTER, tank("1P", 100, temperature="0"))
    assert "still 0 °C" in question(job, SettingChange("temperature_unit", "F")).text


def test_another_base_under_api_gravities_is_not_asked_about():
    assert question(new_job(Crude={"density": "35 API"}), SettingChange("base", "60F")) is None


@pytest.fixture
def gauged():
    """Return a job whose ship has a gauge in centimetres, and whose shore has a reference height in them."""
    job = with_tanks(new_job(), SHIP_AFTER, {"tank": "1P", "ullage": "112"})
    ship, shore = (replace(site, settings={"gauge_unit": "cm"}) for site in job.sites)
    return replace(job, sites=(ship, replace(shore, tanks={"T1": {"reference_height": "1800"}})))


def test_the_gauge_unit_of_one_site_leaves_the_other_alone(gauged):
    ship, shore = changed(gauged, SettingChange("gauge_unit", "mm", "shore"), TypedFigures.KEEP_UNIT).sites
    assert ship == gauged.sites[0]
    assert (shore.settings, shore.tanks) == ({"gauge_unit": "mm"}, {"T1": {"reference_height": "1800 cm"}})


def test_the_gauge_unit_under_a_particular_is_asked_about(gauged):
    assert "1800 cm" in question(gauged, SettingChange("gauge_unit", "mm", "shore")).text
