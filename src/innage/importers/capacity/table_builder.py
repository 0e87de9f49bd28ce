"""Building a capacity table from its imported text, or raising the first question that the user must answer."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from innage.engine.capacity import CapacityTable, Gauge, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity import contents, figures, fractions, labels, signs, tank_names, units
from innage.importers.capacity.anomalies import Trend
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import ColumnRole
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.rows import ParsedColumn, TableRows, TableWarning
from innage.importers.core import vocabulary
from innage.importers.core.headings import gauge_in
from innage.importers.core.questions import setting_option

_MAX_TANK_METRES = 100
_MAX_TRIM_RATIO = 4  # between the largest volumes at two trims


class BuiltTable(NamedTuple):
    """A capacity table, with the raw columns that it was built from."""

    table: CapacityTable
    gauge: RawColumn
    columns: list[RawColumn]
    warnings: list[TableWarning]
    reference_height: Quantity | None  # It is known if the table gives both gauges, and their sum never changes.
    notes: Sequence[str] = ()  # warnings about the table as a whole, such as a heading that was not understood
    # The units in which the raw cells are written. `cell_unit` is empty if the table's figures are derived from them.
    gauge_unit: str = ""
    cell_unit: str = ""


class _GaugeFormat(NamedTuple):
    """The decimal mark and the unit in which a capacity table's gauges are written, used to read them."""

    mark: str
    written_unit: str

    @property
    def stored_unit(self) -> str:
        return figures.stored_unit(self.written_unit, is_gauge=True)

    def read(self, column: RawColumn) -> Figures:
        return figures.read(column.cells, self.mark, self.written_unit, is_gauge=True)


def build(asker: Asker) -> BuiltTable:
    """Return the capacity table that is built from `asker.raw`, with its warnings. This also sets `asker.kind`.

    Raise a question about anything that neither the file nor the user has said, and an error if the table is unusable.
    """
    raw = asker.raw
    raw_gauge = _choose_gauge(asker)
    raw_columns = _choose_columns(asker)
    written_unit = units.gauge_unit(asker, raw_gauge)
    mark = units.decimal_mark(asker, raw_gauge, written_unit, raw_columns)
    gauge_format = _GaugeFormat(mark, written_unit)
    gauge_unit = gauge_format.stored_unit
    kind = asker.kind = units.table_kind(asker, raw_columns, mark)
    written_cell_unit = units.cell_unit(asker, raw_columns, kind, gauge_unit)
    unit = figures.stored_unit(written_cell_unit, is_gauge=False)
    asker.used_units |= {written_unit, gauge_unit, written_cell_unit, *raw_gauge.label.units}

    gauge = ParsedColumn(raw_gauge, gauge_format.read(raw_gauge))
    columns = contents.read(asker, gauge, raw_columns, mark, written_cell_unit)
    rows = TableRows(raw.source, gauge, gauge_unit, columns)

    volumes = None
    if kind is TableKind.VOLUMES:
        volumes = columns[0].figures
        _check_volumes_change(raw, columns, rows.kept)
    elif raw.volumes_beside:
        volumes = figures.read(raw.volumes_beside.cells, mark, "m3")  # Only their direction matters.
    ullage_or_innage = _ullage_or_innage(asker, raw_gauge, _rise(volumes, rows.kept) if volumes else 0)

    table = CapacityTable(holds=kind, gauge=ullage_or_innage, gauge_unit=gauge_unit, unit=unit, text=rows.text())
    table = signs.with_trims_or_lists(asker, table, raw_columns)
    rows.check(_trend(table), [column_in_words(table, number) for number in table.columns] or [""])
    table = replace(table, anomalies=tuple(rows.anomalies), last=table.gauge_at(-1))
    if kind is TableKind.VOLUMES:
        table = replace(table, full=_full_volume(table, raw.source))
    else:
        table = signs.with_correction_sign(asker, table, [column.figures for column in columns])
    height = _reference_height(raw, gauge, gauge_format, rows.kept)
    notes = _heading_notes(raw, raw_gauge, raw_columns)
    for fraction_table in raw.fractions:
        notes += fractions.check(fraction_table, table, mark, written_cell_unit)
    notes += _size_notes(table, columns)
    is_derived = columns[0].figures.texts != figures.read(raw_columns[0].cells, mark, written_cell_unit).texts
    cell_unit = "" if is_derived else written_cell_unit
    return BuiltTable(table, raw_gauge, raw_columns, rows.warnings, height, notes, written_unit, cell_unit)


