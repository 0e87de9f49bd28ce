"""Finding how much of a difference comes from the other party's temperatures, densities and other readings."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from innage.cargo.calculation import calculate
from innage.cargo.model import Job, LiquidReading, TankReading
from innage.cargo.reconcile import reading_error, survey_diff
from innage.cargo.reconcile.variants import Variants
from innage.cargo.results import JobReport

_Swap = Callable[[TankReading, TankReading], TankReading]


def figures(ours: Variants, theirs: JobReport) -> list[tuple[str, Decimal]]:
    """Return our figure with their temperatures, then with their densities too, and then with all their readings.

    Each has a label. One that cannot be calculated is left out, so its effect is included in the next.
    """
    with_temperatures = _swapped(ours.original, theirs, [_with_temperature])
    with_densities = _swapped(ours.original, theirs, [_with_temperature, _with_density])
    if not theirs.site.sums.at_transfer_density:  # Their densities replace our transfer density too.
        parcels = tuple(replace(parcel, transfer_liquid=None) for parcel in with_densities.parcels)
        with_densities = replace(with_densities, parcels=parcels)
    reports = {
        "Temperatures": calculate(with_temperatures, explain=False),
        "Densities": calculate(with_densities, explain=False),
        "Other readings": theirs,
    }
    found = {label: ours.figure_in(report, {}) for label, report in reports.items()}
    return [(label, figure) for label, figure in found.items() if figure is not None]


def _swapped(ours: JobReport, theirs: JobReport, swaps: Sequence[_Swap]) -> Job:
    """Return our job with some of their readings in each tank that holds oil on both sheets."""
    job = ours.job
    for survey in ours.site.surveys:
        their_tanks = survey_diff.by_identity(theirs.site.tanks_at(survey.stage))
        readings = []
        for key, tank in survey_diff.by_identity(survey.tanks).items():
            reading = tank.reading
            if tank.holds_oil and key in their_tanks and their_tanks[key].holds_oil:
                for swap in swaps:
                    reading = swap(reading, their_tanks[key].reading)
            readings.append(reading)
        job = reading_error.with_readings(job, survey.stage, tuple(readings))
    return job


def _with_temperature(ours: TankReading, theirs: TankReading) -> TankReading:
    if not (theirs.temperature and isinstance(ours.liquid, LiquidReading)):
        return ours
    return replace(ours, temperature=theirs.temperature, liquid=replace(ours.liquid, temperature=theirs.temperature))


def _with_density(ours: TankReading, theirs: TankReading) -> TankReading:
    their_liquid = theirs.liquid
    if not (theirs.density and isinstance(ours.liquid, LiquidReading) and isinstance(their_liquid, LiquidReading)):
        return ours
    liquid = replace(
        ours.liquid, density=theirs.density, density_in=their_liquid.density_in, density_at=their_liquid.density_at
    )
    return replace(ours, density=theirs.density, liquid=liquid)
