"""One module for each calculator: it declares its fields once, and works them out on a worksheet.

Each is imported when it is first asked for, so that the window loads no tab before it is shown.
"""

from importlib import import_module

from innage.worksheet.calculator import Calculator, Command

NAMES = ("convert", "aromatic", "hydrometer", "temperature", "units", "vcf")
SETTLING = ("vef", "voyage")  # in the window, these are pages of Cargo
GAUGING = ("gauge", "wedge")  # and these are parts of its sheet
COMMANDS = (*NAMES, *SETTLING, *GAUGING)


def command(name: str) -> Command:
    if name not in COMMANDS:
        raise KeyError(name)
    found: Command = import_module(f"{__name__}.{name}").CALCULATOR
    return found


def get(name: str) -> Calculator:
    """One that has a page of the window."""
    found = command(name)
    assert isinstance(found, Calculator)
    return found
