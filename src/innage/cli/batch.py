"""The `innage batch` command, which runs a calculator over every row of a spreadsheet."""

import json
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import click

from innage import calculators
from innage.cli import import_options, options
from innage.exporters import spreadsheets
from innage.importers.core import column_mapping, table_choice, table_files
from innage.importers.core.saved_mappings import SavedMapping
from innage.progress import Progress, unwatched
from innage.storage import files, records
from innage.tools.batch import Batch
from innage.worksheet.calculator import Calculator


def _make_group() -> click.Command:
    commands = [_command(calculators.get(name)) for name in calculators.NAMES]
    return click.Group("batch", commands, help="Run a calculator over every row of a CSV file or a workbook.")


def _command(calculator: Calculator) -> click.Command:
    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags(calculator.fields, positional=False),
        click.Option(["--output"], type=options.PATH, help="Write a .csv or .xlsx file. Without this, CSV is printed."),
        click.Option(["--all"], is_flag=True, help="Add every result, not only the main ones."),
        *options.FOR_IMPORTS,
        *options.OUTPUT,
    ]
    summary = f"{calculator.summary} A flag gives an input to every row that does not have it."
    return click.Command(calculator.name, callback=partial(_run, calculator), params=params, help=summary)


def _run(calculator: Calculator, /, **arguments: Any) -> int:
    """Run the batch, and return the exit status: 1 if any row failed, and otherwise 0."""
    output = arguments["output"]
    if output:
        files.refuse_same(arguments["file"], output)
    batch = _open_batch(calculator, arguments)
    layout = batch.layout
    unused = column_mapping.unused(layout)
    for line in [*import_options.describe(layout), *unused.remarks, *unused.warnings]:
        click.echo(line, err=True)
    wants_certificate = any(arguments[flag] for flag in ("pdf", "issue", "corrects", "reason"))
    certify = _prepare_certificate(batch, arguments) if wants_certificate else None
    with options.progress() as progress:
        if output:
            spreadsheets.write(output, batch.table(arguments["all"], progress), layout.sheet.separator, layout.mark)
        if sys.stdout.isatty():  # The progress line would be mixed with the printed rows.
            progress = unwatched
        if arguments["json"]:
            _print_json(batch, arguments["working"], progress)
        elif not output:
            rows = batch.table(arguments["all"], progress)
            spreadsheets.write_csv(sys.stdout, rows, layout.sheet.separator, layout.mark, "\n")
    click.echo(batch.summary(), err=True)
    if certify and (number := certify()):  # This comes last, so that a command that fails issues nothing.
        click.echo(f"Issued certificate {number}", err=True)
    return 1 if batch.failed else 0


def _prepare_certificate(batch: Batch, arguments: options.Arguments) -> Callable[[], str]:
    """Raise if the rows cannot be certified. Otherwise return a function that certifies them and gives the number."""
    from innage.cli import delivery
    from innage.tools import batch_log

    delivery.check_correction_flags(arguments)
    if arguments["pdf"]:
        files.refuse_same(arguments["file"], arguments["pdf"])
    details = delivery.details_of(arguments)
    log = batch_log.log_of(batch)
    if column := batch_log.sample_column(batch.layout):
        click.echo(f'The column "{column.heading}" names the samples on the certificate.', err=True)
    if warning := batch_log.sum_warning(log):
        click.echo(f"Warning: {warning}", err=True)
    for warning in log.repeated_names():
        click.echo(f"Warning: {warning}", err=True)
    return partial(delivery.certify, log, arguments, log.with_cargo(details))


def _open_batch(calculator: Calculator, arguments: options.Arguments) -> Batch:
    """Return a batch for the table in the command's file, read with the user's answers about its columns.

    Answers from the command line override the saved ones, and are saved for the next run.
    """
    defaults = options.inputs(calculator.fields, arguments)
    context = options.context(arguments)
    sheets = table_files.open_sheets(arguments["file"], arguments["encoding"])
    pointed = import_options.pointed(arguments)
    kind = column_mapping.table_kind(calculator.name, calculator.fields)
    layout = table_choice.choose(kind, sheets, arguments["sheet"], pointed, arguments["forget"])
    saved = SavedMapping(calculator.name, layout)
    new_answers = pointed._replace(columns=import_options.columns(arguments, layout, calculator.fields))
    if arguments["forget"]:
        saved.forget()
    answers = saved.answers.merged_with(new_answers)
    batch = Batch(calculator, layout, defaults, context, answers)
    if saved.adds_to(new_answers):
        click.echo(import_options.RECALLED, err=True)
    saved.save(new_answers, {})
    return batch


def _print_json(batch: Batch, with_working: bool, progress: Progress) -> None:
    """Print one line of JSON for each row."""
    for number, outcome in batch.calculations(with_working, progress):
        record = {"error": outcome} if isinstance(outcome, str) else records.as_json(outcome)
        print(json.dumps({"row": number, **record}))


COMMAND = _make_group()
