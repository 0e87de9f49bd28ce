"""The time log, its pumping times and the samples as tables, for a paper or a workbook."""

from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.records import columns, lines, periods, pumping, rates, utc_offset
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument
from innage.cargo.identity import NO_PARCEL
from innage.cargo.kinds import RecordKind
from innage.worksheet import dates
from innage.worksheet.calculation import Cell, Table
from innage.worksheet.fields import Field, Texts
from innage.worksheet.unit_names import pretty

ASTERISK_NOTE = "* This time was given by the ship or the terminal."
_TITLES = {RecordKind.TIME_LOG: "Events", RecordKind.SAMPLES: "Samples"}
_ALWAYS_PRINTED = (columns.EVENT, columns.START, columns.NUMBER, columns.SOURCE, columns.SEALS)


def tables(report: AttendanceReport, kind: RecordKind) -> list[Table]:
    found = [lines_table(report.document, kind)]
    if kind is RecordKind.TIME_LOG and (table := pumping_table(report)):
        found.append(table)
    return found


def lines_table(job: JobDocument, kind: RecordKind) -> Table:
    """Return a row for each line. An optional column that no line fills is left out."""
    rows = [row for _, row in lines.filled_rows(job, kind)]
    filled = {name for row in rows for name in row}
    fields = [field for field in columns.FIELDS[kind] if field in _ALWAYS_PRINTED or field.name in filled]
    note = utc_offset.sentence(job)
    if columns.REPORTED in fields:
        fields.remove(columns.REPORTED)
        note += f" {ASTERISK_NOTE}"
    cells = tuple(tuple(printed_cell(kind, row, field) for field in fields) for row in rows)
    return Table(_TITLES[kind], tuple(field.label for field in fields), cells, note)


def printed_cell(kind: RecordKind, row: Texts, field: Field) -> str:
    text = row.get(field.name, "")
    moment = dates.read_moment(text) if field in columns.TIME_FIELDS[kind] else None
    if moment is None:
        return text
    return dates.written_moment(moment) + ("*" if columns.REPORTED.name in row else "")


def named_messages(job: JobDocument, messages: list[Message]) -> list[str]:
    """Return the time log's messages for a reader who has no line numbers. Each starts with its event and its time."""
    sentences = []
    for message in messages:
        row = job.time_log[message.rows[0]]
        name = ", ".join(row[field.name] for field in (columns.EVENT, columns.START) if field.name in row)
        sentences.append(f"{name}: {message.text.partition(': ')[2]}")
    return sentences


def pumping_table(report: AttendanceReport) -> Table | None:
    """Return a row for each pumping time that the log gives, or None if it gives none."""
    timed = pumping.analyse(report.document).pumping
    if not timed:
        return None
    rates_by_row = [rates.mean_rates(report, one) for one in timed]
    known = next(filter(None, rates_by_row), [])
    headings = ["", "Commenced", "Completed", "Stopped", "Net time", "In hours"]
    headings += [f"Mean rate\n{pretty(rate.quantity.unit)}/h" for rate in known]
    rows = []
    for one, own_rates in zip(timed, rates_by_row, strict=True):
        by_unit = {rate.per_hour.unit: rate.per_hour.value for rate in own_rates}
        cells: list[Cell] = [one.parcel.name or "Whole cargo", *map(dates.written_moment, one.whole)]
        cells += [periods.written(one.stopped), periods.written(one.net), rates.net_hours(one).value]
        rows.append((*cells, *(by_unit.get(rate.per_hour.unit, "") for rate in known)))
    is_totalled = len(timed) > 1 and timed[-1].parcel == NO_PARCEL
    note = "The net time is the time from commencement to completion, less any stops."
    if any(one.stopped for one in timed):
        note += " Stops that overlap count once."
    if is_totalled:
        note += " The whole cargo counts as stopped while no parcel is pumped."
    if known:
        note += f" The rates are from the gross weight in air and the GSV of: {known[0].per_hour.source}."
    return Table("Pumping", tuple(headings), tuple(rows), note, totalled=is_totalled)
