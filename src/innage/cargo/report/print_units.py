"""The units in which a quantity report can be printed."""

from collections.abc import Iterable
from typing import NamedTuple

from innage.cargo.quantities import IN_TRADE_UNITS, Basis, Measurement, Medium, Total
from innage.engine.errors import InputError
from innage.worksheet.unit_names import pretty, squash


class PrintUnit(NamedTuple):
    """A gross total and its net total, in one unit."""

    gross: Measurement
    net: Measurement

    @property
    def medium(self) -> Medium | None:
        return self.gross.total.medium

    def measurement(self, basis: Basis) -> Measurement:
        return self.net if basis is Basis.NET else self.gross


class PrintUnits(NamedTuple):
    """The units that were chosen. The first volume and the first weight are printed large."""

    volumes: list[PrintUnit]
    weights: list[PrintUnit]


def _name(measurement: Measurement) -> str:
    medium = measurement.total.medium
    return f"{measurement.unit}-{medium}" if medium else measurement.unit


NAMES = ("m3", "bbl", "MT-air", "MT-vacuo", "LT-air", "LT-vacuo")
LABELS = {name: pretty(name).replace("-", " in ") for name in NAMES}
JOB_VOLUME = PrintUnit(Measurement(Total.GSV), Measurement(Total.NSV))
_JOB_WEIGHTS = [
    PrintUnit(Measurement(Total.weight(Basis.GROSS, medium)), Measurement(Total.weight(Basis.NET, medium)))
    for medium in (Medium.AIR, Medium.VACUO)
]
_BY_NAME = {
    _name(gross): PrintUnit(gross, net)
    for gross, net in zip(IN_TRADE_UNITS[Basis.GROSS], IN_TRADE_UNITS[Basis.NET], strict=True)
}


def read(text: str) -> tuple[str, ...]:
    """Return the names of the units in a comma-separated list.

    >>> read("bbl, lt in air")
    ('bbl', 'LT-air')
    """
    known = {squash(spelling): name for name in NAMES for spelling in (name, LABELS[name])}
    parts = text.split(",")
    for part in parts:
        if squash(part) not in known:
            raise InputError("print_units", f'"{part.strip()}" must be one of: {", ".join(NAMES)}')
    return tuple(dict.fromkeys(known[squash(part)] for part in parts))


def chosen(names: Iterable[str]) -> PrintUnits:
    """Return the named units, divided into volumes and weights. The names are those in `NAMES`.

    If no volume is named, the job's own unit is used. If no weight is named, the job's is used, in air and in vacuo.
    """
    units = [_BY_NAME[name] for name in names]
    volumes = [unit for unit in units if not unit.medium]
    weights = [unit for unit in units if unit.medium]
    return PrintUnits(volumes or [JOB_VOLUME], weights or _JOB_WEIGHTS)
