"""The `innage job paper` command, which drafts or issues one of a job's papers."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from innage.cargo.attendance import papers, report, structure
from innage.cargo.attendance.papers import PaperKey, PaperKind, catalogue, free_water, letters, scope, states
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import IssuedPaper, JobDocument, Stage, without
from innage.cargo.kinds import SiteKind
from innage.cargo.report import print_units
from innage.certificates import job_paper, letter, outside_corrections, paper_details, qt
from innage.certificates.certificate import WORDING, Certificate
from innage.certificates.register import Register, Stored
from innage.cli import delivery, job_files, options
from innage.engine.errors import InnageError
from innage.storage import files, job_changes, jobs
from innage.storage.jobs import StoredJob
from innage.storage.store import Store
from innage.worksheet.errors import InputNeeded

_OF_ONE_SITE = (PaperKind.ULLAGE, PaperKind.OBQ, PaperKind.SHORE)
_OF_ONE_PARCEL = (PaperKind.QUANTITY, PaperKind.VOYAGE)
# The flags that say what each kind of paper is about. Any other of them is refused, and not ignored.
_SUBJECT_FLAGS = {
    PaperKind.ULLAGE: ("site", "name", "stage"),
    PaperKind.OBQ: ("site", "name", "stage"),
    PaperKind.SHORE: ("site", "name", "stage"),
    PaperKind.QUANTITY: ("only", "site", "basis"),
    PaperKind.PROTEST: ("only", "site", "basis"),
    PaperKind.STATEMENT: (),
    PaperKind.SUMMARY: ("only",),
    PaperKind.VOYAGE: ("only",),
    PaperKind.VEF: (),
    PaperKind.TIME_LOG: (),
    PaperKind.SAMPLES: (),
    PaperKind.REPORT: (),
}
_FREE_WATER_FLAGS = ("site", "name", "stage")
_MAX_TEXT_MB = 1


def _run(**arguments: Any) -> None:
    _check_flags(arguments)
    arguments["corrects"] = arguments["corrects"].strip().upper()  # The register also ignores a number's case.
    arguments["brief"] = arguments["brief"] or not arguments["working"]
    job, context = job_files.as_shown(jobs.read(arguments["file"]), options.context(arguments))
    job = replace(job, job_id=job.job_id or structure.new_id())
    calculated = report.calculate(job, context)
    key = _key(calculated, arguments)
    outside = outside_corrections.leading_to(outside_corrections.find(job), arguments["corrects"])
    with_outside = replace(job, papers=(*job.papers, *outside))
    if catalogue.KINDS[key.kind].is_letter:
        key = _key_of_letter(with_outside, key, arguments["corrects"])
    _check_outside_corrections(job, key, arguments)
    _check_correction(with_outside, key, arguments)
    details = _details(arguments)
    settings = Store("settings")
    draft = job_paper.draft(
        calculated,
        key,
        settings,
        details,
        corrects=arguments["corrects"],
        reason=arguments["reason"],
        units=delivery.print_units_of(arguments),
    )
    try:
        letter.require_text(draft)
    except InnageError as error:
        raise InnageError(f'{error} Give --detail "Subject=..." and --text FILE.') from None
    if key.kind is PaperKind.REPORT:
        draft = _with_papers(draft, calculated, arguments, settings)
    record = partial(_record, arguments["file"], details, job.job_id, key, draft, outside)
    if number := delivery.publish(draft, arguments, settings, record):
        click.echo(f"Issued certificate {number}")


def _with_papers(
    cover: Certificate, calculated: AttendanceReport, arguments: options.Arguments, settings: Store
) -> Certificate:
    """Return the inspection report with the job's papers behind its cover. Raise if --issue is not possible yet."""
    refusal = states.why_no_report(calculated)
    if refusal and arguments["issue"]:
        raise InnageError(f"The inspection report cannot be issued. {refusal}")
    qt.application()
    from innage.certificates import binding

    def make_draft(key: PaperKey) -> Certificate:
        draft = job_paper.draft(calculated, key, settings, without(delivery.details_of(arguments), "remarks"))
        return draft._replace(paper=arguments["paper"] or draft.paper, brief=arguments["brief"])

    collected = binding.collect(calculated, make_draft)
    if refusal:
        click.echo(f"Warning: The report holds drafts, and cannot be issued yet. {refusal}", err=True)
    if collected.left_out:
        click.echo(f"Warning: {collected.left_out}", err=True)
    return collected.applied_to(cover, Register().get(cover.corrects).record if cover.corrects else None)


