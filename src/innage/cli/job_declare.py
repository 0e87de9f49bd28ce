"""The `innage job declare` command, which records another party's figure, such as that of the bill of lading."""

from dataclasses import replace
from typing import Any

import click

from innage.cargo import parcels, settings
from innage.cargo.attendance import declared, job_parcels, report
from innage.cargo.document import DeclaredDocument, JobDocument
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.kinds import DeclaredKind
from innage.cli import job_files, options
from innage.engine.errors import InnageError
from innage.storage import job_changes
from innage.storage.jobs import StoredJob
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Choice, ParseContext, restated

_FIGURE, _COMPARE = settings.DECLARED_FIGURE
_FIELDS = (_FIGURE._replace(name="value"), _COMPARE, settings.TRANSFER_DENSITY)
_KINDS = [kind.value for kind in DeclaredKind if kind is not DeclaredKind.OTHER]


def _run(**arguments: Any) -> None:
    typed = options.context(arguments)
    flags = options.inputs(_FIELDS, arguments)
    if "value" not in flags:
        raise InnageError('The figure is needed, with its unit, such as "5468.752 MT".')
    if "compare" not in flags:
        raise InputNeeded(f"Say which total the figure is: {', '.join(settings.COMPARABLE_TOTALS)}.", "compare")
    total = Choice(settings.COMPARABLE_TOTALS).key(flags["compare"])
    if total is None:
        raise InnageError(f'compare "{flags["compare"]}" must be one of: {", ".join(settings.COMPARABLE_TOTALS)}')

    def edit(stored: StoredJob) -> StoredJob:
        context = job_files.context_of(stored, typed)
        texts = restated(_FIELDS, flags, typed.mark, context.mark)
        job = stored.job
        parcel = job_files.parcel_called(job, arguments["only"]) if arguments["only"] else NO_PARCEL
        figure = DeclaredDocument(DeclaredKind(arguments["kind"]), parcel.name, total, texts["value"])
        job = _with_figure(job, figure, context)
        if "transfer_density" in texts:
            job = _with_transfer_density(job, parcel, texts["transfer_density"])
        _check(job, job.declared.index(figure), context, has_density="transfer_density" in texts)
        for old in stored.job.declared:
            if old not in job.declared:
                click.echo(f'Warning: This replaces the {old.kind.label.lower()} of "{old.value}".', err=True)
        return stored._replace(job=job, context=context)

    job_changes.change(arguments["file"], edit)


def _with_figure(job: JobDocument, figure: DeclaredDocument, context: ParseContext) -> JobDocument:
    """Return the job with the figure in place of the first of the same kind, parcel, total and unit, or as its last."""
    every_parcel = job_parcels.listed(job)

    def subject(typed: DeclaredDocument) -> object:
        parsed, _ = declared.parse(typed, 0, context)
        parcel = parcel_id(typed.parcel)
        # A figure for the whole job is one for its only parcel.
        return parsed and (typed.kind, [parcel] if parcel.name else every_parcel, parsed.total, parsed.quantity.unit)

    subjects = [subject(typed) for typed in job.declared]
    position = subjects.index(subject(figure)) if subject(figure) in subjects else len(subjects)
    return replace(job, declared=(*job.declared[:position], figure, *job.declared[position + 1 :]))


def _with_transfer_density(job: JobDocument, parcel: ParcelId, density: str) -> JobDocument:
    if parcel == NO_PARCEL:
        parcel, *others = job_parcels.listed(job)
        if others:
            raise InputNeeded("A transfer density belongs to one parcel.", "only")
    if parcel == NO_PARCEL:
        return replace(job, settings={**job.settings, "transfer_density": density})
    own = {**parcels.own_settings(job, parcel), "transfer_density": density}
    return replace(job, parcels={**job.parcels, parcel.name: own})


def _check(job: JobDocument, position: int, context: ParseContext, *, has_density: bool) -> None:
    """Raise the first error in what the command has added, and print the warnings about it."""
    for message in report.calculate(job, context).messages_of(None):
        is_about_figure = message.field == declared.FIELD and position in message.rows
        if is_about_figure or (has_density and message.field == "transfer_density"):
            if message.stops_results:
                raise InnageError(message.text)
            click.echo(f"Warning: {message.text}", err=True)


COMMAND = click.Command(
    "declare",
    callback=_run,
    params=[
        job_files.FILE,
        click.Argument(["kind"], type=click.Choice(_KINDS)),
        *options.flags(_FIELDS),
        click.Option(["--only"], metavar="PARCEL", help="The figure's parcel. By default, it is for the whole job."),
        options.DECIMAL_MARK,
    ],
    help="Record a bill of lading, an outturn or a delivery note. It replaces one of the same total and unit.",
)
