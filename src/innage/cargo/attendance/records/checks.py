"""All the errors and warnings of a job's time log, or of its samples."""

from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.records import lines, pumping, utc_offset
from innage.cargo.document import JobDocument
from innage.cargo.kinds import RecordKind


def messages(job: JobDocument, kind: RecordKind) -> list[Message]:
    of_lines = pumping.analyse(job).messages if kind is RecordKind.TIME_LOG else lines.messages(job, kind)
    return [*sorted(of_lines, key=lambda message: message.rows), *utc_offset.messages(job, kind)]
