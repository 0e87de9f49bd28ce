"""The `innage job` commands, which build a whole job in its file, and show, export or certify it."""

import json
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import click

from innage.cargo import error_text, settings
from innage.cargo.attendance import (
    job_parcels,
    message_lines,
    overview,
    report,
    structure,
    summary_tables,
    text_summary,
)
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.kinds import Operation
from innage.cargo.parse import parse
from innage.cli import cargo_files, import_options, job_declare, job_files, job_paper, job_records, job_survey, options
from innage.cli.delivery import details_of, input_name
from innage.engine.errors import InnageError
from innage.exporters import job_workbook
from innage.storage import files, job_changes, job_json, jobs, paths
from innage.worksheet import render

_CONTRACT_FIELDS = tuple(
    field for field in settings.JOB_FIELDS if field not in (*settings.DECLARED_FIGURE, *settings.SITE_FIELDS)
)


class _OrderedGroup(click.Group):
    """A group whose help lists the commands in the order in which they were added."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


def _new(**arguments: Any) -> None:
    path = arguments["file"]
    if not cargo_files.is_job_file(path):
        raise InnageError(f'The name of a job file must end in {paths.JOB_SUFFIX}, and "{path.name}" does not.')
    context = options.context(arguments)
    contract = {name: text for name, text in options.inputs(_CONTRACT_FIELDS, arguments).items() if text}
    job = replace(
        structure.new_job(Operation(arguments["operation"]), contract),
        parcels={name: {"commodity": commodity} for name, commodity in import_options.parcels(arguments).items()},
        details=details_of(arguments),
    )
    parsed = parse(job, context, job_parcels.listed(job))
    if errors := [*parsed.errors, *(error for parcel in parsed.parcels for error in parcel.errors)]:
        raise InnageError(error_text.describe(errors[0], input_name))
    for message in report.calculate(job, context).messages:
        if message.stops_results:
            raise InnageError(message.text)
    job_changes.create(path, job, context)


def _show(**arguments: Any) -> None:
    calculated = report.calculate(*job_files.as_shown(jobs.read(arguments["file"]), options.context(arguments)))
    if output := arguments["output"]:
        files.refuse_same(arguments["file"], output)
        job_workbook.save(output, calculated)
    click.echo(json.dumps(job_json.as_json(calculated)) if arguments["json"] else "\n\n".join(_paragraphs(calculated)))


def _paragraphs(calculated: AttendanceReport) -> Iterator[str]:
    yield overview.heading(calculated)
    tables = [overview.surveys_table(calculated)]
    for summary in calculated.summaries:
        tables += [table for table in summary_tables.tables(calculated, summary) if len(table.headings) > 1]
    if calculated.document.papers:
        tables.append(overview.papers_table(calculated))
    for table in tables:
        yield f"{table.title}\n{render.table_text(table, calculated.context.mark)}\n{table.note}".rstrip()
    lines = [f"Needed: {line}" for line in message_lines.errors(calculated)]
    lines += [f"Warning: {line}" for line in message_lines.warnings(calculated)]
    if lines:
        yield "\n".join(lines)
    yield f"Text for an e-mail\n\n{text_summary.text(calculated)}"


_NEW = click.Command(
    "new",
    callback=_new,
    params=[
        job_files.FILE,
        click.Option(
            ["--operation"],
            type=click.Choice([kind.value for kind in Operation]),
            required=True,
            help="The kind of job.",
        ),
        *options.flags(_CONTRACT_FIELDS),
        click.Option(["--parcel"], multiple=True, metavar="NAME=COMMODITY", help="A parcel, with its commodity."),
        options.DETAIL,
        options.SIGNATORY,
        options.DECIMAL_MARK,
    ],
    help="Start a job with its contract. A file that exists is never replaced.",
)
_SHOW = click.Command(
    "show",
    callback=_show,
    params=[
        job_files.FILE,
        options.JSON,
        click.Option(["--output"], type=options.PATH, help="Also write the job as an .xlsx workbook."),
        options.DECIMAL_MARK,
    ],
    help="Print each survey's totals and each parcel's summary, as far as they can be calculated.",
)
COMMAND = _OrderedGroup(
    "job",
    commands=[_NEW, job_survey.COMMAND, job_declare.COMMAND, job_records.COMMAND, _SHOW, job_paper.COMMAND],
    help="Build a whole job, with the ship, the shore and barges, before and after.",
)
