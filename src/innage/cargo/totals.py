"""The sums of a sheet's tanks, and the quantity transferred."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from enum import Enum

from innage.cargo.columns import TOTALS, TRADED
from innage.engine.rounding import TABLE_1, round_half_up
from innage.worksheet.calculation import SUM_OF_ROWS, Calculation, Result


class Side(Enum):
    """Each has its word on paper, and what starts the keys of its results."""

    ONLY = "", ""
    OPENING = "Opening", "opening_"
    CLOSING = "Closing", ""
    TRANSFERRED = "Transferred", "transferred_"

    def __init__(self, word: str, prefix: str) -> None:
        self.word, self.prefix = word, prefix

    def titled(self, text: str) -> str:
        return f"{self.word}: {text}" if self.word else text


Sheets = Mapping[Side, Sequence[Calculation]]
Totals = dict[str, Result]
Sums = dict[Side, Totals]


def name_of(row: Calculation, number: int) -> str:
    return row.inputs.get("tank") or f"#{number}"


def add_up(sheets: Sheets) -> Sums:
    """A parcel may have no tanks on one of the sheets."""
    model = next(row for rows in sheets.values() for row in rows)
    sums = {side: _totals(rows, model) for side, rows in sheets.items()}
    if Side.OPENING in sums:
        before, after = sums[Side.OPENING], sums[Side.CLOSING]
        moved = {key: after[key].value - before[key].value for key in after if key in before}
        sums[Side.TRANSFERRED] = {
            key: after[key]._replace(value=value, exact=value, source="closing − opening", summed=False)
            for key, value in moved.items()
        }
    return sums


def _totals(rows: Sequence[Calculation], model: Calculation) -> Totals:
    totals, results = {}, [row.results for row in rows]
    for key in (*TOTALS, *TRADED):
        try:
            total = sum([each[key].value for each in results], Decimal(0))
            unit = TRADED[key].unit if key in TRADED else model.results[key].unit
        except KeyError:  # a unit of the trade that one tank cannot reach
            continue
        total = total if results else round_half_up(total, _places(model, unit))
        label = TOTALS[TRADED[key].total if key in TRADED else key].label
        totals[key] = Result(label, total, total, unit, SUM_OF_ROWS, minor=key in TRADED, summed=True)
    return totals


def _places(model: Calculation, unit: str) -> int:
    """Those of the tanks, for the sum of none."""
    like = next((result.value for result in model.results.values() if result.unit == unit), None)
    return TABLE_1[unit] if like is None else -int(like.as_tuple().exponent)


def outcome(sums: Sums) -> Totals:
    """What the job is about: the quantity transferred, or else that on hand."""
    return sums.get(Side.TRANSFERRED) or sums[Side.ONLY]


def of(found: Calculation, side: Side) -> Totals:
    """One side's totals, back from the results."""
    return {key: found.results[side.prefix + key] for key in (*TOTALS, *TRADED) if side.prefix + key in found.results}


def outcome_of(found: Calculation) -> Totals:
    """`outcome`, back from the results."""
    return of(found, Side.TRANSFERRED) or of(found, Side.ONLY)


def as_results(sums: Sums) -> dict[str, Result]:
    return {
        side.prefix + key: total._replace(
            label=side.titled(total.label), minor=total.minor or side in (Side.OPENING, Side.CLOSING)
        )
        for side, totals in sums.items()
        for key, total in totals.items()
    }
