"""The quantity of a parcel that moved into or out of one site."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from innage.cargo import totals
from innage.cargo.attendance import titles
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.document import JobDocument, SiteDocument, Stage
from innage.cargo.errors import CargoError
from innage.cargo.model import Contract, Parcel, refusal_of
from innage.cargo.quantities import Quantities, Total
from innage.cargo.results import Totals
from innage.engine.errors import InputError
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Worksheet


@dataclass(frozen=True)
class Movement:
    """A parcel at one site: its totals in each complete survey, and the quantity that moved between them."""

    site: SiteDocument
    by_stage: Mapping[Stage, Quantities]
    # It is positive if it moved as expected. In a job that is one sheet of tanks, it is the quantity on hand.
    moved: Quantities | None = None
    is_received: bool = True  # A positive quantity went into the site.
    at_transfer_density: bool = False
    error: CargoError | None = None
    warnings: tuple[CalculationWarning, ...] = ()


def of_site(
    job: JobDocument, site: SiteDocument, surveys: Mapping[Stage, SurveyResult], parcel: Parcel, contract: Contract
) -> Movement | None:
    """Return a parcel's movement at a site, or None if the site's surveys are complete and none has the parcel."""
    complete = {stage: result for stage, result in surveys.items() if result.is_complete}
    if len(complete) == len(surveys) and not any(parcel.id in result.parcel_totals for result in complete.values()):
        return None
    by_stage = {stage: result.parcel_totals.get(parcel.id) or result.zero_totals for stage, result in complete.items()}
    expected = titles.receives(job.operation, site.kind)
    if job.operation is None and len(surveys) == 1 and by_stage and parcel.transfer_liquid is None:
        return Movement(site, by_stage, next(iter(by_stage.values())))
    if len(by_stage) < len(Stage) or not have_same_units(by_stage.values()):
        return Movement(site, by_stage, is_received=expected is not False)

    sums = Totals(by_stage, totals.difference(by_stage[Stage.AFTER], by_stage[Stage.BEFORE]))
    sheet = Worksheet()
    if isinstance(parcel.transfer_liquid, CargoError):
        return Movement(site, by_stage, error=parcel.transfer_liquid)
    if parcel.transfer_liquid:
        try:
            sums = totals.at_transfer_density(sums, parcel.transfer_liquid, contract.units, sheet)
        except InputError as error:
            return Movement(site, by_stage, error=refusal_of(error, parcel.inputs))
    is_received = sums.outcome[Total.GSV].value >= 0 if expected is None else expected
    moved = sums.outcome if is_received else sums.outcome.negated()
    return Movement(site, by_stage, moved, is_received, sums.at_transfer_density, warnings=tuple(sheet.warnings))


def have_same_units(every_total: Iterable[Quantities]) -> bool:
    return len({quantities[Total.GSV].unit for quantities in every_total}) <= 1


def added(parts: list[Quantities]) -> Quantities:
    """Return the sums of the figures that all the parts have. They must be in the same units."""
    if len(parts) == 1:
        return parts[0]
    shared = [key for key in parts[0].results if all(key in part.results for part in parts)]
    return _with_values(parts[0], {key: sum((part.results[key].value for part in parts), Decimal(0)) for key in shared})


def divided_by_vef(quantities: Quantities, vef: Decimal, contract: Contract) -> Quantities:
    sheet = Worksheet()
    sheet.ton_places = contract.units.ton_places
    for key, result in quantities.results.items():
        sheet.quantity(key, result.label, result.value / vef, result.unit)
    return Quantities({key: result._replace(source="ship / VEF") for key, result in sheet.results.items()})


def _with_values(quantities: Quantities, values: Mapping[str, Decimal]) -> Quantities:
    return Quantities(
        {key: quantities.results[key]._replace(value=value, exact=value) for key, value in values.items()}
    )
