"""The units that a file may use although no input takes them, such as imperial gallons or thousands of litres.

A figure in one of these is converted exactly when it is read, so nothing after the importers knows of them.
"""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.worksheet.fields import FEET_AND_INCHES
from innage.worksheet.pressures import VAPOUR_PRESSURE_KIND, pressure_unit
from innage.worksheet.unit_names import UNIT_NAMES, fold, pretty, unit_of

FEET_POINT_INCHES = "ft.in"  # 3.08 is 3 ft 8 in.


class FileUnit(NamedTuple):
    """A unit of a file, as a multiple of a unit that the inputs take."""

    label: str
    factor: Decimal
    unit: str


# The names are those of the flags and of the saved answers.
MULTIPLES = {
    "imp-gal": FileUnit("imperial gallons", Decimal("4.54609"), "L"),
    "ft3": FileUnit("cubic feet", Decimal("0.028316846592"), "m3"),
    "hL": FileUnit("hectolitres", Decimal(100), "L"),
    "dm": FileUnit("decimetres", Decimal(10), "cm"),
} | {
    f"1000{unit}": FileUnit(f"thousands of {UNIT_NAMES[unit]}", Decimal(1000), unit)
    for unit in ("L", "m3", "gal", "bbl", "kg", "lb", "MT")
}
_NOTATIONS = {FEET_AND_INCHES: "feet and inches, such as 3-08", FEET_POINT_INCHES: "feet.inches, such as 3.08"}

_IMPERIAL = re.compile(r"\b(imp|imperial|uk|british)\b\W*(gal|g\b)|\b(ig|igal|impgal)\b|gal\w*\W*(imp|imperial|uk)\b")
_THOUSANDS = re.compile(
    r"(?<![0-9])1[,. ]?000(?![0-9])|['’]000|\b000s\b|10\^?3(?![0-9])|\bthousands?\b|\b(k|mil|mille)\b"
)
_OTHER_SPELLINGS = {
    "ft3": re.compile(r"\bft3|\bcu\W*ft|\bcubic f(ee|oo)t|\bcft\b"),
    "hL": re.compile(r"\bhl\b|\bhecto"),
    "dm": re.compile(r"\bdm\b|\bdecimet"),
    "1000bbl": re.compile(r"\b[km]bbls?\b"),
    "1000gal": re.compile(r"\bkgals?\b"),
    "1000MT": re.compile(r"\bkt\b"),
    FEET_POINT_INCHES: re.compile(r"\b(ft|feet)\.(in|ins|inch|inches)\b"),
}


def named(text: str) -> str | None:
    """Return the unit that a flag or a saved answer names, or None.

    >>> [named(text) for text in ("litres", "IMP-GAL", "1000 bbl", "ft.in", "tons")]
    ['L', 'imp-gal', '1000bbl', 'ft.in', None]
    """
    key = text.replace(" ", "").casefold()
    for name in (*MULTIPLES, *_NOTATIONS):
        if name.casefold() == key:
            return name
    pressure = pressure_unit(text)
    return pressure if pressure in VAPOUR_PRESSURE_KIND.units else unit_of(text)


def input_unit(name: str) -> str:
    """Return the unit that a figure in this unit has after it is read, such as "L" for "imp-gal"."""
    if name in _NOTATIONS:
        return "in"
    return MULTIPLES[name].unit if name in MULTIPLES else name


def label(name: str) -> str:
    """Return the name of a unit as the user sees it."""
    if name in MULTIPLES:
        return MULTIPLES[name].label
    return _NOTATIONS.get(name) or pretty(name)


def choices(units: Sequence[str]) -> list[str]:
    """Return the units of an input, followed by the units of a file that can be converted to them."""
    others = [name for name in (*_NOTATIONS, *MULTIPLES) if input_unit(name) in units and name not in units]
    return [*units, *others]


def suggested_by(text: str, plain_unit: str) -> str:
    """Return the unit of a file that a heading or a title seems to name, or "".

    `plain_unit` is the ordinary unit that was found in the same text, if any.

    >>> [suggested_by(*pair) for pair in (("Imperial gallons", "gal"), ("x1000 L", "L"), ("TOV (m3)", "m3"))]
    ['imp-gal', '1000L', '']
    """
    text = fold(text)
    if _IMPERIAL.search(text):
        return "imp-gal"
    if _THOUSANDS.search(text) and f"1000{plain_unit}" in MULTIPLES:
        return f"1000{plain_unit}"
    return next((name for name, pattern in _OTHER_SPELLINGS.items() if pattern.search(text)), "")
