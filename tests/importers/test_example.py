"""The example is a whole loading that shows one warning."""

from decimal import Decimal

from whole_jobs import CONTEXT, SHIP_AFTER, calculate

from innage.cargo.attendance.warnings import FreeWaterGrew
from innage.importers import example
from innage.storage import jobs


def test_its_only_message_is_the_water_that_grew():
    (message,) = calculate(example.job()).messages
    assert isinstance(message.warning, FreeWaterGrew)
    assert (message.survey, message.warning.tanks) == (SHIP_AFTER, ("3S",))


def test_its_voyages_give_a_vef():
    # The six voyages that qualify, less their OBQ: 63,167 / 63,091 = 1.00120.
    assert calculate(example.job()).contract.vef == Decimal("1.0012")


def test_each_bill_of_lading_has_the_shores_figures_in_three_totals():
    for parcel in calculate(example.job()).parcels:
        lines = [line for line in parcel.compared if line.figure.party == "shore"]
        assert [line.difference.quantity.value for line in lines] == [0, 0, 0]


def test_a_saved_copy_opens_with_the_whole_tables(tmp_path):
    jobs.save(tmp_path / "example.innage", example.job(), CONTEXT)
    job, _ = jobs.load(tmp_path / "example.innage")
    assert job.site_with("ship").ship.whole
