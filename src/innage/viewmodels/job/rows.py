"""Changes to the rows of one survey. Each function returns new rows, and leaves the old ones as they were."""

from collections.abc import Iterable
from typing import NamedTuple

from innage.cargo.columns import INNAGE, PARCEL, TANK, THEIR_FIGURES, TOV, ULLAGE, WATER_GAUGE
from innage.cargo.document import MAX_TANKS, Rows, SiteDocument, Stage
from innage.cargo.identity import tank_id
from innage.engine.errors import InnageError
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
        raise InnageError(f"A survey can have at most {MAX_TANKS} tanks.")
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


def missing_tanks(site: SiteDocument, stage: Stage) -> Rows:
    """Return a row with the name and the parcel of each tank that one of a site's surveys lacks.

    The tanks are those of the other survey. If that has none, they are those of the site's tables and particulars.
    """
    others = (row for other, survey in site.surveys.items() if other is not stage for row in survey.rows)
    candidates = [_name_and_parcel(row) for row in others if TANK.name in row]
    if not candidates:
        known = dict.fromkeys(map(tank_id, (*(site.ship.tanks if site.ship else ()), *site.tanks)))
        candidates = [{TANK.name: tank.name} for tank in known]
    listed = {tank_id(row.get(TANK.name, "")) for row in site.surveys[stage].rows}
    return tuple(row for row in candidates if tank_id(row[TANK.name]) not in listed)


def _name_and_parcel(row: Texts) -> Texts:
    return {name: row[name] for name in (TANK.name, PARCEL.name) if name in row}
