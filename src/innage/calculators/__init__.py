"""One module per calculator: it declares its fields once and returns a Calculation."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from innage.worksheet.calculator import Calculator

NAMES = ("convert", "aromatic", "hydrometer", "temperature", "units", "vcf")


def get(name: str) -> "Calculator":
    """One of `NAMES`, imported on first use so that starting stays quick."""
    calculator: Calculator = import_module(f"{__name__}.{name}").CALCULATOR
    return calculator
