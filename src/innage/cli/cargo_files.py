"""Reading the jobs and the ullage spreadsheets that `innage cargo` is given."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from innage.cargo import flat, merge, parcels
from innage.cargo.document import JobDocument, Stage, SurveyDocument, with_units, without
from innage.cargo.identity import NO_PARCEL, parcel_id
from innage.cargo.reconcile import explain
from innage.cli import import_options, options
from innage.cli.questions import with_pointing
from innage.engine.errors import InnageError
from innage.gauging.trim_list import DRAFT_AFT, DRAFT_FORWARD, TRIM
from innage.importers.core import table_choice, table_files
from innage.importers.core.questions import Answers, NoTableFound, Question
from innage.importers.ullage import heading_rules, table_search
from innage.importers.ullage.commodities import KnownParcels
from innage.importers.ullage.importer import UllageImport
from innage.storage import jobs, paths
from innage.worksheet import standard_fields
from innage.worksheet.fields import ParseContext, Texts


class LoadedJob(NamedTuple):
    """A cargo job read from a job file or a spreadsheet, with its parse context and remarks for the user."""

    job: JobDocument
    context: ParseContext
    remarks: list[str]  # How the spreadsheets were read.


def is_job_file(path: Path) -> bool:
    return path.suffix.lower() == paths.JOB_SUFFIX


def read(arguments: options.Arguments, flags: Texts) -> LoadedJob:
    """Return the job of the command's file, with any opening survey and with the commodities of its parcels.

    `flags` are the job's settings from the command line. Answers about a spreadsheet's layout are saved for next time.
    """
    path = arguments["file"]
    loaded = _read_file(arguments, path, flags, options.context(arguments), Stage.AFTER)
    commodities = import_options.parcels(arguments)
    if is_job_file(path) and "commodity" in flags:
        _refuse_unused_commodity(loaded, flags["commodity"], commodities)
    if _has_opening(arguments):
        loaded = _with_opening(arguments, loaded, flags)
    return loaded._replace(job=with_commodities(loaded.job, commodities))


def read_their_survey(arguments: options.Arguments, ours: JobDocument, context: ParseContext) -> JobDocument:
    """Return the other party's survey from the file of --their-sheet, read with the settings of our job.

    With --only, just that parcel is kept. Answers about a spreadsheet's layout are saved for next time.
    """
    their_arguments = arguments | {
        "sheet": None,
        "column": arguments["their_column"],
        "row": arguments["their_row"],
        "rows": arguments["their_rows"],
        "across": arguments["their_across"],
        "opening": None,
        "opening_rows": None,
        "opening_sheet": None,
    }
    settings = explain.settings_for_their_survey(ours)
    try:
        theirs = _read_file(their_arguments, arguments["their_sheet"], settings, context, Stage.AFTER).job
    except (Question, NoTableFound) as error:
        message = with_pointing(error, "their", ("row", "rows", "across", "column"))
        raise InnageError(f"Their sheet: {message}") from None
    listed = parcels.listed(theirs)
    commodities = import_options.parcels(arguments)
    theirs = with_commodities(theirs, {name: text for name, text in commodities.items() if parcel_id(name) in listed})
    if arguments["only"] and len(listed) > 1:
        return parcels.only(theirs, arguments["only"], context)
    return theirs


def _has_opening(arguments: options.Arguments) -> bool:
    return any(arguments.get(name) for name in ("opening", "opening_sheet", "opening_rows"))


def _with_opening(arguments: options.Arguments, closing: LoadedJob, flags: Texts) -> LoadedJob:
    path = arguments["opening"] or arguments["file"]
    not_shared: tuple[str, ...] = ()
    if is_job_file(path):
        not_shared = merge.SETTINGS_OF_EACH_JOB
    elif closing.job.parcels:
        not_shared = ("commodity",)
    settings = without(closing.job.settings, *(name for name in not_shared if name not in flags))
    if not is_job_file(path):  # The opening sheet's own drafts are compared with those of the flags.
        settings |= closing.job.survey(Stage.BEFORE).drafts
        closing = closing._replace(job=closing.job.with_survey(Stage.BEFORE, SurveyDocument()))
    opening = _read_file(arguments, path, settings, closing.context, Stage.BEFORE)
    if path.samefile(arguments["file"]) and opening.job.rows(Stage.AFTER) == closing.job.rows(Stage.AFTER):
        raise InnageError("The opening sheet is the closing sheet itself. Give --opening-sheet or --opening-rows.")
    if is_job_file(path):
        job = merge.join_saved(opening.job, closing.job, opening.context)
    else:
        job = merge.join(opening.job, closing.job)
    return LoadedJob(job, closing.context, closing.remarks + opening.remarks)


def _refuse_unused_commodity(loaded: LoadedJob, commodity: str, answered: Texts) -> None:
    """Raise if the saved job gives a parcel a different commodity, so that `--commodity` would have no effect.

    The parcels in `answered` are not checked, because `--parcel` gives their commodities.
    """
    job, context, _ = loaded
    wanted = parcels.commodity_key(commodity, context)
    for parcel in parcels.listed(job):
        saved = parcels.commodity_key(parcels.own_settings(job, parcel).get("commodity", ""), context)
        if saved not in ("", wanted) and parcel not in map(parcel_id, answered):
            raise InnageError(
                f'The parcel "{parcel.name}" is {saved} in the job. '
                f'To change that, give --parcel "{parcel.name}={commodity}".'
            )


def with_commodities(job: JobDocument, commodities: Texts) -> JobDocument:
    """Return the job with the commodities that --parcel gives. Raise if it lacks one of those parcels."""
    named = {parcel: parcel for parcel in parcels.listed(job) if parcel != NO_PARCEL}
    if not named:  # The flag may name the grade that is written above the spreadsheet's table.
        return job
    for name, commodity in commodities.items():
        parcel = named.get(parcel_id(name))
        if parcel is None:
            names = ", ".join(parcel.name for parcel in named)
            raise InnageError(f'There is no parcel "{name}". The parcels are: {names}.')
        job = parcels.with_own_settings(job, parcel, {**parcels.own_settings(job, parcel), "commodity": commodity})
    return job


def _read_file(
    arguments: options.Arguments, path: Path, flags: Texts, context: ParseContext, stage: Stage
) -> LoadedJob:
    if is_job_file(path):
        return _read_job(path, _site_in(path, arguments), flags, context)
    try:
        imported = open_sheet(arguments, path, flags, context, stage)
        job = imported.job()
    except (Question, NoTableFound) as error:
        if stage is Stage.AFTER:
            raise
        raise InnageError(f"Opening sheet: {with_pointing(error, 'opening', ('row', 'rows', 'sheet'))}") from None
    if job.rows(Stage.BEFORE) and _has_opening(arguments):
        raise InnageError(
            f"{path.name} has both opening and closing gauges. Choose one sheet with --sheet, or leave out --opening."
        )
    imported.remember(flags.get("commodity", ""))
    return LoadedJob(job, context, remarks_on(imported))


def open_sheet(
    arguments: options.Arguments,
    path: Path,
    settings: Texts,
    context: ParseContext,
    stage: Stage = Stage.AFTER,
    known: KnownParcels | None = None,
) -> UllageImport:
    """Return the importer of a spreadsheet, with the answers that the flags give.

    `stage` says whether those are the flags of the opening sheet. `known` is as for `UllageImport`.
    """
    spreadsheets = table_files.open_sheets(path, arguments["encoding"])
    pointed = import_options.pointed(arguments, flat.prefixed(stage, "rows"))
    sheet_name = arguments[flat.prefixed(stage, "sheet")]
    layout = table_choice.choose(table_search.TANKS, spreadsheets, sheet_name, pointed, arguments["forget"])
    if stage is Stage.BEFORE and path.samefile(arguments["file"]):
        pointed = Answers()  # Only one place is saved for a form, and it must not be that of the opening survey.
    answers = pointed._replace(
        columns=import_options.columns(
            arguments, layout, heading_rules.FIELDS.values(), lenient=_has_opening(arguments)
        ),
        rows=import_options.rows(arguments[flat.prefixed(stage, "row")]),
        parcels=import_options.parcels(arguments),
        settings={name: arguments[name] for name in ("blank_tanks", "less_than") if arguments[name]},
    )
    return UllageImport(layout, settings, answers, context, arguments["forget"], known)


def remarks_on(imported: UllageImport) -> list[str]:
    """Return the lines that tell the user how a spreadsheet was read."""
    remarks = [*import_options.describe(imported.layout), *imported.remarks]
    if imported.recalled:
        remarks.append(import_options.RECALLED)
    return remarks


def _site_in(path: Path, arguments: options.Arguments) -> str:
    """Return the site to take from a job file. Beside the command's own file, a job of one site needs no choice."""
    if not arguments["site"] or (path != arguments["file"] and len(jobs.load(path)[0].sites) == 1):
        return ""
    return str(arguments["site"])


