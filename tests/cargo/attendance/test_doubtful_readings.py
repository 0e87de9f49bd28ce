"""The warnings about a density that changes between two surveys, an odd temperature, and vapour that is left out."""

import pytest
from whole_jobs import (
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    bunkering,
    calculate,
    new_job,
    tank,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import papers
from innage.cargo.attendance.warnings import DensityChanged, EarlierContentsReweighed
from innage.cargo.kinds import Operation
from innage.cargo.warnings import OddTemperature


def warnings(job, kind):
    return [message.warning for message in calculate(job).messages if isinstance(message.warning, kind)]


def shore(closing, density="848.2"):
    job = with_tanks(new_job(), SHORE_BEFORE, tank("T1", 5000, density=density))
    return with_tanks(job, SHORE_AFTER, closing)


@pytest.mark.parametrize("volume", [3000, 5001])
def test_a_tank_that_received_nothing_does_not_change_its_density_silently(volume):
    (warning,) = warnings(shore(tank("T1", volume)), DensityChanged)
    assert "Tank T1 received no cargo, but the density has changed from 848.2 kg/m³ to 850 kg/m³." in str(warning)


@pytest.mark.parametrize("closing", [tank("T1", 6000), tank("T1", "empty"), tank("T1", 3000, density="850")])
def test_a_density_may_change_if_the_tank_received_or_is_empty_or_if_it_is_typed(closing):
    assert not warnings(shore(closing), DensityChanged)


def test_the_same_density_in_another_unit_has_not_changed():
    assert not warnings(shore(tank("T1", 3000), density="0.8500 g/mL"), DensityChanged)


def on_top_of(density):
    return with_tanks(bunkering(), SHIP_BEFORE, tank("1P", 100, density=density))


@pytest.mark.parametrize(("density", "error"), [("940", "1.000 MT too high"), ("955", "0.500 MT too low")])
def test_earlier_fuel_is_not_silently_weighed_at_the_density_of_the_new_fuel(density, error):
    (advice,) = warnings(on_top_of(density), EarlierContentsReweighed)
    assert error in str(advice)  # 100 m³ × the difference from 950 kg/m³


@pytest.mark.parametrize(
    "job",
    [
        on_top_of("950"),
        with_settings(on_top_of("940"), transfer_density="950"),
        with_tanks(on_top_of("940"), SHIP_AFTER, tank("1P", 1000, density="949")),
    ],
    ids=["same density", "transfer density", "density of the mixture"],
)
def test_earlier_fuel_that_does_not_change_the_weight_received_gets_no_advice(job):
    assert not warnings(job, EarlierContentsReweighed)


def test_the_earlier_contents_of_a_receiving_shore_tank_are_not_silently_weighed_again():
    job = with_tanks(new_job(Operation.DISCHARGE), SHORE_BEFORE, tank("T1", 5000, density="843"))
    (advice,) = warnings(with_tanks(job, SHORE_AFTER, tank("T1", 7000)), EarlierContentsReweighed)
    assert "35.000 MT too high" in str(advice)  # 5,000 m³ × (850 − 843) kg/m³


def ship_at(temperatures, name="3S", volume=1000):
    *others, last = temperatures.split()
    rows = [tank(f"{number}C", 1000, temperature=text) for number, text in enumerate(others, 1)]
    return with_tanks(new_job(), SHIP_AFTER, *rows, tank(name, volume, temperature=last))


@pytest.mark.parametrize("temperatures", ["12.4 12.3 12.1 12.2 12.6 21.5", "54.1 53.8 54.6 34.5"])
def test_one_odd_temperature_gets_advice_that_is_not_printed(temperatures):
    (advice,) = warnings(ship_at(temperatures), OddTemperature)
    assert advice.tanks == ("3S",)
    assert not advice.on_paper


@pytest.mark.parametrize("temperatures", ["58 59 58.5 59.5 50", "14 18 21 25 29", "12.4 12.3 12.1 16", "12 12 21"])
def test_a_heated_cargo_an_even_spread_and_a_few_tanks_get_no_advice(temperatures):
    assert not warnings(ship_at(temperatures), OddTemperature)


@pytest.mark.parametrize("last", [{"name": "Slop P"}, {"volume": 20}])
def test_a_slop_tank_and_a_nearly_empty_tank_may_be_warmer(last):
    assert not warnings(ship_at("12.4 12.3 12.1 30", **last), OddTemperature)


def discharge_of_propane(after):
    job = new_job(Operation.DISCHARGE, Propane={"commodity": "lpg", "density": "508", "molar_mass": "44.097"})
    vapour = {"tank_volume": "2000", "vapour_temperature": "15", "vapour_pressure": "6 barg"}
    job = with_tanks(job, SHIP_BEFORE, tank("1", 1000, **vapour))
    return calculate(with_tanks(job, SHIP_AFTER, {"tank": "1", "tov": "empty", **after}))


def test_a_survey_without_the_vapour_that_the_other_counts_has_no_total_and_no_paper():
    report = discharge_of_propane({})
    state = papers.state(report, papers.paper_of_survey(report, SHIP_AFTER))
    assert report.surveys[SHIP_AFTER].totals is None
    assert state.status is papers.PaperStatus.LACKING
    assert "Vapour temp. is needed" in state.lacks


def test_a_tank_of_inert_gas_completes_the_survey():
    assert discharge_of_propane({"vapour_space": "inert"}).surveys[SHIP_AFTER].is_complete
