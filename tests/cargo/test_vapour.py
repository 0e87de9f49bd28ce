"""The vapour of a liquefied gas, from one tank to the quantity transferred."""

from decimal import Decimal

import pytest
import whole_jobs
from support import ROOT, flat_results, job_document

from innage.cargo import merge, parcels, voyage_figures
from innage.cargo.attendance import importing, next_job
from innage.cargo.attendance.summary import Party
from innage.cargo.calculation import calculate_document
from innage.cargo.document import Stage, SurveyKey
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Phase, Total
from innage.cargo.reconcile.explain import explain
from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.storage import ships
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


def error_of(report):
    error = report.errors[0]
    return error.field, error.reason


def warning_codes(report):
    return [getattr(warning, "warning", warning).code for warning in report.warnings]


def without(tank, *names):
    return {name: text for name, text in tank.items() if name not in names}


LIQUID_ONLY = {"tank": "2", "tov": "1650", "temperature": "25", "density": "507.6"}
OIL = {"tank": "3", "parcel": "Gasoil", "tov": "1000", "temperature": "15", "density": "840"}


def test_a_tank_without_vapour_readings_is_liquid_only():
    report = calculate([LIQUID_ONLY | {"tank_volume": "1750"}])
    assert warning_codes(report) == ["VapourNotCounted"]
    assert "vapour_weight" not in flat_results(report)


def test_shrinkage_applies_to_a_tank_that_is_liquid_only():
    assert figures(calculate([LIQUID_ONLY | {"shrinkage": "1.00017"}]), "weight_vacuo") == "812.627"


def test_an_air_factor_applies_to_a_tank_that_is_liquid_only():
    report = calculate([LIQUID_ONLY | {"shrinkage": "1.00017"}], air_factor="0.99775")
    assert figures(report, "weight_air") == "810.799"  # 812.627 × 0.99775


@pytest.mark.parametrize(
    "pressure", ["9.51325 bara", "850 kPa g", "8500 mbar(g)", "951.325 kPa abs", "123.2821 psig", "8.66759 kg/cm² G"]
)
def test_a_pressure_is_taken_in_each_unit(pressure):
    assert figures(calculate([EMPTY | {"vapour_pressure": pressure}]), "vapour_weight") == "29.619"


def test_the_atmosphere_is_added_to_a_gauge_pressure():
    report = calculate([EMPTY | {"vapour_pressure": "8.52325 barg"}], atmosphere="990 mbar")
    assert figures(report, "vapour_weight") == "29.619"


@pytest.mark.parametrize(
    ("cells", "settings", "field", "reason"),
    [
        ({"vapour_pressure": "8.5 bar"}, {}, "vapour_pressure", "gauge or absolute"),
        ({"vapour_pressure": "8.5"}, {}, "vapour_pressure", "gauge or absolute"),
        ({"vapour_pressure": "0 bara"}, {}, "vapour_pressure", "more than 0"),
        ({"vapour_pressure": "-1.1 barg"}, {}, "vapour_pressure", "more than 0"),
        ({"vapour_pressure": ""}, {}, "vapour_pressure", "is needed"),
        ({"vapour_temperature": ""}, {}, "vapour_temperature", "is needed"),
        ({"vapour_temperature": "-273.15"}, {}, "vapour_temperature", "absolute zero"),
        ({"tov": "1750.001"}, {}, "tov", "1750 m³"),
        ({"tank_volume": ""}, {}, "tank_volume", "is needed"),
        ({"tov": "0", "tank_volume": "0"}, {}, "tank_volume", "more than 0"),
        ({"tov": "0", "density": ""}, {}, "density", "in air"),
        ({"tank_factor": "1.0001"}, {}, "shrinkage", "shell correction"),
        ({"roof_volume": "-2"}, {}, "shrinkage", "floating roof"),
        ({}, {"molar_mass": ""}, "molar_mass", "is needed"),
        ({}, {"molar_mass": "0"}, "molar_mass", "more than 0"),
        ({}, {"compressibility": "0"}, "compressibility", "more than 0"),
        ({}, {"atmosphere": "1013"}, "atmosphere", "from 0.5 to 1.1 bar"),
        ({"density": "840"}, {"commodity": "products", "molar_mass": ""}, "shrinkage", "only to LPG"),
        ({"typed_vcf": "0.97"}, {"commodity": ""}, "commodity", "is needed"),
    ],
)
def test_an_impossible_input_is_refused(cells, settings, field, reason):
    report = calculate([FULL | cells], **settings)
    assert report.site.totals is None
    assert error_of(report)[0] == field
    assert reason in error_of(report)[1]


