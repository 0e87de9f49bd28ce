"""The printed books of 1980 and 1952. The cells are those of resources/published/, where none is worked by hand."""

import pytest
from support import calculate, values

from innage.liquids import warnings

TABLE_54B = {"commodity": "products", "base": "15C", "edition": "1980"}
TABLE_53B = TABLE_54B | {"instrument": "glass-15C"}


def vcf(density, temperature, **more):
    return calculate("vcf", **TABLE_54B | {"density": f"{density} kg/m3", "temperature": f"{temperature} C"} | more)


def reduced(reading, temperature, **more):
    inputs = {"reading": f"{reading} kg/m3", "temperature": f"{temperature} C"}
    return calculate("hydrometer", **TABLE_53B | inputs | more)


def cells(found):
    return [(step.numbers, step.result) for step in found.working if step.name.startswith("Cell")]


def test_the_equation_stays_the_default_and_the_procedure_gives_the_print():
    assert values(vcf(752, 31.75))["vcf"] == values(vcf(752, 31.75, lookup="equation"))["vcf"] == "0.9798"
    assert values(vcf(752, 31.75, lookup="procedure"))["vcf"] == "0.9799"


@pytest.mark.parametrize(("density", "temperature"), [(850.9, 30.87), (849, 30.625), (850, 30.75)])
def test_the_nearest_cell_is_named_and_a_tie_goes_up(density, temperature):
    found = vcf(density, temperature, lookup="nearest")
    assert values(found)["vcf"] == "0.9869"
    assert cells(found) == [("850.0 kg/m³ and 30.75 °C", "0.9869")]


def test_interpolation_is_between_four_printed_cells():
    found = vcf(851.5, 30.8, lookup="interpolate")
    assert [place for place, _ in cells(found)] == [
        f"{density} kg/m³ and {temperature} °C" for density in ("850.0", "852.0") for temperature in ("30.75", "31.00")
    ]
    a, b, c, d = (float(figure) for _, figure in cells(found))
    assert a == 0.9869
    assert values(found)["vcf"] == f"{0.25 * (0.8 * a + 0.2 * b) + 0.75 * (0.8 * c + 0.2 * d):.4f}"


def test_table_6_goes_by_halves():
    found = calculate(
        "vcf", density="56.3 API", temperature="67.7 F", commodity="products", edition="1980", lookup="nearest"
    )
    assert cells(found) == [("56.5 API and 67.5 °F", "0.9950")]


def test_a_reading_is_reduced_by_the_procedure_or_read_from_odd_columns():
    assert values(reduced(831, 25.5))["reported"] == "838.3"
    found = reduced(831.8, 25.4, lookup="nearest", volume="1000 m3")
    assert values(found)["reported"] == "838.3" and cells(found)[0] == ("831.0 kg/m³ and 25.50 °C", "838.3")
    assert found.results["standard_volume"].value == 1000 * found.results["vcf"].value
    assert values(reduced(831.5, 25.5, lookup="interpolate"))["reported"] == "838.8"  # a quarter of the way to 840.3


def test_a_meter_has_no_glass():
    glass, meter = (float(values(reduced(831, 45, instrument=each))["reported"]) for each in ("glass-15C", "digital"))
    assert meter - glass == pytest.approx(831 * 30 * 0.000023, abs=0.1)


def test_1952_needs_no_commodity_and_says_how_it_was_computed():
    found = calculate("vcf", density="850 kg/m3", base="15C", temperature="40 C", edition="1952")
    assert values(found)["vcf"] == "0.9800" and not found.warnings and found.curve
    assert "a printed cell may differ by 0.0001" in found.standards[0]


def test_tables_6_and_24_of_1952_agree():
    for density, table in (("65 API", "6 (1952)"), ("0.7201 RD", "24 (1952)")):
        found = calculate("vcf", density=density, temperature="34 F", commodity="crude", edition="1952")
        assert (values(found)["vcf"], found.facts["Table"]) == ("1.0170", table)


@pytest.mark.parametrize(("density", "temperature"), [(910, 30), (850, 51), (850, -1)])
def test_1952_warns_where_no_cell_was_checked(density, temperature):
    assert vcf(density, temperature, edition="1952").warnings == (warnings.Edition1952Unchecked(),)


@pytest.mark.parametrize(
    ("found", "field", "words"),
    [
        (vcf(850, 30, base="20C"), "base", "use the 2004 edition"),
        (vcf(850, 30, base="20C", edition="1952"), "base", "use the 2004 edition"),
        (vcf(850, 30, edition="2004", lookup="nearest"), "lookup", "1980"),
        (vcf(850, 30, edition="1952", lookup="procedure"), "lookup", "1980"),
        (vcf(850, 30, edition="1952", pressure="2 bar"), "pressure", "left out"),
        (vcf(599, 30, edition="1952"), "density", "use LPG"),
        (vcf(653.5, 30, lookup="interpolate"), "lookup", 'must be "Its procedure"'),
        (vcf(507, 30, commodity="lpg"), "edition", "2004"),
        (
            vcf(850, 30, commodity="special", alpha="0.0005 /F"),
            "commodity",
            '"Refined products (B)" or "Lubricating oils (D)"',
        ),
        (reduced(831, 25, lookup="equation"), "lookup", "procedure"),
        (reduced(831, 25, lookup="nearest", instrument="digital"), "lookup", "glass calibrated at 15 °C"),
        (reduced(831, 25, edition="1952", base="60F"), "base", "must be 15 °C"),
        (reduced(600, 25), "reading", "653"),
    ],
)
def test_what_a_book_lacks_is_refused_with_what_works(found, field, words):
    assert words in found.errors[field] and "vcf" not in found.results


def test_the_editions_stand_side_by_side():
    (table,) = vcf(752, 31.75, edition="2004", volume="10000 m3").tables
    rows = {name: (str(factor), difference) for name, factor, difference in table.rows}
    assert (rows["1980, its equations"][0], rows["1980, its procedure"][0]) == ("0.9798", "0.9799")
    assert rows["2004"][1] == 0 and rows["1980, its procedure"][1] - rows["1980, its equations"][1] == 1
    (table,) = reduced(850, 25, edition="2004").tables
    assert [str(row[1]) for row in table.rows if row[0] == "1952"] == ["856.6"] and len(table.rows) == 5
