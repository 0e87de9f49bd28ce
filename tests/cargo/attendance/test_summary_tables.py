from decimal import Decimal

from whole_jobs import (
    SHIP_AFTER,
    SHORE_AFTER,
    SHORE_BEFORE,
    bunkering,
    calculate,
    loading,
    tank,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import summary_tables


def lines(job):
    report = calculate(job)
    return summary_tables.lines(report, report.parcels[0])


def first_column(some_lines):
    return {line.label: line.figures[0] for line in some_lines}


def test_each_site_shows_its_surveys_and_then_what_it_moved():
    assert list(first_column(lines(loading()).quantities).items()) == [
        ("Ship, after loading", 2000),
        ("Ship, before loading", 10),
        ("Ship, loaded", 1990),
        ("Shore, opening", 5000),
        ("Shore, closing", 3000),
        ("Shore, delivered", 2000),
    ]


def test_every_party_is_compared_with_the_document():
    job = with_settings(with_declared(loading(), "2001 m3"), vef="0.995")
    assert first_column(lines(job).differences) == {
        "Ship against bill of lading": -11,
        "Ship with VEF against bill of lading": -1,
        "Shore against bill of lading": -1,
        "Ship against shore": -10,
        "Ship with VEF against shore": 0,
    }


def test_a_figure_in_another_unit_gets_its_own_column():
    laid_out = lines(with_declared(with_declared(loading(), "2000 m3"), "12585 bbl"))
    assert [column.label for column in laid_out.columns[:2]] == ["GSV, m³ at 15 °C", "GSV, bbl at 60 °F"]
    assert laid_out.quantities[-1].figures == (2000, 12585, None, None)


def test_free_water_adds_the_tcv():
    job = with_tanks(loading(), SHIP_AFTER, tank("1P", 1000, free_water="5"), tank("1S", 1000))
    assert "TCV, m³ at 15 °C" in [column.label for column in lines(job).columns]


def test_a_line_without_figures_says_what_it_needs():
    delivered = lines(with_tanks(loading(), SHORE_AFTER)).quantities[-1]
    assert delivered.lacking == 'Needs the readings of "Shore, closing".'
    assert not any(delivered.figures)


def test_a_line_shows_the_percentage_that_is_past_the_allowance():
    job = with_declared(with_declared(loading(), "1990 m3"), "2000 MT", "weight_vacuo")
    report = calculate(job)
    differences = summary_tables.tables(report, report.parcels[0])[1]
    assert differences.rows[0][-2:] == (Decimal("-15.425"), "Exceeded")  # 1990 × 0.85 = 1691.5


def test_a_site_with_no_readings_has_one_line():
    job = with_tanks(with_tanks(loading(), SHORE_BEFORE), SHORE_AFTER)
    assert [(line.label, line.lacking) for line in lines(job).quantities[3:]] == [
        ("Shore, delivered", 'Needs the readings of "Shore, opening" and "Shore, closing".')
    ]


def test_a_column_of_percentages_names_its_total():
    report = calculate(bunkering())
    differences = summary_tables.tables(report, report.parcels[0])[1]
    assert differences.headings[-2] == "% of weight\nin vacuo"
    # The ship has 940.5 MT, the barge 942.4 MT and the note 951 MT.
    assert [str(row[-2]) for row in differences.rows] == ["-1.104", "-0.904", "-0.202"]


def test_percentages_of_two_totals_never_share_a_column():
    job = with_declared(with_declared(loading(), "2005 m3"), "1695 MT", "weight_vacuo")
    report = calculate(job)
    differences = summary_tables.tables(report, report.parcels[0])[1]
    assert differences.headings[-3:-1] == ("% of GSV", "% of weight\nin vacuo")
    assert differences.rows[0][-3:] == (Decimal("-0.748"), Decimal("-0.206"), "Exceeded")  # −15 / 2005, −3.5 / 1695


def test_the_warning_names_each_total_that_exceeds_the_allowance():
    assert calculate(bunkering()).messages[0].text == (
        "Ship differs from the delivery note by −10.500 MT, or −1.104 % of the weight in vacuo. "
        "This exceeds the allowance of 0.5 %, as does the difference in the GSV."
    )


def test_a_row_that_is_weighed_at_the_transfer_density_says_so():
    laid_out = lines(with_settings(bunkering(), transfer_density="951.0 kg/m3"))
    assert laid_out.quantities[2].label == "Ship, received (GSV × 951.0 kg/m³)"
    assert "GSV that moved × the transfer density" in laid_out.note


def test_two_figures_in_the_same_total_and_unit_each_have_a_line():
    laid_out = lines(with_declared(with_declared(loading(), "2000 m3"), "2001 m3"))
    assert [line.figures[0] for line in laid_out.quantities[-2:]] == [2000, 2001]
