"""Calculating a parsed job: its tanks, their totals, the quantity transferred and the comparisons."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from innage.cargo import checks, comparison, settings, tank, totals
from innage.cargo.document import MAX_TANKS, JobDocument, Stage
from innage.cargo.errors import CargoError, ErrorCode, Place
from innage.cargo.identity import ParcelId
from innage.cargo.model import DeclaredFigure, Inputs, Job, Origin, Parcel, Site, Survey, TankReading, refusal_of
from innage.cargo.parse import parse
from innage.cargo.quantities import Total
from innage.cargo.results import Comparison, JobReport, ParcelReport, SiteReport, SurveyReport, TankReport, Totals
from innage.cargo.tank_volume import GaugingConditions
from innage.cargo.warnings import OpeningNote, ParcelWarning
from innage.engine.errors import InputError
from innage.engine.units import Quantity
from innage.worksheet.fields import ParseContext
from innage.worksheet.warnings import CalculationWarning, ImportNote
from innage.worksheet.worksheet import Worksheet

_TanksByStage = Mapping[Stage, Sequence[TankReport]]
_METHOD_INPUTS = [field.name for field in settings.METHOD_FIELDS]
_GAUGING_INPUTS = [field.name for field in settings.GAUGING_FIELDS]
_SURVEY_INPUTS = [field.name for field in settings.SURVEY_FIELDS]
_COMPARISON_INPUTS = [field.name for field in settings.COMPARISON_FIELDS]


class _Refused(Exception):
    """The exception that stops the calculation of a site's totals, and carries the `CargoError` to report."""

    def __init__(self, error: CargoError) -> None:
        super().__init__(error)
        self.error = error


def calculate_document(document: JobDocument, context: ParseContext, *, explain: bool = True) -> JobReport:
    """Parse a typed job, and calculate it."""
    return calculate(parse(document, context), explain=explain)


def calculate(job: Job, *, explain: bool = True) -> JobReport:
    """Return the job's report, which has the working only with `explain`. Errors are reported, and not raised."""
    return JobReport(job, tuple(_site(job, site, explain) for site in job.sites))


def _site(job: Job, site: Site, explain: bool) -> SiteReport:
    taken = [survey for survey in site.surveys if any(survey.rows) or survey.stage is Stage.AFTER]
    report = SiteReport(site, tuple(_survey(job, site, survey, explain) for survey in taken))
    try:
        _check_inputs(job, report)
        report = _with_totals(job, report, explain)
    except _Refused as refusal:
        return replace(report, errors=(refusal.error,))
    warnings = (*_input_warnings(job, site), *report.warnings, *checks.unused_settings(job, report))
    return replace(report, warnings=warnings)


def _survey(job: Job, site: Site, survey: Survey, explain: bool) -> SurveyReport:
    contract = job.contract
    counts_vapour = any(other.counts_vapour for other in site.surveys)
    not_gauged = GaugingConditions(site.ship if counts_vapour else None, counts_vapour=counts_vapour)
    conditions = GaugingConditions(site.ship, survey.trim_list, contract.lbp, contract.water_is, (), counts_vapour)
    errors = (*survey.errors, *(error for error in job.errors if error.field in _GAUGING_INPUTS))

    def calculate_tank(reading: TankReading) -> TankReport:
        needs_tables = reading.has_gauge or reading.observed_reference_height
        if reading.tov and not needs_tables:  # Its cached results stay valid when a draft changes.
            return tank.calculate(reading, contract.units, not_gauged, explain)
        if errors and any(isinstance(gauge, Quantity) for gauge in (reading.ullage, reading.innage)):
            return tank.calculate(reading, contract.units, conditions._replace(errors=errors), explain)
        return tank.calculate(reading, contract.units, conditions, explain)

    return SurveyReport(survey, tuple(calculate_tank(reading) if reading else None for reading in survey.rows))


def settings_of_one_parcel(job: Job) -> list[CargoError]:
    """Return an error for each setting that describes one parcel, but is given for a whole job of several."""
    reason = "applies to only one parcel, and the job has several. Enter it for that parcel instead"
    names = [name for name in ("vcf", "transfer_density") if name in job.inputs and job.has_several_parcels]
    return [CargoError(ErrorCode.REFUSED, name, reason, job.inputs[name].text) for name in names]


def _check_inputs(job: Job, site: SiteReport) -> None:
    """Refuse a site that cannot be added up, with the error that the user should fix first."""
    if errors := settings_of_one_parcel(job):
        raise _Refused(errors[0])
    for survey in site.surveys:
        if not 0 < len(survey.tanks) <= MAX_TANKS:
            reason = f"rows are needed: a survey must have from 1 to {MAX_TANKS} tanks"
            raise _Refused(CargoError(ErrorCode.TANK_COUNT, "tank", reason, place=Place(survey.stage)))
        for report in survey.tanks:
            if report.errors:
                raise _Refused(_first_error(report, survey.stage))
    tanks = site.tanks
    has_cargo = any(report.holds_oil or "commodity" in report.reading.inputs for report in tanks)
    if not has_cargo and not job.document.parcels:
        raise _Refused(CargoError(ErrorCode.MISSING, "commodity", "is needed"))
    if len({report.quantities[Total.TOV].unit for report in tanks}) > 1:
        reason = "is needed: the tanks' volumes are in different units"
        raise _Refused(CargoError(ErrorCode.MISSING, "volume_unit", reason))
    for typed in site.site.surveys:
        # Drafts that have no tanks are not used, so they need only be readable.
        for error in typed.errors:
            if any(typed.rows) or error.code is ErrorCode.UNREADABLE:
                raise _Refused(error)


