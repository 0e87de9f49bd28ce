"""`innage cargo`: a whole ship or tank farm."""

from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import click

from innage.cargo import merge, parcels
from innage.cargo.calculation import calculate
from innage.cargo.document import JobDocument, has_densities_at_the_base, has_typed_vcf, with_units
from innage.cargo.reconcile import explain
from innage.cargo.report.print_units import NAMES
from innage.cargo.settings import FIELDS, ONE_PARCELS, OPENING
from innage.cli import import_options, options, voyage
from innage.cli.calculate import deliver, details_of
from innage.cli.questions import question_message
from innage.engine.errors import InnageError
from innage.exporters import cargo_workbook
from innage.gauging import trim_list
from innage.gauging.fields import TABLES, WATER_IS
from innage.gauging.trim_list import DRAFT_AFT, DRAFT_FORWARD, TRIM
from innage.importers.core import table_files
from innage.importers.core.questions import Answers, Question
from innage.importers.ullage import heading_rules, sheet_reader
from innage.importers.ullage.importer import Import
from innage.storage import files, jobs, paths
from innage.worksheet import standard_fields
from innage.worksheet.calculator import checked
from innage.worksheet.fields import ParseContext, Texts

_OF_THE_PARCEL = (*ONE_PARCELS, "compare")  # flags that --only gives to its parcel
_AFLOAT = [field.name for field in trim_list.FIELDS]


class _Read(NamedTuple):
    job: JobDocument
    context: ParseContext
    read_as: list[str]


def command() -> click.Command:
    params = [
        click.Argument(["file"], type=options.PATH),
        *options.flags((*FIELDS, TABLES)),
        click.Option(["--opening"], type=options.PATH, help="The opening sheet; FILE is then the closing one."),
        click.Option(["--opening-sheet"], help="Its sheet, by name or number, in that workbook or else in FILE."),
        click.Option(["--output"], type=options.PATH, help="Write the report as .xlsx or .csv, or the job as .innage."),
        click.Option(["--only"], metavar="PARCEL", help="Report that parcel alone."),
        click.Option(["--print-units"], metavar="UNITS", help=f"On the certificate, any of: {','.join(NAMES)}."),
        *voyage.FOR_CARGO,
        *options.FOR_IMPORTS,
        *import_options.FOR_CARGO,
        *options.OUTPUT,
    ]
    summary = "Work out a ship or tank farm from an ullage sheet or a saved job."
    return click.Command("cargo", callback=_run, params=params, help=summary)


def _run(**given: Any) -> None:
    outputs = [path for path in (given["output"], given["pdf"]) if path]
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise InnageError("--output and --pdf must name different files.")
    for read, output in product(filter(None, (given["file"], given["opening"], given["their_sheet"])), outputs):
        files.refuse_same(read, output)
    flags = options.inputs(FIELDS, given)
    job, context, read_as = _read(given, given["file"], flags, options.context(given), is_opening=False)
    if _is_job(given["file"]) and "commodity" in flags:
        _refuse_an_idle_commodity(job, flags["commodity"], import_options.parcels(given), context)
    if given["opening"] or given["opening_sheet"]:
        job, more = _read_the_opening(given, job, flags, context)
        read_as += more
    job = _with_parcels(job, import_options.parcels(given))
    if given["only"]:
        job = parcels.only(job, given["only"], context)
        job = job._replace(settings={**job.settings, **{key: flags[key] for key in _OF_THE_PARCEL if key in flags}})
    job = job._replace(details={**job.details, **details_of(given)})
    calculation = checked(calculate(job, context))
    voyage.refuse_what_cannot_be_made(calculation, given)
    history = voyage.history_with(calculation, job, given) if given["add_voyage"] else None
    found = _explained(given, job, context) if given["explain"] or given["their_sheet"] else None
    if output := given["output"]:
        if _is_job(output):
            jobs.save(output, job, context)
        else:
            cargo_workbook.save(output, calculation)
    deliver(calculation, given, job.details, found)
    if history:
        read_as.append(history.save())
    for line in read_as:
        click.echo(line, err=True)


def _read_the_opening(
    given: options.Arguments, job: JobDocument, flags: Texts, context: ParseContext
) -> tuple[JobDocument, list[str]]:
    path = given["opening"] or given["file"]
    general = {
        key: text
        for key, text in job.settings.items()
        if (key != "commodity" or key in flags or not job.parcels) and key not in _AFLOAT
    }
    if is_job := _is_job(path):
        general = {key: text for key, text in general.items() if key in flags or key not in merge.OWN}
    before = _read(given, path, general, context, is_opening=True)
    rows = merge.rows_of(before.job, before.context) if is_job else before.job.tanks
    job = _with_opening(job, before.job, path.samefile(given["file"]))._replace(opening=rows)
    if is_job:
        merge.refuse_another_liquid(before.job, job, context)
        job = merge.keep_to_closing_sheet(job, context)
    return job, before.read_as


def _is_job(path: Path) -> bool:
    return path.suffix.lower() == paths.JOB_SUFFIX


def _refuse_an_idle_commodity(job: JobDocument, commodity: str, answered: Texts, context: ParseContext) -> None:
    """A saved job's parcels keep their own."""
    for name in parcels.names(job):
        own = parcels.canonical(parcels.own(job, name).get("commodity", ""), context)
        if own not in ("", parcels.canonical(commodity, context)) and parcels.key_of(name) not in map(
            parcels.key_of, answered
        ):
            raise InnageError(
                f'The parcel "{name}" is {own} in the job. To change that, give --parcel "{name}={commodity}".'
            )


