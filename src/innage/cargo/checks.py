"""The checks that warn of likely mistakes among a cargo job's tanks, such as duplicates or a missing deduction.

They run only when every tank of the site can be calculated.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import permutations
from statistics import median, median_low

from innage.cargo import gas_warnings, settings
from innage.cargo import warnings as kinds
from innage.cargo.document import Stage
from innage.cargo.identity import ParcelId
from innage.cargo.model import Job, Origin, TankReading
from innage.cargo.quantities import Total
from innage.cargo.results import SiteReport, SurveyReport, TankReport
from innage.cargo.warnings import MAX_TEMPERATURE_SPREAD, Deduction, ShoreCorrection
from innage.engine.units import Quantity, degrees
from innage.worksheet.warnings import CalculationWarning

_Tanks = Sequence[TankReport]
_Warnings = Iterator[CalculationWarning]
_TIME_OF_DAY = re.compile(r"\d:\d\d|\d ?hrs\b", re.IGNORECASE)
_WATER = re.compile(r"\b(water|ballast)\b", re.IGNORECASE)
_HEATED_SEPARATELY = re.compile(r"slop|resid|sett|serv|\bday\b", re.IGNORECASE)
# These four are in °C.
_AGREEING_TEMPERATURES = 2
_ODD_TEMPERATURE = 5
_ODD_HEATED_TEMPERATURE = 15
_HEATED_ABOVE = 35
_MIN_AGREEING_TANKS = 3
_HAS_DEDUCTION: dict[Deduction, Callable[[TankReading], object]] = {
    Deduction.FREE_WATER: lambda tank: tank.free_water or tank.water_gauge,
    Deduction.SEDIMENT: lambda tank: tank.sediment,
}
_HAS_CORRECTION: dict[ShoreCorrection, Callable[[TankReading], bool]] = {
    ShoreCorrection.ROOF: lambda tank: tank.has_roof_correction,
    ShoreCorrection.SHELL: lambda tank: tank.has_shell_correction,
}


def tank_warnings(site: SiteReport) -> _Warnings:
    """Yield the warnings of each survey, and then those that compare the surveys."""
    for survey in site.surveys:
        stage = survey.stage if site.is_transfer else None
        for check in _SURVEY_CHECKS:
            yield from check(survey.tanks, stage)
    yield from _warn_shared_factors([tank for tank in site.tanks if tank.holds_oil])
    yield from _warn_shared_molar_mass(site.tanks)
    yield from _warn_unmatched_tanks(site.surveys)
    for correction in ShoreCorrection:
        for survey, other_survey in permutations(site.surveys, 2):
            yield from unmatched_correction(correction, survey, other_survey, survey.stage)


def _names(tanks: Iterable[TankReport]) -> tuple[str, ...]:
    return tuple(tank.name for tank in tanks)


def collect_tank_warnings(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    """Yield each warning of a single tank once, with all the tanks that have it."""
    tanks_with: dict[CalculationWarning, list[TankReport]] = defaultdict(list)
    for tank in tanks:
        for warning in tank.warnings:
            tanks_with[warning].append(tank)
    for warning, affected in tanks_with.items():
        yield kinds.InTanks(_names(affected), warning, stage=stage)


def _warn_total_row(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    *others, last = (tank.quantities[Total.TOV].value for tank in tanks)
    if len(others) > 1 and last == sum(others) > 0 and tanks[-1].reading.tov:
        yield kinds.PossibleTotalRow((tanks[-1].name,), stage=stage)


def _warn_duplicates(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    """Warn of rows that name the same tank, or that were looked up in the same tank's tables."""
    times_named = Counter(tank.reading.tank_id for tank in tanks)
    tables = [next((row.tank for row in tank.rows_used), "") for tank in tanks]
    times_looked_up = Counter(filter(None, tables))
    repeated = {
        tank.name
        for tank, table in zip(tanks, tables, strict=True)
        if times_named[tank.reading.tank_id] > 1 or times_looked_up[table] > 1
    }
    if repeated:
        yield kinds.DuplicateTanks(tuple(sorted(repeated)), stage=stage)


