"""The two systems of units in which a tab can start."""

from enum import StrEnum
from typing import NamedTuple

from PySide6.QtCore import QLocale

from innage.worksheet.fields import Texts


class UnitSystem(StrEnum):
    """The values are stored in the settings and in the session file."""

    US = "us"
    METRIC = "metric"

    @property
    def label(self) -> str:
        return "US units" if self is UnitSystem.US else "metric units"


class StartingValues(NamedTuple):
    """What an empty form is set to. A field takes the first of `units` that it accepts, and its option in `choices`."""

    units: tuple[str, ...]
    choices: Texts


_US = StartingValues(
    ("API", "F", "bbl", "psig", "/F", "lb/gal/F", "LT"),
    {"base": "60F", "weight_unit": "LT", "volume_unit": "bbl", "to": "LT"},
)
_METRIC = StartingValues(
    ("kg/m3", "C", "m3", "bar", "/C", "kg/L/C", "MT"),
    {"base": "15C", "weight_unit": "MT", "volume_unit": "m3", "to": "MT"},
)
# Aromatics are mostly shipped in rail cars and trucks, which are measured in smaller units.
_US_AROMATICS = StartingValues(("lb/gal", "F", "gal", "lb"), {"base": "60F", "weight_unit": "lb", "volume_unit": "gal"})
_METRIC_AROMATICS = StartingValues(("g/mL", "C", "L", "kg"), {"base": "15C", "weight_unit": "kg", "volume_unit": "L"})


def starting_values(system: UnitSystem, calculator: str = "") -> StartingValues:
    if calculator == "aromatic":
        return _US_AROMATICS if system is UnitSystem.US else _METRIC_AROMATICS
    return _US if system is UnitSystem.US else _METRIC


def cargo_units(system: UnitSystem) -> dict[str, str]:
    """Return the settings that give the units and the base of a new cargo job."""
    base = {"base": starting_values(system).choices["base"]}
    if system is UnitSystem.US:
        return {"volume_unit": "bbl", "temperature_unit": "F", "density_unit": "API", "weight_unit": "LT"} | base
    return {"volume_unit": "m3", "temperature_unit": "C", "density_unit": "kg/m3", "weight_unit": "MT"} | base


def chosen_system(setting: str) -> UnitSystem:
    """Return the system that a setting names. With any other setting, return the system of the user's locale."""
    if setting in tuple(UnitSystem):
        return UnitSystem(setting)
    is_us = QLocale.system().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    return UnitSystem.US if is_us else UnitSystem.METRIC
