"""A job's offset from UTC. It is printed with the times, and is never used to convert them."""

import re
from datetime import datetime

from innage.cargo.attendance.messages import Level, Message
from innage.cargo.document import JobDocument
from innage.cargo.kinds import RecordKind

FIELD = "utc_offset"
_OFFSET = re.compile(r"(?:UTC|GMT)?([+-]?)([0-9]{1,2})(?::?(00|30|45))?")
_MAX_MINUTES = {"+": 14 * 60, "-": 12 * 60}


def read(text: str) -> str | None:
    """Return an offset in the form +05:30, or None if the text is not one. Only zero may lack its sign.

    >>> [read(text) for text in ("+1", "utc -03:30", "+0545", "0", "3", "+15", "+5.5")]
    ['+01:00', '-03:30', '+05:45', '+00:00', None, None, None]
    """
    match = _OFFSET.fullmatch("".join(text.upper().replace("−", "-").split()))
    if match is None:
        return None
    minutes = int(match[2]) * 60 + int(match[3] or 0)
    if minutes and minutes > _MAX_MINUTES.get(match[1], 0):
        return None
    return f"{match[1] if minutes else '+'}{minutes // 60:02}:{minutes % 60:02}"


def of_this_computer() -> str:
    digits = f"{datetime.now().astimezone():%z}"
    return f"{digits[:3]}:{digits[3:5]}"


def sentence(job: JobDocument) -> str:
    offset = read(job.utc_offset)
    return f"Times are local (UTC{offset})." if offset else "Times are local."


def messages(job: JobDocument, kind: RecordKind) -> list[Message]:
    if job.utc_offset.strip() and read(job.utc_offset) is None:
        text = f'The offset from UTC "{job.utc_offset}" must be from -12:00 to +14:00, with its sign.'
        return [Message(Level.ERROR, text, FIELD, record=kind)]
    if kind is RecordKind.TIME_LOG and job.time_log and not job.utc_offset.strip():
        text = "The time zone is not given. It is the offset of the local time from UTC, such as +01:00."
        return [Message(Level.WARNING, text, FIELD, record=kind)]
    return []
