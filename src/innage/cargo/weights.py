"""Weighing a standard volume, and converting the volume and its weights to the trade's units."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache, partial
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.model import LiquidReading
from innage.cargo.quantities import TRADE_KEYS, Basis, Medium, Phase, Total
from innage.cargo.shore import CLAUSE
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity, rescale
from innage.liquids import weighing
from innage.liquids.liquid import Described, Liquid
from innage.liquids.routes import Route
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import figure
from innage.worksheet.worksheet import Worksheet

_TONS = ("MT", "LT")


class _VolumeConversion(NamedTuple):
    """The trade states barrels at 60 °F, and cubic metres at a metric base."""

    unit_at_base: str
    other_unit: str
    convert: Callable[[Quantity], Decimal] | None  # None if the other base is outside the liquid's limits.


def weigh(liquid: Liquid, reading: LiquidReading, gsv: Quantity, nsv: Quantity, unit: str) -> None:
    """Record on the liquid's worksheet the weights of the GSV and the NSV, and those volumes in barrels and m³.

    Each weight is recorded in air and in vacuo, in the job's weight unit `unit` and in metric and long tons. Only those
    in `unit` appear in the working. `reading` gives the volumes' base, and any typed air factor.
    """
    base = reading.base
    if reading.air_factor:
        weigh_in_vacuo(liquid, base, gsv, nsv, unit)
        weigh_in_air(liquid.sheet, typed_air_ratio(reading.air_factor))
        return
    for medium in Medium:
        _record_weights(liquid, base, {Basis.GROSS: gsv, Basis.NET: nsv}, unit, medium)
    _record_in_trade_volumes(liquid, base, gsv, nsv)


def weigh_in_vacuo(liquid: Liquid, base: str, gsv: Quantity, nsv: Quantity, unit: str) -> None:
    """Record what `weigh` does, except the weights in air. `add_vapour` and `weigh_in_air` complete it."""
    _record_weights(liquid, base, {Basis.GROSS: gsv, Basis.NET: nsv}, unit, Medium.VACUO, "Liquid: ")
    _record_in_trade_volumes(liquid, base, gsv, nsv)


def add_vapour(sheet: Worksheet, vapour_kg: Decimal) -> None:
    """Record the weight of each phase, and add the vapour to every weight in vacuo that the sheet has for the liquid.

    The liquid and the vapour are each rounded once, and then added, so that the printed figures add up.
    """
    mass = Quantity(vapour_kg, "kg")
    gross = sheet.results[Total.WEIGHT_VACUO]
    sheet.results[Phase.LIQUID.value] = gross._replace(label=Phase.LIQUID.short_label)
    sheet.quantity(Phase.VAPOUR.value, Phase.VAPOUR.short_label, rescale(mass, gross.unit), gross.unit, "gas law")
    for basis in Basis:
        total = Total.weight(basis, Medium.VACUO)
        for key in _keys_of(total):
            liquid = sheet.results[key]
            vapour = round_half_up(rescale(mass, liquid.unit), sheet.rounding(liquid.unit)[0])
            both = liquid.value + vapour
            sheet.quantity(key, total.short_label, both, liquid.unit, "liquid + vapour")
            if key == total:
                numbers = f"{liquid.value:f} + {vapour:f}"
                sheet.step(total.short_label, "Liquid + vapour, each rounded", numbers, both, liquid.unit, "")


def air_ratio(liquid: Liquid, base: str, volume_unit: str, weight_unit: str) -> Result:
    """Return the liquid's weight in air divided by its weight in vacuo, by its convention, and write the working."""
    one = Quantity(Decimal(1), volume_unit)
    in_vacuo = weighing.to_weight(liquid, base, volume_unit, weight_unit, air=False).apply(one, weight_unit)
    route = weighing.to_weight(liquid, base, volume_unit, weight_unit, air=True)
    in_air = route.apply(one, weight_unit)
    ratio = in_air / in_vacuo
    label = columns.AIR_RATIO.label
    numbers = f"{figure(in_air, 15)} / {figure(in_vacuo, 15)}"
    liquid.sheet.step(label, "The liquid's factor in air / its factor in vacuo", numbers, ratio, "", "")
    return Result(label, round_half_up(ratio, 8), ratio, "", route.factor.source, unrounded=True)


def typed_air_ratio(air_factor: Decimal) -> Result:
    return Result(columns.AIR_RATIO.label, air_factor, air_factor, "", "the typed air factor", typed=True)


