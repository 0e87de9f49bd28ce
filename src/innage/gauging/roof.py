"""A floating roof's critical zone, in which it is neither landed nor afloat."""

from collections.abc import Mapping

from innage.engine.capacity import Gauge
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.gauging import warnings
from innage.gauging.table_lookup import Level
from innage.worksheet.worksheet import Worksheet

_ENDS = ("zone_bottom", "zone_top")


def has_landed(sheet: Worksheet, measures: Mapping[str, Quantity], level: Level | None) -> bool:
    """Whether the liquid is below the zone, so that the roof displaces nothing. A gauge inside it is warned of."""
    if not measures.keys() & _ENDS:
        return False
    if level is None:
        sheet.warnings.append(warnings.RoofPositionUnknown())
        return False
    for name in (*_ENDS, "reference_height") if level.kind is Gauge.ULLAGE else _ENDS:
        if name not in measures:
            raise InputError(name, "is needed for the roof's critical zone")
    bottom, top = (rescale(measures[name], "m") for name in _ENDS)
    innage = rescale(level.length, "m")
    if level.kind is Gauge.ULLAGE:
        innage = rescale(measures["reference_height"], "m") - innage
    if bottom > top:
        raise InputError("zone_top", "must not be below the start of the zone")
    if bottom <= innage <= top:
        sheet.warnings.append(warnings.InCriticalZone(measures["zone_bottom"], measures["zone_top"]))
    return innage < bottom
