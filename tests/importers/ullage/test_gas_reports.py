"""Tests of how a gas carrier's report is read.

The tank has 100.017 m³ of propane vapour at 25 °C and 9.51325 bar absolute. By the gas law, that is 16.9225 kg/m³
and 1.693 t. With its 812.627 t of liquid, the tank has 814.320 t in vacuo. These were calculated without Innage.
"""

import pytest
import xlsxwriter

LIQUID = "Tank,TOV (m3),Temp (C),Density at 15 C (kg/m3),100% volume (m3),Shrinkage,Vapour shrinkage"
READINGS = "1,1650,25,507.6,1750,1.00017,1.00017"
TABLE = f"{LIQUID},Vapour temp (C),Pressure (barg) / {READINGS},25,8.5"
FORM = "Vessel: Example Star / Date: 1/2/2026 / Port: Alder / Berth: 4"
MOLAR_MASS = "--molar-mass=44.097"


@pytest.fixture
def lpg(cargo):
    return lambda sheet, *flags, status=0: cargo(sheet, "--ton-places=3", *flags, commodity="lpg", status=status)


def with_column(heading, cell):
    return TABLE.replace(" / ", f",{heading} / ") + f",{cell}"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Temperatura vapor (C),Presión (barg)", "25,8.5"),
        ("Temp. vapeur (C),Pression (kPa abs)", "25,951.325"),
        ("Closing vapour temp (C),Closing pressure (mbarg)", "25,8500"),
        ("Vapour temp (C),Absolute pressure (kPa),Vapour space (m3)", "25,951.325,100"),
    ],
)
def test_the_vapour_is_read_under_other_headings(lpg, headings, cells):
    assert lpg(f"{LIQUID},{headings} / {READINGS},{cells}", MOLAR_MASS).totals["vapour_weight"] == "1.693"


@pytest.mark.parametrize(
    "headings",
    [
        "Tank,100% volume,Density at 15 C (kg/m3),Liquid,,Vapour, / ,,,Volume (m3),Temp (C),Temp (C),Pressure (barg)",
        "Tank,100%,Density at 15 C (kg/m3),TOV (m3),Temp (C),,Pressure (barg) / ,,,,Liquid,Vapour,",
    ],
)
def test_a_heading_may_span_the_liquid_and_the_vapour(lpg, headings):
    """Without shrinkage, there are 100 m³ of vapour."""
    assert lpg(f"{headings} / 1,1750,507.6,1650,24,25,8.5", MOLAR_MASS).totals["vapour_weight"] == "1.692"


def test_the_question_about_gauge_or_absolute_keeps_the_unit_of_the_heading(lpg):
    asked = lpg(TABLE.replace("barg", "mbar"), MOLAR_MASS, status=2)
    assert [answer[1].split()[-1] for answer in asked.answers] == ["mbarg", "mbara"]


def test_a_column_of_air_factors_is_used(lpg):
    """814.320 t × 0.99775"""
    assert lpg(with_column("Air factor", 0.99775), MOLAR_MASS).totals["weight_air"] == "812.488"


@pytest.mark.parametrize("heading", ["Molar mass (kg/mol)", "Z (%)"])
def test_a_column_in_a_unit_that_does_not_suit_it_is_reported(lpg, heading):
    found = lpg(with_column(heading, 0.0441), MOLAR_MASS)
    assert found.totals["vapour_weight"] == "1.693"
    assert f'The column "{heading}" was not used.' in found.warnings


@pytest.mark.parametrize("line", ["Molar mass: 44.097", "Molecular weight,44.097,kg/kmol", "Mol. wt. 44.097 g/mol"])
def test_a_molar_mass_above_the_table_is_used(lpg, line):
    found = lpg(f"{FORM} / {line} / {TABLE}")
    assert found.totals["vapour_weight"] == "1.693"
    assert "44.097" not in found.warnings


def test_an_atmosphere_and_a_compressibility_above_the_table_are_used(lpg):
    """1.69254 t × (8.5 + 0.98) / 9.51325 / 0.82"""
    found = lpg(f"{FORM} / Atmospheric pressure,980,mbar,Z,0.82 / {TABLE}", MOLAR_MASS)
    assert found.totals["vapour_weight"] == "2.057"


def test_a_molar_mass_above_the_table_is_compared_with_the_one_that_was_typed(lpg):
    found = lpg(f"{FORM} / Molar mass: 58.122 / {TABLE}", MOLAR_MASS)
    assert found.totals["vapour_weight"] == "1.693"
    assert "The sheet gives 58.122 for the setting Molar mass, but 44.097 was used." in found.warnings


def test_two_different_atmospheres_are_reported_and_not_used(lpg):
    found = lpg(f"Atmosphere: 980 mbar / {TABLE} /  / Atmosphere: 990 mbar", MOLAR_MASS)
    assert found.totals["vapour_weight"] == "1.693"
    assert "980 mbar and 990 mbar" in found.warnings


@pytest.mark.parametrize("line", ["Atmospheric pressure: 735 mmHg", "Barometer: 980", "Pressure in bar abs"])
def test_another_note_about_a_pressure_is_quoted(lpg, line):
    assert line in lpg(f"{FORM} / {line} / {TABLE}", MOLAR_MASS).warnings


def test_the_vapour_readings_of_a_chemical_are_reported(cargo):
    sheet = "Tank,TOV (m3),Temp (C),Density at 15 C (kg/m3),Vapour temp (C),Pressure (barg) / 1,1000,15,627,15,1"
    found = cargo(sheet, "--dcf=0.0012 kg/L/C", "--density-in=vacuo", commodity="chemical")
    assert "The vapour's temperature and pressure were not used." in found.warnings


def test_a_gov_beside_a_shrinkage_factor_is_asked_about(lpg):
    asked = lpg(TABLE.replace("TOV", "GOV"), MOLAR_MASS, status=2)
    assert 'Has "Shrinkage" already been' in asked.err


def test_another_atmosphere_on_the_closing_sheet_is_quoted(cli):
    with xlsxwriter.Workbook("in.xlsx") as workbook:
        for name, atmosphere in (("Opening", 980), ("Closing", 1020)):
            sheet = workbook.add_worksheet(name)
            lines = f"Molar mass: 44.097 / Atmospheric pressure: {atmosphere} mbar / {TABLE}".split(" / ")
            for index, line in enumerate(lines):
                sheet.write_row(index, 0, line.split(","))
    warnings = " ".join(cli("cargo in.xlsx --commodity lpg --json").objects[0]["warnings"])
    assert '"Atmospheric pressure: 1020 mbar", which was not used' in warnings
    assert "Molar mass" not in warnings
