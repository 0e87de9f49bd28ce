"""The calculators, one in each module. Each declares its fields once, and calculates its results on a worksheet.

A module is imported when it is first asked for, so that the window does not load a tab before it is shown.
"""

from importlib import import_module

from innage.worksheet.calculator import Calculator, Command

NAMES = ("convert", "aromatic", "hydrometer", "temperature", "units", "vcf")  # Each has a tab in the window.
CARGO_PAGES = ("vef", "voyage")  # These are pages of the Cargo tab.
GAUGING = ("gauge", "wedge")  # In the window, these are part of the cargo's tank grid.
COMMANDS = (*NAMES, *CARGO_PAGES, *GAUGING)


def command(name: str) -> Command:
    if name not in COMMANDS:
        raise KeyError(name)
    calculator: Command = import_module(f"{__name__}.{name}").CALCULATOR
    return calculator


def get(name: str) -> Calculator:
    """Return a calculator that has a page in the window."""
    calculator = command(name)
    assert isinstance(calculator, Calculator)
    return calculator
