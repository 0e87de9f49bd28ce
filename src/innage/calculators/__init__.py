"""One module for each calculator: it declares its fields once, and works them out on a worksheet."""

from innage.calculators import aromatic, convert, hydrometer, temperature, units, vcf
from innage.worksheet.calculator import Calculator

ALL = (
    convert.CALCULATOR,
    aromatic.CALCULATOR,
    hydrometer.CALCULATOR,
    temperature.CALCULATOR,
    units.CALCULATOR,
    vcf.CALCULATOR,
)
NAMES = tuple(calculator.name for calculator in ALL)


def get(name: str) -> Calculator:
    return ALL[NAMES.index(name)]
