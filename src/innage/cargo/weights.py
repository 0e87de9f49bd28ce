"""Weighing a standard volume, and converting the volume and its weights to the trade's units."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache, partial
from typing import NamedTuple

from innage.cargo.quantities import TRADE_KEYS, Basis, Medium, Total
from innage.cargo.shore import CLAUSE
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1
from innage.engine.units import Quantity, rescale
from innage.liquids import weighing
from innage.liquids.liquid import Described, Liquid
from innage.liquids.routes import Route
from innage.worksheet.worksheet import Worksheet


class _VolumeConversion(NamedTuple):
    """The trade states barrels at 60 °F, and cubic metres at a metric base."""

    unit_at_base: str
    other_unit: str
    convert: Callable[[Quantity], Decimal] | None  # None if the other base is outside the liquid's limits.


def weigh(liquid: Liquid, base: str, gsv: Quantity, nsv: Quantity, unit: str) -> None:
    """Record on the liquid's worksheet the weights of the GSV and the NSV, and those volumes in barrels and m³.

    Each weight is recorded in air and in vacuo, in the job's weight unit `unit` and in metric and long tons. Only those
    in `unit` appear in the working. `base` is the volumes' standard temperature.
    """
    for medium in Medium:
        _record_weights(liquid, base, {Basis.GROSS: gsv, Basis.NET: nsv}, unit, medium)
    conversion = _volume_conversion(liquid.described, base)
    _record_trade_volumes(liquid.sheet, conversion, Total.GSV, gsv)
    _record_trade_volumes(liquid.sheet, conversion, Total.NSV, nsv)


def _record_weights(liquid: Liquid, base: str, volumes: Mapping[Basis, Quantity], unit: str, medium: Medium) -> None:
    sheet = liquid.sheet
    volume_unit = volumes[Basis.GROSS].unit
    in_air = medium is Medium.AIR
    route = weighing.to_weight(liquid, base, volume_unit, unit, in_air)
    routes_to_tons = _routes_to_tons(liquid.described, base, volume_unit, in_air)
    sheet.results[f"factor_{medium}"] = route.factor
    for basis, volume in volumes.items():
        total = Total.weight(basis, medium)
        label = total.short_label
        sheet.quantity(
            total.value, label, route.apply_with_working(sheet, label, volume, unit), unit, route.factor.source
        )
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
    return {ton: weighing.to_weight(liquid, base, volume_unit, ton, in_air) for ton in ("MT", "LT")}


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
