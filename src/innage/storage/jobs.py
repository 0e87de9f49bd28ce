"""A cargo job's file."""

import json
from pathlib import Path

from innage.engine.errors import InnageError
from innage.storage import files, library, records, shapes, ships
from innage.survey import columns, parcels, report
from innage.survey.job import MOST_TANKS, Job
from innage.survey.settings import FIELDS, FOR_PARCELS
from innage.worksheet.fields import Context

FORMAT, VERSION = "innage-job", 2
MOST_MB = 5
_NOTES = ("notes", "opening_notes")


def _from_version_1(record: shapes.Record) -> shapes.Record:
    return record | {"details": {}, "notes": [], "opening_notes": [], "parcels": {}}


MIGRATIONS = {1: _from_version_1}


def to_record(job: Job, context: Context) -> shapes.Record:
    commodities = {parcels.canonical(parcels.commodity_of(job, name, context), context) for name in parcels.names(job)}
    used = {name: product for name, product in context.products.items() if name in commodities}
    record = {"format": FORMAT, "version": VERSION} | records.context_record(Context(context.mark, used))
    record |= job._asdict() | {"details": dict(job.details), "parcels": dict(job.parcels)}
    return record | ships.carried(job.ship, report.rows_used(job, context) if job.ship else ())


def from_record(record: shapes.Record) -> tuple[Job, Context]:
    shapes.check_format(record, FORMAT, VERSION)
    for version in range(record["version"], VERSION):
        record = MIGRATIONS[version](record)
    tanks, opening = (tuple(map(shapes.texts, record[key])) for key in ("tanks", "opening"))
    settings = shapes.texts(record["settings"])
    if max(len(tanks), len(opening)) > MOST_TANKS:
        raise InnageError(f"it has more than {MOST_TANKS} tanks.")
    unknown = {name for row in tanks + opening for name in row} - {
        field.name for field in (*columns.TYPED, columns.THEIRS)
    }
    own = {name: shapes.texts(each) for name, each in record["parcels"].items()}
    unknown |= {key for each in own.values() for key in each} - {field.name for field in FOR_PARCELS}
    if unknown := unknown | (settings.keys() - {field.name for field in FIELDS}):
        raise InnageError(f"it has an entry that Innage does not know, {min(unknown)[:40]!r}.")
    notes, opening_notes = (tuple(shapes.texts(dict(enumerate(record[key]))).values()) for key in _NOTES)
    context = records.context_from(record)
    details, ship = shapes.texts(record["details"]), library.whole(context.ship)
    return Job(settings, tanks, opening, details, notes, opening_notes, own, ship), context._replace(ship=None)


def save(path: Path, job: Job, context: Context) -> None:
    files.write_json(path, to_record(job, context))


def load(path: Path) -> tuple[Job, Context]:
    """The job, with the decimal mark and the product that it was typed under."""
    data = files.read(path, MOST_MB)
    with shapes.reading(f"The job file {path.name}"):
        return from_record(json.loads(data))
