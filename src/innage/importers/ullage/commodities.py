"""Giving each parcel of an ullage report its commodity, and the settings that the report's columns hold for it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from innage.cargo import parcels
from innage.cargo.document import JobDocument, Stage
from innage.cargo.identity import ParcelId, parcel_id
from innage.cargo.settings import EXPORTED_FIELDS, PARCEL_FIELDS
from innage.engine.errors import InnageError
from innage.importers.core.cells import row_texts
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, Option, Question, column_option, setting_option
from innage.importers.core.table_files import Row
from innage.importers.ullage import gas_columns, header_values, printed_tables
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.meanings import VCF_TABLE
from innage.importers.ullage.report_rows import ReportRow
from innage.liquids import methods
from innage.liquids.chemicals import DCF, DENSITY_AT
from innage.liquids.methods import COMMODITIES
from innage.worksheet.fields import Field, ParseContext, Texts

KnownParcels = Mapping[ParcelId, Texts]  # The settings of the parcels that a job already has.

_OILS = {"crude", "products", "lubricants", "asphalt"}
_PARCEL_COLUMNS = [field for field in EXPORTED_FIELDS if field in PARCEL_FIELDS]


def has_typed_vcf(settings: Texts, tanks: Sequence[ReportRow]) -> bool:
    return "vcf" in settings or any("typed_vcf" in tank.cells for tank in tanks)


def has_a_chemical(job: JobDocument, context: ParseContext) -> bool:
    """Return whether any parcel's method accepts a density at a temperature other than the base."""
    commodities = (parcels.commodity_of(job, parcel, context) for parcel in parcels.listed(job))
    return any(methods.takes(COMMODITIES.method(commodity, context), DENSITY_AT.name) for commodity in commodities)


def common_text(tanks: Sequence[ReportRow], field: Field, parcel_name: str = "") -> str:
    """Return the one value that these tanks have for a field, or "". Raise an error if they have several.

    `parcel_name` selects no tanks. It only names the parcel in the error's message.
    """
    texts = [tank.cells[field.name] for tank in tanks if field.name in tank.cells]
    different = list({field.kind.show(text): text for text in texts}.values())
    if len(different) > 1:
        subject = f'The tanks of "{parcel_name}"' if parcel_name else "The tanks"
        raise InnageError(
            f'{subject} have different values of "{field.label}": {different[0]} and {different[1]}. '
            "Calculate them separately."
        )
    return different[0] if different else ""


def with_commodities(
    job: JobDocument,
    tanks: Sequence[ReportRow],
    grade: str,
    answers: Answers,
    context: ParseContext,
    known: KnownParcels,
) -> JobDocument:
    """Return the job with each parcel's commodity and with the settings that the report gives for that parcel.

    If there is only one parcel, these also become the settings of the job. `grade` is the grade that is named above the
    table. Raise a question if a commodity is unknown, or contradicts the job's commodity. The job also gets a note for
    each of its settings that the report overrules, and for a DCF that is not used.
    """
    job_commodity = parcels.commodity_key(job.settings.get("commodity", ""), context)
    answered = {parcel_id(name): commodity for name, commodity in answers.parcels.items()}
    tanks_by_parcel: dict[ParcelId, list[ReportRow]] = defaultdict(list)
    for tank in tanks:
        tanks_by_parcel[tank.parcel_id].append(tank)
    listed = parcels.listed(job)
    is_single = len(listed) == 1

    job_settings = dict(job.settings)
    settings_by_parcel = {}
    notes = list(job.survey(Stage.AFTER).notes)
    for parcel in listed:
        parcel_tanks = tanks_by_parcel[parcel]
        name = grade if is_single and not parcel.name else parcel.name
        in_job = known.get(parcel_id(name), {}).get("commodity", "")
        commodity = answered.get(parcel_id(name)) or _commodity_in_report(
            name, parcel_tanks, job_commodity, in_job, context
        )
        if parcel.name and not (commodity or job_commodity or has_typed_vcf(job.settings, parcel_tanks)):
            raise _which_commodity(name)

        settings = _settings_in_columns(name, parcel_tanks)
        method = COMMODITIES.method(commodity or job_commodity, context)
        if DCF.name in settings and not methods.takes(method, DCF.name):
            dcf = settings.pop(DCF.name)
            notes.append(f"The sheet's DCF, {dcf}, was not used, because the commodity is not a chemical.")
        notes += _notes_on_overruled_settings(name, settings, job.settings)

        commodity_setting = {"commodity": commodity} if commodity else {}
        if is_single:
            job_settings |= settings | commodity_setting
            parcel_settings = commodity_setting
        else:
            parcel_settings = settings | commodity_setting
        if parcel.name and parcel_settings:
            settings_by_parcel[parcel.name] = parcel_settings
    return replace(job, settings=job_settings, parcels=settings_by_parcel).with_notes(Stage.AFTER, tuple(notes))


