"""Where each tank of the sheet goes in a plan of the ship, by its name."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.identity import TankId
from innage.cargo.results import TankReport

_MAX_DRAWN = 60
_SIDES = "pcs"  # from the top, with the bow to the right


class Box(NamedTuple):
    name: str
    across: int  # from the stern
    down: int
    rows: int
    parcel: int  # its place among the plan's parcels
    full: float | None  # of 1


class Plan(NamedTuple):
    boxes: tuple[Box, ...] = ()
    parcels: tuple[str, ...] = ()
    across: int = 0
    down: int = 0
    afloat: bool = False  # its tanks have sides, as a ship's do


def of(tanks: Sequence[TankReport]) -> Plan:
    """Tanks that differ only in their side stand abreast, and the first listed are at the bow."""
    if not 0 < len(tanks) <= _MAX_DRAWN:
        return Plan()
    places = [_place(tank.reading.tank_id) for tank in tanks]
    sides = [side for side in _SIDES if any(side == own for _, own in places)]
    afloat = {"p", "s"} <= set(sides) and len(set(places)) == len(places)
    frames = list(dict.fromkeys(frame for frame, _ in places))
    grades = {tank.parcel_id: tank.parcel_id.name for tank in tanks}
    down = len(sides) if afloat else 1 + len(tanks) // 12
    boxes = []
    for count, (tank, (frame, side)) in enumerate(zip(tanks, places, strict=True)):
        if afloat:
            spot = (len(frames) - 1 - frames.index(frame), sides.index(side) if side else 0, 1 if side else down)
        else:
            spot = (count // down, count % down, 1)
        full, parcel = tank.result(columns.PERCENT_FULL), tank.parcel_id
        share = float(full.value) / 100 if full else None
        boxes.append(Box(tank.name, *spot, list(grades).index(parcel), share))
    return Plan(tuple(boxes), tuple(grades.values()), max(box.across for box in boxes) + 1, down, afloat)


def _place(tank: TankId) -> tuple[str, str]:
    found = re.fullmatch(f"(.+) ([{_SIDES}])", tank.key)
    return (found[1], found[2]) if found else (tank.name, "")
