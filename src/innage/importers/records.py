"""Reading a time log or a list of samples from a spreadsheet, or from cells that were pasted with their headings."""

import datetime
import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from innage.cargo.attendance.records import columns
from innage.cargo.document import Rows
from innage.cargo.kinds import RecordKind
from innage.engine.errors import InnageError
from innage.importers.core.accounting import CellAccount
from innage.importers.core.cells import cell_at, single_spaced
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet import dates
from innage.worksheet.errors import InputNeeded

_MAX_TITLE_ROWS = 30
_KEY_COLUMNS = {
    RecordKind.TIME_LOG: (columns.EVENT,),
    RecordKind.SAMPLES: (columns.NUMBER, columns.TIME, columns.KIND, columns.SEALS, columns.HOLDER),
}
# A date may have a column of its own, beside that of its time of day.
_START_DATE = "start date"
_END_DATE = "end date"
_DATE_HEADINGS = {"date": _START_DATE, "startdate": _START_DATE, "enddate": _END_DATE}
_TIME_ZONE_WORDS = ("utc", "gmt", "zulu")  # A title may say that the times are not local.
_HAS_YEAR = re.compile(r"[0-9]{4}\W.*[0-9]|[0-9].*\W[0-9]{4}")
_FIRST_REAL_YEAR = 1905  # A spreadsheet stores a time of day as a moment in 1899, 1900 or 1904.


class ReadRecord(NamedTuple):
    """The lines under a table's headings. Their times are not completed or checked yet."""

    rows: Rows
    notes: list[str]  # Each says what was not read, or how it was read.


def from_sheets(sheets: Sequence[Sheet], kind: RecordKind, name: str | None = None) -> ReadRecord:
    """Return the lines of the one sheet that has the record's headings, or of the sheet with this name."""
    found = []
    errors = []
    for sheet in sheets:
        if not name or not sheet.name or sheet.name.casefold() == name.casefold():
            try:
                if record := _from_sheet(sheet, kind):
                    found.append((sheet, record))
            except InnageError as error:  # A text file is tried with every separator, and a wrong one may fail.
                errors.append(error)
    if not found and errors:
        raise errors[0]
    if not found:
        names = ", ".join(field.label for field in columns.FIELDS[kind])
        raise InnageError(f"No row of headings was found. The headings may be: {names}.")
    if len(found) > 1 and found[0][0].name:
        raise InputNeeded(f"Choose one of the sheets {', '.join(sheet.name for sheet, _ in found)}.", "sheet")
    sheet, record = found[0]
    if sheet.encoding_guessed:
        record.notes.append(sheet.note)
    return record


def from_cells(cells: Sequence[Row], kind: RecordKind) -> ReadRecord | None:
    """Return the lines under the first row of headings, or None if there is no such row."""
    return _from_sheet(Sheet("", cells.__iter__, len(cells)), kind)


def _from_sheet(sheet: Sheet, kind: RecordKind) -> ReadRecord | None:
    remaining = ([_text(cell) for cell in row] for row in sheet.rows())
    titles: list[Row] = []
    for headings in islice(remaining, _MAX_TITLE_ROWS):
        if positions := _positions(headings, kind):
            break
        titles.append(headings)
    else:
        return None
    body = list(islice((row for row in remaining if any(row) and row != headings), columns.MAX_LINES + 1))
    if len(body) > columns.MAX_LINES:
        raise InnageError(f"The list has more than the limit of {columns.MAX_LINES:,} lines.")
    unread = {index for row in body for index, text in enumerate(row) if text} - set(positions.values())
    notes = [f'The column "{cell_at(headings, index) or index + 1}" was not read.' for index in sorted(unread)]
    account = CellAccount(sheet._replace(rows=titles.__iter__))  # Every row under the headings becomes a line.
    account.suspect(*_TIME_ZONE_WORDS)
    unused = account.report()
    notes += [*unused.warnings, *unused.remarks]
    return ReadRecord(tuple(filter(None, (_line(row, positions, kind) for row in body))), notes)


def first_ambiguous_date(rows: Rows, kind: RecordKind) -> str:
    """Return the first time whose date could be day first or month first, or ""."""
    times = (row.get(field.name, "") for row in rows for field in columns.TIME_FIELDS[kind])
    return next(filter(dates.has_ambiguous_date, times), "")


def with_date_order(rows: Rows, kind: RecordKind, *, day_first: bool) -> Rows:
    """Return the rows with dates such as 03/04/2026 read in one order. A date that contradicts it becomes an error."""
    names = {field.name for field in columns.TIME_FIELDS[kind]}
    return tuple(
        {name: dates.in_order(text, day_first=day_first) if name in names else text for name, text in row.items()}
        for row in rows
    )


def _key(heading: str) -> str:
    return re.sub(r"\(.*?\)|[^\w#*]|_", "", heading.casefold())


def _positions(headings: Sequence[str], kind: RecordKind) -> dict[str, int]:
    """Return the position of each known column, or nothing if the row is not one of headings."""
    keys = [_key(heading) for heading in headings]
    positions = {name: keys.index(key) for key, name in _DATE_HEADINGS.items() if key in keys}
    for field in columns.FIELDS[kind]:
        for key in map(_key, (field.name, field.label, *field.aliases.split(","))):
            if key in keys:
                positions.setdefault(field.name, keys.index(key))
    return positions if len(positions) > 1 and any(field.name in positions for field in _KEY_COLUMNS[kind]) else {}


def _line(cells: Sequence[str], positions: dict[str, int], kind: RecordKind) -> dict[str, str]:
    row = {name: cells[index] for name, index in positions.items() if index < len(cells) and cells[index]}
    days = (row.pop(_START_DATE, ""), row.pop(_END_DATE, ""))
    for field, day in zip(columns.TIME_FIELDS[kind], days, strict=False):
        time = row.get(field.name, "")
        if day and not _HAS_YEAR.search(time):
            row[field.name] = f"{day.removesuffix(' 00:00') if time else day} {time}".strip()
    return row


def _text(cell: object) -> str:
    """Return a cell as one line of text. A workbook's date is written so that it has only one meaning."""
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell)
    if isinstance(cell, datetime.datetime):
        moment = min(cell, datetime.datetime(9999, 1, 1)) + datetime.timedelta(seconds=1)  # 03:10 may be 03:09:59.99.
        return f"{moment:%H:%M}" if moment.year < _FIRST_REAL_YEAR else dates.written_moment(moment)
    if isinstance(cell, datetime.date):
        return dates.written(cell)
    return "" if cell is None else single_spaced(cell)
