"""The figures that an imported sheet had worked out for a tank, held against ours.

A tank keeps them in one cell, with decimal points: `gov=988.0 m3; weight=838.28 MT`.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.columns import TRADED
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, round_half_up
from innage.engine.units import Quantity, rescale
from innage.worksheet import numbers
from innage.worksheet.calculation import Result
from innage.worksheet.unit_names import pretty

_BOOKS = Decimal("0.0001")  # how far a VCF of four places, from another edition, can move a figure
_AIR = _BOOKS + Decimal("0.00005")  # and the two conventions for weight in air


class Figure(NamedTuple):
    label: str
    ours: tuple[str, ...]  # it agrees if it is any of these
    slack: Decimal = _BOOKS


# In the order of the work, so that the first to differ is the nearest to the cause.
FIGURES = {
    "gov": Figure("GOV", ("gov",), Decimal("0.000005")),
    "vcf": Figure("VCF", ("vcf",), Decimal("0.00005")),
    "gsv": Figure("GSV", ("gsv",)),
    "nsv": Figure("NSV", ("nsv",)),
    "tcv": Figure("TCV", ("tcv",)),
    "volume": Figure("other volume", ("gsv", "nsv", "gov", "tov", "tcv")),
    "weight_vacuo": Figure("weight in vacuo", ("weight_vacuo", "net_weight_vacuo")),
    "weight_air": Figure("weight in air", ("weight_air", "net_weight_air"), _AIR),
    "weight": Figure("weight", ("weight_air", "weight_vacuo", "net_weight_air", "net_weight_vacuo"), _AIR),
}


def written(figures: Iterable[tuple[str, Quantity]]) -> str:
    ordered = sorted(figures, key=lambda figure: list(FIGURES).index(figure[0]))
    return "; ".join(f"{key}={value.number:f} {value.unit}".strip() for key, value in ordered)


def first_difference(cell: str, results: Mapping[str, Result]) -> tuple[str, str, str] | None:
    """Its label, ours and theirs. The rest follow from it."""
    for figure, theirs in _read(cell):
        ours = list(_ours(figure, theirs.unit, results))
        if ours and not any(_agrees(figure, theirs.number, each) for each in ours):
            nearest = min(ours, key=lambda each: abs(each - theirs.number))
            if theirs.unit in TABLE_1 and -int(nearest.as_tuple().exponent) > TABLE_1[theirs.unit]:
                nearest = round_half_up(nearest, TABLE_1[theirs.unit])
            return figure.label, numbers.figure(nearest), f"{theirs.number:f} {pretty(theirs.unit)}".strip()
    return None


def differences(cell: str, results: Mapping[str, Result]) -> list[str]:
    if not (found := first_difference(cell, results)):
        return []
    label, ours, theirs = found
    return [f"The sheet's {label} is {theirs}, but ours is {ours}."]


def _read(cell: str) -> Iterator[tuple[Figure, Quantity]]:
    for part in cell.split(";"):
        key, _, text = part.strip().partition("=")
        digits, unit = numbers.split(text)
        with suppress(KeyError, numbers.NumberError):
            yield FIGURES[key], Quantity(numbers.parse(digits, ".")[0], unit)


def _ours(figure: Figure, unit: str, results: Mapping[str, Result]) -> Iterator[Decimal]:
    """In their unit, on the sheet's base or on that unit's customary one."""
    for key in (*figure.ours, *(key for key, traded in TRADED.items() if traded.total in figure.ours)):
        if found := results.get(key):
            with suppress(InputError):  # a weight under a volume's heading
                yield found.value if unit in ("", found.unit) else rescale(Quantity(found.value, found.unit), unit)


def _agrees(figure: Figure, theirs: Decimal, ours: Decimal) -> bool:
    """A workbook drops the zeros of a VCF such as 0.9900."""
    places = max(-int(theirs.as_tuple().exponent), 4 if figure.ours == ("vcf",) else 0)
    rounding = Decimal("0.5").scaleb(-places) + Decimal("0.5").scaleb(int(ours.as_tuple().exponent))
    return abs(ours - theirs) <= rounding + abs(ours) * figure.slack
