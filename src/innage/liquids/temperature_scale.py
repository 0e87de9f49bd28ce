"""The check for a temperature that was probably typed in the wrong scale, such as 85 °C for 85 °F."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.units import Quantity, degrees, kg_m3
from innage.liquids import asphalt, chemicals, d1555m
from innage.worksheet.numbers import figure, plain
from innage.worksheet.warnings import Advice, Suggestion
from innage.worksheet.worksheet import Values, Worksheet

Compute = Callable[[Values, Worksheet], None]


class _Limits(NamedTuple):
    """The temperatures in °C from which a kind of liquid is unusually hot, and implausibly hot."""

    unusual: int
    implausible: int


_LIGHT = _Limits(42, 66)  # D1555M allows p-xylene up to 65.5 °C.
_MEDIUM = _Limits(55, 80)
_HEATED = _Limits(70, 100)
_ASPHALT = _Limits(230, 230)
_LIGHT_BELOW_KG_M3 = 800
_HEATED_FROM_KG_M3 = 920
_COLDEST_CELSIUS = -20  # Below it, the liquid is refrigerated on either scale.
_US_UNITS = {"API", "lb/gal", "bbl", "gal", "60F"}
_METRIC_UNITS = {"kg/m3", "g/mL", "m3", "L", "15C", "20C"}


@dataclass(frozen=True, eq=False, repr=False)
class ScaleLooksWrong(Advice):
    temperature: Quantity

    field = "temperature"

    @property
    def likely(self) -> str:
        """The same number on the other scale."""
        return f"{plain(self.temperature.number)} {'°F' if self.temperature.unit == 'C' else '°C'}"

    @property
    def suggestion(self) -> Suggestion:
        return Suggestion(f"Use {self.likely}", self.field, self.likely)

    def __str__(self) -> str:
        number = figure(self.temperature.number)
        if self.temperature.unit == "C":
            return f"{number} °C is unusually hot for this liquid. Is that in °F?"
        return f"The temperature is {number} °F, but the other units are metric. Is that in °C?"


def checked(compute: Compute) -> Compute:
    """Wrap a calculator's `compute`, so that it also warns about a temperature whose scale looks wrong.

    If that temperature is outside the method's limits, the error asks the same question.
    """

    @wraps(compute)
    def compute_and_check(values: Values, sheet: Worksheet) -> None:
        warning = ScaleLooksWrong(values["temperature"]) if _looks_wrong(values) else None
        try:
            compute(values, sheet)
        except InputError as error:
            if warning and error.field == warning.field:
                raise InputError(error.field, f"{error.reason}: did you mean {warning.likely}?") from None
            raise
        finally:
            if warning:
                sheet.warnings.append(warning)

    return compute_and_check


def _looks_wrong(values: Values) -> bool:
    """Return whether the number is an ordinary temperature on the other scale, and is doubtful on its own.

    °C is doubtful if it is unusually hot beside US units, or implausibly hot beside any. °F is doubtful only if all
    the other units are metric.
    """
    temperature = values.get("temperature")
    if temperature is None:
        return False
    number, scale = temperature
    if scale == "C" and number < _LIGHT.unusual:  # Most rows of a batch end here.
        return False

    density = values.get("density") or values.get("reading")
    units = [value.unit for value in (density, values.get("volume")) if isinstance(value, Quantity)]
    if scale == "F":
        is_metric = _METRIC_UNITS.intersection(units) and not _US_UNITS.intersection([*units, values.get("base")])
        return bool(is_metric) and _COLDEST_CELSIUS <= number < _limits(values, density).unusual
    limits = _limits(values, density)
    too_hot = limits.unusual if _US_UNITS.intersection(units) else limits.implausible
    return bool(number >= too_hot and degrees(Quantity(number, "F"), "C") < limits.implausible)


def _limits(values: Values, density: object) -> _Limits:
    method = values.get("commodity") or values.get("product")
    if isinstance(method, d1555m.D1555M):
        return _LIGHT
    if isinstance(method, chemicals.Chemical):
        return _HEATED
    if method in asphalt.METHODS:
        return _ASPHALT
    if not isinstance(density, Quantity) or kg_m3(density) >= _HEATED_FROM_KG_M3:
        return _HEATED
    return _LIGHT if kg_m3(density) < _LIGHT_BELOW_KG_M3 else _MEDIUM
