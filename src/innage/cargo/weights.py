"""The weights of a standard volume, and both again in the trade's units."""

from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache, partial
from typing import NamedTuple

from innage.cargo.columns import TOTALS
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1
from innage.engine.units import Quantity, rescale
from innage.liquids import weighing
from innage.liquids.liquid import Described, Liquid
from innage.liquids.routes import Route
from innage.worksheet.worksheet import Values, Worksheet


class _Volumes(NamedTuple):
    """The trade has barrels at 60 °F, and cubic metres at a metric base."""

    own: str
    other: str
    to_other: Callable[[Quantity], Decimal] | None  # none where the other base is outside the liquid's limits


def weigh(values: Values, liquid: Liquid, base: str, gsv: Quantity, nsv: Quantity) -> None:
    """Only the weights in the sheet's unit are in the working."""
    unit = values["weight_unit"]
    _weights(liquid, base, {"weight_vacuo": gsv, "net_weight_vacuo": nsv}, unit, air=False)
    _weights(liquid, base, {"weight_air": gsv, "net_weight_air": nsv}, unit, air=True)
    traded = _traded_volumes(liquid.described, base)
    _barrels_and_cubic_metres(liquid.sheet, traded, "gsv", gsv)
    _barrels_and_cubic_metres(liquid.sheet, traded, "nsv", nsv)


def _weights(liquid: Liquid, base: str, volumes: dict[str, Quantity], unit: str, air: bool) -> None:
    sheet = liquid.sheet
    (volume_unit,) = {volume.unit for volume in volumes.values()}
    own = weighing.to_weight(liquid, base, volume_unit, unit, air)
    tons = _to_tons(liquid.described, base, volume_unit, air)
    sheet.results["factor_air" if air else "factor_vacuo"] = own.factor
    for key, volume in volumes.items():
        label = TOTALS[key].short
        sheet.quantity(key, label, own.work(sheet, label, volume, unit), unit)
        for ton, by in tons.items():
            sheet.quantity(f"{key}_{ton.lower()}", label, by.apply(volume, ton), ton)


def _barrels_and_cubic_metres(sheet: Worksheet, traded: _Volumes, key: str, volume: Quantity) -> None:
    own, other, to_other = traded
    at_base, label = Quantity(rescale(volume, own), own), TOTALS[key].short
    sheet.quantity(f"{key}_{own}", label, at_base.number, own)
    if to_other:
        sheet.result(f"{key}_{other}", label, to_other(at_base), TABLE_1[other], other, "API MPMS 11.5.1, 4.20")


@lru_cache(maxsize=4096)  # a liquid's factors outlast any change of its volume or its temperature
def _to_tons(described: Described, base: str, volume: str, air: bool) -> dict[str, Route]:
    liquid = described.without_working()
    return {ton: weighing.to_weight(liquid, base, volume, ton, air) for ton in ("MT", "LT")}


@lru_cache(maxsize=4096)
def _traded_volumes(described: Described, base: str) -> _Volumes:
    liquid = described.without_working()
    own, other = ("bbl", "m3") if base == "60F" else ("m3", "bbl")
    try:
        if base == "20C":
            at_20c, at_60f = liquid.at(base), liquid.at("60F")
            return _Volumes(own, other, lambda volume: rescale(volume, other) * at_20c / at_60f)
        return _Volumes(own, other, partial(weighing.between(liquid, own, other, air=False).apply, to=other))
    except InputError:
        return _Volumes(own, other, None)
