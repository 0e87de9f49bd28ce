"""A small quantity on board that may not reach from bulkhead to bulkhead."""

from decimal import Decimal

from innage.engine import gauging
from innage.engine.capacity import CapacityTable, Gauge, TableKind
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import Quantity, rescale
from innage.gauging import warnings
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level, Measured, TableLookup
from innage.worksheet.calculation import Fact
from innage.worksheet.numbers import figure, term

_FOR_IT = "for the wedge"
_TALLEST = 100  # metres


def box(length: Quantity, breadth: Quantity) -> CapacityTable:
    """The table of a tank with a flat bottom and upright sides."""
    if not breadth.number:
        raise InputError("breadth", "must be above 0")
    full = rescale(length, "m") * rescale(breadth, "m") * _TALLEST
    text = f"0,0\n{_TALLEST},{full:f}"
    return CapacityTable(
        holds=TableKind.VOLUMES, gauge=Gauge.INNAGE, gauge_unit="m", unit="m3", text=text, last=Decimal(_TALLEST)
    )


def volume(entering: TableLookup, level: Level, inputs: GaugeInputs) -> Measured:
    """By the even-keel table alone: the wedge takes the place of any table of trim."""
    sheet, table = entering.sheet, entering.volumes
    if table.columns:
        raise InputError("tables", "have a column for each trim, which holds the wedge already: use innage gauge")
    if inputs.trim_list.trim is None:
        raise InputError("trim", f"or the two drafts are needed {_FOR_IT}")
    if inputs.trim_list.list:
        sheet.warnings.append(warnings.WedgeIgnoresList())
    observed = entering.turned(level, Gauge.INNAGE)
    found = _wedge(entering, observed, inputs.trim_list.trim, inputs)
    depth = significant(rescale(Quantity(found.level, "m"), table.gauge_unit), 12)
    even = observed._replace(length=Quantity(depth, table.gauge_unit))
    if inputs.breadth:
        length, breadth = rescale(entering.measure("tank_length", _FOR_IT), "m"), rescale(inputs.breadth, "m")
        whole = length * breadth * found.level
        numbers = f"{figure(length)} × {figure(breadth)} × {figure(found.level)}"
        sheet.step(f"{level.name}: box", "Length × breadth × that innage", numbers, significant(whole, 12), "m3", "")
    else:
        whole = entering.look_up(table, entering.entry(table, even), Decimal(0), level, f"{level.name}: even keel")
    exact = significant(whole * found.share, 24)
    if found.share != 1:
        numbers = f"{figure(whole)} × {figure(found.share)}"
        sheet.step(f"{level.name}: wedge", "That volume × a / (L t)", numbers, significant(exact, 12), table.unit, "")
    sheet.facts.setdefault(Fact.GAUGED, "wedge" if found.share != 1 else "wedge formula, no wedge")
    return entering.rounded(level.name, [exact], observed)


def _wedge(entering: TableLookup, observed: Level, trim: Quantity, inputs: GaugeInputs) -> gauging.Wedge:
    """In metres."""
    if inputs.lbp is None:
        raise InputError("lbp", f"is needed {_FOR_IT}")
    length, from_aft = (rescale(entering.measure(name, _FOR_IT), "m") for name in ("tank_length", "gauge_from_aft"))
    tape = Decimal(0) if inputs.pipe else rescale(entering.measure("reference_height", _FOR_IT), "m")
    innage, lbp = rescale(observed.length, "m"), rescale(inputs.lbp, "m")
    if not 0 < length <= lbp:
        raise InputError("tank_length", "must be above 0, and no more than the LBP")
    if from_aft > length:
        raise InputError("gauge_from_aft", "must not be more than the tank's length")
    if tape and innage > tape:
        raise InputError(observed.field, "must not be more than the reference height")
    slope = rescale(trim, "m") / lbp
    try:
        found = gauging.wedge(innage, slope, length, from_aft, tape)
    except InputError as error:
        raise InputError(observed.field, error.reason) from None
    t, step, name = figure(abs(slope)), entering.sheet.step, observed.name
    d = figure(from_aft) if slope >= 0 else f"{figure(length)} − {figure(from_aft)}"
    step("Slope", "t = trim / LBP", f"{figure(abs(rescale(trim, 'm')))} / {figure(lbp)}", t, "", "")
    formula = "a = S + d t, in a pipe" if inputs.pipe else "a = S + (d − H t) t"
    numbers = f"{figure(innage)} + ({d}{'' if inputs.pipe else f' − {figure(tape)} × {t}'}) × {t}"
    step(f"{name}: depth at the bulkhead", formula, numbers, round_half_up(found.depth, 9).normalize(), "m", "")
    reach = f"{figure(length)} × {t}"
    if found.share == 1:
        formula, numbers = "No wedge, for a ≥ L t: a − L t / 2", f"{term(found.depth)} − {reach} / 2"
    else:
        formula, numbers = f"A wedge, for a < L t = {reach}: a / 2", f"{term(found.depth)} / 2"
    step(f"{name}: innage on an even keel", formula, numbers, round_half_up(found.level, 9).normalize(), "m", "")
    return found
