"""The `innage vef` and `innage voyage` commands, and adding a cargo job to a ship's history of voyages."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import click

from innage.calculators import vef, voyage
from innage.cargo import error_text, parcels, voyage_figures
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument
from innage.cargo.kinds import SiteKind
from innage.cargo.results import JobReport
from innage.certificates.certificate import VOYAGE
from innage.cli import import_options, options
from innage.cli.delivery import deliver, details_of, input_name
from innage.engine.errors import InnageError
from innage.importers.core import table_choice, table_files
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.voyages import importer as voyage_importer
from innage.importers.voyages.columns import FIELDS
from innage.importers.voyages.exclusions import ROW_KINDS
from innage.importers.voyages.rows import SAME_VOYAGE
from innage.storage import files, jobs, paths, voyage_history
from innage.worksheet import voyages
from innage.worksheet.calculator import checked
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.warnings import ImportNote

_VEF_FLAGS = [field for field in vef.CALCULATOR.fields if field is not vef.VOYAGES]
_ROW_FLAGS = [
    click.Option(["--row"], multiple=True, metavar="NUMBER=KIND", help=f"Say what a row is. [{', '.join(ROW_KINDS)}]"),
    click.Option(
        ["--same-voyage"],
        type=click.Choice(["add", "separate"]),
        help="Add the rows of one voyage name, or keep them separate.",
    ),
]


class NewHistory(NamedTuple):
    """A ship's history with one more voyage, which has not been saved yet."""

    inputs: dict[str, str]
    mark: str
    base: dict[str, str]  # The stored history from which it was made.

    def save(self) -> str:
        """Save this history, merged with any changes saved since it was read, and return a message for the user."""
        voyage_history.save(self.inputs, self.mark, self.base)
        return f"The voyage was added to the {self.inputs['operation']}s of {self.inputs['ship']}."


def history_with(report: JobReport, operation: str) -> NewHistory:
    """Return the stored voyages of the job's ship, with the job added as the latest. Nothing is saved yet.

    `operation` chooses the ship's history of loads or of discharges. Raise an error if the job names no ship, or if the
    new history is invalid.
    """
    job = report.job.document
    if not job.vessel:
        raise InnageError('The job does not name its ship. Give --tables, or --detail "Vessel=NAME".')
    voyage_figures.check_same_ship(job.vessel, job.details.get("vessel", ""))
    mark = report.context.mark
    key = {"ship": job.vessel, "operation": operation}
    stored = voyage_history.get(key, mark)
    history = voyage_figures.with_own_voyage(stored | key, report.site, job.details.get(VOYAGE, ""), mark, job.details)
    voyage_figures.validate_history(history, report.context)
    return NewHistory(history, mark, voyage_history.as_stored(stored, mark))


def _vef(**arguments: Any) -> None:
    context = options.context(arguments)
    flags = options.inputs(_VEF_FLAGS, arguments)
    notes: list[str] = []
    if arguments["file"]:
        text, notes = _read_voyages(arguments, flags, context.mark)
        inputs = flags | {"voyages": text}
    elif flags.get("ship") and (stored := voyage_history.get(flags, context.mark)):
        inputs = stored | flags
    else:
        raise InnageError("Give a FILE of voyages, or the --ship and --operation of a saved history.")
    calculation = checked(vef.CALCULATOR.calculate(inputs, context))
    details = details_of(arguments)
    if "ship" in inputs:
        details = {"vessel": inputs["ship"], **details}
        voyage_figures.check_same_ship(inputs["ship"], details["vessel"])
    if arguments["keep"]:
        _keep(inputs, context.mark)
    deliver(calculation._replace(warnings=(*map(ImportNote, notes), *calculation.warnings)), arguments, details)