def _read_job(path: Path, site: str, flags: Texts, context: ParseContext) -> LoadedJob:
    job, saved_context = jobs.load_site(path, site)
    job = job.restated(saved_context.mark, context.mark)
    job = job.with_each_row(partial(with_units, settings=job.settings))  # A flag must not change their units.
    _refuse_another_base(job, flags, path)
    settings = without(flat.settings_of(job), *_replaced_by(flags))
    job = flat.with_settings(job, {**settings, **flags}).with_ship(context.ship or job.ship)
    return LoadedJob(job, context._replace(products={**context.products, **saved_context.products}), [])


def _refuse_another_base(job: JobDocument, flags: Texts, path: Path) -> None:
    saved = standard_fields.BASE.kind.show(job.settings.get("base", ""))
    wanted = standard_fields.BASE.kind.show(flags.get("base", ""))
    if not saved or wanted in ("", saved):
        return
    if job.has_densities_at_the_base():
        raise InnageError(f'base "{flags["base"]}" contradicts {path.name}, whose densities are at {saved}.')
    if job.has_typed_vcf():
        raise InnageError(f'base "{flags["base"]}" contradicts {path.name}, whose typed VCFs are to {saved}.')


def _replaced_by(flags: Texts) -> list[str]:
    """Return the saved settings to drop: a trim that is given now replaces the drafts, and drafts replace the trim."""
    replaced = []
    for stage in Stage:
        drafts = [flat.prefixed(stage, field.name) for field in (DRAFT_FORWARD, DRAFT_AFT)]
        trim = flat.prefixed(stage, TRIM.name)
        if trim in flags:
            replaced += drafts
        if any(draft in flags for draft in drafts):
            replaced.append(trim)
    return replaced
