"""Calculating one cargo tank's volumes and weights from its readings, in the order of API MPMS 12.1.1."""

import re
from decimal import Decimal
from functools import lru_cache

from innage.cargo import columns, mean_temperature, settings, shore, tank_volume, their_figures, vapour, weights
from innage.cargo.document import MAX_TANKS
from innage.cargo.errors import CargoError, ErrorCode
from innage.cargo.model import LIQUID_INPUTS, LiquidReading, ResultUnits, TankReading, refusal_of
from innage.cargo.quantities import MEASUREMENTS, Total
from innage.cargo.results import TankReport
from innage.cargo.shore import CLAUSE
from innage.cargo.tank_volume import TYPED, GaugingConditions
from innage.engine import cargo
from innage.engine.capacity import Ship
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.liquids import contract, weighing
from innage.liquids.liquid import VCF_LABELS, Liquid
from innage.worksheet.calculation import Fact
from innage.worksheet.calculator import field_for_error
from innage.worksheet.numbers import figure, term
from innage.worksheet.worksheet import MPMS_11_5_1, Worksheet

TOTAL_ROW = re.compile(
    r"(?!total-\d)\W*((grand |sub[ -]?)?(totals?|totale|sum|summe|gesamt\w*|ttl)\b.*"
    r"|.*\btotals?|all tanks|average|avg)\W*",
    re.IGNORECASE,
)
_FIELDS = (*settings.METHOD_FIELDS, *settings.SURVEY_FIELDS, *settings.GAUGING_FIELDS, *columns.FIELDS)
# An error in one of these leaves the TOV unknown. After any other error, the grid can still show it.
_VOLUME_INPUTS = frozenset(
    column.name for column in (columns.TOV, columns.FREE_WATER, *columns.inputs_in(*columns.GAUGING_GROUPS))
) | {"volume_unit"}


@lru_cache(maxsize=4 * MAX_TANKS)
def calculate(tank: TankReading, units: ResultUnits, conditions: GaugingConditions, explain: bool) -> TankReport:
    """Return a tank's results, or its errors. With `explain`, the report also has the working."""
    sheet = Worksheet(explain)
    sheet.ton_places = units.ton_places
    sheet.warnings += tank.warnings
    try:
        errors = _calculate(tank, units, conditions, sheet)
    except InputError as error:
        errors = (_refusal(error, tank), *tank.errors)
    return TankReport(
        reading=tank,
        results=sheet.results,
        errors=errors,
        warnings=tuple(dict.fromkeys(sheet.warnings)),
        facts=sheet.facts,
        rows_used=sheet.rows_used,
        standards=(*sheet.standards, MPMS_11_5_1),  # Its Table 1 rounds every quantity.
        working=tuple(sheet.steps),
        tables=tuple(sheet.tables),
    )


def _refusal(error: InputError, tank: TankReading) -> CargoError:
    return refusal_of(InputError(field_for_error(_FIELDS, error.field), error.reason), tank.inputs)


def _calculate(
    tank: TankReading, units: ResultUnits, conditions: GaugingConditions, sheet: Worksheet
) -> tuple[CargoError, ...]:
    """Record on `sheet` as many of a tank's results as its inputs allow, and return the errors from parsing it.

    An error that is found while calculating, such as more free water than TOV, is raised as an `InputError`.
    """
    if TOTAL_ROW.fullmatch(tank.tank_id.name):
        raise InputError("tank", "is a total, not a tank. Remove the row")
    if conditions.errors or any(error.field in _VOLUME_INPUTS for error in tank.errors):
        return (*conditions.errors, *tank.errors)

    volumes = tank_volume.find(tank, conditions, sheet)
    unit = units.volume or volumes.tov.unit
    tov = rescale(volumes.tov, unit)
    water = rescale(volumes.water, unit) if volumes.water else Decimal(0)
    if water > tov:
        if tank.free_water is None:
            raise InputError("water_gauge", "gives more free water than the TOV")
        raise InputError("free_water", "must not be more than the TOV")
    _record(sheet, Total.TOV, tov, unit, sheet.facts.get(Fact.GAUGED, TYPED))
    _record(sheet, Total.FREE_WATER, water, unit, "as measured")

    vapour.check_inputs(tank, sheet)
    errors = (*tank.errors, *vapour.missing_inputs(tank, conditions.counts_vapour))
    liquid = None
    if tov == water and not tank.describes_liquid:
        _record_no_oil(sheet, water, unit, units.weight)
        errors = tuple(error for error in errors if not _is_excused_without_liquid(tank, error))
        if errors and (tank.gas.has_cargo_vapour or conditions.counts_vapour):
            weights.withdraw(sheet)
    elif isinstance(tank.liquid, CargoError):
        return tuple(dict.fromkeys((tank.liquid, *errors)))
    elif not errors:
        liquid = _record_oil(tank, tank.liquid, sheet, Quantity(tov, unit), water, volumes.roof_landed, units.weight)
    if not errors and tank.gas.states_vapour:
        try:
            _record_vapour(tank, liquid, conditions.ship, Quantity(tov, unit), sheet)
        except InputError as error:
            weights.withdraw(sheet)
            return (_refusal(error, tank),)
    if not errors and (difference := their_figures.first_difference(tank.their_figures, sheet.results)):
        sheet.warnings.append(difference)
    return errors


