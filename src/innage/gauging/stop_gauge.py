"""The stop gauge: the ullage or innage to be read when a tank holds a target volume.

It is found by trying readings in the ordinary look-up, so it allows for every correction that the look-up makes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from innage.engine import gauging, stop_gauge
from innage.engine.capacity import CapacityTable, Gauge, RowUsed, TableKind, Tank
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.stop_gauge import CurvePoint
from innage.engine.units import Quantity, rescale
from innage.gauging import observed_volume, tape, warnings
from innage.gauging.inputs import GaugeInputs
from innage.gauging.table_lookup import Level, Measured, TableLookup
from innage.gauging.trim_list import TrimList
from innage.worksheet import lengths
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

TARGET = "volume"  # An error about the target is raised on this field.
_FILLING_LIMIT_PERCENT = 98
_LONGEST_GAUGE = Quantity(Decimal(100), "m")
_MILLIMETRE = Quantity(Decimal(1), "mm")
_EIGHTH_OF_AN_INCH = Quantity(Decimal("0.125"), "in")


@dataclass(frozen=True)
class _Scale:
    """The readings that can be taken in one tank at one trim and list. Each is a level of `engine.stop_gauge`."""

    name: str
    tables: tuple[CapacityTable, ...]
    measures: tuple[tuple[str, Quantity], ...]
    trim_list: TrimList
    gauge_correction: Quantity | None
    tape_correction: Quantity | None

    @cached_property
    def tank(self) -> Tank:
        return Tank(self.name, {table.holds: table for table in self.tables}, dict(self.measures))

    @cached_property
    def volumes(self) -> CapacityTable:
        return self.tank.tables[TableKind.VOLUMES]

    @cached_property
    def step(self) -> Quantity:
        return _EIGHTH_OF_AN_INCH if self.volumes.gauge_unit == "in" else _MILLIMETRE

    @cached_property
    def _gauge_per_level(self) -> Decimal:
        step = self.in_gauge_unit(self.step)
        return step if self.volumes.gauge is Gauge.INNAGE else -step

    def in_gauge_unit(self, length: Quantity | None) -> Decimal:
        return gauging.as_gauge(length, self.volumes.gauge_unit) if length else Decimal(0)

    def level_at(self, gauge: Decimal) -> int:
        return round(gauge / self._gauge_per_level)

    def reading(self, level: int) -> Level:
        length = Quantity(abs(level * self._gauge_per_level), self.volumes.gauge_unit)
        return Level(self.volumes.gauge, length, TARGET, "TOV")

    def written(self, level: int) -> str:
        return lengths.written(self.reading(level).length)

    def measure(self, level: int) -> Measured:
        sheet = Worksheet()
        lookup = TableLookup(sheet, self.tank, f"the tables of {self.name}")
        reading = tape.apply(self.reading(level), self.tape_correction, sheet)
        return lookup.volume(reading, self.trim_list, self.gauge_correction)


def record(inputs: GaugeInputs, sheet: Worksheet, target: Quantity) -> Level:
    """Record the stop gauge for a total observed volume, and return its level with any tape correction added.

    The result `stop_gauge` is of the table's own kind. `stop_ullage` and `stop_innage` are both recorded if the
    reference height is known. Raise if the target is outside the tables, or if they give it in several places.
    """
    scale = _scale_of(inputs)
    curve = _curve(scale)
    volume = _within_limits(scale, curve, target)
    try:
        stop = stop_gauge.find(lambda level: scale.measure(level).exact, curve, volume)
    except stop_gauge.RunsBackwards as error:
        stretch = f"an {scale.volumes.gauge} of {scale.written(error.lowest)} and {scale.written(error.highest)}"
        reason = f"has more than one gauge: the tables of {scale.name} run backwards between {stretch}"
        raise InputError(TARGET, f"{reason}. Check those rows against the book") from None

    reading = scale.reading(stop.level)
    _record_reading(sheet, "stop_gauge", reading, scale)
    _record_reading(sheet, f"stop_{reading.kind}", reading, scale)
    sheet.mark_minor(f"stop_{reading.kind}")
    _explain(sheet, scale, curve, stop.level, volume)
    level = tape.apply(reading, inputs.tape_correction, sheet)
    _record_other_kind(sheet, scale, level)

    if stop.flat_until is not None:
        sheet.warnings.append(warnings.FlatAtStop(reading.length, scale.reading(stop.flat_until).length))
    full = scale.volumes.full or max(point.volume for point in curve)
    if volume * 100 > full * _FILLING_LIMIT_PERCENT:
        sheet.warnings.append(warnings.AboveFillingLimit(_FILLING_LIMIT_PERCENT))
    # The search reads every row, so a certificate must carry them all to be checked.
    sheet.rows_used |= {
        RowUsed(scale.name, table.holds, row) for table in scale.tables for row in range(len(table.lines))
    }
    return level


def _scale_of(inputs: GaugeInputs) -> _Scale:
    assert inputs.ship is not None
    tank = observed_volume.tank_of(inputs.ship, inputs.tank)
    if any(table.cuts for table in tank.tables.values()):
        raise InputError(TARGET, "needs the complete tables, but this job has only some rows. Import the tables")
    return _Scale(
        tank.name,
        tuple(tank.tables.values()),
        tuple(observed_volume.tank_measures(inputs).items()),
        inputs.trim_list,
        inputs.gauge_correction,
        inputs.tape_correction,
    )


@lru_cache(maxsize=16)  # The curve stays the same while a target is typed.
def _curve(scale: _Scale) -> list[CurvePoint]:
    """Return the volume at each row of the tank's tables, and at the first and the last reading that they cover."""
    longest = scale.in_gauge_unit(scale.tank.measures.get("reference_height") or _LONGEST_GAUGE)
    lowest, highest = sorted((0, scale.level_at(longest)))
    tried: dict[int, Measured | None] = {}

    def measure(level: int) -> Measured | None:
        if level not in tried:
            try:
                tried[level] = scale.measure(level) if lowest <= level <= highest else None
            except InputError as error:
                if error.field != TARGET:
                    raise
                tried[level] = None
        return tried[level]

    def volume_at(level: int) -> Decimal | None:
        measured = measure(level)
        return measured.exact if measured else None

    for level in (lowest, highest, *_levels_of_corrections(scale)):
        measure(level)
    table = scale.volumes
    shift = scale.in_gauge_unit(scale.tank.measures.get("datum"))  # This is the corrected gauge less the reading.
    middle = (table.gauge_at(0) + table.gauge_at(-1)) / 2
    for gauge in (middle, *map(table.gauge_at, range(len(table.lines)))):
        level = scale.level_at(gauge - shift)
        if measured := measure(level):
            shift = measured.corrected.length.number - scale.reading(level).length.number
            measure(scale.level_at(gauge - shift))
    curve = stop_gauge.trace(volume_at, list(tried))
    if not curve:
        raise InputError(TARGET, f"cannot be found: the tables of {scale.name} give no volume at this trim and list")
    return curve


