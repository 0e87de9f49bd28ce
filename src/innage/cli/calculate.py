"""A calculator as a command."""

import json
from typing import Any

import click

from innage.cargo.reconcile.explain import Finding
from innage.cargo.report import print_units
from innage.certificates import certificate, qt, register
from innage.cli import options
from innage.engine.errors import InnageError
from innage.storage import files, records
from innage.storage.store import Store
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, TableRole
from innage.worksheet.calculator import Command, checked
from innage.worksheet.fields import Texts


def command(calculator: Command) -> click.Command:
    def run(**given: Any) -> None:
        calculation = calculator.calculate(options.inputs(calculator.fields, given), options.context(given))
        deliver(calculation, given, details_of(given))

    return click.Command(
        calculator.name,
        callback=run,
        params=[*options.flags(calculator.fields), *options.OUTPUT],
        help=calculator.summary,
        context_settings=options.NEGATIVES_ALLOWED if calculator.fields[0].name == "value" else None,
    )


def deliver(calculation: Calculation, given: options.Arguments, details: Texts, finding: Finding | None = None) -> None:
    """Prints a whole calculation, after making its certificate if one was asked for."""
    checked(calculation)
    if (given["corrects"] or given["reason"]) and not (given["pdf"] or given["issue"]):
        raise InnageError("--corrects and --reason need --issue.")
    number = _certify(calculation, given, details, finding) if given["pdf"] or given["issue"] else ""
    if given["json"]:
        record = records.as_json(calculation) | (records.finding_as_json(finding) if finding else {})
        click.echo(json.dumps(record | ({"certificate": number} if number else {})))
        return
    mark = calculation.context.mark
    parts = [render.table_text(render.results_table(calculation.results), mark)]
    if calculation.facts:
        parts.append("\n".join(f"{label}: {text}" for label, text in calculation.facts.items()))
    for table in calculation.tables:
        if table.printed and (given["working"] or table.role not in (TableRole.DETAIL, TableRole.TRADE)):
            parts.append(f"{table.title}\n{render.table_text(table, mark)}\n{table.note}".rstrip())
    if given["working"]:
        parts.append(f"Working\n{render.working_text(calculation)}")
    parts += ["\n".join(finding.lines(mark))] if finding else []
    parts += [f"Warning: {warning}" for warning in calculation.warnings]
    click.echo("\n\n".join([*parts, f"Issued certificate {number}"] if number else parts))


def details_of(given: options.Arguments) -> dict[str, str]:
    details: dict[str, str] = {}
    for detail in given["detail"]:
        label, text = _pair("detail", detail, 'LABEL=TEXT, such as "Vessel=Example Star"')
        key = certificate.detail_key(label)
        if key in details:  # Vessel and Tank are one detail; neither may be lost
            text = details[key] + ("\n" if key in certificate.LONG_DETAILS else ", ") + text
        details[key] = text
    signing = [_pair("signatory", each, 'ROLE=NAME, such as "Chief Officer="') for each in given["signatory"]]
    return certificate.with_signatories(details, signing)


def _pair(flag: str, typed: str, form: str) -> tuple[str, str]:
    label, equals, text = typed.encode(errors="replace").decode().partition("=")
    if not (equals and label.strip()):
        raise InnageError(f'{flag} "{typed}" must be written {form}')
    return label, text


def _certify(calculation: Calculation, given: options.Arguments, details: Texts, finding: Finding | None) -> str:
    settings = Store("settings")
    draft = certificate.draft((calculation,), details, settings, given["corrects"], given["reason"])
    units = print_units.read(given["print_units"]) if given.get("print_units") else ()
    draft = draft._replace(paper=given["paper"] or draft.paper, brief=given["brief"], units=units)
    explanation = finding.for_paper(calculation.context.mark) if finding else ()
    draft = draft._replace(protest=given.get("document") == certificate.PROTEST, explanation=explanation)
    qt.application()
    from innage.certificates import pages, pagination

    if not given["issue"]:
        pdf, made = pagination.certificate_pdf(draft)
        files.write(given["pdf"], pdf)
        _warn(pages.missing_font_warning(made))
        return ""
    code = settings.get("station", "")
    cautions = [settings.problem, *register.Register().warnings_before_issue(draft.corrects, code)]
    stored = register.Register().issue(draft, pagination.certificate_pdf, code)
    _warn(*cautions, pages.missing_font_warning(pages.Pages(**stored.pages)))
    number = stored.entry.number
    if given["pdf"]:
        try:
            files.write(given["pdf"], stored.pdf)
        except InnageError as error:
            raise InnageError(
                f"{error} Certificate {number} is issued and safe: get it with innage register export {number} FILE"
            ) from error
    return number


def _warn(*cautions: str) -> None:
    for caution in filter(None, cautions):
        click.echo(f"Warning: {caution}", err=True)