def _is_excused_without_liquid(tank: TankReading, error: CargoError) -> bool:
    """Return whether an error does not matter to a tank with no liquid. Its vapour still needs a commodity."""
    if tank.gas.has_cargo_vapour:
        return error.field in ("temperature", "density") and error.code is ErrorCode.MISSING
    return error.field in LIQUID_INPUTS


def _record_vapour(
    tank: TankReading, liquid: Liquid | None, ship: Ship | None, tov: Quantity, sheet: Worksheet
) -> None:
    """Add the vapour to the weights in vacuo, and weigh both in air. `liquid` is None if none has been weighed."""
    reading = tank.liquid
    if liquid is None and tank.gas.has_cargo_vapour and not tank.gas.air_factor:
        if tank.density is None:
            raise InputError("density", "is needed to weigh the vapour in air, unless there is an air factor")
        if isinstance(reading, CargoError):
            raise InputError(reading.field, reading.reason)
        liquid = weighing.liquid_of(reading, sheet, reading.method, reading.base)
    weights.add_vapour(sheet, vapour.mass_kg(tank, ship, tov, sheet))
    if tank.gas.air_factor:
        weights.weigh_in_air(sheet, weights.typed_air_ratio(tank.gas.air_factor))
    elif liquid and isinstance(reading, LiquidReading):
        weight_unit = sheet.results[Total.WEIGHT_VACUO].unit
        weights.weigh_in_air(sheet, weights.air_ratio(liquid, reading.base, tov.unit, weight_unit))


def _record(sheet: Worksheet, total: Total, exact: Decimal, unit: str, method: str) -> None:
    sheet.quantity(total.value, total.short_label, exact, unit, method)


def _record_no_oil(sheet: Worksheet, water: Decimal, volume_unit: str, weight_unit: str) -> None:
    for measurement in MEASUREMENTS:
        if measurement.key in sheet.results:
            continue
        total = measurement.total
        job_unit = weight_unit if total.is_weight else volume_unit
        exact = water if total is Total.TCV else Decimal(0)
        sheet.quantity(measurement.key, total.short_label, exact, measurement.unit or job_unit, "no oil")


def _record_oil(
    tank: TankReading,
    reading: LiquidReading,
    sheet: Worksheet,
    observed: Quantity,
    water: Decimal,
    roof_landed: bool,
    weight_unit: str,
) -> Liquid:
    """Record the volumes and the weights of the liquid, and return it. With vapour, the weights are only in vacuo."""
    tov, unit = observed
    if tank.averaged_temperature:
        mean_temperature.explain(tank.level_temperatures, sheet)
    liquid = weighing.liquid_of(reading, sheet, reading.method, reading.base)
    vcf = _vcf(tank, reading, liquid)
    ctsh = shore.shell_factor(tank, sheet)
    if roof_landed:
        roof = Decimal(0)
        sheet.step(
            "Roof", "The level is below the critical zone, so the roof displaces nothing", "", roof, unit, CLAUSE
        )
    else:
        roof = shore.roof_adjustment(tank, liquid, reading.base, vcf, unit)
    sediment = tank.sediment.number if tank.sediment else Decimal(0)
    csw = sheet.result("csw", "CSW", cargo.sediment_correction(sediment), 5, "", CLAUSE)

    shrinkage = tank.gas.shrinkage
    gov = (tov - water) * (shrinkage or ctsh) + roof
    if gov < 0:
        raise InputError("tov", "must be more than the floating roof displaces")
    gsv = gov * vcf
    nsv = gsv * csw
    tcv = gsv + water
    for total, volume in ((Total.GOV, gov), (Total.GSV, gsv), (Total.NSV, nsv), (Total.TCV, tcv)):
        _record(sheet, total, volume, unit, CLAUSE)

    if sheet.explain:
        formula = "TOV − free water"
        numbers = f"{figure(tov)} − {figure(water)}"
        if shrinkage:
            formula = f"({formula}) × shrinkage"
            numbers = f"({numbers}) × {shrinkage}"
        elif ctsh != 1 or roof:
            formula = f"({formula}) × CTSh + roof"
            numbers = f"({numbers}) × {ctsh} + {term(roof)}"
        sheet.step("GOV", formula, numbers, gov, unit, CLAUSE)
        sheet.step("GSV", "GOV × VCF", f"{figure(gov, 15)} × {figure(vcf, 15)}", gsv, unit, CLAUSE)
        if sediment:
            sheet.step("CSW", "1 − S&W % / 100, to 5 places", f"1 − {figure(sediment)} / 100", csw, "", CLAUSE)
        sheet.step("NSV", "GSV × CSW", f"{figure(gsv, 15)} × {csw}", nsv, unit, CLAUSE)
        sheet.step("TCV", "GSV + free water", f"{figure(gsv, 15)} + {figure(water)}", tcv, unit, CLAUSE)
    if tank.gas.states_vapour:
        weights.weigh_in_vacuo(liquid, reading.base, Quantity(gsv, unit), Quantity(nsv, unit), weight_unit)
    else:
        weights.weigh(liquid, reading, Quantity(gsv, unit), Quantity(nsv, unit), weight_unit)
    return liquid


def _vcf(tank: TankReading, reading: LiquidReading, liquid: Liquid) -> Decimal:
    if not tank.is_non_liquid:
        return contract.vcf(reading, liquid, 0.0, reading.base)
    liquid.sheet.step("VCF", "What is not liquid is not corrected", "", "1", "", "")
    return liquid.sheet.result("vcf", VCF_LABELS[reading.base], Decimal(1), 5, "", "non-liquid")
