"""`innage batch`: a calculator over every row of a spreadsheet."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from innage import calculators
from innage.cli import options
from innage.engine.errors import InnageError
from innage.sheets import layout as layouts
from innage.sheets import source, writing
from innage.sheets.batch import Batch
from innage.storage import files, records
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field
from innage.worksheet.spelling import squash, unit_of


def read_layout(given: options.Given, path: Path, sheet: str | None, fields: Sequence[Field]) -> layouts.Layout:
    """The table in a file, as `--column` and `--encoding` have it."""
    layout = layouts.find(source.open_sheets(path, given["encoding"]), fields, sheet)
    choices = {}
    for choice in given["column"]:
        heading, _, meaning = choice.rpartition("=")
        name, _, unit = meaning.strip().partition(" ")
        name = name.replace("-", "_")
        places = [
            c.place for c in layout.columns if squash(c.heading) == squash(heading) or str(c.place + 1) == heading
        ]
        if len(places) != 1 or not heading:
            raise InnageError(f'column "{choice}" must start with one heading of the file, or its number, and then =')
        if name not in ("", *(field.name for field in fields)) or (unit and not unit_of(unit)):
            raise InnageError(f'column "{choice}" must name one of {", ".join(f.name for f in fields)}, then a unit')
        choices[places[0]] = name, unit_of(unit) or ""
    return layouts.reassign(layout, choices)


def command() -> click.Command:
    commands = [_command(calculator) for calculator in calculators.ALL]
    return click.Group("batch", commands, help="Run a calculator over every row of a CSV file or a workbook.")


def _command(calculator: Calculator) -> click.Command:
    def run(**given: Any) -> int:
        if output := given["output"]:
            files.refuse_same(given["file"], output)
        defaults, context = options.inputs(calculator.fields, given), options.context(given)
        batch = Batch(
            calculator, read_layout(given, given["file"], given["sheet"], calculator.fields), defaults, context
        )
        layout = batch.layout
        click.echo("\n".join([*layouts.describe(layout), *layouts.cautions(layout, calculator.fields)]), err=True)
        with options.progress() as progress:
            if output:
                writing.write(output, batch.table(given["all"], progress), layout.sheet.separator, layout.mark)
            if sys.stdout.isatty():
                progress = None
            if given["json"]:
                for row, found in batch.calculations(given["working"], progress):
                    print(
                        json.dumps(
                            {"row": row} | ({"error": found} if isinstance(found, str) else records.as_json(found))
                        )
                    )
            elif not output:
                writing.write_csv(
                    sys.stdout, batch.table(given["all"], progress), layout.sheet.separator, layout.mark, "\n"
                )
        click.echo(batch.outcome(), err=True)
        return int(batch.failed > 0)

    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags(calculator.fields, positional=False),
        click.Option(["--output"], type=options.PATH, help="A .csv or .xlsx file. Without it, CSV is printed."),
        click.Option(["--all"], is_flag=True, help="Add every result, not only the main ones."),
        *options.READING,
        options.JSON,
        options.WORKING,
        options.DECIMAL_MARK,
    ]
    return click.Command(
        calculator.name, callback=run, params=params, help=f"{calculator.summary} Flags fill what a row lacks."
    )
