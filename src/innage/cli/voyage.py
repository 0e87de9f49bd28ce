"""`innage vef` and `innage voyage`, and the flags with which `cargo` settles a difference."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import click

from innage.calculators import vef, voyage
from innage.cargo import calculation, comparison, parcels, voyage_figures
from innage.cargo.document import JobDocument
from innage.certificates.certificate import PROTEST, VOYAGE
from innage.cli import import_options, options
from innage.cli.calculate import deliver, details_of
from innage.engine.errors import InnageError
from innage.importers import voyages as sheets
from innage.importers.core import table_files
from innage.storage import files, jobs, paths, voyage_history
from innage.worksheet import voyages
from innage.worksheet.calculation import Calculation
from innage.worksheet.calculator import checked
from innage.worksheet.fields import ParseContext
from innage.worksheet.warnings import ImportNote

FOR_CARGO = [
    click.Option(["--explain"], is_flag=True, help="Say which conventions give the other party's figure."),
    click.Option(
        ["--their-sheet"], type=options.PATH, help="Explain, and name the readings that differ on this sheet."
    ),
    click.Option(["--their-column"], multiple=True, metavar='"HEADING=FIELD UNIT"', help="--column, for their sheet."),
    click.Option(["--their-row"], multiple=True, metavar="NUMBER=KIND", help="--row, for their sheet."),
    click.Option(["--document"], type=click.Choice(["report", PROTEST]), help="What --pdf and --issue make."),
    click.Option(
        ["--add-voyage"], type=click.Choice(voyage_history.OPERATIONS), help="Add the job to the ship's history."
    ),
]
_VEF_FLAGS = [field for field in vef.CALCULATOR.fields if field is not vef.VOYAGES]


def refuse_what_cannot_be_made(found: Calculation, given: options.Arguments) -> None:
    if given["document"] == PROTEST:
        if not (given["pdf"] or given["issue"]):
            raise InnageError("--document needs --pdf or --issue.")
        if not comparison.needed(found).past_tolerance:
            click.echo("Warning: The difference is within the tolerance.", err=True)


class NewHistory(NamedTuple):
    inputs: dict[str, str]
    mark: str
    base: dict[str, str]  # the stored history that it was made from

    def save(self) -> str:
        """Save it, with whatever a window has kept meanwhile, and return what to tell the user."""
        voyage_history.save(self.inputs, self.mark, self.base)
        return f"The voyage was added to the {self.inputs['operation']}s of {self.inputs['ship']}."


def history_with(found: Calculation, job: JobDocument, given: options.Arguments) -> NewHistory:
    whose = {"ship": job.vessel, "operation": given["add_voyage"]}
    if not whose["ship"]:
        raise InnageError('The job needs its ship (--tables, or --detail "Vessel=…").')
    voyage_figures.refuse_two_ships(job.vessel, job.details.get("vessel", ""))
    mark = found.context.mark
    stored = voyage_history.get(whose, mark)
    history = voyage_figures.with_own_voyage(stored | whose, found, job.details.get(VOYAGE, ""), mark)
    voyage_figures.refuse_faults(history, found.context)
    return NewHistory(history, mark, voyage_history.as_stored(stored, mark))


def _vef(**given: Any) -> None:
    context, flags, notes = options.context(given), options.inputs(_VEF_FLAGS, given), list[str]()
    if path := given["file"]:
        if given["pdf"]:
            files.refuse_same(path, given["pdf"])
        layout = sheets.find(table_files.open_sheets(path, given["encoding"]), given["sheet"])
        said, operation = (
            import_options.columns(given, layout, voyages.COLUMNS),
            vef.OPERATIONS.key(flags.get("operation", "")),
        )
        text, notes = sheets.read(layout, said, context.mark, operation or "")
        inputs = flags | {"voyages": text}
    elif not (flags.get("ship") and (kept := voyage_history.get(flags, context.mark))):
        raise InnageError("Give a FILE of voyages, or the --ship and --operation of a history that has been kept.")
    else:
        inputs = kept | flags
    found = checked(vef.CALCULATOR.calculate(inputs, context))
    details = ({"vessel": inputs["ship"]} if "ship" in inputs else {}) | details_of(given)
    voyage_figures.refuse_two_ships(inputs.get("ship", ""), details.get("vessel", ""))
    if given["keep"]:
        before = []
        with suppress(voyage_history.HistoryDamaged):  # keeping the voyages again is how it is repaired
            before = voyages.rows_of(voyage_history.get(inputs).get("voyages", ""))
        if lost := [
            row["voyage"] for row in before if row["voyage"] and not voyage_figures.lists(inputs, row["voyage"])
        ]:
            click.echo(f"Warning: The history that was kept had these voyages too: {', '.join(lost)}.", err=True)
        voyage_history.save(inputs, context.mark)
    deliver(found._replace(warnings=(*map(ImportNote, notes), *found.warnings)), given, details)


def _voyage(**given: Any) -> None:
    context, inputs = options.context(given), options.inputs(voyage.CALCULATOR.fields, given)
    saved = {name: Path(text) for name, text in inputs.items() if text.lower().endswith(paths.JOB_SUFFIX)}
    vessel = ""
    for name, path in saved.items():
        if name not in voyage_figures.ON_BOARD:
            raise InnageError(f"{name.replace('_', '-')} must be typed: a job gives only the ship's own figures.")
        job, own = jobs.load(path)
        voyage_figures.refuse_two_ships(vessel, job.vessel)
        vessel = vessel or job.vessel
        taken = voyage_figures.figures(_report(path, job, own, given["only"]), name, inputs, context.mark)
        inputs = taken | inputs | {name: taken[name]}
    deliver(voyage.CALCULATOR.calculate(inputs, context), given, details_of(given))


def _report(path: Path, job: JobDocument, own: ParseContext, only: str | None) -> Calculation:
    job = parcels.only(job, only, own) if only else job
    try:
        return checked(calculation.calculate(job, own, explain=False))
    except InnageError as error:
        raise InnageError(f"{path.name} has no totals: {error}") from None


COMMANDS = (
    click.Command(
        "vef",
        callback=_vef,
        params=[
            click.Argument(["file"], type=options.PATH, required=False),
            *options.flags(_VEF_FLAGS),
            click.Option(["--keep"], is_flag=True, help="Keep the voyages as the history of that ship and operation."),
            *(option for option in options.FOR_IMPORTS if option.name != "forget"),
            *options.OUTPUT,
        ],
        help=f"{vef.CALCULATOR.summary} FILE has the columns voyage, ship and shore, and may have obq and excluded.",
    ),
    click.Command(
        "voyage",
        callback=_voyage,
        params=[
            *options.flags(voyage.CALCULATOR.fields),
            click.Option(["--only"], metavar="PARCEL", help="The parcel to take from a job of several."),
            *options.OUTPUT,
        ],
        help=f"{voyage.CALCULATOR.summary} A saved job may stand for the OBQ, sailing, arrival or ROB figure.",
    ),
)
