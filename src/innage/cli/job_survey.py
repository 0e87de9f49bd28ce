"""The `innage job survey` command, which imports an ullage sheet into one survey of a job."""

from dataclasses import replace
from functools import partial
from typing import Any

import click

from innage.cargo import error_text, flat, parcels, settings
from innage.cargo.attendance import import_settings, importing, message_lines, report, structure, titles
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument, SiteDocument, Stage, SurveyKey
from innage.cargo.identity import tank_id
from innage.cargo.kinds import SiteKind
from innage.cli import cargo_files, import_options, job_files, options
from innage.cli.delivery import input_name
from innage.engine.errors import InnageError
from innage.gauging.fields import TABLES
from innage.gauging.names import same_ship
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.vessel import vessel_named
from innage.storage import job_changes, tank_particulars
from innage.storage.jobs import StoredJob
from innage.worksheet import dates
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import ParseContext

# The other settings of `innage cargo` concern the whole job or a declared figure, and not one sheet.
_FIELDS = tuple(
    field
    for field in flat.FIELDS
    if field not in settings.COMPARISON_FIELDS
    and field.name not in (*settings.NOT_SHARED_BY_PARCELS, *import_settings.CONVENTIONS)
)


class _SurveyImport:
    """The import of one sheet. `edit` may be called again, and `remarks` are those of its last call."""

    def __init__(self, arguments: options.Arguments) -> None:
        self._arguments = arguments
        self._typed = options.context(arguments)
        self._flags = options.inputs(_FIELDS, arguments)
        self._stage = Stage.with_key(arguments["stage"])
        self._time = _written_time(arguments["time"]) if arguments["time"] is not None else ""
        self.remarks: list[str] = []

    def edit(self, stored: StoredJob) -> StoredJob:
        self.remarks = []
        context = job_files.context_of(stored, self._typed)
        name = (self._arguments["name"] or "").strip()
        job, key = _with_survey(stored.job, SiteKind(self._arguments["site"]), name, self._stage)
        sheet, reader = self._read(job, key, context)
        keys = [SurveyKey(key.site, stage) for stage in Stage] if importing.has_both_surveys(sheet) else [key]

        job = importing.with_import(job, key, sheet, context)
        job = job.with_site(self._with_library_particulars(job, keys, context.mark))
        if self._time:
            job = job.with_survey_at(key, replace(job.survey_at(key), time=self._time))
        calculated = report.calculate(job, context)
        self._check(calculated, keys)
        reader.remember(self._flags.get("commodity", ""))
        warnings = (message for message in calculated.messages if message.survey in keys)
        self.remarks += [f"Warning: {message_lines.line_of(calculated, message)}" for message in warnings]
        return stored._replace(job=job, context=context)

    def _read(self, job: JobDocument, key: SurveyKey, context: ParseContext) -> tuple[JobDocument, UllageImport]:
        """Return the sheet as a job of one site that has the decimal mark of `context`, and the importer."""
        shown = job.restated(context.mark, self._typed.mark)
        site = job.site_with(key.site)
        reading = context._replace(mark=self._typed.mark, ship=self._typed.ship or site.ship)
        reader = cargo_files.open_sheet(
            self._arguments,
            self._arguments["ullage_sheet"],
            {**importing.settings_for(shown, key), **self._flags},
            reading,
            known=importing.known_parcels(shown, reading),
        )
        sheet = cargo_files.with_commodities(reader.job(), import_options.parcels(self._arguments))
        self._check_drafts(sheet)
        self.remarks += cargo_files.remarks_on(reader)
        if vessel := vessel_named(reader.layout):
            sheet = replace(sheet, details={"vessel": vessel})
            if site.kind is SiteKind.SHIP and job.vessel and not same_ship(vessel, job.vessel):
                self.remarks.append(f"Warning: The sheet is for {vessel}, but the job is for {job.vessel}.")
        return sheet.restated(reading.mark, context.mark), reader

    def _check_drafts(self, sheet: JobDocument) -> None:
        if not importing.has_both_surveys(sheet):
            if sheet.survey(Stage.BEFORE).drafts:
                raise InnageError("The flags that start with --opening- are only for a sheet that has both surveys.")
        elif self._stage is Stage.BEFORE and sheet.survey(Stage.AFTER).drafts:
            raise InnageError(
                "The sheet has both surveys. Give --stage after, and start the flags of the "
                "first survey's drafts with --opening-."
            )

    def _with_library_particulars(self, job: JobDocument, keys: list[SurveyKey], mark: str) -> SiteDocument:
        """Return the site with the library's particulars of the imported tanks, where it has none of its own.

        A tank that the site's other survey already has is left alone, because that survey's figures would change.
        """
        site = job.site_with(keys[0].site)
        name = site.ship.name if site.ship else site.name or (job.vessel if site.kind is SiteKind.SHIP else "")
        if not name:
            return site
        stages = [key.stage for key in keys]
        imported = {tank_id(row.get("tank", "")) for stage in stages for row in site.surveys[stage].rows}
        others = [survey for stage, survey in site.surveys.items() if stage not in stages and survey.has_readings]
        in_use = {tank_id(row.get("tank", "")) for survey in others for row in survey.rows}
        tanks = {tank_id(tank): texts for tank, texts in site.tanks.items()}
        library = {tank_id(tank): texts for tank, texts in tank_particulars.load(name, mark).items()}
        lacking = [tank for tank in library if tank in imported and library[tank].keys() - tanks.get(tank, {}).keys()]
        if taken := [tank for tank in lacking if tank not in in_use]:
            self.remarks.append(
                f"Particulars were taken from the library for: {', '.join(tank.name for tank in taken)}."
            )
        if left := [tank.name for tank in lacking if tank in in_use]:
            self.remarks.append(
                "Warning: The other survey has these tanks without the library's particulars, "
                f"so those were not taken: {', '.join(left)}."
            )
        tanks |= {tank: {**library[tank], **tanks.get(tank, {})} for tank in taken}
        return replace(site, tanks={tank.name: texts for tank, texts in tanks.items()})

    def _check(self, calculated: AttendanceReport, keys: list[SurveyKey]) -> None:
        """Raise if an imported survey cannot be calculated, or if --commodity had no effect."""
        for key in keys:
            stage = key.stage if len(keys) > 1 else Stage.AFTER
            if errors := calculated.surveys[key].report.errors:
                sentence = error_text.describe(errors[0], partial(_flag_name, stage=stage))
                raise InnageError(f"{titles.survey_title(calculated.document, key)}: {sentence}")
        if wanted := self._flags.get("commodity"):
            _check_commodity(calculated.surveys[keys[-1]].report.job.document, wanted, calculated.context)