@pytest.mark.parametrize("tank", [FULL, EMPTY])
@pytest.mark.parametrize("blank", ["tank_volume", "vapour_pressure"])
def test_a_tank_has_no_weight_while_its_vapour_is_unknown(tank, blank):
    (report,) = calculate([without(tank, blank)]).site.tanks
    assert [error.field for error in report.errors] == [blank]
    assert "weight_vacuo" not in report.results


def test_a_gas_setting_is_refused_for_oil():
    assert error_of(calculate([OIL], commodity="products"))[0] == "molar_mass"


def test_a_gas_setting_that_no_parcel_takes_is_reported():
    report = calculate([OIL, OIL | {"tank": "4", "parcel": "Diesel"}], commodity="products")
    assert warning_codes(report) == ["UnusedGasSetting"]


def test_the_volume_of_an_oil_tank_is_reported_as_unused():
    report = calculate([OIL | {"tank_volume": "1750"}], commodity="products", molar_mass="")
    assert warning_codes(report) == ["TankVolumeNotUsed"]


@pytest.mark.parametrize(
    ("tanks", "opening"),
    [([FULL, LIQUID_ONLY], []), ([{"tank": "1", "tov": "empty"}], [FULL]), ([EMPTY], [LIQUID_ONLY])],
)
def test_there_is_no_total_unless_every_tank_has_its_vapour(tanks, opening):
    report = calculate(tanks, opening)
    assert report.site.totals is None
    assert error_of(report)[0] == "vapour_temperature"


def test_inert_gas_is_not_cargo():
    report = calculate([FULL], [{"tank": "1", "tov": "empty", "vapour_space": "nitrogen"}])
    assert figures(report, "opening_weight_vacuo", "transferred_weight_vacuo") == "0.000 814.320"


def test_liquid_under_inert_gas_is_still_weighed():
    report = calculate([FULL | {"vapour_space": "inert"}])
    assert figures(report, "liquid_weight", "vapour_weight", "weight_vacuo") == "812.627 0.000 812.627"


def test_an_empty_tank_with_an_air_factor_needs_no_density():
    assert figures(calculate([without(EMPTY, "density")], air_factor="0.99775"), "weight_air") == "29.552"


@pytest.mark.parametrize(
    ("tank", "z", "codes"), [(FULL, "", ["IdealGasAssumed"]), (FULL, "1", []), (COLD, "", [])], ids=str
)
def test_z_is_advised_above_2_bar_unless_it_is_typed(tank, z, codes):
    assert warning_codes(calculate([tank], compressibility=z)) == codes


def test_a_molar_mass_in_the_wrong_unit_is_reported():
    assert warning_codes(calculate([COLD], molar_mass="0.044")) == ["UnusualMolarMass"]


def test_one_molar_mass_for_two_parcels_is_reported():
    tanks = [COLD | {"parcel": "Propane"}, COLD | {"tank": "2", "parcel": "Butane"}]
    assert warning_codes(calculate(tanks)) == ["SharedMolarMass"]


def test_oil_beside_gas_counts_as_liquid():
    report = calculate([FULL | {"parcel": "Propane"}, OIL], commodity="")
    assert figures(report, "liquid_weight", "vapour_weight", "weight_vacuo") == "1652.627 1.693 1654.320"
    assert not report.site.parcels[1].totals.outcome.counts_vapour


def test_sediment_is_deducted_from_the_liquid_only():
    # 812.6273 × 0.99 = 804.501, and the vapour is 1.693.
    assert figures(calculate([FULL | {"sediment": "1"}]), "net_weight_vacuo") == "806.194"


def test_the_trade_units_include_the_vapour():
    report = calculate([EMPTY], weight_unit="lb")
    # 1750.2975 m³ × 16.92249 kg/m³ is 29,619.4 kg.
    assert figures(report, "weight_vacuo", "weight_vacuo_mt", "net_weight_vacuo_lt") == "65300 29.619 29.152"


