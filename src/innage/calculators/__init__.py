"""One module for each calculator: it declares its fields once, and works them out on a worksheet."""

from innage.calculators import aromatic, convert, gauge, hydrometer, temperature, units, vcf, vef, voyage, wedge
from innage.worksheet.calculator import Calculator, Command

ALL = (
    convert.CALCULATOR,
    aromatic.CALCULATOR,
    hydrometer.CALCULATOR,
    temperature.CALCULATOR,
    units.CALCULATOR,
    vcf.CALCULATOR,
)
NAMES = tuple(calculator.name for calculator in ALL)
GAUGING: tuple[Command, ...] = (gauge.COMMAND, wedge.COMMAND)  # in the window, these are parts of Cargo
SETTLING = (vef.CALCULATOR, voyage.CALCULATOR)  # and these are its pages
COMMANDS = {command.name: command for command in (*ALL, *GAUGING, *SETTLING)}


def get(name: str) -> Calculator:
    return next(calculator for calculator in (*ALL, *SETTLING) if calculator.name == name)
