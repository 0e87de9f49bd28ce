"""A draft made into a table, or else the question that stands in its way."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from innage.engine.capacity import CapacityTable, Gauge, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity import figures, labels, signs, units
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import ColumnRole
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_table import RawColumn
from innage.importers.capacity.rows import Rows, TableWarning


class BuiltTable(NamedTuple):
    table: CapacityTable
    gauge: RawColumn
    columns: list[RawColumn]
    warnings: list[TableWarning]
    reference_height: Quantity | None  # where it gives both gauges, and they always add up to that


def settle(asker: Asker) -> BuiltTable:
    gauge, columns = _gauge(asker), _columns(asker)
    written = units.of_gauges(asker, gauge)
    gauge_unit = "in" if written in ("ft", "ft-in") else written
    mark = units.decimal_mark(asker, gauge, written, columns)
    gauges = figures.read(gauge.cells, mark, written, gauge_unit)
    asker.holds = holds = units.what_it_holds(asker, columns, mark)
    unit = units.of_cells(asker, columns, gauge_unit)
    cells = [figures.read(column.cells, mark, unit) for column in columns]
    rows = Rows(asker.draft, gauge, gauges, gauge_unit, list(zip(columns, cells, strict=True)))
    beside = asker.draft.volumes
    volumes = cells[0] if holds is TableKind.VOLUMES else figures.read(beside.cells, mark, "m3") if beside else None
    kind = _kind(asker, gauge, rows, volumes)
    table = CapacityTable(holds=holds, gauge=kind, gauge_unit=gauge_unit, unit=unit, text=rows.text())
    table = signs.with_heads(asker, table, columns)
    names = [f" and {column_in_words(table, head)}" for head in table.columns] or [""]
    rows.check(kind is Gauge.INNAGE if holds is TableKind.VOLUMES else None, names.__getitem__)
    table = replace(table, flaws=tuple(rows.flaws), last=table.gauge_at(-1))
    table = _with_its_top(table) if holds is TableKind.VOLUMES else signs.as_corrections(asker, table, cells)
    return BuiltTable(
        table, gauge, columns, rows.findings, _reference_height(asker, gauge, gauges, mark, written, rows)
    )


def _gauge(asker: Asker) -> RawColumn:
    """Of several, the one of the kind and the unit that were asked for, or else the first."""
    kind, unit = asker.answer("gauge"), asker.answer("gauge_unit")
    return max(
        asker.draft.gauges,
        key=lambda column: (column.label.gauge in (None, kind or column.label.gauge), unit in column.label.units),
    )


def _columns(asker: Asker) -> list[RawColumn]:
    columns = asker.draft.columns
    if len(columns) == 1 or columns[0].label.head:
        return columns
    if not any(column.heading for column in columns) or (
        asker.answer("trims") and columns[0].label.role is ColumnRole.OTHER
    ):
        return signs.under_given_trims(asker, columns)
    unit, chosen = asker.answer("volume_unit"), asker.answer("volumes")
    fitting = [column for column in columns if column.heading == chosen or (not chosen and unit in column.label.units)]
    if len(fitting) != 1:
        headings = {column.heading: column.heading for column in columns if column.heading}
        raise asker.ask("which of its columns holds the volumes?", "volumes", headings)
    return fitting


def _kind(asker: Asker, gauge: RawColumn, rows: Rows, volumes: Figures | None) -> Gauge:
    """Volumes that fall as the gauge grows can only be by ullage."""
    in_titles = next(filter(None, map(labels.gauge_in, asker.draft.about)), None)
    stated = asker.agreed("gauge", gauge.label.gauge or "")
    filled = [volumes.sizes[row] for row in rows.kept if volumes.texts[row]] if volumes else []
    quarter = len(filled) // 4
    if filled and (rise := filled[-1 - quarter] - filled[quarter] or filled[-1] - filled[0]):
        shown = Gauge.INNAGE if rise > 0 else Gauge.ULLAGE
        if stated and stated != shown:
            change = "rise" if rise > 0 else "fall"
            raise InnageError(f"{asker.draft.source} cannot be by {stated}: its volumes {change} with the gauge.")
        return shown
    if stated or in_titles:
        return Gauge(stated or in_titles or "")
    options = {"ullage": "Ullages, from the top", "innage": "Innages (soundings), from the bottom"}
    raise asker.ask(f'what are the gauges under "{gauge.heading}"?', "gauge", options)


def _reference_height(
    asker: Asker, gauge: RawColumn, gauges: Figures, mark: str, written: str, rows: Rows
) -> Quantity | None:
    unit = "in" if written in ("ft", "ft-in") else written
    for other in asker.draft.gauges:
        if other is not gauge and other.label.units in ((), gauge.label.units):
            others = figures.read(other.cells, mark, written, unit).texts
            sums = {Decimal(gauges.texts[row]) + Decimal(others[row] or "NaN") for row in rows.kept}
            if len(sums) == 1:
                return Quantity(sums.pop(), unit)
    return None


def _with_its_top(table: CapacityTable) -> CapacityTable:
    rows = range(len(table.lines))
    tops = (
        [cell for column in range(len(table.columns) or 1) if (cell := table.cell(row, column)) is not None]
        for row in (rows if table.gauge is Gauge.ULLAGE else reversed(rows))
    )
    return replace(table, full=max(next(filter(None, tops))))
