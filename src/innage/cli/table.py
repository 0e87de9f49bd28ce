"""The `innage table` command, which makes printable look-up tables."""

from typing import Any

import click

from innage import calculators
from innage.certificates import reports
from innage.cli import options
from innage.tools import lookup
from innage.worksheet import render
from innage.worksheet.calculator import Calculator


def _make_group() -> click.Command:
    commands = [_command(calculators.get(name)) for name in calculators.NAMES]
    return click.Group(
        "table", commands, help="Print a look-up table for one or two ranges, each written FROM:TO:STEP."
    )


def _command(calculator: Calculator) -> click.Command:
    def run(**arguments: Any) -> None:
        context = options.context(arguments)
        with options.progress() as progress:
            table = lookup.build(calculator, options.inputs(calculator.fields, arguments), context, progress)
            if arguments["output"]:
                reports.save_table(arguments["output"], table, context.mark, options.paper(arguments), progress)
                return
        click.echo(f"{table.title}\n{render.table_text(table, context.mark)}\n{table.note}")

    output = click.Option(["--output"], type=options.PATH, help="Write a .pdf, .csv or .xlsx file.")
    return click.Command(
        calculator.name,
        callback=run,
        params=[*options.flags(calculator.fields), output, options.PAPER, options.DECIMAL_MARK],
        help=f"{calculator.summary} Write one or two inputs as FROM:TO:STEP, such as 10:40:0.5C.",
        context_settings=options.NEGATIVES_ALLOWED if calculator.fields[0].name == "value" else None,
    )


COMMAND = _make_group()