def weigh_in_air(sheet: Worksheet, ratio: Result) -> None:
    """Record every weight in air as the rounded weight in vacuo × `ratio`."""
    sheet.results[columns.AIR_RATIO.name] = ratio
    for basis in Basis:
        total = Total.weight(basis, Medium.AIR)
        for key, vacuo_key in zip(_keys_of(total), _keys_of(Total.weight(basis, Medium.VACUO)), strict=True):
            vacuo = sheet.results[vacuo_key]
            weight = vacuo.value * ratio.exact
            sheet.quantity(key, total.short_label, weight, vacuo.unit, ratio.source)
            if key == total:
                formula = f"Weight in vacuo × {'air factor' if ratio.typed else 'air / vacuo'}"
                numbers = f"{vacuo.value:f} × {figure(ratio.exact, 15)}"
                sheet.step(total.short_label, formula, numbers, weight, vacuo.unit, "")


def withdraw(sheet: Worksheet) -> None:
    """Remove every weight from the sheet, because a tank has no weight while that of its vapour is unknown."""
    for total in Total:
        if total.is_weight:
            for key in _keys_of(total):
                sheet.results.pop(key, None)


def _keys_of(weight: Total) -> list[str]:
    """Return the keys of a weight in the job's unit, and in the trade's."""
    return [weight.value, *(TRADE_KEYS[weight, ton] for ton in _TONS)]


def _record_in_trade_volumes(liquid: Liquid, base: str, gsv: Quantity, nsv: Quantity) -> None:
    conversion = _volume_conversion(liquid.described, base)
    _record_trade_volumes(liquid.sheet, conversion, Total.GSV, gsv)
    _record_trade_volumes(liquid.sheet, conversion, Total.NSV, nsv)


def _record_weights(
    liquid: Liquid, base: str, volumes: Mapping[Basis, Quantity], unit: str, medium: Medium, step_prefix: str = ""
) -> None:
    sheet = liquid.sheet
    volume_unit = volumes[Basis.GROSS].unit
    in_air = medium is Medium.AIR
    route = weighing.to_weight(liquid, base, volume_unit, unit, in_air)
    routes_to_tons = _routes_to_tons(liquid.described, base, volume_unit, in_air)
    sheet.results[f"factor_{medium}"] = route.factor
    for basis, volume in volumes.items():
        total = Total.weight(basis, medium)
        label = total.short_label
        weight = route.apply_with_working(sheet, step_prefix + label, volume, unit)
        sheet.quantity(total.value, label, weight, unit, route.factor.source)
        for ton, ton_route in routes_to_tons.items():
            sheet.quantity(TRADE_KEYS[total, ton], label, ton_route.apply(volume, ton), ton, ton_route.factor.source)


def _record_trade_volumes(sheet: Worksheet, conversion: _VolumeConversion, total: Total, volume: Quantity) -> None:
    unit, other_unit, convert = conversion
    at_base = Quantity(rescale(volume, unit), unit)
    sheet.quantity(TRADE_KEYS[total, unit], total.short_label, at_base.number, unit, CLAUSE)
    if convert:
        key = TRADE_KEYS[total, other_unit]
        sheet.result(key, total.short_label, convert(at_base), TABLE_1[other_unit], other_unit, "API MPMS 11.5.1, 4.20")


# These factors are cached, because they do not change with a tank's volume or temperature.
@lru_cache(maxsize=4096)
def _routes_to_tons(described: Described, base: str, volume_unit: str, in_air: bool) -> dict[str, Route]:
    liquid = described.without_working()
    return {ton: weighing.to_weight(liquid, base, volume_unit, ton, in_air) for ton in _TONS}


@lru_cache(maxsize=4096)
def _volume_conversion(described: Described, base: str) -> _VolumeConversion:
    liquid = described.without_working()
    unit, other_unit = ("bbl", "m3") if base == "60F" else ("m3", "bbl")
    try:
        if base == "20C":
            at_20c = liquid.at(base)
            at_60f = liquid.at("60F")
            return _VolumeConversion(unit, other_unit, lambda volume: rescale(volume, other_unit) * at_20c / at_60f)
        route = weighing.between(liquid, unit, other_unit, air=False)
    except InputError:
        return _VolumeConversion(unit, other_unit, None)
    return _VolumeConversion(unit, other_unit, partial(route.apply, to=other_unit))
