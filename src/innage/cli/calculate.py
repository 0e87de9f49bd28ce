"""Running a calculator as a command, and printing a calculation as text."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import click

from innage.cli import options
from innage.storage import result_records
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, TableRole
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
            click.echo("\n\n".join(paragraphs(checked(calculation), with_working=arguments["working"])))

    return click.Command(
        calculator.name,
        callback=run,
        params=[*options.flags(calculator.fields), *options.OUTPUT],
        help=calculator.summary,
        context_settings=options.NEGATIVES_ALLOWED if calculator.fields[0].name == "value" else None,
    )


def paragraphs(calculation: Calculation, explanation: Sequence[str] = (), *, with_working: bool) -> Iterator[str]:
    """Yield a calculation as text for a terminal. `explanation` has the lines that explain a difference."""
    mark = calculation.context.mark
    yield render.table_text(render.results_table(calculation.results), mark)
    if calculation.facts:
        yield "\n".join(f"{label}: {text}" for label, text in calculation.facts.items())
    for table in calculation.tables:
        is_detail = table.role in (TableRole.DETAIL, TableRole.TRADE, TableRole.EDITIONS)
        if (table.printed or table.role is TableRole.EDITIONS) and (with_working or not is_detail):
            yield f"{table.title}\n{render.table_text(table, mark)}\n{table.note}".rstrip()
    if with_working:
        yield f"Working\n{render.working_text(calculation)}"
    if explanation:
        yield "\n".join(explanation)
    for warning in calculation.warnings:
        yield f"Warning: {warning}"
