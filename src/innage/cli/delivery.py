"""Printing a calculation or a cargo, together with drafting or issuing its certificate."""

import json
from collections.abc import Callable

import click

from innage.cargo import columns
from innage.cargo.columns import Group
from innage.cargo.reconcile.explain import Finding
from innage.cargo.report import print_units
from innage.certificates import certificate, qt, register
from innage.cli import options, printing
from innage.engine.errors import InnageError, InputError
from innage.storage import files, records
from innage.storage.records import AnyCalculation
from innage.storage.store import Store
from innage.worksheet.calculation import Calculation
from innage.worksheet.calculator import checked
from innage.worksheet.fields import Texts

# These columns have no flag, and their labels are clearer than their names.
_COLUMN_LABELS = {column.name: column.label for column in (columns.TOV, *columns.inputs_in(Group.SHORE))}


def input_name(name: str) -> str:
    """Return what an error message calls an input: the name of its flag, or the label of its column."""
    return _COLUMN_LABELS.get(name) or name.replace("_", "-")


def check_correction_flags(arguments: options.Arguments) -> None:
    """Raise if the flags of a correction are given without a flag that makes a certificate."""
    if (arguments["corrects"] or arguments["reason"]) and not (arguments["pdf"] or arguments["issue"]):
        raise InnageError("--corrects and --reason need --issue.")


def deliver(
    calculation: AnyCalculation, arguments: options.Arguments, details: Texts, finding: Finding | None = None
) -> None:
    """Print a calculation as text or JSON. A `Calculation` that has errors raises an error instead.

    First, --issue stores a certificate in the register, and --pdf writes one to a file. `details` are for that
    certificate. `finding` explains a difference from another party's figure, and is printed too.
    """
    if isinstance(calculation, Calculation):
        checked(calculation)
    check_correction_flags(arguments)
    wants_certificate = arguments["pdf"] or arguments["issue"]
    number = certify(calculation, arguments, details, finding) if wants_certificate else ""
    if arguments["json"]:
        record = records.as_json(calculation)
        if finding:
            record |= records.finding_as_json(finding)
        if number:
            record["certificate"] = number
        click.echo(json.dumps(record))
    else:
        overview = records.overview_of(calculation)
        explanation = list(finding.lines(overview.context.mark)) if finding else []
        paragraphs = list(printing.paragraphs(overview, explanation, with_working=arguments["working"]))
        if number:
            paragraphs.append(f"Issued certificate {number}")
        click.echo("\n\n".join(paragraphs))


def details_of(arguments: options.Arguments) -> dict[str, str]:
    """Return a certificate's details from the flags `--detail` and `--signatory`."""
    details: dict[str, str] = {}
    for detail in arguments["detail"]:
        label, text = _split_pair("detail", detail, 'LABEL=TEXT, such as "Vessel=Example Star"')
        key = certificate.detail_key(label)
        if key in details:  # Vessel and Tank are one detail, and neither may be lost.
            separator = "\n" if key in certificate.LONG_DETAILS else ", "
            text = details[key] + separator + text
        details[key] = text
    form = 'ROLE=NAME, such as "Chief Officer="'
    signatories = [_split_pair("signatory", signatory, form) for signatory in arguments["signatory"]]
    return certificate.with_signatories(details, signatories)


def _split_pair(flag: str, typed: str, form: str) -> tuple[str, str]:
    label, equals, text = typed.encode(errors="replace").decode().partition("=")
    if not (equals and label.strip()):
        raise InnageError(f'{flag} "{typed}" must be written {form}')
    return label, text


def certify(
    calculation: certificate.Certifiable, arguments: options.Arguments, details: Texts, finding: Finding | None = None
) -> str:
    """Issue a certificate into the register and return its number, or without --issue make a draft and return "".

    In both cases, the PDF is written to the file that --pdf names, if any. Warnings are printed.
    """
    settings = Store("settings")
    draft = certificate.draft((calculation,), details, settings, arguments["corrects"], arguments["reason"])
    draft = draft._replace(
        units=print_units_of(arguments),
        protest=arguments.get("document") == certificate.PROTEST,
        explanation=finding.for_paper(calculation.context.mark) if finding else (),
    )
    return publish(draft, arguments, settings)


def publish(
    draft: certificate.Certificate,
    arguments: options.Arguments,
    settings: Store,
    on_issue: Callable[[register.Stored], None] | None = None,
) -> str:
    """Issue a draft and return its number, or without --issue only write its PDF and return "".

    `on_issue` is called once the certificate is in the register, and before its PDF is written.
    """
    draft = draft._replace(paper=arguments["paper"] or draft.paper, brief=arguments["brief"])
    qt.application()
    from innage.certificates import pages, pagination

    if not arguments["issue"]:
        pdf, draft_pages = pagination.certificate_pdf(draft)
        files.write(arguments["pdf"], pdf)
        _warn(pages.missing_font_warning(draft_pages))
        return ""
    station = settings.get("station", "")
    warnings = [settings.problem, *register.Register().warnings_before_issue(draft.corrects, station)]
    stored = register.Register().issue(draft, pagination.certificate_pdf, station)
    _warn(*warnings, pages.missing_font_warning(pages.Pages(**stored.pages)))
    number = stored.entry.number
    try:
        if on_issue:
            on_issue(stored)
        if arguments["pdf"]:
            files.write(arguments["pdf"], stored.pdf)
    except InnageError as error:
        raise InnageError(
            f"{error} Certificate {number} was issued and is in the register. "
            f"To get its PDF, run: innage register export {number} FILE"
        ) from error
    return number


def print_units_of(arguments: options.Arguments) -> tuple[str, ...]:
    try:
        return print_units.read(arguments["print_units"]) if arguments.get("print_units") else ()
    except InputError as error:
        raise InnageError(f"{input_name(error.field)} {error.reason}") from None


def _warn(*warnings: str) -> None:
    for warning in filter(None, warnings):
        click.echo(f"Warning: {warning}", err=True)
