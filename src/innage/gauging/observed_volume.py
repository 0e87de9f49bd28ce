"""A gauged tank's volumes: which tables serve, whether the wedge applies, and the water under the oil."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from innage.engine.capacity import Gauge, Ship, TableKind, Tank
from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.gauging import book, fields, names, trim_list, warnings, wedge
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import ROW_HEADINGS, Level, Measured, TableLookup
from innage.worksheet import lengths
from innage.worksheet.calculation import Fact, Result, Table, TableRole
from innage.worksheet.worksheet import Worksheet

ROWS_TITLE = "Rows of the capacity tables"
_BY_THE_BOOK = "book rows"


class GaugedVolumes(NamedTuple):
    tov: Measured
    water: Measured | None


def observed_level(inputs: GaugeInputs) -> Level | None:
    """Return the gauge that was typed, or None if there is none or the tank is empty."""
    if inputs.ullage and inputs.innage:
        raise InputError("innage", "must be left out when there is an ullage: give the one that was measured")
    if isinstance(inputs.ullage, Quantity):
        return Level(Gauge.ULLAGE, inputs.ullage, "ullage", "TOV")
    if isinstance(inputs.innage, Quantity):
        return Level(Gauge.INNAGE, inputs.innage, "innage", "TOV")
    return None


def tank_of(ship: Ship, name: str | None) -> Tank:
    """A ship of one tank needs no name for it."""
    if name is None and len(ship.tanks) == 1:
        return next(iter(ship.tanks.values()))
    if found := name and (name if name in ship.tanks else names.among(name, ship.tanks)):
        return ship.tanks[found]
    listed = ", ".join(list(ship.tanks)[:30])
    raise InputError("tank", f"{'has no table in' if name else 'is needed for'} {ship.name}, whose tanks are {listed}")


def has_tables(inputs: GaugeInputs) -> bool:
    return inputs.ship is not None or bool(inputs.book_cells)


def tank_measures(inputs: GaugeInputs) -> dict[str, Quantity]:
    """The tank's own from the library, if it is there, and those that were typed."""
    typed = dict(inputs.measures)
    with suppress(InputError):
        return {**tank_of(inputs.ship, inputs.tank).measures, **typed} if inputs.ship else typed
    return typed


def entering_for(inputs: GaugeInputs, sheet: Worksheet, level: Level) -> TableLookup:
    """Rows that were copied from the book go before the library's tables."""
    known = tank_measures(inputs)
    if inputs.book_cells:
        sheet.facts[Fact.GAUGED] = _BY_THE_BOOK
        return TableLookup(sheet, Tank("", book.tables(inputs.book_cells, level.kind), {}), "the rows from the book")
    if inputs.breadth:
        if "tank_length" not in known:
            raise InputError("tank_length", "is needed with the breadth")
        box = Tank("", {TableKind.VOLUMES: wedge.box(known["tank_length"], inputs.breadth)}, known)
        return TableLookup(sheet, box, "the box's table")
    if inputs.ship is None:
        raise InputError(level.field, "needs the ship's tables, or two rows from its book, or else a TOV")
    tank = tank_of(inputs.ship, inputs.tank)
    return TableLookup(sheet, tank._replace(measures=known), f"the tables of {tank.name}")


def measure(inputs: GaugeInputs, sheet: Worksheet, level: Level, water: Level | None) -> GaugedVolumes:
    """`water` is taken as a dip, unless `inputs` or the tank itself show that it is an ullage."""
    entering = entering_for(inputs, sheet, level)
    volume = _way(entering, inputs)
    tov = volume(level)
    sheet.facts.setdefault(Fact.GAUGED, "tables")
    _record(entering, tov)
    if level.kind is Gauge.INNAGE and not level.length.number and tov.volume.number:
        sheet.warnings.append(warnings.NilDipHasVolume())
    under = None
    if water and water.length.number:
        if sheet.facts[Fact.GAUGED] == _BY_THE_BOOK:
            raise InputError(water.field, "is not covered by the two rows from the book: type the free water's volume")
        under = volume(_water_level(entering, level, water, inputs.water_is))
    show_rows(entering)
    return GaugedVolumes(tov, under)


