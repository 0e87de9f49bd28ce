"""The units in which a quantity report is printed."""

from collections.abc import Iterable
from typing import NamedTuple

from innage.cargo.columns import GROSS_TRADED, NET_TRADED, TOTALS, TRADED, Traded
from innage.engine.errors import InnageError
from innage.worksheet.unit_names import pretty, squash


class Printed(NamedTuple):
    """The keys of a gross result and of its net one."""

    gross: str
    net: str

    @property
    def total(self) -> str:
        """Which of the totals it is, whatever its unit."""
        return TRADED[self.gross].total if self.gross in TRADED else self.gross

    @property
    def medium(self) -> str:
        return {"weight_air": "in air", "weight_vacuo": "in vacuo"}.get(self.total, "")


class Units(NamedTuple):
    """The first of each is printed large."""

    volumes: list[Printed]
    weights: list[Printed]


def _name(traded: Traded) -> str:
    return f"{traded.unit}-{'air' if traded.air else 'vacuo'}" if TOTALS[traded.total].weighs else traded.unit


_OFFERED = {_name(gross): Printed(gross.key, net.key) for gross, net in zip(GROSS_TRADED, NET_TRADED, strict=True)}
NAMES = ("m3", "bbl", "MT-air", "MT-vacuo", "LT-air", "LT-vacuo")
LABELS = {name: pretty(name).replace("-", " in ") for name in NAMES}
OWN_VOLUME = Printed("gsv", "nsv")
_OWN_WEIGHTS = [Printed("weight_air", "net_weight_air"), Printed("weight_vacuo", "net_weight_vacuo")]


def read(text: str) -> tuple[str, ...]:
    """
    >>> read("bbl, lt in air")
    ('bbl', 'LT-air')
    """
    known = {squash(spelling): name for name in NAMES for spelling in (name, LABELS[name])}
    if unknown := [part for part in text.split(",") if squash(part) not in known]:
        raise InnageError(f'print-units "{unknown[0].strip()}" must be one of: {", ".join(NAMES)}')
    return tuple(dict.fromkeys(known[squash(part)] for part in text.split(",")))


def chosen(names: Iterable[str]) -> Units:
    """Where no volume or no weight is named, the sheet's own unit serves."""
    offered = [_OFFERED[name] for name in names]
    volumes, weights = [each for each in offered if not each.medium], [each for each in offered if each.medium]
    return Units(volumes or [OWN_VOLUME], weights or _OWN_WEIGHTS)