# The ratio of air to vacuo is 1.00015 − 1.1994 / the density at the base, which is 506.8, 507.6 and 500.1 kg/m³.
@pytest.mark.parametrize(("base", "ratio"), [("60F", "0.99778"), ("15C", "0.99779"), ("20C", "0.99775")])
def test_a_tank_is_weighed_at_any_base_and_in_barrels(base, ratio):
    tank = FULL | {"tov": "1650 m3", "tank_volume": "1750 m3", "density": "0.5073 RD", "vapour_temperature": "77 F"}
    results = flat_results(calculate([tank], base=base, volume_unit="bbl"))
    assert results["vapour_weight"].value == Decimal("1.693")
    assert abs(results["weight_vacuo"].value - Decimal("814.320")) < Decimal("0.2")
    assert abs(results["weight_air"].value / results["weight_vacuo"].value - Decimal(ratio)) < Decimal("0.00002")


def test_a_transfer_density_is_refused():
    assert error_of(calculate([EMPTY], [FULL], transfer_density="507.6 kg/m3"))[0] == "transfer_density"


def test_a_declared_weight_is_compared_with_liquid_and_vapour():
    report = calculate([EMPTY], [FULL], reference="784 MT", compare="weight_vacuo")
    assert figures(report, "difference") == "0.701"


def test_the_tank_volume_comes_from_the_tables(ship):
    tank = without(EMPTY, "tank_volume") | {"tank": "1P"}
    full = ship.tanks["1P"].tables[TableKind.VOLUMES].full
    assert calculate([tank], ship=ship).site.tanks[0].results["tank_volume"].exact == full


def test_a_typed_tank_volume_that_differs_from_the_tables_is_reported(ship):
    assert "TankVolumeDiffers" in warning_codes(calculate([EMPTY | {"tank": "1P"}], ship=ship))


@pytest.fixture(scope="module")
def ship():
    return ships.load(ROOT / "tests/data/release-1.1.0/home/example-star.innage-ship").ship


def test_one_parcel_can_be_cut_out_of_a_change_of_grade():
    job = job_document(SETTINGS, [FULL | {"parcel": "Propane"}], [EMPTY | {"parcel": "Butane"}])
    report = calculate_document(parcels.only(job, "Propane", ParseContext()), ParseContext())
    assert figures(report, "transferred_weight_vacuo") == "814.320"


@pytest.mark.parametrize(
    ("theirs", "words"),
    [("812.627 MT", "without its vapour"), ("814.320 MT", "a Z of 1"), ("816.111 MT", "molar mass")],
)
def test_a_difference_is_explained_by_the_vapour(theirs, words):
    job = job_document(SETTINGS | {"compressibility": "0.821", "reference": theirs, "compare": "weight_vacuo"}, [FULL])
    assert words in " ".join(explain(job, ParseContext()).sentences)


def test_their_other_pressure_is_listed():
    ours = job_document(SETTINGS | {"reference": "29 MT", "compare": "weight_vacuo"}, [EMPTY])
    theirs = job_document(SETTINGS, [EMPTY | {"vapour_pressure": "8.3 barg"}])
    assert explain(ours, ParseContext(), theirs=theirs).readings == [("1", "vapour_pressure", "8.5 barg", "8.3 barg")]


def test_two_sheets_with_different_molar_masses_are_not_joined():
    with pytest.raises(InnageError, match=r"Molar mass is 44\.097 on the opening sheet, but 45 on"):
        merge.join(job_document(SETTINGS, [FULL]), job_document(SETTINGS | {"molar_mass": "45"}, [EMPTY]))


def whole_job(operation, surveys):
    job = whole_jobs.new_job(operation, Propane={"commodity": "lpg", "molar_mass": "44.097"})
    for (site, stage), tank in surveys.items():
        job = whole_jobs.with_tanks(job, SurveyKey(site, stage), tank)
    return whole_jobs.calculate(job)


def test_a_whole_job_has_no_quantity_if_one_survey_lacks_its_vapour():
    closing = {"tank": "1", "tov": "empty"}
    report = whole_job(Operation.DISCHARGE, {("ship", Stage.BEFORE): FULL, ("ship", Stage.AFTER): closing})
    assert report.parcels[0].figure(Party.SHIP).quantities is None
    stopping = [message for message in report.messages if message.stops_results]
    assert [(message.field, message.survey.stage, message.rows) for message in stopping] == [
        ("vapour_temperature", Stage.AFTER, (0,))
    ]


