"""Listing the readings in which the other party's survey differs from ours."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns, settings, their_figures
from innage.cargo.columns import Group
from innage.cargo.document import Stage
from innage.cargo.identity import TankId
from innage.cargo.quantities import Total
from innage.cargo.results import JobReport, TankReport
from innage.engine.units import Quantity, degrees, density_in, kg_m3, rescale
from innage.liquids import contract, methods
from innage.liquids.liquid import Method
from innage.worksheet.calculation import Table
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import grouped
from innage.worksheet.standard_fields import DENSITY_IN
from innage.worksheet.unit_names import pretty

# These are compared as quantities, whatever their units.
_READINGS = [column.field for column in columns.inputs_in(Group.GAUGE, Group.MAIN)]
_READINGS.append(columns.TAPE_CORRECTION.field)
# These are compared as they were typed.
_CONDITIONS = [
    methods.COMMODITY,
    *methods.OWN_FIELDS,
    DENSITY_IN,
    contract.VCF,
    *(column.field for column in columns.inputs_in(Group.TYPED_VCF, Group.SHORE, Group.GAS)),
    *settings.GAS_FIELDS,
]
_ZERO_IF_BLANK = ("free_water", "water_gauge", "sediment", "tape_correction")


class ReadingDifference(NamedTuple):
    tank: str
    reading: str  # A column's name, "tank" if only one party lists the tank, or the label of a figure of theirs.
    ours: str
    theirs: str


def differences(ours: JobReport, theirs: JobReport) -> list[ReadingDifference]:
    listed = []
    for stage in reversed(Stage):
        our_tanks = ours.site.tanks_at(stage)
        their_tanks = theirs.site.tanks_at(stage)
        if our_tanks and their_tanks:
            prefix = f"{stage.value} " if stage is Stage.BEFORE else ""
            for difference in _between_surveys(our_tanks, their_tanks, ours.context):
                listed.append(difference._replace(tank=prefix + difference.tank))
    return listed


def table(listed: Sequence[ReadingDifference]) -> Table:
    labels = {field.name: field.label for field in (columns.TANK.field, *_READINGS, *_CONDITIONS)}
    rows = tuple((tank, labels.get(reading, reading), ours, theirs) for tank, reading, ours, theirs in listed)
    return Table("Readings that differ", ("Tank", "Reading", "Ours", "Theirs"), rows)


def by_identity(tanks: Sequence[TankReport]) -> dict[tuple[TankId, int], TankReport]:
    """Return the tanks by identity and occurrence, so that a tank that is listed twice is matched in order."""
    seen: Counter[TankId] = Counter()
    keyed = {}
    for tank in tanks:
        keyed[tank.reading.tank_id, seen[tank.reading.tank_id]] = tank
        seen[tank.reading.tank_id] += 1
    return keyed


def _between_surveys(
    our_tanks: Sequence[TankReport], their_tanks: Sequence[TankReport], context: ParseContext
) -> Iterator[ReadingDifference]:
    ours = by_identity(our_tanks)
    theirs = by_identity(their_tanks)
    for key in ours | theirs:
        tank = ours.get(key) or theirs[key]
        if key in ours and key in theirs:
            yield from list(_between_tanks(tank, theirs[key], context)) or _between_results(tank, theirs[key])
        elif tank.quantities[Total.TOV].value or tank.quantities.amount.value:
            our_words, their_words = ("listed", "not listed") if key in ours else ("not listed", "listed")
            yield ReadingDifference(tank.name, "tank", our_words, their_words)


def _between_tanks(ours: TankReport, theirs: TankReport, context: ParseContext) -> Iterator[ReadingDifference]:
    names = [field.name for field in _READINGS if _reading_differs(ours, theirs, field.name)]
    if (ours.holds_oil and theirs.holds_oil) or ours.counts_vapour or theirs.counts_vapour:
        names += [field.name for field in _CONDITIONS if _condition(ours, field.name) != _condition(theirs, field.name)]
    for name in names:
        yield ReadingDifference(ours.name, name, _shown(ours, name, context), _shown(theirs, name, context))


def _between_results(ours: TankReport, theirs: TankReport) -> Iterator[ReadingDifference]:
    """Yield the first result in the other party's spreadsheet that differs from our result for the same tank."""
    if difference := their_figures.first_difference(theirs.reading.their_figures, ours.results):
        yield ReadingDifference(ours.name, difference.kind.label, difference.our_text, difference.their_text)


def _reading_differs(ours: TankReport, theirs: TankReport, name: str) -> bool:
    our_reading = _reading(ours, name)
    their_reading = _reading(theirs, name)
    if our_reading and their_reading:
        return _quantities_differ(name, our_reading, their_reading)
    if name == "water_gauge" and not (ours.reading.ullage and theirs.reading.ullage):
        return False  # A survey that gives only volumes says nothing about the water gauge.
    if name == "tape_correction" and not (ours.reading.has_gauge and theirs.reading.has_gauge):
        return False
    only_reading = our_reading or their_reading
    return name in _ZERO_IF_BLANK and only_reading is not None and only_reading.number != 0


def _condition(tank: TankReport, name: str) -> object:
    """Return a tank's input `name` in a form for comparing. A blank, or a default such as "vacuo", gives None."""
    entry = tank.reading.inputs.get(name)
    if entry is None or not entry.value or entry.value == "vacuo":
        return None
    return entry.value.key if isinstance(entry.value, Method) else entry.value


def _reading(tank: TankReport, name: str) -> Quantity | None:
    """Return a reading as it was typed or, for a volume, as the tables gave it."""
    entry = tank.reading.inputs.get(name)
    if entry and isinstance(entry.value, Quantity):
        return entry.value
    result = tank.results.get(name) if name in (Total.TOV, Total.FREE_WATER) else None
    return Quantity(result.value, result.unit) if result else None


def _shown(tank: TankReport, name: str, context: ParseContext) -> str:
    if name in tank.reading.inputs:
        return tank.reading.inputs[name].shown(context)
    reading = _reading(tank, name)
    if reading and reading.number:
        return f"{grouped(reading.number, context.mark)} {pretty(reading.unit)}"
    return "none"


def _quantities_differ(name: str, one: Quantity, other: Quantity) -> bool:
    """Return whether two readings differ at all or, if their units differ, by more than the rounding of each."""
    if one.unit == other.unit:
        return one.number != other.number
    return _differs_beyond_rounding(name, one, other) and _differs_beyond_rounding(name, other, one)


def _differs_beyond_rounding(name: str, reading: Quantity, other: Quantity) -> bool:
    if name == "density":
        converted = density_in(reading.unit, kg_m3(other))
    elif name == "temperature":
        converted = degrees(other, reading.unit)
    else:
        converted = rescale(other, reading.unit)
    return abs(converted - reading.number) > Decimal("0.5").scaleb(int(reading.number.as_tuple().exponent))