def _size_notes(table: CapacityTable, columns: list[ParsedColumn]) -> list[str]:
    """Return a warning if the gauges are too long for a tank, or if the columns for its trims cannot be one tank's."""
    notes = []
    if rescale(Quantity(table.last - table.gauge_at(0), table.gauge_unit), "m") > _MAX_TANK_METRES:
        notes.append(f"Its gauges span more than {_MAX_TANK_METRES} m. Check their unit.")
    if table.holds is TableKind.VOLUMES and len(columns) > 1:
        largest = {column.raw.heading: max(column.figures.values) for column in columns}
        heading = min(largest, key=largest.__getitem__)
        if largest[heading] < max(largest.values()) / _MAX_TRIM_RATIO:
            notes.append(f'The volumes under "{heading[:120]}" are so small that they may be corrections.')
    return notes


def _heading_notes(raw: RawTable, gauge: RawColumn, columns: list[RawColumn]) -> list[str]:
    """Return a note for each heading that was used but not wholly understood, and for each rival of the gauge."""
    notes = []
    known = vocabulary.words(raw.tank)
    for column in (gauge, *columns):
        heading = column.group_heading or column.heading
        part = labels.unknown_word(heading, known)
        if not column.label.trim_or_list:
            part = part or labels.unknown_figure(
                heading, " ".join([raw.tank, *map(tank_names.tank_in, column.heading_lines)])
            )
        if part and not column.label.is_pointed:
            notes.append(f'The heading "{heading[:120]}" was used, but "{part}" in it was not understood.')
    for other in raw.gauges:
        is_same_kind = (other.label.gauge, other.label.units) == (gauge.label.gauge, gauge.label.units)
        if other is not gauge and is_same_kind and other.cells != gauge.cells:
            notes.append(f'The column "{other.heading[:120]}" was not used. The gauges are under "{gauge.heading}".')
    return list(dict.fromkeys(notes))


def _choose_gauge(asker: Asker) -> RawColumn:
    """Return the column of gauges that best fits the kind and the unit that the user asked for, or else the first."""
    kind = asker.answer("gauge")
    unit = asker.answer("gauge_unit")

    def fit(column: RawColumn) -> tuple[bool, bool, bool]:
        return column.label.is_pointed, not kind or column.label.gauge in (None, kind), unit in column.label.units

    return max(asker.raw.gauges, key=fit)


def _choose_columns(asker: Asker) -> list[RawColumn]:
    """Return the table's columns of cells: one for each trim or list, or a single column of volumes.

    Raise a question if the columns have no headings and no typed trims, or if it is unclear which holds the volumes.
    """
    columns = asker.raw.columns
    is_trims = columns[0].label.role is not ColumnRole.VOLUME and asker.raw.kind is not TableKind.LIST
    overruled = is_trims and asker.answer("trims") and (asker.overrules_trims or not columns[0].label.trim_or_list)
    if signs.needs_typed_trims(asker.raw) or (overruled and len(columns) > 1):
        return signs.with_typed_trims(asker, columns)
    if len(columns) == 1 or columns[0].label.trim_or_list:
        return columns
    if len(signs.split_trims(asker.answer("trims"))) == len(columns):
        return signs.with_typed_trims(asker, columns)
    headings = [column.heading for column in columns]
    names = [
        column.heading if column.heading and headings.count(column.heading) == 1 else str(column.position + 1)
        for column in columns
    ]
    if (answer := asker.answer("volumes")) in names:
        return [columns[names.index(answer)]]
    unit = asker.answer("volume_unit")
    fitting = [column for column in columns if not column.heading or unit in column.label.units]
    if len(fitting) == 1 and not answer:
        return fitting
    choices = {name: f"Column {name}" if name.isdigit() else name for name in names}
    question = asker.question("Which column holds the volumes?", "volumes", choices)
    if trims := signs.trims_in_headings(columns):
        question.options = [*question.options, setting_option(f"All of them, for the trims {trims}", "trims", trims)]
    raise question


