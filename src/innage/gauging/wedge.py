"""The wedge-formula volume of a small quantity on board, which may not reach from one bulkhead to the other."""

from decimal import Decimal

from innage.engine import gauging
from innage.engine.capacity import CapacityTable, Gauge, TableKind
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import Quantity, rescale
from innage.gauging import warnings
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import GaugeMethod, Level, Measured, TableLookup
from innage.worksheet.numbers import figure, term

_PURPOSE = "for the wedge"
_BOX_HEIGHT = 100  # In metres. No gauge is greater.


def box(length: Quantity, breadth: Quantity) -> CapacityTable:
    """Return the capacity table of a tank with a flat bottom and upright sides."""
    if not breadth.number:
        raise InputError("breadth", "must be above 0")
    full = rescale(length, "m") * rescale(breadth, "m") * _BOX_HEIGHT
    return CapacityTable(
        holds=TableKind.VOLUMES,
        gauge=Gauge.INNAGE,
        gauge_unit="m",
        unit="m3",
        text=f"0,0\n{_BOX_HEIGHT},{full:f}",
        last=Decimal(_BOX_HEIGHT),
    )


def volume(lookup: TableLookup, level: Level, inputs: GaugeInputs) -> Measured:
    """Return the volume under a level by the wedge formula, and write its working. Warn that any list is ignored.

    Only the even-keel table is used, because the formula replaces any table of trim corrections. Raise if the trim or
    a measure is missing, or if the table of volumes has a column for each trim.
    """
    sheet = lookup.sheet
    trim = inputs.trim_list.trim
    if lookup.volumes.columns:
        raise InputError("tables", "have a column for each trim, so they allow for the wedge. Use innage gauge")
    if trim is None:
        raise InputError("trim", f"or the two drafts are needed {_PURPOSE}")
    if inputs.trim_list.list:
        sheet.warnings.append(warnings.WedgeIgnoresList())
    observed = lookup.converted(level, Gauge.INNAGE)
    shape = _shape(lookup, observed, trim, inputs)
    even_keel = _even_keel_volume(lookup, observed, shape.level, inputs.breadth)
    exact = significant(even_keel * shape.share, 24)
    method = GaugeMethod.NO_WEDGE
    if shape.share != 1:
        method = GaugeMethod.WEDGE
        numbers = f"{figure(even_keel)} × {figure(shape.share)}"
        unit = lookup.volumes.unit
        sheet.step(f"{level.name}: wedge", "That volume × a / (L t)", numbers, significant(exact, 12), unit, "")
    return lookup.rounded(level.name, [exact], observed)._replace(method=method)


def _even_keel_volume(lookup: TableLookup, observed: Level, innage_m: Decimal, breadth: Quantity | None) -> Decimal:
    """Return the volume at an innage on an even keel: that of a box if there is a breadth, or else the table's."""
    if breadth:
        length_m = _metres(lookup, "tank_length")
        breadth_m = rescale(breadth, "m")
        cubic_metres = length_m * breadth_m * innage_m
        formula = "Length × breadth × that innage"
        numbers = f"{figure(length_m)} × {figure(breadth_m)} × {figure(innage_m)}"
        lookup.sheet.step(f"{observed.name}: box", formula, numbers, significant(cubic_metres, 12), "m3", "")
        return cubic_metres
    table = lookup.volumes
    innage = significant(rescale(Quantity(innage_m, "m"), table.gauge_unit), 12)
    level = observed._replace(length=Quantity(innage, table.gauge_unit))
    return lookup.look_up(table, lookup.entry(table, level), Decimal(0), level, f"{level.name}: even keel")


def _metres(lookup: TableLookup, measure: str) -> Decimal:
    return rescale(lookup.require_measure(measure, _PURPOSE), "m")


def _shape(lookup: TableLookup, observed: Level, trim: Quantity, inputs: GaugeInputs) -> gauging.Wedge:
    """Return the shape of the liquid in metres, and write its formulas into the working."""
    if inputs.lbp is None:
        raise InputError("lbp", f"is needed {_PURPOSE}")
    length = _metres(lookup, "tank_length")
    from_aft = _metres(lookup, "gauge_from_aft")
    tape = Decimal(0) if inputs.pipe else _metres(lookup, "reference_height")
    innage = rescale(observed.length, "m")
    lbp = rescale(inputs.lbp, "m")
    if not 0 < length <= lbp:
        raise InputError("tank_length", "must be above 0, and no more than the LBP")
    if from_aft > length:
        raise InputError("gauge_from_aft", "must not be more than the tank's length")
    if tape and innage > tape:
        raise InputError(observed.field, "must not be more than the reference height")
    trim_m = rescale(trim, "m")
    slope = trim_m / lbp
    try:
        shape = gauging.wedge(innage, slope, length, from_aft, tape)
    except InputError as error:
        raise InputError(observed.field, error.reason) from None

    t = figure(abs(slope))
    lookup.sheet.step("Slope", "t = trim / LBP", f"{figure(abs(trim_m))} / {figure(lbp)}", t, "", "")
    d = figure(from_aft) if slope >= 0 else f"{figure(length)} − {figure(from_aft)}"
    if inputs.pipe:
        formula = "a = S + d t, in a pipe"
        numbers = f"{figure(innage)} + ({d}) × {t}"
    else:
        formula = "a = S + (d − H t) t"
        numbers = f"{figure(innage)} + ({d} − {figure(tape)} × {t}) × {t}"
    _metres_step(lookup, f"{observed.name}: depth at the bulkhead", formula, numbers, shape.depth)
    rise = f"{figure(length)} × {t}"
    if shape.share == 1:
        formula = "No wedge, for a ≥ L t: a − L t / 2"
        numbers = f"{term(shape.depth)} − {rise} / 2"
    else:
        formula = f"A wedge, for a < L t = {rise}: a / 2"
        numbers = f"{term(shape.depth)} / 2"
    _metres_step(lookup, f"{observed.name}: innage on an even keel", formula, numbers, shape.level)
    return shape


def _metres_step(lookup: TableLookup, name: str, formula: str, numbers: str, metres: Decimal) -> None:
    lookup.sheet.step(name, formula, numbers, round_half_up(metres, 9).normalize(), "m", "")
