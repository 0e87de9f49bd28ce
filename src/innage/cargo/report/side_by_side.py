"""The tables of a shore tank report, in which each tank's opening and closing are next to each other."""

from collections import Counter
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.document import Stage
from innage.cargo.quantities import OBSERVED_TOTALS, Total
from innage.cargo.report.tank_table import TankColumn
from innage.cargo.results import SiteReport, Totals
from innage.worksheet.calculation import Cell, Table, TableRole

_TANKS_ACROSS = 3


class _Pair(NamedTuple):
    """One tank in both surveys."""

    name: str
    indexes: dict[Stage, int]  # These are indexes in `SiteReport.tanks`. A survey that lacks the tank has none.


def tanks(site: SiteReport, shown: Sequence[TankColumn]) -> list[Table]:
    """Return tables of a few tanks each. `shown` has a cell for each of the site's tanks, and becomes the rows."""
    pairs = _pairs(site)
    labels = [column.heading.replace("\n", ", ") for column in shown]
    tables = []
    for start in range(0, len(pairs), _TANKS_ACROSS):
        headings = [""]
        cells: list[Sequence[Cell]] = [labels]
        for pair in pairs[start : start + _TANKS_ACROSS]:
            for heading, column in _columns_of(site, pair, shown).items():
                headings.append(f"{pair.name}\n{heading}")
                cells.append(column)
        rows = tuple(row for row in zip(*cells, strict=True) if any(cell != "" for cell in row[1:]))
        tables.append(Table("", tuple(headings), rows, role=TableRole.SIDE_BY_SIDE))
    return tables


def _pairs(site: SiteReport) -> list[_Pair]:
    """Pair the tanks by name and parcel. A tank that changed its parcel is listed once for each."""
    stages = [survey.stage for survey in site.surveys for _ in survey.tanks]
    seen: Counter[Hashable] = Counter()
    pairs: dict[Hashable, _Pair] = {}
    for index, (stage, tank) in enumerate(zip(stages, site.tanks, strict=True)):
        identity = (tank.reading.tank_id, tank.parcel_id)
        seen[stage, identity] += 1  # A name that is repeated in a survey must not hide the earlier row.
        name = f"{tank.name}, {tank.parcel_id.label}" if site.subtotals else tank.name
        pairs.setdefault((identity, seen[stage, identity]), _Pair(name, {})).indexes[stage] = index
    return list(pairs.values())


def _columns_of(site: SiteReport, pair: _Pair, shown: Sequence[TankColumn]) -> dict[str, list[Cell]]:
    """Return a tank's opening, its closing and what it moved, by their headings."""
    every_tank = site.tanks
    by_stage = {stage: every_tank[index].quantities.with_phases() for stage, index in pair.indexes.items()}

    def gain(key: str) -> Decimal:
        values = {stage: quantities.results[key].value for stage, quantities in by_stage.items()}
        return values.get(Stage.AFTER, Decimal(0)) - values.get(Stage.BEFORE, Decimal(0))

    columns: dict[str, list[Cell]] = {}
    for stage in Stage:
        index = pair.indexes.get(stage)
        columns[stage.value] = ["" if index is None else column.cells[index] for column in shown]
    counts_vapour = any(every_tank[index].counts_vapour for index in pair.indexes.values())
    is_delivered = gain(Total.WEIGHT_VACUO if counts_vapour else Total.GSV) < 0
    moved: list[Cell] = []
    for column in shown:
        if _moves(site, column):
            moved.append(0 - gain(column.total_key) if is_delivered else gain(column.total_key))
        else:
            moved.append("")
    return {**columns, _word(is_delivered): moved}


def _moves(site: SiteReport, column: TankColumn) -> bool:
    """Return whether a tank's closing less its opening is its share of the total. A transfer density prevents it."""
    if column.total_key not in site.sums.outcome.results:
        return False
    is_weighed_again = any(parcel.totals.at_transfer_density for parcel in site.parcels)
    return not (is_weighed_again and "weight" in column.total_key)


def _word(is_delivered: bool) -> str:
    return "Delivered" if is_delivered else "Received"


def totals(site: SiteReport, shown: Sequence[TankColumn]) -> list[Table]:
    """Return each parcel's opening, closing and movement. If no parcel has a second tank, the list is empty."""
    if len(_pairs(site)) <= len(site.parcels):
        return []
    summed = [column for column in shown if column.total_key in site.sums.outcome.results.keys() - {*OBSERVED_TOTALS}]
    rows: list[tuple[Cell, ...]] = []
    for parcel in site.parcels:
        rows += _total_rows(parcel.id.label if site.subtotals else "", parcel.totals, summed)
    headings = ("", *(column.heading for column in summed))
    movements = tuple(range(len(Stage), len(rows), len(Stage) + 1))
    return [Table("Totals", headings, tuple(rows), role=TableRole.TOTALS, subtotals=movements)]


def _total_rows(parcel: str, sums: Totals, summed: Sequence[TankColumn]) -> list[tuple[Cell, ...]]:
    is_delivered = sums.outcome.amount.value < 0
    lines = {stage.value: sums.by_stage[stage] for stage in Stage}
    word = _word(is_delivered) + (", weighed at the transfer density" if sums.at_transfer_density else "")
    lines[word] = sums.outcome.negated() if is_delivered else sums.outcome
    lines = {name: line.with_phases() for name, line in lines.items()}
    return [
        (f"{parcel}, {name.lower()}" if parcel else name, *(line.results[column.total_key].value for column in summed))
        for name, line in lines.items()
    ]
