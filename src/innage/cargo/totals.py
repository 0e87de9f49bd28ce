"""Adding up tanks, and finding the quantity that was transferred."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from innage.cargo import weights
from innage.cargo.document import Stage
from innage.cargo.model import LiquidReading, ResultUnits
from innage.cargo.quantities import MEASUREMENTS, Phase, Quantities, Total, with_same_phases
from innage.cargo.results import TankReport, Totals
from innage.cargo.warnings import TransferDensityAtBase, TransferDensityFar, TransferDensityInAir
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, decimal_places, round_half_up
from innage.engine.units import Quantity
from innage.liquids import weighing
from innage.worksheet.calculation import SUM_OF_ROWS, Result
from innage.worksheet.worksheet import Worksheet

AT_TRANSFER_DENSITY = "at the transfer density"
_WEIGHT_KEYS = [measurement.key for measurement in MEASUREMENTS if measurement.total.is_weight]
_MAX_DENSITY_DIFFERENCE = Decimal("0.05")


def add_up(tanks_by_stage: Mapping[Stage, Sequence[TankReport]]) -> Totals:
    """Return each survey's sums of the tanks' rounded results and, for two surveys, the closing less the opening.

    One of the surveys may have no tanks.
    """
    any_tank = next(tank for tanks in tanks_by_stage.values() for tank in tanks)
    sums = with_same_phases([_sum(tanks, any_tank) for tanks in tanks_by_stage.values()])
    by_stage = dict(zip(tanks_by_stage, sums, strict=True))
    first, *later = by_stage.values()
    return Totals(by_stage, difference(later[-1], first) if later else None)


def zero_like(tank: TankReport) -> Quantities:
    """Return totals of zero in the units of a tank. They do not count vapour, even if that tank does."""
    return _sum((), tank)


def _sum(tanks: Sequence[TankReport], any_tank: TankReport) -> Quantities:
    every_result = [tank.results for tank in tanks]
    sums = {}
    for measurement in MEASUREMENTS:
        key = measurement.key
        try:
            number = sum([results[key].value for results in every_result], Decimal(0))
        except KeyError:  # One of the tanks cannot be converted to this unit of the trade.
            continue
        unit = measurement.unit or any_tank.results[key].unit
        if not tanks:
            number = round_half_up(number, _decimals_for_empty_total(any_tank, unit))
        label = measurement.total.label
        sums[key] = Result(label, number, number, unit, SUM_OF_ROWS, minor=bool(measurement.unit), summed=True)
    if any(tank.counts_vapour for tank in tanks):
        by_tank = [tank.quantities.with_phases() for tank in tanks]
        for phase in Phase:
            number = sum((quantities[phase].value for quantities in by_tank), Decimal(0))
            sums[phase.value] = sums[Total.WEIGHT_VACUO]._replace(label=phase.label, value=number, exact=number)
    return Quantities(sums)


def _decimals_for_empty_total(other_tank: TankReport, unit: str) -> int:
    """Return the decimal places of a zero total, taken from a tank of the other survey."""
    for result in other_tank.results.values():
        if result.unit == unit:
            return decimal_places(result.value)
    return TABLE_1[unit]


def difference(after: Quantities, before: Quantities) -> Quantities:
    after, before = with_same_phases((after, before))
    differences = {}
    for key, result in after.results.items():
        if key in before.results:
            number = result.value - before.results[key].value
            differences[key] = result._replace(value=number, exact=number, source="closing − opening", summed=False)
    return Quantities(differences)


def at_transfer_density(totals: Totals, reading: LiquidReading, units: ResultUnits, sheet: Worksheet) -> Totals:
    """Return the totals with the volume transferred weighed at the transfer density, as is usual for bunkers.

    `reading` is the liquid at that density. The working and any warnings are written on `sheet`. Raise an `InputError`
    if there is only one survey, or if the density cannot be used.
    """
    if totals.transferred is None:
        raise InputError("transfer_density", "needs an opening survey as well as a closing one")
    if totals.transferred.counts_vapour:
        raise InputError("transfer_density", "must be left out when vapour is counted: it weighs only the liquid")
    if reading.density_in == "air":
        sheet.warnings.append(TransferDensityInAir())
    if reading.density_at:
        sheet.warnings.append(TransferDensityAtBase())

    gsv = totals.transferred[Total.GSV]
    nsv = totals.transferred[Total.NSV]
    weighed = Worksheet(sheet.explain)
    weighed.ton_places = units.ton_places
    try:
        liquid = weighing.liquid_of(reading, weighed, reading.method, reading.base, reading.density)
        weights.weigh(liquid, reading, Quantity(gsv.value, gsv.unit), Quantity(nsv.value, nsv.unit), units.weight)
    except InputError as error:
        raise InputError("transfer_density" if error.field == "density" else error.field, error.reason) from None
    sheet.warnings += weighed.warnings
    if _is_far_from_the_tanks(totals, Quantities(weighed.results)[Total.WEIGHT_VACUO].value):
        sheet.warnings.append(TransferDensityFar())
    sheet.heading("Transferred, at the transfer density")
    sheet.steps += weighed.steps

    results = dict(totals.transferred.results)
    for key in _WEIGHT_KEYS:
        weight = weighed.results[key]
        results[key] = results[key]._replace(value=weight.value, exact=weight.exact, source=AT_TRANSFER_DENSITY)
    return replace(totals, transferred=Quantities(results), at_transfer_density=True)


def _is_far_from_the_tanks(totals: Totals, weight: Decimal) -> bool:
    """Return whether `weight`, transferred in vacuo, is over 5 % from what the fuller survey's density would give.

    One more unit of weight is allowed for rounding.
    """
    fuller = max(totals.by_stage.values(), key=lambda quantities: quantities[Total.GSV].value)
    expected = totals.outcome[Total.GSV].value * fuller[Total.WEIGHT_VACUO].value / (fuller[Total.GSV].value or 1)
    return abs(weight - expected) > abs(expected) * _MAX_DENSITY_DIFFERENCE + 1


def as_sum_of_parcels(totals: Totals, parcels: Sequence[Totals]) -> Totals:
    """Return the totals with each weight transferred replaced by the sum of that weight over the parcels."""
    if totals.transferred is None:
        return totals
    results = dict(totals.transferred.results)
    outcomes = with_same_phases([totals.transferred, *(parcel.outcome for parcel in parcels)])[1:]
    for key in (*_WEIGHT_KEYS, *(phase.value for phase in Phase if phase in results)):
        number = sum((outcome.results[key].value for outcome in outcomes), Decimal(0))
        if number != results[key].value:
            results[key] = results[key]._replace(value=number, exact=number, source="sum of the parcels")
    return replace(totals, transferred=Quantities(results))
