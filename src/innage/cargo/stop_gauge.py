"""The stop gauge of one tank of a survey, for a target volume or weight. It changes no figure of the job."""

from collections.abc import Iterable
from decimal import Decimal

from innage.cargo import shore, vapour
from innage.cargo.errors import CargoError
from innage.cargo.model import Survey, TankReading
from innage.cargo.quantities import Total
from innage.cargo.results import TankReport
from innage.cargo.warnings import TypedCorrectionNotInStop
from innage.engine.capacity import Ship, TableKind
from innage.engine.errors import InputError
from innage.engine.units import WEIGHTS, Quantity, rescale
from innage.gauging import fields, observed_volume, roof, stop_gauge
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level
from innage.liquids import contract, filling, lpg, weighing
from innage.worksheet.calculation import Result
from innage.worksheet.worksheet import Worksheet


def calculate(tank: TankReport, survey: Survey, ship: Ship, target: Quantity, air: bool, sheet: Worksheet) -> None:
    """Record on `sheet` the stop gauge for a target, and the TOV at that gauge. Raise if an input is missing or wrong.

    A volume is the TOV, with any free water. A weight is the gross weight of all the liquid cargo in the tank, without
    the free water. `air` is true if that weight is in air.
    """
    reading = tank.reading
    _raise_first((*survey.errors, *(error for error in reading.errors if error.text)))
    inputs = GaugeInputs(
        ship=ship,
        tank=reading.typed_name,
        trim_list=survey.trim_list,
        tape_correction=reading.tape_correction or _tape_correction(survey),
        measures=reading.measures,
    )
    if target.unit in WEIGHTS:
        level = _for_weight(tank, inputs, target, air, sheet)
    else:
        level = stop_gauge.record(inputs, sheet, target)
    tov = observed_volume.measure(inputs, sheet, level, None).tov
    sheet.quantity(Total.TOV.value, Total.TOV.short_label, tov.exact, tov.volume.unit)
    roof.has_landed(sheet, observed_volume.tank_measures(inputs), level)
    if reading.gauge_correction or reading.book_cells:
        sheet.warnings.append(TypedCorrectionNotInStop())


def _raise_first(errors: Iterable[CargoError]) -> None:
    for error in errors:
        raise InputError(error.field, error.reason)


def _tape_correction(survey: Survey) -> Quantity | None:
    """Return the survey's tape correction, which a tank does not inherit until it has a reading."""
    typed = survey.inputs.get(fields.TAPE_CORRECTION.name)
    return typed.value if typed and isinstance(typed.value, Quantity) else None


def _for_weight(tank: TankReport, inputs: GaugeInputs, weight: Quantity, air: bool, sheet: Worksheet) -> Level:
    """Record the stop gauge for a weight, by reversing GOV = (TOV − free water) × CTSh or shrinkage + roof."""
    reading = tank.reading
    vapour.check_inputs(reading, Worksheet())
    described = reading.liquid
    if isinstance(described, CargoError):
        raise InputError(described.field, described.reason)
    assert inputs.ship is not None
    unit = observed_volume.tank_of(inputs.ship, inputs.tank).tables[TableKind.VOLUMES].unit
    liquid = weighing.liquid_of(described, sheet, described.method, described.base)
    lpg.withdraw_liquid_only(sheet)  # That notice is about the survey's quantities. A target is always of the liquid.
    if air and described.air_factor:
        weight = Quantity(weight.number / described.air_factor, weight.unit)
        air = False
    vcf = contract.vcf(described, liquid, 0.0, described.base)
    gov = filling.record_volumes(liquid, weight, air, unit, described.base, vcf, shore.CLAUSE, "").number / vcf
    steel_factor = shore.shell_factor(reading, sheet)
    if shrinkage := reading.gas.shrinkage:
        sheet.results["shrinkage"] = Result("Shrinkage", shrinkage, shrinkage, "", "as typed")
        steel_factor = shrinkage
    water = _free_water(tank, unit)
    sheet.quantity(Total.FREE_WATER.value, Total.FREE_WATER.short_label, water, unit)

    def tov_with(roof_volume: Decimal) -> Quantity:
        return Quantity((gov - roof_volume) / steel_factor + water, unit)

    if _roof_stays_on_its_legs(reading, inputs, tov_with(Decimal(0))):
        tov = tov_with(Decimal(0))
    else:
        tov = tov_with(shore.roof_adjustment(reading, liquid, described.base, vcf, unit))
    sheet.quantity("target_tov", "TOV of the target", tov.number, unit)
    return stop_gauge.record(inputs, sheet, tov)


def _roof_stays_on_its_legs(reading: TankReading, inputs: GaugeInputs, tov: Quantity) -> bool:
    """Return whether a volume is too small to reach the tank's floating roof."""
    if not reading.has_roof_correction:
        return False
    scratch = Worksheet()
    try:
        level = stop_gauge.record(inputs, scratch, tov)
    except InputError:  # The volume may be within the tables once it is corrected for the roof.
        return False
    return roof.has_landed(scratch, observed_volume.tank_measures(inputs), level)


def _free_water(tank: TankReport, unit: str) -> Decimal:
    """Return the free water that the survey found in the tank. Raise if there is some, but its volume is unknown."""
    if result := tank.results.get(Total.FREE_WATER.value):
        return rescale(Quantity(result.exact, result.unit), unit)
    reading = tank.reading
    if reading.free_water:
        return rescale(reading.free_water, unit)
    if reading.residue == fields.FREE_WATER or (reading.water_gauge and reading.water_gauge.number):
        _raise_first(tank.errors)
    return Decimal(0)
