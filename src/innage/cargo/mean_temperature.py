"""A tank's temperature as the average of those taken at its top, middle and bottom."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity, degrees
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Worksheet

_PLACES = 1
_ROUNDING_ERROR = Decimal("0.05")


@dataclass(frozen=True, eq=False, repr=False)
class TypedTemperatureDiffers(CalculationWarning):
    typed: Quantity
    mean: Quantity

    field = "temperature"

    def __str__(self) -> str:
        typed = f"{figure(self.typed.number)} {pretty(self.typed.unit)}"
        mean = f"{figure(self.mean.number)} {pretty(self.mean.unit)}"
        return f"The typed temperature, {typed}, was used, but the top, middle and bottom readings average {mean}."


def check_units(readings: Mapping[str, Quantity]) -> None:
    """Raise if the readings, which are given by the names of their columns, are not all on one scale."""
    unit = next(iter(readings.values())).unit
    for name, reading in readings.items():
        if reading.unit != unit:
            raise InputError(name, f"must be in {pretty(unit)}, like the reading above it")


def mean(readings: Sequence[Quantity]) -> Quantity:
    """Return the average of readings on one scale, to 0.1 degree. A single reading is returned as it is."""
    if len(readings) == 1:
        return readings[0]
    number, unit = _exact_mean(readings)
    return Quantity(round_half_up(number, _PLACES), unit)


def _exact_mean(readings: Sequence[Quantity]) -> Quantity:
    total = sum((reading.number for reading in readings), Decimal(0))
    return Quantity(total / len(readings), readings[0].unit)


def disagrees(typed: Quantity, readings: Sequence[Quantity]) -> bool:
    """Return whether a typed temperature differs from the readings' average by more than rounding explains."""
    return abs(degrees(_exact_mean(readings), typed.unit) - typed.number) > _ROUNDING_ERROR


def explain(readings: Sequence[Quantity], sheet: Worksheet) -> None:
    """Write the average into the working, if there are several readings."""
    if len(readings) > 1:
        numbers = f"({' + '.join(term(reading.number) for reading in readings)}) / {len(readings)}"
        number, unit = mean(readings)
        sheet.step("Average temperature", "The mean of the readings, to 0.1°", numbers, number, unit, "")
