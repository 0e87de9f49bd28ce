"""Copying the editions of ships' tables between the library and a backup."""

import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.storage import merging, ship_library


@dataclass
class Copied:
    """What a backup or a restore did to the ships and their voyages."""

    editions: int = 0  # that were added or repaired
    damaged: list[str] = field(default_factory=list)  # the ships and histories that could not be copied
    changes: list[str] = field(default_factory=list)  # sentences about what the library now offers
    warnings: list[str] = field(default_factory=list)


class Edition(NamedTuple):
    name: str
    edition: str
    imported: str
    ship: Ship | None  # None if it is damaged


def editions(db: sqlite3.Connection) -> Iterator[Edition]:
    """Yield every edition in the library or in a backup."""
    if db.execute("SELECT 1 FROM sqlite_master WHERE name = 'ship_editions'").fetchone():
        for name, edition, imported, tanks in db.execute("SELECT name, edition, imported, tanks FROM ship_editions"):
            ship = None
            with suppress(InnageError):
                ship = ship_library.read_edition(db, name, edition, tanks)
            yield Edition(name, edition, imported, ship)


def copy(source: list[Edition], target: sqlite3.Connection, *, restoring: bool) -> Copied:
    """Add the editions that the target lacks, and make its newest edition of each ship a merge of both sides."""
    present = list(editions(target))
    there = {(ship_library.key_of(each.name), each.edition): each.imported for each in present if each.ship}
    wanted = [each for each in source if there.get((ship_library.key_of(each.name), each.edition), "") < each.imported]
    for statement in ship_library.TABLES if wanted else ():
        target.execute(statement)
    for each in wanted:
        if each.ship:
            ship_library.insert_edition(target, each.ship, each.imported)
    copied = Copied(sum(bool(each.ship) for each in wanted), sorted({each.name for each in wanted if not each.ship}))
    incoming, held = _sound_by_ship(source), _sound_by_ship(present)
    for key in sorted(incoming.keys() & held.keys()):
        _merge(incoming[key], held[key], target, copied, restoring)
    return copied


def _sound_by_ship(found: list[Edition]) -> dict[str, list[tuple[str, Ship]]]:
    """Return each ship's sound editions with their times, the oldest first."""
    by_ship: dict[str, list[tuple[str, Ship]]] = {}
    for each in sorted(found, key=lambda each: each.imported):
        if each.ship:
            by_ship.setdefault(ship_library.key_of(each.name), []).append((each.imported, each.ship))
    return by_ship


def _merge(
    incoming: list[tuple[str, Ship]],
    held: list[tuple[str, Ship]],
    target: sqlite3.Connection,
    copied: Copied,
    restoring: bool,
) -> None:
    """Merge one ship's two newest editions. The later import wins a conflict, and a restore removes no tank."""
    base_edition = merging.common_base(*({ship.edition: time for time, ship in side} for side in (incoming, held)))
    base = next((ship.tanks for _, ship in held if ship.edition == base_edition), {})
    (_, older), (last, newer) = sorted((held[-1], incoming[-1]), key=lambda pair: pair[0])
    offered = held[-1][1]
    tanks, conflicts = merging.merge_tanks(base, newer.tanks, older.tanks, keep=offered.tanks if restoring else {})
    try:
        merged = ship_library.make_ship(newer.name, tanks)
    except InnageError as error:
        copied.warnings.append(f"{error} Only the tanks of the later import are offered.")
        return
    if merged.edition != newer.edition:
        ship_library.insert_edition(target, merged, ship_library.stamp_after(last))
    if restoring and (changes := merging.tank_changes(offered.tanks, tanks)):
        copied.changes.append(f"The tables of {merged.name} have changed. {' '.join(changes)}")
    copied.warnings += [
        f"{merged.name}: tank {name} was changed both here and in the backup. The later tables are offered: check them."
        for name in conflicts
    ]
