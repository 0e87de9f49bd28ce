"""`innage cargo`: a whole ship or tank farm."""

from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import click

from innage.cli import options
from innage.cli.batch import read_layout
from innage.cli.calculate import deliver, details_of
from innage.engine.errors import InnageError
from innage.sheets import ullage
from innage.sheets.layout import describe
from innage.storage import files, jobs, places
from innage.survey import report
from innage.survey.job import Job, with_units
from innage.survey.settings import FIELDS
from innage.worksheet import common
from innage.worksheet.calculator import checked
from innage.worksheet.fields import Context, Texts
from innage.worksheet.numbers import split
from innage.worksheet.spelling import unit_of


class _Read(NamedTuple):
    job: Job
    context: Context
    read_as: list[str]


def command() -> click.Command:
    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags(FIELDS),
        click.Option(["--opening"], type=options.PATH, help="The opening sheet; FILE is then the closing one."),
        click.Option(["--opening-sheet"], help="Its sheet, by name or number, in that workbook or else in FILE."),
        click.Option(["--output"], type=options.PATH, help="Write the report as .xlsx, or the job as .innage."),
        *options.READING,
        *options.OUTPUT,
    ]
    summary = "Work out a ship or tank farm from an ullage sheet or a saved job."
    return click.Command("cargo", callback=_run, params=params, help=summary)


def _run(**given: Any) -> None:
    outputs = [path for path in (given["output"], given["pdf"]) if path]
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise InnageError("--output and --pdf must name different files.")
    for source, output in product(filter(None, (given["file"], given["opening"])), outputs):
        files.refuse_same(source, output)
    closing = _read(given, given["file"], given["sheet"], options.inputs(FIELDS, given), options.context(given))
    job, context, read_as = closing
    if given["opening"] or given["opening_sheet"]:
        path = given["opening"] or given["file"]
        before = _read(given, path, given["opening_sheet"], job.settings, context)
        if path.samefile(given["file"]) and before.job.tanks == job.tanks:
            raise InnageError("The opening sheet is the closing sheet itself. Name another (--opening-sheet).")
        job, read_as = job._replace(opening=before.job.tanks, opening_notes=before.job.notes), read_as + before.read_as
    job = job._replace(details={**job.details, **details_of(given)})
    calculation = checked(report.calculate(job, context))
    if output := given["output"]:
        if output.suffix == places.JOB_SUFFIX:
            jobs.save(output, job, context)
        else:
            ullage.export(output, calculation)
    deliver(calculation, given, job.details)
    for line in read_as:
        click.echo(line, err=True)


def _read(given: options.Given, path: Path, sheet: str | None, flags: Texts, context: Context) -> _Read:
    if path.suffix.lower() != places.JOB_SUFFIX:
        layout = read_layout(given, path, sheet, ullage.FIELDS)
        return _Read(ullage.read_job(layout, flags, context), context, describe(layout))
    job, saved = jobs.load(path)
    job = job.restated(saved.mark, context.mark)
    job = job.with_each_row(partial(with_units, settings=job.settings))
    kept, asked = (common.BASE.kind.show(each.get("base", "")) for each in (job.settings, flags))
    at_base = any(
        unit_of(split(row.get("density", ""))[1]) not in ("API", "RD", None) for row in job.tanks + job.opening
    )
    if at_base and kept and asked not in ("", kept):
        raise InnageError(f'base "{flags["base"]}" contradicts {path.name}, whose densities are at {kept}.')
    context = Context(context.mark, {**context.products, **saved.products})
    return _Read(job._replace(settings={**job.settings, **flags}), context, [])
