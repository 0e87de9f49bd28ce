"""Entering a printed table, whose columns go by density and whose rows go by temperature."""

from collections.abc import Callable
from decimal import Decimal
from math import floor
from typing import NamedTuple


class Ruling(NamedTuple):
    """The figures that head the columns or the rows: `through`, and every step from it."""

    step: Decimal
    through: Decimal = Decimal(0)

    def around(self, figure: Decimal) -> list[tuple[Decimal, Decimal]]:
        """Those on either side, each with its weight; or the one that it falls on."""
        below = floor((figure - self.through) / self.step) * self.step + self.through
        share = (figure - below) / self.step
        return [(below, 1 - share), (below + self.step, share)] if share else [(below, Decimal(1))]

    def nearest(self, figure: Decimal) -> list[tuple[Decimal, Decimal]]:
        """A tie goes up.

        >>> Ruling(Decimal("0.25")).nearest(Decimal("-0.375"))
        [(Decimal('-0.25'), Decimal('1'))]
        """
        heading, _ = self.around(figure + self.step / 2)[0]
        return [(heading, Decimal(1))]


class Printed(NamedTuple):
    density: Decimal
    temperature: Decimal
    figure: Decimal
    weight: Decimal


class Page(NamedTuple):
    columns: Ruling
    rows: Ruling
    cell: Callable[[Decimal, Decimal], Decimal]  # by density and temperature, as printed

    def cells(self, density: Decimal, temperature: Decimal, interpolate: bool) -> list[Printed]:
        """The nearest cell, or up to four around the point."""
        pick = Ruling.around if interpolate else Ruling.nearest
        return [
            Printed(column, row, self.cell(column, row), across * down)
            for column, across in pick(self.columns, density)
            for row, down in pick(self.rows, temperature)
        ]


def weighted(cells: list[Printed]) -> Decimal:
    return sum((cell.figure * cell.weight for cell in cells), Decimal(0))
