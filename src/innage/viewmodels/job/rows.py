"""Changes to the rows of one cargo sheet. Each gives new rows, and leaves the old ones as they were."""

from collections.abc import Iterable

from innage.cargo.columns import THEIR_FIGURES
from innage.cargo.document import MAX_TANKS, Rows
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.gauging import names
from innage.viewmodels.clipboard import Calculated
from innage.worksheet.fields import Texts


def trim_blank_rows(rows: Iterable[Texts]) -> Rows:
    """Without blank rows at the end, and within the limit."""
    kept = list(rows)
    while kept and not kept[-1]:
        kept.pop()
    if len(kept) > MAX_TANKS:
        raise InnageError(f"A sheet holds at most {MAX_TANKS} tanks.")
    return tuple(kept)


def with_cells(rows: Rows, cells: Iterable[tuple[int, str, str]]) -> Rows:
    """Each cell is a row's number, a column's name and the text. A row's gauges must come before its volumes."""
    changed = list(rows)
    for row, name, text in cells:
        changed += [{}] * (row + 1 - len(changed))
        if isinstance(text, Calculated) and _is_looked_up(changed[row], name, text):
            text = ""
        changed[row] = {key: typed for key, typed in {**changed[row], name: text.strip()}.items() if typed}
        if changed[row].keys() == {THEIR_FIGURES.name}:
            changed[row] = {}
    return trim_blank_rows(changed)


def _is_looked_up(row: Texts, name: str, volume: str) -> bool:
    """Return whether the row's own gauges give this column, so that a volume pasted there would override them."""
    if "ullage" not in row and "innage" not in row:
        return False
    return name == "tov" or "water_gauge" in row or not volume.strip("0.,")


def written_over(rows: Rows, first: int, block: Rows) -> Rows:
    return trim_blank_rows((*rows[:first], *[{}] * (first - len(rows)), *block, *rows[first + len(block) :]))


def with_every_tank(rows: Rows, other_sheet: Rows, ship: Ship | None) -> Rows:
    """Adds those that are lacking: the other sheet's, with their parcels, or else the ship's."""
    others = [{key: row[key] for key in ("tank", "parcel") if key in row} for row in other_sheet if "tank" in row]
    offered = others or [{"tank": name} for name in (ship.tanks if ship else ())]
    listed = [row.get("tank", "") for row in rows]
    return trim_blank_rows((*rows, *(row for row in offered if names.among(row["tank"], listed) is None)))
