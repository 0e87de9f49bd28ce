from decimal import Decimal

import pytest
from support import TANK_TOTALS, TANK_VCFS, TANKS, calculate, values

from innage.cargo import calculation
from innage.cargo.document import JobDocument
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


def work(rows=ROWS, opening=(), **settings):
    return calculation.calculate(JobDocument(SETTINGS | settings, tuple(rows), tuple(opening)), ParseContext())


def test_totals():
    found = work()
    assert values(found).items() >= TANK_TOTALS.items()
    assert [values(tank)["vcf"] for tank in found.tanks] == TANK_VCFS


def test_every_printed_total_is_the_sum_of_its_printed_rows():
    totalled = [table for table in work().tables if table.totalled]
    assert len(totalled) == 2
    for table in totalled:
        for *cells, total in list(zip(*table.rows, strict=True))[1:]:
            assert total == "" or total == sum(cells)


@pytest.mark.parametrize(
    "fault",
    [{"tov": ""}, {"tov": "x"}, {"temperature": ""}, {"density": "740"}, {"free_water": "9999"}, {"sediment": "101"}],
)
def test_one_bad_cell_leaves_no_total(fault):
    for found in (work([*ROWS[:3], ROWS[3] | fault]), work(opening=[ROWS[3] | fault])):
        assert not found.results and not found.tables
        assert "SLOP" in next(iter(found.errors.values()))


def test_an_empty_tank_needs_no_temperature_and_a_blank_row_is_no_tank():
    assert values(work([*ROWS, {}, {"tank": "5P", "tov": "0"}])) == values(work())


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
    sheet = values(work([shared | {"tov": volume}], commodity=liquid, base=base, volume_unit="", weight_unit=unit))
    assert [sheet[key] for key in ("gsv", "weight_vacuo", "weight_air")] == [
        tab[key] for key in ("standard_volume", "weight_vacuo", "weight_air")
    ]


def test_the_trades_units_are_those_of_11_5_1():
    found = values(
        work([{"tov": "361901", "temperature": "60 F", "density": "58.61 API"}], base="60F", volume_unit="bbl")
    )
    assert (found["gsv_m3"], found["weight_vacuo_lt"], found["weight_vacuo_mt"]) == (
        "57498.562",
        "42107.7820",
        "42783.4818",
    )


def test_the_air_conventions_differ_by_2_45_t():
    tank = [{"tov": "50000", "temperature": "15", "density": "0.99"}]
    buoyancy, table_56 = (work(tank, air_convention=c).results["weight_air"].value for c in ("buoyancy", "table-56"))
    assert (table_56, round(buoyancy - table_56, 2)) == (49445, Decimal("2.45"))


def test_shell_and_roof():
    oil = {"tov": "100000", "temperature": "84 F", "density": "40.3 API"}
    shore = {"commodity": "crude", "base": "60F", "edition": "1980", "volume_unit": "bbl"}
    roof = work([oil | {"roof_weight": "1215000 lb"}], **shore).tanks[0].results["roof"].value
    assert abs(roof - Decimal("-4269.89")) < Decimal("0.3")  # published with 6.858 lb/gal, a coarser factor
    both = oil | {"shell_reference": "60 F", "insulated": "yes", "roof_api": "35.0", "roof_per_degree": "24.59"}
    assert values(work([both], **shore))["gov"] == "99848.03"  # 100000 × 1.00030 − 181.966


def test_transferred_is_closing_less_opening():
    found = values(work(opening=[{"tank": "SLOP", "tov": "100", "temperature": "15", "density": "0.8"}]))
    assert (found["transferred_gsv"], found["transferred_weight_vacuo"]) == ("2693.870", "2040.9677")


def test_the_published_comparison():
    ship = [{"tov": "982.307", "temperature": "15", "density": "1"}]
    against = {"reference": "982.779 MT", "compare": "weight_vacuo", "vef": "0.9993"}
    found = work(ship, **against)
    keys = ("difference", "difference_percent", "vef_adjusted", "vef_difference")
    assert [f"{found.results[key].value:.3f}" for key in keys] == ["-0.472", "-0.048", "982.995", "0.216"]
    assert not found.warnings
    assert "-0.048" in str(work(ship, **against, tolerance="0.04").warnings[0]).replace("−", "-")
    assert "compare" in work(ship, reference="982 MT").errors


def test_doubtful_sheets_warn():
    assert "more than once" in str(work([ROWS[0], ROWS[0]]).warnings[0])
    assert "SLOP" in str(work([*ROWS[:3], ROWS[3] | {"free_water": ""}]).warnings[0])
    assert "COT3P" in str(work(opening=ROWS[:2]).warnings[0])