def test_vapour_alone_can_move_the_wrong_way():
    surveys = {("ship", Stage.BEFORE): EMPTY | {"vapour_pressure": "1 barg"}, ("ship", Stage.AFTER): EMPTY}
    codes = [message.warning.code for message in whole_job(Operation.DISCHARGE, surveys).messages]
    assert "MovedTheOtherWay" in codes


def test_a_site_that_is_liquid_only_is_reported_beside_one_with_vapour():
    surveys = {("ship", Stage.BEFORE): FULL, ("ship", Stage.AFTER): EMPTY}
    surveys |= {("shore", Stage.BEFORE): LIQUID_ONLY | {"tov": "50"}, ("shore", Stage.AFTER): LIQUID_ONLY}
    report = whole_job(Operation.DISCHARGE, surveys)
    assert "VapourAtSomeSites" in [message.warning.code for message in report.messages]
    assert report.parcels[0].figure(Party.SHIP).quantities[Phase.VAPOUR].value == Decimal("-27.926")


@pytest.mark.parametrize(
    ("tank", "z", "code"),
    [
        (COLD | {"vapour_pressure": "59 barg"}, "1", "UnusualVapourPressure"),
        (COLD | {"vapour_temperature": "38"}, "1", "VapourFarFromLiquid"),
        (EMPTY | {"vapour_temperature": "250"}, "1", "HotVapour"),
        (FULL, "0.082", "UnusualCompressibility"),
    ],
)
def test_a_slip_in_a_vapour_reading_is_reported(tank, z, code):
    (found,) = calculate([tank], compressibility=z).warnings
    assert type(found.warning).__name__ == code
    assert found.on_paper


def test_a_loading_of_vapour_alone_is_a_loading():
    report = calculate([EMPTY], [EMPTY | {"vapour_pressure": "0.1 barg"}])
    assert voyage_figures.operation_of(report.site) is Operation.LOAD


def propane_job(operation, before, after, **settings):
    job = whole_jobs.new_job(operation, Propane={"commodity": "lpg", "molar_mass": "44.097", **settings})
    return whole_jobs.with_tanks(
        whole_jobs.with_tanks(job, whole_jobs.SHIP_BEFORE, before), whole_jobs.SHIP_AFTER, after
    )


@pytest.mark.parametrize("vef", ["1.0010", "1.0011", "1.0012", "1.0013", "1.0014", "1.0015"])
def test_the_liquid_and_the_vapour_add_up_after_the_vef(vef):
    job = whole_jobs.with_settings(propane_job(Operation.LOAD, EMPTY, FULL), vef=vef)
    figures = whole_jobs.calculate(job).whole_job.figure(Party.SHIP_VEF).quantities
    assert figures[Phase.LIQUID].value + figures[Phase.VAPOUR].value == figures[Total.WEIGHT_VACUO].value


def test_an_obq_that_lacks_its_vapour_is_not_carried_to_the_discharge_port():
    report = whole_jobs.calculate(propane_job(Operation.LOAD, LIQUID_ONLY | {"tank": "1", "tov": "10"}, FULL))
    assert '"Ship, before loading" is not complete' in next_job.warnings(report)[0]
    assert {figure.obq for figure in next_job.at_discharge_port(report).load_port} == {""}


def test_the_atmosphere_of_the_load_port_is_not_carried_to_the_discharge_port():
    report = whole_jobs.calculate(propane_job(Operation.LOAD, EMPTY, FULL, atmosphere="990 mbar"))
    assert next_job.at_discharge_port(report).parcels["Propane"] == {"commodity": "lpg", "molar_mass": "44.097"}


@pytest.mark.parametrize("setting", [{"compressibility": "0.82"}, {"atmosphere": "990 mbar"}, {"air_factor": "0.998"}])
def test_an_import_does_not_change_the_weight_of_another_survey(setting):
    sheet = job_document(SETTINGS | setting, [FULL])
    blank = propane_job(Operation.LOAD, EMPTY, {})
    with pytest.raises(InnageError, match="whose weights would change"):
        importing.with_import(blank, whole_jobs.SHIP_AFTER, sheet, ParseContext())

    for job in (propane_job(Operation.LOAD, EMPTY, {}, **setting), propane_job(Operation.LOAD, {}, {})):
        imported = importing.with_import(job, whole_jobs.SHIP_AFTER, sheet, ParseContext())
        assert imported.parcels["Propane"].items() >= setting.items()
