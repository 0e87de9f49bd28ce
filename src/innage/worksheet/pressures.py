"""The field types of a vapour's pressure, which must say whether it is gauge or absolute, and of the atmosphere."""

from decimal import Decimal

from innage.engine import gas
from innage.engine.units import Quantity
from innage.worksheet.fields import Measure
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import squash

_PLAIN_SPELLINGS = {
    "bar": ("bar", "bars"),
    "mbar": ("mbar", "mb", "millibar", "hpa"),
    "kPa": ("kpa",),
    "psi": ("psi",),
    "kg/cm2": ("kg/cm2", "kgf/cm2"),
}
_LOWEST_ATMOSPHERE = Decimal("0.5")
_HIGHEST_ATMOSPHERE = Decimal("1.1")


def _spellings(units: dict[str, str], endings: tuple[str, ...]) -> dict[str, str]:
    return {
        spelling + ending: unit
        for unit, plain in units.items()
        for spelling in _PLAIN_SPELLINGS[plain]
        for ending in endings
    }


_UNITS = {
    **_spellings({unit: unit for unit in gas.BAR_PER_UNIT}, ("",)),
    **_spellings(gas.GAUGE_UNITS, ("g", "gauge", "gage")),
    **_spellings(gas.ABSOLUTE_UNITS, ("a", "abs", "absolute")),
}


def pressure_unit(text: str) -> str | None:
    """Return the unit of pressure that a text names, or None.

    >>> pressure_unit("bar (g)"), pressure_unit("kPa abs"), pressure_unit("kg/cm² G"), pressure_unit("PSI")
    ('barg', 'kPaa', 'kg/cm2g', 'psi')
    """
    return _UNITS.get(squash(text))


class _Pressure(Measure):
    def unit_named(self, text: str) -> str | None:
        return pressure_unit(text)


class _VapourPressure(_Pressure):
    def unit_needed(self) -> str:
        return "must say gauge or absolute, such as 8.5 barg or 9.5 bara. Its unit may be bar, mbar, kPa, psi or kg/cm²"


def _check_atmosphere(pressure: Quantity) -> None:
    if not _LOWEST_ATMOSPHERE <= gas.bar(pressure) <= _HIGHEST_ATMOSPHERE:
        raise NumberError(f"must be from {_LOWEST_ATMOSPHERE} to {_HIGHEST_ATMOSPHERE} bar, such as 1013 mbar")


# In these units, a pressure such as 1,510 cannot be in the thousands.
_BELOW = {unit: 1000 for unit in _UNITS.values() if unit.startswith(("bar", "psi", "kg"))}
VAPOUR_PRESSURE_KIND = _VapourPressure((*gas.GAUGE_UNITS, *gas.ABSOLUTE_UNITS), below=_BELOW)
ATMOSPHERE_KIND = _Pressure((*gas.BAR_PER_UNIT, *gas.ABSOLUTE_UNITS), _check_atmosphere, below=_BELOW, implied="bar")