def _warn_unusual_temperatures(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    """Warn of tanks that are far from the median temperature of a parcel of three tanks or more."""
    by_parcel: dict[ParcelId, dict[str, Decimal]] = defaultdict(dict)
    for tank in tanks:
        if tank.holds_oil and tank.reading.temperature:
            by_parcel[tank.parcel_id][tank.name] = degrees(tank.reading.temperature, "C")
    unusual: list[str] = []
    for temperatures in by_parcel.values():
        if len(temperatures) >= 3:
            usual = median(temperatures.values())
            unusual += [name for name, celsius in temperatures.items() if abs(celsius - usual) > MAX_TEMPERATURE_SPREAD]
    if unusual:
        yield kinds.UnusualTemperature(tuple(unusual), stage=stage)


def _advise_odd_temperatures(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    """Advise of a temperature that may be mistyped, such as 21.5 among several near 12.5.

    Slop, settling and service tanks are left out, and so are residues and tanks with less than a tenth of the most.
    """
    by_parcel: dict[ParcelId, list[TankReport]] = defaultdict(list)
    for tank in tanks:
        if tank.holds_oil and not tank.reading.residue and not _HEATED_SEPARATELY.search(tank.name):
            by_parcel[tank.parcel_id].append(tank)
    for of_parcel in by_parcel.values():
        least = max(tank.quantities[Total.TOV].value for tank in of_parcel) / 10
        filled = (tank for tank in of_parcel if tank.quantities[Total.TOV].value > least)
        temperatures = {tank.name: tank.reading.temperature for tank in filled if tank.reading.temperature}
        if len(temperatures) > _MIN_AGREEING_TANKS:
            yield from _odd_among(temperatures, stage)


def _odd_among(temperatures: dict[str, Quantity], stage: Stage | None) -> _Warnings:
    """Yield the advice for one parcel, if at least two thirds of its tanks agree and some others are far from them."""
    celsius = {name: degrees(temperature, "C") for name, temperature in temperatures.items()}
    usual = median_low(celsius.values())
    gaps = {name: abs(value - usual) for name, value in celsius.items()}
    agreeing = sum(gap <= _AGREEING_TEMPERATURES for gap in gaps.values())
    if 3 * agreeing < 2 * len(gaps):
        return
    limit = _ODD_HEATED_TEMPERATURE if usual > _HEATED_ABOVE else _ODD_TEMPERATURE
    # A larger gap has the warning `UnusualTemperature`.
    if odd := tuple(name for name, gap in gaps.items() if limit < gap <= MAX_TEMPERATURE_SPREAD):
        usual_as_typed = next(temperatures[name] for name, gap in gaps.items() if not gap)
        yield kinds.OddTemperature(odd, usual_as_typed, stage=stage)


def _warn_suspicious_names(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    """Warn of names such as "1P 14:30" and "1P recheck", and of a ballast tank that is calculated as oil."""
    names = set(_names(tanks))
    for tank in tanks:
        if _TIME_OF_DAY.search(tank.name) or _extends_another_name(tank.name, names):
            yield kinds.PossibleSecondGauge((tank.name,), stage=stage)
        if _WATER.search(f"{tank.name} {tank.parcel_id.name}") and tank.holds_oil:
            yield kinds.WaterCountedAsOil((tank.name,), stage=stage)


def _extends_another_name(name: str, names: set[str]) -> bool:
    return " " in name and any(name[:end] in names for end in range(2, len(name)) if name[end] == " ")


def _warn_missing_deductions(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    """Warn of tanks with oil whose free water or S&W is blank, when it is filled in for others in the parcel."""
    for deduction, has_deduction in _HAS_DEDUCTION.items():
        parcels_with_it = {tank.parcel_id for tank in tanks if has_deduction(tank.reading)}
        blank = (tank for tank in tanks if not has_deduction(tank.reading))
        if lacking := _names(tank for tank in blank if tank.holds_oil and tank.parcel_id in parcels_with_it):
            yield kinds.MissingDeduction(lacking, deduction, stage=stage)


def _warn_missing_parcels(tanks: _Tanks, stage: Stage | None) -> _Warnings:
    if any(tank.parcel_id.name for tank in tanks):
        lacking = _names(tank for tank in tanks if not tank.parcel_id.name and tank.holds_oil)
        if lacking:
            yield kinds.MissingParcel(lacking, stage=stage)


_SURVEY_CHECKS = (
    collect_tank_warnings,
    _warn_total_row,
    _warn_duplicates,
    _warn_unusual_temperatures,
    _advise_odd_temperatures,
    _warn_suspicious_names,
    _warn_missing_deductions,
    _warn_missing_parcels,
)


def _warn_shared_factors(tanks: _Tanks) -> _Warnings:
    """Warn if a typed VCF is shared by tanks that differ in temperature or density, or a DCF by several parcels."""
    conditions_by_parcel: dict[ParcelId, set[object]] = defaultdict(set)
    parcels_by_dcf: dict[str, set[ParcelId]] = defaultdict(set)
    for tank in tanks:
        reading = tank.reading
        if "vcf" in reading.inputs and "typed_vcf" not in reading.inputs:
            conditions_by_parcel[tank.parcel_id].add((reading.temperature, reading.density))
        if "dcf" in reading.inputs:
            parcels_by_dcf[reading.inputs["dcf"].text].add(tank.parcel_id)
    if any(len(conditions) > 1 for conditions in conditions_by_parcel.values()):
        yield kinds.SharedTypedVcf()
    for dcf, parcels in parcels_by_dcf.items():
        if len(parcels) > 1:
            yield kinds.SharedDcf(dcf)


def _warn_shared_molar_mass(tanks: _Tanks) -> _Warnings:
    inheriting = (tank for tank in tanks if tank.reading.origin(settings.MOLAR_MASS.name) is Origin.JOB)
    if len({tank.parcel_id for tank in inheriting if tank.reading.gas.has_cargo_vapour}) > 1:
        yield gas_warnings.SharedMolarMass()


def _warn_unmatched_tanks(surveys: Sequence[SurveyReport]) -> _Warnings:
    if len(surveys) < 2:
        return
    by_survey = [{tank.reading.tank_id for tank in survey.tanks} for survey in surveys]
    if unmatched := set.union(*by_survey) - set.intersection(*by_survey):
        yield kinds.NotInEverySurvey(tuple(sorted(tank.name for tank in unmatched)))


def unmatched_correction(
    correction: ShoreCorrection, survey: SurveyReport, other_survey: SurveyReport, stage: Stage
) -> _Warnings:
    """Warn of tanks that have a roof or shell correction in `survey`, and lack it in the other where they hold oil."""
    has_correction = _HAS_CORRECTION[correction]
    uncorrected = {
        tank.reading.tank_id
        for tank in other_survey.tanks
        if not has_correction(tank.reading) and tank.holds_oil and tank.quantities[Total.GOV].value
    }
    corrected = (tank for tank in survey.tanks if has_correction(tank.reading))
    if unmatched := _names(tank for tank in corrected if tank.reading.tank_id in uncorrected):
        yield kinds.CorrectionInOneSurvey(unmatched, correction, stage=stage)


def unused_settings(job: Job, site: SiteReport) -> _Warnings:
    """Warn of a density or an S&W that the job gives for all tanks, if each tank or parcel has its own instead.

    Warn also of a gas setting that no tank inherits.
    """
    readings = [tank.reading for tank in site.tanks if tank.holds_oil]
    for name in job.inheritable:
        if readings and all(reading.origin(name) in (Origin.TANK, Origin.PARCEL) for reading in readings):
            yield kinds.UnusedSetting(name)
    if readings and not any(tank.reading.is_gas for tank in site.tanks):
        for field in settings.GAS_FIELDS:
            if job.document.settings.get(field.name):
                yield gas_warnings.UnusedGasSetting(field.name, field.label)
