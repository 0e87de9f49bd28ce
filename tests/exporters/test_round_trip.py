"""An exported report, imported with no flags, gives the totals of the job that it was made from."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import write_csv

FORMATS = ["csv", "xlsx"]
METRIC = {"commodity": "crude", "base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"}
FULL = [
    {"tank": "1P", "tov": "1000", "temperature": "15", "density": "850"},
    {"tank": "1S", "tov": "1985.86", "temperature": "15", "density": "850"},
]
EMPTY = [{"tank": "1P", "tov": "empty"}, {"tank": "1S", "tov": "0"}]


def job_of(tanks, opening=(), settings=METRIC, parcels=None, mark="point"):
    empty = {"products": {}, "details": {}, "notes": [], "opening_notes": []}
    content = {"settings": settings, "parcels": parcels or {}, "tanks": tanks, "opening": opening}
    return {"format": "innage-job", "version": 2, "decimal_mark": mark, **empty, **content}


def totals(result):
    """Return the totals of the job and of each parcel."""
    (report,) = result.objects
    parcels = report["parcels"]
    parts = {"": report, **{parcel["name"] or "(no parcel)": parcel for parcel in parcels}}
    return {
        (name, key): (Decimal(total["value"]), total["unit"])
        for name, part in parts.items()
        for key, total in part["results"].items()
    }


def round_trip(cli, job, suffix):
    Path("job.innage").write_text(json.dumps(job), encoding="utf-8")
    command = f"cargo --json --decimal-mark {job['decimal_mark']}"
    before = totals(cli(f"{command} job.innage --output report.{suffix}"))
    after = totals(cli(f"{command} report.{suffix}"))
    assert after == before
    return after


def figures(low, high, places):
    return st.integers(round(low * 10**places), round(high * 10**places)).map(lambda n: f"{Decimal(n).scaleb(-places)}")


def with_unit(strategy, unit):
    return strategy.map(lambda figure: f"{figure} {unit}")


def in_any_unit(by_unit, usual):
    """Draw a bare figure in the sheet's unit, or a figure with a unit of its own."""
    return by_unit[usual] | st.one_of([with_unit(each, unit) for unit, each in by_unit.items()])


def volumes(low, high):
    per_m3 = {"m3": 1, "bbl": 6, "L": 1000, "gal": 260}
    return {
        unit: st.one_of([figures(low * size, high * size, places) for places in (0, 2, 3, 4)])
        for unit, size in per_m3.items()
    }


VOLUMES, WATER = volumes(200, 9000), volumes(0, 20)
TEMPERATURES = {"C": figures(-10, 45, 1), "F": figures(14, 113, 1)}
DENSITIES = {
    "kg/m3": figures(810, 950, 1),
    "g/mL": figures(0.81, 0.95, 4),
    "API": figures(18, 43, 1),
    "RD": figures(0.81, 0.95, 4),
}
SEDIMENT = figures(0, 2, 2) | figures(0, 2, 3) | st.just("nil")
COMMODITIES = st.sampled_from(["crude", "products", "lubricants"])
NAMES = [["1P", "1S", "2P", "Slop"], ["101", "102", "103", "104"], ["North", "South", "East", "West"], ["", "", "", ""]]


def shore_columns(sheet):
    temperature = in_any_unit(TEMPERATURES, sheet["temperature_unit"])
    steel = {"shell_coefficient": st.just("0.0000096 /F")}
    shell = st.one_of(
        st.just({}),
        st.fixed_dictionaries({"shell_reference": temperature, "ambient": temperature}, optional=steel),
        st.fixed_dictionaries({"shell_reference": temperature, "insulated": st.just("yes")}, optional=steel),
        st.fixed_dictionaries({"tank_factor": figures(0.99, 1.01, 5)}),
    )
    roof = st.one_of(
        st.just({}),
        st.fixed_dictionaries({"roof_weight": with_unit(figures(1, 40, 3), "MT")}),
        st.fixed_dictionaries({"roof_volume": figures(-20, 20, 3)}),
        st.fixed_dictionaries({"roof_api": figures(25, 40, 1), "roof_per_degree": figures(0.1, 1, 3)}),
    )
    return st.tuples(shell, roof).map(lambda pair: pair[0] | pair[1])


@st.composite
def tanks(draw, sheet, name, parcel, has_oil):
    tank = {key: text for key, text in (("tank", name), ("parcel", parcel)) if text}
    temperature = in_any_unit(TEMPERATURES, sheet["temperature_unit"])
    density = in_any_unit(DENSITIES, sheet["density_unit"])
    if not has_oil:
        water_only = figures(1, 20, 1).map(lambda volume: {"tov": volume, "free_water": volume})
        return tank | draw(st.sampled_from([{"tov": "empty"}, {"tov": "0"}]) | water_only)
    needed = {"tov": in_any_unit(VOLUMES, sheet["volume_unit"]), "temperature": temperature}
    optional = {"free_water": in_any_unit(WATER, sheet["volume_unit"]) | st.just("nil"), "sediment": SEDIMENT}
    (optional if "density" in sheet else needed)["density"] = density
    tank |= draw(st.fixed_dictionaries(needed, optional=optional))
    return tank | (draw(shore_columns(sheet)) if draw(st.booleans()) else {})


