from decimal import Decimal

import pytest
from support import TANK_TOTALS, TANK_VCFS, TANKS, calculate, flat_results, job_document, values

from innage.cargo import warnings
from innage.cargo.calculation import calculate_document
from innage.cargo.document import Stage
from innage.cargo.errors import ErrorCode
from innage.cargo.identity import tank_id
from innage.cargo.report import tables
from innage.worksheet.fields import ParseContext

SETTINGS = {
    "commodity": "products",
    "base": "15C",
    "volume_unit": "m3",
    "temperature_unit": "C",
    "density_unit": "g/mL",
}
ROWS = tuple(
    dict(zip(["tank", "tov", "free_water", "temperature", "density", "sediment"], map(str, tank), strict=False))
    for tank in TANKS
)


def report_of(rows=ROWS, opening=(), **settings):
    return calculate_document(job_document(SETTINGS | settings, tuple(rows), tuple(opening)), ParseContext())


def totals(report):
    return {key: f"{result.value:f}" for key, result in flat_results(report).items()}


def test_totals():
    assert totals(report_of()).items() >= TANK_TOTALS.items()


def test_each_tank_has_its_own_vcf():
    assert [str(tank.vcf.value) for tank in report_of().site.tanks] == TANK_VCFS


def test_every_printed_total_is_the_sum_of_its_printed_rows():
    totalled = [table for table in tables.every_table(report_of()) if table.totalled]
    assert len(totalled) == 2
    for table in totalled:
        for *cells, total in list(zip(*table.rows, strict=True))[1:]:
            assert total == "" or total == sum(cells)


@pytest.mark.parametrize(
    ("column", "text", "code"),
    [
        ("tov", "", ErrorCode.MISSING),
        ("tov", "x", ErrorCode.UNREADABLE),
        ("temperature", "", ErrorCode.MISSING),
        ("density", "740", ErrorCode.UNREADABLE),
        ("free_water", "9999", ErrorCode.REFUSED),
        ("sediment", "101", ErrorCode.UNREADABLE),
    ],
)
@pytest.mark.parametrize("stage", Stage)
def test_one_bad_cell_leaves_no_total_and_is_pointed_to(column, text, code, stage):
    rows = [*ROWS[:3], ROWS[3] | {column: text}]
    report = report_of(rows) if stage is Stage.AFTER else report_of(opening=rows)
    assert report.site.totals is None
    (error,) = report.errors
    assert (error.code, error.field, error.place) == (code, column, (stage, tank_id("SLOP"), None))


def test_an_empty_tank_needs_no_temperature_and_a_blank_row_is_no_tank():
    assert totals(report_of([*ROWS, {}, {"tank": "5P", "tov": "0"}])) == totals(report_of())


@pytest.mark.parametrize("unit", ["MT", "LT", "lb"])
@pytest.mark.parametrize("volume", ["5000.5 m3", "31000.25 bbl", "800000 gal"])
@pytest.mark.parametrize("base", ["60F", "15C", "20C"])
@pytest.mark.parametrize("density", ["32.1 API", "865.2 kg/m3"])
@pytest.mark.parametrize(
    ("name", "field", "liquid"), [("vcf", "commodity", "crude"), ("aromatic", "product", "toluene")]
)
def test_a_single_tank_agrees_with_the_other_tabs(name, field, liquid, density, base, volume, unit):
    shared = {"density": density, "temperature": "28.4 C"}
    tab = values(calculate(name, **shared, **{field: liquid}, base=base, volume=volume, weight_unit=unit))
    sheet = totals(report_of([shared | {"tov": volume}], commodity=liquid, base=base, volume_unit="", weight_unit=unit))
    assert [sheet[key] for key in ("gsv", "weight_vacuo", "weight_air")] == [
        tab[key] for key in ("standard_volume", "weight_vacuo", "weight_air")
    ]


def test_the_trades_units_are_those_of_11_5_1():
    found = totals(
        report_of([{"tov": "361901", "temperature": "60 F", "density": "58.61 API"}], base="60F", volume_unit="bbl")
    )
    assert (found["gsv_m3"], found["weight_vacuo_lt"], found["weight_vacuo_mt"]) == (
        "57498.562",
        "42107.7820",
        "42783.4818",
    )


def test_the_air_conventions_differ_by_2_45_t():
    tank = [{"tov": "50000", "temperature": "15", "density": "0.99"}]
    buoyancy, table_56 = (
        flat_results(report_of(tank, air_convention=c))["weight_air"].value for c in ("buoyancy", "table-56")
    )
    assert (table_56, round(buoyancy - table_56, 2)) == (49445, Decimal("2.45"))


def test_shell_and_roof():
    oil = {"tov": "100000", "temperature": "84 F", "density": "40.3 API"}
    shore = {"commodity": "crude", "base": "60F", "edition": "1980", "volume_unit": "bbl"}
    roof = report_of([oil | {"roof_weight": "1215000 lb"}], **shore).site.tanks[0].results["roof"].value
    assert abs(roof - Decimal("-4269.89")) < Decimal("0.3")  # published with 6.858 lb/gal, a coarser factor
    both = oil | {"shell_reference": "60 F", "insulated": "yes", "roof_api": "35.0", "roof_per_degree": "24.59"}
    assert totals(report_of([both], **shore))["gov"] == "99848.03"  # 100000 × 1.00030 − 181.966


def test_transferred_is_closing_less_opening():
    found = totals(report_of(opening=[{"tank": "SLOP", "tov": "100", "temperature": "15", "density": "0.8"}]))
    assert (found["transferred_gsv"], found["transferred_weight_vacuo"]) == ("2693.870", "2040.9677")


SHIP = [{"tov": "982.307", "temperature": "15", "density": "1"}]
DECLARED = {"reference": "982.779 MT", "compare": "weight_vacuo", "vef": "0.9993"}


def test_the_published_comparison():
    results = flat_results(report_of(SHIP, **DECLARED))
    keys = ("difference", "difference_percent", "vef_adjusted", "vef_difference")
    assert [f"{results[key].value:.3f}" for key in keys] == ["-0.472", "-0.048", "982.995", "0.216"]


def test_a_difference_within_the_tolerance_gets_no_warning():
    assert report_of(SHIP, **DECLARED).warnings == ()


def test_a_difference_past_the_tolerance_gets_a_warning():
    expected = warnings.PastTolerance(Decimal("-0.048"), Decimal("0.04"), with_vef=False)
    assert report_of(SHIP, **DECLARED, tolerance="0.04").warnings == (expected,)


def test_a_declared_figure_must_say_which_total_it_is_but_the_totals_stand():
    report = report_of(SHIP, reference="982 MT")
    assert [error.field for error in report.errors] == ["compare"]
    assert totals(report)["gsv"] == "982.307"


def test_a_tank_that_is_listed_twice_gets_a_warning():
    assert report_of([ROWS[0], ROWS[0]]).warnings == (warnings.DuplicateTanks(("1 PORT",)),)


def test_a_blank_free_water_among_others_gets_a_warning_that_points_to_its_cell():
    (warning,) = report_of(opening=[*ROWS[:3], ROWS[3] | {"free_water": ""}]).warnings
    assert warning == warnings.MissingDeduction(("SLOP",), warnings.Deduction.FREE_WATER, stage=Stage.BEFORE)
    assert warning.field == "free_water"


def test_tanks_that_are_in_one_survey_only_get_a_warning():
    assert report_of(opening=ROWS[:2]).warnings == (warnings.NotInEverySurvey(("COT3P", "SLOP")),)
