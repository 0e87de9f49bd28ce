"""What a sheet's own sums show: which columns it calculates, and whether it has deducted the OBQ or ROB already."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from innage.importers.core.cells import SheetColumn, cell_at, cell_text, is_number
from innage.importers.core.layout import Layout
from innage.importers.core.questions import ColumnMeaning, Question, column_option
from innage.importers.core.table_files import Row
from innage.importers.voyages.columns import is_only_a_result, says
from innage.worksheet import numbers

_ZERO = Decimal(0)


class _Figures(NamedTuple):
    """The figures of one row."""

    ship: Decimal
    obq: Decimal
    shore: Decimal


_Formula = Callable[[_Figures], Decimal]


def _comparisons(ship: _Formula) -> list[_Formula]:
    """Return the usual ways of comparing a ship's figure with the shore's."""
    return [
        lambda row: ship(row) - row.shore,
        lambda row: row.shore - ship(row),
        lambda row: ship(row) / row.shore,
        lambda row: row.shore / ship(row),
        lambda row: 100 * (ship(row) - row.shore) / row.shore,
        lambda row: 100 * (row.shore - ship(row)) / row.shore,
    ]


def _as_given(row: _Figures) -> Decimal:
    return row.ship


def _less_obq(row: _Figures) -> Decimal:
    return row.ship - row.obq


def _plus_obq(row: _Figures) -> Decimal:
    return row.ship + row.obq


class Sums:
    """Compares the columns of a table with what can be calculated from its ship, OBQ and shore columns."""

    def __init__(self, layout: Layout, rows: Sequence[Row]) -> None:
        self._layout = layout
        self._columns = {column.field: column for column in layout.used}
        self._rows = []
        for row in rows:
            ship, obq, shore = (_figure(row, self._columns.get(name)) or _ZERO for name in _Figures._fields)
            if ship > obq and ship > 0 and shore > 0:
                self._rows.append((row, _Figures(ship, obq, shore)))

    def is_calculated(self, column: SheetColumn) -> bool:
        """Return whether a column has the sheet's own results, or numbers its rows."""
        figures = [figure for row, _ in self._rows if (figure := _figure(row, column)) is not None]
        if not figures:
            return False
        steps = {later - earlier for earlier, later in pairwise(figures)}
        if is_only_a_result(column.heading) or (column.position == 0 and steps <= {1, -1}):
            return True
        formulas = [_as_given, _less_obq, _plus_obq, lambda row: row.shore, *_comparisons(_less_obq)]
        return any(self._agreement(column, formula, self._rows) == 1 for formula in formulas)

    def deducts_obq(self, choices: Mapping[int, ColumnMeaning]) -> bool:
        """Return whether the OBQ is still to be deducted from the ship's figure. Ask if that is unclear."""
        ship = self._columns["ship"]
        obq = self._columns.get("obq")
        rows = [(row, figures) for row, figures in self._rows if figures.obq]
        if not obq or not rows or obq.position in choices:
            return True
        others = [column for column in self._layout.columns if not column.field]

        def best(*formulas: _Formula) -> float:
            shares = (self._agreement(column, formula, rows) for column in others for formula in formulas)
            return max(shares, default=0)

        has_total = best(_plus_obq)
        if has_total == 1:
            return False
        agrees_if_deducted = best(_less_obq, *_comparisons(_less_obq))
        agrees_as_given = max(has_total, best(*_comparisons(_as_given)))
        is_called_net = says(ship.heading, "obq_deducted") and agrees_if_deducted < 1
        if is_called_net or agrees_as_given > max(agrees_if_deducted, 0.5):
            options = [
                column_option("Yes: do not deduct it again", self._layout.headings, obq.position, ""),
                column_option("No: deduct it", self._layout.headings, obq.position, "obq"),
            ]
            raise Question(f'Has "{obq.heading}" already been deducted from "{ship.heading}"?', options)
        return True

    def gross_ship_column(self, columns: Sequence[SheetColumn]) -> SheetColumn | None:
        """Return the one of two ship's columns that gives the other when the OBQ is deducted, if there is one."""
        if len(columns) != 2 or "obq" not in self._columns or not self._rows:
            return None
        first, last = columns  # The figures were read from the last.
        if self._agreement(first, _plus_obq, self._rows) == 1:
            return first
        return last if self._agreement(first, _less_obq, self._rows) == 1 else None

    @staticmethod
    def _agreement(column: SheetColumn, formula: _Formula, rows: Sequence[tuple[Row, _Figures]]) -> float:
        """Return the share of a column's figures that a formula gives, to the places that they are written with."""
        agreed = []
        for row, figures in rows:
            if (figure := _figure(row, column)) is not None:
                last_place = Decimal(1).scaleb(max(int(figure.as_tuple().exponent), -6))
                agreed.append(abs(formula(figures) - figure) <= last_place / 2)
        return sum(agreed) / len(agreed) if any(agreed) else 0


def _figure(row: Row, column: SheetColumn | None) -> Decimal | None:
    """Return the number in a cell, or None."""
    cell = cell_at(row, column.position) if column else ""
    if column and is_number(cell):
        with suppress(numbers.NumberError):
            return numbers.parse(numbers.split(cell_text(cell))[0], column.mark if isinstance(cell, str) else ".")[0]
    return None
