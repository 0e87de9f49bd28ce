"""Completing the lines of a record as they are entered: the dates of their times, their ticks and their numbers.

A time is stored with its date, so that a later change to another line, or to the clock, never moves it.
"""

import re
from datetime import datetime, time, timedelta

from innage.cargo.attendance.records import columns, dating
from innage.cargo.document import JobDocument, Rows, without
from innage.cargo.kinds import RecordKind
from innage.worksheet import dates
from innage.worksheet.fields import Texts

_DAY = timedelta(days=1)
_OUT_OF_ORDER = timedelta(hours=3)  # A time up to this much before the line above is on its day, and not on the next.
_SECONDS = re.compile(r"(?<=[0-9]:[0-9]{2}):[0-5][0-9](?:\.[0-9]+)?")
_SUFFIX = re.compile(r"(?<=[0-9])\s*(?:hrs?|h|lt)\.?$", re.IGNORECASE)
_TWELVE_HOURS = re.compile(r"\b(0?[1-9]|1[0-2]):([0-5][0-9])\s*([ap])\.?m\.?$", re.IGNORECASE)
_END_OF_DAY = re.compile(r"(?:^|(?<=\s))24:?00$")
_LAST_NUMBER = re.compile(r"[0-9]{1,9}(?=[^0-9]*$)")
_TICKS = ("yes", "y", "x", "*", "1", "true", "✓")
_NO_TICKS = ("", "no", "n", "0", "false", "-")


def completed(kind: RecordKind, rows: Rows, now: datetime | None = None, job: JobDocument | None = None) -> Rows:
    """Return the rows with each time in full, and each tick in its stored form.

    A time of day takes its date from the line above, and an end from its start. `now` and the `job` are given while
    the user types. They date the first line, and `now` keeps a time out of the future.
    What cannot be completed stays as it is.
    """
    start_field, *end_fields = columns.TIME_FIELDS[kind]
    finished = []
    above = ""
    for typed in rows:
        row = _with_tick(typed) if kind is RecordKind.TIME_LOG else dict(typed)
        if start_field.name in row:
            above = row[start_field.name] = _full_time(row[start_field.name], above, now, job)
        for field in end_fields:
            if field.name in row and start_field.name in row:
                row[field.name] = _full_time(row[field.name], above, now, job, is_end=True)
        finished.append(row)
    return tuple(finished)


def _full_time(text: str, earlier: str, now: datetime | None, job: JobDocument | None, *, is_end: bool = False) -> str:
    if now and text.casefold() == "now":
        return dates.written_moment(now)
    plain = _on_24_hour_clock(text)
    plain, ends_day = _END_OF_DAY.subn("00:00", plain)
    if moment := dates.read_moment(plain):
        return dates.written_moment(moment + _DAY if ends_day and moment.year < datetime.max.year else moment)
    time_of_day = dates.read_time_of_day(plain)
    if time_of_day is None:
        return text
    if not earlier:
        return dates.written_moment(dating.on_first_day(job, time_of_day, now)) if now and job else text
    anchor = dates.read_moment(earlier)
    if anchor is None or not datetime.min.year < anchor.year < datetime.max.year:
        return text
    return dates.written_moment(_following(time_of_day, anchor, None if is_end else now))


def _following(time_of_day: time, anchor: datetime, now: datetime | None) -> datetime:
    earliest = anchor - _OUT_OF_ORDER
    moment = datetime.combine(earliest.date(), time_of_day)
    if moment < earliest:
        moment += _DAY
    if now and anchor <= now and moment.date() > now.date():
        return min(moment, dates.latest(time_of_day, now))
    return moment


def _on_24_hour_clock(text: str) -> str:
    """Return a time without the seconds, the AM or PM, or the "hrs" that a spreadsheet may have."""

    def convert(match: re.Match[str]) -> str:
        hour = int(match[1]) % 12 + (12 if match[3].lower() == "p" else 0)
        return f"{hour:02}:{match[2]}"

    return _TWELVE_HOURS.sub(convert, _SUFFIX.sub("", _SECONDS.sub("", text)))


def _with_tick(typed: Texts) -> dict[str, str]:
    """Return a line of the time log with its tick as it is stored. An asterisk after a time is a tick too."""
    row = dict(typed)
    tick = row.get(columns.REPORTED.name, "").casefold()
    for field in columns.TIME_FIELDS[RecordKind.TIME_LOG]:
        if bare := re.fullmatch(r"(.*[^\s*])\s*\*", row.get(field.name, "")):
            row[field.name] = bare[1]
            tick = columns.TICKED
    if tick in _TICKS:
        row[columns.REPORTED.name] = columns.TICKED
    return without(row, columns.REPORTED.name) if tick in _NO_TICKS else row


def next_number(rows: Rows) -> str:
    """Return the number that follows that of the last sample, and that no sample has.

    >>> [next_number(({"number": text},)) for text in ("7", "S-009", "12/A", "first")], next_number(())
    (['8', 'S-010', '13/A', 'first 2'], '1')
    """
    taken = [row[columns.NUMBER.name] for row in rows if columns.NUMBER.name in row]
    number = taken[-1] if taken else "1"
    while number in taken:
        number, count = _LAST_NUMBER.subn(lambda match: str(int(match[0]) + 1).zfill(len(match[0])), number, count=1)
        if not count:
            number += " 2"
    return number


def numbered(rows: Rows, already: Rows = ()) -> Rows:
    """Return the samples with a number for each that has none, unless its row was filled `already`."""
    finished = list(rows)
    for index, row in enumerate(rows):
        is_new = index >= len(already) or not already[index]
        if row and is_new and columns.NUMBER.name not in row:
            in_order = (*finished[index + 1 :], *finished[:index])
            finished[index] = {columns.NUMBER.name: next_number(in_order), **row}
    return tuple(finished)
