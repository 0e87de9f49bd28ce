"""Reading the lines of a time log or of a list of samples, with the errors and warnings about each line by itself."""

import re
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from innage.cargo.attendance import job_parcels
from innage.cargo.attendance.messages import Level, Message
from innage.cargo.attendance.records import columns, events
from innage.cargo.attendance.records.events import EventRole
from innage.cargo.document import JobDocument
from innage.cargo.identity import ParcelId, parcel_id
from innage.cargo.kinds import RecordKind
from innage.worksheet import dates
from innage.worksheet.fields import Field, Texts

_SEAL_SEPARATORS = re.compile(r"[,;]")


class LogLine(NamedTuple):
    """One line of the time log. A time that is blank or cannot be read is None."""

    row: int
    event: str
    role: EventRole
    start: datetime | None
    end: datetime | None
    parcel: ParcelId


def filled_rows(job: JobDocument, kind: RecordKind) -> list[tuple[int, Texts]]:
    """Return the rows that are not blank, each after its index."""
    return [(index, row) for index, row in enumerate(job.record(kind)) if row]


def log_lines(job: JobDocument) -> list[LogLine]:
    return [
        LogLine(
            row=index,
            event=row.get(columns.EVENT.name, ""),
            role=events.role_of(row.get(columns.EVENT.name, "")),
            start=dates.read_moment(row.get(columns.START.name, "")),
            end=dates.read_moment(row.get(columns.END.name, "")),
            parcel=parcel_id(row.get(columns.PARCEL.name, "")),
        )
        for index, row in filled_rows(job, RecordKind.TIME_LOG)
    ]


def message(kind: RecordKind, level: Level, row: int, field: Field, text: str) -> Message:
    return Message(level, f"Line {row + 1}: {text}", field.name, rows=(row,), record=kind)


def messages(job: JobDocument, kind: RecordKind) -> list[Message]:
    """Return the errors and warnings about the lines, apart from those about the pumping."""
    named = job_parcels.named(job) if job.record(kind) else []
    found = []
    for index, row in filled_rows(job, kind):
        for field in columns.FIELDS[kind]:
            text = row.get(field.name, "")
            if field.required and not text:
                found.append(message(kind, Level.NEEDED, index, field, f"the {field.name} is needed."))
            elif text and (error := _cell_error(kind, field, text)):
                found.append(message(kind, Level.ERROR, index, field, error))
        parcel = parcel_id(row.get(columns.PARCEL.name, ""))
        if named and parcel.name and parcel not in named:
            text = f'the job has no parcel "{parcel.name}".'
            found.append(message(kind, Level.ERROR, index, columns.PARCEL, text))
    return [*found, *(_order_messages(job) if kind is RecordKind.TIME_LOG else _repeat_messages(job))]


def _cell_error(kind: RecordKind, field: Field, text: str) -> str:
    if len(text) > columns.MAX_TEXT_LENGTH:
        return f"the {field.name} is longer than the limit of {columns.MAX_TEXT_LENGTH} characters."
    if field is columns.REPORTED and text != columns.TICKED:
        return f'"{text}" must be yes or no, for a time that the ship or the terminal gave.'
    if field not in columns.TIME_FIELDS[kind] or dates.read_moment(text):
        return ""
    if dates.has_ambiguous_date(text):
        return f'the {field.name} "{text}" could be day first or month first. Write it like 4 Mar 2026 03:10.'
    if dates.read_time_of_day(text) is not None:
        return f'the {field.name} "{text}" needs its date. Write it like 4 Mar 2026 03:10.'
    return f'the {field.name} "{text}" must be a date and a time, like 4 Mar 2026 03:10.'


def _order_messages(job: JobDocument) -> Iterator[Message]:
    kind = RecordKind.TIME_LOG
    above = None
    for line in log_lines(job):
        if line.start is None:
            continue
        if line.end and line.end < line.start:
            yield message(kind, Level.ERROR, line.row, columns.END, "it ends before it starts. Check both dates.")
        if above and line.start < above:
            text = f"it starts before the line above, which starts on {dates.written_moment(above)}."
            yield message(kind, Level.WARNING, line.row, columns.START, text)
        above = line.start


def _repeat_messages(job: JobDocument) -> Iterator[Message]:
    """Yield a warning for each sample's number, and each seal's, that an earlier line has too."""
    first_rows: dict[tuple[str, str], int] = {}
    for index, row in filled_rows(job, RecordKind.SAMPLES):
        seals = _SEAL_SEPARATORS.split(row.get(columns.SEALS.name, ""))
        numbers = [(columns.NUMBER, "sample", row.get(columns.NUMBER.name, ""))]
        numbers += [(columns.SEALS, "seal", seal.strip()) for seal in seals if any(map(str.isdigit, seal))]
        for field, noun, number in numbers:
            first = first_rows.setdefault((noun, number.casefold()), index)
            if number and first != index:
                text = f"{noun} {number} is on line {first + 1} too."
                yield message(RecordKind.SAMPLES, Level.WARNING, index, field, text)