def _check_volumes_change(raw: RawTable, columns: list[ParsedColumn], rows: list[int]) -> None:
    """Raise an error if every column has the same volume in all the rows, which is impossible for a tank."""
    counts = (len({cells.values[row] for row in rows if cells.texts[row]}) for _, cells in columns)
    if all(count == 1 for count in counts):
        raise InnageError(f"{raw.source} has the same volume in every row. Check which column holds the volumes.")


def _rise(volumes: Figures, rows: list[int]) -> float:
    """Return how much the volumes rise over the middle half of the rows or, if they are flat there, over all rows."""
    values = [volumes.values[row] for row in rows if volumes.texts[row]]
    if not values:
        return 0
    quarter = len(values) // 4
    return (values[-1 - quarter] - values[quarter]) or (values[-1] - values[0])


def _ullage_or_innage(asker: Asker, gauge: RawColumn, rise: float) -> Gauge:
    """Return whether a table's gauges are ullages or innages. Raise a question if nothing shows which.

    `rise` is how much the volumes grow with the gauge: positive for innages, negative for ullages, and 0 if it is not
    known. Raise an error if the heading, the user's answer and `rise` contradict each other.
    """
    stated = asker.stated_or_answered("gauge", gauge.label.gauge or "")
    if rise:
        shown = Gauge.INNAGE if rise > 0 else Gauge.ULLAGE
        if stated and stated != shown:
            change = "rise" if rise > 0 else "fall"
            raise InnageError(
                f"{asker.raw.source} cannot be a table of {stated}s, because its volumes {change} as the gauge grows."
            )
        return shown
    if stated:
        return Gauge(stated)
    for title in asker.raw.titles:
        if in_title := gauge_in(title):
            return in_title
    choices = {"ullage": "Ullages, from the top", "innage": "Innages (soundings), from the bottom"}
    raise asker.question(f'What are the gauges under "{gauge.heading}"?', "gauge", choices)


def _trend(table: CapacityTable) -> Trend:
    if table.holds is not TableKind.VOLUMES:
        return Trend.ANY
    return Trend.RISING if table.gauge is Gauge.INNAGE else Trend.FALLING


def _reference_height(
    raw: RawTable, gauge: ParsedColumn, gauge_format: _GaugeFormat, rows: list[int]
) -> Quantity | None:
    """Return the sum of the ullage and the innage, if the table gives both and the sum is the same in every row."""
    for other in raw.gauges:
        if other is not gauge.raw and other.label.units in ((), gauge.raw.label.units):
            other_texts = gauge_format.read(other).texts
            sums = {Decimal(gauge.figures.texts[row]) + Decimal(other_texts[row] or "NaN") for row in rows}
            if len(sums) == 1:
                return Quantity(sums.pop(), gauge_format.stored_unit)
    return None


def _full_volume(table: CapacityTable, source: str) -> Decimal:
    """Return the largest volume in the row nearest the top of the tank that has any volume."""
    rows = range(len(table.lines))
    columns = range(len(table.columns) or 1)
    from_the_top = rows if table.gauge is Gauge.ULLAGE else rows[::-1]
    for row in from_the_top:
        if volumes := [cell for column in columns if (cell := table.cell(row, column)) is not None]:
            return max(volumes)
    raise InnageError(f"{source} has a table in which no row has both a gauge and a volume that can be read.")
