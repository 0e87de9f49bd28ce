"""The `innage cargo` command, which calculates a ship or tank farm, and prints, exports or certifies the report."""

from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import click

from innage.cargo import comparison, error_text, flat, parcels
from innage.cargo.attendance import structure
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument
from innage.cargo.reconcile.explain import Finding, explain
from innage.cargo.report import print_units
from innage.cargo.results import JobReport
from innage.cargo.settings import NOT_SHARED_BY_PARCELS
from innage.certificates.certificate import PROTEST
from innage.cli import cargo_files, import_options, options, voyage
from innage.cli.delivery import check_correction_flags, deliver, details_of, input_name
from innage.engine.errors import InnageError
from innage.exporters import cargo_workbook
from innage.gauging.fields import TABLES
from innage.storage import files, jobs, voyage_history
from innage.worksheet.fields import ParseContext, Texts

_DIFFERENCE_OPTIONS = [
    click.Option(["--explain"], is_flag=True, help="Find which conventions give the other party's figure."),
    click.Option(
        ["--their-sheet"],
        type=options.PATH,
        help="The other party's ullage sheet. As --explain, and also list the readings that differ.",
    ),
    click.Option(
        ["--their-column"], multiple=True, metavar='"HEADING=FIELD UNIT"', help="As --column, for their sheet."
    ),
    click.Option(["--their-row"], multiple=True, metavar="NUMBER=KIND", help="As --row, for their sheet."),
    click.Option(["--their-rows"], type=options.ROW_RANGE, help="As --rows, for their sheet."),
    click.Option(["--their-across"], is_flag=True, help="As --across, for their sheet."),
    click.Option(
        ["--document"], type=click.Choice(["report", PROTEST]), help="The document that --pdf and --issue make."
    ),
    click.Option(
        ["--add-voyage"], type=click.Choice(voyage_history.OPERATIONS), help="Add the job to the ship's history."
    ),
]


def _make_command() -> click.Command:
    unit_names = ",".join(print_units.NAMES)
    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags((*flat.FIELDS, TABLES)),
        click.Option(["--site"], metavar="NAME", help="The kind or the name of the site, if the job has several."),
        click.Option(["--opening"], type=options.PATH, help="The opening ullage sheet. FILE is then the closing one."),
        click.Option(
            ["--opening-sheet"],
            help="The name or number of the opening sheet, in the workbook of --opening or else in FILE.",
        ),
        click.Option(["--output"], type=options.PATH, help="Write the report as .xlsx or .csv, or the job as .innage."),
        click.Option(["--only"], metavar="PARCEL", help="Report only this parcel."),
        click.Option(["--print-units"], metavar="UNITS", help=f"The units for the certificate. Any of: {unit_names}."),
        *_DIFFERENCE_OPTIONS,
        *options.FOR_IMPORTS,
        *import_options.FOR_CARGO,
        *options.OUTPUT,
    ]
    summary = "Calculate the cargo of a ship or a tank farm from an ullage sheet or a saved job."
    return click.Command("cargo", callback=_run, params=params, help=summary)


def _run(**arguments: Any) -> None:
    _check_outputs(arguments)
    _check_site(arguments)
    flags = options.inputs(flat.FIELDS, arguments)
    job, context, remarks = cargo_files.read(arguments, flags)
    if arguments["only"]:
        job = _one_parcel(job, arguments["only"], flags, context)
    job = replace(job, details={**job.details, **details_of(arguments)})
    report = error_text.checked(calculate_document(job, context), input_name)

    # These steps can refuse, so they come before anything is written.
    check_correction_flags(arguments)
    if arguments["document"] == PROTEST:
        _check_protest(report, arguments)
    history = voyage.history_with(report, arguments["add_voyage"]) if arguments["add_voyage"] else None
    finding = _explain(arguments, job, context)

    if output := arguments["output"]:
        if cargo_files.is_job_file(output):
            jobs.save(output, structure.from_sheet(job), context)
        else:
            cargo_workbook.save(output, report)
    deliver(report, arguments, job.details, finding)
    if history:
        remarks.append(history.save())
    for remark in remarks:
        click.echo(remark, err=True)


def _check_outputs(arguments: options.Arguments) -> None:
    """Raise if one output would overwrite the other, or a file that is being read."""
    outputs = [arguments[name] for name in ("output", "pdf") if arguments[name]]
    inputs = [arguments[name] for name in ("file", "opening", "their_sheet") if arguments[name]]
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise InnageError("--output and --pdf must name different files.")
    for source, output in product(inputs, outputs):
        files.refuse_same(source, output)
    for output in outputs:
        if cargo_files.is_job_file(output) and _holds_a_whole_job(output):
            raise InnageError(
                f"{output.name} holds a whole job, and this command would replace it with one site. "
                "Choose another name, or add a sheet to it with innage job survey."
            )


def _holds_a_whole_job(path: Path) -> bool:
    """Return whether a file holds a job with more than this command could write back."""
    try:
        job = jobs.read(path, drop_damaged_rows=True).job
    except InnageError:
        return False
    return bool(job.operation or len(job.sites) > 1 or job.papers or job.load_port or job.vef_history.get("voyages"))


def _check_site(arguments: options.Arguments) -> None:
    inputs = [arguments[name] for name in ("file", "opening", "their_sheet") if arguments[name]]
    if arguments["site"] and not any(map(cargo_files.is_job_file, inputs)):
        raise InnageError("--site chooses a site of a saved job, but no .innage file is given.")


def _one_parcel(job: JobDocument, name: str, flags: Texts, context: ParseContext) -> JobDocument:
    """Return a job with only the named parcel, and apply the flags that describe a single parcel to that job."""
    job = parcels.only(job, name, context)
    its_flags = {setting: flags[setting] for setting in (*NOT_SHARED_BY_PARCELS, "compare") if setting in flags}
    return replace(job, settings={**job.settings, **its_flags})


def _check_protest(report: JobReport, arguments: options.Arguments) -> None:
    if not (arguments["pdf"] or arguments["issue"]):
        raise InnageError("--document needs --pdf or --issue.")
    if not comparison.require(report).past_tolerance:
        click.echo("Warning: The difference is within the tolerance.", err=True)


def _explain(arguments: options.Arguments, job: JobDocument, context: ParseContext) -> Finding | None:
    if not (arguments["explain"] or arguments["their_sheet"]):
        return None
    theirs = cargo_files.read_their_survey(arguments, job, context) if arguments["their_sheet"] else None
    with options.progress() as progress:
        return explain(job, context, progress, theirs)


COMMAND = _make_command()
