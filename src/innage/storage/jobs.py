"""Reading and writing a cargo job's .innage file, with its rows of capacity tables, and upgrading older files."""

import hashlib
import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from innage.cargo import parcels
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument
from innage.engine.capacity import RowUsed, Ship
from innage.engine.errors import InnageError
from innage.storage import files, job_records, records, ship_library, ships, validation
from innage.storage.validation import Record
from innage.worksheet.fields import ParseContext

FORMAT = "innage-job"
VERSION = 3
MAX_MB = 5


class StoredJob(NamedTuple):
    """A cargo job read from its file, with its parse context, and the file's path and digest."""

    job: JobDocument
    context: ParseContext  # The decimal mark and the products with which it was typed.
    path: Path
    digest: str  # The SHA-256 of the file.


class DamagedRows(InnageError):
    """The rows of capacity tables in a job file have changed since the file was saved."""


def _from_version_1(record: Record) -> Record:
    return record | {"details": {}, "notes": [], "opening_notes": [], "parcels": {}}


def _from_version_2(record: Record) -> Record:
    """Upgrade a job's record from version 2 to version 3.

    Version 2 has no digest of the stored rows of capacity tables, so the digest is calculated from the rows as found.
    """
    return {"paper_details": {}, "ship_digest": _ship_digest(record)} | record


MIGRATIONS = {1: _from_version_1, 2: _from_version_2}


def to_record(job: JobDocument, context: ParseContext) -> Record:
    record: Record = {"format": FORMAT, "version": VERSION}
    record |= records.context_record(ParseContext(context.mark, parcels.products_used(job, context)))
    record |= job_records.to_record(job)
    record["details"] = dict(job.details)
    record["paper_details"] = {paper: dict(details) for paper, details in job.paper_details.items()}
    record["ship"] = None
    if job.ship:
        record |= ships.excerpt_record(job.ship, _rows_to_carry(job, job.ship, context))
    return record | {"ship_digest": _ship_digest(record)}


def _rows_to_carry(job: JobDocument, ship: Ship, context: ParseContext) -> frozenset[RowUsed]:
    """Return the rows of the ship's capacity tables to store in the job file.

    If the tables are complete, these are the rows that the job uses. If they are only an excerpt, every row is kept,
    because this machine has no other copy.
    """
    if ship.whole:
        return calculate_document(job, context, explain=False).site.rows_used
    return frozenset(
        RowUsed(name, kind, row)
        for name, tank in ship.tanks.items()
        for kind, table in tank.tables.items()
        for row in range(len(table.lines))
    )


def _ship_digest(record: Record) -> str:
    return ships.digest(json.dumps(record["ship"], sort_keys=True)) if record.get("ship") else ""


def _migrated(record: Record) -> Record:
    validation.check_format(record, FORMAT, VERSION)
    for version in range(record["version"], VERSION):
        record = MIGRATIONS[version](record)
    return record


def has_damaged_rows(record: Record) -> bool:
    """Return whether the job's stored rows of capacity tables are damaged, and the library cannot replace them."""
    record = _migrated(record)
    if record["ship_digest"] == _ship_digest(record):
        return False
    with suppress(InnageError), validation.parsing("The ship"):
        ship = ship_library.full_tables(ships.excerpt_from_record(record))
        return not (ship and ship.whole)
    return True


def from_record(record: Record) -> tuple[JobDocument, ParseContext]:
    """Return the job in a record, and the decimal mark and the products with which the job was typed.

    If the ship library has the same edition of the capacity tables, the job gets those complete tables. Otherwise
    damaged rows are left out without an error. Call `has_damaged_rows` to find out about them.
    """
    if has_damaged_rows(record):
        record = record | {"ship": None}
    record = _migrated(record)
    context = records.context_from(record)
    job = replace(
        job_records.from_record(record),
        details=validation.texts(record["details"]),
        paper_details={paper: validation.texts(details) for paper, details in record["paper_details"].items()},
    )
    return job.with_ship(ship_library.full_tables(context.ship)), context._replace(ship=None)


def save(path: Path, job: JobDocument, context: ParseContext) -> str:
    """Write the job, and return the digest of the bytes that were written."""
    data = files.json_bytes(to_record(job, context))
    files.write(path, data)
    return _digest(data)


def digest_of(path: Path) -> str:
    return _digest(files.read(path, MAX_MB))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read(path: Path, drop_damaged_rows: bool = False) -> StoredJob:
    data = files.read(path, MAX_MB)
    with validation.parsing(f"The job file {path.name}"):
        record = json.loads(data)
        job, context = from_record(record)
        damaged = has_damaged_rows(record)
    if damaged and not drop_damaged_rows:
        raise DamagedRows(
            f"The table rows in {path.name} have been changed or damaged since it was saved. "
            "Import the ship's tables and open it again, or use another copy of the job."
        )
    return StoredJob(job, context, path, _digest(data))


def load(path: Path) -> tuple[JobDocument, ParseContext]:
    """Return the job in a file, with the decimal mark and the products with which it was typed.

    Raise if the file cannot be used, or `DamagedRows` if only its rows of capacity tables are damaged.
    """
    stored = read(path)
    return stored.job, stored.context
