"""The typed figures of a one-site job as JSON. A certificate holds them in this shape, as did the older job files."""

from dataclasses import replace

from innage.cargo import columns, flat
from innage.cargo.document import MAX_TANKS, JobDocument, Rows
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
    document = flat.document(known_texts(record["settings"], flat.FIELDS))
    for stage, key in flat.TANK_LISTS.items():
        rows = rows_from(record[key])
        notes = tuple(map(valid_text, record[flat.prefixed(stage, "notes")]))
        document = document.with_rows(stage, rows).with_notes(stage, notes)
    return replace(document, parcels={name: known_texts(own, PARCEL_FIELDS) for name, own in record["parcels"].items()})


def rows_from(stored: list[Record]) -> Rows:
    if len(stored) > MAX_TANKS:
        raise InnageError(f"it has more than {MAX_TANKS} tanks.")
    return tuple(known_texts(row, (*columns.FIELDS, columns.THEIR_FIGURES)) for row in stored)


def known_texts(stored: Record, fields: tuple[Field, ...]) -> Texts:
    """Return a stored object of texts. Raise if it has an entry that is not one of the `fields`."""
    entries = texts(stored)
    if unknown := entries.keys() - {field.name for field in fields}:
        raise InnageError(f"it has an entry that Innage does not know, {min(unknown)[:40]!r}.")
    return entries