def _first_error(report: TankReport, stage: Stage) -> CargoError:
    """Return the tank's most useful error: one in a setting, then one in a typed cell, then a blank cell."""
    by_field = {error.field: error for error in report.errors}
    for name in _METHOD_INPUTS:
        if name in by_field:
            return by_field[name].at(Place(parcel=report.parcel_id if report.parcel_id.name else None))
    for name in _SURVEY_INPUTS:
        if name in by_field and report.reading.origin(name) is not Origin.TANK:
            return by_field[name].at(Place(stage))
    for name in _GAUGING_INPUTS:
        if name in by_field:
            return by_field[name]
    error = min(by_field.values(), key=lambda error: not error.text)
    return error.at(Place(stage, report.reading.tank_id))


def _with_totals(job: Job, site: SiteReport, explain: bool) -> SiteReport:
    tanks = {survey.stage: survey.tanks for survey in site.surveys}
    warnings = list(checks.tank_warnings(site))
    if not job.has_several_parcels:
        parcel = _parcel(job, job.parcels[0], tanks, explain)
        return replace(
            site,
            totals=parcel.totals,
            parcels=(parcel,),
            comparison=parcel.comparison,
            errors=parcel.errors,
            warnings=(*warnings, *parcel.warnings),
            working=parcel.working,
        )

    parcels = tuple(_several_parcels(job, tanks, explain))
    sums = totals.as_sum_of_parcels(totals.add_up(tanks), [parcel.totals for parcel in parcels])
    sheet = _worksheet(job, explain)
    for parcel in parcels:
        warnings += [ParcelWarning(parcel.id, warning) for warning in (*parcel.parcel.warnings, *parcel.warnings)]
        for step in parcel.working:  # A step without a result is a heading.
            sheet.steps.append(step if step.result else step._replace(name=f"{parcel.id.name}: {step.name}"))
    compared, errors = _compare(job, sums, job.declared, job.inputs, sheet)
    return replace(
        site,
        totals=sums,
        parcels=parcels,
        comparison=compared,
        errors=errors,
        warnings=(*warnings, *sheet.warnings),
        working=tuple(sheet.steps),
    )


def _several_parcels(job: Job, tanks: _TanksByStage, explain: bool) -> Iterator[ParcelReport]:
    """Yield the report of each parcel. Any error in one of them stops the totals of all."""
    by_parcel: dict[ParcelId, dict[Stage, list[TankReport]]] = {}
    for stage, reports in tanks.items():
        for report in reports:
            by_parcel.setdefault(report.parcel_id, {stage: [] for stage in tanks})[stage].append(report)
    for parcel in job.parcels:
        if parcel.id not in by_parcel:
            continue
        try:
            parcel_report = _parcel(job, parcel, by_parcel[parcel.id], explain)
        except _Refused as refusal:
            raise _Refused(refusal.error.at(Place(parcel=parcel.id))) from None
        if errors := (*parcel.errors, *parcel_report.errors):
            raise _Refused(errors[0].at(Place(parcel=parcel.id)))
        yield parcel_report


def _parcel(job: Job, parcel: Parcel, tanks: _TanksByStage, explain: bool) -> ParcelReport:
    sheet = _worksheet(job, explain)
    sums = totals.add_up(tanks)
    if isinstance(parcel.transfer_liquid, CargoError):
        raise _Refused(parcel.transfer_liquid)
    if parcel.transfer_liquid:
        try:
            sums = totals.at_transfer_density(sums, parcel.transfer_liquid, job.contract.units, sheet)
        except InputError as error:
            raise _Refused(refusal_of(error, parcel.inputs)) from None
    compared, errors = _compare(job, sums, parcel.declared, parcel.inputs, sheet)
    return ParcelReport(parcel, sums, compared, errors, tuple(sheet.warnings), tuple(sheet.steps))


def _compare(
    job: Job, sums: Totals, declared: DeclaredFigure | None, inputs: Inputs, sheet: Worksheet
) -> tuple[Comparison | None, tuple[CargoError, ...]]:
    """Return the comparison with the other party's figure, or None, and any errors that prevent it.

    Its working and warnings are written on `sheet`. Without that figure, or if the job already has an error in a
    setting of the comparison, return None and no errors.
    """
    if declared is None or any(error.field in _COMPARISON_INPUTS for error in job.errors):
        return None, ()
    try:
        return comparison.compare(sums.outcome, declared, job.contract, sheet), ()
    except InputError as error:
        return None, (refusal_of(error, inputs),)


def _worksheet(job: Job, explain: bool) -> Worksheet:
    sheet = Worksheet(explain)
    sheet.ton_places = job.contract.units.ton_places
    return sheet


def _input_warnings(job: Job, site: Site) -> Iterator[CalculationWarning]:
    """Yield the notes on what the imports skipped, and the warnings about how the settings were read."""
    for survey in reversed(site.surveys):
        note_type = OpeningNote if survey.stage is Stage.BEFORE else ImportNote
        yield from map(note_type, survey.notes)
    yield from job.warnings
    for survey in reversed(site.surveys):
        yield from survey.warnings
