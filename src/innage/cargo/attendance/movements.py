"""The quantity of a parcel that moved into or out of one site."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from innage.cargo import columns, totals
from innage.cargo.attendance import titles
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.attendance.warnings import EarlierContentsReweighed, MovedBothWays
from innage.cargo.document import JobDocument, SiteDocument, Stage
from innage.cargo.errors import CargoError
from innage.cargo.identity import ParcelId, TankId
from innage.cargo.kinds import Operation
from innage.cargo.model import Contract, Origin, Parcel, refusal_of
from innage.cargo.quantities import Phase, Quantities, Total, with_same_phases
from innage.cargo.results import Totals
from innage.engine.errors import InputError
from innage.engine.rounding import decimal_places, round_half_up
from innage.engine.units import Quantity
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Worksheet

# Tanks that took no part in a transfer may seem to move the other way by this share of it, without a warning.
_IDLE_TANK_SHARE = Decimal("0.01")
# Earlier contents that are weighed at another density may change the weight received by this share, without a warning.
_REWEIGHED_SHARE = Decimal("0.0001")


@dataclass(frozen=True)
class Movement:
    """A parcel at one site: its totals in each complete survey, and the quantity that moved between them."""

    site: SiteDocument
    by_stage: Mapping[Stage, Quantities]
    # It is positive if it moved as expected. In a job that is one sheet of tanks, it is the quantity on hand.
    moved: Quantities | None = None
    is_received: bool = True  # A positive quantity went into the site.
    at_transfer_density: bool = False
    transfer_density: Quantity | None = None  # The sum of several parcels has none.
    error: CargoError | None = None
    warnings: tuple[CalculationWarning, ...] = ()


def of_site(
    job: JobDocument, site: SiteDocument, surveys: Mapping[Stage, SurveyResult], parcel: Parcel, contract: Contract
) -> Movement | None:
    """Return a parcel's movement at a site, or None if the site has all its surveys and none has the parcel."""
    complete = {stage: result for stage, result in surveys.items() if result.is_complete}
    needed = len(Stage) if job.operation else len(surveys)
    if len(complete) == needed and not any(parcel.id in result.parcel_totals for result in complete.values()):
        return None
    by_stage = _totals_by_stage(complete, parcel.id)
    expected = titles.receives(job.operation, site.kind)
    if job.operation is None and len(surveys) == 1 and by_stage and parcel.transfer_liquid is None:
        return Movement(site, by_stage, next(iter(by_stage.values())))
    unknown = Movement(site, by_stage, is_received=expected is not False)
    if len(by_stage) < len(Stage) or not have_same_units(by_stage.values()):
        return unknown

    sums = Totals(by_stage, totals.difference(by_stage[Stage.AFTER], by_stage[Stage.BEFORE]))
    sheet = Worksheet()
    if isinstance(parcel.transfer_liquid, CargoError):
        return replace(unknown, error=parcel.transfer_liquid)
    if parcel.transfer_liquid:
        try:
            sums = totals.at_transfer_density(sums, parcel.transfer_liquid, contract.units, sheet)
        except InputError as error:
            return replace(unknown, error=refusal_of(error, parcel.inputs))
    is_received = sums.outcome.amount.value >= 0 if expected is None else expected
    moved = sums.outcome if is_received else sums.outcome.negated()
    if job.operation is Operation.TRANSFER:
        sheet.warnings += _warn_of_both_directions(titles.site_title(job, site), surveys, parcel.id)
    if is_received and not (parcel.transfer_liquid or moved.counts_vapour):
        sheet.warnings += _warn_of_reweighed_contents(surveys, parcel.id, moved)
    density = parcel.transfer_liquid.density if parcel.transfer_liquid else None
    return Movement(
        site, by_stage, moved, is_received, sums.at_transfer_density, density, warnings=tuple(sheet.warnings)
    )


def _totals_by_stage(complete: Mapping[Stage, SurveyResult], parcel: ParcelId) -> dict[Stage, Quantities]:
    by_survey = [result.parcel_totals.get(parcel) or result.zero_totals for result in complete.values()]
    return dict(zip(complete, with_same_phases(by_survey), strict=True))