def _flag_name(name: str, stage: Stage) -> str:
    is_of_survey = any(field.name == name for field in settings.SURVEY_FIELDS)
    return input_name(flat.prefixed(stage, name) if is_of_survey else name)


def _check_commodity(survey: JobDocument, wanted: str, context: ParseContext) -> None:
    used = {
        parcels.commodity_key(parcels.commodity_of(survey, one, context), context) for one in parcels.listed(survey)
    }
    if used != {""} and parcels.commodity_key(wanted, context) not in used:
        raise InnageError(f'commodity "{wanted}" contradicts the job, in which these tanks hold {min(used)}.')


def _written_time(text: str) -> str:
    moment = dates.read_moment(text)
    if moment is None:
        raise InnageError(f'time "{text}" must be an unambiguous date and time, such as "2026-12-21 03:10"')
    return dates.written_moment(moment)


def _with_survey(job: JobDocument, kind: SiteKind, name: str, stage: Stage) -> tuple[JobDocument, SurveyKey]:
    """Return the job with the survey listed, and its key. A new name goes to an unused site, or else adds a site."""
    sites = job_files.sites_called(job, kind, name)
    if len(sites) > 1:
        names = ", ".join(titles.site_title(job, site) for site in sites)
        raise InputNeeded(f"The job has several such sites: {names}.", "name")
    if not sites:
        sites = [replace(site, name=name) for site in job.sites if site.kind is kind and _is_unused(site)]
    if sites:
        job = job.with_site(sites[0])
    else:
        job = structure.with_new_site(job, kind, name, tuple(Stage) if job.operation else (stage,))
    key = SurveyKey((sites[0] if sites else job.sites[-1]).key, stage)
    return structure.with_survey_listed(job, key), key


def _is_unused(site: SiteDocument) -> bool:
    return not site.name and not any(survey.has_readings for survey in site.surveys.values())


def _run(**arguments: Any) -> None:
    survey_import = _SurveyImport(arguments)
    job_changes.change(arguments["file"], survey_import.edit)
    for remark in survey_import.remarks:
        click.echo(remark, err=True)


COMMAND = click.Command(
    "survey",
    callback=_run,
    params=[
        job_files.FILE,
        click.Argument(["ullage_sheet"], type=options.PATH, metavar="SHEET"),
        click.Option(["--site"], type=job_files.SITE_KINDS, required=True, help="Where the tanks are."),
        click.Option(
            ["--stage"],
            type=job_files.STAGES,
            required=True,
            help="Whether the survey was before or after the transfer.",
        ),
        click.Option(["--time"], help='When the tanks were gauged, such as "2026-12-21 03:10".'),
        job_files.NAME,
        *options.flags((TABLES, *_FIELDS)),
        *options.FOR_IMPORTS,
        *(option for option in import_options.FOR_CARGO if option.name not in ("opening_row", "opening_rows")),
        options.DECIMAL_MARK,
    ],
    help="Import an ullage sheet as one survey, and replace that survey's tanks. A new site or survey is added.",
)
