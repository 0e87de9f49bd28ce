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

    editions: int = 0  # how many were added or repaired
    damaged: list[str] = field(default_factory=list)  # the ships and histories that could not be copied
    changes: list[str] = field(default_factory=list)  # sentences about what the library now offers
    warnings: list[str] = field(default_factory=list)


class Edition(NamedTuple):
    """One edition of a ship's tables, as it is stored."""

    name: str
    edition: str
    imported: str
    ship: Ship | None  # None if it is damaged

    @property
    def key(self) -> str:
        return ship_library.key_of(self.name)


class _IntactEdition(NamedTuple):
    """An undamaged edition of a ship's tables, with the time when it was imported."""

    imported: str
    ship: Ship


def editions(db: sqlite3.Connection) -> Iterator[Edition]:
    """Yield every edition in the library or in a backup."""
    if not ship_library.has_table(db, "ship_editions"):
        return
    for name, edition, imported, tanks in db.execute("SELECT name, edition, imported, tanks FROM ship_editions"):
        ship = None
        with suppress(InnageError):
            ship = ship_library.read_edition(db, name, edition, tanks)
        yield Edition(name, edition, imported, ship)


def copy(source: list[Edition], target: sqlite3.Connection, *, restoring: bool) -> Copied:
    """Add the editions that the target lacks, and make its newest edition of each ship a merge of both copies.

    `restoring` is true if the target is the library, which then never loses a tank, and false if it is a backup. Return
    a report of what was added, changed or damaged.
    """
    present = list(editions(target))
    copied = _add_missing(source, present, target)
    incoming = _intact_by_ship(source)
    existing = _intact_by_ship(present)
    for key in sorted(incoming.keys() & existing.keys()):
        _merge(incoming[key], existing[key], target, copied, restoring)
    return copied


def _add_missing(source: list[Edition], present: list[Edition], target: sqlite3.Connection) -> Copied:
    """Copy each edition that the target lacks, holds in damaged form, or holds with an earlier time of import.

    Return how many were copied, and the names of the ships with an edition that is damaged in the source.
    """
    import_times = {(edition.key, edition.edition): edition.imported for edition in present if edition.ship}
    missing = [edition for edition in source if import_times.get((edition.key, edition.edition), "") < edition.imported]
    if missing:
        for statement in ship_library.TABLES:
            target.execute(statement)
    added = 0
    damaged = set()
    for edition in missing:
        if edition.ship:
            ship_library.insert_edition(target, edition.ship, edition.imported)
            added += 1
        else:
            damaged.add(edition.name)
    return Copied(added, sorted(damaged))


def _intact_by_ship(stored: list[Edition]) -> dict[str, list[_IntactEdition]]:
    """Return each ship's undamaged editions, the oldest first."""
    by_ship: dict[str, list[_IntactEdition]] = {}
    for edition in sorted(stored, key=lambda edition: edition.imported):
        if edition.ship:
            by_ship.setdefault(edition.key, []).append(_IntactEdition(edition.imported, edition.ship))
    return by_ship


def _import_times(history: list[_IntactEdition]) -> dict[str, str]:
    return {ship.edition: imported for imported, ship in history}


def _merge(
    incoming: list[_IntactEdition],
    existing: list[_IntactEdition],
    target: sqlite3.Connection,
    copied: Copied,
    restoring: bool,
) -> None:
    """Merge a ship's newest incoming edition with its newest existing one, and save the result in the target.

    If both changed the same tank, the later import is taken. A restore never removes a tank. Changes and warnings are
    added to `copied`.
    """
    base_edition = merging.common_base(_import_times(incoming), _import_times(existing))
    base = next((ship.tanks for _, ship in existing if ship.edition == base_edition), {})
    older, newer = sorted((existing[-1], incoming[-1]), key=lambda edition: edition.imported)
    offered = existing[-1].ship
    keep = offered.tanks if restoring else {}
    tanks, conflicts = merging.merge_tanks(base, newer.ship.tanks, older.ship.tanks, keep)
    try:
        merged = ship_library.make_ship(newer.ship.name, tanks)
    except InnageError as error:
        copied.warnings.append(f"{error} Only the tanks of the newer import are used.")
        return
    if merged.edition != newer.ship.edition:
        ship_library.insert_edition(target, merged, ship_library.stamp_after(newer.imported))
    if restoring and (changes := merging.tank_changes(offered.tanks, tanks)):
        copied.changes.append(f"The tables of {merged.name} have changed. {' '.join(changes)}")
    copied.warnings += [
        f"{merged.name}: tank {name} was changed both here and in the backup. The newer tables are used. Check them."
        for name in conflicts
    ]
