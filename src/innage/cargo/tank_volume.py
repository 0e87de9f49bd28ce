"""Finding a tank's TOV and free water: as they were typed, or else from its gauges."""

from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.errors import CargoError
from innage.cargo.model import TankReading
from innage.cargo.quantities import Total
from innage.cargo.warnings import TypedVolumeDiffers
from innage.engine.capacity import Gauge, Ship, TableKind
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, decimal_places, round_half_up
from innage.engine.units import Quantity, rescale
from innage.gauging import fields, observed_volume, roof, tape
from innage.gauging.inputs import GaugeInputs
from innage.gauging.observed_volume import GaugedVolumes
from innage.gauging.table_lookup import Level
from innage.gauging.trim_list import NOT_GIVEN, TrimList
from innage.worksheet.calculation import Fact
from innage.worksheet.worksheet import Worksheet

TYPED = "typed"


class GaugingConditions(NamedTuple):
    """What a tank's gauge needs from outside its row: the capacity tables, trim, list, LBP and kind of water gauge."""

    ship: Ship | None = None
    trim_list: TrimList = NOT_GIVEN
    lbp: Quantity | None = None
    water_is: str | None = None
    errors: tuple[CargoError, ...] = ()  # Those of the inputs above.
    counts_vapour: bool = False  # A tank of the site has vapour readings, so every tank of LPG needs them.


class Volumes(NamedTuple):
    tov: Quantity
    water: Quantity | None
    roof_landed: bool


def find(tank: TankReading, conditions: GaugingConditions, sheet: Worksheet) -> Volumes:
    """Return the tank's TOV and free water, and whether its floating roof has landed.

    If a volume was both typed and gauged, the typed one is used, with a warning if the two differ. The working and
    warnings are written on `sheet`. Raise an `InputError` if a volume is missing or cannot be looked up.
    """
    gauges = _gauge_inputs(tank, conditions)
    level = observed_volume.observed_level(gauges)
    water_level = _water_level(tank)
    _check_what_is_given(tank, conditions, level, water_level)
    if level:
        level = tape.apply(level, tank.tape_correction, sheet)
    _check_reference_height(tank, gauges, sheet)

    tov = tank.tov
    water = tank.free_water
    if level and (tov is None or (water_level and water is None)):
        gauged = observed_volume.measure(gauges, sheet, level, water_level if water is None else None)
        _compare_tov(tank, gauged, sheet)
        tov = tov or gauged.tov.volume
        if gauged.water:
            water = gauged.water.volume
    elif level and (checked := _look_up_quietly(gauges, level, None, sheet)):
        _compare_tov(tank, checked, sheet)
    _compare_free_water(tank, gauges, level, sheet)

    tov = tov or Quantity(Decimal(0), _unit_of_tables(conditions.ship))
    if tank.residue == fields.FREE_WATER:
        water = tov
    roof_landed = bool(tov.number) and roof.has_landed(sheet, observed_volume.tank_measures(gauges), level)
    return Volumes(tov, water, roof_landed)


def _gauge_inputs(tank: TankReading, conditions: GaugingConditions) -> GaugeInputs:
    return GaugeInputs(
        ship=conditions.ship,
        tank=tank.typed_name,
        ullage=tank.ullage,
        innage=tank.innage,
        trim_list=conditions.trim_list,
        lbp=conditions.lbp,
        water_is=conditions.water_is,
        gauge_correction=tank.gauge_correction,
        tape_correction=tank.tape_correction,
        breadth=tank.breadth,
        pipe=tank.pipe,
        residue=tank.residue,
        measures=tank.measures,
        book_cells=tank.book_cells,
    )


def _check_reference_height(tank: TankReading, gauges: GaugeInputs, sheet: Worksheet) -> None:
    """Compare any observed reference height with that of the tables, and with the one that was typed."""
    if tank.observed_reference_height is None:
        return
    name = fields.REFERENCE_HEIGHT.name
    stored = observed_volume.stored_measures(gauges.ship, gauges.tank).get(name)
    tape.check_height(tank.observed_reference_height, (stored, tank.measures.get(name)), sheet)


def _water_level(tank: TankReading) -> Level | None:
    """Return the water gauge, unless it is blank or nil."""
    if tank.water_gauge and tank.water_gauge.number:
        return Level(Gauge.INNAGE, tank.water_gauge, "water_gauge", "Free water")
    return None


def _check_what_is_given(
    tank: TankReading, conditions: GaugingConditions, level: Level | None, water_level: Level | None
) -> None:
    is_empty = fields.EMPTY in (tank.ullage, tank.innage)
    if is_empty and tank.tov and tank.tov.number:
        raise InputError("tov", "must be left out for an empty tank")
    if level:
        return
    if water_level and tank.free_water is None:
        raise InputError(
            "water_gauge", "needs the tank's ullage or innage too. Enter that, or the volume of the free water"
        )
    if not (tank.tov or is_empty):
        raise InputError("tov", 'is needed. Enter a volume, a gauge or "empty"' if conditions.ship else "is needed")


def _look_up_quietly(
    gauges: GaugeInputs, level: Level, water_level: Level | None, sheet: Worksheet
) -> GaugedVolumes | None:
    """Return the volumes from the capacity tables, for checking a typed volume.

    Only the table rows that were used are recorded on `sheet`, and no working or warning. Return None if there are no
    tables, or if the look-up fails.
    """
    if observed_volume.has_tables(gauges):
        with suppress(InputError):
            scratch = Worksheet()
            gauged = observed_volume.measure(gauges, scratch, level, water_level)
            sheet.rows_used |= scratch.rows_used
            return gauged
    return None


def _compare_tov(tank: TankReading, gauged: GaugedVolumes, sheet: Worksheet) -> None:
    if tank.tov:
        sheet.facts[Fact.GAUGED] = TYPED
        sheet.results.pop("percent_full", None)
        _warn_if_different(Total.TOV, tank.tov, gauged.tov.volume, sheet)


def _compare_free_water(tank: TankReading, gauges: GaugeInputs, level: Level | None, sheet: Worksheet) -> None:
    typed = tank.free_water
    if typed is None or tank.water_gauge is None:
        return
    water_level = _water_level(tank)
    if water_level is None:
        _warn_if_different(Total.FREE_WATER, typed, Quantity(Decimal(0), typed.unit), sheet)
    elif level and (gauged := _look_up_quietly(gauges, level, water_level, sheet)) and gauged.water:
        if not typed.number:  # The word "nil" has no unit of its own.
            typed = Quantity(typed.number, gauged.water.volume.unit)
        _warn_if_different(Total.FREE_WATER, typed, gauged.water.volume, sheet)


def _warn_if_different(total: Total, typed: Quantity, gauged: Quantity, sheet: Worksheet) -> None:
    """Warn if the typed and the gauged volume differ by more than one in the last digit that was typed."""
    decimals = min(max(decimal_places(typed.number), 0), TABLE_1[typed.unit])
    in_typed_unit = rescale(gauged, typed.unit)
    if abs(in_typed_unit - typed.number) > Decimal(1).scaleb(-decimals):
        rounded = round_half_up(in_typed_unit, TABLE_1[typed.unit])
        sheet.warnings.append(TypedVolumeDiffers(total, Quantity(rounded, typed.unit)))


def _unit_of_tables(ship: Ship | None) -> str:
    if ship is None:
        return "m3"
    first_tank = next(iter(ship.tanks.values()))
    return first_tank.tables[TableKind.VOLUMES].unit
