"""A tank's TOV and free water: as typed, or else from its gauges."""

from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from innage.engine.capacity import Gauge, TableKind
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity, rescale
from innage.gauging import fields, observed_volume, roof
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import ImportNote
from innage.worksheet.worksheet import Values, Worksheet

TYPED = "typed"


class Volumes(NamedTuple):
    tov: Quantity
    water: Quantity | None
    roof_landed: bool = False


def volumes(values: Values, sheet: Worksheet) -> Volumes:
    """A volume that was typed goes before its gauge, with a warning if the tables give another."""
    tov, water, inputs = values["tov"], values["free_water"], GaugeInputs.from_values(values)
    level = observed_volume.observed_level(inputs)
    empty = fields.EMPTY in (values["ullage"], values["innage"])
    dip = values["water_gauge"] and Level(Gauge.INNAGE, values["water_gauge"], "water_gauge", "Free water")
    needs_dip = dip and dip.length.number and water is None
    if empty and tov and tov.number:
        raise InputError("tov", "must be left out for an empty tank")
    if level is None and needs_dip:
        raise InputError("water_gauge", "needs the tank's ullage or innage too; or else type the free water's volume")
    if level is None and not (tov or empty):
        raise InputError("tov", "is needed" + ', or a gauge, or "empty"' * bool(values["tables"]))
    if level and (tov is None or needs_dip):
        found = observed_volume.measure(inputs, sheet, level, dip if water is None else None)
        _compare(sheet, tov, found.tov.volume)
        tov, water = tov or found.tov.volume, water or (found.water and found.water.volume)
    elif level and observed_volume.has_tables(inputs):
        with suppress(InputError):  # the typed volume stands, whether or not the tables reach
            _compare(sheet, tov, _on_the_side(values, sheet, level))
    if values["free_water"] and values["water_gauge"] is not None and not (dip and dip.length.number):
        _warn_if_unlike(sheet, "free water", values["free_water"], Quantity(Decimal(0), values["free_water"].unit))
    elif (
        level and dip and dip.length.number and values["free_water"] is not None and observed_volume.has_tables(inputs)
    ):
        with suppress(InputError):
            _compare_water(values, sheet, level, dip)
    tov = tov or Quantity(Decimal(0), _unit_of_the_tables(values))
    if values["residue"] == fields.FREE_WATER:
        water = tov
    return Volumes(
        tov, water, bool(tov.number) and roof.has_landed(sheet, observed_volume.tank_measures(inputs), level)
    )


def _on_the_side(values: Values, sheet: Worksheet, level: Level) -> Quantity:
    scratch = Worksheet()
    found = observed_volume.measure(GaugeInputs.from_values(values), scratch, level, None)
    sheet.rows_used |= scratch.rows_used
    return found.tov.volume


def _compare_water(values: Values, sheet: Worksheet, level: Level, dip: Level) -> None:
    scratch = Worksheet()
    found = observed_volume.measure(GaugeInputs.from_values(values), scratch, level, dip).water
    sheet.rows_used |= scratch.rows_used
    if found:
        _warn_if_unlike(
            sheet, "free water", values["free_water"] or Quantity(Decimal(0), found.volume.unit), found.volume
        )


def _compare(sheet: Worksheet, typed: Quantity | None, looked_up: Quantity) -> None:
    if typed is None:
        return
    sheet.facts[Fact.GAUGED] = TYPED
    sheet.results.pop("percent_full", None)
    _warn_if_unlike(sheet, "TOV", typed, looked_up)


def _warn_if_unlike(sheet: Worksheet, what: str, typed: Quantity, looked_up: Quantity) -> None:
    places = min(max(-int(typed.number.as_tuple().exponent), 0), TABLE_1[typed.unit])
    ours = rescale(looked_up, typed.unit)
    if abs(ours - typed.number) > Decimal(1).scaleb(-places):
        gives = f"{figure(round_half_up(ours, TABLE_1[typed.unit]))} {pretty(typed.unit)}"
        sheet.warnings.append(ImportNote(f"The typed {what} is used, but its gauge gives {gives}."))


def _unit_of_the_tables(values: Values) -> str:
    ship = values["tables"]
    return str(next(iter(ship.tanks.values())).tables[TableKind.VOLUMES].unit) if ship else "m3"