def _explained(given: options.Arguments, job: JobDocument, context: ParseContext) -> explain.Finding:
    theirs = None
    if path := given["their_sheet"]:
        own = given | {
            "sheet": None,
            "column": given["their_column"],
            "row": given["their_row"],
            "opening": None,
            "opening_sheet": None,
        }
        try:
            theirs = _read(own, path, explain.for_their_sheet(job), context, is_opening=False).job
        except Question as question:
            raise InnageError(f"Their sheet: {question_message(question, 'their', ('row', 'column'))}") from None
        theirs = _with_parcels(
            theirs, {k: v for k, v in import_options.parcels(given).items() if k in parcels.names(theirs)}
        )
        theirs = (
            parcels.only(theirs, given["only"], context) if given["only"] and len(parcels.names(theirs)) > 1 else theirs
        )
    with options.progress() as progress:
        return explain.explain(job, context, progress, theirs)


def _with_opening(job: JobDocument, before: JobDocument, same_file: bool) -> JobDocument:
    if same_file and before.tanks == job.tanks:
        raise InnageError("The opening sheet is the closing sheet itself. Name another (--opening-sheet).")
    if (
        len(
            {standard_fields.DENSITY_IN.kind.show(each.settings.get("density_in") or "vacuo") for each in (before, job)}
        )
        > 1
    ):
        raise InnageError("The densities are in air on one sheet, and in vacuo on the other. They must be alike.")
    water_gauges = {WATER_IS.kind.show(each.settings.get("water_is", "")) for each in (before, job)}
    if len(water_gauges - {""}) > 1:
        raise InnageError("The water gauges are dips on one sheet, and ullages on the other. They must be alike.")
    if job.ship and before.ship and job.ship is not before.ship:
        raise InnageError("The two jobs carry different rows of capacity tables. Name the ship (--tables).")
    lying = {OPENING + name: before.settings[name] for name in _AFLOAT if name in before.settings}
    if any(OPENING + name in job.settings for name in _AFLOAT):
        lying = {}
    own = {key: before.settings[key] for key in ("gauge_unit", "water_is", "lbp") if key in before.settings}
    return job._replace(
        settings={**own, **job.settings, **lying},
        opening=before.tanks,
        opening_notes=before.notes,
        parcels={**before.parcels, **job.parcels},
        ship=job.ship or before.ship,
    )


def _with_parcels(job: JobDocument, commodities: Texts) -> JobDocument:
    own, names = dict(job.parcels), {parcels.key_of(name): name for name in parcels.names(job)}
    for wanted, commodity in commodities.items():
        if name := names.get(parcels.key_of(wanted)):
            own[name] = {**parcels.own(job, name), "commodity": commodity}
        elif list(names) != [""]:  # else it may be the grade that is named above the table
            raise InnageError(
                f'There is no parcel "{wanted}". The parcels are: {", ".join(filter(None, names.values()))}.'
            )
    return job._replace(parcels=own)


def _read(given: options.Arguments, path: Path, flags: Texts, context: ParseContext, is_opening: bool) -> _Read:
    if _is_job(path):
        return _read_job(path, flags, context)
    layout = sheet_reader.find(
        table_files.open_sheets(path, given["encoding"]), given["opening_sheet" if is_opening else "sheet"]
    )
    said = Answers(
        columns=import_options.columns(
            given, layout, heading_rules.FIELDS.values(), lenient=bool(given["opening"] or given["opening_sheet"])
        ),
        rows=import_options.rows(given["opening_row" if is_opening else "row"]),
        parcels=import_options.parcels(given),
        settings={name: given[name] for name in ("blank_tanks", "less_than") if given[name]},
    )
    found = Import(layout, flags, said, context, given["forget"])
    try:
        job = found.job()
    except Question as question:
        if not is_opening:
            raise
        raise InnageError(f"Opening sheet: {question_message(question, 'opening', ('row', 'sheet'))}") from None
    if job.opening and (given["opening"] or given["opening_sheet"]):
        raise InnageError(
            f"{path.name} has both opening and closing gauges. Name one sheet of it (--sheet), or leave --opening out."
        )
    found.remember(flags.get("commodity", ""))
    return _Read(
        job,
        context,
        [
            *import_options.describe(found.reading.layout),
            *found.reading.remarks,
            *[import_options.RECALLED] * found.recalled,
        ],
    )


def _read_job(path: Path, flags: Texts, context: ParseContext) -> _Read:
    job, saved = jobs.load(path)
    job = job.restated(saved.mark, context.mark)
    job = job.with_each_row(partial(with_units, settings=job.settings))
    kept, asked = (standard_fields.BASE.kind.show(each.get("base", "")) for each in (job.settings, flags))
    if kept and asked not in ("", kept) and (has_densities_at_the_base(job) or has_typed_vcf(job)):
        whose = "densities are at" if has_densities_at_the_base(job) else "typed VCFs are to"
        raise InnageError(f'base "{flags["base"]}" contradicts {path.name}, whose {whose} {kept}.')
    context = context._replace(products={**context.products, **saved.products})
    settings = dict(job.settings)
    for prefix in ("", OPENING):  # a trim that is given now replaces the job's drafts, and the other way about
        drafts, trim = {prefix + DRAFT_FORWARD.name, prefix + DRAFT_AFT.name}, {prefix + TRIM.name}
        for name in (trim if flags.keys() & drafts else set()) | (drafts if flags.keys() & trim else set()):
            settings.pop(name, None)
    return _Read(job._replace(settings=settings | dict(flags), ship=context.ship or job.ship), context, [])