@st.composite
def jobs(draw):
    units = {"volume_unit": VOLUMES, "temperature_unit": TEMPERATURES, "density_unit": DENSITIES}
    sheet = {key: draw(st.sampled_from(list(choices))) for key, choices in units.items()}
    inherited = {
        "density": st.one_of([with_unit(each, unit) for unit, each in DENSITIES.items()]),
        "sediment": SEDIMENT,
    }
    sheet |= draw(
        st.fixed_dictionaries(
            {"commodity": COMMODITIES, "base": st.sampled_from(["15C", "60F", "20C"])},
            optional=inherited | {"weight_unit": st.sampled_from(["MT", "LT", "kg", "lb"])},
        )
    )
    own = st.fixed_dictionaries({}, optional=inherited | {"commodity": COMMODITIES})
    parcels = {name: draw(own) for name in draw(st.sampled_from([[], ["Alpha"], ["Alpha", "Lot 2"]]))}
    names = draw(st.sampled_from(NAMES))

    def rows():
        has_oil = draw(st.sampled_from([st.just(True), st.booleans(), st.just(False)]))
        parcel = st.sampled_from([*parcels, *parcels, ""])
        return [draw(tanks(sheet, name, draw(parcel), draw(has_oil))) for name in names[: draw(st.integers(1, 4))]]

    job = job_of(rows(), rows() if draw(st.booleans()) else [], sheet, parcels)
    if draw(st.booleans()):
        job = json.loads(json.dumps(job).replace(".", ",")) | {"decimal_mark": "comma"}
    return job


@pytest.mark.parametrize(("suffix", "count"), [("csv", 30), ("xlsx", 4)])  # Each workbook is read by a new process.
def test_export_then_import_gives_the_same_totals(cli, suffix, count):
    @settings(max_examples=count, suppress_health_check=list(HealthCheck))
    @given(jobs())
    def check(job):
        round_trip(cli, job, suffix)

    check()


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(("opening", "closing", "moved"), [(FULL, EMPTY, "-2985.860"), (EMPTY, FULL, "2985.860")])
def test_a_transfer_keeps_its_sheet_of_empty_tanks(cli, suffix, opening, closing, moved):
    assert round_trip(cli, job_of(closing, opening), suffix)["", "transferred_gsv"] == (Decimal(moved), "m3")


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_volume_keeps_the_digits_that_the_report_rounds_away(cli, suffix):
    tank = {"tank": "1P", "tov": "1000.0004", "temperature": "15", "density": "850"}
    job = job_of([tank], settings=METRIC | {"weight_unit": "lb"})
    assert round_trip(cli, job, suffix)["", "weight_vacuo"] == (1_873_930, "lb")  # 850,000.34 kg / 0.45359237


@pytest.mark.parametrize(
    "tanks",
    [
        pytest.param([FULL[0] | {"roof_volume": "-12.5"}], id="a negative figure with a unit"),
        pytest.param([FULL[0] | {"roof_volume": "12.5"}, FULL[1] | {"roof_weight": "9 MT"}], id="two kinds of roof"),
        pytest.param(
            [FULL[0] | {"tank_factor": "1.001"}, FULL[1] | {"shell_reference": "20", "insulated": "yes"}],
            id="two kinds of shell correction",
        ),
        pytest.param([{"tank": "1P", "tov": "5", "free_water": "5"}], id="only water"),
        pytest.param([FULL[0] | {"parcel": "Alpha"}, FULL[1]], id="a tank with no parcel"),
    ],
)
def test_unusual_tanks_keep_their_totals(cli, tanks):
    round_trip(cli, job_of(tanks), "csv")


def test_a_tank_of_water_with_no_number_is_not_read_as_a_remark(cli):
    tanks = [FULL[0] | {"tank": "South", "density": "35 API"}, {"tank": "North", "tov": "5", "free_water": "5"}]
    job = job_of(tanks, settings=METRIC | {"commodity": "products"})
    assert round_trip(cli, job, "csv")["", "tov"] == (1005, "m3")


def test_the_weight_unit_is_not_read_as_the_unit_of_the_column_before_it(cli):
    round_trip(cli, job_of([FULL[0] | {"tank_factor": "1.001"}], settings=METRIC | {"weight_unit": "LT"}), "csv")


def test_a_factor_that_is_left_out_gives_a_warning_if_a_tank_has_nothing_in_its_place(cargo):
    headings = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3),S&W (%),CSW"
    assert '"CSW" was not used' in cargo(f"{headings} / 1P,1000,15,850,1,0.99 / 1S,900,15,850,,0.98").warnings


# Release 1.1.0 exported a sheet of empty tanks without the columns of temperature and density.
WITH_OIL = [["Tank", "TOV (m3)", "Temp. (C)", "Density at 15 °C (kg/m3)"], ["1P", 2985.86, 15, 850]]
WITHOUT_OIL = [["Tank", "TOV (m3)"], ["1P", 0]]


def titled_tables(opening, closing):
    return write_csv(
        "in.csv", [opening[0], ["Opening tanks"], *opening[1:], closing[0], ["Closing tanks"], *closing[1:]]
    )


def named_sheets(opening, closing):
    with xlsxwriter.Workbook("in.xlsx") as book:
        for name, rows in {
            "Opening tanks": opening,
            "Closing tanks": closing,
            "Totals in the trades units": [],
        }.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return "in.xlsx"


@pytest.mark.parametrize("write", [titled_tables, named_sheets])
def test_empty_closing_tanks_need_no_columns_for_readings(cli, write):
    result = cli("cargo --json --commodity crude", write(WITH_OIL, WITHOUT_OIL))
    assert result.values[0]["transferred_gsv"] == "-2985.860"


def test_an_empty_opening_sheet_needs_no_columns_for_readings(cli):
    result = cli("cargo --json --commodity crude", named_sheets(WITHOUT_OIL, WITH_OIL))
    assert result.values[0]["transferred_gsv"] == "2985.860"


def test_a_table_above_the_one_that_is_read_is_named_in_a_warning(cli):
    result = cli("cargo --json --commodity crude", titled_tables(WITHOUT_OIL, WITH_OIL))
    assert "Row 1 starts another table of tanks, which was not read." in result.objects[0]["warnings"]
