"""The layout of the Cargo tab's drawing of the tanks: each tank's place, from its name, its parcel and its level."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.identity import TankId
from innage.cargo.results import TankReport

_MAX_TANKS_DRAWN = 60
_MAX_SHORE_COLUMNS = 12
_SIDES = "pcs"  # Port, centre and starboard are drawn from the top down, with the bow to the right.


class PlanCell(NamedTuple):
    """A place in the plan's grid. Columns are counted from the stern."""

    column: int
    row: int
    row_span: int = 1


class PlanTank(NamedTuple):
    name: str
    cell: PlanCell
    parcel_index: int
    fraction_full: float | None

    @property
    def percent_text(self) -> str:
        return "" if self.fraction_full is None else f"{self.fraction_full * 100:.0f} %"


class TankPlan(NamedTuple):
    """What the drawing of the tanks shows: the tanks, the names of their parcels, and the size of its grid."""

    tanks: tuple[PlanTank, ...] = ()
    parcels: tuple[str, ...] = ()
    column_count: int = 0
    row_count: int = 0
    is_ship: bool = False  # It has port and starboard tanks, so a hull is drawn around them.

    @property
    def description(self) -> str:
        """The plan in words, for a screen reader."""
        parts = [f"{tank.name} {self.parcels[tank.parcel_index]} {tank.percent_text}".strip() for tank in self.tanks]
        return "; ".join(parts)


class _Position(NamedTuple):
    """A tank's name in two parts, such as "1" and "p"."""

    number: str
    side: str


def make_plan(tanks: Sequence[TankReport]) -> TankPlan:
    """Return the plan of the tanks. It is empty if there are too many tanks to draw.

    If the names show port and starboard tanks, the plan is a ship: tanks such as 1P and 1S are side by side, and the
    first tanks are at the bow. Otherwise the plan is a simple grid.
    """
    if not 0 < len(tanks) <= _MAX_TANKS_DRAWN:
        return TankPlan()
    positions = [_position(tank.reading.tank_id) for tank in tanks]
    sides = [side for side in _SIDES if any(position.side == side for position in positions)]
    is_ship = "p" in sides and "s" in sides and len(set(positions)) == len(positions)
    if is_ship:
        row_count = len(sides)
        cells = _ship_cells(positions, sides)
    else:
        row_count = 1 + len(tanks) // _MAX_SHORE_COLUMNS
        cells = [PlanCell(index // row_count, index % row_count) for index in range(len(tanks))]

    parcel_names = {tank.parcel_id: tank.parcel_id.name for tank in tanks}
    parcel_ids = list(parcel_names)
    plan_tanks = tuple(
        PlanTank(tank.name, cell, parcel_ids.index(tank.parcel_id), _fraction_full(tank))
        for tank, cell in zip(tanks, cells, strict=True)
    )
    column_count = max(cell.column for cell in cells) + 1
    return TankPlan(plan_tanks, tuple(parcel_names.values()), column_count, row_count, is_ship)


def _ship_cells(positions: Sequence[_Position], sides: Sequence[str]) -> list[PlanCell]:
    """Return each tank's cell. A tank that has no side takes the full breadth."""
    numbers = list(dict.fromkeys(position.number for position in positions))
    numbers.reverse()
    cells = []
    for position in positions:
        column = numbers.index(position.number)
        if position.side:
            cells.append(PlanCell(column, sides.index(position.side)))
        else:
            cells.append(PlanCell(column, 0, len(sides)))
    return cells


def _position(tank: TankId) -> _Position:
    match = re.fullmatch(f"(.+) ([{_SIDES}])", tank.key)
    return _Position(match[1], match[2]) if match else _Position(tank.name, "")


def _fraction_full(tank: TankReport) -> float | None:
    percent = tank.result(columns.PERCENT_FULL)
    return float(percent.value) / 100 if percent else None
