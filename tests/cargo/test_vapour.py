"""The vapour of a liquefied gas, from one tank to the quantity transferred."""

import pytest
from support import flat_results, job_document

from innage.cargo.calculation import calculate_document
from innage.worksheet.fields import ParseContext

SETTINGS = {
    **{"commodity": "lpg", "base": "15C", "volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3"},
    **{"molar_mass": "44.097", "ton_places": "3"},
}
FULL = {
    **{"tank": "1", "tank_volume": "1750", "tov": "1650", "temperature": "25", "density": "507.6"},
    **{"shrinkage": "1.00017", "vapour_temperature": "25", "vapour_shrinkage": "1.00017"},
    "vapour_pressure": "8.5 barg",
}
EMPTY = FULL | {"tov": "empty", "temperature": ""}
COLD = {
    **{"tank": "1", "tank_volume": "9893.63", "tov": "5441.88", "temperature": "-43", "density": "511"},
    **{"shrinkage": "0.99773", "vapour_temperature": "-38", "vapour_shrinkage": "0.99791"},
    "vapour_pressure": "0.059 barg",
}
# These were calculated apart from Innage. Each has a tank, its Z, and its tons of liquid, of vapour and of both.
# Then come its tons in air: by buoyancy, by the density less 0.0011, and by the stepped factor of Table 56.
TANKS = {
    "refrigerated": (COLD, "", "3175.152 10.743 3185.895", "3178.895 3179.037 3178.727"),
    "full": (FULL, "", "812.627 1.693 814.320", "812.518 812.555 812.488"),
    "discharged": (EMPTY, "", "0.000 29.619 29.619", "29.553 29.555 29.552"),
    "full with Z": (FULL, "0.821", "812.627 2.062 814.689", "812.886 812.924 812.856"),
    "discharged with Z": (EMPTY, "0.821", "0.000 36.077 36.077", "35.997 35.999 35.996"),
}
AIR = ({}, {"air_convention": "table-56"}, {"air_factor": "0.99775"})


def calculate(tanks, opening=(), ship=None, **settings):
    return calculate_document(job_document(SETTINGS | settings, tanks, opening, ship), ParseContext())


def figures(report, *keys):
    assert not report.errors
    results = flat_results(report)
    return " ".join(f"{results[key].value:f}" for key in keys)


@pytest.mark.parametrize("name", TANKS)
def test_a_whole_tank_is_weighed_in_vacuo(name):
    tank, z, expected, _ = TANKS[name]
    assert figures(calculate([tank], compressibility=z), "liquid_weight", "vapour_weight", "weight_vacuo") == expected


@pytest.mark.parametrize("name", TANKS)
def test_a_whole_tank_is_weighed_in_air_by_each_convention(name):
    tank, z, _, expected = TANKS[name]
    assert [figures(calculate([tank], compressibility=z, **air), "weight_air") for air in AIR] == expected.split()


def test_a_discharge_is_the_change_in_liquid_and_vapour():
    keys = ("transferred_liquid_weight", "transferred_vapour_weight", "transferred_weight_vacuo")
    assert figures(calculate([EMPTY], [FULL]), *keys) == "-812.627 27.926 -784.701"