def _warn_of_both_directions(
    site_title: str, surveys: Mapping[Stage, SurveyResult], parcel: ParcelId
) -> Iterator[MovedBothWays]:
    """Warn if some of a site's tanks gained the parcel and others lost it, so that they partly cancel out."""
    changes: dict[TankId, Decimal] = defaultdict(Decimal)
    unit = ""
    total = Total.WEIGHT_VACUO if any(result.counts_vapour for result in surveys.values()) else Total.GSV
    for stage, result in surveys.items():
        for tank in result.survey.tanks:
            if tank.parcel_id == parcel:
                amount = tank.quantities[total]
                changes[tank.reading.tank_id] += amount.value if stage is Stage.AFTER else -amount.value
                unit = amount.unit
    gained = sum((change for change in changes.values() if change > 0), Decimal(0))
    lost = sum((-change for change in changes.values() if change < 0), Decimal(0))
    if min(gained, lost) > max(gained, lost) * _IDLE_TANK_SHARE:
        yield MovedBothWays(site_title, Quantity(gained, unit), Quantity(lost, unit))


def _warn_of_reweighed_contents(
    surveys: Mapping[Stage, SurveyResult], parcel: ParcelId, moved: Quantities
) -> Iterator[EarlierContentsReweighed]:
    """Warn if tanks had their own density before they received cargo, and take the parcel's density afterwards."""
    change = Decimal(0)
    for key, tank in surveys[Stage.AFTER].tanks_by_id.items():
        earlier = surveys[Stage.BEFORE].tanks_by_id.get(key)
        if earlier is None or not earlier.parcel_id == tank.parcel_id == parcel:
            continue
        had_its_own = earlier.reading.origin(columns.DENSITY.name) is Origin.TANK
        inherits = tank.reading.origin(columns.DENSITY.name) is not Origin.TANK
        old, new = earlier.quantities, tank.quantities
        if had_its_own and inherits and 0 < old[Total.GSV].value < new[Total.GSV].value:
            reweighed = new[Total.WEIGHT_VACUO].exact * old[Total.GSV].exact / new[Total.GSV].exact
            change += reweighed - old[Total.WEIGHT_VACUO].exact
    received = moved[Total.WEIGHT_VACUO]
    change = round_half_up(change, decimal_places(received.value))
    if abs(change) > abs(received.value) * _REWEIGHED_SHARE:
        yield EarlierContentsReweighed(Quantity(change, received.unit))


def have_same_units(every_total: Iterable[Quantities]) -> bool:
    return len({quantities[Total.GSV].unit for quantities in every_total}) <= 1


def added(parts: Sequence[Quantities]) -> Quantities:
    """Return the sums of the figures that all the parts have. They must be in the same units."""
    if len(parts) == 1:
        return parts[0]
    parts = with_same_phases(parts)
    shared = [key for key in parts[0].results if all(key in part.results for part in parts)]
    return _with_values(parts[0], {key: sum((part.results[key].value for part in parts), Decimal(0)) for key in shared})


def divided_by_vef(quantities: Quantities, vef: Decimal, contract: Contract) -> Quantities:
    """Return each figure divided by the VEF. The liquid is the total less the vapour, so that they still add up."""
    sheet = Worksheet()
    sheet.ton_places = contract.units.ton_places
    for key, result in quantities.results.items():
        sheet.quantity(key, result.label, result.value / vef, result.unit)
    if quantities.counts_vapour:
        divided = Quantities(sheet.results)
        total = divided[Total.WEIGHT_VACUO]
        sheet.quantity(Phase.LIQUID.value, Phase.LIQUID.label, total.value - divided[Phase.VAPOUR].value, total.unit)
    return Quantities({key: result._replace(source="ship / VEF") for key, result in sheet.results.items()})


def _with_values(quantities: Quantities, values: Mapping[str, Decimal]) -> Quantities:
    return Quantities(
        {key: quantities.results[key]._replace(value=value, exact=value) for key, value in values.items()}
    )