def _levels_of_corrections(scale: _Scale) -> Iterator[int]:
    """Yield the level at which each row of the tables of trim and list is entered."""
    measures = scale.tank.measures
    offset = scale.in_gauge_unit(measures.get("datum")) + scale.in_gauge_unit(scale.tape_correction)
    height = scale.in_gauge_unit(measures.get("reference_height"))
    for table in scale.tables:
        if table is not scale.volumes:
            for row in range(len(table.lines)):
                gauge = rescale(Quantity(table.gauge_at(row), table.gauge_unit), scale.volumes.gauge_unit)
                yield scale.level_at((gauge if table.gauge is scale.volumes.gauge else height - gauge) - offset)


def _within_limits(scale: _Scale, curve: list[CurvePoint], target: Quantity) -> Decimal:
    """Return the target in the table's unit, or raise if it is outside the tables. A limit may be typed as printed."""
    unit = scale.volumes.unit
    ends = (min(curve, key=lambda point: point.volume), max(reversed(curve), key=lambda point: point.volume))
    least, most, wanted = (
        round_half_up(rescale(volume, target.unit), TABLE_1[target.unit])
        for volume in (Quantity(ends[0].volume, unit), Quantity(ends[1].volume, unit), target)
    )
    if not least <= wanted <= most:
        name = pretty(target.unit)
        raise InputError(
            TARGET,
            f"is outside the tables of {scale.name}, which run from {least:f} {name} at an {scale.volumes.gauge} of "
            f"{scale.written(ends[0].level)} to {most:f} {name} at {scale.written(ends[1].level)}",
        )
    return min(max(rescale(target, unit), ends[0].volume), ends[1].volume)


def _record_reading(sheet: Worksheet, key: str, reading: Level, scale: _Scale) -> None:
    number, unit = reading.length
    gauge = gauging.as_gauge(reading.length, unit)
    source = f"to be read, to the nearest {lengths.written(scale.step)}"
    if unit == "in":
        source = f"{lengths.written(reading.length)}, {source}"
    sheet.results[key] = Result(f"Stop {reading.kind}", gauge, number, unit, source)


def _explain(sheet: Worksheet, scale: _Scale, curve: list[CurvePoint], level: int, target: Decimal) -> None:
    """Write the target into the working, with the volumes at the stop gauge and at the readings next to it."""
    unit = scale.volumes.unit
    sheet.step("Target", "Total observed volume, in the table's unit", "", target, unit, "")
    neighbours = range(max(level - 1, curve[0].level), min(level + 1, curve[-1].level) + 1)
    numbers = "; ".join(f"{scale.written(each)} gives {figure(scale.measure(each).exact, 10)}" for each in neighbours)
    formula = "The reading whose corrected volume is nearest to the target"
    sheet.step(f"Stop {scale.volumes.gauge}", formula, numbers, scale.written(level), "", "")


def _record_other_kind(sheet: Worksheet, scale: _Scale, level: Level) -> None:
    """Record the stop as an innage for a table of ullages, or the reverse, if the reference height is known.

    A typed correction is added to whichever kind of gauge is read, so it is allowed for in both.
    """
    height = scale.tank.measures.get("reference_height")
    if height is None:
        return
    kind = Gauge.INNAGE if level.kind is Gauge.ULLAGE else Gauge.ULLAGE
    formula = f"Reference height − {level.kind}"
    numbers = f"{lengths.written(height)} − {lengths.written(level.length)}"
    gauge = scale.in_gauge_unit(height) - level.length.number
    if scale.gauge_correction:
        unit = scale.volumes.gauge_unit
        correction = gauging.round_correction(scale.gauge_correction, unit)
        formula += " − 2 × gauge correction"
        numbers += f" − 2 × ({lengths.written(Quantity(correction, unit))})"
        gauge -= 2 * correction
    if scale.tape_correction:
        formula += " − tape correction"
        numbers += f" − ({lengths.written(scale.tape_correction)})"
        gauge -= scale.in_gauge_unit(scale.tape_correction)
    if gauge >= 0:
        reading = scale.reading(scale.level_at(gauge))._replace(kind=kind)
        sheet.step(f"Stop {kind}", formula, numbers, lengths.written(reading.length), "", "")
        _record_reading(sheet, f"stop_{kind}", reading, scale)
