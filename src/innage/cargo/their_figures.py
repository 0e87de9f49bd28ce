"""The figures that an imported spreadsheet had calculated for a tank, and their comparison with ours.

A row keeps them in one hidden cell, with decimal points: `gov=988.0 m3; weight=838.28 MT`.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.quantities import TRADE_MEASUREMENTS
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, decimal_places, round_half_up
from innage.engine.units import Quantity, rescale
from innage.worksheet import numbers
from innage.worksheet.calculation import Result
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning

# How far a figure can move with a four-place VCF from another edition, and with the other convention for air as well.
_EDITION_SLACK = Decimal("0.0001")
_AIR_SLACK = _EDITION_SLACK + Decimal("0.00005")


class FigureKind(NamedTuple):
    """A kind of figure in an imported spreadsheet, with the results of ours that it may match, and how closely."""

    label: str
    our_keys: tuple[str, ...]  # Their figure agrees if it matches any of these results.
    slack: Decimal = _EDITION_SLACK
    min_decimals: int = 0


# These are in the order of the calculation, so that the first to differ is the nearest to the cause.
KINDS = {
    "gov": FigureKind("GOV", ("gov",), Decimal("0.000005")),
    "vcf": FigureKind("VCF", ("vcf",), Decimal("0.00005"), min_decimals=4),  # A workbook drops the zeros of 0.9900.
    "gsv": FigureKind("GSV", ("gsv",)),
    "nsv": FigureKind("NSV", ("nsv",)),
    "tcv": FigureKind("TCV", ("tcv",)),
    "volume": FigureKind("other volume", ("gsv", "nsv", "gov", "tov", "tcv")),
    "weight_liquid": FigureKind("liquid weight", ("liquid_weight",)),
    "weight_vapour": FigureKind("vapour weight", ("vapour_weight",), Decimal("0.001")),  # Its constants vary.
    "weight_vacuo": FigureKind("weight in vacuo", ("weight_vacuo", "net_weight_vacuo")),
    "weight_air": FigureKind("weight in air", ("weight_air", "net_weight_air"), _AIR_SLACK),
    "weight": FigureKind("weight", ("weight_air", "weight_vacuo", "net_weight_air", "net_weight_vacuo"), _AIR_SLACK),
}


class TheirFigure(NamedTuple):
    kind: FigureKind
    quantity: Quantity


@dataclass(frozen=True)
class TheirFigureDiffers(CalculationWarning):
    kind: FigureKind
    theirs: Quantity
    ours: Decimal

    @property
    def our_text(self) -> str:
        return numbers.figure(self.ours)

    @property
    def their_text(self) -> str:
        return f"{self.theirs.number:f} {pretty(self.theirs.unit)}".strip()

    def __str__(self) -> str:
        return f"The sheet's {self.kind.label} is {self.their_text}, but ours is {self.our_text}."


def to_cell(figures: Iterable[tuple[str, Quantity]]) -> str:
    """Return the text of the hidden cell. Each figure is a pair of a key in `KINDS` and a quantity."""
    ordered = sorted(figures, key=lambda figure: list(KINDS).index(figure[0]))
    return "; ".join(f"{key}={quantity.number:f} {quantity.unit}".strip() for key, quantity in ordered)


def from_cell(text: str) -> tuple[TheirFigure, ...]:
    """Return the figures in a hidden cell, leaving out any that cannot be read."""
    figures = []
    for part in text.split(";"):
        key, _, figure = part.strip().partition("=")
        digits, unit = numbers.split(figure)
        with suppress(KeyError, numbers.NumberError):
            figures.append(TheirFigure(KINDS[key], Quantity(numbers.parse(digits, ".")[0], unit)))
    return tuple(figures)


def first_difference(figures: Iterable[TheirFigure], results: Mapping[str, Result]) -> TheirFigureDiffers | None:
    """Return a warning about the first of the spreadsheet's figures that differs from ours, or None if all agree.

    Later differences are not reported, because they follow from the first.
    """
    for kind, theirs in figures:
        candidates = list(_our_figures(kind, theirs.unit, results))
        if candidates and not any(_agrees(kind, theirs.number, ours) for ours in candidates):
            nearest = min(candidates, key=lambda ours: abs(ours - theirs.number))
            if theirs.unit in TABLE_1 and decimal_places(nearest) > TABLE_1[theirs.unit]:
                nearest = round_half_up(nearest, TABLE_1[theirs.unit])
            return TheirFigureDiffers(kind, theirs, nearest)
    return None


def _our_figures(kind: FigureKind, unit: str, results: Mapping[str, Result]) -> Iterator[Decimal]:
    """Yield our results of this kind, converted to `unit`: those on the job's base, then those in the trade's units."""
    in_trade_units = (measurement.key for measurement in TRADE_MEASUREMENTS if measurement.total in kind.our_keys)
    for key in (*kind.our_keys, *in_trade_units):
        result = results.get(key)
        if result is None:
            continue
        if unit in ("", result.unit):
            yield result.value
        else:
            with suppress(InputError):  # The spreadsheet has a weight under a volume's heading, or the reverse.
                yield rescale(Quantity(result.value, result.unit), unit)


def _agrees(kind: FigureKind, theirs: Decimal, ours: Decimal) -> bool:
    half = Decimal("0.5")
    rounding = half.scaleb(-max(decimal_places(theirs), kind.min_decimals)) + half.scaleb(-decimal_places(ours))
    return abs(ours - theirs) <= rounding + abs(ours) * kind.slack
