"""The `innage job records` command, which reads a job's time log or its samples from a spreadsheet."""

from dataclasses import replace
from typing import Any

import click

from innage.cargo.attendance.records import checks, completion, utc_offset
from innage.cargo.document import Rows
from innage.cargo.kinds import RecordKind
from innage.cli import job_files, options
from innage.engine.errors import InnageError
from innage.importers import records
from innage.importers.core import table_files
from innage.storage import job_changes
from innage.storage.jobs import StoredJob

_DAY_FIRST = "day-first"


def _run(**arguments: Any) -> None:
    kind = RecordKind(arguments["kind"])
    rows = _read(kind, arguments)

    def edit(stored: StoredJob) -> StoredJob:
        job = stored.job.with_record(kind, rows)
        if typed := arguments["utc_offset"]:
            job = replace(job, utc_offset=utc_offset.read(typed) or typed)
        messages = checks.messages(job, kind)
        if error := next((message for message in messages if message.stops_results), None):
            raise InnageError(error.text)
        for message in messages:
            hint = " Use --utc-offset." if message.field == utc_offset.FIELD else ""
            click.echo(f"Warning: {message.text}{hint}", err=True)
        return stored._replace(job=job)

    job_changes.change(arguments["file"], edit)


def _read(kind: RecordKind, arguments: dict[str, Any]) -> Rows:
    path = arguments["sheet_file"]
    rows, notes = records.from_sheets(table_files.open_sheets(path, arguments["encoding"]), kind, arguments["sheet"])
    if not rows:
        raise InnageError(f"{path.name} has no lines under its headings.")
    if arguments["dates"]:
        rows = records.with_date_order(rows, kind, day_first=arguments["dates"] == _DAY_FIRST)
    elif time := records.first_ambiguous_date(rows, kind):
        raise InnageError(f'"{time}" could be day first or month first. Use --dates day-first or --dates month-first.')
    for note in notes:
        click.echo(f"Warning: {note}", err=True)
    rows = completion.completed(kind, rows)
    return completion.numbered(rows) if kind is RecordKind.SAMPLES else rows


COMMAND = click.Command(
    "records",
    callback=_run,
    params=[
        job_files.FILE,
        click.Argument(["kind"], type=click.Choice([kind.value for kind in RecordKind])),
        click.Argument(["sheet_file"], type=options.PATH, metavar="SHEET"),
        click.Option(["--utc-offset"], metavar="OFFSET", help="The local time's offset from UTC, such as +01:00."),
        click.Option(["--dates"], type=click.Choice([_DAY_FIRST, "month-first"]), help="How to read 03/04/2026."),
        click.Option(["--sheet"], help="A workbook's sheet, by name or number."),
        options.ENCODING,
        options.DECIMAL_MARK,
    ],
    help="Read the time log or the samples from a spreadsheet. They replace those in the job.",
)
