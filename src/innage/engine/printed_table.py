"""Reading a printed table that has a column for each density and a row for each temperature."""

from collections.abc import Callable
from decimal import Decimal
from math import floor
from typing import NamedTuple


class Ruling(NamedTuple):
    """The evenly spaced headings of a table's columns or rows: `through` plus any whole multiple of `step`."""

    step: Decimal
    through: Decimal = Decimal(0)

    def around(self, figure: Decimal) -> list[tuple[Decimal, Decimal]]:
        """Return the headings on each side of a figure with their weights, or the one that it falls on."""
        below = floor((figure - self.through) / self.step) * self.step + self.through
        share = (figure - below) / self.step
        return [(below, 1 - share), (below + self.step, share)] if share else [(below, Decimal(1))]

    def nearest(self, figure: Decimal) -> list[tuple[Decimal, Decimal]]:
        """Return the nearest heading, with a weight of 1. A tie goes to the higher one.

        >>> Ruling(Decimal("0.25")).nearest(Decimal("-0.375"))
        [(Decimal('-0.25'), Decimal('1'))]
        """
        heading, _ = self.around(figure + self.step / 2)[0]
        return [(heading, Decimal(1))]


class PrintedCell(NamedTuple):
    density: Decimal
    temperature: Decimal
    figure: Decimal
    weight: Decimal


class PrintedPage(NamedTuple):
    """A page of a printed table, which gives the cells at or around a density and a temperature."""

    columns: Ruling
    rows: Ruling
    cell: Callable[[Decimal, Decimal], Decimal]  # It gives the printed figure for a density and a temperature.

    def cells(self, density: Decimal, temperature: Decimal, interpolate: bool) -> list[PrintedCell]:
        """Return the nearest cell or, to `interpolate`, up to four cells around the point."""
        pick = Ruling.around if interpolate else Ruling.nearest
        return [
            PrintedCell(column, row, self.cell(column, row), across * down)
            for column, across in pick(self.columns, density)
            for row, down in pick(self.rows, temperature)
        ]


def weighted(cells: list[PrintedCell]) -> Decimal:
    """Return the sum of the cells' figures, each multiplied by its weight."""
    return sum((cell.figure * cell.weight for cell in cells), Decimal(0))