def notes_on_named_tables(job: JobDocument, rows: Sequence[tuple[int, Row]], context: ParseContext) -> Iterator[str]:
    """Yield a note for each printed table that some numbered rows name, if no parcel has that table's commodity."""
    used = _commodities_of(job, context)
    for number, row in rows:
        for name in printed_tables.names_in(" ".join(row_texts(row))):
            commodity = printed_tables.commodity_of(name)
            if used != {""} and commodity not in used:
                yield f'Row {number} names "{name}", which is for "{_label(commodity)}". Another commodity was used.'


def notes_on_unused_vapour(job: JobDocument, layout: Layout, context: ParseContext) -> Iterator[str]:
    """Yield a note on the vapour readings of a report that was not read as one of gas, unless it is about oil."""
    left_out = [column.heading for column in layout.columns if column.harmless]
    if gas_columns.has_vapour_readings(left_out) and not _commodities_of(job, context) <= _OILS:
        yield (
            "The vapour's temperature and pressure were not used. "
            "They are used only if LPG is chosen as the commodity before the import."
        )


def _commodities_of(job: JobDocument, context: ParseContext) -> set[str]:
    commodities = (parcels.commodity_of(job, parcel, context) for parcel in parcels.listed(job))
    return {parcels.commodity_key(commodity, context) for commodity in commodities}


def _commodity_in_report(
    name: str, tanks: Sequence[ReportRow], job_commodity: str, in_job: str, context: ParseContext
) -> str:
    """Return the commodity that a parcel's commodity column or its name shows, or "" if neither shows one.

    If the job has a commodity too, return the job's when the two are compatible, and otherwise raise a question.
    `in_job` is the commodity of a parcel that the job already has. Only the column can differ from it.
    """
    text = common_text(tanks, methods.COMMODITY, name)
    table = "" if text else common_text(tanks, FIELDS[VCF_TABLE], name)
    in_column = text if text in context.products else COMMODITIES.key(text) or printed_tables.commodity_of(table)
    if in_job:
        return in_column or in_job
    commodity = in_column or header_values.commodity_named(name, context)
    if not commodity or not job_commodity:
        return commodity
    if not parcels.suits_name(commodity, job_commodity):
        if table:
            raise _which_table(name, table, tanks[0], job_commodity)
        raise Question(
            f'The name "{name}" suggests the commodity "{_label(commodity)}", '
            f'but the chosen commodity is "{_label(job_commodity)}". Which is right?',
            [_commodity_option(name, commodity), _commodity_option(name, job_commodity)],
        )
    return job_commodity


def _which_table(name: str, table: str, tank: ReportRow, job_commodity: str) -> Question:
    """Return a question about a parcel whose tanks name the printed table of another commodity than the job's."""
    commodity = printed_tables.commodity_of(table)
    headings = [column.heading for column in tank.columns]
    position = next(column.position for column in tank.columns if column.field == VCF_TABLE)
    options = [
        _commodity_option(name, commodity) if name else setting_option(_label(commodity), "commodity", commodity),
        column_option("The chosen commodity is right: leave that column out", headings, position, ""),
    ]
    text = (
        f'The sheet gives the table "{table}", which is for "{_label(commodity)}", '
        f'but the chosen commodity is "{_label(job_commodity)}". Which is right?'
    )
    return Question(text, options)


def _settings_in_columns(name: str, tanks: Sequence[ReportRow]) -> dict[str, str]:
    texts = {field.name: common_text(tanks, field, name) for field in _PARCEL_COLUMNS}
    return {field_name: text for field_name, text in texts.items() if text}


def _notes_on_overruled_settings(name: str, report_settings: Texts, job_settings: Texts) -> Iterator[str]:
    """Yield a note for each setting of the job that the report replaces with another value for a parcel."""
    prefix = f"{name}: " if name else ""
    for field in _PARCEL_COLUMNS:
        in_report = field.kind.show(report_settings.get(field.name, ""))
        in_job = field.kind.show(job_settings.get(field.name, ""))
        if in_report and in_job and in_report != in_job:
            yield f"{prefix}The sheet gives {in_report} for the setting {field.label}, so {in_job} was not used."


def _commodity_option(name: str, commodity: str) -> Option:
    return Option(_label(commodity), Answers(parcels={name: commodity}))


def _label(commodity: str) -> str:
    """Return the name of a commodity as the window shows it. A product of the user's has only one name."""
    return COMMODITIES.options.get(commodity, commodity)


def _which_commodity(name: str) -> Question:
    options = [_commodity_option(name, key) for key in COMMODITIES.options if key != "special"]
    return Question(f'Which commodity is the parcel "{name}"?', options)