def _check_flags(arguments: options.Arguments) -> None:
    kind = PaperKind(arguments["kind"])
    if not (arguments["pdf"] or arguments["issue"]):
        raise InnageError("Give --pdf for a draft, or --issue to issue the paper with a number.")
    if arguments["pdf"]:
        files.refuse_same(arguments["file"], arguments["pdf"])
    if arguments["free_water"] and kind is not PaperKind.PROTEST:
        raise InnageError(f'--free-water does not apply to the paper "{kind}".')
    if arguments["text"] and not catalogue.KINDS[kind].is_letter:
        raise InnageError(f'--text does not apply to the paper "{kind}".')
    if arguments["text"] and arguments["pdf"]:
        files.refuse_same(arguments["text"], arguments["pdf"])
    subject_flags = _FREE_WATER_FLAGS if arguments["free_water"] else _SUBJECT_FLAGS[kind]
    for flag in ("site", "name", "stage", "only", "basis"):
        if arguments[flag] and flag not in subject_flags:
            raise InnageError(f'--{flag} does not apply to the paper "{kind}".')
    if arguments["print_units"] and not catalogue.KINDS[kind].takes_units:
        raise InnageError(f'--print-units does not apply to the paper "{kind}".')


def _key(calculated: AttendanceReport, arguments: options.Arguments) -> PaperKey:
    kind = PaperKind(arguments["kind"])
    if kind in _OF_ONE_SITE:
        return _key_of_site(calculated, kind, arguments)
    if arguments["free_water"]:
        return _key_of_free_water(calculated, arguments)
    if not _SUBJECT_FLAGS[kind]:
        return PaperKey(kind)
    summary = scope.summary_for(calculated, arguments["only"] or "")
    if summary.id is None and (kind in _OF_ONE_PARCEL or (kind is PaperKind.PROTEST and not summary.typed_declared)):
        raise InputNeeded(f"Choose one parcel: {', '.join(parcel.label for parcel in calculated.parcels)}.", "only")
    is_of_whole_job = kind is PaperKind.SUMMARY and not arguments["only"]
    parcel = "" if is_of_whole_job else scope.parcel_name(calculated, summary)
    return _with_basis(calculated, PaperKey(kind, parcel=parcel, basis=arguments["basis"] or arguments["site"] or ""))


def _chosen_sites(job: JobDocument, arguments: options.Arguments) -> list[str]:
    """Return the keys of the sites that match --site and --name."""
    kinds = [SiteKind(arguments["site"])] if arguments["site"] else list(SiteKind)
    return [site.key for kind in kinds for site in job_files.sites_called(job, kind, arguments["name"] or "")]


def _key_of_site(calculated: AttendanceReport, kind: PaperKind, arguments: options.Arguments) -> PaperKey:
    """Return the paper of the one survey that matches the flags. Shore tanks get their closing paper by default."""
    job = calculated.document
    sites = _chosen_sites(job, arguments)
    stage = arguments["stage"] or (Stage.AFTER.key if kind is PaperKind.SHORE else "")
    surveys = [survey for survey in job.survey_keys if survey.site in sites and stage in ("", survey.stage.key)]
    started = [survey for survey in surveys if calculated.surveys[survey].is_started]
    usual = [papers.paper_of_survey(calculated, survey) for survey in started]
    if kind is PaperKind.ULLAGE:  # It can also be made of a survey whose usual paper is the OBQ or ROB report.
        usual = [key._replace(kind=kind) if key.kind is PaperKind.OBQ else key for key in usual]
    keys = [key for key in usual if key.kind is kind]
    if not keys:
        raise InnageError(f'The paper "{kind}" needs a survey with readings, and the job has no such survey.')
    if len(keys) > 1:
        is_kind_known = arguments["site"] or kind is PaperKind.SHORE
        differing: dict[str, set[object]] = {
            "site": {job.site_with(key.site).kind for key in keys},
            "name": {job.site_with(key.site).name for key in keys if is_kind_known},
            "stage": {key.stage for key in keys},
        }
        flags = [flag for flag, values in differing.items() if len(values) > 1] or ["name"]
        raise InputNeeded(f"There are several: {'; '.join(papers.title(job, key) for key in keys)}.", *flags)
    return keys[0]


def _key_of_free_water(calculated: AttendanceReport, arguments: options.Arguments) -> PaperKey:
    """Return the protest about the one site with free water that matches the flags, by default at its latest survey."""
    job = calculated.document
    sites = _chosen_sites(job, arguments)
    latest = {
        key.site: key
        for key in free_water.possible(calculated)
        if key.site in sites and arguments["stage"] in (None, (key.stage or Stage.AFTER).key)
    }
    if not latest:
        raise InnageError("The job has no such survey that is complete and has free water.")
    if len(latest) > 1:
        flag = "site" if len({job.site_with(site).kind for site in latest}) > 1 else "name"
        raise InputNeeded(f"There are several: {'; '.join(papers.title(job, key) for key in latest.values())}.", flag)
    return next(iter(latest.values()))


