from dataclasses import replace
from decimal import Decimal

import pytest
from whole_jobs import (
    BARGE_AFTER,
    BARGE_BEFORE,
    CONTEXT,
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
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import excerpts, structure
from innage.cargo.attendance.messages import Level
from innage.cargo.attendance.report import AttendanceCalculator
from innage.cargo.attendance.summary import Party
from innage.cargo.attendance.warnings import (
    FreeWaterGrew,
    MissingFromSurvey,
    MovedTheOtherWay,
    PastAllowance,
    SurveysOutOfOrder,
)
from innage.cargo.calculation import calculate_document
from innage.cargo.document import Stage, SurveyKey
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.quantities import Total
from innage.engine.errors import InnageError


def moved(job, party, total=Total.GSV, parcel=0):
    figure = calculate(job).parcels[parcel].figure(party)
    return figure.quantities[total].value if figure and figure.quantities else None


def warnings(job):
    return [type(message.warning) for message in calculate(job).messages]


def two_grades():
    job = new_job(Gasoil=GASOIL, Gasoline=GASOLINE)
    job = with_tanks(job, SHIP_BEFORE, tank("1P", 10), tank("2P", "empty"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 1000, parcel="Gasoil"), tank("2P", 400, parcel="Gasoline"))
    job = with_tanks(job, SHORE_BEFORE, tank("T1", 5000, parcel="Gasoil"))
    return with_tanks(job, SHORE_AFTER, tank("T1", 4000))


def test_a_loading_is_positive_for_the_ship_and_for_the_shore():
    assert (moved(loading(), Party.SHIP), moved(loading(), Party.SHORE)) == (1990, 2000)


def test_a_correct_loading_has_no_messages():
    assert calculate(loading()).messages == ()


def test_a_new_job_rounds_tons_to_three_places():
    assert str(moved(loading(), Party.SHORE, Total.WEIGHT_VACUO)) == "1700.000"


def test_cargo_that_moved_the_other_way_is_negative_and_has_a_warning():
    job = replace(loading(), operation=Operation.DISCHARGE)
    assert moved(job, Party.SHIP) == -1990
    assert warnings(job) == [MovedTheOtherWay, MovedTheOtherWay]


@pytest.mark.parametrize(("closing", "label"), [(3000, "Shore, delivered"), (7000, "Shore, received")])
def test_a_shore_transfer_is_positive_in_either_direction(closing, label):
    job = with_tanks(new_job(Operation.TRANSFER), SHORE_BEFORE, tank("T1", 5000))
    (figure,) = calculate(with_tanks(job, SHORE_AFTER, tank("T1", closing))).parcels[0].figures
    assert (figure.label, figure.quantities[Total.GSV].value) == (label, 2000)


def test_the_first_survey_has_its_total_before_any_other_is_typed():
    report = calculate(with_tanks(new_job(), SHIP_BEFORE, tank("1P", 10)))
    assert (report.surveys[SHIP_BEFORE].totals[Total.GSV].value, report.messages) == (10, ())


def test_an_error_stops_only_what_depends_on_it():
    job = with_tanks(loading(), SHIP_AFTER, tank("1P", 1000), tank("1S", "x"))
    assert (moved(job, Party.SHIP), moved(job, Party.SHORE)) == (None, 2000)
    assert calculate(job).surveys[SHIP_BEFORE].is_complete


def test_an_error_points_to_its_cell():
    (message,) = calculate(with_tanks(loading(), SHIP_AFTER, tank("1P", 1000), tank("1S", "x"))).messages
    assert (message.level, message.survey, message.rows, message.field) == (Level.ERROR, SHIP_AFTER, (1,), "tov")


def test_tanks_that_are_not_gauged_yet_make_one_message():
    job = with_tanks(new_job(), SHIP_AFTER, tank("1P", 1000), {"tank": "1S"}, {"tank": "2P"})
    assert [message.text for message in calculate(job).messages] == ["Still to be gauged: 1S, 2P."]


def test_a_missing_setting_makes_one_message_for_all_the_tanks():
    job = with_tanks(new_job(None, Mixture={"density": "850"}), SHIP_AFTER, tank("1P", 1000), tank("1S", 5))
    assert [message.field for message in calculate(job).messages] == ["commodity"]


def test_the_ship_is_divided_by_the_vef():
    assert moved(with_settings(loading(), vef="0.995"), Party.SHIP_VEF) == 2000


def test_the_vef_comes_from_the_voyages_of_the_job():
    history = {"voyages": "\n".join(f"{number}|9950||10000|" for number in range(6))}
    assert moved(replace(loading(), vef_history=history), Party.SHIP_VEF) == 2000


def test_an_invalid_vef_leaves_the_ship_without_one():
    job = with_settings(loading(), vef="9")
    assert (moved(job, Party.SHIP), moved(job, Party.SHIP_VEF)) == (1990, None)
    assert [message.field for message in calculate(job).messages] == ["vef"]


def test_each_party_is_compared_with_each_declared_unit():
    job = with_declared(with_declared(loading(), "2000 m3"), "1701 MT", "weight_vacuo")
    differences = [line.difference.quantity.value for line in calculate(job).parcels[0].compared[:4]]
    assert differences == [Decimal("-9.5"), -1, -10, 0]


def test_a_difference_past_the_allowance_has_a_warning():
    assert warnings(with_declared(loading(), "2005 m3")) == [PastAllowance]


@pytest.mark.parametrize(
    ("value", "total", "parcel"),
    [
        ("x", "gsv", ""),
        ("2000", "gsv", ""),
        ("0 m3", "gsv", ""),
        ("5 MT", "gsv", ""),
        ("5 m3", "", ""),
        ("5 gal", "gsv", ""),
        ("5 m3", "gsv", "Jet"),
    ],
)
def test_a_declared_figure_that_cannot_be_used_is_an_error(value, total, parcel):
    (message,) = calculate(with_declared(loading(), value, total, parcel)).messages
    assert (message.level, message.field, message.rows) == (Level.ERROR, "declared", (0,))


def test_a_tank_takes_its_parcel_from_the_other_survey():
    assert (moved(two_grades(), Party.SHIP), moved(two_grades(), Party.SHORE)) == (990, 1000)


def test_a_site_without_the_parcel_has_no_figure_for_it():
    assert [figure.party for figure in calculate(two_grades()).parcels[1].figures] == [Party.SHIP]


def test_all_parcels_together_are_their_sum():
    figure = calculate(two_grades()).all_parcels.figure(Party.SHIP)
    assert figure.quantities[Total.WEIGHT_VACUO].value == Decimal("0.85") * 990 + Decimal("0.75") * 400


def bunkering():
    job = new_job(
        Operation.BUNKERING, VLSFO={"commodity": "products", "density": "950", "transfer_density": "960 kg/m3"}
    )
    job = with_tanks(with_tanks(job, SHIP_BEFORE, tank("1P", 100)), SHIP_AFTER, tank("1P", 600))
    return with_tanks(with_tanks(job, BARGE_BEFORE, tank("A", 800)), BARGE_AFTER, tank("A", 300))


@pytest.mark.parametrize("party", [Party.SHIP, Party.BARGE])
def test_bunkers_are_weighed_at_the_transfer_density(party):
    assert moved(bunkering(), party, Total.WEIGHT_VACUO) == 480


def test_two_barges_have_no_total_until_both_are_complete():
    job = structure.with_new_site(bunkering(), SiteKind.BARGE, "Second")
    job = with_tanks(job, SurveyKey("barge-2", Stage.BEFORE), tank("A", 50))
    assert moved(job, Party.BARGE) is None
    assert moved(with_tanks(job, SurveyKey("barge-2", Stage.AFTER), tank("A", 20)), Party.BARGE) == 530


@pytest.mark.parametrize("job", [loading(), two_grades(), bunkering()])
def test_a_site_by_itself_gives_the_figure_of_the_summary(job):
    alone = calculate_document(excerpts.of_site(job, "ship", CONTEXT), CONTEXT).site.parcels[0].totals.outcome
    assert alone[Total.WEIGHT_AIR].value == moved(job, Party.SHIP, Total.WEIGHT_AIR)


def test_free_water_that_has_grown_has_a_warning_on_its_cell():
    job = with_tanks(loading(), SHORE_AFTER, tank("T1", 3004, free_water="4"))
    (message,) = calculate(job).messages
    assert (type(message.warning), message.survey, message.rows, message.field) == (
        FreeWaterGrew,
        SHORE_AFTER,
        (0,),
        "free_water",
    )


def test_a_tank_that_is_missing_from_one_survey_has_a_warning():
    assert warnings(with_tanks(loading(), SHIP_BEFORE, tank("1 port", 10))) == [MissingFromSurvey]


def test_surveys_whose_times_are_out_of_order_have_a_warning():
    job = loading()
    for key, time in ((SHIP_BEFORE, "21 Dec 2026 03:10"), (SHIP_AFTER, "2026-12-20 23:00")):
        job = job.with_survey_at(key, replace(job.survey_at(key), time=time))
    assert warnings(job) == [SurveysOutOfOrder]


def test_a_tank_has_its_particulars_in_both_surveys():
    job = with_tanks(loading(), SHORE_BEFORE, tank("T1", 5000))
    site = replace(job.site_with("shore"), tanks={"t1": {"shell_reference": "5", "insulated": "yes"}})
    assert moved(job.with_site(site), Party.SHORE) == 2000 * Decimal("1.00022")  # (1 + 0.0000112 × 10)²


def test_an_edit_calculates_only_its_own_survey_again():
    calculator = AttendanceCalculator()
    job = loading()
    first = calculator.calculate(job, CONTEXT).surveys
    second = calculator.calculate(with_tanks(job, SHORE_AFTER, tank("T1", 2999)), CONTEXT).surveys
    assert [key for key in first if second[key] is not first[key]] == [SHORE_AFTER]


def test_a_survey_starts_from_the_tanks_and_parcels_of_the_other_but_not_its_readings():
    job = with_tanks(new_job(), SHIP_BEFORE, tank("1P", 10, parcel="Gasoil"))
    assert structure.with_starting_rows(job, SHIP_AFTER).survey_at(SHIP_AFTER).rows == (
        {"tank": "1P", "parcel": "Gasoil"},
    )


def test_a_job_holds_twenty_surveys():
    job = new_job()
    for _ in range(8):
        job = structure.with_new_site(job, SiteKind.BARGE)
    with pytest.raises(InnageError, match="at most 20 surveys"):
        structure.with_new_site(job, SiteKind.BARGE, stages=(Stage.AFTER,))


def test_removing_the_last_survey_of_a_site_removes_the_site():
    job = structure.without_survey(structure.without_survey(loading(), SHORE_BEFORE), SHORE_AFTER)
    assert [site.key for site in job.sites] == ["ship"]
