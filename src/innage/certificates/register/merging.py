"""Bringing one register's documents into another, which is what both a backup and a restore are."""

import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from innage.certificates.register import rows
from innage.certificates.register.database import Database
from innage.certificates.register.lineage import Lineage
from innage.certificates.register.rows import Held, Listing
from innage.progress import Progress


class Merged(NamedTuple):
    """All but the first two hold numbers."""

    added: int
    present: int
    mended: list[str]  # damaged in the target, and replaced by the source's copy
    clashing: list[str]  # another document in the target than in the source
    mendable: list[str]  # damaged in the source, and sound in the target
    left_out: list[str]  # damaged in the source, and not sound in the target either
    still_damaged: list[str]  # damaged in the target, and not in the source at all
    rivalries: list[tuple[str, ...]]


class _Copy(NamedTuple):
    listing: Listing
    sound: bool
    identities: set[str]


def merge(source: Database, target: sqlite3.Connection, progress: Progress, *, mend_only: bool = False) -> Merged:
    """Within the target's transaction. No sound document is ever replaced."""
    ours = _survey(target, progress)
    numbers = {copy.listing.number for copy in ours}
    damaged = {identity for copy in ours if not copy.sound for identity in copy.identities}
    sound = {copy.listing.sha256 for copy in ours if copy.sound}
    added = present = 0
    mended, clashing, mendable, left_out = (list[str]() for _ in range(4))
    met: set[str] = set()
    for count, total, held in _each(source):
        progress(count, total)
        number, identities = str(held.listing.number), held.identities()
        met |= identities
        if not held.is_sound():
            (mendable if identities & sound else left_out).append(number)
        elif held.listing.sha256 in sound:
            present += 1
        elif held.listing.sha256 in damaged:
            rows.insert(target, held.sealed(), "REPLACE")
            mended.append(number)
        elif number in numbers:
            clashing.append(number)
        elif not mend_only:
            rows.insert(target, held.sealed())
            added += 1
    still_damaged = [str(copy.listing.number) for copy in ours if not copy.sound and not copy.identities & met]
    progress(1, 1)
    return Merged(added, present, mended, clashing, mendable, left_out, still_damaged, Lineage(target).rivalries())


def _each(source: Database) -> Iterator[tuple[int, int, Held]]:
    """A generator, so that a fault of the source is explained as the source's, and none of the target's is."""
    with source.reading() as db:
        listings = rows.listings(db)
        for count, listing in enumerate(listings):
            yield count, len(listings), rows.fetch(db, listing)


def _survey(db: sqlite3.Connection, progress: Progress) -> list[_Copy]:
    listings, copies = rows.listings(db), []
    for count, listing in enumerate(listings):
        progress(count, len(listings))
        held = rows.fetch(db, listing)
        copies.append(_Copy(listing, held.is_sound(), held.identities()))
    return copies
