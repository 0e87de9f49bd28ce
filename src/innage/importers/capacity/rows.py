"""A table's rows put in order: those that cannot be used are left out, and all that looks wrong is pointed out."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from innage.engine.capacity import Flaw
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.capacity import anomalies
from innage.importers.capacity.figures import Figures, sample
from innage.importers.capacity.raw_table import RawColumn, RawTable
from innage.worksheet import lengths


class TableWarning(NamedTuple):
    row: int  # its place in the draft
    column: int | None  # among the table's cells; None is the gauge
    text: str


class Rows:
    """`kept` has the places in the draft of the rows that are used, by rising gauge."""

    def __init__(
        self, draft: RawTable, gauge: RawColumn, gauges: Figures, unit: str, cells: list[tuple[RawColumn, Figures]]
    ) -> None:
        self._draft, self._gauge, self._gauges, self._unit, self._cells = draft, gauge, gauges, unit, cells
        self.findings: list[TableWarning] = []
        self.flaws: list[Flaw] = []
        self._lost: list[int] = []  # rows that belong to the table, but whose gauge is not known
        self.kept = self._in_order(self._without_dummies(self._with_gauges()))
        if len(self.kept) < 2:
            raise InnageError(f"{draft.source} has a table of fewer than two rows that can be read.")
        self._whole = self.kept == list(range(len(draft.row_numbers)))

    def column(self, figures: Sequence[float]) -> Sequence[float]:
        return figures if self._whole else [figures[row] for row in self.kept]

    def text(self) -> str:
        lines = list(map(",".join, zip(self._gauges.texts, *(each.texts for _, each in self._cells), strict=True)))
        return "\n".join(lines if self._whole else [lines[row] for row in self.kept])

    def at(self, row: int) -> str:
        return lengths.written(Quantity(Decimal(self._gauges.texts[row]), self._unit))

    def _find(self, row: int, column: int | None, text: str) -> None:
        self.findings.append(TableWarning(row, column, text))

    def _with_gauges(self) -> list[int]:
        """A short table may stand beside a long one, so rows with no cells at its ends are not its own."""
        rows = list(range(len(self._draft.row_numbers)))
        if all(figures.blanks for _, figures in self._cells):
            filled = [row for row in rows if any(figures.texts[row] for _, figures in self._cells)]
            rows = rows[filled[0] : filled[-1] + 1] if filled else []
        blank = set(self._gauges.blanks)
        for row in (row for row in rows if row in blank) if blank else ():
            if any(figures.texts[row] for _, figures in self._cells):
                written = self._gauge.cells[row].strip()[:20]
                self._lost.append(row)
                self._find(row, None, f'The gauge "{written}" cannot be read, so the row is left out.')
        return [row for row in rows if row not in blank] if blank else rows

    def _without_dummies(self, rows: list[int]) -> list[int]:
        """A row of noughts is no part of a table whose next volume is not the least."""
        sizes, (_, first) = self._gauges.sizes, self._cells[0]
        noughts = [row for row in rows if not sizes[row] and not any(each.sizes[row] for _, each in self._cells)]
        others = [row for row in rows if sizes[row]] if noughts else []
        if not others or (len(self._cells) > 1 and any(min(each.sizes) < 0 for _, each in self._cells)):
            return rows
        low, high = (end(others, key=sizes.__getitem__) for end in (min, max))
        genuine = [] if first.sizes[low] > first.sizes[high] else [row for row in noughts if abs(row - low) == 1][:1]
        dummies = set(noughts) - set(genuine)
        for row in sorted(dummies)[:3]:
            self._find(row, None, "A dummy row of noughts is left out.")
        return [row for row in rows if row not in dummies]

    def _in_order(self, rows: list[int]) -> list[int]:
        sizes = self._gauges.sizes
        strays = {rows[place] for place in anomalies.out_of_order([sizes[row] for row in rows])}
        for row in sorted(strays):
            self._lost.append(row)
            self._find(row, None, f"The gauge {self.at(row)} is out of order, so the row is left out.")
        ordered = sorted((row for row in rows if row not in strays), key=sizes.__getitem__)
        if len({sizes[row] for row in ordered}) == len(ordered):
            return ordered
        kept = []
        for _, (first, *repeats) in groupby(ordered, sizes.__getitem__):
            unlike = [row for row in repeats if any(each.sizes[row] != each.sizes[first] for _, each in self._cells)]
            kept += [] if unlike else [first]
            for row in (first, *unlike) if unlike else ():
                self._lost.append(row)
                self._find(row, None, f"The gauge {self.at(row)} comes twice, with other figures, and is left out.")
        if len(self._lost) > max(len(rows) / 4, 4):
            raise InnageError(
                f"{self._draft.source} repeats its gauges with other figures. Name each tank above its table."
            )
        return kept

    def check(self, rising: bool | None, name_of: Callable[[int], str]) -> None:
        """`rising` is whether the cells grow with the gauge, or None for corrections. `name_of` names a column."""
        gauges = self.column(self._gauges.sizes)
        steps = anomalies.differences(gauges)
        self._check_gaps(gauges, steps)
        for place, (column, figures) in enumerate(self._cells):
            rows, cells, own_steps = self.kept, self.column(figures.sizes), steps
            if figures.blanks:
                self._check_blanks(place, column, figures, name_of(place))
                rows = [row for row in self.kept if figures.texts[row]]
                cells = [figures.sizes[row] for row in rows]
                own_steps = anomalies.differences([self._gauges.sizes[row] for row in rows])
            places = max((len(text.partition(".")[2]) for text in sample(figures.texts)), default=0)
            odd = anomalies.odd_cells(cells, own_steps, 10.0**-places, rising)
            if len(odd) > max(len(rows) / 3, 6):
                raise InnageError(
                    f'{self._draft.source}: the column "{column.heading}" is too uneven for a capacity table.'
                )
            for at, what in sorted(odd.items()):
                row = rows[at]
                text = f"At {self.at(row)}{name_of(place)}, {figures.texts[row]} {what}."
                self._find(row, place, text)
                self.flaws.append(Flaw(bisect_left(gauges, self._gauges.sizes[row]), place, text))
        self.findings.sort(key=lambda finding: finding.row)

    def _check_gaps(self, gauges: Sequence[float], steps: Sequence[float]) -> None:
        def between(place: int) -> str:
            return f"between {self.at(self.kept[place - 1])} and {self.at(self.kept[place])}"

        flawed = {}
        for place in anomalies.gaps(steps):
            low, high = self.kept[place - 1 : place + 1]
            if any(each.sizes[low] != each.sizes[high] for _, each in self._cells):
                flawed[place] = f"Rows are missing {between(place)}."
                self._find(max(low, high), None, flawed[place])
        for place, pair in enumerate(pairwise(self.kept), 1) if self._lost else ():
            if 1 < abs(pair[0] - pair[1]) < 10 and any(min(pair) < row < max(pair) for row in self._lost):
                flawed.setdefault(place, f"A row was left out {between(place)}.")
        self.flaws += [Flaw(place, None, text) for place, text in flawed.items()]

    def _check_blanks(self, place: int, column: RawColumn, figures: Figures, name: str) -> None:
        """A run of blanks is pointed out once."""
        for blank, run in groupby(self.kept, lambda row: not figures.texts[row]):
            if blank:
                first, *more = run
                written = column.cells[first].strip()[:20]
                what = f'"{written}" is no figure' if written else "the cell is blank"
                rest = f", and so on to {self.at(more[-1])}" if more else ""
                self._find(first, place, f"At {self.at(first)}{name}, {what}{rest}.")
