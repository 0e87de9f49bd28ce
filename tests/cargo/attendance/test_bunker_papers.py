"""What the bunker survey report, the letter of protest and the certificate of quantity print."""

from decimal import Decimal

from whole_jobs import BARGE_AFTER, SHIP_AFTER, SHIP_BEFORE, bunkering, calculate, tank, with_settings, with_tanks

from innage.cargo.attendance.papers import PaperKey, PaperKind, changes, paper
from innage.cargo.report import print_units


def made(job, kind):
    return paper.make(calculate(job), PaperKey(kind))


def content(job, kind):
    one = made(job, kind)
    return one.kind.content(one.report, one.key, print_units.chosen(()))


def certified(job):
    return {row[0]: row[1:] for row in content(job, PaperKind.QUANTITY).tables[0].rows}


def test_the_report_has_the_temperatures_and_densities_of_each_survey():
    tanks = tank("1P", 500, temperature="42"), tank("1S", 500, temperature="44"), tank("2C", 0, temperature="20")
    surveys = content(with_tanks(bunkering(), SHIP_AFTER, *tanks), PaperKind.SUMMARY).tables[0]
    assert surveys.rows[1] == ("Ship, after bunkering", "", "42 to 44 °C", "950 kg/m³ at 15 °C")


def test_a_density_in_air_is_printed_as_one():
    assert certified(with_settings(bunkering(), density_in="air"))["Density"] == (950, "kg/m³ in air at 15 °C")


def test_the_letter_is_by_weight_and_has_our_figure_for_the_barge():
    (statement,) = content(bunkering(), PaperKind.PROTEST).paragraphs
    assert "10.500\u00a0MT, or 1.104\u00a0%, less" in statement
    assert statement.endswith("By our measurement, the barge delivered 942.400\u00a0MT.")


def test_the_letter_does_not_wait_for_the_barge():
    (statement,) = content(with_tanks(bunkering(), BARGE_AFTER), PaperKind.PROTEST).paragraphs
    assert "barge" not in statement


def test_the_certificate_has_no_row_that_only_repeats_another():
    labels = ["Gross standard volume (GSV)", "Gross weight in air", "Gross weight in vacuo", "Density"]
    assert list(certified(bunkering())) == labels


def test_the_certificate_has_the_tcv_and_the_net_figures_when_they_differ():
    rows = certified(with_tanks(bunkering(), SHIP_AFTER, tank("1P", 1010, free_water="10", sediment="1")))
    assert (rows["Total calculated volume (TCV)"][0], rows["Net standard volume (NSV)"][0]) == (1000, 980)


def test_the_certificate_has_each_surveys_density_if_they_differ():
    rows = certified(with_tanks(bunkering(), SHIP_BEFORE, tank("1P", 10, density="952.5")))
    assert rows["Density: Ship, before bunkering"][0] == Decimal("952.5")
    assert rows["Density: Ship, after bunkering"][0] == 950


def test_a_correction_names_the_total_of_each_difference():
    corrected = with_tanks(bunkering(), SHIP_AFTER, tank("1P", 1001))
    found = changes.between(made(bunkering(), PaperKind.SUMMARY), made(corrected, PaperKind.SUMMARY))
    assert [change.subject for change in found if change.subject.startswith("Ship against delivery note")] == [
        "Ship against delivery note: Gross weight in vacuo",
        "Ship against delivery note: Gross standard volume (GSV)",
    ]
