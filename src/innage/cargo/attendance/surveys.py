"""The results of each survey by itself, and the checks that compare a site's two surveys."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from innage.cargo import checks, columns, totals, vapour
from innage.cargo.attendance import messages
from innage.cargo.attendance.messages import Level, Message
from innage.cargo.attendance.warnings import (
    DensityChanged,
    FreeWaterGrew,
    MissingFromSurvey,
    ParcelChanged,
    SurveysOutOfOrder,
    UnreadableTime,
)
from innage.cargo.document import Stage, SurveyDocument, SurveyKey
from innage.cargo.identity import ParcelId, TankId
from innage.cargo.model import Origin
from innage.cargo.quantities import Quantities, Total
from innage.cargo.results import JobReport, SurveyReport, TankReport
from innage.cargo.warnings import ShoreCorrection
from innage.engine.units import Quantity, kg_m3, rescale
from innage.worksheet import dates
from innage.worksheet.warnings import CalculationWarning

_GAUGING_TOLERANCE = Decimal("1.002")  # A tank that received nothing may seem to have grown by this factor.


@dataclass(frozen=True, eq=False)
class SurveyResult:
    """One survey, calculated as a single sheet. `report.job.document` is its excerpt."""

    key: SurveyKey
    typed: SurveyDocument
    report: JobReport
    parcel_choices: tuple[str, ...] = ()  # If there are any, a tank with oil has to name one of them.
    rows_without_vapour: tuple[int, ...] = ()  # They need vapour readings, because the site's other survey has them.

    @property
    def survey(self) -> SurveyReport:
        return self.report.site.surveys[0]

    @property
    def is_started(self) -> bool:
        return self.typed.has_readings

    @property
    def is_complete(self) -> bool:
        """Whether it has totals, and can be printed."""
        return not self.report.errors and not self.rows_without_vapour

    @property
    def counts_vapour(self) -> bool:
        return self.survey.survey.counts_vapour

    @property
    def totals(self) -> Quantities | None:
        return self.report.site.sums.outcome if self.is_complete else None

    @cached_property
    def parcel_totals(self) -> dict[ParcelId, Quantities]:
        """The totals of each parcel that it has. There are none unless it is complete."""
        return {parcel.id: parcel.totals.outcome for parcel in self.report.site.parcels if self.is_complete}

    @cached_property
    def zero_totals(self) -> Quantities:
        """The totals of a parcel that is in none of its tanks. It must be complete."""
        return totals.zero_like(self.survey.tanks[0])

    @cached_property
    def tanks_by_id(self) -> dict[TankId, TankReport]:
        return {tank.reading.tank_id: tank for tank in self.survey.tanks}

    @cached_property
    def messages(self) -> tuple[Message, ...]:
        own = messages.of_survey(self.key, self.typed, self.report, self.parcel_choices)
        if self.rows_without_vapour:
            column = columns.VAPOUR_TEMPERATURE
            text = f"{column.label} {vapour.NEEDED_FOR_EVERY_TANK}."
            own += (Message(Level.NEEDED, text, column.name, self.key, self.rows_without_vapour),)
        if self.typed.time and not dates.read_moment(self.typed.time):
            return (*own, self.message_of(UnreadableTime(self.typed.time)))
        return own

    def message_of(self, warning: CalculationWarning) -> Message:
        return messages.of_warning(warning, self.key, self.survey)


def compare_surveys(before: SurveyResult, after: SurveyResult, titles: dict[Stage, str]) -> Iterator[Message]:
    """Yield the warnings that come from comparing a site's two surveys. `titles` names each stage."""
    times = [dates.read_moment(result.typed.time) for result in (before, after)]
    if times[0] and times[1] and times[1] < times[0]:
        yield after.message_of(SurveysOutOfOrder())
    if not (before.is_started and after.is_started):
        return
    yield from map(after.message_of, _grown_water(before, after))
    yield from map(after.message_of, _changed_densities(before, after))
    if before.is_complete and after.is_complete:
        yield from map(after.message_of, _changed_parcels(before, after))
    for result, other in ((before, after), (after, before)):
        if missing := tuple(tank.name for key, tank in result.tanks_by_id.items() if key not in other.tanks_by_id):
            yield result.message_of(MissingFromSurvey(missing, titles[other.key.stage]))
        if result.is_complete and other.is_complete:
            for correction in ShoreCorrection:
                unmatched = checks.unmatched_correction(correction, result.survey, other.survey, result.key.stage)
                yield from map(result.message_of, unmatched)


def tanks_without_vapour(result: SurveyResult, other: SurveyResult) -> tuple[int, ...]:
    """Return the rows of a survey that need vapour readings because the site's other survey has them."""
    if not result.is_started or result.counts_vapour or not other.counts_vapour:
        return ()
    return tuple(index for index, tank in enumerate(result.survey.rows) if tank and tank.reading.lacks_vapour)


def _grown_water(before: SurveyResult, after: SurveyResult) -> Iterator[FreeWaterGrew]:
    for key, tank in after.tanks_by_id.items():
        water = _free_water(tank)
        if not water or not water.number or key not in before.tanks_by_id:
            continue
        earlier = _free_water(before.tanks_by_id[key])
        if earlier and water.number > rescale(earlier, water.unit):
            column = columns.FREE_WATER if tank.reading.free_water else columns.WATER_GAUGE
            yield FreeWaterGrew((tank.name,), earlier, water, column.name)


def _changed_densities(before: SurveyResult, after: SurveyResult) -> Iterator[DensityChanged]:
    changes = {}
    for key, tank in after.tanks_by_id.items():
        earlier = before.tanks_by_id.get(key)
        if earlier is None or earlier.errors or tank.errors or not _received_nothing(earlier, tank):
            continue
        had_its_own = earlier.reading.origin(columns.DENSITY.name) is Origin.TANK
        inherits = tank.reading.origin(columns.DENSITY.name) is not Origin.TANK
        old, new = earlier.reading.density, tank.reading.density
        if had_its_own and inherits and old and new and kg_m3(old) != kg_m3(new):
            changes[tank.name] = (old, new)
    if changes:
        yield DensityChanged(tuple(changes), tuple(changes.values()))


def _received_nothing(earlier: TankReport, later: TankReport) -> bool:
    """Return whether a tank still holds some of the same parcel, and no more than it did."""
    old, new = earlier.quantities[Total.GSV], later.quantities[Total.GSV]
    limit = rescale(Quantity(old.value, old.unit), new.unit) * _GAUGING_TOLERANCE
    return earlier.parcel_id == later.parcel_id and 0 < new.value <= limit


def _changed_parcels(before: SurveyResult, after: SurveyResult) -> Iterator[ParcelChanged]:
    for key, tank in after.tanks_by_id.items():
        earlier = before.tanks_by_id.get(key)
        if earlier is None or earlier.parcel_id == tank.parcel_id:
            continue
        if earlier.quantities.amount.value and tank.quantities.amount.value:
            yield ParcelChanged((tank.name,), earlier.parcel_id.label, tank.parcel_id.label)


def _free_water(tank: TankReport) -> Quantity | None:
    result = tank.results.get(Total.FREE_WATER)
    return Quantity(result.value, result.unit) if result else None
