"""One module for each calculator: it declares its fields once, and works them out on a worksheet."""

from innage.calculators import aromatic, convert, gauge, hydrometer, temperature, units, vcf, wedge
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
COMMANDS = {command.name: command for command in (*ALL, *GAUGING)}


def get(name: str) -> Calculator:
    return ALL[NAMES.index(name)]
