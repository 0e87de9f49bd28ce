"""A quantity that moved is not given, or has a warning, if the surveys leave it in doubt."""

from dataclasses import replace

from whole_jobs import (
    BARGE_AFTER,
    BARGE_BEFORE,
    GASOIL,
    GASOLINE,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_tanks,
)

from innage.cargo.attendance import structure
from innage.cargo.attendance.summary import Party
from innage.cargo.document import Stage, SurveyKey
from innage.cargo.kinds import Operation, SiteKind


def texts(job):
    return [message.text for message in calculate(job).messages]


def two_grades(first_reading):
    job = new_job(Gasoil=GASOIL, Gasoline=GASOLINE)
    job = with_tanks(job, SHIP_BEFORE, tank("1P", first_reading, parcel="Gasoline"), tank("2P", "empty"))
    return with_tanks(job, SHIP_AFTER, tank("1P", 1000, parcel="Gasoil"), tank("2P", 500, parcel="Gasoline"))


def test_oil_that_changes_parcel_between_the_surveys_has_a_warning():
    assert texts(two_grades(10)) == [
        "Tank 1P held Gasoline before, and holds Gasoil now. Its earlier contents count as Gasoline, and not as "
        "Gasoil. If they were mixed, give the tank the same parcel in both surveys."
    ]


def test_an_empty_tank_may_change_parcel():
    assert texts(two_grades("empty")) == []


def test_a_barge_that_lacks_its_first_survey_is_not_left_out_of_the_sum():
    job = new_job(Operation.BUNKERING, Gasoil=GASOIL, Gasoline=GASOLINE)
    job = with_tanks(job, BARGE_BEFORE, tank("1", 500, parcel="Gasoil"))
    job = with_tanks(job, BARGE_AFTER, tank("1", 100, parcel="Gasoil"))
    job = structure.with_new_site(job, SiteKind.BARGE, "Second", (Stage.AFTER,))
    job = with_tanks(job, SurveyKey("barge-2", Stage.AFTER), tank("1", "empty"))
    assert calculate(job).parcels[0].figure(Party.BARGE).quantities is None


def test_a_site_keeps_its_direction_while_the_transfer_density_is_refused():
    job = replace(loading(), parcels={"Gasoil": {**GASOIL, "transfer_density": "8500 kg/m3"}})
    assert [figure.label for figure in calculate(job).parcels[0].figures] == ["Ship, loaded", "Shore, delivered"]


def test_two_sites_that_both_received_are_not_compared():
    job = replace(loading(), operation=Operation.TRANSFER)
    job = with_tanks(with_tanks(job, SHORE_BEFORE, tank("T1", 3000)), SHORE_AFTER, tank("T1", 5000))
    assert calculate(job).parcels[0].compared == ()


def transfer(second_tank_after):
    job = with_tanks(new_job(Operation.TRANSFER), SHORE_BEFORE, tank("T1", 5000), tank("T2", 1000))
    return with_tanks(job, SHORE_AFTER, tank("T1", 3000), tank("T2", second_tank_after))


def test_a_transfer_between_the_tanks_of_one_site_has_a_warning():
    assert texts(transfer(2995)) == [
        "Shore has tanks that gained 1995.000 m³ and tanks that lost 2000.000 m³, so its quantity is only the "
        "difference. To compare them, put the receiving tanks in a site of their own."
    ]


def test_an_idle_tank_in_a_transfer_may_gain_a_little():
    assert texts(transfer(1001)) == []
