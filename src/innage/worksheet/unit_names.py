"""The ways in which people write units and names, and the way in which Innage prints them."""

import re
import unicodedata
from functools import lru_cache

from innage.worksheet.numbers import split

_SPELLINGS = {
    "API": "api, deg api, degrees api, api gravity",
    "RD": "rd, sg, rel density, relative density, specific gravity, rd 60/60, sg 60/60",
    "kg/m3": "kg/m3, kgm3, kg m-3, kg/cbm, kg/cu m, kg per m3, g/l, kg/m",
    "g/mL": "g/ml, g/cm3, g/cc, gm/cc, gm/ml, kg/l, kg/lt, kg/ltr, kg/litre, kg/liter, kg/dm3, t/m3, mt/m3",
    "lb/gal": "lb/gal, lbs/gal, lb/usg, lb/us gal, ppg",
    "F": "f, deg f, degree f, degrees f, fahrenheit, degrees fahrenheit, of",
    "C": "c, deg c, degree c, degrees c, celsius, centigrade, degrees celsius, oc, grad c",
    "psig": "psig, psi, psi g",
    "kPa": "kpa, kpag",
    "bar": "bar, barg, bars",
    "bbl": "bbl, bbls, barrel, barrels, us bbl, us bbls, us barrels, bls",
    "gal": "gal, gals, gallon, gallons, usg, us gal, us gals, us gallon, us gallons",
    "m3": "m3, cbm, cu m, cub m, cubic metre, cubic metres, cubic meter, cubic meters, kl",
    "L": "l, ltr, ltrs, litre, litres, liter, liters, dm3",
    "lb": "lb, lbs, pound, pounds",
    "ST": "st, s/t, short ton, short tons",
    "LT": "lt, l/t, long ton, long tons",
    "MT": "mt, m/t, t, tonne, tonnes, metric ton, metric tons, metric tonne, metric tonnes",
    "kg": "kg, kgs, kilo, kilos, kilogram, kilograms",
    "/F": "/f, 1/f, per f, /deg f, per deg f",
    "/C": "/c, 1/c, per c, /deg c, per deg c, /k, 1/k",
    "kg/L/C": "kg/l/c, kg/l per c, kg/l/deg c, kg/l/k, g/ml/c, g/ml per c, g/cm3/c, t/m3/c, mt/m3/c",
    "kg/m3/C": "kg/m3/c, kg/m3 per c, kg/m3/deg c, kg/m3/k",
    "kg/L/F": "kg/l/f, kg/l per f, kg/l/deg f, g/ml/f, g/ml per f, g/cm3/f",
    "lb/gal/F": "lb/gal/f, lb/gal per f, lb/gal/deg f, lbs/gal/f",
    "m": "m, metre, metres, meter, meters",
    "cm": "cm, centimetre, centimetres, centimeter, centimeters",
    "mm": "mm, millimetre, millimetres, millimeter, millimeters",
    "yd": "yd, yds, yard, yards",
    "ft": "ft, foot, feet",
    "in": "in, inch, inches",
    "ft3": "ft3, cu ft, cubic foot, cubic feet",
    "in3": "in3, cu in, cubic inch, cubic inches",
    "%": "%, % vol, vol %, % v/v, pct, percent, per cent",
}
UNIT_NAMES = {
    "bbl": "barrels",
    "gal": "US gallons",
    "m3": "cubic metres",
    "L": "litres",
    "lb": "pounds",
    "ST": "short tons",
    "LT": "long tons",
    "MT": "metric tons",
    "kg": "kilograms",
    "m": "metres",
    "cm": "centimetres",
    "mm": "millimetres",
    "yd": "yards",
    "ft": "feet",
    "in": "inches",
    "ft3": "cubic feet",
    "in3": "cubic inches",
}
BASE_NAMES = {"60F": "60 °F", "15C": "15 °C", "20C": "20 °C"}


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Return a text in lower case, with ³ as 3, and without accents or degree signs."""
    letters = unicodedata.normalize("NFKD", re.sub("[°º˚]", " ", text)).replace("°", " ").casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=4096)
def squash(text: str) -> str:
    """Return a name or a unit without its case, spaces and punctuation, for comparing."""
    return re.sub(r"[\s.^_()\[\],\-\u2010-\u2014\u2212]", "", fold(text))


_UNITS = {
    spelling.replace(" ", "").replace("-", ""): unit
    for unit, spellings in _SPELLINGS.items()
    for spelling in spellings.split(",")
}


@lru_cache(maxsize=512)
def unit_of(text: str) -> str | None:
    """Return the unit that a text names, or None.

    >>> unit_of("°c"), unit_of("KG/M³"), unit_of("bbls."), unit_of("tons")
    ('C', 'kg/m3', 'bbl', None)
    """
    return _UNITS.get(squash(text))


def unit_in(text: str) -> str | None:
    """Return the unit that follows the number in a text, or None.

    >>> unit_in("0.85 sg"), unit_in("35°api"), unit_in("850")
    ('RD', 'API', None)
    """
    return unit_of(split(text)[1])


def pretty(unit: str) -> str:
    """Return the printed form of a unit, such as kg/m³ or °C."""
    if unit in ("C", "F"):
        return f"°{unit}"
    return unit.replace("3", "³").replace("cm2", "cm²").replace("/C", "/°C").replace("/F", "/°F")
