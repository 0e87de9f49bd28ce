"""Sorting an imported capacity table's rows, leaving out unusable ones, and warning of what looks wrong."""

from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from innage.engine.capacity import Anomaly
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.capacity import anomalies
from innage.importers.capacity.anomalies import Trend
from innage.importers.capacity.figures import Figures, sample
from innage.importers.capacity.raw_columns import RawColumn
from innage.worksheet import lengths

_MAX_FILLER_WARNINGS = 3


class TableWarning(NamedTuple):
    """A warning about one cell of a raw table."""

    row: int  # its index in the raw table
    column: int | None  # its index among the columns after the gauge, or None for the gauge
    text: str


class ParsedColumn(NamedTuple):
    """A column as it was written, and as numbers."""

    raw: RawColumn
    figures: Figures


class TableRows:
    """Sorts the rows of one table, and leaves out those that cannot be used. Fewer than two usable rows are an error.

    A row is known by its index in the raw table. `kept` lists the rows that are used, by rising gauge. `warnings` are
    shown during the import. `anomalies` are stored with the table, so that a look-up near one of them gets a warning
    too.
    """

    def __init__(self, source: str, gauge: ParsedColumn, gauge_unit: str, columns: list[ParsedColumn]) -> None:
        self._source = source
        self._raw_gauge = gauge.raw
        self._gauges = gauge.figures
        self._gauge_unit = gauge_unit
        self._columns = columns
        self._figures = [column.figures for column in columns]
        self._lost: list[int] = []  # the rows that belong to the table, but whose gauge is not known
        self.warnings: list[TableWarning] = []
        self.anomalies: list[Anomaly] = []

        all_rows = list(range(len(self._gauges.texts)))
        rows = self._without_empty_ends(all_rows)
        rows = self._without_unreadable_gauges(rows)
        rows = self._without_filler_rows(rows)
        self.kept = self._in_order(rows)
        if len(self.kept) < 2:
            raise InnageError(f"{source} has a table of fewer than two rows that can be read.")
        self._keeps_all = self.kept == all_rows

    def text(self) -> str:
        """Return the kept rows as the text of a `CapacityTable`."""
        rows = zip(self._gauges.texts, *(figures.texts for figures in self._figures), strict=True)
        lines = list(map(",".join, rows))
        return "\n".join(lines if self._keeps_all else [lines[row] for row in self.kept])

    def check(self, trend: Trend, column_names: Sequence[str]) -> None:
        """Add to `warnings` and `anomalies` for missing rows, blank cells and cells that do not fit their neighbours.

        `column_names` name the columns in these messages, and a lone column has the name "". Raise an error if too many
        cells of a column do not fit.
        """
        gauges = self._kept_values(self._gauges)
        steps = anomalies.differences(gauges)
        self._check_gaps(steps)
        for index, name in enumerate(column_names):
            self._check_blanks(index, name)
            self._check_cells(index, name, trend, gauges, steps)
        self.warnings.sort(key=lambda warning: warning.row)

    def _kept_values(self, figures: Figures) -> Sequence[float]:
        return figures.values if self._keeps_all else [figures.values[row] for row in self.kept]

    def _gauge_text(self, row: int) -> str:
        return lengths.written(Quantity(Decimal(self._gauges.texts[row]), self._gauge_unit))

    def _cell_name(self, row: int, column_name: str) -> str:
        return f"{self._gauge_text(row)} and {column_name}" if column_name else self._gauge_text(row)

    def _has_cells(self, row: int) -> bool:
        return any(figures.texts[row] for figures in self._figures)

    def _cells_differ(self, row: int, other_row: int) -> bool:
        return any(figures.values[row] != figures.values[other_row] for figures in self._figures)

    def _warn(self, row: int, column: int | None, text: str) -> None:
        self.warnings.append(TableWarning(row, column, text))

    def _leave_out(self, row: int, reason: str) -> None:
        self._lost.append(row)
        self._warn(row, None, reason)

    def _without_empty_ends(self, rows: list[int]) -> list[int]:
        """Drop the rows without cells at both ends. They belong to a longer table that stands beside this one."""
        if not all(figures.blanks for figures in self._figures):
            return rows
        filled = [row for row in rows if self._has_cells(row)]
        return rows[filled[0] : filled[-1] + 1] if filled else []

    def _without_unreadable_gauges(self, rows: list[int]) -> list[int]:
        unreadable = set(self._gauges.blanks)
        if not unreadable:
            return rows
        for row in rows:
            if row in unreadable and self._has_cells(row):
                written = self._raw_gauge.cells[row].strip()[:20]
                self._leave_out(row, f'The gauge "{written}" cannot be read, so the row is left out.')
        return [row for row in rows if row not in unreadable]

    def _without_filler_rows(self, rows: list[int]) -> list[int]:
        """Return the rows without the filler rows, whose gauge and cells are all zero, and warn of those.

        One row of zeros is kept if it is the true bottom of a table of rising volumes. All are kept in a table that has
        several columns and negative figures, because that table holds corrections.
        """
        gauges = self._gauges.values
        zero_rows = [row for row in rows if not gauges[row] and not any(cells.values[row] for cells in self._figures)]
        if not zero_rows:
            return rows
        other_rows = [row for row in rows if gauges[row]]
        are_corrections = len(self._figures) > 1 and any(min(figures.values) < 0 for figures in self._figures)
        if not other_rows or are_corrections:
            return rows
        lowest = min(other_rows, key=gauges.__getitem__)
        highest = max(other_rows, key=gauges.__getitem__)
        volumes = self._figures[0].values
        fillers = set(zero_rows)
        if volumes[lowest] <= volumes[highest]:
            beside_the_lowest = [row for row in zero_rows if abs(row - lowest) == 1]
            fillers.difference_update(beside_the_lowest[:1])
        for row in sorted(fillers)[:_MAX_FILLER_WARNINGS]:
            self._warn(row, None, "This row has only zeros, so it is left out.")
        return [row for row in rows if row not in fillers]

    def _in_order(self, rows: list[int]) -> list[int]:
        """Return the rows sorted by their gauges, without those whose gauge is out of order or repeated.

        Add a warning for each row whose figures are lost. Raise an error if gauges repeat and too many rows are lost.
        """
        gauges = self._gauges.values
        strays = {rows[index] for index in anomalies.out_of_order([gauges[row] for row in rows])}
        for row in sorted(strays):
            self._leave_out(row, f"The gauge {self._gauge_text(row)} is out of order, so the row is left out.")
        ordered = sorted((row for row in rows if row not in strays), key=gauges.__getitem__)
        if len({gauges[row] for row in ordered}) == len(ordered):
            return ordered
        kept = self._without_repeats(ordered)
        if len(self._lost) > max(len(rows) / 4, 4):
            raise InnageError(
                f"{self._source} has the same gauges more than once, with different figures. "
                "If it has several tanks, name each tank above its table."
            )
        return kept

    def _without_repeats(self, ordered: list[int]) -> list[int]:
        """Return one row for each gauge. If the rows for a gauge disagree, leave them all out and add warnings."""
        kept = []
        for _, (first, *repeats) in groupby(ordered, self._gauges.values.__getitem__):
            differing = [row for row in repeats if self._cells_differ(row, first)]
            if not differing:
                kept.append(first)
                continue
            for row in (first, *differing):
                gauge = self._gauge_text(row)
                self._leave_out(row, f"The gauge {gauge} appears twice with different figures, so it is left out.")
        return kept

    def _check_gaps(self, steps: Sequence[float]) -> None:
        """Record an anomaly wherever rows are missing from the file or a row was left out. Warn of missing rows."""

        def between(low: int, high: int) -> str:
            return f"between {self._gauge_text(low)} and {self._gauge_text(high)}"

        texts = {}  # by the index, among the kept rows, of the row after the gap
        for index in anomalies.gaps(steps):
            low, high = self.kept[index - 1 : index + 1]
            if self._cells_differ(low, high):
                texts[index] = f"Rows are missing {between(low, high)}."
                self._warn(max(low, high), None, texts[index])
        if self._lost:
            for index, (low, high) in enumerate(pairwise(self.kept), 1):
                first, last = sorted((low, high))
                if 1 < last - first < 10 and any(first < row < last for row in self._lost):
                    texts.setdefault(index, f"A row was left out {between(low, high)}.")
        self.anomalies += [Anomaly(index, None, text) for index, text in texts.items()]

    def _check_blanks(self, column: int, name: str) -> None:
        """Warn once of each run of cells that are blank or cannot be read."""
        raw, figures = self._columns[column]
        if not figures.blanks:
            return
        for is_blank, run in groupby(self.kept, lambda row: not figures.texts[row]):
            if is_blank:
                first, *more = run
                written = raw.cells[first].strip()[:20]
                problem = f'"{written}" is not a number' if written else "the cell is blank"
                extent = f", and the cells as far as {self._gauge_text(more[-1])} have no number either" if more else ""
                self._warn(first, column, f"At {self._cell_name(first, name)}, {problem}{extent}.")

    def _check_cells(self, column: int, name: str, trend: Trend, gauges: Sequence[float], steps: list[float]) -> None:
        """Add a warning and an anomaly for each cell of a column that does not fit its neighbours.

        Raise an error if there are too many. `gauges` and `steps` are those of the kept rows.
        """
        raw, figures = self._columns[column]
        if figures.blanks:
            rows = [row for row in self.kept if figures.texts[row]]
            cells: Sequence[float] = [figures.values[row] for row in rows]
            steps = anomalies.differences([self._gauges.values[row] for row in rows])
        else:
            rows = self.kept
            cells = self._kept_values(figures)
        decimals = max((len(text.partition(".")[2]) for text in sample(figures.texts)), default=0)
        odd_cells = anomalies.odd_cells(cells, steps, 10.0**-decimals, trend)
        if len(odd_cells) > max(len(rows) / 3, 6):
            raise InnageError(f'{self._source}: The column "{raw.heading}" is too uneven for a capacity table.')
        for index in sorted(odd_cells):
            row = rows[index]
            text = f"At {self._cell_name(row, name)}, {figures.texts[row]} {odd_cells[index].value}."
            self._warn(row, column, text)
            self.anomalies.append(Anomaly(bisect_left(gauges, self._gauges.values[row]), column, text))
