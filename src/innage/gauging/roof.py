"""A floating roof's critical zone, in which it neither rests on its legs nor floats freely."""

from collections.abc import Mapping
from decimal import Decimal

from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.gauging import warnings
from innage.gauging.table_lookup import Level
from innage.worksheet.worksheet import Worksheet

_ZONE_LIMITS = ("zone_bottom", "zone_top")


def has_landed(sheet: Worksheet, measures: Mapping[str, Quantity], level: Level | None) -> bool:
    """Return whether the liquid is below a floating roof's critical zone, so that the roof displaces nothing.

    Return False if `measures` has no zone. Add a warning to the sheet if the liquid is in the zone, or `level` is None.
    Raise if a measure that is needed is blank, or if the zone's top is below its bottom.
    """
    if measures.keys().isdisjoint(_ZONE_LIMITS):
        return False
    if level is None:
        sheet.warnings.append(warnings.RoofPositionUnknown())
        return False
    bottom = _metres(measures, "zone_bottom")
    top = _metres(measures, "zone_top")
    innage = rescale(level.length, "m")
    if level.kind is Gauge.ULLAGE:
        innage = _metres(measures, "reference_height") - innage
    if bottom > top:
        raise InputError("zone_top", "must not be below the start of the zone")
    if bottom <= innage <= top:
        sheet.warnings.append(warnings.InCriticalZone(measures["zone_bottom"], measures["zone_top"]))
    return innage < bottom


def _metres(measures: Mapping[str, Quantity], name: str) -> Decimal:
    if name not in measures:
        raise InputError(name, "is needed for the roof's critical zone")
    return rescale(measures[name], "m")