def _key_of_letter(job: JobDocument, key: PaperKey, corrects: str) -> PaperKey:
    """Return the key of the letter that is corrected, or of the same protest, or else that of a new letter."""
    if corrected := next((paper for paper in job.papers if paper.number == corrects), None):
        return key._replace(serial=corrected.serial)
    if key.kind is PaperKind.PROTEST:
        return letters.protest_on(job, key)
    return letters.new_letter(job, key, paper_details.written_statements(job))


def _details(arguments: options.Arguments) -> dict[str, str]:
    details = delivery.details_of(arguments)
    if path := arguments["text"]:
        if WORDING in details:
            raise InnageError(f"Give either --text or the detail {WORDING}, but not both.")
        try:
            details[WORDING] = "\n".join(files.read(path, _MAX_TEXT_MB).decode("utf-8-sig").splitlines())
        except UnicodeDecodeError:
            raise InnageError(f"{path.name} must be plain text in UTF-8.") from None
    return details


def _with_basis(calculated: AttendanceReport, key: PaperKey) -> PaperKey:
    """Return the key with its basis in full. Raise, and list the choices, if the paper has no such basis."""
    kind = catalogue.KINDS[key.kind]
    choices = kind.choices(calculated, key)
    completed = kind.completed(calculated, key)
    if key.basis and choices and completed.basis not in choices:
        lines = [f"  {label}:\n    --basis {choice}" for choice, label in choices.items()]
        raise InnageError("\n".join([f'The paper has no basis "{key.basis}". Add the flag that applies.', *lines]))
    return completed


def _check_outside_corrections(job: JobDocument, key: PaperKey, arguments: options.Arguments) -> None:
    """Warn if another copy of the job has corrected its papers. Raise if one of those would be issued a second time."""
    warning = outside_corrections.warning(job)
    current = states.current_papers(job, key)
    for corrected in outside_corrections.find(job):
        if corrected.paper in current and arguments["issue"] and not arguments["corrects"]:
            raise InnageError(f"{warning} Use the other copy, or give --corrects {corrected.latest.number}.")
    if warning:
        click.echo(f"Warning: {warning}", err=True)


def _check_correction(job: JobDocument, key: PaperKey, arguments: options.Arguments) -> None:
    """Raise if --corrects names the job's paper on another subject. Warn if a paper is issued a second time."""
    corrected = next((paper for paper in job.papers if paper.number == arguments["corrects"]), None)
    if corrected and PaperKey.of_issued(corrected).subject_in(job) != key.subject_in(job):
        title = papers.title(job, PaperKey.of_issued(corrected))
        raise InnageError(f'{corrected.number} is the paper "{title}", which this one cannot correct.')
    current = states.current_papers(job, key)
    if current and arguments["issue"] and not arguments["corrects"]:
        number = current[-1].number
        click.echo(f"Warning: {number} is on the same subject, and stays current without --corrects.", err=True)


def _record(
    path: Path,
    details: dict[str, str],
    job_id: str,
    key: PaperKey,
    draft: Certificate,
    outside: list[IssuedPaper],
    issued: Stored,
) -> None:
    """List an issued paper in the job's file, after the `outside` corrections that it supersedes. Keep its details."""

    def edit(stored: StoredJob) -> StoredJob:
        job = stored.job
        if details:
            job = paper_details.with_typed(job, key, paper_details.typed_for(job, key) | details)
        listed = (*job.papers, *outside, job_paper.as_issued(draft, issued))
        return stored._replace(job=replace(job, papers=listed, job_id=job.job_id or job_id))

    job_changes.change(path, edit)


COMMAND = click.Command(
    "paper",
    callback=_run,
    params=[
        job_files.FILE,
        click.Argument(["kind"], type=click.Choice([kind.value for kind in PaperKind])),
        click.Option(["--site"], type=job_files.SITE_KINDS, help="The site whose tanks or figure the paper states."),
        job_files.NAME,
        click.Option(["--stage"], type=job_files.STAGES, help="The survey, for a paper that lists tanks."),
        click.Option(["--only"], metavar="PARCEL", help="The parcel, in a job that has several."),
        click.Option(["--basis"], help="The figure that is certified or protested, such as ship, ship_vef or shore."),
        click.Option(["--free-water"], is_flag=True, help="Protest about free water, and not about a quantity."),
        click.Option(["--text"], type=click.Path(path_type=Path), help="A text file with the wording of a letter."),
        click.Option(
            ["--print-units"], metavar="UNITS", help=f"The units to print. Any of: {','.join(print_units.NAMES)}."
        ),
        click.Option(["--working"], is_flag=True, help="Add the working, as an appendix."),
        *(option for option in options.OUTPUT if option not in (options.JSON, options.WORKING)),
    ],
    help="Write one of the job's papers. It is a draft unless you give --issue, which also lists it in the job.",
)
