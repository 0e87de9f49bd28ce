"""A cargo job's file."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from innage.cargo import calculation, columns, parcels
from innage.cargo.document import MAX_TANKS, JobDocument
from innage.cargo.settings import FIELDS, FOR_PARCELS
from innage.engine.capacity import RowUsed, Ship
from innage.engine.errors import InnageError
from innage.storage import files, records, ship_library, ships, validation
from innage.worksheet.fields import OwnProduct, ParseContext

FORMAT, VERSION = "innage-job", 3
MAX_MB = 5
_NOTES = ("notes", "opening_notes")


class StoredJob(NamedTuple):
    job: JobDocument
    context: ParseContext  # the decimal mark and the products that it was typed under
    path: Path
    digest: str  # of the file's bytes


class DamagedRows(InnageError):
    """The table rows that a job file carries are not those that were saved."""


def _from_version_1(record: validation.Record) -> validation.Record:
    return record | {"details": {}, "notes": [], "opening_notes": [], "parcels": {}}


def _from_version_2(record: validation.Record) -> validation.Record:
    """Its rows have no digest, so they are taken as they are."""
    return {"paper_details": {}, "ship_digest": _ship_digest(record)} | record


MIGRATIONS = {1: _from_version_1, 2: _from_version_2}


def products_used(job: JobDocument, context: ParseContext) -> dict[str, OwnProduct]:
    commodities = {parcels.canonical(parcels.commodity_of(job, name, context), context) for name in parcels.names(job)}
    return {name: product for name, product in context.products.items() if name in commodities}


def to_record(job: JobDocument, context: ParseContext) -> validation.Record:
    record: validation.Record = {"format": FORMAT, "version": VERSION}
    record |= records.context_record(ParseContext(context.mark, products_used(job, context)))
    record |= job._asdict()
    record |= {"details": dict(job.details), "parcels": dict(job.parcels), "paper_details": dict(job.paper_details)}
    if job.ship:
        # Where the job's rows are all that this machine has of the ship, those that are not in use must be kept too.
        rows = calculation.rows_used(job, context) if job.ship.whole else _every_row(job.ship)
        record |= ships.excerpt_record(job.ship, rows)
    return record | {"ship_digest": _ship_digest(record)}


def _every_row(ship: Ship) -> frozenset[RowUsed]:
    return frozenset(
        RowUsed(name, holds, row)
        for name, tank in ship.tanks.items()
        for holds, table in tank.tables.items()
        for row in range(len(table.lines))
    )


def _ship_digest(record: validation.Record) -> str:
    return ships.digest(json.dumps(record["ship"], sort_keys=True)) if record.get("ship") else ""


def _migrated(record: validation.Record) -> validation.Record:
    validation.check_format(record, FORMAT, VERSION)
    for version in range(record["version"], VERSION):
        record = MIGRATIONS[version](record)
    return record


def has_damaged_rows(record: validation.Record) -> bool:
    """Return whether the carried rows have changed, and the library has no whole tables to use in their place."""
    record = _migrated(record)
    if record["ship_digest"] == _ship_digest(record):
        return False
    with suppress(InnageError), validation.parsing("The ship"):
        ship = ship_library.full_tables(ships.excerpt_from_record(record))
        return not (ship and ship.whole)
    return True


def from_record(record: validation.Record) -> tuple[JobDocument, ParseContext]:
    """Return the job and its context. Damaged rows are left out: `has_damaged_rows` tells whether there are any."""
    if has_damaged_rows(record):
        record = record | {"ship": None}
    record = _migrated(record)
    tanks, opening = (tuple(map(validation.texts, record[key])) for key in ("tanks", "opening"))
    settings = validation.texts(record["settings"])
    if max(len(tanks), len(opening)) > MAX_TANKS:
        raise InnageError(f"it has more than {MAX_TANKS} tanks.")
    unknown = {name for row in tanks + opening for name in row} - {
        field.name for field in (*columns.TYPED, columns.THEIRS)
    }
    own = {name: validation.texts(each) for name, each in record["parcels"].items()}
    unknown |= {key for each in own.values() for key in each} - {field.name for field in FOR_PARCELS}
    if unknown := unknown | (settings.keys() - {field.name for field in FIELDS}):
        raise InnageError(f"it has an entry that Innage does not know, {min(unknown)[:40]!r}.")
    notes, opening_notes = (tuple(validation.texts(dict(enumerate(record[key]))).values()) for key in _NOTES)
    context = records.context_from(record)
    details, ship = validation.texts(record["details"]), ship_library.full_tables(context.ship)
    papers = {paper: validation.texts(each) for paper, each in record["paper_details"].items()}
    job = JobDocument(settings, tanks, opening, details, notes, opening_notes, own, ship, papers)
    return job, context._replace(ship=None)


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
    """The job, with the decimal mark and the product that it was typed under."""
    stored = read(path)
    return stored.job, stored.context
