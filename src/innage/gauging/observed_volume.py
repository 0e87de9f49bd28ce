"""A gauged tank's total observed volume (TOV) and free water, by whichever tables and method apply to it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from innage.engine.capacity import Gauge, Ship, TableKind, Tank
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.gauging import book, fields, names, tape, warnings, wedge
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import ROW_HEADINGS, GaugeMethod, Level, Measured, TableLookup
from innage.gauging.trim_list import LEVEL, TrimList, list_in_words, trim_in_words
from innage.worksheet import lengths
from innage.worksheet.calculation import Fact, Result, Table, TableRole
from innage.worksheet.worksheet import Worksheet

ROWS_TITLE = "Rows of the capacity tables"
BEFORE_EDITION = ", edition "


class GaugedVolumes(NamedTuple):
    tov: Measured
    water: Measured | None


def observed_level(inputs: GaugeInputs) -> Level | None:
    """Return the typed ullage or innage, or None if there is none or the tank is empty. Raise if both are typed."""
    if inputs.ullage and inputs.innage:
        raise InputError("innage", "must be left out when there is an ullage: give the one that was measured")
    if isinstance(inputs.ullage, Quantity):
        return Level(Gauge.ULLAGE, inputs.ullage, "ullage", "TOV")
    if isinstance(inputs.innage, Quantity):
        return Level(Gauge.INNAGE, inputs.innage, "innage", "TOV")
    return None


def tank_of(ship: Ship, name: str | None) -> Tank:
    """Return the ship's tank of that name, or raise if there is none. A ship with only one tank needs no name."""
    if name is None and len(ship.tanks) == 1:
        return next(iter(ship.tanks.values()))
    if name:
        key = name if name in ship.tanks else names.among(name, ship.tanks)
        if key:
            return ship.tanks[key]
    problem = "has no table in" if name else "is needed for"
    raise InputError("tank", f"{problem} {ship.name}, whose tanks are {names.listed(ship.tanks)}")


def has_tables(inputs: GaugeInputs) -> bool:
    """Return whether there are tables of a ship, or rows from its book, in which to look a gauge up."""
    return inputs.ship is not None or bool(inputs.book_cells)


def stored_measures(ship: Ship | None, tank_name: str | None) -> Mapping[str, Quantity]:
    """Return the measures that the ship's tables hold for a tank. There are none if the ship lacks the tank."""
    if ship:
        with suppress(InputError):
            return tank_of(ship, tank_name).measures
    return {}


def tank_measures(inputs: GaugeInputs) -> dict[str, Quantity]:
    """Return the tank's reference height and other measures. A typed measure replaces that of the ship's tables."""
    return {**stored_measures(inputs.ship, inputs.tank), **inputs.measures}


def lookup_for(inputs: GaugeInputs, sheet: Worksheet, level: Level) -> TableLookup:
    """Return a look-up in the tables that apply to the tank.

    Rows typed from the ship's book come first. Without those, a typed breadth makes the tank a rectangular box.
    Otherwise the ship's stored tables are used.
    """
    if inputs.book_cells:
        tank = Tank("", book.tables(inputs.book_cells, level.kind), {})
        return TableLookup(sheet, tank, "the rows from the book")
    measures = tank_measures(inputs)
    if inputs.breadth:
        if "tank_length" not in measures:
            raise InputError("tank_length", "is needed with the breadth")
        tank = Tank("", {TableKind.VOLUMES: wedge.box(measures["tank_length"], inputs.breadth)}, measures)
        return TableLookup(sheet, tank, "the box's table")
    if inputs.ship is None:
        raise InputError(
            level.field, "needs the ship's tables, or two rows from its book. Without those, enter the TOV"
        )
    tank = tank_of(inputs.ship, inputs.tank)
    return TableLookup(sheet, tank._replace(measures=measures), f"the tables of {tank.name}")


def measure(inputs: GaugeInputs, sheet: Worksheet, level: Level, water: Level | None) -> GaugedVolumes:
    """Return the volumes under the oil's `level` and under the `water`. The second is None if that gauge is blank or 0.

    `level` must have its tape correction already. `water` is as it was read.
    It is taken as a dip, unless the inputs or the tank's height show that it is an ullage.

    The sheet gets the working, the warnings, the method, the rows used, and the results `corrected_gauge` and, if
    known, `percent_full`.
    """
    lookup = lookup_for(inputs, sheet, level)
    volume_under = _choose_method(lookup, inputs)
    tov = volume_under(level)
    if inputs.book_cells:
        tov = tov._replace(method=GaugeMethod.BOOK_ROWS)
    sheet.facts[Fact.GAUGED] = tov.method.value
    _record_gauge(lookup, tov)
    if level.kind is Gauge.INNAGE and not level.length.number and tov.volume.number:
        sheet.warnings.append(warnings.NilDipHasVolume())
    water_volume = None
    if water and water.length.number:
        if inputs.book_cells:
            raise InputError(water.field, "is not covered by the two rows from the book: type the free water's volume")
        water_volume = volume_under(_water_level(lookup, level, water, inputs))
    show_rows(lookup)
    return GaugedVolumes(tov, water_volume)


def _choose_method(lookup: TableLookup, inputs: GaugeInputs) -> Callable[[Level], Measured]:
    """Return the function that gives the volume under a level: as an even layer, as a wedge, or by the tables.

    Raise if an input does not suit that method. Warn if there may be a wedge but the tank's measures for it are blank.
    """
    if inputs.breadth and not inputs.residue:
        raise InputError("residue", "is needed with a breadth: liquid, non-liquid or free water")
    if inputs.residue == fields.NON_LIQUID:
        _refuse_gauge_correction(inputs, "an even layer")
        return partial(_even_layer, lookup)
    if _may_be_a_wedge(lookup, inputs):
        if lookup.tank.measures.keys() & {"tank_length", "gauge_from_aft"}:
            _refuse_gauge_correction(inputs, "a wedge")
            return partial(wedge.volume, lookup, inputs=inputs)
        lookup.sheet.warnings.append(warnings.NoWedgeTried())
    return partial(lookup.volume, trim_list=inputs.trim_list, typed_correction=inputs.gauge_correction)


