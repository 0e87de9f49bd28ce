"""Running a calculator as a command."""

import json
from typing import Any

import click

from innage.cli import options, printing
from innage.storage import result_records
from innage.worksheet.calculator import Command, checked

_CERTIFICATE_FLAGS = ("pdf", "issue", "corrects", "reason", "detail", "signatory")


def command(calculator: Command) -> click.Command:
    def run(**arguments: Any) -> None:
        calculation = calculator.calculate(options.inputs(calculator.fields, arguments), options.context(arguments))
        if any(arguments[name] for name in _CERTIFICATE_FLAGS):
            from innage.cli import delivery

            delivery.deliver(calculation, arguments, delivery.details_of(arguments))
        elif arguments["json"]:
            click.echo(json.dumps(result_records.of_calculation(checked(calculation))))
        else:
            click.echo("\n\n".join(printing.paragraphs(checked(calculation), with_working=arguments["working"])))

    return click.Command(
        calculator.name,
        callback=run,
        params=[*options.flags(calculator.fields), *options.OUTPUT],
        help=calculator.summary,
        context_settings=options.NEGATIVES_ALLOWED if calculator.fields[0].name == "value" else None,
    )