def _way(entering: TableLookup, inputs: GaugeInputs) -> Callable[[Level], Measured]:
    if inputs.breadth and not inputs.residue:
        raise InputError("residue", "is needed with a breadth: liquid, non-liquid or free water")
    if inputs.residue == fields.NON_LIQUID:
        _refuse_a_correction(inputs, "an even layer")
        entering.sheet.facts.setdefault(Fact.GAUGED, "even layer")
        return partial(entering.volume, afloat=trim_list.LEVEL)
    lying = inputs.trim_list
    may_be_a_wedge = inputs.residue and not entering.volumes.columns and Fact.GAUGED not in entering.sheet.facts
    if may_be_a_wedge and (lying.trim is None or lying.trim.number):
        if entering.tank.measures.keys() & {"tank_length", "gauge_from_aft"}:
            _refuse_a_correction(inputs, "a wedge")
            return partial(wedge.volume, entering, inputs=inputs)
        entering.sheet.warnings.append(warnings.NoWedgeTried())
    return partial(entering.volume, afloat=lying, typed=inputs.gauge_correction)


def _refuse_a_correction(inputs: GaugeInputs, way: str) -> None:
    if inputs.gauge_correction:
        raise InputError("gauge_correction", f"must be left out for {way}")


def _record(entering: TableLookup, tov: Measured) -> None:
    gauge, unit = tov.corrected.length
    label = f"Corrected {tov.corrected.kind}"
    source = lengths.written(tov.corrected.length) if unit == "in" else "as it enters the table"
    entering.sheet.results["corrected_gauge"] = Result(label, gauge, gauge, unit, source)
    if full := entering.volumes.full:
        entering.sheet.result("percent_full", "Full", tov.exact * 100 / full, 1, "%", "of the table's top")


def show_rows(entering: TableLookup) -> None:
    if entering.rows:
        entering.sheet.tables.append(Table(ROWS_TITLE, ROW_HEADINGS, tuple(entering.rows), role=TableRole.ROWS_USED))


def _water_level(entering: TableLookup, oil: Level, water: Level, said: str | None) -> Level:
    """Under an ullage, a water gauge is a dip if only a dip fits under the oil, and an ullage if only that does."""
    top, gauge = rescale(oil.length, "m"), rescale(water.length, "m")
    height = _height(entering)
    as_dip = gauge <= (top if oil.kind is Gauge.INNAGE else height - top)
    as_ullage = (top if oil.kind is Gauge.ULLAGE else height - top) <= gauge
    if said is None and oil.kind is Gauge.ULLAGE and as_ullage:
        if as_dip:
            raise InputError("water_is", "is needed: this water gauge could be a dip, or the interface's ullage")
        if gauge <= height:
            said = "ullage"
            entering.sheet.warnings.append(warnings.WaterTakenAsUllage())
    if not (as_ullage if said == "ullage" else as_dip):
        raise InputError(
            water.field, f"as {'an ullage' if said == 'ullage' else 'a dip'}, puts the water above the oil"
        )
    return water._replace(kind=Gauge(said or "innage"))


def _height(entering: TableLookup) -> Decimal:
    """In metres. The table's own span serves to tell a dip from an ullage, but never to turn one into the other."""
    table = entering.volumes
    return rescale(entering.tank.measures.get("reference_height") or Quantity(table.last, table.gauge_unit), "m")


def state_trim_and_list(
    sheet: Worksheet, lying: trim_list.TrimList, trim: Fact = Fact.TRIM, listed: Fact = Fact.LIST
) -> None:
    if lying.trim:
        sheet.facts[trim] = trim_list.trim_in_words(lying.trim)
    if lying.list is not None:
        sheet.facts[listed] = trim_list.list_in_words(lying.list)


def state_tables(sheet: Worksheet, ship: Ship) -> None:
    sheet.facts[Fact.TABLES] = f"{ship.name}, edition {ship.edition[:8]}"
