"""`innage batch`: a calculator over every row of a spreadsheet."""

import json
import sys
from typing import Any

import click

from innage import calculators
from innage.cli import import_options, options
from innage.exporters import spreadsheets
from innage.importers.core import column_mapping, table_files
from innage.importers.core.questions import Answers
from innage.importers.core.saved_mappings import SavedMapping
from innage.progress import unwatched
from innage.storage import files, records
from innage.tools.batch import Batch
from innage.worksheet.calculator import Calculator


def command() -> click.Command:
    commands = [_command(calculators.get(name)) for name in calculators.NAMES]
    return click.Group("batch", commands, help="Run a calculator over every row of a CSV file or a workbook.")


def _command(calculator: Calculator) -> click.Command:
    def run(**given: Any) -> int:
        if output := given["output"]:
            files.refuse_same(given["file"], output)
        defaults, context = options.inputs(calculator.fields, given), options.context(given)
        table = column_mapping.find(
            table_files.open_sheets(given["file"], given["encoding"]), calculator.fields, given["sheet"]
        )
        memory, said = (
            SavedMapping(calculator.name, table),
            Answers(import_options.columns(given, table, calculator.fields)),
        )
        if given["forget"]:
            memory.forget()
        batch = Batch(calculator, table, defaults, context, memory.answers.merged_with(said))
        if memory.answers.merged_with(said).columns != said.columns:
            click.echo(import_options.RECALLED, err=True)
        memory.save(said, {})
        layout = batch.layout
        click.echo(
            "\n".join([*import_options.describe(layout), *column_mapping.warnings(layout, calculator.fields)]), err=True
        )
        with options.progress() as progress:
            if output:
                spreadsheets.write(output, batch.table(given["all"], progress), layout.sheet.separator, layout.mark)
            if sys.stdout.isatty():
                progress = unwatched
            if given["json"]:
                for row, found in batch.calculations(given["working"], progress):
                    print(
                        json.dumps(
                            {"row": row} | ({"error": found} if isinstance(found, str) else records.as_json(found))
                        )
                    )
            elif not output:
                spreadsheets.write_csv(
                    sys.stdout, batch.table(given["all"], progress), layout.sheet.separator, layout.mark, "\n"
                )
        click.echo(batch.summary(), err=True)
        return int(batch.failed > 0)

    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags(calculator.fields, positional=False),
        click.Option(["--output"], type=options.PATH, help="A .csv or .xlsx file. Without it, CSV is printed."),
        click.Option(["--all"], is_flag=True, help="Add every result, not only the main ones."),
        *options.FOR_IMPORTS,
        options.JSON,
        options.WORKING,
        options.DECIMAL_MARK,
    ]
    return click.Command(
        calculator.name, callback=run, params=params, help=f"{calculator.summary} Flags fill what a row lacks."
    )