def _read_voyages(arguments: options.Arguments, flags: Texts, mark: str) -> tuple[str, list[str]]:
    """Return the voyages of the command's file, and notes on what was skipped."""
    path = arguments["file"]
    if arguments["pdf"]:
        files.refuse_same(path, arguments["pdf"])
    sheets = table_files.open_sheets(path, arguments["encoding"])
    pointed = import_options.pointed(arguments)
    layout = table_choice.choose(voyage_importer.VOYAGES, sheets, arguments["sheet"], pointed, arguments["forget"])
    saved = SavedMapping(voyage_importer.VOYAGES.name, layout)
    if arguments["forget"]:
        saved.forget()
    answers = pointed._replace(
        columns=import_options.columns(arguments, layout, FIELDS),
        rows=import_options.rows(arguments["row"], ROW_KINDS),
        settings={SAME_VOYAGE: arguments[SAME_VOYAGE]} if arguments[SAME_VOYAGE] else {},
    )
    operation = vef.OPERATIONS.key(flags.get("operation", "")) or ""
    text, unused = voyage_importer.read(layout, saved.answers.merged_with(answers), mark, operation)
    if saved.adds_to(answers):
        click.echo(import_options.RECALLED, err=True)
    saved.save(answers._replace(settings={}), {})  # What a row or a repeated name means is asked for each list.
    for remark in unused.remarks:
        click.echo(remark, err=True)
    return text, unused.warnings


def _keep(inputs: Texts, mark: str) -> None:
    """Save the voyages in place of the ship's history. Print a warning that names any voyages that are lost."""
    stored_rows = []
    with suppress(voyage_history.HistoryDamaged):  # Keeping the voyages again is how a history is repaired.
        stored_rows = voyages.rows_of(voyage_history.get(inputs).get("voyages", ""))
    names = (row["voyage"] for row in stored_rows if row["voyage"])
    if dropped := [name for name in names if not voyage_figures.has_voyage(inputs, name)]:
        click.echo(f"Warning: These voyages are no longer in the saved history: {', '.join(dropped)}.", err=True)
    voyage_history.save(inputs, mark)


def _voyage(**arguments: Any) -> None:
    context = options.context(arguments)
    inputs = options.inputs(voyage.CALCULATOR.fields, arguments)
    job_files = {name: Path(text) for name, text in inputs.items() if text.lower().endswith(paths.JOB_SUFFIX)}
    vessel = ""
    for name, path in job_files.items():
        if name not in voyage_figures.SHIP_FIGURE_NAMES:
            raise InnageError(f"{input_name(name)} must be typed: a job gives only the ship's own figures.")
        job, job_context = jobs.load_site(path, arguments["site"] or SiteKind.SHIP)
        voyage_figures.check_same_ship(vessel, job.vessel)
        vessel = vessel or job.vessel
        report = _report(path, job, job_context, arguments["only"])
        figures = voyage_figures.figures(report.site, name, inputs, context.mark)
        inputs = figures | inputs | {name: figures[name]}  # A typed figure overrides the job's other one.
    deliver(voyage.CALCULATOR.calculate(inputs, context), arguments, details_of(arguments))


def _report(path: Path, job: JobDocument, context: ParseContext, only: str | None) -> JobReport:
    if only:
        job = parcels.only(job, only, context)
    report = calculate_document(job, context, explain=False)
    if report.errors:
        raise InnageError(f"{path.name} has no totals: {error_text.describe(report.errors[0], input_name)}")
    return report


VEF_COMMAND = click.Command(
    "vef",
    callback=_vef,
    params=[
        click.Argument(["file"], type=options.PATH, required=False),
        *options.flags(_VEF_FLAGS),
        click.Option(["--keep"], is_flag=True, help="Save the voyages as the history of --ship and --operation."),
        *options.FOR_IMPORTS,
        *_ROW_FLAGS,
        *options.OUTPUT,
    ],
    help=f"{vef.CALCULATOR.summary} FILE has the columns voyage, ship and shore, and may have obq, excluded, "
    "date, port and cargo.",
)
VOYAGE_COMMAND = click.Command(
    "voyage",
    callback=_voyage,
    params=[
        *options.flags(voyage.CALCULATOR.fields),
        click.Option(["--only"], metavar="PARCEL", help="The parcel to take from a job that has several."),
        click.Option(["--site"], metavar="NAME", help="The site to take from a job. Default: ship."),
        *options.OUTPUT,
    ],
    help=f"{voyage.CALCULATOR.summary} You can give a saved job as the OBQ, sailing, arrival or ROB figure.",
)
