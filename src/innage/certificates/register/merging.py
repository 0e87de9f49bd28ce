"""Copying missing certificates from one register to another and repairing damaged ones, to back up or restore."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from innage.certificates.register import rows
from innage.certificates.register.database import Database
from innage.certificates.register.lineage import Lineage
from innage.certificates.register.rows import DocumentRows, Listing
from innage.progress import Progress


@dataclass
class MergeResult:
    """The certificates that a merge of two registers added, repaired or left out. The lists hold their numbers."""

    added: int = 0
    present: int = 0  # how many were already intact in the target
    repaired: list[str] = field(default_factory=list)  # damaged in the target, and replaced by the source's copy
    clashing: list[str] = field(default_factory=list)  # the target has a different document with this number
    repairable: list[str] = field(default_factory=list)  # damaged in the source, and intact in the target
    left_out: list[str] = field(default_factory=list)  # damaged in the source, and not intact in the target either
    still_damaged: list[str] = field(default_factory=list)  # damaged in the target, and not in the source at all
    rivalries: list[tuple[str, ...]] = field(default_factory=list)  # see Lineage.rivalries


class _CheckedDocument(NamedTuple):
    """A certificate in the target of a merge, with whether it is intact and the digests that identify it."""

    listing: Listing
    is_intact: bool
    identities: set[str]


def merge(
    source: Database, target: sqlite3.Connection, progress: Progress, *, repair_only: bool = False
) -> MergeResult:
    """Add the documents that the target lacks and repair its damaged ones, within the target's transaction.

    An intact document is never replaced. With `repair_only`, nothing is added. Return a report of what was done.
    """
    existing = _check_documents(target, progress)
    numbers = {document.listing.number for document in existing}
    intact = {document.listing.sha256 for document in existing if document.is_intact}
    damaged = [document for document in existing if not document.is_intact]
    damaged_identities = {identity for document in damaged for identity in document.identities}

    result = MergeResult()
    source_identities: set[str] = set()
    for index, total, incoming in _read_documents(source):
        progress(index, total)
        number = str(incoming.listing.number)
        identities = incoming.identities()
        source_identities |= identities
        if not incoming.is_intact():
            if identities & intact:
                result.repairable.append(number)
            else:
                result.left_out.append(number)
        elif incoming.listing.sha256 in intact:
            result.present += 1
        elif incoming.listing.sha256 in damaged_identities:
            rows.insert(target, incoming.with_digest(), "REPLACE")
            result.repaired.append(number)
        elif number in numbers:
            result.clashing.append(number)
        elif not repair_only:
            rows.insert(target, incoming.with_digest())
            result.added += 1

    for document in damaged:
        if document.identities.isdisjoint(source_identities):
            result.still_damaged.append(str(document.listing.number))
    progress(1, 1)
    result.rivalries = Lineage(target).rivalries()
    return result


def _read_documents(source: Database) -> Iterator[tuple[int, int, DocumentRows]]:
    """Yield each document's index, the number of documents, and the document.

    This is a generator so that the caller's work is outside `source.reading`, which would otherwise report an error
    in the target as an error in the source.
    """
    with source.reading() as db:
        listings = rows.listings(db)
        for index, listing in enumerate(listings):
            yield index, len(listings), rows.fetch(db, listing)


def _check_documents(db: sqlite3.Connection, progress: Progress) -> list[_CheckedDocument]:
    listings = rows.listings(db)
    checked = []
    for index, listing in enumerate(listings):
        progress(index, len(listings))
        document = rows.fetch(db, listing)
        checked.append(_CheckedDocument(listing, document.is_intact(), document.identities()))
    return checked
