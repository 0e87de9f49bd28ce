"""Changes to the rows of one survey. Each function returns new rows, and leaves the old ones as they were."""

from collections.abc import Iterable
from typing import NamedTuple

from innage.cargo.columns import INNAGE, PARCEL, TANK, THEIR_FIGURES, TOV, ULLAGE, WATER_GAUGE
from innage.cargo.document import MAX_TANKS, Rows
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.gauging import names
from innage.viewmodels.clipboard import Calculated
from innage.worksheet.fields import Texts


class CellEdit(NamedTuple):
    """The new text of one cell."""

    row: int
    column_name: str
    text: str


def row_at(rows: Rows, index: int) -> Texts:
    """Return a row, or a blank one if there is no such row."""
    return rows[index] if 0 <= index < len(rows) else {}


def has_gauge(row: Texts) -> bool:
    return ULLAGE.name in row or INNAGE.name in row


def trim_blank_rows(rows: Iterable[Texts]) -> Rows:
    """Return the rows without the blank ones at the end. Raise if there are too many."""
    kept = list(rows)
    while kept and not kept[-1]:
        kept.pop()
    if len(kept) > MAX_TANKS:
        raise InnageError(f"A sheet holds at most {MAX_TANKS} tanks.")
    return tuple(kept)


def with_cells(rows: Rows, cells: Iterable[CellEdit]) -> Rows:
    """Return the rows with some cells changed.

    In `cells`, a row's gauge readings must come before its volumes. A copied volume that was looked up in the tables is
    left blank if the row's readings already give it.
    """
    changed = list(rows)
    for index, name, text in cells:
        while len(changed) <= index:
            changed.append({})
        changed[index] = _with_cell(changed[index], name, text)
    return trim_blank_rows(changed)


def _with_cell(row: Texts, name: str, text: str) -> Texts:
    if isinstance(text, Calculated) and _is_looked_up(row, name, text):
        text = ""
    cells = {**row, name: text.strip()}
    filled = {key: cell for key, cell in cells.items() if cell}
    if filled.keys() == {THEIR_FIGURES.name}:  # A row that looks blank must be blank.
        return {}
    return filled


def _is_looked_up(row: Texts, name: str, volume: str) -> bool:
    """Return whether the volume in the column `name` comes from the row's gauge readings, and so need not be pasted.

    If the row has a gauge reading, this is true for the TOV. It is true for the water if that is gauged too, or is
    zero.
    """
    if not has_gauge(row):
        return False
    return name == TOV.name or WATER_GAUGE.name in row or not volume.strip("0.,")


def written_over(rows: Rows, first: int, block: Rows) -> Rows:
    """Return the rows with the rows of `block` written over them, starting at the index `first`."""
    above = [row_at(rows, index) for index in range(first)]
    return trim_blank_rows((*above, *block, *rows[first + len(block) :]))


def with_every_tank(rows: Rows, other_survey: Rows, ship: Ship | None) -> Rows:
    """Return the rows with a new row for each tank of `other_survey` that they lack, with the tank's name and parcel.

    If the other survey has no tanks, the ship's tanks are used instead.
    """
    candidates = [_name_and_parcel(row) for row in other_survey if TANK.name in row]
    if ship and not candidates:
        candidates = [{TANK.name: name} for name in ship.tanks]
    listed = [row.get(TANK.name, "") for row in rows]
    missing = [row for row in candidates if names.among(row[TANK.name], listed) is None]
    return trim_blank_rows((*rows, *missing))


def _name_and_parcel(row: Texts) -> Texts:
    return {name: row[name] for name in (TANK.name, PARCEL.name) if name in row}
