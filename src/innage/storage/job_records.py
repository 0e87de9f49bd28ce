"""The typed figures of a cargo job as JSON. A job file and a certificate both hold them in this shape."""

from dataclasses import replace

from innage.cargo import columns, flat
from innage.cargo.document import MAX_TANKS, JobDocument
from innage.cargo.settings import PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.storage.validation import Record, texts, valid_text
from innage.worksheet.fields import Field, Texts


def to_record(document: JobDocument) -> Record:
    record: Record = {"settings": flat.settings_of(document)}
    for stage, key in flat.TANK_LISTS.items():
        survey = document.survey(stage)
        record[key] = [dict(row) for row in survey.rows]
        record[flat.prefixed(stage, "notes")] = list(survey.notes)
    record["parcels"] = {name: dict(settings) for name, settings in document.parcels.items()}
    return record


def from_record(record: Record) -> JobDocument:
    """Return the job without its tables and details. An entry that Innage does not know is refused, and not ignored."""
    document = flat.document(_known(record["settings"], flat.FIELDS))
    for stage, key in flat.TANK_LISTS.items():
        if len(record[key]) > MAX_TANKS:
            raise InnageError(f"it has more than {MAX_TANKS} tanks.")
        rows = tuple(_known(row, (*columns.FIELDS, columns.THEIR_FIGURES)) for row in record[key])
        notes = tuple(map(valid_text, record[flat.prefixed(stage, "notes")]))
        document = document.with_rows(stage, rows).with_notes(stage, notes)
    return replace(document, parcels={name: _known(own, PARCEL_FIELDS) for name, own in record["parcels"].items()})


def _known(stored: Record, fields: tuple[Field, ...]) -> Texts:
    entries = texts(stored)
    if unknown := entries.keys() - {field.name for field in fields}:
        raise InnageError(f"it has an entry that Innage does not know, {min(unknown)[:40]!r}.")
    return entries