def _even_layer(lookup: TableLookup, level: Level) -> Measured:
    """Return the volume of a residue that does not flow, and so is not corrected for trim or list."""
    return lookup.volume(level, LEVEL)._replace(method=GaugeMethod.EVEN_LAYER)


def _may_be_a_wedge(lookup: TableLookup, inputs: GaugeInputs) -> bool:
    """Return whether the tank holds a residue that may form a wedge, which its tables do not allow for."""
    if not inputs.residue or inputs.book_cells or lookup.volumes.columns:
        return False
    trim = inputs.trim_list.trim
    return trim is None or trim.number != 0


def _refuse_gauge_correction(inputs: GaugeInputs, method: str) -> None:
    if inputs.gauge_correction:
        raise InputError("gauge_correction", f"must be left out for {method}")


def _record_gauge(lookup: TableLookup, tov: Measured) -> None:
    """Record the results `corrected_gauge` and, if the table's top is known, `percent_full`."""
    gauge, unit = tov.corrected.length
    label = f"Corrected {tov.corrected.kind}"
    source = lengths.written(tov.corrected.length) if unit == "in" else "as it enters the table"
    lookup.sheet.results["corrected_gauge"] = Result(label, gauge, gauge, unit, source)
    if full := lookup.volumes.full:
        lookup.sheet.result("percent_full", "Full", tov.exact * 100 / full, 1, "%", "of the table's top")


def show_rows(lookup: TableLookup) -> None:
    """Add a table of the rows that were used to the worksheet."""
    if lookup.rows:
        lookup.sheet.tables.append(Table(ROWS_TITLE, ROW_HEADINGS, tuple(lookup.rows), role=TableRole.ROWS_USED))


def _water_level(lookup: TableLookup, oil: Level, water: Level, inputs: GaugeInputs) -> Level:
    """Return the water's level as a dip or as an ullage, and raise if the water would be above the oil.

    `water_is` says which kind the water gauge is. Without it, the gauge is a dip unless the oil was gauged by ullage.
    In that case it is the kind that puts the water under the oil, with a warning if that is an ullage. If both kinds
    do, an error asks the user to choose.

    The tape correction is added only to a water gauge of the same kind as the oil's. One of the other kind was not
    read in the same way, and usually not with the same instrument.
    """
    water_is = inputs.water_is
    corrections = {oil.kind: inputs.tape_correction}
    as_dip = tape.corrected(water._replace(kind=Gauge.INNAGE), corrections.get(Gauge.INNAGE))
    as_ullage = tape.corrected(water._replace(kind=Gauge.ULLAGE), corrections.get(Gauge.ULLAGE))
    height = _height_m(lookup)
    oil_gauge = rescale(oil.length, "m")
    oil_innage = oil_gauge if oil.kind is Gauge.INNAGE else height - oil_gauge
    oil_ullage = oil_gauge if oil.kind is Gauge.ULLAGE else height - oil_gauge
    water_ullage = rescale(as_ullage.length, "m")
    fits_as_dip = rescale(as_dip.length, "m") <= oil_innage
    fits_as_ullage = water_ullage >= oil_ullage

    kind = Gauge(water_is) if water_is else Gauge.INNAGE
    if water_is is None and oil.kind is Gauge.ULLAGE and fits_as_ullage:
        if fits_as_dip:
            raise InputError("water_is", "is needed: this water gauge could be a dip, or the interface's ullage")
        if water_ullage <= height:
            kind = Gauge.ULLAGE
            lookup.sheet.warnings.append(warnings.WaterTakenAsUllage())
    if kind is Gauge.ULLAGE and not fits_as_ullage:
        raise InputError(water.field, "puts the water above the oil, when it is read as an ullage")
    if kind is Gauge.INNAGE and not fits_as_dip:
        raise InputError(water.field, "puts the water above the oil, when it is read as a dip")
    if inputs.tape_correction and kind is not oil.kind:
        formula = f"As read: the tape correction is for the {oil.kind}"
        lookup.sheet.step(f"{water.name}: {kind}", formula, "", lengths.written(water.length), "", "")
    return tape.apply(water._replace(kind=kind), corrections.get(kind), lookup.sheet)


def _height_m(lookup: TableLookup) -> Decimal:
    """Return the tank's reference height in metres, or else the greatest gauge in its table.

    The greatest gauge is good enough to distinguish a dip from an ullage, but never to convert one into the other.
    """
    table = lookup.volumes
    return rescale(lookup.tank.measures.get("reference_height") or Quantity(table.last, table.gauge_unit), "m")


def state_trim_and_list(
    sheet: Worksheet, trim_list: TrimList, trim_fact: Fact = Fact.TRIM, list_fact: Fact = Fact.LIST
) -> None:
    """Record the trim and the list as facts of the calculation, if they were given."""
    if trim_list.trim:
        sheet.facts[trim_fact] = trim_in_words(trim_list.trim)
    if trim_list.list is not None:
        sheet.facts[list_fact] = list_in_words(trim_list.list)


def state_tables(sheet: Worksheet, ship: Ship) -> None:
    """Record whose tables were used, and their edition, as a fact of the calculation."""
    sheet.facts[Fact.TABLES] = f"{ship.name}{BEFORE_EDITION}{ship.edition[:8]}"
