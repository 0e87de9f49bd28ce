"""`innage cargo`: a whole ship or tank farm."""

from typing import Any

import click

from innage.calculators import cargo
from innage.calculators.calculator import checked
from innage.calculators.fields import Context, Texts
from innage.cli import options
from innage.cli.batch import read_layout
from innage.cli.calculate import deliver
from innage.sheets import ullage
from innage.storage import files, jobs


def command(name: str) -> click.Command:
    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags(cargo.FIELDS),
        click.Option(["--opening"], type=options.PATH, help="The opening sheet; FILE is then the closing one."),
        click.Option(["--output"], type=options.PATH, help="Write the report as .xlsx, or the job as .innage."),
        *options.READING,
        *options.OUTPUT,
    ]
    summary = "Work out a ship or tank farm from an ullage sheet or a saved job."
    return click.Command(name, callback=_run, params=params, help=summary)


def _run(**given: Any) -> None:
    for source in filter(None, (given["file"], given["opening"])):
        for output in filter(None, (given["output"], given["pdf"])):
            files.refuse_same(source, output)
    job, context, notes = _read(given, "file", options.inputs(cargo.FIELDS, given), options.context(given))
    if given["opening"]:
        before, _, more = _read(given, "opening", job.settings, context)
        job, notes = job._replace(opening=before.tanks), notes + more
    calculation = checked(cargo.calculate(job, context))
    calculation = calculation._replace(warnings=(*notes, *calculation.warnings))
    if output := given["output"]:
        if output.suffix == jobs.SUFFIX:
            jobs.save(output, job, context)
        else:
            ullage.export(output, calculation)
    deliver(calculation, given)


def _read(given: options.Given, key: str, flags: Texts, context: Context) -> tuple[cargo.Job, Context, list[str]]:
    if given[key].suffix.lower() != jobs.SUFFIX:
        job, notes = ullage.read_job(read_layout(given, key, ullage.FIELDS), flags, context)
        return job, context, notes
    job, saved = jobs.load(given[key])
    job = job.restated(saved.mark, context.mark)
    tanks, opening = (tuple(cargo.with_units(row, job.settings) for row in rows) for rows in job[1:])
    context = Context(context.mark, {**context.products, **saved.products})
    return cargo.Job({**job.settings, **flags}, tanks, opening), context, []
